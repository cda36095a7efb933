using DeskCtl.Daemon.Actions;
using DeskCtl.Daemon.Apps;
using DeskCtl.Daemon.Backends;
using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Clipboard;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Models;
using DeskCtl.Daemon.Ocr;
using DeskCtl.Daemon.Policy;
using DeskCtl.Daemon.Programs;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Screenshots;
using DeskCtl.Daemon.Sessions;
using DeskCtl.Daemon.Traces;
using DeskCtl.Daemon.Windows;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace DeskCtl.Daemon.Hosting;

/// <summary>Puts the daemon together.</summary>
internal static class Services
{
    /// <param name="listener">Null for a process that answers one client and keeps no log.</param>
    /// <param name="addPlatform">Adds the platform's services; by default, this system's.</param>
    public static IHost Build(
        SessionAddress address,
        IListener? listener,
        Configuration? configuration = null,
        Action<IServiceCollection>? addPlatform = null
    )
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = "/" });
        ILogger log = listener is null ? Serilog.Core.Logger.None : OpenLog(address);
        var services = builder.Services.AddSerilog(log, dispose: true).AddSingleton(log).AddSingleton(address);
        services
            .AddSingleton(made => new Lifetime(listener, made.GetRequiredService<IHostApplicationLifetime>()))
            .Also<IDaemonLifetime, Lifetime>();
        services.AddSingleton(configuration ?? new(address)).AddSingleton(NativePlatform.Transport).AddSingleton<IdleShutdown>();
        services
            .AddSingleton<MemoryTrimmer>()
            .AddSingleton<Connections>()
            .AddSingleton<Dispatcher>()
            .AddSingleton<Router>()
            .AddSingleton<Session>();
        if (listener is not null)
        {
            services.AddSingleton(listener).AddHostedService<Server>();
        }

        services.AddSingleton(TimeProvider.System);
        (addPlatform ?? NativePlatform.AddTo)(services);
        AddFeatures(services);
        return builder.Build();
    }

    private static void AddFeatures(IServiceCollection services)
    {
        services
            .AddSingleton<RefCounterStore>()
            .AddSingleton<ElementRefs>()
            .AddSingleton<WindowRefs>()
            .AddSingleton<WindowFinder>()
            .AddSingleton<WindowQueries>()
            .AddSingleton<AppDirectory>()
            .AddSingleton<ScopeFinder>()
            .AddSingleton<ElementFinder>()
            .AddSingleton<Presenter>()
            .AddSingleton<FocusReader>()
            .AddSingleton<InputLock>()
            .AddSingleton<CallHistory>()
            .AddSingleton<UserFiles>()
            .AddSingleton<HeldInput>()
            .AddSingleton<InputPacer>()
            .AddSingleton<Mouse>()
            .AddSingleton<Keyboard>()
            .AddSingleton<InputDevices>()
            .AddSingleton<ActionPipeline>()
            .AddSingleton<InputTargets>()
            .AddSingleton<LastDiffs>()
            .AddSingleton<ChangeFinder>()
            .AddSingleton<DefaultScope>()
            .AddSingleton<CaptureHistory>()
            .AddSingleton<CaptureCache>()
            .AddSingleton<CaptureWriter>()
            .AddSingleton<CaptureAreaFinder>()
            .AddSingleton<PictureReader>()
            .AddSingleton<ScreenText>()
            .AddSingleton<MissingRows>()
            .AddSingleton<IReadFinisher, SheetErrors>()
            .AddSingleton<PointFinder>()
            .AddSingleton<Approver>()
            .AddSingleton<PolicyFilter>()
            .AddSingleton<Audit>()
            .AddSingleton<Tracer>()
            .AddSingleton<ResultLimiter>()
            .AddSingleton<ClipboardKeeper>()
            .AddSingleton<ReplayRewriter>();

        // Outermost first. The input lock is inside the effects, so that waiting for those holds up nobody.
        services
            .Also<ICallFilter, CallHistory>()
            .Also<ICallFilter, RefCounterStore>()
            .Also<ICallFilter, Audit>()
            .Also<ICallFilter, Tracer>()
            .Also<ICallFilter, PolicyFilter>()
            .AddSingleton<ICallFilter, ExitWatch>()
            .AddSingleton<ICallFilter, ActionEffects>()
            .Also<ICallFilter, InputLock>()
            .Also<ICallFilter, HeldInput>();

        services
            .AddSingleton<IFeature, DaemonFeature>()
            .AddSingleton<IFeature, DesktopFeature>()
            .Also<IFeature, DefaultScope>()
            .AddSingleton<IFeature, Doctor>()
            .AddSingleton<IFeature, SetupFeature>()
            .Also<IFeature, WindowQueries>()
            .AddSingleton<IFeature, WindowActions>()
            .AddSingleton<IFeature, AppFeature>()
            .AddSingleton<IFeature, Launcher>()
            .AddSingleton<IFeature, TrayFeature>()
            .AddSingleton<IFeature, NotificationFeature>()
            .AddSingleton<IFeature, KeyboardFeature>()
            .AddSingleton<IFeature, PointerFeature>()
            .AddSingleton<IFeature, ClipboardFeature>()
            .AddSingleton<IFeature, SnapshotFeature>()
            .AddSingleton<IFeature, QueryFeature>()
            .AddSingleton<IFeature, InspectFeature>()
            .AddSingleton<IFeature, ElementWaits>()
            .AddSingleton<IFeature, IdleWait>()
            .AddSingleton<IFeature, WatchFeature>()
            .AddSingleton<IFeature, VerbFeature>()
            .AddSingleton<IFeature, MenuFeature>()
            .AddSingleton<PixelDialogs>()
            .AddSingleton<PixelMenus>()
            .AddSingleton<IFeature, DialogFeature>()
            .AddSingleton<IFeature, ScreenshotFeature>()
            .AddSingleton<IFeature, OcrFeature>()
            .AddSingleton<IFeature, AnalyzeFeature>()
            .Also<IFeature, CaptureCache>()
            .Also<IFeature, CallHistory>()
            .Also<IFeature, Configuration>()
            .Also<IFeature, Tracer>()
            .AddSingleton<IFeature, BatchFeature>()
            .AddSingleton<IFeature, GuideFeature>()
            .AddSingleton<IFeature, ToolFeature>()
            .AddSingleton<IFeature, AgentFeature>();
    }

    /// <summary>Gives a service that is already there another role.</summary>
    private static IServiceCollection Also<TRole, T>(this IServiceCollection services)
        where TRole : class
        where T : TRole => services.AddSingleton<TRole>(made => made.GetRequiredService<T>());

    private static Serilog.Core.Logger OpenLog(SessionAddress address) =>
        new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", Serilog.Events.LogEventLevel.Warning)
            .WriteTo.Sink(new DaemonLog(address.LogFile))
            .CreateLogger();
}

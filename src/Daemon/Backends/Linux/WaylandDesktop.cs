using DeskCtl.Daemon.Backends.AtSpi;
using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Panel;
using DeskCtl.Daemon.Backends.Wayland;
using DeskCtl.Daemon.Backends.X11;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>Puts a desktop together from what a compositor offers: its protocols first, then its services, and last its Xwayland.</summary>
internal sealed class WaylandDesktop : IDisplay
{
    private readonly WaylandConnection wayland;
    private readonly SessionBus bus;
    private readonly CompositorServices services;
    private readonly Outputs outputs;
    private readonly AtSpiAccessibility accessibility;
    private readonly MutterSession? mutter;
    private readonly PortalSession portal;
    private readonly Desktop desktop;
    private readonly DesktopPart<XServer> xwayland;
    private readonly Lazy<EiDevices?> ei;

    private WaylandDesktop(DesktopAddress address)
    {
        Address = address;
        wayland = new(address.Name);
        bus = new(address.Env);
        services = new(bus, wayland);
        outputs = new(wayland);
        mutter = services.Owns(MutterSession.Service) ? new(services) : null;
        portal = new(services, wayland, address.Name);
        xwayland = new(() => new(address with { Name = address.Env["DISPLAY"] }));
        ei = new(ConnectEi, LazyThreadSafetyMode.PublicationOnly);
        var (windows, screen) = (
            WhileAlive<IWindowSystem>(ConnectWindows),
            WhileAlive<IScreen>(() => new WaylandScreen(outputs, ConnectPixels()))
        );
        accessibility = new(new(address.Env, bus, () => null), windows, screen, wayland.Changes, isWayland: true);
        desktop = new(
            this,
            windows,
            screen,
            WhileAlive(ConnectKeyboard),
            WhileAlive(ConnectPointer),
            WhileAlive(ConnectClipboard),
            new(() => accessibility),
            new(() => new AppBus(bus))
        )
        {
            InputMethod = new InputMethods(address.Env, bus),
            Tray = new(() => new StatusNotifierTray(bus, isHost: address.PrivateId is not null)),
            Notifications = new(() => NotificationStore.For(address, bus, wayland.Changes)),
        };
    }

    public DesktopAddress Address { get; }

    public bool IsAlive => wayland.IsAlive;

    public string SessionType => "wayland";

    public ChangeSignal Changes => wayland.Changes;

    private ISeatState Seat => (ISeatState)desktop.Windows.Value;

    private string RuntimeFolder => Address.Env.GetValueOrDefault("XDG_RUNTIME_DIR") ?? Path.GetDirectoryName(Address.Name)!;

    /// <summary>A compositor's own interfaces need no dialog and give a part of the screen sooner, so they come first unless the user has chosen.</summary>
    private bool UsesPortal =>
        (File.Exists(portal.TokenFile) || (mutter is null && !services.Owns(KWinScript.Service))) && portal.IsOffered.IsPresent;

    private bool HasXwayland => Address.Env.GetValueOrDefault("DISPLAY") is { Length: > 0 };

    public static Desktop Connect(DesktopAddress address) => new WaylandDesktop(address).desktop;

    public async Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation)
    {
        LaunchEnvironment.Prepare(environment, Address);
        if (Address.PrivateId is not null)
        {
            // It has no other devices, and with no keyboard an app would never hear that it has the focus.
            desktop.Keyboard.Value.CanType.And(desktop.Pointer.Value.CanMove).Require();
        }

        await accessibility.SwitchOnAsync(cancellation);
    }

    public SetupReply SetUp(DesktopSetup setup, bool byPortal)
    {
        if (byPortal)
        {
            portal.IsOffered.Require();
        }

        bool asks = byPortal || (!wayland.Has(Protocols.PointerManager.Name) && UsesPortal);
        var reply = setup.Install(services, asks ? portal : null);
        if (services.Owns(KWinScript.Service) && !AwaitKWinsRights())
        {
            reply = reply with { Next = "Log in again, since KWin has not read the desktop entry yet." };
        }

        if (asks || mutter is not null || reply.Changes.Count > 0)
        {
            // The next connection has the new rights, and forgets that control was ended.
            wayland.Dispose();
        }

        return reply;
    }

    // A compositor releases the keys and buttons of a device that has gone.
    public void ReleaseInput() { }

    public void Dispose()
    {
        if (ei.IsValueCreated)
        {
            ei.Value?.Dispose();
        }

        accessibility.Dispose();
        xwayland.Dispose();
        bus.Dispose();
        wayland.Dispose();
    }

    private static Capability Lacks(string what) =>
        Capability.Missing($"This Wayland compositor lets no program {what}", DesktopPrograms.UsePrivateDesktop);

    /// <summary>KWin decides a connection's rights as it is made, and looks for new desktop entries only now and then.</summary>
    private bool AwaitKWinsRights()
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Limits.CompositorSilence; Thread.Sleep(100))
        {
            using var trial = new WaylandConnection(Address.Name);
            if (trial.Has(Protocols.KeyState.Name) && new KWinScreenshots(services).CanCapture != KWinScreenshots.NotAllowed)
            {
                return true;
            }
        }

        return false;
    }

    private IWindowSystem ConnectWindows()
    {
        var accessible = new AccessibleWindows(accessibility);
        var activity = new AppActivity(wayland, accessible);
        if (SwayIpc.Find(wayland, Address.Env) is { } socket)
        {
            return new SwayWindows(socket, wayland, activity, accessible);
        }

        if (services.Owns(KWinScript.Service))
        {
            return new ScriptedWindows(new KWinScript(services, wayland, RuntimeFolder), services, outputs, activity, accessible);
        }

        var hints = new CompositorHints(ProcFs.StatusOf(wayland.Pid)?.Name, Lacks("know or arrange all its windows"));
        if (services.Owns(ShellExtension.Service))
        {
            var extension = new ShellExtension(services);
            if (extension.Connect(wayland.Changes))
            {
                return new ScriptedWindows(extension, services, outputs, activity, accessible);
            }

            var limit = Capability.Missing("GNOME Shell has not loaded deskctl's extension", "Run `deskctl setup`, then log in again.");
            var shell = new ShellTree(services, outputs, accessible, wayland.Pid);
            hints = new(extension.Manager, limit) { Shell = shell, Lock = shell };
        }

        hints = hints with
        {
            Xwayland = ConnectXwaylandWindows(),
            Toplevels = ForeignToplevels.Find(wayland),
            Lock = hints.Lock ?? (wayland.Has(Protocols.LockNotifier.Name) ? new HyprlandLock(wayland) : NiriLock.Find(services)),
        };
        return new ReportedWindows(hints, wayland, accessible, activity);
    }

    private XWindowSystem? ConnectXwaylandWindows()
    {
        try
        {
            return HasXwayland ? new(xwayland.Value, Capability.Present) : null;
        }
        catch (DeskCtlException)
        {
            // Native windows need none.
            return null;
        }
    }

    private IPixelSource ConnectPixels()
    {
        // Most pictures are of a window or a control, and only the older protocol can copy less than a monitor.
        if (wayland.Has(Protocols.Screencopy.Name))
        {
            return new Screencopy(wayland);
        }

        if (ImageCopyCapture.IsOffered(wayland))
        {
            return new ImageCopyCapture(wayland);
        }

        if (UsesPortal)
        {
            return new PortalScreenCast(portal, services);
        }

        if (mutter is not null)
        {
            return new MutterScreenCast(services, mutter, Path.Join(RuntimeFolder, "pipewire-0"));
        }

        return services.Owns(KWinScript.Service) ? new KWinScreenshots(services) : new NoPixels(Lacks("capture the screen"));
    }

    private EiDevices? ConnectEi()
    {
        var kwin = services.Owns(KWinScript.Service) ? new KWinInput(services, wayland, bus) : null;
        var source = UsesPortal ? portal : kwin ?? (IEiSource?)mutter;

        KeyboardModes Modes()
        {
            if (mutter is null)
            {
                return kwin?.Modes() ?? new();
            }

            // GNOME adds its language's layout after the user's.
            KeyboardModes modes = new(Layout: Seat.Layout) { SpareLayouts = 1 };
            return source == mutter ? modes with { CapsLock = mutter.IsOn("CapsLock"), NumLock = mutter.IsOn("NumLock") } : modes;
        }

        var queue = mutter is null ? null : new MutterQueue(wayland, outputs, new(services));
        return source is null ? null : new(source, wayland, queue, Seat, Modes, () => kwin?.IsModified() ?? Seat.IsModified);
    }

    private IKeyboard ConnectKeyboard()
    {
        IKeyDevice? device = wayland.Has(Protocols.KeyboardManager.Name) ? new VirtualKeyboard(wayland, Seat) : ei.Value;
        if (device is not null)
        {
            return new WaylandKeyboard(device, Seat, hasPrimary: () => mutter is null);
        }

        return HasXwayland
            ? new XKeyboard(Address with { Name = Address.Env["DISPLAY"] })
            {
                Reaches = () => HasXFocus() ? Capability.Present : Lacks("type into a native window"),
            }
            : throw Lacks("press keys").ToError();
    }

    private bool HasXFocus() =>
        desktop.Windows.Value.ListAsync(CancellationToken.None).GetAwaiter().GetResult().Focused is { IsProxied: true };

    private IPointer ConnectPointer()
    {
        IPointerDevice? device = wayland.Has(Protocols.PointerManager.Name) ? new VirtualPointer(wayland, outputs, Seat) : ei.Value;
        if (device is not null)
        {
            return new WaylandPointer(device, Seat, outputs, isOnlyMover: Address.PrivateId is not null);
        }

        return HasXwayland ? new XPointer(xwayland.Value) : throw Lacks("move the pointer").ToError();
    }

    private IClipboard ConnectClipboard()
    {
        if (Protocols.DataControl.FirstOrDefault(protocol => wayland.Has(protocol.Manager.Name)) is { } offered)
        {
            return new WaylandClipboard(new DataControl(wayland, offered));
        }

        if (mutter is not null)
        {
            return new WaylandClipboard(new MutterSelections(mutter, services));
        }

        return HasXwayland
            ? new XClipboard(new XServer(Address with { Name = Address.Env["DISPLAY"] }))
            : throw Lacks("use the clipboard without a window").ToError();
    }

    private DesktopPart<T> WhileAlive<T>(Func<T> connect)
        where T : class => new(() => wayland.IsAlive ? connect() : throw wayland.Lost());
}

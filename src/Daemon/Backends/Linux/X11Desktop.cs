using DeskCtl.Daemon.Backends.AtSpi;
using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Panel;
using DeskCtl.Daemon.Backends.X11;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>Puts a desktop together from an X display and its buses.</summary>
internal sealed class X11Desktop : IDisplay
{
    private readonly XServer x;
    private readonly XWindowSystem windows;
    private readonly DesktopPart<IScreen> screen;
    private readonly SessionBus bus;
    private readonly AtSpiAccessibility accessibility;

    private X11Desktop(DesktopAddress address)
    {
        Address = address;
        x = new XServer(address);
        var isWhole = x.IsWholeDesktop;
        SessionType = isWhole.IsPresent ? "x11" : "wayland";
        windows = new XWindowSystem(x, isWhole);
        screen = WhileAlive<IScreen>(() => new XScreen(x));
        bus = new SessionBus(address.Env);
        var finder = new AccessibilitySwitch(address.Env, bus, () => x.RootText("AT_SPI_BUS"));
        accessibility = new AtSpiAccessibility(finder, new(() => windows), screen, x.Changes);
    }

    public DesktopAddress Address { get; }

    public bool IsAlive => x.IsAlive;

    public string SessionType { get; }

    public ChangeSignal Changes => x.Changes;

    public static Desktop Connect(DesktopAddress address)
    {
        var display = new X11Desktop(address);
        var x = display.x;
        return new(
            display,
            new(() => display.windows),
            display.screen,
            display.WhileAlive<IKeyboard>(() => new XKeyboard(address)),
            new(() => new XPointer(x)),
            display.WhileAlive<IClipboard>(() => new XClipboard(new XServer(address))),
            new(() => display.accessibility),
            new(() => new AppBus(display.bus))
        )
        {
            InputMethod = new InputMethods(address.Env, display.bus),
            Tray = new(() => new StatusNotifierTray(display.bus, isHost: address.PrivateId is not null)),
            Notifications = new(() => NotificationStore.For(address, display.bus, x.Changes)),
        };
    }

    public async Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation)
    {
        LaunchEnvironment.Prepare(environment, Address);
        if (environment.GetValueOrDefault(AccessibilitySwitch.AddressVariable) == x.RootText("AT_SPI_BUS"))
        {
            environment.Remove(AccessibilitySwitch.AddressVariable);
        }

        if (LinuxPlatform.SaysWayland(environment))
        {
            // Only X windows can be seen and driven.
            environment.Remove("WAYLAND_DISPLAY");
            (environment["XDG_SESSION_TYPE"], environment["GDK_BACKEND"], environment["QT_QPA_PLATFORM"]) = ("x11", "x11", "xcb");
        }

        await accessibility.SwitchOnAsync(cancellation);
    }

    public void ReleaseInput() => XTest.ReleaseAll(x);

    public void Dispose()
    {
        accessibility.Dispose();
        bus.Dispose();
        x.Dispose();
    }

    private DesktopPart<T> WhileAlive<T>(Func<T> connect)
        where T : class => new(() => x.IsAlive ? connect() : throw x.Lost());
}

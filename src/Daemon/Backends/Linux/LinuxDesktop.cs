using DeskCtl.Daemon.Backends.AtSpi;
using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.X11;
using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>An X display with its buses. Each part but the window system connects on first use, so one that is missing costs the others nothing.</summary>
internal sealed class LinuxDesktop : IDesktop
{
    private readonly XServer x;
    private readonly XWindowSystem windows;
    private readonly SessionBus bus;
    private readonly AtSpiAccessibility accessibility;
    private readonly Lock gate = new();
    private XScreen? screen;
    private XKeyboard? keyboard;
    private XClipboard? clipboard;

    public LinuxDesktop(DesktopAddress address)
    {
        Address = address;
        x = new XServer(address);
        windows = new XWindowSystem(x);
        bus = new SessionBus(address.Env);
        accessibility = new AtSpiAccessibility(
            new AccessibilitySwitch(address.Env, bus, () => x.RootText("AT_SPI_BUS")),
            windows,
            x.Changes
        );
        AppBus = new AppBus(bus);
    }

    public DesktopAddress Address { get; }

    public bool IsAlive => x.IsAlive;

    public string SessionType => x.IsXwayland || LinuxPlatform.SaysWayland(Address.Env) ? "wayland" : "x11";

    public string? Limitation =>
        x.IsXwayland ? LinuxPlatform.WaylandLimits
        : LinuxPlatform.SaysWayland(Address.Env)
            ? $"This is a Wayland session, whose own windows deskctl cannot see or drive; it reaches only the X server at {Address.Name}"
        : null;

    public ChangeSignal Changes => x.Changes;

    public IWindowSystem Windows => windows;

    public IScreen Screen => Part(ref screen, () => new XScreen(x));

    public IKeyboard Keyboard => Part(ref keyboard, () => new XKeyboard(Address));

    public IPointer Pointer => field ??= new XPointer(x);

    public IClipboard Clipboard => Part(ref clipboard, () => new XClipboard(new XServer(Address)));

    public IAccessibility Accessibility => accessibility;

    public IAppBus AppBus { get; }

    public static void PutOn(Dictionary<string, string> environment, IReadOnlyDictionary<string, string> desktop, string? privateId)
    {
        foreach (var (name, value) in desktop)
        {
            environment[name] = value;
        }

        if (privateId is not null)
        {
            environment[UnixTransport.DesktopMarker] = privateId;
        }
    }

    public async Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation)
    {
        string[] unwanted = Address.PrivateId is null ? ["NO_AT_BRIDGE", "GTK_A11Y"] : XvfbDesktops.Unset;
        Array.ForEach(unwanted, name => environment.Remove(name));
        PutOn(environment, AccessibilitySwitch.Variables, privateId: null);
        PutOn(environment, Address.Env, Address.PrivateId);
        JavaBridge.Enable(environment);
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

    public void Kill(int pid)
    {
        if (Posix.kill(pid, Posix.SIGKILL) != 0 && Libc.Errno is var errno && ProcFs.StatusOf(pid) is { IsAlive: true })
        {
            throw new DeskCtlException(ErrorKind.Denied, $"Cannot end process {pid}", "It belongs to another user.", Libc.Describe(errno));
        }
    }

    public void ReleaseInput() => XTest.ReleaseAll(x);

    public void Dispose()
    {
        lock (gate)
        {
            keyboard?.Dispose();
            clipboard?.Dispose();
            screen?.Dispose();
            accessibility.Dispose();
            bus.Dispose();
            x.Dispose();
        }
    }

    private T Part<T>(ref T? part, Func<T> make)
        where T : class
    {
        lock (gate)
        {
            return part ??= x.IsAlive ? make() : throw x.Lost();
        }
    }
}

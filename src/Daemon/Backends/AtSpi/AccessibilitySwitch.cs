using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Finds a desktop's accessibility bus, and tells its apps to use it.</summary>
/// <param name="announced">Reads the address that the bus's launcher put on the root window.</param>
internal sealed class AccessibilitySwitch(IReadOnlyDictionary<string, string> environment, SessionBus session, Func<string?> announced)
{
    public const string Registry = "org.a11y.atspi.Registry",
        RootPath = "/org/a11y/atspi/accessible/root";

    /// <summary>Qt 6.4 never joins the bus if this is set, so apps are left to find it on the root window.</summary>
    public const string AddressVariable = "AT_SPI_BUS_ADDRESS";

    public const string Launcher = "org.a11y.Bus",
        LauncherPath = "/org/a11y/bus";

    /// <summary>What each toolkit looks for when it starts.</summary>
    public static readonly IReadOnlyDictionary<string, string> Variables = new Dictionary<string, string>
    {
        ["ACCESSIBILITY_ENABLED"] = "1",
        ["GNOME_ACCESSIBILITY"] = "1",
        ["QT_LINUX_ACCESSIBILITY_ALWAYS_ON"] = "1",
    };

    private static readonly Method GetAddress = new(Launcher, "GetAddress"),
        NameHasOwner = new(Bus.Name, "NameHasOwner", "s");

    /// <summary>
    /// For a private desktop: switches the bus's launcher on, and starts its registry. Null if the launcher is not up yet.
    /// A Qt 5 app that starts before the registry never joins.
    /// </summary>
    public static async Task<(string Address, bool SaysScreenReader)?> StartRegistryAsync(string sessionBus, CancellationToken cancellation)
    {
        try
        {
            using var session = await Bus.ConnectAsync(sessionBus, cancellation);
            if (
                !await session
                    .CallAsync(Bus.Name, Bus.Path, NameHasOwner, Bus.Flag, Bus.Strings(Launcher))
                    .WaitAsync(Limits.AppSilence, cancellation)
            )
            {
                return null;
            }

            // From at-spi2-core 2.61, the launcher has no option for this.
            await SwitchOnAsync(session, "IsEnabled");

            // Some releases of AccessKit wait for this one. No screen reader is here to start speaking.
            bool saysScreenReader = await SwitchOnAsync(session, "ScreenReaderEnabled");

            string address = await session
                .CallAsync(Launcher, LauncherPath, GetAddress, Bus.Text)
                .WaitAsync(Limits.AppSilence, cancellation);
            using var bus = await Bus.ConnectAsync(address, cancellation);
            await bus.CallAsync(Registry, RootPath, Methods.GetChildren, Bus.Nothing).WaitAsync(Limits.AppSilence, cancellation);
            return (address, saysScreenReader);
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            return null;
        }
    }

    /// <summary>Toolkits are told apart by the libraries that the process has loaded.</summary>
    public static (bool CanHaveTree, string Cure) Diagnose(int? pid)
    {
        const string Relaunch = "Start it again with `deskctl launch`, or with ",
            Pixels = "Work from the pixels, with `ocr`, `click ocr=TEXT` and `screenshot`.";
        if (pid is null)
        {
            return (false, $"Its process is not known, so neither is its toolkit. {Pixels}");
        }

        string libraries = ProcFs.Mappings(pid.Value);
        if (libraries.Length == 0)
        {
            // A password manager keeps other programs from reading its memory.
            return (true, $"Its toolkit cannot be told. Start it again with `deskctl launch`. If that gives no tree: {Pixels}");
        }

        bool Uses(params string[] names) => names.Any(name => libraries.Contains(name, StringComparison.Ordinal));

        if (Uses("/libQt5WaylandClient"))
        {
            return (
                true,
                "Some builds of Qt 5 never join as Wayland clients. Start it with `deskctl launch --env QT_QPA_PLATFORM=xcb`, or on X11."
            );
        }

        if (Uses("/Avalonia.X11"))
        {
            return (true, $"Avalonia has a tree from release 12, a moment after its window shows. With an older one: {Pixels}");
        }

        return Uses("/libQt5Gui", "/libQt6Gui") ? (true, $"Qt joins only when it starts. {Relaunch}QT_LINUX_ACCESSIBILITY_ALWAYS_ON=1.")
            : Uses("/libxul")
                ? (true, $"Firefox has accessibility off. {Relaunch}GNOME_ACCESSIBILITY=1 and accessibility.force_disabled at 0.")
            : ProcFs.RunsChromium(pid.Value)
                ? (true, $"Chromium and Electron join only when they start. {Relaunch}ACCESSIBILITY_ENABLED=1.")
            : Uses("/libjvm")
                ? (Uses("/libatk-wrapper"), $"Java needs its ATK wrapper: install libatk-wrapper-java-jni. {Relaunch}{JavaBridge.Option}.")
            : Uses("/libgtk-4") ? (true, $"GTK 4 joins only when it starts. {Relaunch}GTK_A11Y unset.")
            : Uses("/libgtk-3") ? (true, $"GTK 3 joins only when it starts. {Relaunch}NO_AT_BRIDGE unset.")
            : (Uses("/libatk-bridge"), "Its toolkit has no accessibility support. " + Pixels);
    }

    public async Task<DBusConnection> ConnectAsync()
    {
        // In the order that apps look. The root window comes before the session bus, which several displays may share.
        foreach (string address in new[] { environment.GetValueOrDefault(AddressVariable), announced() }.OfType<string>().Distinct())
        {
            try
            {
                return await Bus.ConnectAsync(address, CancellationToken.None, sockets: 1);
            }
            catch (Exception e) when (Bus.IsFailure(e))
            {
                // Left over from a bus that has ended.
            }
        }

        var bus = await session.GetAsync(CancellationToken.None);
        return await Bus.ConnectAsync(
            await bus.CallAsync(Launcher, LauncherPath, GetAddress, Bus.Text).WaitAsync(Limits.AppSilence),
            CancellationToken.None,
            sockets: 1
        );
    }

    /// <summary>Never <c>ScreenReaderEnabled</c>, which would make GNOME start to speak.</summary>
    public async Task EnableAsync()
    {
        try
        {
            await SwitchOnAsync(await session.GetAsync(CancellationToken.None), "IsEnabled");
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            // Apps that are already on the bus can be read all the same.
        }
    }

    private static async Task<bool> SwitchOnAsync(DBusConnection session, string property)
    {
        try
        {
            await session
                .CallAsync(Launcher, LauncherPath, Bus.SetProperty, Bus.Nothing, Bus.Assignment("org.a11y.Status", property, true))
                .WaitAsync(Limits.AppSilence);
            return true;
        }
        catch (DBusErrorReplyException)
        {
            // This release has no such property, or sets it by itself.
            return false;
        }
    }
}

using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A way to ask whether the screen is locked. Wayland has no standard one.</summary>
internal interface IScreenLock
{
    bool IsLocked { get; }
}

/// <summary>Hyprland keeps a window activated while keys go to its lock screen, and tells of the lock by a protocol of its own.</summary>
internal sealed class HyprlandLock : IScreenLock
{
    private readonly WaylandConnection wayland;
    private volatile bool wasLocked;

    public HyprlandLock(WaylandConnection wayland)
    {
        this.wayland = wayland;
        wayland
            .Bind(Protocols.LockNotifier)
            .Create(Protocols.LockNotification, "get_lock_notification", (name, _) => wasLocked = name == "locked");
    }

    public bool IsLocked
    {
        get
        {
            wayland.Sync();
            return wasLocked;
        }
    }
}

/// <summary>
/// niri, when it runs a login session, sets that session's <c>LockedHint</c> in logind (<c>update_locked_hint</c> in src/niri.rs).
/// The hint is not used for other compositors: a headless one has the session of whoever started it, and works on while that is locked.
/// </summary>
internal sealed class NiriLock(CompositorServices services, RemoteInterface session) : IScreenLock, IDisposable
{
    private const string Logind = "org.freedesktop.login1",
        SystemBus = "unix:path=/run/dbus/system_bus_socket";

    public bool IsLocked => services.Wait(() => session.GetAsync("LockedHint")).GetBool();

    /// <summary>Null if the compositor is another, or logind does not know its session.</summary>
    public static NiriLock? Find(CompositorServices services)
    {
        int pid = services.CompositorPid;
        if (
            ProcFs.StatusOf(pid)?.Name != "niri"
            || !ProcFs.HasArgument(pid, "--session")
            || ProcFs.Variable(pid, "XDG_SESSION_ID") is not { } id
        )
        {
            return null;
        }

        DBusConnection? bus = null;
        try
        {
            bus = services.Wait(() =>
                Bus.ConnectAsync(ProcFs.Variable(pid, "DBUS_SYSTEM_BUS_ADDRESS") ?? SystemBus, CancellationToken.None)
            );
            var manager = new RemoteInterface(bus, Logind, "/org/freedesktop/login1", Logind + ".Manager");
            string path = services.Wait(() => manager.CallAsync("GetSession", RemoteInterface.PathOf, id));
            return new(services, new(bus, Logind, path, Logind + ".Session"));
        }
        catch (DeskCtlException)
        {
            bus?.Dispose();
            return null;
        }
    }

    public void Dispose() => session.Connection.Dispose();
}

using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>KWin's own way to libei, which its portal uses too.</summary>
internal sealed class KWinInput(CompositorServices services, WaylandConnection wayland, SessionBus session) : IEiSource, IDisposable
{
    private KWinEisGrant? grant;

    public int Connect()
    {
        Dispose();
        grant = services.Wait(() => KWinEisGrant.AskAsync(session.Address));
        return grant.Socket;
    }

    public void Dispose() => Interlocked.Exchange(ref grant, null)?.Dispose();

    public KeyboardModes Modes()
    {
        const int Caps = 0,
            Num = 1,
            Locked = 2;
        var states = KeyStates();
        bool? IsLocked(int key) => states.TryGetValue(key, out int state) ? state == Locked : null;

        return new(IsLocked(Caps), IsLocked(Num), Layout());
    }

    public bool IsModified()
    {
        // The locks come before it, and the other modifiers after.
        const int Alt = 3,
            Pressed = 3;
        return KeyStates().Any(key => key is { Key: >= Alt, Value: Pressed });
    }

    private ConcurrentDictionary<int, int> KeyStates()
    {
        ConcurrentDictionary<int, int> states = [];
        if (wayland.Has(Protocols.KeyState.Name))
        {
            using var state = wayland.Bind(Protocols.KeyState, (_, told) => states[(int)told[0]!] = (int)told[1]!);
            state.Send("fetchStates");
            wayland.Sync();
        }

        return states;
    }

    /// <summary>KWin offers this only while there are several.</summary>
    private int? Layout()
    {
        try
        {
            return services.Wait(() =>
                services.At(KWinScript.Service, "/Layouts", "org.kde.KeyboardLayouts").CallAsync("getLayout", Bus.Number)
            );
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.Unsupported)
        {
            return null;
        }
    }
}

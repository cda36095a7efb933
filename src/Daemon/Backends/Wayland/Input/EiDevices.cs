using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Daemon.Backends.Xkb;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A desktop's leave to send it input by libei.</summary>
internal interface IEiSource
{
    /// <summary>A socket for the caller to own. Fails if the user has not agreed, or no longer does.</summary>
    int Connect();
}

/// <summary>A keyboard and a pointer by libei. The keyboard has the user's layout, which we cannot change.</summary>
/// <param name="modes">For a compositor that does not tell them through libei.</param>
internal sealed class EiDevices(
    IEiSource source,
    WaylandConnection wayland,
    MutterQueue? mutter,
    ISeatState seat,
    Func<KeyboardModes> modes,
    Func<bool> isModified
) : IKeyDevice, IPointerDevice, IDisposable
{
    private readonly SeatDevices announced = new(wayland);
    private readonly Lock gate = new();
    private EiConnection? connection;
    private (string? Text, Keymap? Parsed) keymap;
    private List<(int Group, uint Locks)> possible = [];
    private int awaited;
    private bool awaitsFrame,
        hasMoved;

    public bool IsModified => isModified();

    public Capability Open()
    {
        var libraries = Libraries.Load(LibEi.Library, "libei1").And(Libraries.Load(XkbCommon.Core, "libxkbcommon0"));
        if (!libraries.IsPresent)
        {
            return libraries;
        }

        lock (gate)
        {
            if (connection?.Flush() != true)
            {
                connection?.Dispose();
                (connection, awaited) = (new(source.Connect()), 0);
            }

            if (!connection.AwaitDevices() || !AwaitAppsHaveDevices())
            {
                return Capability.Missing(
                    "The compositor gives deskctl no keyboard and pointer now",
                    "Try again, or see `deskctl doctor`."
                );
            }

            return Capability.Present;
        }
    }

    public void Lend(IEnumerable<uint> symbols)
    {
        if (connection!.KeymapText is var text && (keymap.Parsed is null || text != keymap.Text))
        {
            var parsed = Keymap.Parse(text ?? "");
            keymap.Parsed?.Dispose();
            keymap = (text, parsed);
        }

        possible = connection.Modifiers is var (locks, group) ? [(group, locks)] : modes().Possible(keymap.Parsed.Layouts);
    }

    public KeyStroke? ForText(uint symbol) => Agreed(possible.Select(mode => keymap.Parsed!.FindIn(symbol, mode.Group, mode.Locks)));

    public KeyStroke? ForChord(uint symbol) =>
        KeySymbols.IsKeypad(symbol) ? ForText(symbol) : Agreed(possible.Select(mode => keymap.Parsed!.Find(symbol, mode.Group)));

    public void Send(byte keycode, int group, bool isDown) =>
        Send(EiCapability.Keyboard, device => LibEi.ei_device_keyboard_key(device, keycode - Keymap.FirstKeycode, Convert.ToByte(isDown)));

    public void MoveTo(Point point)
    {
        // In GNOME 50 a pointer that has never moved lies on the hot corner's barrier, and a long move from there opens the overview.
        if (mutter is not null && !hasMoved && seat.PointerPosition is null or { X: <= 0, Y: <= 0 })
        {
            Send(EiCapability.AbsolutePointer, device => LibEi.ei_device_pointer_motion_absolute(device, 40, 40));
            awaitsFrame = true;
            Flush();
        }

        hasMoved = true;
        Send(EiCapability.AbsolutePointer, device => LibEi.ei_device_pointer_motion_absolute(device, point.X, point.Y));
        awaitsFrame = true;
    }

    public void Button(int code, bool isDown) =>
        Send(EiCapability.Button, device => LibEi.ei_device_button_button(device, code, Convert.ToByte(isDown)));

    public void Notch(Axis axis, int direction)
    {
        const int PerNotch = 120;
        var (across, down) = axis == Axis.Vertical ? (0, direction) : (direction, 0);
        Send(EiCapability.Scroll, device => LibEi.ei_device_scroll_discrete(device, across * PerNotch, down * PerNotch));
    }

    public void Flush()
    {
        if (!connection!.Flush())
        {
            throw Lost();
        }

        mutter?.AwaitEmpty(Interlocked.Exchange(ref awaitsFrame, false));
        wayland.Sync();
    }

    public void Dispose()
    {
        connection?.Dispose();
        announced.Dispose();
        (source as IDisposable)?.Dispose();
    }

    /// <summary>The keys, if they are the same whichever mode the keyboard is in.</summary>
    private static KeyStroke? Agreed(IEnumerable<KeyStroke?> strokes) =>
        strokes.Aggregate(
            (first, other) =>
                first is not null && first.Keycode == other?.Keycode && first.Modifiers.SequenceEqual(other.Modifiers) ? first : null
        );

    private void Send(EiCapability capability, Action<nint> send)
    {
        if (connection?.Send(capability, send) != true)
        {
            throw Lost();
        }
    }

    /// <summary>An app misses the events of a device until it has heard of it and asked for it.</summary>
    private bool AwaitAppsHaveDevices()
    {
        int generation = connection!.Generation;
        if (awaited == generation)
        {
            return true;
        }

        // The seat may still tell of the devices that these replace.
        awaitsFrame = true;
        Flush();
        if (!announced.AwaitKeyboardAndPointer())
        {
            return false;
        }

        seat.AwaitApps();
        awaited = generation;
        return true;
    }

    private DeskCtlException Lost() =>
        wayland.IsAlive
            ? new(
                ErrorKind.DisplayUnavailable,
                "The compositor has taken deskctl's keyboard and pointer away",
                "It has released their keys. See what the app got before sending more."
            )
            : wayland.Lost();
}

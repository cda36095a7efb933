using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Daemon.Backends.Xkb;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A keyboard that the compositor has given us.</summary>
internal interface IKeyDevice
{
    /// <summary>Whether a modifier that would change its keys is down on any keyboard, itself included.</summary>
    bool IsModified => false;

    /// <summary>Makes the device ready, or says why it cannot be.</summary>
    Capability Open();

    /// <summary>Gives these symbols keys, as far as the layout is ours to change.</summary>
    void Lend(IEnumerable<uint> symbols);

    /// <summary>How to get exactly this symbol, with the locks as they are.</summary>
    KeyStroke? ForText(uint symbol);

    /// <summary>The key that has this symbol, in any layout.</summary>
    KeyStroke? ForChord(uint symbol);

    void Send(byte keycode, int group, bool isDown);

    /// <summary>Returns once the compositor has taken all that was sent.</summary>
    void Flush();
}

internal sealed class WaylandKeyboard(IKeyDevice device, ISeatState seat, Func<bool> hasPrimary) : IKeyboard
{
    /// <summary>A compositor disconnects an app whose socket is full, which takes under 300 events if the app is busy.</summary>
    private const int MostEvents = 128;

    private readonly Dictionary<uint, KeyStroke> held = [];

    /// <summary>Chromium keeps only the low 16 bits of a key's character.</summary>
    private bool cutsCharacters;

    public string ShortcutKey => "ctrl";

    public Capability CanType => seat.IsUnlocked.IsPresent ? device.Open() : seat.IsUnlocked;

    public bool IsGrabbed => seat.IsGrabbed;

    public Key? Find(string name) => KeySymbols.Find(name);

    // Only the device that pressed a key can release it. A compositor does not tell whose key is down.
    public bool ReleaseStrayModifiers() =>
        held.Any(key => KeySymbols.IsModifier(key.Key) || key.Value.Modifiers.Length > 0) || !device.IsModified;

    public int CountKeyless(string text, NativeWindow window)
    {
        cutsCharacters = text.Any(char.IsSurrogate) && window.Pid is { } pid && ProcFs.RunsChromium(pid);
        List<Rune> characters = [.. text.EnumerateRunes()];
        device.Lend([.. held.Keys, .. characters.Select(KeySymbols.Typing)]);
        bool IsKeyless(Rune character) => StrokeOf(character) is null;

        // One paste serves up to the next key that is no text.
        return characters is [var first, ..] && IsKeyless(first)
            ? characters.TakeWhile(each => !Rune.IsControl(each)).Sum(each => each.Utf16SequenceLength)
            : 0;
    }

    public int Type(ReadOnlySpan<char> text)
    {
        List<Rune> characters = [.. text.ToString().EnumerateRunes()];
        device.Lend([.. held.Keys, .. characters.Select(KeySymbols.Typing)]);

        // A modifier that is down would turn the text into shortcuts.
        var modifiers = held.Where(pair => KeySymbols.IsModifier(pair.Key)).Select(pair => pair.Value).ToList();
        modifiers.ForEach(stroke => device.Send(stroke.Keycode, stroke.Group, isDown: false));
        int taken = 0,
            events = 0;
        foreach (var character in characters)
        {
            if (events >= MostEvents || StrokeOf(character) is not { } stroke)
            {
                break;
            }

            Send(stroke, [.. stroke.Modifiers, stroke.Keycode], isDown: true);
            Send(stroke, [stroke.Keycode, .. stroke.Modifiers], isDown: false);
            taken += character.Utf16SequenceLength;
            events += 2 + (4 * stroke.Modifiers.Length) + (stroke.Group == 0 ? 0 : 1);
        }

        modifiers.ForEach(stroke => device.Send(stroke.Keycode, stroke.Group, isDown: true));
        device.Flush();
        return taken;
    }

    public Capability CanPress(IReadOnlyList<Key> keys)
    {
        device.Lend([.. held.Keys, .. keys.Select(key => key.Symbol)]);
        return keys.Where(key => device.ForChord(key.Symbol) is null).ToList() is [var missing, ..]
            ? Capability.Missing(
                $"The keyboard's layout has no key {Quoting.Quote(missing.Name)}, or it is not known which layout is in use",
                "For text, use `type`. On GNOME, `deskctl setup` makes the layout known."
            )
            : Capability.Present;
    }

    public void Down(IReadOnlyList<Key> keys)
    {
        foreach (var (symbol, stroke) in keys.Select(key => (key.Symbol, device.ForChord(key.Symbol)!)).ToList())
        {
            Send(stroke, [.. stroke.Modifiers, stroke.Keycode], isDown: true);
            held[symbol] = stroke;
        }

        device.Flush();
    }

    // Only the device that pressed a key can release it, and the compositor releases those of a device that has gone.
    public void Up(Key key)
    {
        if (held.Remove(key.Symbol, out var stroke))
        {
            Send(
                stroke,
                [stroke.Keycode, .. stroke.Modifiers.Where(modifier => !held.Values.Any(other => other.Keycode == modifier))],
                isDown: false
            );
            device.Flush();
        }
    }

    public (string Chord, bool Primary) PasteChord(NativeWindow window) =>
        !KeySymbols.IsTerminal(window) ? ("ctrl+v", false)
        : hasPrimary() ? ("shift+insert", true)
        : ("ctrl+shift+v", false);

    private KeyStroke? StrokeOf(Rune character) => cutsCharacters && !character.IsBmp ? null : device.ForText(KeySymbols.Typing(character));

    private void Send(KeyStroke stroke, byte[] keycodes, bool isDown) =>
        Array.ForEach(keycodes, keycode => device.Send(keycode, stroke.Group, isDown));
}

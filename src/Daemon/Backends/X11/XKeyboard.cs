using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Daemon.Backends.Xkb;

namespace DeskCtl.Daemon.Backends.X11;

/// <summary>Presses keys by XTEST. It has a connection of its own, where any event at all means that the keymap has changed.</summary>
internal sealed unsafe class XKeyboard : IKeyboard, IDisposable
{
    private const ushort CoreKeyboard = 0x100;
    private const byte NumLock = 1 << 4,
        UnusedKeycode = 8;

    private readonly XConnection x;
    private readonly uint window;
    private readonly nint context;
    private readonly Dictionary<uint, KeyStroke> held = [];
    private Keymap? keymap;

    public XKeyboard(DesktopAddress address)
    {
        const ushort NewKeyboardAndMap = 3,
            EveryPart = 0xff;
        Libraries.Load(XkbCommon.Core, "libxkbcommon0").Require();
        Libraries.Load(Xcb.Xkb, "libxcb-xkb1").Require();
        Libraries.Load(XkbCommon.X11, "libxkbcommon-x11-0").Require();
        x = new XConnection(address);
        XTest.Of(x).Require();
        bool hasXkb = XkbCommon.xkb_x11_setup_xkb_extension(x.Handle, 1, 0, 0, null, null, null, null) != 0;
        new Capability(hasXkb, "This X server lacks the XKB extension", "Enable it, or run `deskctl desktop start`.").Require();
        Xcb.xcb_xkb_select_events(x.Handle, CoreKeyboard, NewKeyboardAndMap, 0, NewKeyboardAndMap, EveryPart, EveryPart, null);
        window = x.CreateHiddenWindow(XEventMask.None);
        context = XkbCommon.xkb_context_new(XkbCommon.NoIncludesOrDefaults);
    }

    public string ShortcutKey => "ctrl";

    /// <summary>Set for an Xwayland, whose keys reach only its own windows.</summary>
    public Func<Capability>? Reaches { get; init; }

    public Capability CanType => Reaches?.Invoke() ?? Capability.Present;

    public bool IsGrabbed =>
        x.Ask(Xcb.xcb_grab_keyboard(x.Handle, 0, window, 0, XTest.Async, XTest.Async), reply => reply.U8(1)).Wait() == XTest.AlreadyGrabbed;

    public Key? Find(string name) => KeySymbols.Find(name);

    public bool ReleaseStrayModifiers()
    {
        var batch = Begin();
        bool IsOwn(byte keycode) => held.Values.Any(stroke => stroke.Keycode == keycode || stroke.Modifiers.Contains(keycode));
        byte[] Stray() => Array.FindAll(PressedKeys(batch.Keymap), keycode => !IsOwn(keycode));

        if (batch.State.Pressed == 0)
        {
            return true;
        }

        Send(XEventType.KeyRelease, Stray());
        return Stray() is [];
    }

    public int Type(ReadOnlySpan<char> text)
    {
        var batch = Begin();
        List<KeyStroke> strokes = [];
        int taken = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if (batch.StrokeFor(KeySymbols.Typing(rune), required: taken == 0) is not { } stroke)
            {
                break;
            }

            strokes.Add(stroke);
            taken += rune.Utf16SequenceLength;
        }

        // A modifier that is down would turn the text into shortcuts.
        byte[] down = batch.State.Pressed == 0 ? [] : PressedKeys(batch.Keymap);
        batch.Spare.Commit();
        Send(XEventType.KeyRelease, down);
        WithoutLocks(
            batch.State,
            (byte)(batch.State.Locked & ~NumLock),
            strokes,
            stroke =>
            {
                Send(XEventType.KeyPress, [.. stroke.Modifiers, stroke.Keycode]);
                Send(XEventType.KeyRelease, [stroke.Keycode, .. stroke.Modifiers]);
            }
        );
        Send(XEventType.KeyPress, [.. down.Where(keycode => held.Values.Any(stroke => stroke.Keycode == keycode))]);
        x.Sync();
        return taken;
    }

    public void Down(IReadOnlyList<Key> keys)
    {
        var batch = Begin();
        var strokes = keys.Select(key => (key.Symbol, Stroke: batch.StrokeFor(key.Symbol, required: true)!)).ToList();
        batch.Spare.Commit();
        foreach (var (symbol, stroke) in strokes)
        {
            // Only the keypad depends on Num Lock, and only characters on the other locks. Lock keys must find them as they are.
            int locks =
                KeySymbols.IsKeypad(symbol) ? 0xff
                : KeySymbols.IsCharacter(symbol) ? ~NumLock
                : 0;
            WithoutLocks(
                batch.State,
                (byte)(batch.State.Locked & locks),
                [stroke],
                _ => Send(XEventType.KeyPress, [.. stroke.Modifiers, stroke.Keycode])
            );
            held[symbol] = stroke;
        }

        x.Sync();
    }

    public void Up(Key key)
    {
        // Another program, or an earlier daemon, may have pressed it.
        if ((held.Remove(key.Symbol, out var stroke) ? stroke : Begin().Keymap.Find(key.Symbol, 0)) is { } found)
        {
            Send(
                XEventType.KeyRelease,
                [found.Keycode, .. found.Modifiers.Where(modifier => !held.Values.Any(other => other.Keycode == modifier))]
            );
            x.Sync();
        }
    }

    public (string Chord, bool Primary) PasteChord(NativeWindow target) =>
        KeySymbols.IsTerminal(target) ? ("shift+insert", true) : ("ctrl+v", false);

    public void Dispose() => x.Dispose();

    private Batch Begin()
    {
        // The master keyboard takes on the map and locks of whichever device spoke last. This makes that ours.
        x.Fake(XEventType.KeyRelease, UnusedKeycode);
        var state = x.Ask(
                Xcb.xcb_xkb_get_state(x.Handle, CoreKeyboard),
                reply => new ModifierState(reply.U8(9), reply.U8(10), reply.U8(11), reply.U8(13))
            )
            .Wait();
        for (byte* received; (received = Xcb.xcb_poll_for_event(x.Handle)) is not null; NativeMemory.Free(received))
        {
            keymap?.Dispose();
            keymap = null;
        }

        keymap ??= ReadKeymap();
        return new(keymap, state, new XSpareKeys(x, keymap, held.Values.Select(stroke => stroke.Keycode)));
    }

    private Keymap ReadKeymap()
    {
        nint read = XkbCommon.xkb_x11_keymap_new_from_device(context, x.Handle, XkbCommon.xkb_x11_get_core_keyboard_device_id(x.Handle), 0);
        if (read == 0)
        {
            throw x.IsAlive
                ? Errors.Unsupported("The keyboard's layout cannot be read", "Set one, with `setxkbmap us` for example.")
                : x.Lost();
        }

        return new(read);
    }

    private byte[] PressedKeys(Keymap map)
    {
        byte[] bits = x.Ask(Xcb.xcb_query_keymap(x.Handle), reply => reply.From(8)[..32].ToArray()).Wait()!;
        return
        [
            .. Enumerable
                .Range(0, 256)
                .Select(keycode => (byte)keycode)
                .Where(keycode => (bits[keycode / 8] & (1 << (keycode % 8))) != 0 && KeySymbols.IsModifier(map.PlainSymbol(keycode))),
        ];
    }

    /// <summary>Sends strokes, each in its own group, with some locks off. Each event carries that state, so it can be restored at once.</summary>
    private void WithoutLocks(ModifierState state, byte locks, List<KeyStroke> strokes, Action<KeyStroke> send)
    {
        void Lock(byte modifiers, int group) =>
            Xcb.xcb_xkb_latch_lock_state(x.Handle, CoreKeyboard, locks, modifiers, 1, (byte)group, state.Latched, 0, 0);

        int group = state.Group;
        bool changed = false;
        foreach (var stroke in strokes)
        {
            if (stroke.Group != group || (!changed && (locks | state.Latched) != 0))
            {
                Lock(0, group = stroke.Group);
                changed = true;
            }

            send(stroke);
        }

        if (changed)
        {
            Lock(locks, state.Group);
        }
    }

    private void Send(XEventType type, ReadOnlySpan<byte> keycodes)
    {
        foreach (byte keycode in keycodes)
        {
            x.Fake(type, keycode);
        }
    }

    /// <summary>The modifier masks, and the locked group.</summary>
    private readonly record struct ModifierState(byte Pressed, byte Latched, byte Locked, int Group);

    private sealed record Batch(Keymap Keymap, ModifierState State, XSpareKeys Spare)
    {
        public KeyStroke? StrokeFor(uint symbol, bool required) =>
            Keymap.Find(symbol, State.Group) is { } stroke && !Spare.IsSpare(stroke.Keycode) ? stroke
            : Spare.Lend(symbol) is { } keycode ? new(keycode, State.Group, [])
            : !required ? null
            : throw Errors.Unsupported("The layout lacks that key and has no spare one to lend", "For text, use `type --mode paste`.");
    }
}

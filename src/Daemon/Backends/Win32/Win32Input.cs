namespace DeskCtl.Daemon.Backends.Win32;

internal abstract class Win32Input(InputQueueMonitor inputQueue)
{
    protected static readonly int[] Modifiers = [0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa5, 0x5b, 0x5c];

    protected static bool IsDown(int key) => User.GetAsyncKeyState(key) < 0;

    protected void Send(params ReadOnlySpan<InputEvent> events) => Send(events, isTaken: null);

    protected void Send(ReadOnlySpan<InputEvent> events, Func<bool>? isTaken)
    {
        int sent = events.IsEmpty ? 0 : User.SendInput(events.Length, events, Marshal.SizeOf<InputEvent>());
        inputQueue.Sent(isTaken);
        if (sent != events.Length)
        {
            throw new DeskCtlException(
                ErrorKind.DisplayUnavailable,
                "Windows did not take the input",
                "Unlock the screen, or close the prompt for elevation.",
                Marshal.GetLastPInvokeErrorMessage()
            );
        }
    }
}

/// <summary>A key's symbol is its virtual key, with the modifiers that the layout needs for it in the next byte, or else a character.</summary>
internal sealed class Win32Keyboard(InputQueueMonitor inputQueue) : Win32Input(inputQueue), IKeyboard
{
    private const uint Character = 1u << 31,
        Extended = 1,
        Released = 2,
        Unicode = 4;
    private const int Shift = 0x10,
        FirstKey = 8,
        F1 = 0x70,
        Keypad0 = 0x60;

    /// <summary>The modifiers but shift.</summary>
    private static readonly int[] CommandKeys = Modifiers[2..];

    /// <summary>By X keysym name, which is how keys are written on every platform.</summary>
    private static readonly Dictionary<string, uint> Named = """
        BackSpace=08 Tab=09 Return=0d KP_Enter=0d Pause=13 Caps_Lock=14 Escape=1b space=20 Prior=21 Next=22 End=23 Home=24 Left=25 Up=26 Right=27 Down=28
        Print=2c Insert=2d Delete=2e Super_L=5b Super_R=5c Menu=5d KP_Multiply=6a KP_Add=6b KP_Subtract=6d KP_Decimal=6e KP_Divide=6f Num_Lock=90 Scroll_Lock=91
        Shift_L=a0 Shift_R=a1 Control_L=a2 Control_R=a3 Alt_L=a4 Alt_R=a5 ISO_Level3_Shift=a5 XF86Back=a6 XF86Forward=a7 XF86AudioMute=ad XF86AudioLowerVolume=ae
        XF86AudioRaiseVolume=af XF86AudioNext=b0 XF86AudioPrev=b1 XF86AudioStop=b2 XF86AudioPlay=b3 plus=bb comma=bc minus=bd period=be
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).Select(pair =>
        (pair[0], uint.Parse(pair[1], NumberStyles.HexNumber, CultureInfo.InvariantCulture))
    ).Concat(Enumerable.Range(0, 24).Select(index => ($"F{index + 1}", (uint)(F1 + index)))).Concat(
        Enumerable.Range(0, 10).Select(index => ($"KP_{index}", (uint)(Keypad0 + index)))
    ).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<uint> pressed = [];

    public bool IsGrabbed => Win32Windows.MenuIsOpen;

    public string ShortcutKey => "ctrl";

    // Windows does not tell whose key is down, so none is touched while one of ours is.
    public bool ReleaseStrayModifiers()
    {
        if (pressed.Count == 0 && Array.FindAll(Modifiers, IsDown) is [_, ..] stray)
        {
            Send([.. stray.Select(key => Stroke((uint)key, Released))]);
        }

        return true;
    }

    public Key? Find(string name)
    {
        if (name is not [var only] || char.IsControl(only))
        {
            return Named.TryGetValue(name, out uint key) ? new(key, name) : null;
        }

        // Each thread has a layout of its own, and it is the app's that counts.
        char lower = char.ToLowerInvariant(only);
        short code = User.VkKeyScanExW(lower, User.GetKeyboardLayout(Hwnd.Foreground.Thread));
        return new(code >= 0 ? (uint)code : Character | lower, name);
    }

    // Each character goes as itself, whatever the layout and locks.
    public int Type(ReadOnlySpan<char> text)
    {
        // Notepad of Windows 11 drops and repeats characters that come before it has dealt with the last.
        Func<bool>? isTaken = null;
        if (!text.IsEmpty && Hwnd.Foreground.FocusOfThread is { Class: "RichEditD2DPT" } editor)
        {
            Rune.DecodeFromUtf16(text, out _, out int first);
            text = text[..first];
            var before = SelectionAndLength(editor);
            isTaken = () => SelectionAndLength(editor) != before;
        }

        int[] held = Array.FindAll(Modifiers, IsDown);
        List<InputEvent> events = [.. held.Select(key => Stroke((uint)key, Released))];
        foreach (char c in text)
        {
            uint symbol =
                c == '\n' ? '\r'
                : char.IsControl(c) ? c
                : Character | c;
            events.AddRange(Stroke(symbol, 0), Stroke(symbol, Released));
        }

        Send([.. events, .. held.Select(key => Stroke((uint)key, 0))], isTaken);
        return text.Length;
    }

    public void Down(IReadOnlyList<Key> keys)
    {
        pressed.UnionWith(keys.Select(key => key.Symbol));
        bool isShortcut = CommandKeys.Any(command => IsDown(command) || keys.Any(key => key.Symbol == command));
        Send([.. keys.Select(key => isShortcut ? AsShortcut(key) : key).SelectMany(Parts).Select(part => Stroke(part, 0))]);
    }

    public void Up(Key key)
    {
        pressed.Remove(key.Symbol);
        var letter = AsShortcut(key);
        bool wasShortcut = letter != key && IsDown((int)letter.Symbol);
        Send([.. Parts(wasShortcut ? letter : key).Reverse().Select(part => Stroke(part, Released))]);
    }

    public (string Chord, bool Primary) PasteChord(NativeWindow window) => ("ctrl+v", false);

    public void ReleaseAll() =>
        Send([.. Enumerable.Range(FirstKey, 255 - FirstKey).Where(IsDown).Select(key => Stroke((uint)key, Released))]);

    /// <summary>A layout with no Latin letters still has their virtual keys, and shortcuts go by those.</summary>
    private static Key AsShortcut(Key key) =>
        (key.Symbol & Character) != 0 && char.IsAsciiLetterOrDigit((char)key.Symbol)
            ? key with
            {
                Symbol = char.ToUpperInvariant((char)key.Symbol),
            }
            : key;

    /// <summary>Shift, Control and Alt are neighbours, in the order of their bits.</summary>
    private static IEnumerable<uint> Parts(Key key) =>
        (key.Symbol & Character) != 0
            ? [key.Symbol]
            :
            [
                .. Enumerable.Range(0, 3).Where(bit => (key.Symbol & (0x100 << bit)) != 0).Select(bit => (uint)(Shift + bit)),
                key.Symbol & 0xff,
            ];

    private static (nint, nint) SelectionAndLength(Hwnd editor)
    {
        const uint GetSelection = 0xb0,
            GetTextLength = 0xe;
        return (editor.Ask(GetSelection), editor.Ask(GetTextLength));
    }

    private static InputEvent Stroke(uint symbol, uint flags) =>
        (symbol & Character) != 0
            ? new()
            {
                IsKey = 1,
                Scan = (ushort)symbol,
                KeyFlags = flags | Unicode,
            }
            : new()
            {
                IsKey = 1,
                VirtualKey = (ushort)symbol,
                Scan = (ushort)User.MapVirtualKeyW(symbol, 0),
                KeyFlags =
                    flags
                    | (
                        symbol is (>= 0x21 and <= 0x2e) or (>= 0x5b and <= 0x5d) or 0x6f or 0x90 or 0xa3 or (>= 0xa5 and <= 0xb7)
                            ? Extended
                            : 0
                    ),
            };
}

internal sealed class Win32Pointer(InputQueueMonitor inputQueue) : Win32Input(inputQueue), IPointer
{
    private const int Notch = 120,
        SwapsButtons = 23;

    public bool IsGrabbed => Win32Windows.MenuIsOpen;

    public Point Position =>
        User.GetCursorPos(out var at) != 0
            ? new(at.X, at.Y)
            : throw new DeskCtlException(ErrorKind.DisplayUnavailable, "The pointer cannot be reached", "Unlock the screen.");

    public Capability CanMove => Capability.Present;

    public Capability KnowsPosition => Capability.Present;

    public void MoveTo(Point point)
    {
        const uint Moved = 1;
        User.SetCursorPos(point.X, point.Y);
        Send(new InputEvent { MouseFlags = Moved });
    }

    public bool IsModified => Modifiers.Any(IsDown);

    public void Down(MouseButton button, Point at) => SendAt(at, Press(button));

    // Each button's flag for its release is the next bit.
    public void Up(MouseButton button, Point? at) => SendAt(at, Press(button) with { MouseFlags = Press(button).MouseFlags << 1 });

    public void Click(MouseButton button, int count, Point at)
    {
        for (int click = 0; click < count; click++)
        {
            Down(button, at);
            Up(button, at);
        }
    }

    public void Scroll(Axis axis, int notches, Point at) =>
        SendAt(
            at,
            [
                .. Enumerable.Repeat(
                    axis == Axis.Vertical
                        ? new InputEvent { MouseFlags = 0x800, MouseData = -Math.Sign(notches) * Notch }
                        : new() { MouseFlags = 0x1000, MouseData = Math.Sign(notches) * Notch },
                    Math.Abs(notches)
                ),
            ]
        );

    public void ReleaseAll()
    {
        foreach (
            var (button, key) in new[]
            {
                (MouseButton.Left, 1),
                (MouseButton.Right, 2),
                (MouseButton.Middle, 4),
                (MouseButton.Back, 5),
                (MouseButton.Forward, 6),
            }
        )
        {
            if (IsDown(key <= 2 && User.GetSystemMetrics(SwapsButtons) != 0 ? 3 - key : key))
            {
                Up(button, at: null);
            }
        }
    }

    private void SendAt(Point? at, params ReadOnlySpan<InputEvent> events)
    {
        if (at is { } point && Position != point)
        {
            User.SetCursorPos(point.X, point.Y);
        }

        Send(events);
    }

    private static InputEvent Press(MouseButton button) =>
        button switch
        {
            MouseButton.Left or MouseButton.Right => new()
            {
                MouseFlags = button == MouseButton.Left == (User.GetSystemMetrics(SwapsButtons) == 0) ? 2u : 8u,
            },
            MouseButton.Middle => new() { MouseFlags = 0x20 },
            _ => new() { MouseFlags = 0x80, MouseData = button == MouseButton.Back ? 1 : 2 },
        };
}

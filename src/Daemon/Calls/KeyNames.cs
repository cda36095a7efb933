namespace DeskCtl.Daemon.Calls;

/// <summary>Reads keys and chords as people write them.</summary>
internal static class KeyNames
{
    private static readonly Dictionary<string, string> Keysyms = new[]
    {
        ("Control_L", "ctrl control"),
        ("Alt_L", "alt option opt"),
        ("Shift_L", "shift"),
        ("Super_L", "super meta win windows"),
        ("ISO_Level3_Shift", "altgr"),
        ("Return", "enter return"),
        ("Tab", "tab"),
        ("Escape", "escape esc"),
        ("BackSpace", "backspace"),
        ("Delete", "delete del"),
        ("Insert", "insert ins"),
        ("space", "space spacebar"),
        ("Up", "up arrowup"),
        ("Down", "down arrowdown"),
        ("Left", "left arrowleft"),
        ("Right", "right arrowright"),
        ("Home", "home"),
        ("End", "end"),
        ("Prior", "pageup pgup"),
        ("Next", "pagedown pgdn"),
        ("Menu", "menu contextmenu apps"),
        ("Caps_Lock", "capslock"),
        ("Num_Lock", "numlock"),
        ("Scroll_Lock", "scrolllock"),
        ("Print", "printscreen prtsc"),
        ("XF86AudioRaiseVolume", "volumeup audiovolumeup"),
        ("XF86AudioLowerVolume", "volumedown audiovolumedown"),
        ("XF86AudioMute", "mute volumemute audiovolumemute"),
        ("XF86AudioPlay", "play playpause mediaplay mediaplaypause"),
        ("XF86AudioStop", "stop mediastop"),
        ("XF86AudioNext", "nexttrack medianext mediatracknext"),
        ("XF86AudioPrev", "prevtrack previoustrack mediaprev mediaprevious mediatrackprevious"),
        ("XF86MonBrightnessUp", "brightnessup"),
        ("XF86MonBrightnessDown", "brightnessdown"),
        ("XF86Back", "browserback"),
        ("XF86Forward", "browserforward"),
    }
        .SelectMany(key => key.Item2.Split(' '), (key, name) => (name, key.Item1))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The keys of <c>ctrl+shift+t</c>. A plus sign is a key where one is expected, as in <c>ctrl++</c>.</summary>
    public static IEnumerable<string> Split(string chord)
    {
        int start = 0;
        while (start <= chord.Length)
        {
            int end = start < chord.Length && chord.IndexOf('+', start + 1) is >= 0 and var plus ? plus : chord.Length;
            yield return chord[start..end] is var name && name.Trim() is { Length: > 0 } trimmed ? trimmed : name;
            start = end + 1;
        }
    }

    /// <summary>Whether a chord or step of this request types a character, as opposed to being a shortcut.</summary>
    public static bool Types(string written, Request request)
    {
        string[] names =
        [
            .. (request is HotkeyRequest hotkey ? hotkey.Keys : [request is KeysRequest ? written.Split(':', 2)[^1] : written]).SelectMany(
                Split
            ),
        ];
        return !written.StartsWith("sleep:", StringComparison.Ordinal) && Types(names);
    }

    /// <summary>Whether these keys, pressed together, type a character.</summary>
    public static bool Types(string[] names)
    {
        static string KeysymOf(string name) => Keysyms.GetValueOrDefault(name.Replace("_", ""), name);
        return !names.Any(name => KeysymOf(name) is "Control_L" or "Alt_L" or "Super_L" or "cmd" or "command")
            && names.Any(name =>
                KeysymOf(name) == "space" || !(Keysyms.ContainsKey(name.Replace("_", "")) || name is ['f' or 'F', >= '1' and <= '9', ..])
            );
    }

    /// <summary>Whether the request has the keys of a usual chord for pasting.</summary>
    public static bool Pastes(Request request)
    {
        string[] chords = request switch
        {
            KeyRequest one => [one.Key],
            HotkeyRequest hotkey => hotkey.Keys,
            KeysRequest keys => Array.ConvertAll(keys.Steps, step => step.Split(':', 2)[^1]),
            _ => [],
        };
        return chords.SelectMany(Split).Select(name => name.ToUpperInvariant()).ToList() is { Count: > 1 } names
            && names.Exists(name => name is "V" or "INSERT" or "INS");
    }

    public static List<Key> Parse(IKeyboard keyboard, params IEnumerable<string> chords) =>
        [.. chords.SelectMany(Split).Select(name => One(keyboard, name))];

    private static Key One(IKeyboard keyboard, string name)
    {
        string plain = name.Length > 1 ? name.Replace("_", "").Replace("-", "") : name;
        string keysym = Keysyms.GetValueOrDefault(plain.ToUpperInvariant() is "CMD" or "COMMAND" ? keyboard.ShortcutKey : plain, name);
        return (name.Length is > 0 and < 64 ? keyboard.Find(keysym) : null) is { } key
            ? new Key(key.Symbol, name)
            : throw Errors.Invalid(
                $"{Quoting.Quote(Quoting.Cut(name, 64))} is not a key",
                Spelling.Suggest(Quoting.Cut(name, 64), Keysyms.Keys)
                    + "Give one character, a name such as enter, f5 or pagedown, or an X keysym; `type` takes text."
            );
    }
}

namespace DeskCtl.Protocol;

[JsonConverter(typeof(SnakeCaseEnum<TypingMode>))]
public enum TypingMode
{
    Auto,
    Keys,
    Paste,
}

public sealed record TypeRequest : ActionRequest
{
    [Argument(0, "TARGET", "The element or window to focus first", Required = false)]
    public string? Selector { get; init; }

    [Argument(1, "TEXT", "Any text; put -- before one that starts with a dash", Stdin = true, Secrecy = Secrecy.Text)]
    public required string Text { get; init; }

    [Option("By keys, or through the clipboard; auto chooses")]
    public TypingMode Mode { get; init; }

    [Option("Pause between characters", Min = 0, Max = 10_000)]
    public int? DelayMs { get; init; }
}

public sealed record TypeReply(TypingMode Mode) : ActionReply
{
    /// <summary>The text. Absent for a password field, and <c>(withheld)</c> where the app does not show what it went into.</summary>
    public string? Typed { get; init; }

    protected override string Verb => Element is null && RefId is null ? "typed" : "typed into";
}

public sealed record KeyRequest : ActionRequest
{
    [Argument(0, "KEY", "A key such as enter or f5, or a chord such as ctrl+shift+t", Synonym = "combo", Secrecy = Secrecy.Keys)]
    public required string Key { get; init; }
}

public sealed record PressReply(string Pressed) : ActionReply
{
    protected override string Verb => $"pressed {Quoting.Word(Pressed)}" + (RefId is null ? "" : " in");
}

public sealed record HotkeyRequest : ActionRequest
{
    [Argument(0, "KEY", "The keys, in the order they go down", Synonym = "combo", Secrecy = Secrecy.Keys)]
    public required string[] Keys { get; init; }
}

public sealed record HotkeyReply(IReadOnlyList<string> Hotkey) : ActionReply
{
    protected override string Verb => $"pressed {Quoting.Word(string.Join('+', Hotkey))}" + (RefId is null ? "" : " in");
}

public sealed record KeysRequest : ActionRequest
{
    [Argument(0, "STEP", "down:KEY, up:KEY, press:KEY or sleep:MS", Secrecy = Secrecy.Keys)]
    public required string[] Steps { get; init; }
}

/// <param name="Held">The keys and buttons that are down now.</param>
public sealed record HeldReply(IReadOnlyList<string> Held) : ActionReply
{
    protected override string Verb =>
        (Held.Count == 0 ? "done, nothing held" : "holding " + string.Join(' ', Held.Select(Quoting.Word))) + (RefId is null ? "" : " in");
}

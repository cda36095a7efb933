namespace DeskCtl.Protocol;

[JsonConverter(typeof(SnakeCaseEnum<WaitState>))]
public enum WaitState
{
    Visible,
    Hidden,
    Attached,
    Detached,
    Enabled,
    Disabled,
    Focused,
    Unfocused,
    Checked,
    Unchecked,
}

public record WaitRequest : ScopedRequest
{
    [Option("How long to wait: 1.5 or 500ms (default 10)", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }

    [Option("Look again at least this often, besides on each event (default 250)", Min = 0, Max = Limits.TimeoutMs)]
    public int? PollMs { get; init; }
}

public sealed record WaitWindowRequest : WaitRequest
{
    [Option("The window to wait for", Placeholder = "WINDOW", Required = true)]
    public required string Selector { get; init; }
}

public sealed record WaitElementRequest : WaitRequest
{
    [Option("The element to wait for", Placeholder = "TARGET", Required = true)]
    public required string Selector { get; init; }

    [Option(
        "visible (the default), hidden, attached, detached, enabled, disabled, focused, unfocused, checked or unchecked",
        Placeholder = "STATE"
    )]
    public WaitState State { get; init; }

    [Option("Wait until it has exactly this value, too", Secrecy = Secrecy.FieldValue)]
    public string? Value { get; init; }
}

public sealed record WaitTextRequest : WaitRequest
{
    [Argument(0, "TEXT", "Part of some element's name or value, in any case")]
    public required string Text { get; init; }

    [Option("Look in the pixels too, as is done unasked where there is no tree")]
    public bool Ocr { get; init; }
}

public sealed record PauseRequest : Request
{
    [Argument(0, "MS", "Milliseconds", Min = 0, Max = Limits.TimeoutMs)]
    public required int Ms { get; init; }
}

public sealed record WaitReply(string Wait, string? Selector, long ElapsedMs) : Reply
{
    public WindowInfo? Window { get; init; }

    public Element? Element { get; init; }

    /// <summary>Why a wait for an absence may have passed for nothing.</summary>
    public string? Note { get; init; }

    /// <summary>Set if the target has gone because its app has ended.</summary>
    public AppExit? Exited { get; init; }

    public override string ToText() =>
        $"{Window?.ToText() ?? Element?.ToText() ?? "done"} after {ElapsedMs} ms"
        + (Note is null ? "" : "\nnote: " + Note)
        + (Exited is null ? "" : "\nnote: " + Exited.ToText());
}

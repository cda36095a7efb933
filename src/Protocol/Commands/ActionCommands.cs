namespace DeskCtl.Protocol;

/// <summary>The route of an action.</summary>
[JsonConverter(typeof(SnakeCaseEnum<Via>))]
public enum Via
{
    Auto,

    /// <summary>Asks the app; never touches the pointer, the keyboard or the focus.</summary>
    Accessibility,

    /// <summary>Real clicks and keys.</summary>
    Input,
}

public record ActionRequest : PointingRequest
{
    [Option("How long to wait for the target, and for --expect (default 5)", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }

    [Option("The route; accessibility never touches the pointer, the keyboard or the focus")]
    public Via Via { get; init; }

    [Option("Let the app settle, then report what changed")]
    public bool Diff { get; init; }

    [Option("Wait for this many ms without a change", Flag = "--settle", Placeholder = "MS", Min = 0, Max = Limits.TimeoutMs)]
    public int? SettleMs { get; init; }

    [Option("Succeed only once this appears", Placeholder = "SELECTOR")]
    public string? Expect { get; init; }

    [Option("Save a picture before and one after")]
    public bool Screenshot { get; init; }
}

public record TargetedActionRequest : ActionRequest
{
    [Argument(0, "TARGET", "What to act on")]
    public required string Selector { get; init; }
}

public abstract record ActionReply : Reply
{
    /// <summary>The element as it is afterwards, unless it is gone.</summary>
    public Element? Element { get; init; }

    public Via? Via { get; init; }

    /// <summary>True if a state read afterwards is as asked; false if the action was delivered and nothing shows its result.</summary>
    public bool? Verified { get; init; }

    /// <summary>True if that state was as asked before the action too.</summary>
    public bool? Already { get; init; }

    /// <summary>Set if the app ended during the action.</summary>
    public AppExit? Exited { get; init; }

    public string? Selector { get; init; }

    public string? RefId { get; init; }

    public string? WindowId { get; init; }

    public string? Title { get; init; }

    /// <summary>How the result differs from what was asked.</summary>
    public string? Note { get; init; }

    public Changes? Changes { get; init; }

    /// <summary>What the app changed by itself between its last diff and this action, if anything.</summary>
    public Changes? EarlierChanges { get; init; }

    /// <summary>False if the app was still at work or changing when the time was up.</summary>
    public bool? Settled { get; init; }

    /// <summary>What <c>expect</c> found.</summary>
    public Element? Appeared { get; init; }

    /// <summary>True if that was there before the action too, so that it proves nothing.</summary>
    public bool? AlreadyThere { get; init; }

    public string? Before { get; init; }

    public string? After { get; init; }

    /// <summary>Those two, for a caller that asks for <see cref="Caller.Pictures"/>.</summary>
    public IReadOnlyList<ScreenshotReply>? Pictures { get; init; }

    /// <summary>Whether its text says more than that it was done, and that what was expected appeared.</summary>
    internal virtual bool HasMoreToTell =>
        Sequel is not null
        || this is not { Note: null, Already: not true, Exited: null, AlreadyThere: not true, Changes: null, Settled: null, After: null };

    protected abstract string Verb { get; }

    /// <summary>More lines for text mode.</summary>
    protected virtual string? Sequel => null;

    public override string ToText() =>
        string.Join(
            '\n',
            new[]
            {
                Verb
                    + (
                        Element is not null ? " " + Element.ToText()
                        : RefId is not null ? $" @{RefId} {Quoting.Quote(Title ?? "")}"
                        : ""
                    ),
                Sequel,
                Note is null ? null : "note: " + Note,
                Already == true ? "note: it was already so" : null,
                Exited is null ? null : "note: " + Exited.ToText(),
                Appeared is null
                    ? null
                    : (AlreadyThere == true ? "already there, so not verified by it: " : "appeared: ") + Appeared.ToText(),
                Changes is null && Settled is null ? null : string.Join('\n', Changes.Lines(Changes, EarlierChanges, Settled)),
                After is null ? null : $"before {Quoting.Path(Before ?? "")}\nafter {Quoting.Path(After)}",
            }.OfType<string>()
        );
}

/// <param name="Action">The command's name.</param>
public sealed record ElementReply(string Action) : ActionReply
{
    protected override string Verb => Action + ":" + (Element is null ? " done, and the element is gone" : "");
}

public sealed record FillRequest : TargetedActionRequest
{
    [Argument(1, "TEXT", "The new text or number", Stdin = true, Secrecy = Secrecy.Text, Synonym = "value")]
    public required string Text { get; init; }
}

public sealed record SelectRequest : TargetedActionRequest
{
    [Argument(1, "OPTION", "The option's name; leave it out if the target is the option", Required = false, Synonym = "value")]
    public string? Option { get; init; }
}

public sealed record SelectTextRequest : TargetedActionRequest
{
    [Argument(1, "START", "The first character, counted in code points from 0", Min = 0)]
    public required int Start { get; init; }

    [Argument(2, "END", "One past the last character", Min = 0)]
    public required int End { get; init; }

    [Option("Fail unless the span has this text", Secrecy = Secrecy.FieldValue)]
    public string? Text { get; init; }
}

public sealed record InvokeRequest : TargetedActionRequest
{
    [Argument(1, "NAME", "The action")]
    public required string Name { get; init; }
}

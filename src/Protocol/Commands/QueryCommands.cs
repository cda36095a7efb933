namespace DeskCtl.Protocol;

public sealed record FindRequest : ScopedRequest
{
    [Argument(0, "SELECTOR", "An element selector, or text=NAME", Required = false)]
    public string? Selector { get; init; }

    [Option("Only this role")]
    public string? Role { get; init; }

    [Option("Only names that contain this, ignoring case")]
    public string? Name { get; init; }

    [Option("Only values that contain this, ignoring case", Secrecy = Secrecy.FieldValue)]
    public string? Value { get; init; }

    [Option("List at most this many (default 2000)", Min = 0, Max = Limits.SnapshotNodes)]
    public int? Limit { get; init; }

    [Option("Add ids, actions, shortcuts and focusable")]
    public bool Details { get; init; }

    [Option("Look among hidden elements too")]
    public bool All { get; init; }
}

/// <param name="Count">How many are listed.</param>
/// <param name="Total">How many match, if the limit left some out.</param>
public sealed record FindReply(int Count, IReadOnlyList<Element> Elements, int? Total) : Reply
{
    /// <summary>Set if a part of the tree that may hold a match was not searched.</summary>
    public bool? Truncated { get; init; }

    /// <summary>Which part, and how to get at it.</summary>
    public string? Note { get; init; }

    public override string ToText() => Listed() + (Note is null ? "" : "\nnote: " + Note);

    private string Listed() =>
        Elements.Count == 0 && Total is null
            ? "no match"
            : string.Join(
                '\n',
                [.. Elements.Select(element => element.ToText()), .. Total is null ? Array.Empty<string>() : [$"({Count} of {Total})"]]
            );
}

public sealed record ValueRange(double Min, double Max, double Step);

public sealed record TextSpan(int Start, int End);

/// <summary>An element, with what is too costly or too long for a snapshot.</summary>
public sealed record InspectedElement : Element
{
    public InspectedElement() { }

    public InspectedElement(Element element)
        : base(element) { }

    /// <summary>Finds only this element in its app.</summary>
    public string? Selector { get; init; }

    public string? NativeRole { get; init; }

    public ValueRange? Range { get; init; }

    public TextSpan? Selection { get; init; }

    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    /// <summary>From the outermost inwards.</summary>
    public IReadOnlyList<Element>? Ancestors { get; init; }
}

public sealed record InspectReply(InspectedElement Element, string? Selector) : Reply
{
    public override string ToText() =>
        string.Join(
            '\n',
            new[]
            {
                (Element with { Id = null, Actions = null, Shortcut = null }).ToText(),
                Line("selector", Selector is null ? null : Quoting.Shell(Selector)),
                Line("description", Element.Description is null ? null : Quoting.Quote(Element.Description)),
                Line("native role", Element.NativeRole is null ? null : Quoting.Word(Element.NativeRole)),
                Line("actions", Element.Actions is null ? null : string.Join(' ', Element.Actions.Select(Quoting.Word))),
                Line(
                    "range",
                    Element.Range is { } range ? $"{range.Min} to {range.Max}" + (range.Step > 0 ? $" by {range.Step}" : "") : null
                ),
                Line("selection", Element.Selection is { } span ? $"{span.Start} to {span.End}" : null),
                Line("shortcut", Element.Shortcut is null ? null : Quoting.Quote(Element.Shortcut)),
                Line(
                    "attributes",
                    Element.Attributes is null
                        ? null
                        : string.Join(' ', Element.Attributes.Select(pair => $"{Quoting.Word(pair.Key)}={Quoting.Word(pair.Value)}"))
                ),
                Line("in", Element.Ancestors is null ? null : string.Join(" > ", Element.Ancestors.Select(ancestor => ancestor.ToText()))),
            }.OfType<string>()
        );

    private static string? Line(string label, string? text) => text is null ? null : $"{label}: {text}";
}

/// <summary>An app's text; absent for a password field.</summary>
public sealed record TextReply(string? Text, bool? Secure = null) : Reply
{
    /// <summary>Set if some of it was not read.</summary>
    public bool? Truncated { get; init; }

    /// <summary>What is missing, and how to get it.</summary>
    public string? Note { get; init; }

    public override string ToText() => (Text is null ? Quoting.Withheld : Quoting.Quote(Text)) + (Note is null ? "" : "\nnote: " + Note);
}

/// <summary>An element's value; absent for a password field.</summary>
public sealed record ValueReply(string? Value, bool? Secure = null) : Reply
{
    /// <summary>Why it may be incomplete.</summary>
    public string? Note { get; init; }

    public override string ToText() => (Value is null ? Quoting.Withheld : Quoting.Quote(Value)) + (Note is null ? "" : "\nnote: " + Note);
}

public sealed record NameReply(string Name) : Reply
{
    public override string ToText() => Quoting.Quote(Name);
}

public sealed record BoundsReply(Rect Bounds) : Reply
{
    public override string ToText() => Bounds.ToString();
}

public sealed record AttributeRequest : TargetRequest
{
    [Argument(1, "NAME", "A field such as role or id, a state such as checked, or a toolkit's attribute")]
    public required string Name { get; init; }
}

/// <param name="Attr">The attribute's value.</param>
public sealed record AttributeReply(string Name, string Attr) : Reply
{
    public override string ToText() => Quoting.Quote(Attr);
}

public sealed record TableRequest : TargetRequest
{
    [Option("Only these cells (default: all of a table, or what a sheet shows)", Placeholder = "A1:C9")]
    public string? Range { get; init; }
}

/// <param name="Rows">A cell that could not be read is null.</param>
/// <param name="Headers">The column headings, where the toolkit keeps them apart from the rows.</param>
public sealed record TableReply(IReadOnlyList<IReadOnlyList<string?>> Rows, IReadOnlyList<string>? Headers) : Reply
{
    /// <summary>Set if some of it was not read.</summary>
    public bool? Truncated { get; init; }

    /// <summary>How many more rows it has, where the app tells.</summary>
    public int? MissingRows { get; init; }

    /// <summary>What is missing, and how to get it.</summary>
    public string? Note { get; init; }

    public override string ToText() =>
        string.Join(
            '\n',
            [
                .. Headers is null ? Array.Empty<string>() : ["headers: " + Line(Headers)],
                .. Rows.Count == 0 ? ["no rows"] : Rows.Select(Line),
                .. Note is null ? Array.Empty<string>() : ["note: " + Note],
            ]
        );

    private static string Line(IReadOnlyList<string?> cells) =>
        string.Join(' ', cells.Select(cell => cell is null ? "?" : Quoting.Quote(cell)));
}

public sealed record IsRequest : ScopedRequest
{
    [Argument(0, "STATE", "exists, visible, enabled, editable, or any state such as checked")]
    public required string State { get; init; }

    [Argument(1, "TARGET", "The element or window")]
    public required string Selector { get; init; }

    [Option("Look among hidden elements too")]
    public bool All { get; init; }
}

public sealed record IsReply(bool Result) : Reply
{
    public override string ToText() => Result ? "true" : "false";
}

[JsonConverter(typeof(SnakeCaseEnum<EventKind>))]
public enum EventKind
{
    FocusChanged,
    ValueChanged,
    NameChanged,
    StateChanged,
    TextChanged,
    SelectionChanged,
    StructureChanged,
    WindowOpened,
    WindowClosed,
    WindowActivated,
    WindowDeactivated,
    MenuOpened,
    MenuClosed,
    Alert,

    /// <summary>The reader fell behind.</summary>
    EventsDropped,

    /// <summary>Nothing that happens from now on is missed.</summary>
    Ready,
}

public sealed record WatchRequest : Request
{
    [Option("Only this app's events (default: every app's)", Placeholder = "APP")]
    public string? App { get; init; }

    [Option("Only these kinds, such as focus_changed,window_opened", Placeholder = "LIST")]
    public string[]? Events { get; init; }

    [Option("End after this many", Min = 1)]
    public int? Count { get; init; }

    [Option("End after this long; a failure if --count was not reached", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }

    [Option("Begin with a ready event, once watching has begun")]
    public bool Ready { get; init; }
}

public sealed record WatchEvent(EventKind Event) : Reply
{
    public string? App { get; init; }

    public int? Pid { get; init; }

    public Element? Element { get; init; }

    /// <summary>Which state changed, in the toolkit's word.</summary>
    public string? State { get; init; }

    /// <summary>Whether that state now holds.</summary>
    public bool? On { get; init; }

    /// <summary>How many events were dropped.</summary>
    public int? Dropped { get; init; }

    public override string ToText() => $"{Names.Of(Event)} {Element?.ToText()}";
}

public sealed record WatchReply(int Count) : Reply
{
    public override string ToText() => $"{Count} events";
}

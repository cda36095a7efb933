namespace DeskCtl.Protocol;

public sealed record MenuRequest : ActionRequest
{
    [Argument(0, "PATH", "The items' names, with > between them", Required = false)]
    public string? Path { get; init; }

    [Option("List the items, or those under PATH, instead")]
    public bool List { get; init; }

    internal override bool LeavesAppsAlone() => List;
}

public sealed record MenuEntry(string Path, string RefId, States States)
{
    public string ToText() => Quoting.Quote(Path) + string.Concat(Names.Each(States).Select(state => " " + state));
}

public sealed record MenuReply : ActionReply
{
    /// <summary>The path of the item that was chosen, as the app spells it.</summary>
    public string? Path { get; init; }

    public IReadOnlyList<MenuEntry>? Items { get; init; }

    internal override bool HasMoreToTell => Items is not null || base.HasMoreToTell;

    protected override string Verb =>
        Items is null ? "chose " + Quoting.Quote(Path ?? "") : string.Join('\n', Items.Select(item => item.ToText()));

    public override string ToText() => Element is null ? base.ToText() : (this with { Element = null }).ToText();
}

public sealed record DialogShowRequest : ScopedRequest
{
    [Option("How long to wait for one (default 0)", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }
}

/// <param name="Text">What it says.</param>
/// <param name="Buttons">The names of its buttons.</param>
public sealed record DialogReply(string Title, string Text, IReadOnlyList<string> Buttons, Element Tree) : Reply
{
    public override string ToText()
    {
        var text = new StringBuilder();
        Tree.AppendTree(text, depth: 0);
        return text.ToString().TrimEnd('\n');
    }
}

public sealed record ChooseFileRequest : ActionRequest
{
    [Argument(0, "PATH", "The file or folder")]
    public required string Path { get; init; }
}

/// <param name="Answered">The dialog's title.</param>
/// <param name="Button">The button that was pressed, or the key.</param>
public sealed record DialogAnswerReply(string Answered, string Button) : ActionReply
{
    /// <summary>The dialog that is open now, if the app went on to ask something else.</summary>
    public DialogReply? Dialog { get; init; }

    protected override string Verb => $"answered {Quoting.Quote(Answered)} with {Quoting.Quote(Button)}";

    protected override string? Sequel => Dialog is null ? null : "now open:\n" + Dialog.ToText();
}

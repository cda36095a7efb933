namespace DeskCtl.Protocol;

/// <param name="Id">The name that its app gives it.</param>
/// <param name="Status">active, passive, needs_attention or unresponsive.</param>
public sealed record TrayItem(string Id, string? Title, string? Tooltip, string Status, int Pid)
{
    public string ToText() =>
        Quoting.Word(Id)
        + (Title is null || Title == Id ? "" : " " + Quoting.Quote(Title))
        + $" pid={Pid}"
        + (Status == "active" ? "" : " " + Status)
        + (Tooltip is null ? "" : " = " + Quoting.Quote(Tooltip));
}

public sealed record TrayListReply(IReadOnlyList<TrayItem> Items) : Reply
{
    public override string ToText() => Items.Count == 0 ? "no icons" : string.Join('\n', Items.Select(item => item.ToText()));
}

public abstract record TrayRequest : ActionRequest
{
    [Argument(0, "ITEM", "The icon's id, title or tooltip, a part of one, or pid=N")]
    public required string Item { get; init; }
}

public sealed record TrayClickRequest : TrayRequest
{
    [Option("Click with the middle button")]
    public bool Middle { get; init; }
}

public sealed record TrayMenuRequest : TrayRequest
{
    [Argument(1, "PATH", "The items' names, with > between them (default: list them)", Required = false)]
    public string? Path { get; init; }

    internal override bool LeavesAppsAlone() => Path is null;
}

public sealed record TrayMenuEntry(string Path, States States)
{
    public string ToText() => Quoting.Quote(Path) + string.Concat(Names.Each(States).Select(state => " " + state));
}

public sealed record TrayReply(TrayItem Item) : ActionReply
{
    /// <summary>The menu item that was chosen, as it is afterwards.</summary>
    public TrayMenuEntry? Chosen { get; init; }

    public IReadOnlyList<TrayMenuEntry>? Items { get; init; }

    internal override bool HasMoreToTell => Items is not null || base.HasMoreToTell;

    protected override string Verb =>
        this switch
        {
            { Items: [] } => "no items",
            { Items: { } items } => string.Join('\n', items.Select(item => item.ToText())),
            { Chosen: { } chosen } => "chose " + chosen.ToText(),
            _ => "clicked " + Item.ToText(),
        };
}

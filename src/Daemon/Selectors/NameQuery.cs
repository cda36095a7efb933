namespace DeskCtl.Daemon.Selectors;

/// <summary><c>text=Save</c>: the element that a person would call so.</summary>
internal sealed record NameQuery(string Name) : IQuery
{
    public Details Needs => Details.None;

    public IReadOnlyList<string> Names => [Name];

    public Role? Role => null;

    public bool CountsPositions => false;

    public string Anchor => Spoken(Name);

    /// <summary>A name without what people leave out when they say it.</summary>
    public static string Spoken(string name)
    {
        string plain = string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        string bare = (
            plain.EndsWith("...", StringComparison.Ordinal) ? plain[..^3]
            : plain is [.., '…' or ':' or '：'] ? plain[..^1]
            : plain
        ).TrimEnd();
        return bare.Length > 0 ? bare : plain;
    }

    public static bool Same(string a, string b) => Spoken(a).Equals(Spoken(b), StringComparison.OrdinalIgnoreCase);

    /// <summary>Those of that name. If several differ only in case or dots, the one that is spelt exactly so.</summary>
    public static List<T> Pick<T>(IEnumerable<T> items, Func<T, string> nameOf, string name)
    {
        List<T> all = [.. items];
        var alike = all.FindAll(item => Same(nameOf(item), name));
        if (alike.Count == 0)
        {
            return all.FindAll(item => IsTypedAs(nameOf(item), name, isCommand: false));
        }

        return alike.FindAll(item => nameOf(item) == name) is [_, ..] exact ? exact : alike;
    }

    public IReadOnlyList<int> Match(FlatTree tree)
    {
        string spoken = Spoken(Name);
        var named = tree.Where(node =>
                node.Name.Length >= spoken.Length
                && node.Role != Protocol.Role.Application
                && Spoken(node.Name).Equals(spoken, StringComparison.OrdinalIgnoreCase)
            )
            .ToHashSet();
        if (named.Count == 0)
        {
            named = [.. tree.Where(node => node.Role != Protocol.Role.Application && IsTypedAs(node.Name, Name, node.Role.IsPressable))];
        }

        var controls = named
            .Where(index => tree[index].Role.IsControl || (tree[index].Role.HoldsItems && tree[index].Children.Count > 0))
            .ToHashSet();

        // Of two of one name, one inside the other, the inner control is what is meant; failing that, the outer element.
        var aroundControl = controls.SelectMany(tree.Above).ToHashSet();
        return
        [
            .. named
                .Where(index =>
                    !aroundControl.Contains(index)
                    && (
                        controls.Contains(index)
                        || (!tree.Above(index).Any(named.Contains) && !(tree[index].Has(Traits.Label) && named.Count > 1))
                    )
                )
                .Order(),
        ];
    }

    public IEnumerable<int> MatchByRoles(FlatTree tree) => Enumerable.Range(0, tree.Count);

    public bool IsFoundAsWritten(FlatTree tree) => Match(tree) is [var first, ..] && Same(tree[first].Name, Name);

    private static bool IsTypedAs(string name, string typed, bool isCommand) =>
        name.Length > 0
        && Typography.Plain(typed) is var plain
        && (Same(Typography.Plain(name), plain) || Same(Typography.WithoutMnemonic(name, isCommand), plain));
}

namespace DeskCtl.Protocol;

/// <summary>
/// What takes one tree to another. The lists are flat and in reading order. An element that was added or moved says where it
/// now is, by <see cref="Element.Parent"/> and <see cref="Element.Index"/>.
/// </summary>
public sealed record Changes(IReadOnlyList<Element> Added, IReadOnlyList<Element> Removed, IReadOnlyList<Element> Changed)
{
    [JsonIgnore]
    public bool IsEmpty => Added.Count + Removed.Count + Changed.Count == 0;

    public string ToText()
    {
        var text = new StringBuilder();
        var gone = Removed.Select(element => element.Identity).ToHashSet();
        foreach (var element in Removed.Where(element => element.Parent is null || !gone.Contains(element.Parent)))
        {
            text.Append("- ")
                .Append((element with { States = default, Value = null, ChildrenCount = null, OutOfView = null }).ToText())
                .Append('\n');
        }

        Dictionary<string, int> depths = [];
        foreach (var element in Added)
        {
            int depth = depths[element.Identity] =
                element.Parent is not null && depths.TryGetValue(element.Parent, out int above) ? above + 1 : 0;
            text.Append("+ ").Append(' ', depth * 2).Append(element.ToText()).Append('\n');
        }

        foreach (var element in Changed)
        {
            text.Append("~ ").Append(element.ToText()).Append(Was(element)).Append('\n');
        }

        return text.Length == 0 ? "no changes" : text.ToString().TrimEnd('\n');
    }

    /// <summary>The lines of a reply that tell what its <c>--diff</c> found.</summary>
    internal static IEnumerable<string> Lines(Changes? changes, Changes? earlier, bool? settled)
    {
        if (changes is not null)
        {
            yield return changes.ToText();
        }

        if (earlier is not null)
        {
            yield return "before this call, since the last diff:\n" + earlier.ToText();
        }

        if (settled == false)
        {
            yield return "note: the app had not settled, so more may change";
        }
    }

    private static string Was(Element now)
    {
        var was = now.Was ?? now;
        string[] differences =
        [
            .. now.Index is null ? Array.Empty<string>() : ["elsewhere"],
            .. was.Name == now.Name ? Array.Empty<string>() : [Quoting.Quote(was.Name ?? "")],
            .. Names.Each(was.States & ~now.States),
            .. Names.Each(now.States & ~was.States).Select(state => "not " + state),
            .. was.Value == now.Value ? Array.Empty<string>() : ["= " + Quoting.Quote(Quoting.Cut(was.Value ?? "", 60))],
        ];
        return differences.Length == 0 ? "" : $" (was {string.Join(", ", differences)})";
    }
}

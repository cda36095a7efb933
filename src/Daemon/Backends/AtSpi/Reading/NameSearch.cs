namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>The few branches where a name can be. Chromium gives all the names of a window or page in one call.</summary>
internal sealed class NameSearch(string anchor)
{
    private const int MostAskedAhead = 256,
        FewestToFilter = 20;

    private readonly ConcurrentDictionary<RemoteObject, List<string>> ways = new();

    /// <summary>The children that lead to the anchor; null if all are to be read.</summary>
    public async ValueTask<RemoteObject[]?> LeadingAsync(TreePosition place)
    {
        // A sheet's cells are named by their addresses.
        if (place is { InSheet: true, AtRole: AtRole.Table })
        {
            return CellNames.Parse(anchor) is { } at && await Sheets.CellAsync(place.Remote, at) is { } cell ? [cell] : [];
        }

        if (
            place is { Toolkit.ListsAllNames: true } and ({ IsTopLevel: true } or { AtRole: AtRole.DocumentWeb, Parent.InDocument: false })
            && !ways.ContainsKey(place.Remote)
            && await WaysInAsync(place.Remote) is { } found
        )
        {
            foreach (var (path, children) in found)
            {
                var step = place.Remote.Batch[place.Remote.App, path];
                ways[step] = children;

                // All at once, where the walk would wait at each level.
                if (found.Count <= MostAskedAhead)
                {
                    _ = (step.States, step.Role, step.Name);
                }
            }
        }

        return
            ways.TryGetValue(place.Remote, out var leading)
            && !place
                .Ancestors()
                .Prepend(place)
                .Any(each => each.Role.IsControl || each.Role is Role.TableRow or Role.Heading or Role.Tooltip)
            ? [.. leading.Select(path => place.Remote.Batch[place.Remote.App, path])]
            : null;
    }

    /// <summary>A list's first row, those in view, and those that may have the anchor; null if all are to be read.</summary>
    public async ValueTask<RemoteObject[]?> FilteredRowsAsync(TreePosition place)
    {
        var list = place.Remote;
        if (
            !place.Toolkit.HasSearchableRows(place)
            || await list.Children is not { Length: >= FewestToFilter } rows
            || await list.MatchingAsync(Queries.Children(AtStates.Showing, have: true)) is not { } shown
        )
        {
            return null;
        }

        // What has neither a name nor children may be called by a placeholder.
        async Task<bool> IsWantedAsync(RemoteObject row) =>
            row == rows[0]
            || shown.Contains(row)
            || await NameOutline.ReadAsync(row) is not { } all
            || all.Sum(each => each.Children) != all.Count - 1
            || all.Exists(each => MayBe(each.Called) || each is { Name: "", Children: 0 });

        bool[] wanted = await Task.WhenAll(rows.Select(IsWantedAsync));
        return [.. rows.Where((_, index) => wanted[index])];
    }

    /// <summary>A control with no name of its own is called by its words, which may be in several pieces, or by its description.</summary>
    private bool MayBe(string other) =>
        other.Trim() is { Length: > 0 } text
        && (
            text.Contains(anchor, StringComparison.OrdinalIgnoreCase)
            || anchor.StartsWith(text, StringComparison.OrdinalIgnoreCase)
            || text.Any(c => c != ' ' && char.IsWhiteSpace(c))
            || text.Contains("  ", StringComparison.Ordinal)
        );

    /// <summary>For each object on the way to a candidate, the children that lead there; null if the app cannot tell.</summary>
    private async Task<Dictionary<string, List<string>>?> WaysInAsync(RemoteObject top)
    {
        if (await NameOutline.ReadAsync(top) is not [var root, ..] all)
        {
            return null;
        }

        Dictionary<string, List<string>> ways = new() { [root.Path] = [] };
        List<(string Path, int Left)> above = [(root.Path, root.Children)];
        foreach (var item in all.Skip(1))
        {
            while (above is [.., { Left: 0 }])
            {
                above.RemoveAt(above.Count - 1);
            }

            if (above.Count == 0)
            {
                return null;
            }

            above[^1] = above[^1] with { Left = above[^1].Left - 1 };
            above.Add((item.Path, item.Children));
            for (int depth = MayBe(item.Called) ? 1 : above.Count; depth < above.Count; depth++)
            {
                if (ways.TryAdd(above[depth].Path, []))
                {
                    ways[above[depth - 1].Path].Add(above[depth].Path);
                }
            }
        }

        // The answer leaves out what is inside some lists, and then its order tells nothing.
        return above.TrueForAll(each => each.Left == 0) ? ways : null;
    }
}

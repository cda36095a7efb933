namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Puts children in the order in which a person reads them.</summary>
internal static class ReadingOrder
{
    private const int MostSorted = 200;

    public static bool IsNeededIn(TreePosition place, int children) =>
        children is > 1 and <= MostSorted && place.Toolkit.NeedsSorting(place, children);

    /// <summary>What is hidden has no place, and comes last.</summary>
    public static async Task<RemoteObject[]> OfAsync(RemoteObject[] children)
    {
        var places = await Task.WhenAll(
            children.Select(async child => child.Toolkit.IsWindowShown(await child.States) ? await child.Extents : null)
        );
        var placed = children.Zip(places).Where(each => each.Second is { IsEmpty: false }).Select(each => (each.First, each.Second!.Value));
        return [.. Sort([.. placed], byRows: true).Union(children)];
    }

    /// <summary>Cuts the layout into rows wherever a line passes between all its parts, each row into columns, and so on.</summary>
    public static IEnumerable<T> Sort<T>(List<(T Item, Rect Place)> parts, bool byRows, bool uncut = false)
    {
        List<List<(T Item, Rect Place)>> bands = [];
        long end = long.MinValue;
        foreach (var part in parts.OrderBy(part => byRows ? part.Place.Y : part.Place.X))
        {
            var (start, size) = byRows ? (part.Place.Y, part.Place.Height) : (part.Place.X, part.Place.Width);
            if (start >= end)
            {
                bands.Add([]);
            }

            bands[^1].Add(part);
            end = Math.Max(end, (long)start + size);
        }

        return parts.Count == 1 || (uncut && bands.Count == 1)
            ? parts.Select(part => part.Item)
            : bands.SelectMany(band => Sort(band, !byRows, uncut: bands.Count == 1));
    }
}

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>The rows of a GTK 4 list view that are out of view, which have no objects.</summary>
internal static class Gtk4Rows
{
    /// <summary>Exact where all rows are as high as those in view, except for the last row of a grid.</summary>
    public static async Task<int> EstimateUnlistedAsync(RemoteObject list, RemoteObject[] listed, RemoteObject pane, bool rangeHasPage)
    {
        if (listed.Length < 2 || await ScrollRangeAsync(pane) is not (> 0 and var range))
        {
            return 0;
        }

        var cells = (await Task.WhenAll(listed.Select(child => child.Extents))).OfType<Rect>().ToList();
        var rows = cells.GroupBy(cell => cell.Y).OrderBy(row => row.Key).ToList();
        if (rows.Count < 2 || await list.Extents is not { } view)
        {
            return 0;
        }

        double pitch = (double)(rows[^1].Key - rows[0].Key) / (rows.Count - 1);
        double all = Math.Round((rangeHasPage ? range : range + view.Height) / pitch) * rows.Max(row => row.Count());
        return (int)Math.Clamp(all - listed.Length, 0, int.MaxValue / 2);
    }

    private static async Task<double?> ScrollRangeAsync(RemoteObject pane)
    {
        foreach (var child in await pane.Children)
        {
            if (await child.Role == AtRole.ScrollBar && (await child.States).Any(AtStates.Vertical))
            {
                return await child.Children is [var slider, ..] ? await slider.NumberAsync("MaximumValue") : null;
            }
        }

        return null;
    }
}

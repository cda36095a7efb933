namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>The cells of a GTK 3 table, which are in no bulk answer. All say that they are showing, and only their extents tell.</summary>
internal static class Gtk3Cells
{
    public static async Task<ChildList> ChildrenAsync(RemoteObject table, ReadExtent extent)
    {
        // The listing comes first and keeps the cells alive: the bridge's search would use freed ones in GTK 2.
        // The children that are no cells are column headers.
        var children = await table.Children;
        var cells = await table.MatchingAsync(Queries.Children(AtRole.TableCell)) is { } matched
            ? Array.FindAll(children, matched.Contains)
            : [];
        Array.ForEach(cells, cell => cell.Presume(AtInterfaces.Component, AtRole.TableCell));

        // If two opposite corners are in view, so is all between.
        if (cells is [var first, .., var last] && await Task.WhenAll(IsAwayAsync(first), IsAwayAsync(last)) is [false, false])
        {
            foreach (var child in children)
            {
                child.IsKnownInView = true;
                _ = (child.States, child.Role);
                child.AskTogether();
            }
        }
        else if (extent == ReadExtent.InView)
        {
            bool[] away = await Task.WhenAll(cells.Select(IsAwayAsync));
            return new([.. children.Except(cells.Where((_, index) => away[index]))], away.Count(each => each));
        }

        return new(children);
    }

    public static async Task<bool> IsAwayAsync(RemoteObject cell) => !cell.IsKnownInView && (await cell.Extents)?.X == int.MinValue;
}

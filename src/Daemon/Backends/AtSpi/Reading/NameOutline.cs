namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// The names of all that is in an object, parents first. One call gives them, in a time that grows as the square of a family's size.
/// So a family that is known to be wide is listed in another way, and each of its members is asked apart.
/// </summary>
internal static class NameOutline
{
    /// <returns>Null if the app cannot tell.</returns>
    public static async Task<List<OutlineItem>?> ReadAsync(RemoteObject top)
    {
        HashSet<RemoteObject> split = [];
        foreach (string path in top.App.WideFamilies.Keys)
        {
            var parent = top.Batch[top.App, path];
            if (await parent.ChildCount < ChildLists.Wide)
            {
                top.App.WideFamilies.TryRemove(path, out _);
                continue;
            }

            var above = parent;
            while (above is not null && split.Add(above))
            {
                above = await above.Parent;
            }
        }

        return await ReadAsync(top, split);
    }

    /// <param name="split">The parents of wide families, and their ancestors.</param>
    private static async Task<List<OutlineItem>?> ReadAsync(RemoteObject top, HashSet<RemoteObject> split)
    {
        if (!split.Contains(top))
        {
            var all = await top.CallLengthyAsync(Methods.GetTree, Replies.Outline, Queries.Properties("Name", "Description", "ChildCount"));
            foreach (var wide in all?.Where(each => each.Children >= ChildLists.Wide) ?? [])
            {
                top.App.WideFamilies[wide.Path] = true;
            }

            return all;
        }

        var parts = await Task.WhenAll((await top.Children).Select(child => ReadAsync(child, split)));
        if (parts.Length != await top.ChildCount || parts.Contains(null))
        {
            return null;
        }

        return [new(top.Key.Path, await top.Name, await top.Description, parts.Length), .. parts.SelectMany(part => part!)];
    }
}

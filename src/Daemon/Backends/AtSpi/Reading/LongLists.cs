namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// The rows of one app's long lists, where listing them costs more than asking each whether it is in view. A read of what is in view
/// takes the last list again if there are as many rows, each still has that parent, and those in view and next to them are still in their places.
/// </summary>
internal sealed class LongLists
{
    private const int FewestRows = 1000,
        MostLists = 16,
        MostInView = 300;

    private readonly ConcurrentDictionary<string, string[]> lists = new();

    public void Note(RemoteObject parent, RemoteObject[] rows)
    {
        if (parent.Toolkit.ListsChildrenSlowly && rows.Length >= FewestRows && Array.TrueForAll(rows, row => row.App == parent.App))
        {
            if (lists.Count > MostLists)
            {
                lists.Clear();
            }

            lists[parent.Key.Path] = Array.ConvertAll(rows, row => row.Key.Path);
        }
    }

    /// <summary>Whether the app still has such a list. Those that have gone or shrunk are forgotten.</summary>
    public async Task<bool> AnyAsync(RemoteObject any)
    {
        foreach (string path in lists.Keys)
        {
            if (await any.Batch[any.App, path].ChildCount < FewestRows)
            {
                lists.TryRemove(path, out _);
            }
        }

        return !lists.IsEmpty;
    }

    /// <summary>All its rows, of which only those in view are sure to be in order; null if they must be listed anew.</summary>
    public async ValueTask<RemoteObject[]?> RowsAsync(RemoteObject parent)
    {
        if (!lists.TryGetValue(parent.Key.Path, out string[]? paths) || await parent.ChildCount != paths.Length)
        {
            return null;
        }

        var rows = Array.ConvertAll(paths, path => parent.Batch[parent.App, path]);
        var parents = Task.WhenAll(rows.Select(row => row.Parent));
        var states = await Task.WhenAll(rows.Select(row => row.States));
        bool Shows(int index) => index >= 0 && index < rows.Length && states[index].Any(AtStates.Showing);
        async Task<bool> IsInPlaceAsync(int index) => await parent.AskForAsync(Methods.GetChildAtIndex, index) == rows[index];

        var near = Enumerable.Range(0, rows.Length).Where(index => Shows(index - 1) || Shows(index) || Shows(index + 1)).ToList();
        bool hasLeft = Array.Exists(await parents, each => each != parent) || Array.Exists(states, state => state.Any(AtStates.Defunct));
        if (hasLeft || near.Count is 0 or > MostInView)
        {
            return null;
        }

        return (await Task.WhenAll(near.Select(IsInPlaceAsync))).Contains(false) ? null : rows;
    }
}

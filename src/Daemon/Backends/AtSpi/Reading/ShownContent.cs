namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// Finds the elements of a page that say that they are out of view while something inside them shows: one with
/// <c>display: contents</c>, one whose content overflows it, and one that holds a fixed dialog.
/// </summary>
internal static class ShownContent
{
    /// <summary>Asking costs calls. The wrappers that overflow have few siblings, and dialogs are put at the end of their parent.</summary>
    private const int MostAsked = 8;

    /// <summary>Marks them among the objects of a bulk read, which asks the app nothing more.</summary>
    public static void Mark(CallBatch batch, AppConnection app, List<CacheItem> items)
    {
        Dictionary<string, CacheItem> wrappers = [];
        foreach (var item in items.Where(item => MayWrap(item.Role, item.States)))
        {
            wrappers[item.Path] = item;
        }

        foreach (var shown in items.Where(item => item.States.Any(AtStates.Showing)))
        {
            var parent = shown.Parent;
            while (parent is not null && wrappers.Remove(parent.Path, out var wrapper))
            {
                batch[app, wrapper.Path].HoldsShown = true;
                parent = wrapper.Parent;
            }
        }
    }

    /// <param name="fromEnd">How many siblings come after it.</param>
    public static async ValueTask<bool> IsInAsync(RemoteObject remote, TreePosition parent, int fromEnd) =>
        remote.HoldsShown
        || (
            ((fromEnd < MostAsked && !parent.Role.HoldsItems) || await parent.Toolkit.MayBeBoxlessAsync(remote, parent))
            && await AskAsync(remote, depth: 0)
        );

    private static async Task<bool> AskAsync(RemoteObject remote, int depth)
    {
        if (
            depth == Limits.TreeDepth
            || !MayWrap(await remote.Role, await remote.States)
            || await remote.ChildCount is 0 or > Grids.MostToSift
        )
        {
            return false;
        }

        // The toolkits with a socket of their own are atk-bridge's, which can search.
        var children = await remote.Children;
        if (
            children.Length > MostAsked
            && remote.Toolkit.HasDirectSocket
            && await remote.MatchingAsync(Queries.Children(AtStates.Showing, have: true)) is { } showing
        )
        {
            return showing.Count > 0;
        }

        var states = await Task.WhenAll(children.Select(child => child.States));
        return states.Any(state => state.Any(AtStates.Showing))
            || (await Task.WhenAll(children.TakeLast(MostAsked).Select(child => AskAsync(child, depth + 1)))).Contains(true);
    }

    /// <summary>The options of a closed select claim to be showing.</summary>
    private static bool MayWrap(AtRole role, AtStates states) =>
        states.Any(AtStates.Visible)
        && !states.Any(AtStates.Showing)
        && role is not (AtRole.ComboBox or AtRole.Menu or AtRole.Static or AtRole.Paragraph or AtRole.Heading or AtRole.Link);
}

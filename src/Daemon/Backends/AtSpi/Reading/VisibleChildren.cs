namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Sorts a large family into those that show and those that do not, without a call for each.</summary>
internal static class VisibleChildren
{
    private const int FewestChildren = 6;

    /// <summary>Chromium's time to go through a family grows as its square, and past this it answers each child sooner.</summary>
    private const int MostChildren = 1000;

    /// <summary>The children that are not showing, with the one other state that decides their reach; null if each must be asked.</summary>
    /// <param name="children">All that it has.</param>
    public static async ValueTask<Dictionary<RemoteObject, AtStates>?> UnshownAsync(
        TreePosition place,
        RemoteObject[] children,
        ReadExtent extent
    )
    {
        if (children.Length is < FewestChildren or > MostChildren || children[^1].KnowsStates || !Helps(place, extent))
        {
            return null;
        }

        var showing = place.Remote.MatchingAsync(Queries.Children(AtStates.Showing, have: true));
        var hidden = place.InScroller ? await place.Remote.MatchingAsync(Queries.Children(AtStates.Visible, have: false)) : [];
        return await showing is { } shown && hidden is not null
            ? children.Except(shown).ToDictionary(child => child, child => hidden.Contains(child) ? AtStates.None : AtStates.Visible)
            : null;
    }

    private static bool Helps(TreePosition place, ReadExtent extent) =>
        (extent == ReadExtent.InView || (extent == ReadExtent.Visible && !place.InScroller))
        && place is { StandIn: null, InDoubt: false, Role: not Role.ComboBox }
        && place.Toolkit.SearchesChildren(place);
}

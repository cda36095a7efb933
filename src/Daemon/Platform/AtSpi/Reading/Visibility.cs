namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>Whether a person can see an object. Each toolkit's profile has its own rule, built from these.</summary>
internal static class Visibility
{
    /// <summary>The least reach that takes the object in.</summary>
    public static async ValueTask<Reach> OfAsync(Remote remote, AtStates states, Place parent)
    {
        var toolkit = parent.ToolkitOf(remote);
        if (parent.Parent is null)
        {
            return toolkit.IsWindowShown(states) ? Reach.InView : Reach.All;
        }

        if (parent.Reach == Reach.All)
        {
            return Reach.All;
        }

        var own =
            parent.InDoubt && !toolkit.KeepsHiddenInPlace
                ? await ByPlaceAsync(remote, states, parent)
                : await toolkit.ReachAsync(remote, states, parent);

        // In a page, what is fixed or overflows can be in view while its parent is not.
        return own == Reach.InView && toolkit.IsBrowser ? own : (Reach)Math.Max((int)own, (int)parent.Reach);
    }

    public static Reach ByStates(AtStates states, Place parent)
    {
        if (IsPutAway(states, parent))
        {
            return Reach.All;
        }

        if (states.Any(AtStates.Showing))
        {
            return Reach.InView;
        }

        return parent.InScroller && (states.Any(AtStates.Visible) || parent.Role.HoldsItems) ? Reach.Visible : Reach.All;
    }

    /// <summary>Whether it is in a closed menu or on another tab.</summary>
    public static bool IsPutAway(AtStates states, Place parent)
    {
        bool showing = states.Any(AtStates.Showing);
        return parent.Role switch
        {
            Role.Menu or Role.MenuItem => !showing || !parent.AtStates.Any(AtStates.Showing),
            Role.ComboBox => !showing,
            Role.Tab => !showing && !parent.InDocument && !parent.AtStates.Any(AtStates.Selected),
            _ => false,
        };
    }

    public static Reach ByExtents(Rect? extents, Place parent) =>
        extents switch
        {
            { IsEmpty: true } => Reach.All,
            { } own when parent.Clip is { } clip && own.Intersect(clip).IsEmpty => Reach.Visible,
            _ => Reach.InView,
        };

    /// <summary>The same place, hiding whatever lies outside its extents.</summary>
    public static async ValueTask<Place> ClipAsync(Place place) =>
        await place.Remote.Extents is { } own ? place with { Clip = place.Clip?.Intersect(own) ?? own } : place;

    /// <summary>The second rule, for a window in which its toolkit's rule saw nothing: what is not hidden outright shows, if it has a place there.</summary>
    private static async ValueTask<Reach> ByPlaceAsync(Remote remote, AtStates states, Place parent) =>
        states.Any(AtStates.Visible | AtStates.Showing)
        && parent.Frame is { Window: { } window } frame
        && frame.Projection.Apply(await remote.Extents) is { } bounds
        && !bounds.Intersect(window.Bounds).IsEmpty
            ? Reach.InView
            : Reach.All;
}

using DeskCtl.Daemon.Platform.DBus;

namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>Whether a person can see an object. Each toolkit says so in its own way, and most only in part.</summary>
internal static class Sight
{
    /// <summary>The least reach that takes the object in.</summary>
    public static async ValueTask<Reach> OfAsync(Remote remote, AtStates states, Place parent)
    {
        // GTK 4 does not say of its dialogs that they are showing.
        var own =
            parent.Parent is null
                ? (states.Any(remote.Toolkit == Toolkit.Gtk4 ? AtStates.Visible : AtStates.Showing) ? Reach.InView : Reach.All)
            : parent.Reach == Reach.All ? Reach.All
            : remote.Toolkit switch
            {
                Toolkit.Gtk4 => await InGtk4Async(remote, states, parent),
                Toolkit.Qt => await InQtAsync(remote, states, parent),
                _ when parent.IsGtk3Table && states.Any(AtStates.Showing) && await Gtk3Cells.IsAwayAsync(remote) => Reach.Visible,
                _ => await Office.IsUnusedAsync(remote, parent) ? Reach.All : await InPaneAsync(remote, parent, ByStates(states, parent)),
            };

        // In a page, what is fixed or overflows can be in view while its parent is not.
        return own == Reach.InView && remote.Toolkit.IsBrowser ? own : (Reach)Math.Max((int)own, (int)parent.Reach);
    }

    /// <summary>A pane's own parts are never scrolled away, though GTK 3 says so of idle bars and of a viewport that has moved.</summary>
    private static async ValueTask<Reach> InPaneAsync(Remote remote, Place parent, Reach said) =>
        said != Reach.Visible || parent.AtRole != AtRole.ScrollPane
            ? said
            : await remote.Role switch
            {
                AtRole.ScrollBar => Reach.All,
                AtRole.Viewport => Reach.InView,
                _ => said,
            };

    private static Reach ByStates(AtStates states, Place parent)
    {
        bool closedMenu = parent.Role switch
        {
            Role.Menu or Role.MenuItem => !parent.AtStates.Any(AtStates.Showing) || !states.Any(AtStates.Showing),
            Role.ComboBox => parent.Toolkit.IsBrowser
                ? !parent.AtStates.Any(AtStates.Expanded) && !states.Any(AtStates.Editable)
                : !states.Any(AtStates.Showing),
            _ => false,
        };
        bool otherTab =
            parent.AtRole == AtRole.PageTab
            && !parent.InDocument
            && !parent.AtStates.Any(AtStates.Selected)
            && !states.Any(AtStates.Showing);
        bool folded =
            parent.Toolkit.HasGtk3Widgets
            && parent.AtRole == AtRole.ToggleButton
            && !states.Any(AtStates.Showing)
            && !parent.AtStates.Any(AtStates.Expanded);
        return closedMenu || otherTab || folded ? Reach.All
            : states.Any(AtStates.Showing) ? Reach.InView
            : parent.InScroller && (states.Any(AtStates.Visible) || (parent.Role.HoldsItems && !parent.Toolkit.IsBrowser)) ? Reach.Visible
            : Reach.All;
    }

    /// <summary>Only its windows say that they are showing. A widget that is put away keeps its old place, but contains no point.</summary>
    private static async ValueTask<Reach> InGtk4Async(Remote remote, AtStates states, Place parent)
    {
        if (!states.Any(AtStates.Visible) || parent.IsUnplaced)
        {
            return states.Any(AtStates.Visible) ? Reach.Visible : Reach.All;
        }

        if (await GoesWithParentAsync(remote, parent))
        {
            return Reach.InView;
        }

        var extents = await remote.Extents;
        bool putAway =
            extents is { } own
            && (
                own.IsEmpty
                || !await remote.CallAsync(
                    Methods.Contains,
                    Bus.Flag,
                    true,
                    Bus.Numbers(own.Centre.X, own.Centre.Y, remote.Toolkit.Coordinates)
                )
            );
        return !putAway ? ByExtents(extents, parent)
            : parent.IsVirtual ? Reach.Visible
            : Reach.All;
    }

    /// <summary>Asking is most of a GTK 4 read's cost. A button shows all its parts, and of a mere box it is enough to ask what is in it.</summary>
    private static async ValueTask<bool> GoesWithParentAsync(Remote remote, Place parent) =>
        await remote.Role switch
        {
            AtRole.Image or AtRole.Panel or AtRole.Label when parent.Role.IsPressable && parent.Role != Role.MenuItem => true,
            AtRole.Panel or AtRole.Separator => parent is { Clip: null, AtRole: AtRole.Panel, Remote.HasPlainFamily: true }
                && await remote.Name == "",

            // These are never shown, wherever they are.
            AtRole.Filler => await remote.Name is "GtkBuiltinIcon" or "GtkCellView",
            _ => false,
        };

    private static async ValueTask<Reach> InQtAsync(Remote remote, AtStates states, Place parent)
    {
        if (!states.Any(AtStates.Showing))
        {
            return parent.Role.HoldsItems && await remote.Extents is { IsEmpty: false } ? Reach.Visible : Reach.All;
        }

        if (parent.Role == Role.ComboBox && await remote.Role == AtRole.List && !await Popups.ShowAsync(remote, parent.Frame))
        {
            return Reach.All;
        }

        // A popup lies outside its parent.
        return parent.Role is Role.MenuItem or Role.ComboBox or Role.Button ? Reach.InView : ByExtents(await remote.Extents, parent);
    }

    private static Reach ByExtents(Rect? extents, Place parent) =>
        extents is not { } rect ? Reach.InView
        : rect.IsEmpty ? Reach.All
        : parent.Clip is { } clip && rect.Intersect(clip).IsEmpty ? Reach.Visible
        : Reach.InView;
}

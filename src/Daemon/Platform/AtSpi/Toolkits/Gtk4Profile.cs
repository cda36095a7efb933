namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>
/// GTK 4.14 to 4.22, with libadwaita. Everything claims to be showing, and <c>Component.Contains</c> is wrong,
/// but a widget that is not mapped is not among its parent's children.
/// </summary>
internal sealed record Gtk4Profile : Gtk4BaseProfile
{
    /// <summary>libadwaita keeps a window's dialogs beside its content, no deeper than this.</summary>
    private const int DeepestDialog = 4;

    public Gtk4Origins Origins { get; init; } = Gtk4Origins.WithoutPadding;

    public override bool IsListed(CacheItem item) => item.Index >= 0;

    /// <summary>A list view has children only for the rows in view, and its scroll bar tells about how many more there are.</summary>
    public override async ValueTask<ChildList?> ChildrenAsync(Place place, Reading reading)
    {
        if (!IsListView(place))
        {
            return null;
        }

        var children = await place.Remote.Children;
        return new(children, OutOfView: reading.Reach == Reach.InView ? await Gtk4Rows.EstimateUnlistedAsync(place, children) : 0);
    }

    public override bool NeedsSorting(Place place) => place.IsTopLevel || (place.AtRole == AtRole.Grouping && !place.InScroller);

    public override async ValueTask<Reach> ReachAsync(Remote remote, AtStates states, Place parent)
    {
        if (!await parent.Remote.ListsAsync(remote))
        {
            return Reach.All;
        }

        // A stack's other pages stay, with nothing in them and with garbage for extents.
        if (await remote.Role == AtRole.Panel && !states.Any(AtStates.Focusable) && await remote.ChildCount == 0)
        {
            return Reach.All;
        }

        bool opensOutside = parent.Frame?.Popups.Count > 0 && await IsPopoverAsync(remote);
        return parent.Clip is null || opensOutside ? Reach.InView : Visibility.ByExtents(await remote.Extents, parent);
    }

    public override async ValueTask<Role> RoleAsync(Remote remote, Role usual, Place parent) =>
        await remote.Role switch
        {
            // A check button holds its mark, and a switch holds nothing.
            AtRole.CheckBox when await IsSwitchAsync(remote, depth: 4) => Role.Switch,
            AtRole.Alert when await CoversParentAsync(remote, parent) => Role.Dialog,

            // A drop-down's popover, around the true list.
            AtRole.ListBox when parent.Role == Role.ComboBox => Role.Group,
            _ => usual,
        };

    public override async ValueTask<Place> EnterAsync(Place place)
    {
        // All that is inside a widget in full view is in view, and need not be asked.
        if (place is { Clip: { } clip, Reach: Reach.InView, Parent.AtRole: not AtRole.ScrollPane } && await place.Remote.Extents is { } own && own.Intersect(clip) == own)
        {
            place = place with { Clip = null };
        }

        if (place is { Depth: > 1 and <= DeepestDialog, BehindDialog: false } && await IsUnderDialogAsync(place))
        {
            place = place with { BehindDialog = true };
        }

        if (place is { Role: Role.Dialog, IsTopLevel: false } && await CoversParentAsync(place.Remote, place.Parent!))
        {
            place = place with { AtStates = place.AtStates | AtStates.Modal };
        }

        return await base.EnterAsync(place);
    }

    public override bool IsLeaf(Place place) => IsDropDownButton(place);

    /// <summary>The name of a stack's page is its title, with the mnemonic's mark, and is not shown there.</summary>
    public override ValueTask<string> NameAsync(Place place, string given) =>
        IsDropDownButton(place)
        || (place is { AtRole: AtRole.Panel, Parent.AtRole: AtRole.Grouping or AtRole.Filler } && !place.AtStates.Any(AtStates.Focusable))
            ? new("")
            : base.NameAsync(place, given);

    /// <summary>A menu item's label has neither role nor name, but has its text.</summary>
    public override async Task<string> LabelTextAsync(Remote label) =>
        await label.Role is AtRole.Invalid or AtRole.Filler
            ? await Hypertext.ReadAsync(label, Limits.SnapshotValueLength) ?? ""
            : await base.LabelTextAsync(label);

    public override async Task<Rect?> ExtentsAsync(Place place)
    {
        var extents = await Gtk4Padding.CorrectAsync(place, Origins);
        return place is { Reach: Reach.InView, Parent.Parent.AtRole: AtRole.ScrollPane, Parent.Role: Role.Group }
            ? await Viewports.WithinParentAsync(place, extents)
            : extents;
    }

    public override Traits TraitsOf(Place place, Traits usual) =>
        base.TraitsOf(place, IsListView(place) ? usual | Traits.ListsOnlyRowsInView : usual);

    protected override async Task<bool> IsPopoverAsync(Remote remote) =>
        await remote.Role switch
        {
            AtRole.Menu => true,
            AtRole.Panel or AtRole.Filler or AtRole.Grouping or AtRole.ListBox or AtRole.Dialog => await remote.Layer == Remote.PopupLayer,
            _ => false,
        };

    protected override async Task<bool> IsDropDownListAsync(Remote remote) => await remote.Role == AtRole.ListBox;

    protected override Task<Point> MarginOfPopoverAsync(Place popover, Rect own, Point spare) =>
        Origins == Gtk4Origins.ContentBox
            ? base.MarginOfPopoverAsync(popover, own, spare)
            : Task.FromResult(new Point(spare.X / 2, spare.Y / 2));

    /// <summary>It repeats its drop-down's name and choice.</summary>
    private static bool IsDropDownButton(Place place) => place is { Role: Role.ToggleButton, Parent.Role: Role.ComboBox };

    /// <summary>It scrolls by itself, where a list box is inside a viewport.</summary>
    private static bool IsListView(Place place) => place.Role.HoldsItems && place.Parent?.AtRole == AtRole.ScrollPane;

    /// <summary>libadwaita's switch row is a check box too, with the switch inside it.</summary>
    private static async Task<bool> IsSwitchAsync(Remote remote, int depth)
    {
        var children = await remote.Children;
        if (children.Length == 0)
        {
            return await remote.Role == AtRole.CheckBox && (await remote.Actions).Contains("toggle");
        }

        return depth > 0 && (await Task.WhenAll(children.Select(child => IsSwitchAsync(child, depth - 1)))).Contains(true);
    }

    private static async Task<bool> CoversParentAsync(Remote remote, Place parent) =>
        parent.Depth < DeepestDialog
        && await remote.Extents is { IsEmpty: false } own
        && await parent.Remote.Extents is { } around
        && (own.Width, own.Height) == (around.Width, around.Height);

    private static async Task<bool> IsUnderDialogAsync(Place place)
    {
        foreach (var later in (await place.Parent!.Remote.Children).SkipWhile(child => child != place.Remote).Skip(1))
        {
            if (await later.Role is AtRole.Alert or AtRole.Dialog && await CoversParentAsync(later, place.Parent))
            {
                return true;
            }
        }

        return false;
    }
}

using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>GTK 2 and 3.</summary>
internal record Gtk3Profile : ToolkitProfile
{
    public Gtk3Profile()
        : base("gtk3")
    {
        HasDirectSocket = true;
        ScaleStep = 1;
        AnswersGetAll = true;
        ListsPopupsTwice = true;
    }

    public override bool ReadsInBulk(ReadOptions reading) => true;

    public override bool HasSearchableRows(TreePosition place) => place is { AtRole: AtRole.ListBox, InDocument: false, InScroller: true };

    public override bool SearchesChildren(TreePosition place) => !IsTable(place);

    public override async ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading) =>
        IsTable(place) && await place.Remote.ChildCount <= Grids.MostToSift
            ? await Gtk3Cells.ChildrenAsync(place.Remote, reading.Extent)
            : null;

    /// <summary>Its grids go backwards.</summary>
    public override bool NeedsSorting(TreePosition place, int children) => place.AtRole == AtRole.Panel && !place.InScroller;

    /// <summary>On X11 too, a menu drops a click in its first half second. GTK 3.24.52 does, and 3.24.49 does not.</summary>
    public bool MenusIgnoreEarlyClick { get; init; }

    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        bool showing = states.Any(AtStates.Showing);
        if (showing && IsTable(parent) && await Gtk3Cells.IsAwayAsync(remote))
        {
            return ReadExtent.Visible;
        }

        // A web view has the states of the process inside it, which say nothing.
        if (states is AtStates.None or AtStates.ManagesDescendants && remote.KnowsStates && await HoldsAnotherProcessAsync(remote))
        {
            return Visibility.IsPutAway(states, parent) ? ReadExtent.All : ReadExtent.InView;
        }

        // What is inside a closed expander.
        if (!showing && parent.AtRole == AtRole.ToggleButton && !parent.AtStates.Any(AtStates.Expanded))
        {
            return ReadExtent.All;
        }

        // A pane's own parts are never scrolled away, though it says so of idle bars and of a viewport that has moved.
        var said = Visibility.ByStates(states, parent);
        return said != ReadExtent.Visible || parent.AtRole != AtRole.ScrollPane
            ? said
            : await remote.Role switch
            {
                AtRole.ScrollBar => ReadExtent.All,
                AtRole.Viewport => ReadExtent.InView,
                _ => said,
            };
    }

    /// <summary>An item that an app has moved into a new context menu still names the old one as its parent.</summary>
    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        if (place.Parent is { AtRole: AtRole.Menu, Parent.IsTopLevel: true } menu && await place.Remote.Parent != menu.Remote)
        {
            place.Remote.App.Holders[place.Remote.Key.Path] = menu.Remote.Key.Path;
        }

        return await base.EnterAsync(place);
    }

    public override async Task<RemoteObject?> ParentAsync(RemoteObject remote) =>
        remote.App.Holders.TryGetValue(remote.Key.Path, out string? path)
        && remote.Batch[remote.App, path] is var holder
        && (await holder.Children).Contains(remote)
            ? holder
            : await remote.Parent;

    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        await remote.Role switch
        {
            // The widget inside a chooser has the role of its dialog.
            AtRole.Dialog or AtRole.FileChooser when !parent.InDocument => Role.Group,

            // These never say whether they are on, so `check` might as well switch one off.
            AtRole.CheckBox or AtRole.RadioButton when IsPopoverMenu(parent) => Role.Button,

            // A list that the app draws itself, and that has no elements.
            AtRole.Panel when parent.AtRole is AtRole.ScrollPane or AtRole.DirectoryPane && await IsBareAsync(remote) => Role.Table,

            // An icon view.
            AtRole.LayeredPane when await remote.HasAsync(AtInterfaces.Selection) => Role.List,
            AtRole.Icon when parent is { AtRole: AtRole.LayeredPane, Role: Role.List } => Role.ListItem,
            AtRole.PageTabList when await IsOnePageWithoutTabAsync(remote) => Role.Group,
            AtRole.PageTab when parent is { AtRole: AtRole.PageTabList, Role: Role.Group } => Role.Group,
            AtRole.Menu when RoleMapping.HoldsMenuItems(parent) => Role.MenuItem,
            _ => usual,
        };

    public override bool MayLackRows(TreePosition place) => place is { Role: Role.Table, AtRole: AtRole.Panel };

    /// <summary>An icon view's item has its words only as its text.</summary>
    public override async ValueTask<string> NameAsync(TreePosition place, string given) =>
        given.Length == 0 && place is { AtRole: AtRole.Icon, Role: Role.ListItem }
            ? await Hypertext.ReadAsync(place.Remote, Limits.SnapshotValueLength) ?? ""
            : given;

    public override Task<Rect?> ExtentsAsync(TreePosition place) => Viewports.ExtentsAsync(place);

    /// <summary>A menu's place is measured from whichever part of the window it opened from. A submenu has no element but its items.</summary>
    public override async ValueTask<PopupBox?> MisplacedPopupAsync(TreePosition place)
    {
        const int MostPadding = 10;
        if (place.Parent is { AtRole: AtRole.Menu, Role: Role.MenuItem } opener)
        {
            var items = await Task.WhenAll(
                (await opener.Remote.Children).Select(async item =>
                    (await item.States).Any(AtStates.Showing) ? Projection.Identity.Apply(await item.Extents) : null
                )
            );
            return new(opener.Remote, items.OfType<Rect>().Aggregate(default(Rect), (all, item) => all.Union(item)), MostPadding);
        }

        // One that is a listed window has that window's place already.
        bool isListed = place.Frame is { PopupsAreUnlisted: false, Window.IsPopup: true };
        return place is { AtRole: AtRole.Menu, Role: not Role.MenuItem } && !isListed && await place.Remote.Extents is { } own
            ? new(place.Remote, own)
            : null;
    }

    /// <summary>A real click avoids the risk that <see cref="ActionConnections"/> describes.</summary>
    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        // A menu takes a click soon after it has opened for the end of the click that opened it.
        if (
            place is { InPopup: true, Extent: ReadExtent.InView, Role: Role.MenuItem }
            && (MenusIgnoreEarlyClick || place.Frame is { IsWayland: true })
            && place.Ancestors().Any(above => above.Role == Role.MenuBar)
        )
        {
            usual |= Traits.IgnoresEarlyPress;
        }

        if (
            place is { InPopup: true, Extent: ReadExtent.InView, Frame.IsWayland: true }
            && place.AtRole is AtRole.Menu or AtRole.MenuItem or AtRole.CheckMenuItem or AtRole.RadioMenuItem
        )
        {
            usual |= Traits.IgnoresPointerEntry;
        }

        if (
            place is { InPopup: true, Extent: ReadExtent.InView, Frame.PopupsAreUnlisted: true }
            && place.AtRole is AtRole.MenuItem or AtRole.CheckMenuItem or AtRole.RadioMenuItem
        )
        {
            usual |= Traits.PlaceIsGuessed;
        }

        if (place is { Role: Role.Button, Parent: { } holder } && IsPopoverMenu(holder))
        {
            usual |= Traits.SlidesIn;
        }

        return place is { Role: Role.Button or Role.MenuItem, Frame.Window.Focused: true } ? usual | Traits.PrefersInput : usual;
    }

    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation)
    {
        if (operation is Operation.ToggleCheck)
        {
            return await Operations.ActionAsync(remote, "toggle");
        }

        if (operation is Operation.Choose && await remote.Parent is { } table && await table.HasAsync(AtInterfaces.Table))
        {
            int index = await remote.CallAsync(Methods.GetIndexInParent, Bus.Number, -1);
            int row = await table.CallAsync(Methods.GetRowAtIndex, Bus.Number, -1, Bus.Numbers(index));
            return Operations.Call(table, Methods.AddRowSelection, Bus.Numbers(row));
        }

        return await base.PlanAsync(remote, operation);
    }

    /// <summary>A menu button says nothing of its popover, which is a child of the window and names the button.</summary>
    public override async Task<bool> OpensMenuAsync(RemoteObject button)
    {
        var window = button;
        while (await window.Parent is { IsRoot: false } above)
        {
            window = above;
        }

        foreach (var child in await button.Role == AtRole.ToggleButton ? await window.Children : [])
        {
            if ((await child.RelatedAsync(AtRelation.PopupFor)).Contains(button))
            {
                return true;
            }
        }

        return await base.OpensMenuAsync(button);
    }

    /// <summary>A notebook may hide the tab of its only page, which then fills it.</summary>
    private static async Task<bool> IsOnePageWithoutTabAsync(RemoteObject notebook) =>
        await notebook.Children is [var tab]
        && await tab.Name == ""
        && await tab.Children is [var page]
        && await page.Extents == await notebook.Extents;

    private static async Task<bool> HoldsAnotherProcessAsync(RemoteObject socket) =>
        await socket.Role == AtRole.Filler && await socket.Children is [var plug] && plug.App != socket.App;

    private static async Task<bool> IsBareAsync(RemoteObject widget) =>
        (await widget.States).Any(AtStates.Focusable) && await widget.ChildCount == 0;

    private static bool IsTable(TreePosition place) =>
        place is { Role: Role.Table or Role.Tree, InDocument: false, AtRole: not AtRole.Panel };

    /// <summary>Boxes, in a stack, in a popover.</summary>
    protected virtual bool IsPopoverMenu(TreePosition holder) =>
        holder.AtRole == AtRole.Filler
        && holder.Ancestors().FirstOrDefault(above => above.AtRole != AtRole.Filler)
            is { AtRole: AtRole.Panel, Parent: { AtRole: AtRole.Panel } popover }
        && popover.AtStates.Any(AtStates.Modal);
}

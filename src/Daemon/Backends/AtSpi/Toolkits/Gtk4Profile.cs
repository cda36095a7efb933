namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// GTK 4.14 to 4.24, with libadwaita. Everything claims to be showing, and <c>Component.Contains</c> is wrong,
/// but a widget that is not mapped is not among its parent's children.
/// </summary>
internal sealed record Gtk4Profile : Gtk4BaseProfile
{
    /// <summary>libadwaita keeps a window's dialogs beside its content, no deeper than this.</summary>
    private const int DeepestDialog = 4;

    public Gtk4Origins Origins { get; init; } = Gtk4Origins.WithoutPadding;

    /// <summary>A scroll bar's maximum is the length of all the content, and not how far it can move.</summary>
    public bool ScrollRangeHasPage { get; init; }

    public override bool IsListed(CacheItem item) => item.Index >= 0;

    public override async ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading)
    {
        if (place.Role.HoldsText)
        {
            var parts = await place.Remote.Children;
            var roles = await Task.WhenAll(parts.Select(part => part.Role));
            return new([.. parts.Where((_, index) => roles[index] == AtRole.Menu)]);
        }

        // Left in, a stack's other pages would be measured for sorting.
        if (place.AtRole == AtRole.Grouping && reading.Extent != ReadExtent.All)
        {
            var children = await place.Remote.Children;
            bool[] empty = await Task.WhenAll(children.Select(IsEmptyPageAsync));
            return new([.. children.Where((_, index) => !empty[index])]);
        }

        return null;
    }

    /// <summary>A list view has children only for the rows in view, and its scroll bar tells about how many more there are.</summary>
    public override async ValueTask<int> UnlistedRowsAsync(TreePosition list)
    {
        // A column view holds its header and a list of its rows.
        var view = list is { Role: Role.List, Parent.Role: Role.Tree } ? list.Parent : list;
        return IsListView(view) && list.Role != Role.Tree
            ? await Gtk4Rows.EstimateUnlistedAsync(list.Remote, await list.Remote.Children, view.Parent!.Remote, ScrollRangeHasPage)
            : 0;
    }

    /// <summary>A toolbar view has its bars after its content, and a grid has its children as they were added.</summary>
    public override bool NeedsSorting(TreePosition place, int children) =>
        place.IsTopLevel
        || place is { Role: Role.Table, AtRole: AtRole.Panel or AtRole.Filler }
        || (place.Role == Role.Group && !place.InScroller && (place.AtRole == AtRole.Grouping || children >= 12));

    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        if (!await IsMappedAsync(remote, parent))
        {
            return ReadExtent.All;
        }

        // An empty box counts only where it may lie over its siblings and take their clicks.
        if (await IsEmptyPageAsync(remote))
        {
            bool shows =
                parent.AtRole != AtRole.Grouping
                && await remote.Extents is { IsEmpty: false } own
                && Visibility.ByExtents(own, parent) == ReadExtent.InView;
            return shows ? ReadExtent.InView : ReadExtent.All;
        }

        // libadwaita's tabs keep their close buttons, unseen, until the pointer comes.
        if (
            parent.Role == Role.Tab
            && await remote.Role == AtRole.PushButton
            && await remote.CallAsync(Methods.GetAlpha, Replies.Real, 1) == 0
        )
        {
            return ReadExtent.All;
        }

        // A search bar that is closed keeps its name, and has no height. Nor has the text area in which a web view composes characters.
        bool mayBeUnseen =
            await remote.Role is AtRole.Form or AtRole.Landmark || (states.Any(AtStates.MultiLine) && parent.AtRole == AtRole.Panel);
        if (mayBeUnseen && await remote.Extents is { IsEmpty: true })
        {
            return ReadExtent.All;
        }

        return parent.Clip is null || await IsOpenPopoverAsync(remote, parent)
            ? ReadExtent.InView
            : Visibility.ByExtents(await remote.Extents, parent);
    }

    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        await remote.Role switch
        {
            // The switch in a row that is a switch itself.
            AtRole.CheckBox or AtRole.Switch when parent.Ancestors().Any(above => above.Role == Role.Switch) => Role.Group,

            // A check button holds its mark, and a switch holds nothing.
            AtRole.CheckBox when await IsSwitchAsync(remote, depth: 4) => Role.Switch,
            AtRole.Alert when await CoversParentAsync(remote, parent) => Role.Dialog,

            // In 4.14 the number is on the slider inside a scroll bar.
            AtRole.ScrollBar when !await remote.HasAsync(AtInterfaces.Value) => Role.Group,
            _ when parent.AtRole == AtRole.ScrollBar => Role.ScrollBar,

            // The older tree view and icon view, which give no more than headers. In 4.14 they are fillers.
            AtRole.Panel or AtRole.Filler when parent.AtRole == AtRole.ScrollPane && (await remote.States).Any(AtStates.Focusable) =>
                Role.Table,

            // The works of a drop-down or a menu button, which repeat its name.
            AtRole.ToggleButton when parent.Role is Role.ComboBox or Role.Button => Role.Group,

            AtRole.PushButton when parent.Role.IsItem && (await remote.Actions).Contains("listitem.toggle-expand") => Role.Group,
            AtRole.TableCell when parent.AtRole == AtRole.TableCell => Role.Group,

            AtRole.List when HoldsChoiceOfRow(parent) => Role.Group,

            // A drop-down's popover, around the true list.
            AtRole.ListBox when parent.Role == Role.ComboBox => Role.Group,
            _ => usual,
        };

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        // All that is inside a widget in full view is in view, and need not be asked.
        if (
            place is { Clip: { } clip, Extent: ReadExtent.InView, Parent.AtRole: not AtRole.ScrollPane }
            && await place.Remote.Extents is { } own
            && own.Intersect(clip) == own
        )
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

    public override bool MayHoldMenu(TreePosition field) => field.Frame is { Popups.Count: > 0 } or { PopupsAreUnlisted: true };

    public override bool MayLackRows(TreePosition place) => place is { Role: Role.Table, AtRole: AtRole.Panel or AtRole.Filler };

    /// <summary>What a drop-down's button shows is its value.</summary>
    public override bool IsLeaf(TreePosition place) =>
        place is { AtRole: AtRole.ToggleButton, Parent.Role: Role.ComboBox } or { AtRole: AtRole.List, Role: Role.Group };

    public override async Task<string?> ChoiceAsync(RemoteObject combo, int length)
    {
        var parts = await combo.Children is [var row] && await row.Children is [_, .., var end] ? await end.Children : [];
        return await base.ChoiceAsync(parts is [var list, ..] && await list.Role == AtRole.List ? list : combo, length);
    }

    public override async ValueTask<string> NameAsync(TreePosition place, string given)
    {
        // The name of a stack's page is its title, which is not shown there.
        bool page = given.Length > 0 && place is { AtRole: AtRole.Panel, Role: Role.Group } && await place.Remote.ChildCount <= 1;
        if (page || place is { AtRole: AtRole.ToggleButton or AtRole.TableCell, Role: Role.Group })
        {
            return "";
        }

        if (
            given.Length == 0
            && place.Role == Role.Button
            && await place.Remote.Children is [var inner, ..]
            && await inner.Role == AtRole.ToggleButton
        )
        {
            return await inner.Name;
        }

        string name = await base.NameAsync(place, given);
        return name.Contains('_') ? await WithoutMnemonicAsync(place.Remote, name) : name;
    }

    /// <summary>It makes a name of a field's label by itself, so a nameless field has none.</summary>
    public override Task<IEnumerable<RemoteObject>> LabelsAsync(TreePosition place, bool nameless) =>
        nameless && (!place.Role.IsPressable || place.Role == Role.Tab)
            ? Task.FromResult<IEnumerable<RemoteObject>>([])
            : base.LabelsAsync(place, nameless);

    /// <summary>A menu item's label has neither role nor name, but has its text.</summary>
    public override async Task<string> LabelTextAsync(RemoteObject label) =>
        await label.Role is AtRole.Invalid or AtRole.Filler
            ? await Hypertext.ReadAsync(label, Limits.SnapshotValueLength) ?? ""
            : await WithoutMnemonicAsync(label, await base.LabelTextAsync(label));

    public override async Task<Rect?> ExtentsAsync(TreePosition place)
    {
        var extents = await Gtk4Padding.CorrectAsync(place, Origins);
        return place is { Extent: ReadExtent.InView, Parent.Parent.AtRole: AtRole.ScrollPane, Parent.Role: Role.Group }
            ? await Viewports.WithinParentAsync(place, extents)
            : extents;
    }

    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        // libadwaita's tabs.
        if (place.Role == Role.Tab && !place.AtStates.Any(AtStates.Selectable | AtStates.Selected))
        {
            return usual | Traits.HidesSelection;
        }

        // A list's padding cannot always be told, and then its rows are lower than they seem.
        if (place.Role.IsItem || place.Role == Role.TableRow)
        {
            return usual | Traits.ClickedLow;
        }

        if (place.Role is Role.Button or Role.ToggleButton or Role.ComboBox)
        {
            usual |= Traits.PressIsAnimated;
        }

        return base.TraitsOf(place, IsListView(place) ? usual | Traits.ListsOnlyRowsInView : usual);
    }

    /// <summary>A list view counts its children among all its rows, so asking for one by its index would select another.</summary>
    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation)
    {
        var around = operation is Operation.Choose && await remote.Parent is { } list ? await list.Parent : null;
        bool inListView =
            around is not null && await around.Role is AtRole.ScrollPane or AtRole.TreeTable && await remote.Role != AtRole.PageTab;
        return inListView ? null : await base.PlanAsync(remote, operation);
    }

    protected override async Task<bool> IsPopoverAsync(RemoteObject remote) =>
        await remote.Role switch
        {
            AtRole.Menu => true,
            AtRole.Panel or AtRole.Filler or AtRole.Grouping or AtRole.ListBox or AtRole.Dialog => await remote.Layer
                == RemoteObject.PopupLayer,
            _ => false,
        };

    protected override async Task<bool> IsDropDownListAsync(RemoteObject remote) => await remote.Role == AtRole.ListBox;

    protected override Task<Point> MarginOfPopoverAsync(TreePosition popover, Rect own, Point spare) =>
        Origins == Gtk4Origins.ContentBox
            ? base.MarginOfPopoverAsync(popover, own, spare)
            : Task.FromResult(new Point(spare.X / 2, spare.Y / 2));

    /// <summary>In 4.14 a name keeps the mnemonic's mark, and only the label's text is as it is shown.</summary>
    private static async Task<string> WithoutMnemonicAsync(RemoteObject remote, string name) =>
        name.Contains('_') && await FindLabelAsync(remote, name) is { } label
            ? await Hypertext.ReadAsync(label, name.Length) ?? name
            : name;

    /// <summary>The child of libadwaita's view stack names the stack as its parent, and is listed by a page of that.</summary>
    private static async ValueTask<bool> IsMappedAsync(RemoteObject remote, TreePosition parent)
    {
        if (await parent.Remote.ListsAsync(remote))
        {
            return true;
        }

        var pages = parent.AtRole == AtRole.Grouping ? await parent.Remote.Children : [];
        return (await Task.WhenAll(pages.Select(page => page.Children))).Any(children => children.Contains(remote));
    }

    /// <summary>libadwaita's combo row shows its choice as a list of one row, beside its title.</summary>
    private static bool HoldsChoiceOfRow(TreePosition box) =>
        box is { InPopup: false, Role: Role.Group, Parent: { Role: Role.Group, Parent.Role: Role.ComboBox } };

    /// <summary>A stack's other pages stay, with nothing in them and with garbage for extents.</summary>
    private static async Task<bool> IsEmptyPageAsync(RemoteObject remote) =>
        await remote.Role == AtRole.Panel && !(await remote.States).Any(AtStates.Focusable) && await remote.ChildCount == 0;

    /// <summary>It scrolls by itself, where a list box is inside a viewport.</summary>
    private static bool IsListView(TreePosition place) =>
        RoleMapping.Scrolls(place.AtRole) && place.Role.HoldsItems && place.Parent?.AtRole == AtRole.ScrollPane;

    /// <summary>libadwaita's switch row is a check box too, with the switch inside it.</summary>
    private static async Task<bool> IsSwitchAsync(RemoteObject remote, int depth)
    {
        var children = await remote.Children;
        if (children.Length == 0)
        {
            return await remote.Role == AtRole.CheckBox && (await remote.Actions).Contains("toggle");
        }

        return depth > 0 && (await Task.WhenAll(children.Select(child => IsSwitchAsync(child, depth - 1)))).Contains(true);
    }

    private static async Task<bool> CoversParentAsync(RemoteObject remote, TreePosition parent) =>
        parent.Depth < DeepestDialog
        && await remote.Extents is { IsEmpty: false } own
        && await parent.Remote.Extents is { } around
        && (own.Width, own.Height) == (around.Width, around.Height);

    private static async Task<bool> IsUnderDialogAsync(TreePosition place)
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

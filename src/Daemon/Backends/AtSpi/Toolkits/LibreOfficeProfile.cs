using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>LibreOffice's dialogs and menus are GTK 3. It hangs a tree of its own into the main window, and the two do not quite meet.</summary>
internal sealed record LibreOfficeProfile : Gtk3Profile
{
    private const int DeepestPane = 4;

    public LibreOfficeProfile()
    {
        Name = "libreoffice";
        AnswersGetAll = false;
        ListsPopupsTwice = false;
    }

    /// <summary>Nearly all of the answer would be closed menus.</summary>
    public override bool ReadsInBulk(ReadOptions reading) => reading.Extent == ReadExtent.All;

    /// <summary>Nothing that may have a sheet inside is ever searched.</summary>
    public override bool SearchesChildren(TreePosition place) => place.AtRole == AtRole.Menu;

    public override bool HasSearchableRows(TreePosition place) => false;

    public override bool MayHaveCountlessChildren(TreePosition? place) => Grids.MayBeTable(place);

    public override ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading) => default;

    public override bool NeedsSorting(TreePosition place, int children) => false;

    /// <summary>Its pane gives as its parent a frame that is in no tree, so the true one is searched for from above.</summary>
    public override async Task<RemoteObject?> ParentAsync(RemoteObject remote) =>
        await IsPaneAsync(remote)
            ? await HolderAsync(remote.Batch[remote.App, AccessibilitySwitch.RootPath], remote, DeepestPane) ?? await remote.Parent
            : await remote.Parent;

    /// <summary>Its own menu bar stays in the tree, with no height, while GTK's is shown.</summary>
    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent) =>
        parent.AtRole == AtRole.RootPane && await remote.Role == AtRole.MenuBar && await remote.Extents is { IsEmpty: true }
            ? ReadExtent.All
            : await base.ReachAsync(remote, states, parent);

    /// <summary>In 7.4 a combo box is a nameless toggle button, beside a hidden combo box that has its label.</summary>
    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        usual == Role.ToggleButton && parent.Role == Role.Group && await remote.Name == "" && await ComboBoxInAsync(parent) is not null
            ? Role.ComboBox
            : await base.RoleAsync(remote, usual, parent);

    public override async Task<IEnumerable<RemoteObject>> LabelsAsync(TreePosition place, bool nameless) =>
        place is { Role: Role.ComboBox, AtRole: AtRole.ToggleButton } && await ComboBoxInAsync(place.Parent!) is { } hidden
            ? await hidden.RelatedAsync(AtRelation.LabelledBy)
            : await base.LabelsAsync(place, nameless);

    /// <summary>All in the pane is placed as if GTK's menu bar took no room.</summary>
    public override async ValueTask<TreePosition> EnterAsync(TreePosition place) =>
        place is { AtRole: AtRole.RootPane, Parent: { IsTopLevel: false, Frame: { } frame } parent }
        && await place.Remote.Extents is { IsEmpty: false } own
        && frame.Projection.Apply(await parent.Remote.Extents) is { } area
            ? place with
            {
                Frame = frame with { Projection = new(own.Origin, area.Origin, (double)area.Width / own.Width) },
            }
            : place;

    public override States StatesOf(TreePosition place, States usual) =>
        IsComboButton(place) && place.AtStates.Any(AtStates.Checked) ? (usual & ~States.Checked) | States.Expanded : usual;

    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        // A box in a tool bar, such as that for the font, is a panel with nothing in it.
        if (place is { AtRole: AtRole.Panel, Parent.AtRole: AtRole.ToolBar } && place.AtStates.Any(AtStates.Focusable))
        {
            return usual | Traits.MayBeComboBox | Traits.HidesSelection;
        }

        return IsComboButton(place)
            ? (usual & ~Traits.Checkable) | Traits.HidesSelection | Traits.PrefersInput
            : base.TraitsOf(place, usual);
    }

    /// <summary>A sheet's cell declines to scroll.</summary>
    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation) =>
        operation is Operation.ScrollIntoView && await remote.Role != AtRole.TableCell
            ? Operations.Call(remote, Methods.ScrollTo, Bus.Numbers(Operations.ScrollAnywhere))
            : await base.PlanAsync(remote, operation);

    /// <summary>The check boxes in its popovers are ordinary ones.</summary>
    protected override bool IsPopoverMenu(TreePosition holder) => false;

    /// <summary>A combo box that cannot be typed in is a toggle button, which opens a window with a table.</summary>
    private static bool IsComboButton(TreePosition place) => place.Role == Role.ComboBox && place.AtStates.Any(AtStates.Focusable);

    private static async Task<RemoteObject?> ComboBoxInAsync(TreePosition box)
    {
        const int MostParts = 3;
        foreach (var part in await box.Remote.Children is { Length: <= MostParts } parts ? parts : [])
        {
            if (await part.Role == AtRole.ComboBox && !(await part.States).Any(AtStates.Visible))
            {
                return part;
            }
        }

        return null;
    }

    private static async ValueTask<bool> IsPaneAsync(RemoteObject remote) => await remote.Role == AtRole.RootPane;

    private static async Task<RemoteObject?> HolderAsync(RemoteObject above, RemoteObject wanted, int depth)
    {
        var children = await above.Children;
        if (children.Contains(wanted))
        {
            return above;
        }

        var searches = children.Select(async child =>
            depth == 0 || await IsPaneAsync(child) ? null : await HolderAsync(child, wanted, depth - 1)
        );
        return (await Task.WhenAll(searches)).FirstOrDefault(holder => holder is not null);
    }
}

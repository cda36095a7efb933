namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// Qt Widgets, 5.15 to 6.11. Its states do not say what is scrolled out of view, so that is worked out from extents.
/// <c>Properties.GetAll</c> crashes it.
/// </summary>
internal record QtProfile : ToolkitProfile
{
    private static readonly TimeSpan LongestPress = TimeSpan.FromMilliseconds(520),
        PressPoll = TimeSpan.FromMilliseconds(5);

    public QtProfile(string name)
        : base(name)
    {
        CountsUtf16 = true;
        AlwaysHasExtents = true;
        HidesModality = true;
        HidesPopups = true;
    }

    /// <inheritdoc cref="QtQuickScenes.IsListedAsWindowAsync"/>
    public bool ListsScenesAsWindows { get; init; }

    public override async Task<RemoteObject[]> WindowsAsync(RemoteObject root)
    {
        var listed = await root.Children;
        bool[] areScenes = await Task.WhenAll(listed.Select(top => QtQuickScenes.IsListedAsWindowAsync(top).AsTask()));
        return [.. listed.Where((_, index) => !areScenes[index])];
    }

    public override async ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading) =>
        ListsScenesAsWindows && place.Parent is null ? new(await WindowsAsync(place.Remote)) : null;

    public override bool MayHaveCountlessChildren(TreePosition? place) => Grids.MayBeTable(place);

    /// <summary>It lists widgets as they were made.</summary>
    public override bool NeedsSorting(TreePosition place, int children) =>
        place.Role is Role.Group or Role.Window or Role.Dialog or Role.Toolbar;

    public override Task<RemoteObject[]> UnlistedWindowsAsync(RemoteObject root, ReadSoFar read) => QtPopups.FindAsync(root, read);

    public override async Task<RemoteObject?> ParentAsync(RemoteObject remote) =>
        remote.App.Holders.TryGetValue(remote.Key.Path, out string? holder) ? remote.Batch[remote.App, holder] : await remote.Parent;

    public override void NoteEvent(AppConnection app, string path) =>
        app.HighestHeard = Math.Max(app.HighestHeard, QtPopups.NumberOf(path));

    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        if (!states.Any(AtStates.Showing))
        {
            return parent.Role.HoldsItems && await remote.Extents is { IsEmpty: false } ? ReadExtent.Visible : ReadExtent.All;
        }

        // The list of a closed combo box claims to be showing too.
        if (parent.Role == Role.ComboBox && await remote.Role == AtRole.List && !await IsListOpenAsync(remote, parent))
        {
            return ReadExtent.All;
        }

        // A popup lies outside its parent.
        bool popup = parent.Role is Role.MenuItem or Role.ComboBox or Role.Button || await remote.Role == AtRole.PopupMenu;
        return popup ? ReadExtent.InView : Visibility.ByExtents(await remote.Extents, parent);
    }

    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        usual == Role.Button && (await remote.States).Any(AtStates.Checkable) ? Role.ToggleButton : usual;

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        if (await QtQuickScenes.EnterAsync(place, IsCautious) is { } scene)
        {
            return scene;
        }

        // A menu that is made anew has no objects for the actions that it shares with an earlier one.
        if (
            place is { Role: Role.Menu, Extent: ReadExtent.InView, Remote: var menu }
            && await menu.ChildCount > (await menu.Children).Length
        )
        {
            place = place with { LacksRows = true };
        }

        return place.Role == Role.MenuItem ? place : await Visibility.ClipAsync(place);
    }

    /// <summary>Where it draws its own title bar, the border below is as wide as those at the sides.</summary>
    public override Point? CornerInSurface(Point spare) =>
        spare is { X: > 0 and <= 32, Y: >= 24 and <= 80 } ? new(spare.X / 2, spare.Y - (spare.X / 2)) : base.CornerInSurface(spare);

    public override bool IsLeaf(TreePosition place) => place.Role == Role.StaticText;

    public override async ValueTask<string> NameAsync(TreePosition place, string given)
    {
        // A shortcut may follow, after a tab.
        if (place.Role == Role.MenuItem)
        {
            return given.Split('\t')[0];
        }

        // A widget that draws itself, such as a calculator's display, has at most a tooltip.
        bool mayDrawItself = given.Length == 0 && place.AtRole == AtRole.Panel && place.AtStates.Any(AtStates.Focusable);
        return mayDrawItself && await place.Remote.UncountedChildren is [] ? await place.Remote.Description : given;
    }

    /// <summary>Qt Quick ends a line with a paragraph separator.</summary>
    public override string CleanText(string text) => text.Replace('\u2029', '\n');

    public override Task<IEnumerable<RemoteObject>> LabelsAsync(TreePosition place, bool nameless) =>
        place.Role.HoldsItems ? LabelsAmongSiblingsAsync(place, nameless) : base.LabelsAsync(place, nameless);

    /// <summary>Before 6.5, the current tab says only that it has the focus.</summary>
    public override States StatesOf(TreePosition place, States usual) =>
        place.Role == Role.Tab && place.AtStates.Any(AtStates.Focused) ? usual | States.Selected : usual;

    public override Traits TraitsOf(TreePosition place, Traits usual) =>
        place.Role switch
        {
            Role.Group => usual | Traits.Clips,

            // Text that is set skips the validator, and a button that is toggled reports no click.
            Role.TextField or Role.SpinButton or Role.RadioButton or Role.CheckBox or Role.ToggleButton => usual | Traits.PrefersInput,
            Role.Button => usual | Traits.PressIsAnimated,

            // An item that is triggered leaves its menu open.
            Role.MenuItem when place is { InPopup: true, Extent: ReadExtent.InView } => usual | Traits.PrefersInput,

            // The first item of a group may draw the group's heading within its own bounds.
            Role.ListItem => usual | Traits.ClickedLow,
            Role.TreeItem => usual | Traits.ReplacedOnFolding | EditorTrait(place),
            Role.TableCell when place.AtRole == AtRole.TableCell => usual | EditorTrait(place),
            _ => usual,
        };

    /// <summary>Its list marks the row under the pointer as selected, but its name is always the choice.</summary>
    public override async Task<string?> ChoiceAsync(RemoteObject combo, int length) =>
        await Values.TypedChoiceAsync(combo, length) ?? await combo.Name;

    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation)
    {
        if (await QtQuickScenes.HoldAsync(remote))
        {
            return await QtQuickProfile.PlanInSceneAsync(remote, operation);
        }

        return operation switch
        {
            // The app would not hear of a choice among items.
            Operation.Choose => await remote.Role == AtRole.PageTab ? await Operations.ActionAsync(remote, "press") : null,
            Operation.Activate => await PressAsync(remote),
            _ => await base.PlanAsync(remote, operation),
        };
    }

    /// <summary>A tool button whose click does something of its own lists a second action for that, though it may call it ShowMenu too.</summary>
    public override async Task<bool> OpensMenuAsync(RemoteObject button) =>
        await button.Actions is [] or ["SetFocus"] or ["ShowMenu"] or ["ShowMenu", "SetFocus"];

    /// <summary>An open editor shows only in that its view loses the focus, and the views of Qt 5 have no states.</summary>
    private static Traits EditorTrait(TreePosition item) =>
        item.Parent?.AtStates.Any(AtStates.Focusable) == true ? Traits.MayOpenEditor : Traits.None;

    private static async ValueTask<bool> IsListOpenAsync(RemoteObject list, TreePosition combo) =>
        combo.Frame is { IsWayland: true } or { PopupsAreUnlisted: true }
            ? combo.AtStates.Any(AtStates.Expanded)
            : await QtPopups.ShowingAsync(list, combo.Frame) is not null;

    private static async Task<PlannedCall?> PressAsync(RemoteObject remote)
    {
        // A tool button with a menu offers only to show it, which is not what a click does, or which does nothing.
        bool toolButton = await remote.Actions is ["ShowMenu"] or ["ShowMenu", "ShowMenu", ..] && await remote.Role != AtRole.MenuItem;
        if (toolButton || await Operations.ClickAsync(remote) is not { } press)
        {
            return null;
        }

        return async (batch, line) =>
        {
            bool pressed = await press(batch, line);

            // It clicks when it lets the button up again. One that opens a menu stays down.
            var button = batch[remote.App, remote.Key.Path];
            var waited = Stopwatch.StartNew();
            while (
                waited.Elapsed < LongestPress && (await button.CallAsync(Methods.GetState, Replies.States, default)).Any(AtStates.Pressed)
            )
            {
                await Task.Delay(PressPoll, batch.Ended);
            }

            return pressed;
        };
    }
}

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// The Qt Quick parts of a Qt app. Its actions and setters change a control's properties without the signals that a person's
/// input sends, and an item may lie outside its parent.
/// </summary>
internal sealed record QtQuickProfile(string Name) : QtProfile(Name)
{
    public static async Task<PlannedCall?> PlanInSceneAsync(RemoteObject remote, Operation operation) =>
        operation switch
        {
            // Pressing a check box or radio button would only flip its state.
            Operation.Activate when await remote.Role is AtRole.CheckBox or AtRole.RadioButton => null,
            Operation.Activate => await Operations.ActionAsync(remote, "press"),
            Operation.Focus => await FocusAsync(remote),
            Operation.Invoke or Operation.SetSelection => await Operations.PlanAsync(remote, operation),
            _ => null,
        };

    /// <summary>Whether it is the window or widget at which Qt Quick begins.</summary>
    public static bool IsScene(TreePosition place) => place.Parent?.Toolkit is not QtQuickProfile;

    /// <summary>An open list is shown under its combo box, and the field that only draws the choice is left out.</summary>
    public override async ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading)
    {
        var (remote, holders) = (place.Remote, place.Remote.App.Holders);
        if (IsScene(place))
        {
            return new([
                .. (await remote.Children).Where(child => holders.GetValueOrDefault(child.Key.Path, remote.Key.Path) == remote.Key.Path),
            ]);
        }

        if (place.Role is not (Role.ComboBox or Role.Group))
        {
            return null;
        }

        var parts = await remote.Children;
        if (place.Role != Role.ComboBox)
        {
            // A form has a heading for each row, which is as large as the form where it is blank.
            bool[] blank = await Task.WhenAll(parts.Select(async part => await part.Role == AtRole.Heading && await part.Name == ""));
            return new([.. parts.Where((_, index) => !blank[index])]);
        }

        var states = await Task.WhenAll(parts.Select(part => part.States));
        var fields = parts.Where((_, index) => states[index].Any(AtStates.Enabled) && !states[index].Any(AtStates.ReadOnly));
        return new([.. await QtQuickPopups.OptionsOfAsync(place) is { } options ? fields.Append(options) : fields]);
    }

    public override bool NeedsSorting(TreePosition place, int children) =>
        base.NeedsSorting(place, children) || place.Role is Role.List or Role.TabGroup;

    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        var extents = await remote.Extents;
        if (IsScene(parent) && await remote.Role == AtRole.PageTab && await IsSparePageAsync(remote, parent))
        {
            return ReadExtent.All;
        }

        if (states.Any(AtStates.Showing))
        {
            // An item with no size of its own may still hold others.
            return extents is { IsEmpty: true } && await remote.ChildCount > 0 ? ReadExtent.InView : Visibility.ByExtents(extents, parent);
        }

        // What is scrolled out of the window says no more than what is hidden, but has a place outside it.
        return extents is { IsEmpty: false } own && parent.Clip?.Intersect(own).IsEmpty == true && await ScrollsAsync(parent)
            ? ReadExtent.Visible
            : ReadExtent.All;
    }

    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        usual switch
        {
            // A page calls itself a tab, and a view that swipes a list of tabs.
            Role.Tab when parent.Role != Role.TabGroup || await remote.ChildCount > 1 => Role.Group,
            Role.TabGroup when await remote.Children is not [var first, ..] || await first.Role != AtRole.PageTab => Role.Group,
            Role.Dialog => parent.Role == Role.ComboBox ? Role.List : await QtQuickPopups.RoleAsync(remote),
            Role.TextField when await IsMultiLineAsync(remote) => Role.TextArea,
            _ => await base.RoleAsync(remote, usual, parent),
        };

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        if (IsScene(place.Parent!) && await QtQuickPopups.IsUnderDialogAsync(place))
        {
            place = place with { BehindDialog = true };
        }

        return place.Role.HoldsItems || await HasScrollBarAsync(place)
            ? await Visibility.ClipAsync(place with { InScroller = true, ScrollsByWheel = true })
            : place;
    }

    /// <summary>The rows that a list made ahead of need, before they came into view, may never get objects.</summary>
    public override bool MayLackRows(TreePosition place) => place is { Role: Role.List, InPopup: false };

    /// <summary>A list does not say how many rows it has. One that its rows do not nearly fill has no more.</summary>
    public override async ValueTask<int> UnlistedRowsAsync(TreePosition list)
    {
        var rows = new List<Rect>();
        foreach (var child in await list.Remote.Children)
        {
            if (await child.Role != AtRole.ScrollBar && await child.Extents is { IsEmpty: false } row)
            {
                rows.Add(row);
            }
        }

        int span = rows.Count == 0 ? 0 : rows.Max(row => row.Y + row.Height) - rows.Min(row => row.Y);
        return span > 0 && span >= 0.8 * (await list.Remote.Extents)?.Height ? Node.SomeRows : 0;
    }

    /// <summary>The extents of a widget that holds a scene are not in the scene's coordinates.</summary>
    public override Task<Rect?> ExtentsAsync(TreePosition place) => IsScene(place) ? Task.FromResult(place.Clip) : base.ExtentsAsync(place);

    /// <summary>A form's labels are tied to nothing, so a nameless field takes the one just left of it.</summary>
    public override async Task<IEnumerable<RemoteObject>> LabelsAsync(TreePosition place, bool nameless)
    {
        const int WidestGap = 40;
        if (!place.Role.HasValue || !nameless || await place.Remote.Extents is not { IsEmpty: false } own)
        {
            return [];
        }

        foreach (var sibling in await place.Parent!.Remote.Children)
        {
            if (
                await sibling.Role is AtRole.Label or AtRole.Heading
                && await sibling.Extents is { IsEmpty: false } label
                && own.X - label.X - label.Width is >= 0 and <= WidestGap
                && label.Centre.Y >= own.Y
                && label.Centre.Y <= own.Y + own.Height
            )
            {
                return [sibling];
            }
        }

        return [];
    }

    public override Task<string> LabelTextAsync(RemoteObject label) => label.Name;

    /// <summary>Each scope around the focus claims to have it, and so does an item in a widget that has lost the keyboard.</summary>
    public override States StatesOf(TreePosition place, States usual)
    {
        var scene = place.Ancestors().Prepend(place).First(IsScene);
        bool hasKeyboard = scene.IsTopLevel || scene.AtStates.Any(AtStates.Focused);
        return place.Role is Role.Group or Role.List || !hasKeyboard ? usual & ~States.Focused : usual;
    }

    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        var traits = (usual | Traits.PrefersInput) & ~Traits.ListsOptions;
        if (place.ScrollsByWheel)
        {
            traits |= Traits.Scrolls | Traits.Clips | Traits.ScrollsByWheel;
        }

        if (place.Role.IsItem && !place.AtStates.Any(AtStates.Selectable | AtStates.Selected))
        {
            traits |= Traits.HidesSelection;
        }

        return place.Role.HoldsItems ? traits | Traits.ListsOnlyRowsInView : traits;
    }

    /// <summary>The widget that holds the scene must be given the keyboard too.</summary>
    private static async Task<PlannedCall> FocusAsync(RemoteObject item)
    {
        var top = item;
        for (int hops = 0; hops < Limits.TreeDepth && await top.Parent is { } parent; hops++)
        {
            top = parent;
        }

        var focusItem = Operations.Call(item, Methods.GrabFocus);
        if (!top.App.Holders.TryGetValue(top.Key.Path, out string? widget))
        {
            return focusItem;
        }

        var focusWidget = Operations.Call(top.Batch[top.App, widget], Methods.GrabFocus);
        return async (batch, line) => await focusWidget(batch, line) && await focusItem(batch, line);
    }

    /// <summary>A page that is not yet in its row of pages lies under that row, and claims to be showing.</summary>
    private static async ValueTask<bool> IsSparePageAsync(RemoteObject page, TreePosition scene)
    {
        foreach (var other in (await page.States).Any(AtStates.Focused) ? [] : await scene.Remote.Children)
        {
            if (await other.Role == AtRole.Filler && await other.Extents == await page.Extents && await other.ChildCount > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Only its id, which ends in its type, says so.</summary>
    private static async ValueTask<bool> IsMultiLineAsync(RemoteObject field) =>
        (await field.TextAsync(Methods.Accessible, "AccessibleId")).Split('.')[^1] is var type
        && (type.Contains("TextArea", StringComparison.Ordinal) || type.Contains("TextEdit", StringComparison.Ordinal));

    private static async ValueTask<bool> ScrollsAsync(TreePosition place) => place.InScroller || await HasScrollBarAsync(place);

    private static async ValueTask<bool> HasScrollBarAsync(TreePosition place)
    {
        if (place.Role != Role.Group)
        {
            return false;
        }

        var roles = await Task.WhenAll((await place.Remote.Children).Select(child => child.Role));
        return roles.Contains(AtRole.ScrollBar);
    }

    public override async Task<bool> OpensMenuAsync(RemoteObject button) => await button.Role == AtRole.PushButtonMenu;
}

namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>
/// The Qt Quick parts of a Qt app. Its actions and setters change a control's properties without the signals that a person's
/// input sends, and an item may lie outside its parent.
/// </summary>
internal sealed record QtQuickProfile(string Name) : QtProfile(Name)
{
    public static async Task<Step?> PlanInSceneAsync(Remote remote, Operation operation) =>
        operation switch
        {
            // Pressing a check box or radio button would only flip its state.
            Operation.Activate when await remote.Role is AtRole.CheckBox or AtRole.RadioButton => null,
            Operation.Activate => await Operations.ActionAsync(remote, "press"),
            Operation.Invoke or Operation.Focus or Operation.SelectText => await Operations.PlanAsync(remote, operation),
            _ => null,
        };

    /// <summary>Whether it is the window or widget at which Qt Quick begins.</summary>
    public static bool IsScene(Place place) => place.Parent?.Toolkit is not QtQuickProfile;

    /// <summary>An open list is shown under its combo box, and the field that only draws the choice is left out.</summary>
    public override async ValueTask<ChildList?> ChildrenAsync(Place place, Reading reading)
    {
        var (remote, holders) = (place.Remote, place.Remote.App.Holders);
        if (IsScene(place))
        {
            return new([.. (await remote.Children).Where(child => holders.GetValueOrDefault(child.Key.Path, remote.Key.Path) == remote.Key.Path)]);
        }

        if (place.Role != Role.ComboBox)
        {
            return null;
        }

        var parts = await remote.Children;
        var states = await Task.WhenAll(parts.Select(part => part.States));
        var fields = parts.Where((_, index) => states[index].Any(AtStates.Enabled) && !states[index].Any(AtStates.ReadOnly));
        return new([.. await QtQuickPopups.OptionsOfAsync(place) is { } options ? fields.Append(options) : fields]);
    }

    public override bool NeedsSorting(Place place) => base.NeedsSorting(place) || place.Role is Role.List or Role.TabGroup;

    public override async ValueTask<Reach> ReachAsync(Remote remote, AtStates states, Place parent)
    {
        var extents = await remote.Extents;
        if (states.Any(AtStates.Showing))
        {
            // An item with no size of its own may still hold others.
            return extents is { IsEmpty: true } && await remote.ChildCount > 0 ? Reach.InView : Visibility.ByExtents(extents, parent);
        }

        // What is scrolled out of the window says no more than what is hidden, but has a place outside it.
        return extents is { IsEmpty: false } own && parent.Clip?.Intersect(own).IsEmpty == true && await ScrollsAsync(parent)
            ? Reach.Visible
            : Reach.All;
    }

    public override async ValueTask<Role> RoleAsync(Remote remote, Role usual, Place parent) =>
        usual switch
        {
            // A page calls itself a tab, and a view that swipes a list of tabs.
            Role.Tab when parent.Role != Role.TabGroup || await remote.ChildCount > 1 => Role.Group,
            Role.TabGroup when await remote.Children is not [var first, ..] || await first.Role != AtRole.PageTab => Role.Group,
            Role.Heading when await remote.Name == "" => Role.Group,
            Role.Dialog => parent.Role == Role.ComboBox ? Role.List : await QtQuickPopups.RoleAsync(remote),
            Role.TextField when await IsMultiLineAsync(remote) => Role.TextArea,
            _ => await base.RoleAsync(remote, usual, parent),
        };

    public override async ValueTask<Place> EnterAsync(Place place)
    {
        if (IsScene(place.Parent!) && await QtQuickPopups.IsUnderDialogAsync(place))
        {
            place = place with { BehindDialog = true };
        }

        return place.Role.HoldsItems || await HasScrollBarAsync(place)
            ? await Visibility.ClipAsync(place with { InScroller = true, ScrollsByWheel = true })
            : place;
    }

    /// <summary>The extents of a widget that holds a scene are not in the scene's coordinates.</summary>
    public override Task<Rect?> ExtentsAsync(Place place) =>
        IsScene(place) ? Task.FromResult(place.Clip) : base.ExtentsAsync(place);

    /// <summary>A form's labels are tied to nothing, so a nameless field takes the one just left of it.</summary>
    public override async Task<IEnumerable<Remote>> LabelsAsync(Place place)
    {
        const int WidestGap = 40;
        if (!place.Role.HasValue || await place.Remote.Name != "" || await place.Remote.Extents is not { IsEmpty: false } own)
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

    public override Task<string> LabelTextAsync(Remote label) => label.Name;

    /// <summary>Each scope around the focus claims to have it.</summary>
    public override States StatesOf(Place place, States usual) =>
        place.Role is Role.Group or Role.List ? usual & ~States.Focused : usual;

    public override Traits TraitsOf(Place place, Traits usual)
    {
        var traits = (usual | Traits.PrefersInput) & ~Traits.ListsOptions;
        if (place.ScrollsByWheel)
        {
            traits |= Traits.Scrolls | Traits.Clips | Traits.ScrollsByWheel;
        }

        return place.Role.HoldsItems ? traits | Traits.ListsOnlyRowsInView : traits;
    }

    /// <summary>Only its id, which ends in its type, says so.</summary>
    private static async ValueTask<bool> IsMultiLineAsync(Remote field) =>
        (await field.TextAsync(Methods.Accessible, "AccessibleId")).Split('.')[^1] is var type
        && (type.Contains("TextArea", StringComparison.Ordinal) || type.Contains("TextEdit", StringComparison.Ordinal));

    private static async ValueTask<bool> ScrollsAsync(Place place) => place.InScroller || await HasScrollBarAsync(place);

    private static async ValueTask<bool> HasScrollBarAsync(Place place)
    {
        if (place.Role != Role.Group)
        {
            return false;
        }

        var roles = await Task.WhenAll((await place.Remote.Children).Select(child => child.Role));
        return roles.Contains(AtRole.ScrollBar);
    }
}

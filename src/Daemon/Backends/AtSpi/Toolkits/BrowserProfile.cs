using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>What Chromium and Firefox share. Their setters bypass a page's own handlers.</summary>
internal abstract record BrowserProfile : ToolkitProfile
{
    protected BrowserProfile(string name)
        : base(name)
    {
        HasDirectSocket = true;
        IsBrowser = true;
    }

    /// <summary>A page that listens for <c>pointerdown</c> does not hear a press that is asked for.</summary>
    protected bool PressSkipsPointerEvents { get; init; }

    public override bool ReadsInBulk(ReadOptions reading) => true;

    public override bool SearchesChildren(TreePosition place) => true;

    public override bool MayHaveCountlessChildren(TreePosition? place) => Grids.MayBeTable(place);

    public override ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        // The options of a closed select claim to be showing.
        bool closed = parent.Role == Role.ComboBox && !parent.AtStates.Any(AtStates.Expanded) && !states.Any(AtStates.Editable);
        if (closed || (parent.Role != Role.ComboBox && Visibility.IsPutAway(states, parent)))
        {
            return new(ReadExtent.All);
        }

        return new(
            states.Any(AtStates.Showing) ? ReadExtent.InView
            : parent.InScroller && states.Any(AtStates.Visible) ? ReadExtent.Visible
            : ReadExtent.All
        );
    }

    /// <summary>A page's label holds its text, and maybe its control.</summary>
    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        await remote.Role switch
        {
            AtRole.Label or AtRole.Caption when parent.InDocument => Role.Group,

            // Plain text has this role, and so have <strong>, <code> and the like, whose words and links are inside them.
            AtRole.Static when parent.InDocument && await Hypertext.IsElementAsync(remote) => Role.Group,

            // Every paragraph of a rich text field is editable, and only the field takes the focus.
            AtRole.Paragraph or AtRole.Section when !(await remote.States).Any(AtStates.Focusable) => Role.Group,
            _ => usual,
        };

    /// <summary>A date field becomes one field, which has the focus while any of its parts has.</summary>
    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        if (!place.InDocument || !await MayBeDateFieldAsync(place))
        {
            return place;
        }

        if (await DateFields.PartsAsync(place.Remote) is not { } parts)
        {
            // A text field would hide its parts, which are then the only way to fill it.
            return place.Role == Role.TextField && await DateFields.HasPartsAsync(place.Remote) ? place with { Role = Role.Group } : place;
        }

        var focus = await DateFields.HasFocusAsync(place.Remote) ? AtStates.Focused : AtStates.None;
        return place with
        {
            Role = Role.TextField,
            DateParts = parts,
            AtStates = place.AtStates | AtStates.Editable | focus,
            Disabled = RoleMapping.IsDisabled(Role.TextField, place.AtStates, place.Parent),
        };
    }

    /// <summary>Firefox calls nearly everything editable.</summary>
    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        var traits = place.Role.HasValue || place.Role.IsItem ? usual : usual & ~Traits.Editable;
        if (
            PressSkipsPointerEvents
            && place.InDocument
            && place.Role is Role.Button or Role.ToggleButton or Role.MenuItem or Role.Tab or Role.ComboBox
        )
        {
            traits |= Traits.PrefersInput;
        }

        return traits | (place.InDocument ? Traits.InPage : Traits.None) | (place.IsTopLevel ? Traits.ShowsPages : Traits.None);
    }

    /// <summary>A page that makes only the rows near the view says how many there are, by aria-rowcount or aria-setsize.</summary>
    public override async ValueTask<int> UnlistedRowsAsync(TreePosition list)
    {
        if (!list.InDocument || list.AtRole is AtRole.List or AtRole.DescriptionList or AtRole.Menu)
        {
            return 0;
        }

        var (remote, attributes) = (list.Remote, await list.Remote.Attributes);
        bool isGrid = list.AtRole is AtRole.Table or AtRole.TreeTable;
        string? claim = isGrid
            ? attributes.GetValueOrDefault("rowcount")
            : attributes.GetValueOrDefault("setsize") ?? attributes.GetValueOrDefault("child-item-count");
        if (!int.TryParse(claim, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int all))
        {
            return 0;
        }

        return all < 0
            ? Node.SomeRows
            : Math.Max(all - (isGrid ? await remote.CountAsync(Methods.Table, "NRows") : await CountItemsAsync(remote, all, depth: 4)), 0);
    }

    public override async Task<string?> ChoiceAsync(RemoteObject combo, int length) =>
        await ShownChoiceAsync(combo, length) ?? await Values.SelectedChoiceAsync(combo) ?? await SelectedOptionAsync(combo);

    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation) =>
        operation switch
        {
            Operation.Activate or Operation.Choose => await Operations.ClickAsync(remote),
            Operation.ScrollIntoView => Operations.Call(remote, Methods.ScrollTo, Bus.Numbers(Operations.ScrollAnywhere)),
            Operation.SetText or Operation.InsertText => null,

            // In a widget that the page draws, only the number that is shown would change.
            Operation.SetNumber when (await remote.Attributes).GetValueOrDefault("tag") != "input" => null,

            // The number would pass through single precision. A slider's step makes up for that.
            Operation.SetNumber { Number: var number } when (float)number != number && await remote.Role != AtRole.Slider => null,
            _ => await base.PlanAsync(remote, operation),
        };

    protected virtual ValueTask<bool> MayBeDateFieldAsync(TreePosition place) => new(place.AtRole == AtRole.DateEditor);

    /// <summary>The text of a combo box that can be typed in, or that the page draws; null for a select.</summary>
    protected static async Task<string?> ShownChoiceAsync(RemoteObject combo, int length)
    {
        if (await Values.TypedChoiceAsync(combo, length) is { } typed)
        {
            return typed;
        }

        var roles = await Task.WhenAll((await combo.Children).Select(child => child.Role));
        return roles.Any(role => role is AtRole.Menu or AtRole.List or AtRole.ListBox)
            ? null
            : (await Hypertext.ReadAsync(combo, length))?.Trim();
    }

    /// <summary>Whether a list lies just below or above a combo box.</summary>
    protected static bool Touches(Rect list, Rect box, int near) =>
        list.X < box.X + box.Width
        && list.X + list.Width > box.X
        && Math.Min(Math.Abs(list.Y - box.Y - box.Height), Math.Abs(list.Y + list.Height - box.Y)) <= near;

    /// <summary>Found by the states of the options.</summary>
    protected static async Task<string> SelectedOptionAsync(RemoteObject combo)
    {
        var options = await combo.Children is [var menu, ..] ? await menu.Children : [];
        var states = await Task.WhenAll(options.Select(option => option.States));
        return Array.FindIndex(states, state => state.Any(AtStates.Selected)) is >= 0 and var index ? await options[index].Name : "";
    }

    /// <summary>The items in a list and in its groups. It stops counting at <paramref name="enough"/>.</summary>
    private static async Task<int> CountItemsAsync(RemoteObject holder, int enough, int depth)
    {
        async Task<int> InAsync(RemoteObject child) =>
            await child.Role is AtRole.ListItem or AtRole.TreeItem ? 1
            : depth == 0 ? 0
            : await CountItemsAsync(child, enough, depth - 1);

        return await holder.ChildCount >= enough ? enough : (await Task.WhenAll((await holder.Children).Select(InAsync))).Sum();
    }
}

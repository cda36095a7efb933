using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>What every GTK 4 shares. Its states do not say what is scrolled out of view, so that is worked out from extents.</summary>
internal abstract record Gtk4BaseProfile : ToolkitProfile
{
    /// <summary>It shows a button as pressed for this long before it clicks, and ignores it meanwhile.</summary>
    private static readonly TimeSpan PressTime = TimeSpan.FromMilliseconds(260);

    protected Gtk4BaseProfile()
        : base("gtk4")
    {
        HasWindowCoordinates = true;
        ScaleStep = 1;
        AlwaysHasExtents = true;
    }

    public override bool ReadsInBulk(ReadOptions reading) => true;

    public override bool MayHaveCountlessChildren(TreePosition? place) => false;

    /// <summary>The title bar comes last.</summary>
    public override bool NeedsSorting(TreePosition place, int children) => place.IsTopLevel;

    /// <summary>Before 4.10 it does not say of its dialogs that they are showing.</summary>
    public override bool IsWindowShown(AtStates states) => states.Any(AtStates.Visible);

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        if (place.Parent is { Frame: { } frame } parent && !place.IsTopLevel && await IsOpenPopoverAsync(place.Remote, parent))
        {
            place = place with { Frame = await FrameOfPopoverAsync(place, frame) ?? frame, Clip = null, InPopup = true };
        }

        if (place is { Role: Role.TextField, Secure: false } && await place.Remote.HasAsync(AtInterfaces.Text))
        {
            bool? isHidden = await HidesTextAsync(place.Remote);
            place = place with { Secure = isHidden == true, MayHideText = isHidden is null };
        }

        // A box that is not sensitive disables what is in it, and the controls there do not say so.
        place = place with
        {
            Disabled = place.Disabled || (!place.IsTopLevel && !place.AtStates.Any(AtStates.Sensitive)),
        };
        return RoleMapping.Scrolls(place.AtRole) && !MovesWithItsRows(place) ? await Visibility.ClipAsync(place) : place;
    }

    /// <summary>A popover's place is out by its shadow, in a way that depends on how the compositor moved it. Its first child has the border.</summary>
    public override async ValueTask<PopupBox?> MisplacedPopupAsync(TreePosition place) =>
        place is { Frame.PopupsAreUnlisted: true, Parent: { } parent }
        && await IsOpenPopoverAsync(place.Remote, parent)
        && await place.Remote.Children is [var content, ..]
        && await content.Extents is { IsEmpty: false } box
            ? new(place.Remote, box)
            : null;

    /// <summary>The shadows of GTK's own theme and of libadwaita's.</summary>
    public override Point? CornerInSurface(Point spare) =>
        spare switch
        {
            (28, 29) => new(14, 12),
            (50, 50) => new(25, 25),
            (122, 122) => new(61, 55),
            _ => base.CornerInSurface(spare),
        };

    public override bool IsNamedByContent(TreePosition place) => true;

    public override async ValueTask<string> NameAsync(TreePosition place, string given)
    {
        // It calls a tab "Tab", or leaves the mnemonic's mark in; the label inside has it right.
        if (place.Role is Role.Tab or Role.TabGroup)
        {
            return "";
        }

        // A name is doubled where a label is met both as a child and through a relation.
        string plain = given.Replace("_", "");
        string half = plain[..(plain.Length / 2)];
        return half.Length > 0 && plain == $"{half} {half}" && await FindLabelAsync(place.Remote, half) is not null ? half : given;
    }

    public override States StatesOf(TreePosition place, States usual) =>
        place.Role == Role.Button && place.AtStates.Any(AtStates.Pressed) ? usual | States.Pressed : usual;

    /// <summary>A closed drop-down has no options.</summary>
    public override Traits TraitsOf(TreePosition place, Traits usual) => usual & ~Traits.ListsOptions;

    public override Task<string?> ChoiceAsync(RemoteObject combo, int length) => ShownTextAsync(combo, depth: 8, length);

    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation)
    {
        if (operation is Operation.Focus || await base.PlanAsync(remote, operation) is not { } step)
        {
            return null;
        }

        if (operation is not Operation.Activate || await remote.Role is AtRole.PageTab or AtRole.CheckBox or AtRole.Switch)
        {
            return step;
        }

        return async (batch, line) =>
        {
            bool pressed = await step(batch, line);
            if (pressed)
            {
                await Task.Delay(PressTime, batch.Ended);
            }

            return pressed;
        };
    }

    /// <summary>Whether it is a popover, which is a window of its own though the tree has it inside its widget.</summary>
    protected abstract Task<bool> IsPopoverAsync(RemoteObject remote);

    /// <summary>Asking costs a call for each box. So where popups are unlisted, only menus and the parts of controls are asked.</summary>
    protected async ValueTask<bool> IsOpenPopoverAsync(RemoteObject remote, TreePosition parent)
    {
        bool mayBe = parent.Frame is { PopupsAreUnlisted: true }
            ? parent.Role.IsPressable
                || parent.Role.HasValue
                || await remote.Role is AtRole.Menu or AtRole.Dialog
                || (await remote.States).Any(AtStates.Modal)
            : parent.Frame?.Popups.Count > 0;
        return mayBe && await IsPopoverAsync(remote);
    }

    /// <summary>Whether it is the list of a drop-down, open or closed.</summary>
    protected abstract Task<bool> IsDropDownListAsync(RemoteObject remote);

    /// <summary>The room between the corner of a popover's window and its own, given all the room that is to spare.</summary>
    protected virtual async Task<Point> MarginOfPopoverAsync(TreePosition popover, Rect own, Point spare)
    {
        static int Margin(int offset, int room) => offset >= 0 && offset <= room ? offset : room / 2;

        // It is placed as if its window began at its widget's corner.
        var corner = (await popover.Parent!.Remote.Extents ?? own).Origin;
        return new(Margin(own.X - corner.X, spare.X), Margin(own.Y - corner.Y, spare.Y));
    }

    /// <summary>The label of that name that it is or holds.</summary>
    protected static async Task<RemoteObject?> FindLabelAsync(RemoteObject remote, string name, int depth = 6)
    {
        if (await remote.Role == AtRole.Label)
        {
            return await remote.Name == name ? remote : null;
        }

        var inside = depth == 0 ? [] : await remote.Children;
        return (await Task.WhenAll(inside.Select(child => FindLabelAsync(child, name, depth - 1)))).FirstOrDefault(label =>
            label is not null
        );
    }

    /// <summary>
    /// An entry with <c>visibility</c> off has a plain entry's role and states, and <c>GetText</c> gives its text away.
    /// But a line of it comes from the layout, which holds the dots. Null for an empty entry, which has no dots to tell by.
    /// </summary>
    private static async Task<bool?> HidesTextAsync(RemoteObject entry)
    {
        const int Line = 3;
        string drawn = await entry.CallAsync(
            Methods.GetStringAtOffset,
            static (message, _) => message.Body("sii"u8).ReadString(),
            "",
            Bus.Numbers(0, Line)
        );
        if (drawn.EnumerateRunes().Distinct().Skip(1).Any())
        {
            return false;
        }

        // In 4.22 the text is the dots too. A star or two may well be plain text.
        bool isDots = drawn is ['●' or '•' or '✱' or '✺' or '∗', ..] or ['*', _, _, ..];

        // An empty entry draws what an input method is composing.
        return await Hypertext.ReadAsync(entry, drawn.Length) is { Length: > 0 } text ? isDots || text != drawn : null;
    }

    /// <summary>A list box in a viewport hides none of its rows. Measured a moment before them while it scrolls, it would seem to.</summary>
    private static bool MovesWithItsRows(TreePosition place) =>
        place is { Role: Role.List, Parent: { AtRole: not AtRole.ScrollPane, Role.HoldsItems: false } }
        && place.Ancestors().Any(above => above.AtRole == AtRole.ScrollPane);

    /// <summary>Its window is the one that it fills best.</summary>
    private async Task<WindowFrame?> FrameOfPopoverAsync(TreePosition popover, WindowFrame frame)
    {
        if (await popover.Remote.Extents is not { IsEmpty: false } own)
        {
            return null;
        }

        double scale = frame.Projection.Scale;
        var near = frame.Projection.Apply(own)?.Origin ?? default;
        var fits = frame
            .Popups.Select(popup => popup.Surface)
            .Select(popup =>
                (popup.Origin, Spare: new Point((int)(popup.Width / scale) - own.Width, (int)(popup.Height / scale) - own.Height))
            )
            .Where(fit => fit.Spare is { X: >= 0, Y: >= 0 })
            .OrderBy(fit => fit.Spare.X + fit.Spare.Y)
            .ThenBy(fit => Math.Abs(fit.Origin.X - near.X) + Math.Abs(fit.Origin.Y - near.Y));
        if (fits.ToList() is not [var (origin, spare), ..])
        {
            return null;
        }

        var margin = await MarginOfPopoverAsync(popover, own, spare);
        return frame with { Projection = new(new(own.X - margin.X, own.Y - margin.Y), origin, scale) };
    }

    /// <summary>The choice is in a label or field somewhere inside the box.</summary>
    private async Task<string?> ShownTextAsync(RemoteObject remote, int depth, int length)
    {
        if (await remote.Role is AtRole.Label or AtRole.Text && await remote.Extents is { IsEmpty: false })
        {
            return await Hypertext.ReadAsync(remote, length);
        }

        foreach (var child in depth == 0 || await IsDropDownListAsync(remote) ? [] : await remote.Children)
        {
            if (await ShownTextAsync(child, depth - 1, length) is { } text)
            {
                return text;
            }
        }

        return null;
    }

    /// <summary>A menu button is a button around a toggle button, and either may say that it has a popup.</summary>
    public override async Task<bool> OpensMenuAsync(RemoteObject button) =>
        await base.OpensMenuAsync(button)
        || (
            await button.Children is [var inner, ..]
            && await inner.Role is AtRole.ToggleButton or AtRole.PushButton
            && await button.Actions is []
        );
}

using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>A page in a WebKitGTK view, as in GNOME Web and Tauri. It is in a process of its own, and its window is GTK's.</summary>
internal sealed record WebKitProfile : BrowserProfile
{
    public WebKitProfile()
        : base("webkit")
    {
        HasDirectSocket = false;
        HasWindowCoordinates = true;
        InlinesChildText = true;
        MisreportsSteps = true;
        PressSkipsPointerEvents = true;
    }

    public override bool ReadsInBulk(ReadOptions reading) => false;

    public override bool SearchesChildren(TreePosition place) => false;

    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        // The two objects above the page never say that they show.
        if (!parent.InDocument)
        {
            return parent.Extent;
        }

        // A list box says that all its options do.
        var said = await base.ReachAsync(remote, states, parent);
        return
            said == ReadExtent.InView
            && parent.AtRole == AtRole.ListBox
            && await remote.Extents is { } own
            && await parent.Remote.Extents is { } box
            && !box.Contains(own.Centre with { X = box.Centre.X })
            ? ReadExtent.Visible
            : said;
    }

    public override async ValueTask<bool> MayBeBoxlessAsync(RemoteObject remote, TreePosition parent) =>
        await remote.Role == AtRole.Section;

    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        usual == Role.TextField && await HasArrowsAsync(remote) ? Role.SpinButton : await base.RoleAsync(remote, usual, parent);

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place)
    {
        if (place.Frame is { } frame && place.Parent?.Remote.App != place.Remote.App)
        {
            return place with { Frame = await FrameOfPageAsync(place.Remote, frame), Clip = null };
        }

        // A select never says that it is open, and every combo box that a page draws says that it is editable.
        string? tag = place.Role == Role.ComboBox ? (await place.Remote.Attributes).GetValueOrDefault("tag") : null;
        place = tag switch
        {
            null or "input" or "textarea" => await base.EnterAsync(place),
            "select" when await HasOpenListAsync(place) => place with { AtStates = place.AtStates | AtStates.Expanded },
            _ => place with { AtStates = place.AtStates & ~AtStates.Editable },
        };

        bool isStale = place.AtStates.Any(AtStates.Focused) && !HasKeyboard(place);
        return isStale ? place with { AtStates = place.AtStates & ~AtStates.Focused } : place;
    }

    /// <summary>It measures from the corner of the view. GTK 4 knows where that is, and GTK 3 tells it only to the page.</summary>
    public override async ValueTask<WindowFrame> FrameOfPageAsync(RemoteObject page, WindowFrame frame)
    {
        var top = page;
        for (int hops = 0; hops < Limits.TreeDepth && await top.Parent is { } above && above.App == page.App; hops++)
        {
            top = above;
        }

        var view = await top.Parent;
        var extents = view is { Toolkit.HasWindowCoordinates: true }
            ? await view.Extents
            : await top.CallAsync(Methods.GetExtents, Replies.Extents, null, Bus.Numbers(0));
        return frame.Projection.Apply(extents) is { } area
            ? frame with
            {
                Projection = new(default, area.Origin, frame.Projection.Scale),
            }
            : frame with
            {
                IsPlaceUnknown = true,
            };
    }

    /// <summary>A field inside its label is named after its own content too.</summary>
    public override async ValueTask<string> NameAsync(TreePosition place, string given)
    {
        if (!place.Role.HasValue || place.Parent is not { AtRole: AtRole.Label, Remote: var label })
        {
            return given;
        }

        string words = (await label.CallAsync(Methods.GetText, Bus.Text, "", Bus.Numbers(0, -1))).Replace(Hypertext.Child, "").Trim();
        return words.Length > 0 && given.StartsWith(words, StringComparison.Ordinal) ? words : given;
    }

    /// <summary>Only a select has no state for opening. Its open list is GTK's, and in GTK 4 has no rows.</summary>
    public override Traits TraitsOf(TreePosition place, Traits usual) =>
        base.TraitsOf(
            place,
            place.Role == Role.ComboBox && !place.AtStates.Any(AtStates.Expandable) ? usual | Traits.ChoosesByKeys : usual
        );

    /// <summary>The page would not hear of a choice in a select, and an option has no action.</summary>
    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation) =>
        operation switch
        {
            Operation.Choose when await Operations.ComboAroundAsync(remote) is not null => null,
            Operation.Choose => await Operations.ClickAsync(remote) ?? await Operations.SelectChildAsync(remote),

            // It would answer that it has scrolled the list.
            Operation.ScrollIntoView when (await remote.Attributes).GetValueOrDefault("tag") == "option" => null,
            _ => await base.PlanAsync(remote, operation),
        };

    protected override ValueTask<bool> MayBeDateFieldAsync(TreePosition place) =>
        new(place.AtRole == AtRole.Entry && !place.AtStates.Any(AtStates.Editable));

    /// <summary>
    /// An element goes on saying that it has the focus when keys go to a widget beside the page. The page's frame mostly knows
    /// better. GTK 4 always does: its view is the parent of what embeds the page.
    /// </summary>
    private static bool HasKeyboard(TreePosition place)
    {
        var frame = place
            .Ancestors()
            .FirstOrDefault(above => above is { InDocument: false, AtRole: AtRole.ScrollPane, Toolkit: WebKitProfile });
        var socket = place.Ancestors().FirstOrDefault(above => above.Toolkit is not WebKitProfile);
        return frame?.AtStates.Any(AtStates.Focused) != false
            && (socket is not { Toolkit: Gtk4BaseProfile, Parent: { } view } || view.AtStates.Any(AtStates.Focused));
    }

    private static async Task<bool> HasOpenListAsync(TreePosition select) =>
        select.Frame is { Popups.Count: > 0 } frame
        && frame.Projection.Apply(await select.Remote.Extents) is { } box
        && frame.Popups.Any(popup => Touches(popup.Area, box, near: 6));

    /// <summary>A number field is an entry with two parts that have no role.</summary>
    private static async Task<bool> HasArrowsAsync(RemoteObject entry) =>
        await entry.Children is [var up, _] && await up.Role == AtRole.Unknown;
}

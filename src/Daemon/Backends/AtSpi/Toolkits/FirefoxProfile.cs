using System.Text.RegularExpressions;

namespace DeskCtl.Daemon.Backends.AtSpi;

internal sealed partial record FirefoxProfile : BrowserProfile
{
    /// <summary>It drops input for a page's first 100 ms and three frames, and frames come late on a busy machine.</summary>
    private static readonly TimeSpan InputGuard = TimeSpan.FromMilliseconds(200);

    public FirefoxProfile()
        : base("firefox")
    {
        CountsUtf16 = true;
        PressSkipsPointerEvents = true;
        DropsEarlyInput = true;
    }

    /// <summary>The combo box that shows an open select's options is listed under that select.</summary>
    public override async ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading)
    {
        if (!place.IsTopLevel || reading.OnlyPopups)
        {
            return null;
        }

        var children = await place.Remote.UncountedChildren;
        var roles = await Task.WhenAll(children.Select(child => child.Role));
        return new([.. children.Where((_, index) => roles[index] != AtRole.ComboBox)]);
    }

    public override async ValueTask<bool> MayBeBoxlessAsync(RemoteObject remote, TreePosition parent) =>
        await parent.Remote.ChildCount <= Grids.MostToSift && (await parent.Remote.BoxlessChildren)?.Contains(remote) == true;

    /// <summary>It calls the box of a page's <c>confirm()</c> a panel, and a dialog only in its attributes.</summary>
    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        !parent.InDocument
        && await remote.Role == AtRole.Panel
        && await remote.Name != ""
        && (await remote.Attributes).GetValueOrDefault("xml-roles") == "dialog"
            ? Role.Dialog
            : await base.RoleAsync(remote, usual, parent);

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place) =>
        place.Role == Role.ComboBox && await OpenListAsync(place) is { } list
            ? place with
            {
                StandIn = list,
                AtStates = place.AtStates | AtStates.Expanded,
            }
            : await base.EnterAsync(place);

    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        bool isNewPage = place.AtRole == AtRole.DocumentWeb && place.Remote.App.PageAges.Of(place.Remote) < InputGuard;
        return base.TraitsOf(place, isNewPage ? usual | Traits.DropsInput : usual);
    }

    /// <summary>Each window names the page that it shows, so no tree need be read.</summary>
    public override async Task<TimeSpan> InputDelayAsync(RemoteObject root)
    {
        var pages = await Task.WhenAll((await root.Children).Select(window => window.RelatedAsync(AtRelation.Embeds)));
        return pages.SelectMany(each => each).Select(page => InputGuard - root.App.PageAges.Of(page)).Append(TimeSpan.Zero).Max();
    }

    /// <summary>It counts the bullet of an option as part of its name.</summary>
    public override ValueTask<string> NameAsync(TreePosition place, string given) =>
        new(place.Role.IsControl && place.InDocument && given is ['•' or '◦' or '▪', ' ', _, ..] ? given[2..] : given);

    /// <summary>It pads each emoji, so that its offsets can count UTF-16 units.</summary>
    public override string CleanText(string text) => Padding().Replace(text, "");

    /// <summary><c>Selection.GetSelectedChild</c> crashes it if the list has just left the tree, as all does behind a modal dialog.</summary>
    public override async Task<string?> ChoiceAsync(RemoteObject combo, int length) =>
        await ShownChoiceAsync(combo, length) ?? await SelectedOptionAsync(combo);

    /// <summary>The page would hear neither of a choice in a select nor of a spin button's number.</summary>
    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation) =>
        operation switch
        {
            Operation.Choose when await Operations.ComboAroundAsync(remote) is not null => null,
            Operation.SetNumber when await remote.Role != AtRole.Slider => null,
            _ => await base.PlanAsync(remote, operation),
        };

    /// <summary>A field for a time is a panel.</summary>
    protected override async ValueTask<bool> MayBeDateFieldAsync(TreePosition place) =>
        place.AtRole == AtRole.DateEditor
        || (
            place.AtRole == AtRole.Panel
            && place.AtStates.Any(AtStates.MultiLine)
            && (await place.Remote.Attributes).ContainsKey("text-input-type")
        );

    /// <summary>An open select's options are in a nameless combo box of the window's. Gives that, if it is open on this one.</summary>
    private static async ValueTask<RemoteObject?> OpenListAsync(TreePosition combo)
    {
        if (
            combo.Parent
            is not { InDocument: true, Frame: ({ Popups.Count: > 0 } or { PopupsAreUnlisted: true } or { IsWayland: true }) and var frame }
        )
        {
            return null;
        }

        foreach (
            var child in await Task.WhenAll(
                (await combo.Ancestors().First(above => above.IsTopLevel).Remote.Children).Select(AsOpenListAsync)
            )
        )
        {
            if (child is not null && frame.Projection.Apply(await combo.Remote.Extents) is { } box)
            {
                Rect?[] areas =
                    frame.PopupsAreUnlisted || frame.IsWayland
                        ? [await child.Children is [var menu, ..] ? frame.Projection.Apply(await menu.Extents) : null]
                        : [.. frame.Popups.Select(popup => popup.Area)];

                // On Wayland the list is a part of its window, and has a shadow.
                return areas.OfType<Rect>().Any(area => Touches(area, box, near: frame.IsWayland ? 6 : 3)) ? child : null;
            }
        }

        return null;
    }

    private static async Task<RemoteObject?> AsOpenListAsync(RemoteObject remote) =>
        await remote.Role == AtRole.ComboBox && (await remote.States).Any(AtStates.Expanded) ? remote : null;

    [GeneratedRegex(@"(?<=[\udc00-\udfff])\ufeff")]
    private static partial Regex Padding();
}

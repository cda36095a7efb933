using System.Text.RegularExpressions;
using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>GTK 4.0 to 4.8, whose tree holds every widget, shown or not, and names an unnamed one after its class.</summary>
internal sealed partial record EarlyGtk4Profile : Gtk4BaseProfile
{
    private const int ParentCoordinates = 2,
        MostRows = 200;

    public EarlyGtk4Profile() => KeepsHiddenInPlace = true;

    /// <summary>The bulk answer also has a stack's pages, which are no widgets and in no other answer.</summary>
    public override bool IsListed(CacheItem item) => (item.Interfaces & AtInterfaces.Component) != 0;

    /// <summary>A widget that is put away keeps its old place, but contains no point.</summary>
    public override async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent)
    {
        if (!states.Any(AtStates.Visible))
        {
            return ReadExtent.All;
        }

        if (IsUnplaced(parent))
        {
            return ReadExtent.Visible;
        }

        if (await GoesWithParentAsync(remote, parent))
        {
            return ReadExtent.InView;
        }

        var extents = await remote.Extents;
        if (extents is { } own && (own.IsEmpty || !await IsPlacedAsync(remote, own, parent)))
        {
            return IsVirtual(parent) ? ReadExtent.Visible : ReadExtent.All;
        }

        return Visibility.ByExtents(extents, parent);
    }

    /// <summary>A scroll bar's number is on the range inside it.</summary>
    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        usual == Role.ScrollBar ? Role.Group
        : parent.AtRole == AtRole.ScrollBar ? Role.ScrollBar
        : await base.RoleAsync(remote, usual, parent);

    /// <summary>A list view makes at most 200 rows, and does not say how many more it has.</summary>
    public override async ValueTask<int> UnlistedRowsAsync(TreePosition list) =>
        IsVirtual(list) && await list.Remote.ChildCount >= MostRows ? Node.SomeRows : 0;

    public override ValueTask<string> NameAsync(TreePosition place, string given)
    {
        var className = place.Role == Role.Group ? AnyClassName() : GtkClassName();
        return place.Role != Role.Application && className.IsMatch(given) ? new("") : base.NameAsync(place, given);
    }

    public override async Task<string> LabelTextAsync(RemoteObject label) =>
        await base.LabelTextAsync(label) is var text && GtkClassName().IsMatch(text) ? "" : text;

    public override async Task<Rect?> ExtentsAsync(TreePosition place) =>
        IsUnplaced(place) ? null
        : place is { Extent: ReadExtent.InView, Role: Role.List } ? await Viewports.WithinParentAsync(place, await place.Remote.Extents)
        : await Viewports.ExtentsAsync(place);

    protected override async Task<bool> IsPopoverAsync(RemoteObject remote) =>
        await remote.Role switch
        {
            AtRole.Menu => true,
            AtRole.Filler or AtRole.Dialog => await remote.Children is [var first, ..] && await first.Name == "GtkPopoverContent",
            _ => false,
        };

    protected override async Task<bool> IsDropDownListAsync(RemoteObject remote) => await remote.Name is "GtkPopover" or "GtkTreePopover";

    /// <summary>A list that lays out only the rows in view. The others stay where they last were.</summary>
    private static bool IsVirtual(TreePosition place) =>
        place.Role.HoldsItems && place.InScroller && !place.Ancestors().Any(above => above.AtRole == AtRole.Viewport);

    private static bool IsUnplaced(TreePosition place) => place.Extent == ReadExtent.Visible && place.Ancestors().Any(IsVirtual);

    private static Task<bool> ContainsAsync(RemoteObject remote, Point point, int coordinates) =>
        remote.CallAsync(Methods.Contains, Bus.Flag, true, Bus.Numbers(point.X, point.Y, coordinates));

    private static async Task<bool> IsPlacedAsync(RemoteObject remote, Rect extents, TreePosition parent)
    {
        if (await ContainsAsync(remote, extents.Centre, remote.Toolkit.Coordinates))
        {
            return true;
        }

        // It may have been scrolled away from that point since it was measured. Scrolling does not move it in its parent.
        return parent.InScroller
            && await remote.CallAsync(Methods.GetExtents, Replies.Extents, null, Bus.Numbers(ParentCoordinates)) is { } inParent
            && await ContainsAsync(remote, inParent.Centre, ParentCoordinates);
    }

    /// <summary>Asking is most of a read's cost. A button shows all its parts, and of a mere box it is enough to ask what is in it.</summary>
    private static async ValueTask<bool> GoesWithParentAsync(RemoteObject remote, TreePosition parent) =>
        await remote.Role switch
        {
            AtRole.Image or AtRole.Panel or AtRole.Label when parent.Role.IsPressable && parent.Role != Role.MenuItem => true,
            AtRole.Panel or AtRole.Separator => parent is { Clip: null, AtRole: AtRole.Panel, Remote.HasPlainFamily: true }
                && await remote.Name == "",

            // These are never shown, wherever they are.
            AtRole.Filler => await remote.Name is "GtkBuiltinIcon" or "GtkCellView",
            _ => false,
        };

    [GeneratedRegex(@"^(Gtk|Adw|Hdy|Vte)[A-Z][A-Za-z0-9]+$")]
    private static partial Regex GtkClassName();

    [GeneratedRegex(@"^([A-Z][a-z0-9]*([A-Z][a-z0-9]+)+|\w+\+\w+)$")]
    private static partial Regex AnyClassName();
}

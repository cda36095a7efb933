using DeskCtl.Daemon.Platform.DBus;

namespace DeskCtl.Daemon.Platform.AtSpi;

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
    public override bool ReadsInBulk(Reading reading) => reading.Reach == Reach.All;

    /// <summary>Nothing that may have a sheet inside is ever searched.</summary>
    public override bool SearchesChildren(Place place) => place.AtRole == AtRole.Menu;

    public override bool MayHaveCountlessChildren(Place? place) => Grids.MayBeTable(place);

    public override ValueTask<ChildList?> ChildrenAsync(Place place, Reading reading) => default;

    public override bool NeedsSorting(Place place) => false;

    /// <summary>Its pane gives as its parent a frame that is in no tree, so the true one is searched for from above.</summary>
    public override async Task<Remote?> ParentAsync(Remote remote) =>
        await IsPaneAsync(remote)
            ? await HolderAsync(remote.Conversation[remote.App, AccessibilitySwitch.RootPath], remote, DeepestPane) ?? await remote.Parent
            : await remote.Parent;

    /// <summary>Its own menu bar stays in the tree, with no height, while GTK's is shown.</summary>
    public override async ValueTask<Reach> ReachAsync(Remote remote, AtStates states, Place parent) =>
        parent.AtRole == AtRole.RootPane && await remote.Role == AtRole.MenuBar && await remote.Extents is { IsEmpty: true }
            ? Reach.All
            : await base.ReachAsync(remote, states, parent);

    /// <summary>All in the pane is placed as if GTK's menu bar took no room.</summary>
    public override async ValueTask<Place> EnterAsync(Place place) =>
        place is { AtRole: AtRole.RootPane, Parent: { IsTopLevel: false, Frame: { } frame } parent }
        && await place.Remote.Extents is { IsEmpty: false } own
        && frame.Projection.Apply(await parent.Remote.Extents) is { } area
            ? place with
            {
                Frame = frame with { Projection = new(own.Origin, area.Origin, (double)area.Width / own.Width) },
            }
            : place;

    public override async Task<Step?> PlanAsync(Remote remote, Operation operation) =>
        operation is Operation.ScrollIntoView
            ? Operations.Call(remote, Methods.ScrollTo, Bus.Numbers(Operations.ScrollAnywhere))
            : await base.PlanAsync(remote, operation);

    private static async ValueTask<bool> IsPaneAsync(Remote remote) => await remote.Role == AtRole.RootPane;

    private static async Task<Remote?> HolderAsync(Remote above, Remote wanted, int depth)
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

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>GNOME Shell, whose one window is the whole screen.</summary>
internal sealed record ClutterProfile() : ToolkitProfile("clutter")
{
    /// <summary>The stage's own are distorted by its perspective, but the group that fills it has the true ones.</summary>
    public override async Task<Rect?> WindowExtentsAsync(RemoteObject top) =>
        await top.Children is [var group, ..] ? await group.Extents : await top.Extents;

    public override Task<Rect?> ExtentsAsync(TreePosition place) =>
        place.AtRole == AtRole.Window ? WindowExtentsAsync(place.Remote) : place.Remote.Extents;

    /// <summary>A row that takes no input itself counts as disabled, while its buttons work.</summary>
    public override ValueTask<TreePosition> EnterAsync(TreePosition place) =>
        new(place with { Disabled = RoleMapping.IsDisabled(place.Role, place.AtStates, parent: null) });

    /// <summary>A label holds its words again, as a field that cannot be edited.</summary>
    public override bool IsLeaf(TreePosition place) => place.AtRole == AtRole.Label;
}

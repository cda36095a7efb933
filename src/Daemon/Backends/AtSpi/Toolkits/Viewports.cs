namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>GTK gives what scrolls its whole size, whose centre is nowhere on the screen, and GTK 3 loses a viewport that has moved.</summary>
internal static class Viewports
{
    public static async Task<Rect?> ExtentsAsync(TreePosition place)
    {
        var extents = await place.Remote.Extents;
        if (place is { AtRole: AtRole.Viewport, Parent.AtRole: AtRole.ScrollPane } && extents?.X == int.MinValue)
        {
            return await place.Parent.Remote.Extents;
        }

        return place is { Extent: ReadExtent.InView, Parent.AtRole: AtRole.Viewport } ? await WithinParentAsync(place, extents) : extents;
    }

    public static async Task<Rect?> WithinParentAsync(TreePosition place, Rect? extents) =>
        await place.Toolkit.ExtentsAsync(place.Parent!) is { } frame ? extents?.Intersect(frame) : extents;
}

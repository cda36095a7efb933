namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>How the origin in a GTK 4 widget's extents is wrong. The size is always right.</summary>
internal enum Gtk4Origins
{
    /// <summary>It is the corner inside the widget's own padding.</summary>
    ContentBox,

    /// <summary>It leaves out the padding of every ancestor.</summary>
    WithoutPadding,
}

/// <summary>Corrects GTK 4's extents. It tells no widget's padding, so that is taken from the room that its children leave.</summary>
internal static class Gtk4Padding
{
    /// <summary>More room than this is taken for space that the children do not use.</summary>
    private const int MostPadding = 24;

    private const int MostMeasured = 12;

    public static async Task<Rect?> CorrectAsync(TreePosition place, Gtk4Origins origins)
    {
        if (await place.Remote.Extents is not { } own)
        {
            return null;
        }

        // A popover's coordinates are tied to its own window, so nothing above it counts.
        var above = place.Ancestors().TakeWhile(each => each.Frame == place.Frame).ToList();
        var repeats = await Task.WhenAll(above.Select(RepeatedOffsetAsync));
        own = own with { X = own.X - repeats.Sum(each => each.X), Y = own.Y - repeats.Sum(each => each.Y) };
        if (origins == Gtk4Origins.WithoutPadding)
        {
            var paddings = await Task.WhenAll(above.Select(each => each.IsTopLevel ? WindowPaddingAsync(each) : PaddingAsync(each)));
            return own with { X = own.X + paddings.Sum(each => each.X), Y = own.Y + paddings.Sum(each => each.Y) };
        }

        var padding =
            above.Count == 0 ? default
            : await place.Remote.ChildCount > 0 && !place.Role.HoldsText ? await PaddingAsync(place)
            : await OverflowAsync((await place.Remote.Extents).GetValueOrDefault(), above[0]);
        int border = above is [.., { IsTopLevel: true } top] ? await WindowBorderAsync(top) : 0;
        return own with { X = own.X - padding.X + border, Y = own.Y - padding.Y + border };
    }

    /// <summary>A stack's page gives the place of its widget as its own, so that widget's offset in the stack is counted twice.</summary>
    private static async Task<Point> RepeatedOffsetAsync(TreePosition page)
    {
        if (
            page is not { AtRole: AtRole.Panel, IsTopLevel: false, Parent: { } stack }
            || await page.Remote.Children is not [var widget]
            || await Task.WhenAll(stack.Remote.Extents, page.Remote.Extents, widget.Extents) is not [{ } around, { } own, { } inner]
        )
        {
            return default;
        }

        var offset = new Point(own.X - around.X, own.Y - around.Y);
        return inner == own.Moved(offset) ? offset : default;
    }

    /// <summary>A window's origin is measured from its own content.</summary>
    private static async Task<Point> WindowPaddingAsync(TreePosition top) =>
        await top.Remote.Extents is { } own ? new(Math.Max(-own.X, 0), Math.Max(-own.Y, 0)) : default;

    /// <summary>Measured beside the window's content, which is its first child.</summary>
    private static async Task<int> WindowBorderAsync(TreePosition top) =>
        await top.Remote.Children is [var content, ..] && await top.Remote.Extents is { } own && await content.Extents is { } inner
            ? Spare(own.Width, inner.X - own.X, inner.X + inner.Width - own.X)
            : 0;

    private static Task<Point> PaddingAsync(TreePosition place) => place.Remote.Padding ??= MeasureAsync(place);

    private static async Task<Point> MeasureAsync(TreePosition place)
    {
        var listing = place.Remote.Children;
        if (await place.Remote.Extents is not { } own)
        {
            return default;
        }

        var children = await listing;
        var measured = children.Take(MostMeasured).Union(children.TakeLast(1));
        var boxes = (await Task.WhenAll(measured.Select(child => BoxAsync(child, place)))).OfType<Rect>().ToList();
        if (boxes.Count == 0 || (place.AtRole != AtRole.ScrollPane && place.Parent?.AtRole == AtRole.ScrollPane && !place.Role.HoldsItems))
        {
            return default;
        }

        int across = Spare(own.Width, boxes.Min(box => box.X) - own.X, boxes.Max(box => box.X + box.Width) - own.X);
        int down = Spare(own.Height, boxes.Min(box => box.Y) - own.Y, boxes.Max(box => box.Y + box.Height) - own.Y);

        // Children fill a box from side to side, but may leave room at its end.
        bool column = place.Role.HoldsItems || place.AtStates.Any(AtStates.Vertical);
        bool row = place.AtStates.Any(AtStates.Horizontal);
        return column ? new(across, Math.Min(across, down))
            : row ? new(Math.Min(across, down), down)
            : new(across, down);
    }

    /// <summary>Null for what takes no room in its parent: an empty page, or a popover.</summary>
    private static async Task<Rect?> BoxAsync(RemoteObject child, TreePosition parent)
    {
        const int Farthest = 1 << 15;
        var extents = await child.Extents;
        bool garbage = extents is { X: 0, Y: 0 } && await child.Role == AtRole.Panel && await child.ChildCount == 0;
        bool popover = parent.Frame?.Popups.Count > 0 && await child.Layer == RemoteObject.PopupLayer;
        return !garbage && !popover && extents is { IsEmpty: false, Width: < Farthest } ? extents : null;
    }

    /// <summary>Padding and margins are taken to be the same on both sides.</summary>
    private static int Spare(int size, int start, int end) =>
        end - start <= size && (size - start - end) / 2 is > 0 and <= MostPadding and var spare ? spare : 0;

    /// <summary>A widget with nothing in it shows its padding only by how far it seems to stick out of its parent.</summary>
    private static async Task<Point> OverflowAsync(Rect own, TreePosition parent)
    {
        static int Excess(int by) => by is > 0 and <= MostPadding ? by : 0;

        return await parent.Remote.Extents is { } around
            ? new(Excess(own.X + own.Width - around.X - around.Width), Excess(own.Y + own.Height - around.Y - around.Height))
            : default;
    }
}

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>How a compositor's buffer of 32-bit pixels is laid out.</summary>
/// <param name="Stride">In pixels.</param>
internal sealed record FrameLayout(int Width, int Height, int Stride)
{
    public bool IsRedLowest { get; init; }

    public int BitsPerChannel { get; init; } = 8;

    public bool IsUpsideDown { get; init; }

    /// <inheritdoc cref="WaylandOutput.Transform"/>
    public int Transform { get; init; }
}

/// <summary>The part of a picture that a frame is drawn into, scaled to fit.</summary>
internal sealed record PictureArea(Picture Picture, Rect Area)
{
    /// <summary>For a source that can only draw a whole monitor.</summary>
    /// <param name="part">In the screen's coordinates, as the monitor is.</param>
    public async Task DrawPartAsync(Rect monitor, Rect part, Func<PictureArea, Task> drawMonitor)
    {
        if (part == monitor)
        {
            await drawMonitor(this);
            return;
        }

        using var whole = new Picture(monitor.Width, monitor.Height);
        await drawMonitor(new(whole, whole.Bounds));
        Draw(whole.Pixels[(((part.Y - monitor.Y) * whole.Width) + part.X - monitor.X)..], new(part.Width, part.Height, whole.Width));
    }

    public void Draw(ReadOnlySpan<uint> frame, FrameLayout layout)
    {
        if (layout == new FrameLayout(Area.Width, Area.Height, layout.Stride))
        {
            for (int y = 0; y < Area.Height; y++)
            {
                frame.Slice(y * layout.Stride, Area.Width).CopyTo(Picture.Row(Area.Y + y)[Area.X..]);
            }

            return;
        }

        var (width, height) = layout.Transform % 2 == 0 ? (layout.Width, layout.Height) : (layout.Height, layout.Width);
        for (int y = 0; y < Area.Height; y++)
        {
            var (top, bottom) = Covered(y, Area.Height, height);
            var row = Picture.Row(Area.Y + y)[Area.X..];
            for (int x = 0; x < Area.Width; x++)
            {
                var (left, right) = Covered(x, Area.Width, width);
                row[x] = Average(frame, layout, new(left, top, right - left, bottom - top), new(width, height));
            }
        }
    }

    /// <summary>The frame's pixels that one of the picture's stands for, along one axis.</summary>
    private static (int Start, int End) Covered(int at, int length, int frameLength) =>
        (at * frameLength / length, (((at + 1) * frameLength) + length - 1) / length);

    /// <param name="upright">The frame's size as a person sees it.</param>
    private static uint Average(ReadOnlySpan<uint> frame, FrameLayout layout, Rect box, Point upright)
    {
        int bits = layout.BitsPerChannel;
        uint low = 0,
            middle = 0,
            high = 0,
            count = (uint)(box.Width * box.Height);
        for (int y = box.Y; y < box.Y + box.Height; y++)
        {
            for (int x = box.X; x < box.X + box.Width; x++)
            {
                var (fromRight, fromBottom) = (upright.X - 1 - x, upright.Y - 1 - y);
                var (column, row) = layout.Transform switch
                {
                    0 => (x, y),
                    1 => (y, fromRight),
                    2 => (fromRight, fromBottom),
                    3 => (fromBottom, x),
                    4 => (fromRight, y),
                    5 => (y, x),
                    6 => (x, fromBottom),
                    _ => (fromBottom, fromRight),
                };
                uint pixel = frame[((layout.IsUpsideDown ? layout.Height - 1 - row : row) * layout.Stride) + column] >> (bits - 8);
                low += pixel & 0xff;
                middle += (pixel >> bits) & 0xff;
                high += (pixel >> (2 * bits)) & 0xff;
            }
        }

        var (red, blue) = layout.IsRedLowest ? (low, high) : (high, low);
        return ((red / count) << 16) | ((middle / count) << 8) | (blue / count);
    }
}

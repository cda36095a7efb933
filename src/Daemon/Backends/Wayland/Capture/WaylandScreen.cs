namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>One way to get a compositor's pixels.</summary>
internal interface IPixelSource
{
    Capability CanCapture { get; }

    /// <summary>Draws a part of one output into a picture, at the place that it has there.</summary>
    Task DrawAsync(WaylandOutput output, Rect part, PictureArea into, CancellationToken cancellation);

    void FreeBuffers() { }
}

internal sealed record NoPixels(Capability CanCapture) : IPixelSource
{
    public Task DrawAsync(WaylandOutput output, Rect part, PictureArea into, CancellationToken cancellation) => throw CanCapture.ToError();
}

/// <summary>Puts the outputs together into one screen.</summary>
internal sealed class WaylandScreen(Outputs outputs, IPixelSource pixels) : IScreen, IDisposable
{
    public Capability CanCapture => pixels.CanCapture;

    public Capability CanCaptureCovered =>
        Capability.Missing("On Wayland, a window that is covered cannot be captured", "Bring it forward with `deskctl focus`, or --raise.");

    public Capability CanDrawPointer => Capability.Missing("On Wayland, the pointer cannot be added to a picture", "Leave out --cursor.");

    public Rect Bounds => outputs.Bounds;

    public double RefreshRate => outputs.Current().Select(output => output.RefreshRate).DefaultIfEmpty(60).Min();

    public bool CapturesPastEdges => true;

    public IReadOnlyList<MonitorInfo> Monitors() =>
        [
            .. outputs
                .Current()
                .Select(
                    (each, index) =>
                        new MonitorInfo(
                            each.Name,
                            each.Area.X,
                            each.Area.Y,
                            each.Area.Width,
                            each.Area.Height,
                            each.Millimetres.Width,
                            each.Millimetres.Height,
                            Primary: index == 0,
                            Automatic: true
                        )
                ),
        ];

    public async Task<Picture> CaptureAsync(Rect area, CancellationToken cancellation)
    {
        var shown = outputs.Current().FindAll(output => !output.Area.Intersect(area).IsEmpty);
        var picture = new Picture(area.Width, area.Height);
        if (!shown.Exists(output => output.Area.Intersect(area) == area))
        {
            picture.Pixels.Clear();
        }

        foreach (var output in shown)
        {
            var part = output.Area.Intersect(area);
            await pixels.DrawAsync(output, part, new(picture, part.Moved(new(-area.X, -area.Y))), cancellation);
        }

        return picture;
    }

    public Task<Picture> CaptureCoveredAsync(NativeWindow window, CancellationToken cancellation) => throw CanCaptureCovered.ToError();

    public void DrawPointer(Picture picture, Point origin) => throw CanDrawPointer.ToError();

    public void FreeBuffers() => pixels.FreeBuffers();

    public void Dispose() => (pixels as IDisposable)?.Dispose();
}

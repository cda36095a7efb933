namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Pixels by ext-image-copy-capture, the standard protocol, which copies a whole monitor.</summary>
internal sealed class ImageCopyCapture(WaylandConnection wayland) : IPixelSource, IDisposable
{
    private readonly WaylandObject manager = wayland.Bind(Protocols.CaptureManager),
        sources = wayland.Bind(Protocols.OutputSources);
    private readonly FrameMemory memory = new(wayland);

    public Capability CanCapture => Capability.Present;

    public static bool IsOffered(WaylandConnection wayland) =>
        wayland.Has(Protocols.CaptureManager.Name) && wayland.Has(Protocols.OutputSources.Name);

    public Task DrawAsync(WaylandOutput output, Rect part, PictureArea into, CancellationToken cancellation) =>
        into.DrawPartAsync(output.Area, part, whole => memory.DrawAsync(() => CopyAsync(output, cancellation), whole, cancellation));

    public void FreeBuffers() => memory.Free();

    public void Dispose() => memory.Dispose();

    /// <summary>Each frame has a session of its own, since a session's later frames wait for the screen to change.</summary>
    private async Task<FrameLayout> CopyAsync(WaylandOutput output, CancellationToken cancellation)
    {
        const int WithoutCursor = 0;
        TaskCompletionSource<(ScreenSize Size, int[] Formats)> offered = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var toldSize = new ScreenSize(0, 0);
        List<int> toldFormats = [];
        void OnSessionEvent(string name, object?[] arguments)
        {
            switch (name, arguments)
            {
                case ("buffer_size", [int width, int height]):
                    toldSize = new(width, height);
                    break;
                case ("shm_format", [int format]):
                    toldFormats.Add(format);
                    break;
                case ("done" or "stopped", _):
                    offered.TrySetResult((toldSize, [.. toldFormats]));
                    break;
            }
        }

        using var source = sources.Create(Protocols.CaptureSource, "create_source", null, output.Handle);
        using var session = manager.Create(Protocols.CaptureSession, "create_session", OnSessionEvent, source, WithoutCursor);
        await wayland.AnswerAsync(offered.Task, cancellation);
        var (size, formats) = await offered.Task;
        return formats is [var first, ..]
            ? await CaptureAsync(session, size, formats.FirstOrDefault(FrameMemory.CanRead, first), cancellation)
            : throw FrameMemory.NoFrame();
    }

    private async Task<FrameLayout> CaptureAsync(WaylandObject session, ScreenSize size, int format, CancellationToken cancellation)
    {
        var layout = FrameMemory.LayoutOf(format, size.Width, size.Height, size.Width * sizeof(uint));
        TaskCompletionSource<bool> copied = new(TaskCreationOptions.RunContinuationsAsynchronously);
        int transform = 0;
        void OnFrameEvent(string name, object?[] arguments)
        {
            if (name == "transform")
            {
                transform = (int)arguments[0]!;
            }
            else if (name is "ready" or "failed")
            {
                copied.TrySetResult(name == "ready");
            }
        }

        using var buffer = memory.CreateBuffer(format, layout);
        using var frame = session.Create(Protocols.CaptureFrame, "create_frame", OnFrameEvent);
        frame.Send("attach_buffer", buffer);
        frame.Send("damage_buffer", 0, 0, size.Width, size.Height);
        frame.Send("capture");
        await wayland.AnswerAsync(copied.Task, cancellation);
        return await copied.Task ? layout with { Transform = transform } : throw FrameMemory.NoFrame();
    }
}

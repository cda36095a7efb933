namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Pixels by wlr-screencopy, which copies a part of a monitor's next frame.</summary>
internal sealed class Screencopy(WaylandConnection wayland) : IPixelSource, IDisposable
{
    private readonly WaylandObject manager = wayland.Bind(Protocols.Screencopy);
    private readonly FrameMemory memory = new(wayland);

    public Capability CanCapture => Capability.Present;

    public Task DrawAsync(WaylandOutput output, Rect part, PictureArea into, CancellationToken cancellation) =>
        memory.DrawAsync(() => CopyAsync(output, part.Moved(new(-output.Area.X, -output.Area.Y)), cancellation), into, cancellation);

    public void FreeBuffers() => memory.Free();

    public void Dispose() => memory.Dispose();

    private async Task<FrameLayout> CopyAsync(WaylandOutput output, Rect region, CancellationToken cancellation)
    {
        const int UpsideDown = 1;
        TaskCompletionSource<object?[]> offered = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource<bool> copied = new(TaskCreationOptions.RunContinuationsAsynchronously);
        int flags = 0;
        void OnEvent(string name, object?[] arguments)
        {
            if (name == "flags")
            {
                flags = (int)arguments[0]!;
                return;
            }

            offered.TrySetResult(arguments);
            if (name != "buffer")
            {
                copied.TrySetResult(name == "ready");
            }
        }

        using var frame = manager.Create(
            Protocols.ScreencopyFrame,
            "capture_output_region",
            OnEvent,
            0,
            output.Handle,
            region.X,
            region.Y,
            region.Width,
            region.Height
        );
        await wayland.AnswerAsync(offered.Task, cancellation);
        if (await offered.Task is not [int format, int width, int height, int stride])
        {
            throw FrameMemory.NoFrame();
        }

        var layout = FrameMemory.LayoutOf(format, width, height, stride) with { Transform = output.Transform };
        using var buffer = memory.CreateBuffer(format, layout);
        frame.Send("copy", buffer);
        await wayland.AnswerAsync(copied.Task, cancellation);
        return await copied.Task ? layout with { IsUpsideDown = (flags & UpsideDown) != 0 } : throw FrameMemory.NoFrame();
    }
}

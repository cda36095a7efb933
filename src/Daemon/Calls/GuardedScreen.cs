namespace DeskCtl.Daemon.Calls;

internal sealed class GuardedScreen(IScreen screen, Call call, IDesktopPolicy policy)
{
    public Rect Bounds => screen.Bounds;

    public bool CanCapture => screen.CanCapture.IsPresent;

    public bool CapturesQuickly => screen.CapturesQuickly && CanCapture;

    public bool CapturesPastEdges => screen.CapturesPastEdges;

    public IReadOnlyList<MonitorInfo> Monitors() => screen.Monitors();

    /// <param name="subject">The window that the picture is meant to be of, if any.</param>
    public Task<Picture> CaptureAsync(Rect area, NativeWindow? subject = null)
    {
        screen.CanCapture.Require();
        return policy.MaskScreenAsync(area, subject, () => screen.CaptureAsync(area, call.Cancellation));
    }

    public Task<Picture> CaptureCoveredAsync(NativeWindow window)
    {
        screen.CanCapture.And(screen.CanCaptureCovered).Require();
        return policy.MaskWindowAsync(window, () => screen.CaptureCoveredAsync(window, call.Cancellation));
    }

    public void DrawPointer(Picture picture, Point origin)
    {
        screen.CanDrawPointer.Require();
        screen.DrawPointer(picture, origin);
    }
}

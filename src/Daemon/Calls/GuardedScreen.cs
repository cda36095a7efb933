namespace DeskCtl.Daemon.Calls;

internal sealed class GuardedScreen(IScreen screen, Call call, IDesktopPolicy policy)
{
    public Rect Bounds => screen.Bounds;

    /// <summary>A little over the time in which an app draws again. On a fast monitor, its timers may still run at 60 Hz.</summary>
    public TimeSpan Frame => TimeSpan.FromMilliseconds(Math.Ceiling(1000 / Math.Min(screen.RefreshRate, 60)) + 1);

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

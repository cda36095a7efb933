namespace DeskCtl.Daemon.Capture;

/// <summary>Waits for the screen to stop changing.</summary>
internal static class StableCapture
{
    private const int WidestCaret = 4;

    /// <summary>An app that has begun to paint goes on with its next frame, so three frames without a change mean that it is done.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(48),
        Poll = TimeSpan.FromMilliseconds(8);

    private static readonly TimeSpan FirstChange = TimeSpan.FromMilliseconds(300),
        Longest = TimeSpan.FromSeconds(1);

    /// <summary>A caret blinks on, however idle its app is.</summary>
    public static bool Alike(Picture a, Picture b) =>
        a.Bounds == b.Bounds
        && (
            a.Pixels.SequenceEqual(b.Pixels)
            || PictureDiff.Between(a.Pixels, b.Pixels, a.Width, gap: 16) is [] or [{ Width: <= WidestCaret }]
        );

    /// <summary>Whether a window is all of one colour; false if no picture of it can be had.</summary>
    public static async Task<bool> IsBlankAsync(Call call, NativeWindow window)
    {
        try
        {
            if (await call.Desktop.Windows.FindAsync(window.Key) is not { OnScreen: true } now)
            {
                return false;
            }

            using var shot = await ScreenCapture.TakeAsync(call, CaptureArea.Of(now));
            return shot.Picture.Pixels is [var first, ..] pixels && !pixels.ContainsAnyExcept(first);
        }
        catch (DeskCtlException)
        {
            return false;
        }
    }

    /// <summary>Waits until the subject has not changed for that long, or for a second if something never stops.</summary>
    /// <returns>Whether it changed at all.</returns>
    public static async Task<bool> WaitAsync(Call call, CaptureArea subject, TimeSpan quiet)
    {
        var (shot, hasChanged) = await SettleAsync(call, subject, await ScreenCapture.TakeAsync(call, subject), quiet, quiet);
        shot.Dispose();
        return hasChanged;
    }

    /// <summary>A picture once the subject is still, or as it is when something never stops.</summary>
    /// <param name="before">How it looked before an action, whose first effect is given longer to show.</param>
    public static async Task<CapturedImage> TakeAsync(Call call, CaptureArea subject, Picture? before = null)
    {
        var shot = await ScreenCapture.TakeAsync(call, subject);
        var firstQuiet = before is not null && Alike(before, shot.Picture) ? FirstChange : Quiet;
        return (await SettleAsync(call, subject, shot, firstQuiet, Quiet)).Shot;
    }

    /// <param name="firstQuiet">How long to wait for the first change.</param>
    /// <param name="quiet">How long to wait for each further one.</param>
    private static async Task<(CapturedImage Shot, bool HasChanged)> SettleAsync(
        Call call,
        CaptureArea subject,
        CapturedImage shot,
        TimeSpan firstQuiet,
        TimeSpan quiet
    )
    {
        var (start, changed, hasChanged) = (call.Now(), call.Now(), false);
        while (call.Since(changed) < (hasChanged ? quiet : firstQuiet) && call.Since(start) < Longest)
        {
            using var last = shot;
            await call.DelayAsync(Poll);
            shot = await ScreenCapture.TakeAsync(call, subject);
            if (!Alike(last.Picture, shot.Picture))
            {
                (changed, hasChanged) = (call.Now(), true);
            }
        }

        return (shot, hasChanged);
    }
}

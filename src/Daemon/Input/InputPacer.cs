namespace DeskCtl.Daemon.Input;

/// <summary>
/// Input is sent as fast as an app takes it only where its result can be read back. Elsewhere it gets a person's pace, since an app
/// that draws its own controls may merge two events of one millisecond, or look at the pointer and the keys only once a frame.
/// </summary>
internal sealed class InputPacer(IPrograms programs)
{
    public static readonly TimeSpan BetweenKeys = TimeSpan.FromMilliseconds(10),
        KeyOrButtonHold = TimeSpan.FromMilliseconds(40);

    private static readonly TimeSpan ShortestHover = TimeSpan.FromMilliseconds(80),
        LongestHover = TimeSpan.FromSeconds(1),
        HoverPoll = TimeSpan.FromMilliseconds(20);

    /// <summary>Waits until the window's app takes input, which a browser does not for a page that has just loaded.</summary>
    /// <returns>Whether the app has no tree, so that its input must be paced.</returns>
    public static async Task<bool> PrepareAsync(Call call, NativeWindow? window)
    {
        if (window is null or { IsShell: true })
        {
            return false;
        }

        try
        {
            var delay = window.Pid is { } pid ? await call.Desktop.Accessibility.InputDelayAsync(pid) : null;
            if (delay is { Ticks: > 0 } left)
            {
                await call.DelayAsync(left);
            }

            return delay is null;
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.AccessibilityUnavailable or ErrorKind.AppUnresponsive)
        {
            return true;
        }
    }

    /// <summary>Gives the app time to notice what the pointer is on and to draw that, which can take long without a GPU.</summary>
    public async Task HoverAsync(Call call, NativeWindow window)
    {
        long start = call.Now();
        await call.Desktop.Windows.WaitForInputAsync(window);
        var process = window.Pid is { } pid ? programs.Watch(pid) : null;
        var rested = TimeSpan.Zero;
        while (rested < ShortestHover && call.Since(start) < LongestHover)
        {
            await call.DelayAsync(HoverPoll);
            rested = process?.HasRunningThread() == true ? TimeSpan.Zero : rested + HoverPoll;
        }
    }
}

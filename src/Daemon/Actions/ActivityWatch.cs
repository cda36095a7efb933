using DeskCtl.Daemon.Capture;

namespace DeskCtl.Daemon.Actions;

internal enum AppLoad
{
    /// <summary>Neither an event nor a drawing is pending.</summary>
    Idle,

    /// <summary>Nothing shows whether they are done.</summary>
    Unknown,

    /// <summary>They wake again and again, as in an animation.</summary>
    Waking,

    /// <summary>A thread is at work, or a window does not answer.</summary>
    Busy,
}

/// <summary>Tells from their processes and their pixels whether apps have finished with what they were sent.</summary>
internal sealed class ActivityWatch(Call call, IPrograms programs)
{
    /// <summary>A browser goes on waking for frames in which it draws nothing, and takes less than this for two of them.</summary>
    private static readonly TimeSpan LightWork = TimeSpan.FromMilliseconds(6);

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(1),
        LongestWatch = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<int, IProcessWatch> watches = [];
    private bool hasUnknown;

    /// <summary>An animation wakes its app at least this often.</summary>
    private TimeSpan Frame => call.Desktop.Screen.Frame;

    public void Add(NativeWindow? window)
    {
        if (window?.Pid is { } pid && (watches.GetValueOrDefault(pid) ?? programs.Watch(pid)) is { } watch)
        {
            watches[pid] = watch;
        }
        else
        {
            hasUnknown = true;
        }
    }

    /// <summary>Returns as soon as they are idle, and otherwise after a short while.</summary>
    /// <param name="latePages">Pages that hold their changes back until they are hit-tested.</param>
    public async Task<AppLoad> MeasureAsync(IReadOnlyList<ElementKey> latePages)
    {
        if (hasUnknown || watches.Count == 0)
        {
            await call.DelayAsync(Frame);
            return AppLoad.Unknown;
        }

        // A main loop that is blocked takes no processor time either.
        var windows = await OwnWindowsAsync();
        foreach (var window in windows.Where(window => !window.IsPopup).DistinctBy(window => window.Pid))
        {
            if (await call.Desktop.Windows.WaitForInputAsync(window) == InputStatus.Busy)
            {
                return AppLoad.Busy;
            }
        }

        var area = VisibleArea(windows);
        var (start, used) = (call.Now(), ProcessorTime());
        while (call.Since(start) < LongestWatch)
        {
            try
            {
                if (!(area is { } seen ? await DrawsNothingAsync(seen, latePages) : await SleepsAsync()))
                {
                    continue;
                }
            }
            catch (DeskCtlException e)
                when (e.Failure.Kind is ErrorKind.Denied or ErrorKind.IoError or ErrorKind.Unsupported && area is not null)
            {
                // That picture may be forbidden or unreadable, and the action is done all the same.
                area = null;
                continue;
            }

            // On a loaded machine, a new window may still be waiting for the window manager.
            await call.Desktop.Windows.FlushAsync();
            return !(await OwnWindowsAsync()).Select(each => each.Key).SequenceEqual(windows.Select(each => each.Key)) ? AppLoad.Waking
                : area is null && latePages.Count > 0 ? AppLoad.Unknown
                : AppLoad.Idle;
        }

        // A thread at work may sleep for a moment, as on a pipe.
        return ProcessorTime() - used > call.Since(start) / 2 || HasRunningThread() ? AppLoad.Busy : AppLoad.Waking;
    }

    /// <summary>Whether no thread runs for a frame.</summary>
    private async Task<bool> SleepsAsync()
    {
        var used = ProcessorTime();

        // The time is read last, since a thread may run and stop while the others are looked at.
        return await StaysWithinAsync(used, Frame) && !HasRunningThread() && ProcessorTime() == used;
    }

    /// <summary>Whether no thread runs for a frame, or they do next to nothing for two frames and leave the screen as it is.</summary>
    private async Task<bool> DrawsNothingAsync(Rect area, IReadOnlyList<ElementKey> latePages)
    {
        var used = ProcessorTime();
        using var before = await call.Desktop.Screen.CaptureAsync(area);
        if (latePages.Count > 0)
        {
            await Task.WhenAll(latePages.Select(page => PageReports.RenewAsync(call, page)));
            used = ProcessorTime();
        }

        // On a loaded machine, a thread at work gets next to no time too. A whole frame must follow its end.
        if (!await StaysWithinAsync(used + LightWork, Frame) || HasRunningThread())
        {
            return false;
        }

        if (ProcessorTime() == used)
        {
            return true;
        }

        if (!await StaysWithinAsync(used + LightWork, Frame) || HasRunningThread())
        {
            return false;
        }

        using var after = await call.Desktop.Screen.CaptureAsync(area);
        return StableCapture.Alike(before, after) && ProcessorTime() <= used + LightWork;
    }

    /// <summary>Waits that long, unless the processor time passes the limit first.</summary>
    private async Task<bool> StaysWithinAsync(TimeSpan limit, TimeSpan length)
    {
        long start = call.Now();
        while (call.Since(start) < length)
        {
            await call.DelayAsync(Poll);
            if (ProcessorTime() > limit)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Null where the pixels cannot be watched: pictures are slow, or another app has the focus and may be in front.</summary>
    private Rect? VisibleArea(List<NativeWindow> windows)
    {
        var screen = call.Desktop.Screen;
        if (!screen.CapturesQuickly || !windows.Exists(window => window.Focused))
        {
            return null;
        }

        var area = windows.Where(each => each.OnScreen).Aggregate(default(Rect), (all, each) => all.Union(each.Client.OnScreen ?? default));
        return area.Intersect(screen.Bounds) is { IsEmpty: false } shown ? shown : null;
    }

    private async Task<List<NativeWindow>> OwnWindowsAsync() =>
        [.. (await call.Desktop.Windows.ListAsync()).Where(window => watches.ContainsKey(window.Pid ?? 0))];

    private TimeSpan ProcessorTime() => watches.Values.Aggregate(TimeSpan.Zero, (sum, watch) => sum + watch.ProcessorTime());

    private bool HasRunningThread() => watches.Values.Any(watch => watch.HasRunningThread());
}

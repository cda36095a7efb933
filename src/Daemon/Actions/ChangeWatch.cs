using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <summary>One call's <c>--diff</c>: it notes apps before they are acted on, and compares once they have settled.</summary>
internal sealed class ChangeWatch(Call call, ChangeFinder finder, ActivityWatch activity, LastDiffs lastDiffs, DesktopLook before)
{
    /// <summary>How long an app is given to begin, and one that never rests to make its next change.</summary>
    public static readonly TimeSpan FirstChange = TimeSpan.FromMilliseconds(450);

    /// <summary>How long an app is given to go on, where nothing shows that it is done.</summary>
    private static readonly TimeSpan NextChange = TimeSpan.FromMilliseconds(150);

    private static readonly TimeSpan UsualDeadline = TimeSpan.FromSeconds(2);

    /// <summary>For each app, its windows at the end of its last diff and before this call.</summary>
    private readonly Dictionary<string, (IReadOnlyList<Element> Then, IReadOnlyList<Element> Now)> gaps = [];

    private DesktopLook? after;
    private bool hasSteps;

    /// <summary>Before the one action, and again if that has to start over.</summary>
    public async Task NoteActionAsync(NativeWindow? window, Scope? app, SharedAnswers? answers)
    {
        activity.Add(window);
        before = await finder.LookAsync(call, app is null ? [] : [app], answers);
        if (app is not null)
        {
            NoteGap(app, before.Trees[app]);
        }
    }

    /// <summary>Before each of several steps. An app is noted as the first of them finds it.</summary>
    public async Task NoteStepAsync(NativeWindow? window)
    {
        hasSteps = true;
        activity.Add(window);
        if (window is null || await finder.AppOfAsync(call, window) is not { } app || before.Trees.Keys.Any(known => known.Id == app.Id))
        {
            return;
        }

        var look = await finder.LookAsync(call, [app]);
        var tops = look.Trees[app];
        NoteGap(app, tops);

        // A window that an earlier step opened stays out, and so counts as new.
        var old = tops.IntersectBy(before.Windows.Select(line => line.Identity), top => top.Identity);
        before = before with
        {
            Trees = new Dictionary<Scope, IReadOnlyList<Element>>(before.Trees) { [app] = [.. old] },
            LatePages = [.. before.LatePages, .. look.LatePages],
        };
    }

    /// <summary>Waits for the apps to settle. If they answer no look in that time, it fails.</summary>
    /// <param name="hasResult">Whether the action's result has been seen already.</param>
    /// <param name="quietMs">A time without a change that the caller wants waited for.</param>
    /// <returns>False if the time ran out first, and otherwise null.</returns>
    public async Task<bool?> SettleAsync(bool hasResult = false, int? quietMs = null, int? timeoutMs = null)
    {
        call.Log.Add("waiting for the app to settle");
        var deadline = TimeSpan.FromMilliseconds(Math.Max(timeoutMs ?? 0, UsualDeadline.TotalMilliseconds) + (quietMs ?? 0));
        long start = call.Now(),
            changed = start;
        long? workEnded = null;
        bool wasBusy = false;
        DeskCtlException? silence = null;
        while (call.Since(start) < deadline)
        {
            var last = after ?? before;
            var look = await Attempt.OrNotYetAsync(LookWhenIdleAsync(last.LatePages), ErrorKind.AppUnresponsive);
            if ((silence = look.NotYet) is not null)
            {
                wasBusy = true;
                continue;
            }

            (var load, after) = look.Value;
            if (!after.Since(last).IsEmpty)
            {
                changed = call.Now();
            }

            // Work may have gone on until the end of this look, and its result comes after it.
            workEnded = wasBusy ? call.Now() : workEnded;
            wasBusy = load == AppLoad.Busy;
            bool awaitsResult = load != AppLoad.Idle && workEnded is { } end && call.Since(end) < NextChange;

            var quiet = quietMs is { } asked ? TimeSpan.FromMilliseconds(asked) : QuietNeeded(load, hasResult, changed != start);
            if (load != AppLoad.Busy && !awaitsResult && call.Since(changed) >= quiet)
            {
                return null;
            }

            // Only a rest that follows the result counts. After several steps, a change may be that of an earlier one.
            hasResult |= !hasSteps && IsResult(after.Since(before));
        }

        return after is null && silence is not null ? throw silence : false;
    }

    /// <summary>What the call has changed, and what the apps had changed by themselves since their last diff, if anything.</summary>
    public (Changes Changes, Changes? Earlier) Report()
    {
        var last = after ?? before;
        foreach (var (app, tops) in last.Trees)
        {
            if (app.App?.Pid is { } pid)
            {
                lastDiffs.Keep(pid, tops);
            }
        }

        var earlier = DesktopLook.Between(gaps.Values.SelectMany(gap => gap.Then), gaps.Values.SelectMany(gap => gap.Now));
        return (last.Since(before), earlier.IsEmpty ? null : earlier);
    }

    private static TimeSpan QuietNeeded(AppLoad load, bool hasResult, bool hasChanged) =>
        load switch
        {
            AppLoad.Idle when hasResult => TimeSpan.Zero,
            AppLoad.Idle or AppLoad.Unknown when hasChanged => NextChange,
            _ => FirstChange,
        };

    /// <summary>A focus that moves, a button that goes down and a menu that closes all come before what they lead to.</summary>
    private static bool IsResult(Changes changes)
    {
        const States Leading = States.Focused | States.Pressed | States.Expanded | States.Collapsed | States.Busy;
        return changes.Added.Any(added => added.Role != Role.Tooltip)
            || changes.Changed.Any(now =>
                now.Was is { } was && (was.Name != now.Name || was.Value != now.Value || ((was.States ^ now.States) & ~Leading) != 0)
            );
    }

    private void NoteGap(Scope app, IReadOnlyList<Element> now)
    {
        if ((gaps.GetValueOrDefault(app.Id).Then ?? lastDiffs.Of(app.App?.Pid)) is { } then)
        {
            gaps[app.Id] = (then, now);
        }
    }

    private async Task<Attempt<(AppLoad, DesktopLook)>> LookWhenIdleAsync(IReadOnlyList<ElementKey> latePages) =>
        (await activity.MeasureAsync(latePages), await finder.LookAsync(call, [.. before.Trees.Keys]));
}

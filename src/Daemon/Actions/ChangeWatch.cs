using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <param name="Earlier">What the apps changed by themselves between their last diff and this call, if anything.</param>
/// <param name="Settled">False if the time ran out first, and otherwise null.</param>
internal sealed record ChangeReport(Changes Changes, Changes? Earlier, bool? Settled);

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

    /// <summary>Before the one action, and again if that has to start over.</summary>
    public async Task NoteActionAsync(NativeWindow? window, Scope? app)
    {
        activity.Add(window);
        before = await finder.LookAsync(call, app is null ? [] : [app]);
        if (app is not null)
        {
            NoteGap(app, before.Trees[app]);
        }
    }

    /// <summary>Before each of several steps. An app is noted as the first of them finds it.</summary>
    public async Task NoteStepAsync(NativeWindow? window)
    {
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

    /// <param name="hasResult">Whether the action's result has been seen already.</param>
    /// <param name="quietMs">A time without a change that the caller wants waited for.</param>
    public async Task<ChangeReport> FinishAsync(bool hasResult, int? quietMs, int? timeoutMs)
    {
        call.Log.Add("waiting for the app to settle");
        var deadline = TimeSpan.FromMilliseconds(Math.Max(timeoutMs ?? 0, UsualDeadline.TotalMilliseconds) + (quietMs ?? 0));
        long start = call.Now(),
            changed = start;
        var last = before;
        bool settled = false;
        while (!settled && call.Since(start) < deadline)
        {
            if (await TryLookAsync(last.LatePages) is not var (load, now))
            {
                continue;
            }

            if (!now.Since(last).IsEmpty)
            {
                changed = call.Now();
            }

            // Only a rest that follows the result counts, so this look's news is for the next round.
            var quiet = quietMs is { } asked ? TimeSpan.FromMilliseconds(asked) : QuietNeeded(load, hasResult, changed != start);
            settled = load != AppLoad.Busy && call.Since(changed) >= quiet;
            hasResult |= IsResult(now.Since(before));
            last = now;
        }

        foreach (var (app, tops) in last.Trees.Where(tree => tree.Key.App?.Pid is not null))
        {
            lastDiffs.Keep(app.App!.Pid!.Value, tops);
        }

        var earlier = DesktopLook.Between(gaps.Values.SelectMany(gap => gap.Then), gaps.Values.SelectMany(gap => gap.Now));
        return new(last.Since(before), earlier.IsEmpty ? null : earlier, settled ? null : false);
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
        if (lastDiffs.Of(app.App?.Pid) is { } then)
        {
            gaps[app.Id] = (then, now);
        }
    }

    /// <summary>Looks once the apps are idle, or have had a while. Null if one does not answer.</summary>
    private async Task<(AppLoad, DesktopLook)?> TryLookAsync(IReadOnlyList<ElementKey> latePages)
    {
        try
        {
            return (await activity.MeasureAsync(latePages), await finder.LookAsync(call, [.. before.Trees.Keys]));
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.AppUnresponsive)
        {
            return null;
        }
    }
}

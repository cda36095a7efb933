using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Targets;

namespace DeskCtl.Daemon.Elements;

/// <summary>
/// Decides, for one wait, whether a target that was not found is absent. It is not if the read was partial, if its row has only been
/// scrolled away, or if its app has crashed.
/// </summary>
internal sealed class AbsenceCheck(
    Call call,
    WaitElementRequest request,
    Target target,
    ScopeFinder scopes,
    ElementRefs refs,
    IPrograms programs
)
{
    /// <summary>How long a process may take to end, once its windows and its tree have gone.</summary>
    private static readonly RetryPolicy Ending = RetryPolicy.Of(300, 5);

    private (string Name, int Pid)? app = scopes.LastAppOf(request);
    private LiveElement? lastSeen;
    private bool hasSeenScope;

    /// <summary>Before the first look: the focus moves on to another app if this one ends.</summary>
    public async Task BeginAsync()
    {
        if (
            target is QueryTarget
            && request is { App: null, Window: null }
            && (await call.Desktop.Windows.ListAsync()).Focused is { } window
        )
        {
            Saw(window);
        }
        else if (target is RefTarget reference && refs.Find(reference.Number).Value is { } known)
        {
            int pid = await call.Desktop.Accessibility.PidOfAsync(known.Key);
            app = pid > 0 ? (programs.NameOf(pid) ?? $"pid={pid}", pid) : app;
        }
    }

    public void Saw(LiveElement found)
    {
        (lastSeen, hasSeenScope) = (found, true);
        Saw(found.Window);
    }

    public void Saw(NativeWindow? window)
    {
        app = window is { Pid: { } pid, IsShell: false } ? (app?.Pid == pid ? app : (programs.NameOf(pid) ?? window.Class, pid)) : app;
    }

    /// <param name="why">Why the look found nothing.</param>
    /// <returns>The reply if that proves an absence, and else why it does not.</returns>
    public async Task<Attempt<WaitReply>> JudgeAsync(DeskCtlException why, WaitReply reply)
    {
        var failure = why.Failure;
        bool lacksScope = failure.Kind == ErrorKind.NotFound || (request.Window is not null && failure.Selector == request.Window);
        hasSeenScope |= !lacksScope && target is not WindowTarget;
        app = lacksScope || target is not QueryTarget ? app : scopes.LastAppOf(request) ?? app;
        if (await ExitAsync() is { } exit)
        {
            // A window that has gone is gone, unless it is known to have gone in a crash.
            bool isSound = exit.IsOrderly || (exit.Status is null && target is WindowTarget);
            return isSound ? reply with { Exited = exit } : throw Crashed(exit);
        }

        if (
            failure.Kind is not (ErrorKind.SelectorNotFound or ErrorKind.StaleRef or ErrorKind.NotFound)
            || failure.Mode == "focused" && app is null
        )
        {
            return why;
        }

        if (failure.Kind == ErrorKind.NotFound && request is { App: not null, Window: null } && app is null)
        {
            throw why;
        }

        if (failure.Reason == ElementFinder.Changed || (failure.Reason == ElementFinder.Truncated && !await HasLastSeenGoneAsync()))
        {
            return TreeGaps.Unknown("Nothing that could be read matches, but that is not all of it", failure.Hint);
        }

        if (await WhereRowMayBeAsync() is { } gap)
        {
            return TreeGaps.Unknown($"{why.Message}, but its row may only have been scrolled away", gap);
        }

        return reply with
        {
            Note = hasSeenScope || target is WindowTarget ? null : $"{why.Message}, and none was seen during the wait",
        };
    }

    private static DeskCtlException Crashed(AppExit exit) =>
        new(
            $"{Quoting.Quote(exit.App)} {(exit.Status is null ? "has ended, and may have crashed" : "has crashed or was killed")}",
            new Failure(ErrorKind.NotFound, "All its elements went with it. To wait for an app's end, wait for its window to be detached.")
            {
                Exited = exit,
            }
        );

    /// <summary>An element that was seen outside any row cannot have been scrolled out of the tree.</summary>
    private async Task<bool> HasLastSeenGoneAsync() =>
        lastSeen is { Node: { Row: null } seen }
        && (
            await ElementReader.LiveAsync(call, seen.Key) is not { Node: var now }
            || (now.Has(States.Hidden) && request.State == WaitState.Hidden)
            || now.Name != seen.Name
        );

    /// <summary>A ref's element ends, or is used for another row, when a list that makes only the rows in view is scrolled.</summary>
    private async Task<string?> WhereRowMayBeAsync()
    {
        if (target is not RefTarget reference || refs.Find(reference.Number).Value is not { Row: { } row } || app is not var (_, pid))
        {
            return null;
        }

        var scope = await scopes.FindAsync(call, new() { App = $"pid={pid}" });
        var tree = scope.Value is null ? null : (await ElementReader.TreeAsync(call, scope.Value, new(ReadExtent.Visible))).Value;
        return tree?.Walk().Any(list => list.UnlistedRows != 0 && list.Walk().Any(node => node.Row?.IsTableRow == row.IsTableRow)) == true
            ? TreeGaps.In(tree)
            : null;
    }

    private async Task<AppExit?> ExitAsync()
    {
        if (app is not var (name, pid))
        {
            return null;
        }

        if (programs.IsEnding(pid) || (await call.Desktop.Windows.ListAsync()).All(window => window.Pid != pid))
        {
            // Its status can be had only once its last thread has ended.
            await Retry.BecomesAsync(call, Ending, () => programs.ExitStatusOf(pid) is not null || programs.NameOf(pid) is null);
        }

        return programs.IsEnding(pid) ? new(name, pid, programs.ExitStatusOf(pid)) : null;
    }
}

using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary><c>--diff</c>, <c>--settle</c>, <c>--expect</c> and <c>--screenshot</c>, around any action.</summary>
internal sealed class ActionEffects(
    ScopeFinder scopes,
    ElementFinder finder,
    Presenter presenter,
    WindowFinder windows,
    CaptureWriter writer,
    ChangeFinder changes,
    LastDiffs lastDiffs
) : ICallFilter
{
    public async Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next)
    {
        if (request is not ActionRequest action)
        {
            return await next();
        }

        var expected = action.Expect is null ? null : new ExpectedTarget(call, action, scopes, finder, presenter, windows);
        var watch = action is { Diff: false, SettleMs: null } ? null : await changes.WatchAsync(call);
        using var picture = action.Screenshot ? await ScreenCapture.TakeScreenAsync(call) : null;
        Scope? app = null;
        async Task LookBeforeAsync(NativeWindow? window, SharedAnswers? answers)
        {
            app = window is null ? null : await changes.AppOfAsync(call, window);
            if (watch is not null)
            {
                await watch.NoteActionAsync(window, app, answers);
            }

            if (expected is not null)
            {
                await expected.LookBeforeAsync(app, answers);
            }
        }

        bool compares = watch is not null || expected is not null;
        call.LookBefore = compares ? LookBeforeAsync : null;
        call.BeforeActing.Add(async window =>
        {
            if (compares && !call.HasLookedBefore)
            {
                await LookBeforeAsync(window, answers: null);
            }

            // What the app changes from here on is not of its own accord, even if the call fails.
            lastDiffs.Forget(window?.Pid);
        });

        var reply = (ActionReply)await next();
        if (expected is not null)
        {
            reply = await expected.AwaitAsync(app, reply);
        }

        if (watch is not null)
        {
            reply = reply with { Settled = await watch.SettleAsync(HasResult(reply), action.SettleMs, action.TimeoutMs) };
        }

        if (action.Diff)
        {
            var (own, earlier) = watch!.Report();
            bool lacksTree = call.Target is not null && app is null;
            reply = reply with
            {
                Changes = own,
                EarlierChanges = earlier,
                Note = reply.Note ?? (lacksTree ? "the app gives no tree, so only the list of windows was compared" : null),
            };
        }

        return picture is null ? reply : await writer.AddPairAsync(call, picture, reply);
    }

    /// <summary>An element that has opened may not show its content yet, and one that has gone may be followed by another.</summary>
    private static bool HasResult(ActionReply reply) =>
        reply is { Verified: true, Already: not true }
        && (reply.Appeared is not null || (reply.Element is { } element && !element.States.HasFlag(States.Expanded)));
}

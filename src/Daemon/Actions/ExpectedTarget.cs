using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>One action's <c>--expect</c>. Only a match that was not there before verifies the action.</summary>
internal sealed class ExpectedTarget(
    Call call,
    ActionRequest request,
    ScopeFinder scopes,
    ElementFinder finder,
    Presenter presenter,
    WindowFinder windows
)
{
    private readonly Target target = Target.Parse(
        request.Expect!,
        SelectorWords.RoleCalled(request.Expect!) is not null
        || (request.Expect!.Contains('[') && SelectorParser.TryParse(request.Expect) is not null)
            ? BareWord.Selector
            : BareWord.Window
    );

    /// <summary>The matches that were there before the action and at every look since; null if there was no look before.</summary>
    private HashSet<object>? earlier;

    public async Task LookBeforeAsync(Scope? app, SharedAnswers? answers)
    {
        var look = await LookAsync(app, answers);
        earlier = look.NotYet?.Failure.Kind == ErrorKind.SelectorAmbiguous ? null : [.. look.Value?.Select(match => match.Identity) ?? []];
    }

    public async Task<ActionReply> AwaitAsync(Scope? app, ActionReply reply)
    {
        call.Log.Add($"expecting {Quoting.Word(target.Text)}");
        var retryPolicy = RetryPolicy.ForAction(request.TimeoutMs) with { Elements = target is not WindowTarget };
        long start = call.Now();
        List<Match> matches = [];
        Match? New() => matches.Find(match => earlier?.Contains(match.Identity) == false);

        var last = await Retry.UntilAsync<bool>(
            call,
            retryPolicy,
            async () =>
            {
                var look = await LookAsync(app);
                matches = look.Value ?? [];
                earlier?.IntersectWith(matches.Select(match => match.Identity));

                // The app gets a moment to replace what was there, or to add to it.
                bool decided = New() is not null || call.Since(start) >= ChangeWatch.FirstChange;
                return look.NotYet ?? (decided ? true : (Attempt<bool>)new DeskCtlException(ErrorKind.Timeout, "It was there before", ""));
            }
        );
        if (New() is { } appeared)
        {
            return Evidence.Of(before: false, after: true).AddTo(reply) with { Appeared = appeared.Line() };
        }

        if (matches is [var old, ..])
        {
            return reply with { Appeared = old.Line(), AlreadyThere = true };
        }

        throw new DeskCtlException(
            $"The action was done, but {Quoting.Quote(target.Text)} did not appear within {retryPolicy.Timeout.TotalMilliseconds} ms",
            new Failure(ErrorKind.Timeout, "Take a snapshot to see what happened before repeating it.")
            {
                Wait = "expect",
                Selector = target.Text,
                TimeoutMs = (int)retryPolicy.Timeout.TotalMilliseconds,
                PollMs = (int)retryPolicy.Poll.TotalMilliseconds,
                LastObservation = last.NotYet!.Failure,
            }
        );
    }

    private async Task<Attempt<List<Match>>> LookAsync(Scope? app, SharedAnswers? answers = null)
    {
        if (target is WindowTarget named)
        {
            return windows.Matches(named, await call.Desktop.Windows.ListAsync()) is [_, ..] open
                ? open.Select(window => new Match(window.Key, () => presenter.Line(window))).ToList()
                : target.NotFound("window", [], "`deskctl list-windows` shows what is open.");
        }

        if (target is QueryTarget query)
        {
            var scope = app is null || request.App == "*" ? await scopes.FindAppAsync(call, request) : app;
            var matched = scope.Value is null
                ? scope.NotYet!
                : await ElementFinder.MatchAsync(call, scope.Value, query.Query, answers: answers);
            if (matched.Value is not var (tree, indices))
            {
                return matched.NotYet!;
            }

            return indices.Count > 0
                ? indices.Select(index => new Match(tree[index].Key, () => presenter.Line(tree[index]))).ToList()
                : finder.NotFound(query, tree);
        }

        var look = await finder.LookOrReadAsync(call, request, target);
        if (look.Value is not { } found || found.Node.Has(States.Hidden))
        {
            return look.NotYet ?? target.NotFound("visible element", [], "Take a snapshot.");
        }

        // Such a target has one match at most.
        return new List<Match> { new(target, () => presenter.Line(found.Node)) };
    }

    private sealed record Match(object Identity, Func<Element> Line);
}

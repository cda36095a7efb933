using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>Every action on an element: resolve, wait until it is actionable, act once, read back, report.</summary>
internal sealed class ActionPipeline(ScopeFinder scopes, ElementFinder finder, Presenter presenter, ElementRefs refs, InputDevices input)
{
    private static readonly TimeSpan LongestLook = TimeSpan.FromMilliseconds(200);

    public async Task<T> RunAsync<T>(Call call, ActionRequest request, Target target, ElementAction action, T reply)
        where T : ActionReply
    {
        var driver = await ReadyAsync(call, request, target, action);
        var before = driver.Found;
        var expectation = await action.PerformAsync(driver);
        var (after, status) = await ReadBackAsync(driver, before, action, expectation);
        if (after is not null && action.Edits)
        {
            refs.Issue(after.Node, edited: true);
        }

        var evidence = Evidence.None;
        if (expectation is not null)
        {
            evidence =
                expectation.Evidence ?? Evidence.Of(expectation.Holds(before.Node), after is not null && expectation.Holds(after.Node));
        }

        return evidence.AddTo(reply) with
        {
            Element = after is null ? null : presenter.Line(after.Node, bounds: false),
            Via = driver.Route,
            Note = status.Note ?? driver.Note,
        };
    }

    /// <summary>Waits for exactly one match that can be acted on.</summary>
    public async Task<ElementDriver> ReadyAsync(Call call, ActionRequest request, Target target, ElementAction action)
    {
        call.Log.Add($"looking for {Quoting.Word(target.Text)}");
        var search = new ElementSearch(call, request, target, action, scopes, finder);
        var retryPolicy = RetryPolicy.ForAction(request.TimeoutMs) with { Elements = true };
        async Task<bool> PagedToAsync(Attempt<LiveElement> look)
        {
            if (
                look.NotYet?.Failure.Kind != ErrorKind.SelectorNotFound
                || search.Scope is not { } scope
                || retryPolicy.Timeout <= TimeSpan.Zero
            )
            {
                return false;
            }

            bool hadActed = call.HasActed;
            bool found = await PageToAsync(call, scope, ((QueryTarget)target).Query, retryPolicy);
            if (!found && !hadActed && call.HasActed)
            {
                call.Lock.Yield(call);
            }

            return found;
        }

        // Lists are scrolled in search of a row at once. A bare name may be that of something about to appear, so it is waited for first.
        bool wantsRow = action is ScrollTo || target is QueryTarget { Query.Role.IsItem: true };
        var ready = wantsRow ? await Retry.OnceAsync(call, retryPolicy, search.LookAsync) : default;
        if (ready.Value is null)
        {
            await PagedToAsync(ready);
            ready = await Retry.UntilAsync(call, retryPolicy, search.LookAsync);
        }

        if (!wantsRow && await PagedToAsync(ready))
        {
            ready = await Retry.UntilAsync(call, retryPolicy, search.LookAsync);
        }

        if (ready.NotYet is { Failure.Kind: ErrorKind.SelectorNotFound } missing && search.Scope is { } searched)
        {
            throw await finder.ExplainAsync(call, searched, (QueryTarget)target, missing);
        }

        long foundAt = call.Now();
        await call.AimAsync(ready.OrThrow().Window);
        if (call.Since(foundAt) > ElementDriver.Freshness)
        {
            // After a look for --diff, it is enough to read the one element again. A person's approval may have taken any time.
            var again =
                call.Since(foundAt) < LongestLook
                    ? await Retry.OnceAsync(call, retryPolicy, () => search.LookAgainAsync(ready.Value!))
                    : default;
            ready = again.Value ?? await Retry.UntilAsync(call, retryPolicy, search.LookAsync);
        }

        call.Log.Add($"found {ready.OrThrow().Label}");
        return new ElementDriver(call, ready.Value!, input, retryPolicy);
    }

    public static async Task<DeskCtlException?> ObstacleAsync(Call call, LiveElement found, ElementAction action)
    {
        var own = action.Obstacle(found);
        if (found.Node.Has(States.Hidden))
        {
            return Errors.NotActionable($"{found.Label} is hidden", "hidden", "Open its menu, tab or section first.");
        }

        if (!action.Operates)
        {
            return own;
        }

        if (found.Window is { } window && (await call.Desktop.Windows.ListAsync()).BlockerOf(window) is { } dialog)
        {
            return Focuser.Blocked(found.Label, dialog);
        }

        return found.Node.Has(States.Disabled)
            ? Errors.NotActionable($"{found.Label} is disabled", "disabled", "Something else in the app must enable it first.")
            : own ?? await Occlusion.OverAsync(call, found, forPointer: false);
    }

    public static DeskCtlException NotTaken(ElementDriver driver, string? expected, string? actual)
    {
        string? Shown(string? text) =>
            text is null || driver.Node.Has(States.Secure) ? null : Quoting.Cut(text, Limits.SnapshotValueLength);

        actual = Shown(actual);
        return Errors.NoEffect(
            $"{driver.Found.Label} did not take it" + (actual is null ? "" : $", and has {Quoting.Quote(Quoting.Cut(actual, 80))}"),
            Shown(expected),
            actual,
            driver.Route == Via.Accessibility
                ? "The app may have rejected or changed it; --via input uses real keys and clicks."
                : "The app may have rejected or changed it."
        );
    }

    /// <summary>Scrolls each list that has only its rows in view, until the query has a match.</summary>
    private async Task<bool> PageToAsync(Call call, Scope scope, IQuery query, RetryPolicy retryPolicy)
    {
        async Task<bool> IsFoundAsync() => (await ElementFinder.MatchAsync(call, scope, query)).Value is { Found.Count: > 0 };

        // A position among the rows in view changes as they scroll.
        bool mayBeRow = query.Role is null or { IsItem: true } && !query.CountsPositions;
        var tree = mayBeRow
            ? await Retry.OnceAsync(call, retryPolicy, () => ElementReader.RawAsync(call, scope, new(ReadExtent.InView)))
            : null;
        foreach (var node in tree?.Walk().Where(node => node.Has(Traits.ListsOnlyRowsInView)) ?? [])
        {
            if (
                await ElementReader.LiveAsync(call, node.Key) is { } list
                && await ObstacleAsync(call, list, new InvokeAction("click")) is null
                && await ListPager.SearchAsync(new(call, list, input, retryPolicy), IsFoundAsync)
            )
            {
                return true;
            }
        }

        return false;
    }

    private static async Task<(LiveElement? After, InputStatus Status)> ReadBackAsync(
        ElementDriver driver,
        LiveElement before,
        ElementAction action,
        Expectation? expectation
    )
    {
        try
        {
            driver.Call.Log.Add("reading it back");
            bool held = await driver.BecomesAsync(node => expectation?.Holds(node) != false, orGone: true);
            bool same =
                !driver.IsGone
                && driver.Node.Role == before.Node.Role
                && (action.Edits || RowLabel.Agree(before.Node.Row, driver.Node.Row));
            if (held || !same)
            {
                return (same ? driver.Found : null, InputStatus.Taken);
            }

            throw NotTaken(driver, expectation!.Expected, expectation.Actual(driver.Node));
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.AppUnresponsive && expectation is null or { Evidence: not null })
        {
            return (null, InputStatus.Busy);
        }
    }
}

using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Refs;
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
        RowSearch? paged = null;
        async Task PageAsync(TimeSpan? giveUpAfter)
        {
            if (target is not QueryTarget query || search.Scope is not { } scope || retryPolicy.Timeout <= TimeSpan.Zero)
            {
                return;
            }

            bool hadActed = call.HasActed;
            paged = await PageToAsync(call, scope, query, retryPolicy, giveUpAfter);
            if (paged is not { Found.Count: > 0 } && !hadActed && call.HasActed)
            {
                call.Lock.Yield(call);
            }
        }

        static bool MayBeScrolledAway(Attempt<LiveElement> look) => look.NotYet?.Failure.Reason == ElementFinder.Truncated;

        // Lists are scrolled in search of a row at once. A bare name may be that of something about to appear, so it is waited for first.
        bool wantsRow = action is ScrollTo || action.NeedsOnlyRow || target is QueryTarget { Query.Role.IsItem: true };
        var ready = wantsRow ? await Retry.OnceAsync(call, retryPolicy, search.LookAsync) : default;
        if (MayBeScrolledAway(ready) || (action.NeedsOnlyRow && ready.Value is { Node.Row: not null }))
        {
            await PageAsync(giveUpAfter: null);
        }

        if (ready.Value is null || paged is not null)
        {
            ready = await Retry.UntilAsync(call, retryPolicy, search.LookAsync);
        }

        if (paged is null && MayBeScrolledAway(ready))
        {
            await PageAsync(wantsRow ? null : retryPolicy.Timeout);
            ready = paged is { Found.Count: > 0 } ? await Retry.UntilAsync(call, retryPolicy, search.LookAsync) : ready;
        }

        if (ready.NotYet is { Failure.Kind: ErrorKind.SelectorNotFound } missing && search.Scope is { } searched)
        {
            var failure = paged is { IsWhole: true, Found: [] }
                ? missing.Failure with
                {
                    Reason = null,
                    Hint = "It is in no row of the lists either; take a snapshot.",
                }
                : missing.Failure;
            throw await finder.ExplainAsync(call, searched, (QueryTarget)target, missing.With(failure));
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

    /// <summary>Scrolls through each list that has only its rows in view, and leaves it at its match. Null if there is no such list.</summary>
    private async Task<RowSearch?> PageToAsync(Call call, Scope scope, QueryTarget target, RetryPolicy retryPolicy, TimeSpan? giveUpAfter)
    {
        async Task<List<Node>> FindInAsync(Node list) =>
            (await ElementFinder.MatchAsync(call, scope, target.Query)).Value is var (tree, found) && tree.IndexOf(list.Key) is var at
                ? [.. found.Where(index => tree.Holds(at, index)).Select(index => tree[index])]
                : [];

        // A position among the rows in view changes as they scroll.
        bool mayBeRow = target.Query.Role is null or { IsItem: true } && !target.Query.CountsPositions;
        var root = mayBeRow
            ? await Retry.OnceAsync(call, retryPolicy, () => ElementReader.RawAsync(call, scope, new(ReadExtent.InView)))
            : null;
        static IEnumerable<Node> ListsIn(Node node) => ListPager.IsPartial(node) ? [node] : node.Children.SelectMany(ListsIn);

        RowSearch? all = null;
        foreach (var node in root is null ? [] : ListsIn(root))
        {
            if (
                await ElementReader.LiveAsync(call, node.Key) is { } list
                && await ObstacleAsync(call, list, new InvokeAction("click")) is null
            )
            {
                var one = await ListPager.SearchAsync(
                    new(call, list, input, retryPolicy),
                    FindInAsync,
                    found => found is [var only] ? only : null,
                    giveUpAfter
                );
                all = new([.. all?.Found ?? [], .. one.Found], one.IsWhole && all?.IsWhole != false);
            }
        }

        return all switch
        {
            { Found.Count: > 1 } => throw target.Ambiguous(
                "row",
                all.Found.Count,
                [],
                "Bring the one that you mean into view with `scroll`, and use its ref."
            ),
            { Found.Count: 1, IsWhole: false } => throw TreeGaps.Unknown(
                $"A row matches {Quoting.Quote(target.Text)}, but the search did not get far enough to show that no other does",
                "Give a longer --timeout or none, or use the ref of a row in view."
            ),
            _ => all,
        };
    }

    /// <summary>A page may take an element out of its tree while a list is open, and then make another in its place.</summary>
    private static async Task<bool> FollowSuccessorAsync(ElementDriver driver, LiveElement before)
    {
        var (call, node) = (driver.Call, before.Node);
        Node? successor = null;
        async Task<bool> IsBackAsync()
        {
            var tree = (await ElementReader.TreeAsync(call, before.App, new(ReadExtent.InView, Details.Bounds))).Value;
            successor = tree
                ?.Walk()
                .Where(other =>
                    other.Role == node.Role && other.Name == node.Name && other.Place?.Relative.Origin == node.Place?.Relative.Origin
                )
                .ToList()
                is [var only]
                ? only
                : null;
            return successor is not null;
        }

        if (
            node.Role != Role.ComboBox
            || !node.Has(Traits.InPage)
            || !await Retry.BecomesAsync(call, RetryPolicy.Of(1000, 25), IsBackAsync)
        )
        {
            return false;
        }

        await driver.FollowAsync(successor!);
        return true;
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
            if (driver.IsGone && expectation is { Evidence: null } && await FollowSuccessorAsync(driver, before))
            {
                held = await driver.BecomesAsync(expectation.Holds, orGone: true);
            }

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

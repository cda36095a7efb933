using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Targets;

namespace DeskCtl.Daemon.Actions;

/// <summary>One action's looks for its element. Each gives it only if it can be acted on.</summary>
internal sealed class ElementSearch(
    Call call,
    ActionRequest request,
    Target target,
    ElementAction action,
    ScopeFinder scopes,
    ElementFinder finder
)
{
    /// <summary>After a longer search, its first answers are too old to stand for the app as it is before the action.</summary>
    private static readonly TimeSpan LongestShared = TimeSpan.FromMilliseconds(150);

    private bool hasLooked;

    /// <summary>Where a query is looked for. It is kept once found, since the focus may move to another app while we wait.</summary>
    public Scope? Scope { get; private set; }

    public async Task<Attempt<LiveElement>> LookAsync()
    {
        // A later look follows a change, and may well meet the app in the middle of it.
        bool isFirst = !hasLooked;
        hasLooked = true;
        return isFirst && call.LookBefore is { } lookBefore ? await LookWithAppAsync(lookBefore) : await LookAfreshAsync();
    }

    /// <summary>Reads only the element, if that is as it was.</summary>
    public async Task<Attempt<LiveElement>> LookAgainAsync(LiveElement found) =>
        await UnchangedAsync(found) is { } same ? await IfReadyAsync(same) : await LookAfreshAsync();

    private async Task<Attempt<LiveElement>> LookAfreshAsync() => await IfReadyAsync(await FindControlAsync(answers: null));

    /// <summary>Lets the call's look at the whole app use the search's answers. That look counts only if they show the element ready.</summary>
    private async Task<Attempt<LiveElement>> LookWithAppAsync(Func<NativeWindow?, SharedAnswers?, Task> lookBefore)
    {
        async Task<HashSet<WindowKey>> WindowsAsync() => [.. (await call.Desktop.Windows.ListAsync()).Select(window => window.Key)];

        using var answers = new SharedAnswers();
        var (start, windows) = (call.Now(), await WindowsAsync());
        var look = await FindControlAsync(answers);
        if (look.Value is not { } found)
        {
            return look;
        }

        if (call.Since(start) > LongestShared)
        {
            return await LookAgainAsync(found);
        }

        async Task<(DeskCtlException? Obstacle, long Time)> CheckAsync() =>
            (await ActionPipeline.ObstacleAsync(call, found, action), call.Now());

        // Together, since most of a page's check is a wait for its answer.
        var checking = CheckAsync();
        await Task.WhenAll(checking, lookBefore(found.Window, answers));
        var (obstacle, checkedAt) = await checking;
        if (await UnchangedAsync(found) is not { } same)
        {
            return await LookAfreshAsync();
        }

        bool holds = obstacle is null && windows.SetEquals(await WindowsAsync());
        look = holds && call.Since(checkedAt) <= ElementDriver.Freshness ? same : await IfReadyAsync(same);
        call.HasLookedBefore = holds && look.Value is not null;
        return look;
    }

    private async Task<Attempt<LiveElement>> IfReadyAsync(Attempt<LiveElement> look) =>
        look.Value is { } found && await ActionPipeline.ObstacleAsync(call, found, action) is { } obstacle ? obstacle : look;

    /// <summary>The element as it is now; null unless it is as it was.</summary>
    private async Task<LiveElement?> UnchangedAsync(LiveElement found)
    {
        static object Print(Node node) => (node.Role, node.Name, node.Value, node.States, node.Place);

        var now = await ElementReader.LiveAsync(call, found.Node.Key);
        return now is not null && Print(now.Node).Equals(Print(found.Node)) && RowLabel.Agree(found.Node.Row, now.Node.Row) ? now : null;
    }

    private async Task<Attempt<LiveElement>> FindControlAsync(SharedAnswers? answers)
    {
        var look = await FindAsync(answers);
        return look.Value is { Node.Role: Role.StaticText } label && action.TakesByLabel.Count > 0
            ? await LabelledControl.BesideAsync(call, label, action.TakesByLabel, answers) ?? label
            : look;
    }

    private async Task<Attempt<LiveElement>> FindAsync(SharedAnswers? answers)
    {
        if (target is not QueryTarget query)
        {
            return (await finder.LookAsync(call, request, target)).OrThrow();
        }

        var found = Scope is null || request.App == "*" ? await scopes.FindAsync(call, request) : Scope;
        if ((Scope = found.Value) is not null)
        {
            return await finder.InAsync(call, Scope, query, answers: answers);
        }

        // Only its process tells that an app will never have a tree.
        var why = found.NotYet!;
        return why.Failure.Pid is not null && ScopeFinder.CanHaveNoTree(call, why) ? throw why : why;
    }
}

using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Ocr;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Elements;

/// <summary>What a query found in one read of its scope.</summary>
internal sealed record Matches(FlatTree Tree, IReadOnlyList<int> Found);

/// <summary>Finds the element that a target means.</summary>
internal sealed class ElementFinder(
    ScopeFinder scopes,
    ElementRefs refs,
    Presenter presenter,
    WindowFinder windows,
    AppDirectory apps,
    PointFinder points,
    ScreenText screen
)
{
    /// <summary>The reasons for which a target that was not found may be there all the same.</summary>
    public const string Changed = "changed",
        Truncated = "truncated";

    private const int MostCandidates = 10;

    public static async Task<Attempt<Matches>> MatchAsync(
        Call call,
        Scope scope,
        IQuery query,
        bool all = false,
        SharedAnswers? answers = null
    )
    {
        using var own = new SharedAnswers();
        async Task<Attempt<Matches>> ReadAsync(string? anchor)
        {
            var read = await ElementReader.TreeAsync(
                call,
                scope,
                new(all ? ReadExtent.All : ReadExtent.Visible, query.Needs)
                {
                    Names = query.Names,
                    Anchor = anchor,
                    Answers = answers ?? own,
                }
            );
            return read.Value is { } root && new FlatTree(root) is var tree ? new Matches(tree, query.Match(tree)) : read.NotYet!;
        }

        var quick = await ReadAsync(query.Anchor);
        return quick.Value is { } found && NeedsWholeTree(query, found) ? await ReadAsync(null) : quick;
    }

    /// <summary>Where an element is in its app, and a selector that finds only it there; -1 and null if it has left the tree.</summary>
    public static async Task<(FlatTree Tree, int Index, string? Selector)> PlaceAsync(Call call, LiveElement found)
    {
        var reading = new ReadOptions(found.Node.Has(States.Hidden) ? ReadExtent.All : ReadExtent.Visible) { Names = [found.Node.Name] };
        var tree = new FlatTree((await ElementReader.TreeAsync(call, found.App, reading)).OrThrow());
        int index = tree.IndexOf(found.Node.Key);
        return (tree, index, index < 0 ? null : UniqueSelector.For(tree, index));
    }

    /// <summary>One look, for commands that only read.</summary>
    public async Task<LiveElement> FindAsync(Call call, ScopedRequest request, string selector, bool all = false) =>
        (await LookAsync(call, request, Target.Parse(selector, BareWord.Selector), all)).OrThrow();

    /// <summary>A stale ref is returned as "not yet" like any other absence; it is for the caller to know that it never comes back.</summary>
    public async Task<Attempt<LiveElement>> LookAsync(Call call, ScopedRequest request, Target target, bool all = false)
    {
        switch (target)
        {
            case RefTarget reference:
                return await ByRefAsync(call, reference.Number);
            case PixelTarget pixels:
                var pin = await points.LookAsync(call, request, pixels);
                return pin.Value is null ? pin.NotYet! : await AtAsync(call, target, pin.Value);
            case WindowTarget named:
                var window = windows.Find(named, await apps.WindowsInAsync(call, request.App));
                var frame = window.Value is null ? window.NotYet! : await scopes.OfWindowAsync(call, window.Value);
                return frame.Value is null ? frame.NotYet! : await LiveAsync(call, frame.Value.Roots[0], target);
            default:
                var scope = await scopes.FindAsync(call, request);
                return scope.Value is null ? scope.NotYet! : await InAsync(call, scope.Value, (QueryTarget)target, all);
        }
    }

    /// <summary>As <see cref="LookAsync"/>, but text in the pixels stands for itself and not for the element that it is on.</summary>
    public async Task<Attempt<LiveElement>> LookOrReadAsync(Call call, ScopedRequest request, Target target, bool all = false)
    {
        if (target is not (PixelTarget pixels and not PointTarget))
        {
            return await LookAsync(call, request, target, all);
        }

        var found = await screen.FindAsync(call, request, pixels);
        return found.Value is { } seen ? new LiveElement(seen.Node with { Value = seen.Phrase.Text }, [], seen.Window) : found.NotYet!;
    }

    public async Task<Attempt<LiveElement>> InAsync(
        Call call,
        Scope scope,
        QueryTarget target,
        bool all = false,
        SharedAnswers? answers = null
    )
    {
        var matched = await MatchAsync(call, scope, target.Query, all, answers);
        if (matched.Value is not var (tree, found))
        {
            return matched.NotYet!;
        }

        if (found.Count > 1 && await UsableAsync(call, tree, found) is [var usable])
        {
            found = [usable];
        }

        // Whoever writes the colon or the dots means the one that has them.
        if (
            found.Count > 1
            && target.Query is NameQuery { Name: var name }
            && name != NameQuery.Spoken(name)
            && found.Where(index => tree[index].Name == name).ToList() is [var exact]
        )
        {
            found = [exact];
        }

        if (found.Count != 1)
        {
            return found.Count == 0
                ? NotFound(target, tree)
                : target.Ambiguous(
                    "element",
                    found.Count,
                    presenter.Candidates(tree, found.Take(MostCandidates)),
                    "Use one of their refs, or narrow it with --window focused, an ancestor or :nth(N)."
                );
        }

        // The app has had time to change between the two reads.
        var (seen, live) = (tree[found[0]], await LiveAsync(call, tree[found[0]].Key, target, answers));
        return live.Value is { Node: var now } && (now.Role != seen.Role || !RowLabel.Agree(seen.Row, now.Row))
            ? target.NotFound("element", [], "It has just changed; try again.", Changed)
            : live;
    }

    public async Task<Attempt<LiveElement>> ByRefAsync(Call call, int number)
    {
        var known = refs.Find(number);
        return known.Value is not { } entry ? known.NotYet!
            : await ElementReader.LiveAsync(call, entry.Key) is var live && live is not null && entry.StandsFor(live.Node) ? live
            : entry.Stale(gone: live is null);
    }

    public DeskCtlException NotFound(QueryTarget target, FlatTree tree)
    {
        string? gap = TreeGaps.For(target.Query, tree);
        return target.NotFound(
            "element",
            presenter.Candidates(tree, NearMisses.Of(target.Query, tree)),
            $"It looked in {Quoting.Quote(tree[0].Name)}"
                + (gap is null ? "; take a snapshot, or name another app with --app." : $". {gap}"),
            gap is null ? null : Truncated
        );
    }

    /// <summary>Adds what the first look could not know: that there is a match, but a hidden one.</summary>
    public async Task<DeskCtlException> ExplainAsync(Call call, Scope scope, QueryTarget target, DeskCtlException notFound) =>
        (await MatchAsync(call, scope, target.Query, all: true)).Value is (var tree, [_, ..] hidden)
            ? target.NotFound(
                "visible element",
                presenter.Candidates(tree, hidden.Take(MostCandidates)),
                "What matches is hidden: open its menu, tab or section first."
            )
            : notFound;

    /// <summary>Whether a read by the query's anchor may have left out something that matters.</summary>
    private static bool NeedsWholeTree(IQuery query, Matches matches)
    {
        var (tree, found) = matches;
        bool lacksBranches = tree.Where(node => node.Has(Traits.Narrowed)).Any(),
            lacksRows = tree.Where(node => node.Has(Traits.RowsFilteredByName)).Any();
        if (query.Anchor is not { } anchor || !(lacksBranches || lacksRows))
        {
            return false;
        }

        // Near misses and other spellings are not looked for by such a read.
        if (found is not [var first, ..] || !query.IsFoundAsWritten(tree))
        {
            return true;
        }

        // Telling a label from its control goes by what lies between them, and a label's control may be in a row that was left out.
        bool IsApart(int index) => index != first && !tree.Holds(first, index) && !tree.Holds(index, first);
        bool IsLoneLabel(int index) => tree[index] is { Role: Role.StaticText, Row: null } text && !text.Has(Traits.Label);

        var named = tree.Where(node => NameQuery.Same(node.Name, anchor)).ToList();
        return (lacksBranches && query is NameQuery && named.Exists(IsApart)) || (lacksRows && named.Exists(IsLoneLabel));
    }

    /// <summary>Those that are neither in a tooltip nor behind a modal dialog.</summary>
    private static async Task<List<int>> UsableAsync(Call call, FlatTree tree, IReadOnlyList<int> matches)
    {
        var windows = await call.Desktop.Windows.ListAsync();
        bool IsOutOfUse(Node node) =>
            node.Role == Role.Tooltip
            || node.Has(Traits.BehindDialog)
            || (
                node.Window is not null
                && windows.Find(node.Window) is { } window
                && (window.Type == WindowType.Tooltip || windows.BlockerOf(window) is not null)
            );
        return [.. matches.Where(match => !tree.Above(match).Prepend(match).Any(index => IsOutOfUse(tree[index])))];
    }

    private static async Task<Attempt<LiveElement>> LiveAsync(Call call, ElementKey key, Target target, SharedAnswers? answers = null) =>
        await ElementReader.LiveAsync(call, key, answers) is { } live
            ? live
            : target.NotFound("element", [], "It has just gone; take a snapshot.");

    /// <summary>By bounds and not by asking the app, which few toolkits answer well.</summary>
    private async Task<Attempt<LiveElement>> AtAsync(Call call, Target target, PickedPoint pin)
    {
        if (await pin.WindowAsync(call) is not { } window)
        {
            return target.NotFound("element", [], "No window is there.");
        }

        var scope = window.IsPopup ? await scopes.AroundAsync(call, window) : await scopes.OfWindowAsync(call, window);
        var read = scope.Value is null
            ? scope.NotYet!
            : await ElementReader.TreeAsync(call, scope.Value, new(ReadExtent.InView, Details.Bounds));
        if (read.Value is not { } root)
        {
            return read.NotYet!;
        }

        var there = root.Walk()
            .Where(node =>
                node.Bounds?.Contains(pin.Point) == true
                && (!node.Has(Traits.Silent) || node.Has(Traits.Label | Traits.SheetCell) || node.Role == Role.ScrollBar)
            )
            .Reverse();
        return
            there
                .OrderByDescending(node => node.Has(Traits.InPopup))
                .ThenBy(node => (long)node.Bounds!.Value.Width * node.Bounds.Value.Height)
                .FirstOrDefault()
                is { } smallest
            ? await LiveAsync(call, smallest.Key, target)
            : target.NotFound("element", [], "That point is on the window's frame.");
    }
}

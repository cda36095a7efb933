using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Trees;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Elements;

/// <summary>The commands that find elements and read one thing about them.</summary>
internal sealed class QueryFeature(ScopeFinder scopes, ElementFinder finder, Presenter presenter, WindowFinder windows, AppDirectory apps)
    : IFeature
{
    public void Map(Routes routes)
    {
        routes.Add(Catalog.Find, FindAsync);
        routes.Add(Catalog.GetText, TextAsync);
        routes.Add(Catalog.GetValue, ValueAsync);
        routes.Add(
            Catalog.GetName,
            async (request, call) =>
                new NameReply(await WindowAsync(request, call) is { } window ? window.Title : (await OneAsync(request, call)).Node.Name)
        );
        routes.Add(Catalog.GetBounds, BoundsAsync);
        routes.Add(
            Catalog.GetTable,
            async (request, call) =>
                await TableReader.ReadAsync(call, await finder.FindAsync(call, request, request.Selector, request.All), request.Range)
        );
        routes.Add(Catalog.Is, IsAsync);
    }

    private static IQuery QueryOf(FindRequest request)
    {
        string filters =
            (request.Role is null ? "" : $"[role={SelectorParser.Quote(request.Role)}]")
            + (request.Name is null ? "" : $"[name*={SelectorParser.Quote(request.Name)}]")
            + (request.Value is null ? "" : $"[value*={SelectorParser.Quote(request.Value)}]");
        if (request.Selector is null == (filters.Length == 0))
        {
            throw Errors.Usage(
                "Give either a selector, or some of --role, --name and --value",
                "For example: deskctl find 'button[name^=save]'"
            );
        }

        return Target.Parse(request.Selector ?? filters, BareWord.Selector) is QueryTarget target
            ? target.Query
            : throw Errors.InvalidTarget(
                request.Selector!,
                "element",
                "find takes an element selector or text=NAME",
                0,
                "For a ref or a point use `inspect`, and for windows `list-windows`."
            );
    }

    private static async Task<Node> WholeAsync(Call call, LiveElement found, bool all) =>
        await ElementReader.RawAsync(
            call,
            Scope.Under(found.Node.Key),
            new(all || found.Node.Has(States.Hidden) ? ReadExtent.All : ReadExtent.Visible, Details.Values | Details.TextFlow)
        ) ?? throw ElementRefs.Stale($"{found.Label} is gone");

    private async Task<LiveElement> OneAsync(TargetRequest request, Call call) =>
        (await finder.LookOrReadAsync(call, request, Target.Parse(request.Selector, BareWord.Selector), request.All)).OrThrow();

    /// <summary>The window, if the target is one. Its title and place are known without a tree.</summary>
    private async Task<NativeWindow?> WindowAsync(TargetRequest request, Call call) =>
        Target.Parse(request.Selector, BareWord.Selector) is WindowTarget target
            ? windows.Find(target, await apps.WindowsInAsync(call, request.App)).OrThrow()
            : null;

    private async Task<FindReply> FindAsync(FindRequest request, Call call)
    {
        var query = QueryOf(request);
        var (tree, found) = (
            await ElementFinder.MatchAsync(call, (await scopes.FindAsync(call, request)).OrThrow(), query, request.All)
        ).OrThrow();
        List<Node> all =
        [
            .. found.Select(index => tree[index]).Where(node => node.Role != Role.Application || query.Role == Role.Application),
        ];
        var listed = all.Take(request.Limit ?? Limits.DefaultSnapshotNodes).ToList();
        var wanted = Details.Values | Details.Bounds | (request.Details ? Details.Ids : Details.None);
        var read = await ElementReader.ReadAsync(
            call,
            [.. listed.Select(node => node.Key)],
            new(ReadExtent.All, wanted) { Depth = 0, ValueLength = Limits.SnapshotValueLength + 1 }
        );
        var nodes = listed.Zip(read, (node, now) => node with { Value = now?.Node.Value, Place = now?.Node.Place, Id = now?.Node.Id });
        var details = await ElementDetails.ReadAsync(call, request.Details ? listed : [], TimeSpan.MaxValue);
        string? gap = TreeGaps.For(query, tree);
        return new(
            listed.Count,
            [.. nodes.Select(node => details.AddTo(presenter.Line(node), node))],
            all.Count > listed.Count ? all.Count : null
        )
        {
            Truncated = gap is null ? null : true,
            Note = gap,
        };
    }

    private async Task<TextReply> TextAsync(TargetRequest request, Call call)
    {
        var found = await OneAsync(request, call);
        if (found.Node.Has(States.Secure))
        {
            return new(null, Secure: true);
        }

        SheetErrors.RequireRead(found);
        var whole = found.Node.Has(Traits.FromPixels) ? found.Node : await WholeAsync(call, found, request.All);
        bool holdsSheet = whole.Walk().Skip(1).Any(node => node.Has(Traits.SheetCell));
        string? gap =
            TreeGaps.In(whole) ?? (holdsSheet ? "Of a sheet, that is the cells in view; `get table --range` reads others." : null);
        return new(whole.Value ?? TreeText.Of(whole, request.All)) { Truncated = gap is null ? null : true, Note = gap };
    }

    private async Task<ValueReply> ValueAsync(TargetRequest request, Call call)
    {
        var found = await OneAsync(request, call);
        var node = found.Node;
        if (node.Has(States.Secure))
        {
            return new(null, Secure: true);
        }

        SheetErrors.RequireRead(found);
        if (node.Role.HoldsItems || node.Role == Role.TabGroup)
        {
            return SelectionOf(found, Normaliser.Run(await WholeAsync(call, found, request.All)));
        }

        if (node.Role == Role.ComboBox && node.Has(Traits.HidesSelection) && string.IsNullOrEmpty(node.Value))
        {
            throw HiddenSelection(found);
        }

        if ((node.Value ?? (node.Has(Traits.Checkable) ? (node.Has(States.Checked) ? "true" : "false") : null)) is { } value)
        {
            return new(value);
        }

        var whole = await WholeAsync(call, found, request.All);
        return new(TreeText.Of(whole)) { Note = TreeGaps.In(whole) };
    }

    /// <summary>The selected items, one a line, however deep they are in branches and groups.</summary>
    private static ValueReply SelectionOf(LiveElement holder, Node whole)
    {
        // A tab may hold its page, and a row controls with a selection of their own.
        static IEnumerable<Node> ItemsIn(Node node) =>
            node.Children.SelectMany(child =>
                child.Role switch
                {
                    Role.TableRow when !child.Has(States.Selected) => ItemsIn(child),
                    Role.TreeItem or Role.ListItem => ItemsIn(child).Prepend(child),
                    Role.Group or Role.List => ItemsIn(child),
                    _ => [child],
                }
            );

        var items = ItemsIn(whole).ToList();
        var selected = items.FindAll(item => item.Has(States.Selected));
        string? gap = whole.Role == Role.TabGroup ? null : TreeGaps.In(whole);
        if (selected.Count == 0 && items.Exists(item => item.Has(Traits.HidesSelection)))
        {
            throw HiddenSelection(holder);
        }

        static string TextOf(Node item) =>
            item.Value ?? (item is { Role: Role.TableRow, Name: "" } ? string.Join('\t', item.Children.Select(TextOf)) : item.Name);

        return selected.Count == 0 && gap is not null
            ? throw TreeGaps.Unknown($"Nothing is selected in the part of {holder.Label} that could be read", gap)
            : new(string.Join('\n', selected.Select(TextOf))) { Note = gap };
    }

    private static DeskCtlException HiddenSelection(LiveElement holder) =>
        Errors.Unsupported($"{holder.Label} does not say what is selected", "Look at a `screenshot --element`.");

    private async Task<BoundsReply> BoundsAsync(TargetRequest request, Call call)
    {
        if (await WindowAsync(request, call) is { } window)
        {
            return new(window.Bounds);
        }

        var found = await OneAsync(request, call);
        return new(
            found.Node.Place?.RequireOnScreen()
                ?? throw Errors.NotActionable(
                    $"{found.Label} has no place on the screen",
                    "hidden",
                    "Bring it into view first, with `scroll-to` for example."
                )
        );
    }

    private async Task<IsReply> IsAsync(IsRequest request, Call call)
    {
        string state = request.State.ToLowerInvariant();
        var test =
            state == "exists"
                ? _ => true
                : SelectorWords.StateCalled(state)
                    ?? throw Errors.Usage(
                        $"{Quoting.Quote(request.State)} is not a state",
                        Spelling.Suggest(state, SelectorWords.StateWords)
                            + $"The states: exists {string.Join(' ', SelectorWords.StateWords)}."
                    );
        var target = Target.Parse(request.Selector, BareWord.Selector);
        if (target is WindowTarget named && state is "exists" or "visible" or "hidden" or "focused" or "modal")
        {
            var shown = await apps.WindowsInAsync(call, request.App);
            bool exists = windows.Matches(named, shown).Count > 0;
            NativeWindow One() => windows.Find(named, shown).OrThrow();
            return new(
                state switch
                {
                    "exists" => exists,
                    "visible" => exists && One().OnScreen,
                    "hidden" => !exists || !One().OnScreen,
                    "focused" => One().Focused,
                    _ => One().Modal,
                }
            );
        }

        var found = await finder.LookOrReadAsync(call, request, target, request.All);
        if (found.NotYet is { Failure.Reason: ElementFinder.Changed })
        {
            found = await finder.LookOrReadAsync(call, request, target, request.All);
        }

        if (found.NotYet is { Failure: { Reason: ElementFinder.Changed or ElementFinder.Truncated, Hint: var gap } })
        {
            throw TreeGaps.Unknown($"Nothing that could be read matches {Quoting.Quote(request.Selector)}, so that is not known", gap);
        }

        return new(
            (found.NotYet?.Failure.Kind, state) switch
            {
                (ErrorKind.SelectorAmbiguous, "exists") => true,
                (ErrorKind.SelectorNotFound or ErrorKind.StaleRef, "exists" or "visible" or "hidden") => state == "hidden",
                _ => test(found.OrThrow().Node),
            }
        );
    }
}

using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Trees;

namespace DeskCtl.Daemon.Actions;

/// <summary>Finds what can be chosen in a list, combo box or group.</summary>
internal static class OptionFinder
{
    public static bool IsOption(Node node) =>
        node.Role.IsItem
        || node.Role is Role.Tab or Role.RadioButton or Role.TableRow
        || (node.Role == Role.MenuItem && node.Has(Traits.InPopup));

    public static async Task<List<Node>> InAsync(Call call, ElementKey holder, ReadExtent extent) =>
        (await ElementReader.TreeAsync(call, Scope.Under(holder), new(extent))).Value is { } tree ? In(tree) : [];

    /// <summary>The one option of that name among all that the holder has, also where it must be scrolled to find them.</summary>
    /// <param name="owner">What the caller named, which is the holder or its combo box.</param>
    public static async Task<Attempt<Node>> FindAsync(ElementDriver owner, ElementKey holder, string name)
    {
        var call = owner.Call;
        List<Node> Named(List<Node> options) => NameQuery.Pick(options, node => node.Name, name);

        if (await ScanAsync(call, owner.Node) is { } scanned)
        {
            return Pick(owner.Found, scanned, name);
        }

        var tree = (await ElementReader.TreeAsync(call, Scope.Under(holder), new(ReadExtent.Visible))).Value;
        if (tree is null || tree.Role == Role.TabGroup)
        {
            return Pick(owner.Found, tree is null ? [] : In(tree), name);
        }

        if (tree.Walk().FirstOrDefault(ListPager.IsPartial) is not { } list)
        {
            return tree.Walk().Any(node => node.Cut > 0)
                ? throw TreeGaps.Unknown($"{owner.Found.Label} has more options than can be read", "Select one by its ref.")
                : Pick(owner.Found, In(tree), name);
        }

        var search = await ListPager.SearchAsync(
            await owner.ForAsync(list),
            page => Task.FromResult(Named(In(page))),
            found => Named(found) is [var only] ? only : null
        );
        if (Named(search.Found).Count > 1)
        {
            return Pick(owner.Found, search.Found, name);
        }

        // It is final either way: another look would scroll through it all again.
        return search.IsWhole
            ? Pick(owner.Found, await InAsync(call, holder, ReadExtent.Visible), name, areAll: false).OrThrow()
            : throw TreeGaps.Unknown(
                $"{owner.Found.Label} could not be searched to its end, so it is not known "
                    + $"{(search.Found.Count == 0 ? "whether it has" : "whether only one option is")} {Quoting.Quote(name)}",
                "Give a longer --timeout or none, or select a row in view by its ref."
            );
    }

    /// <param name="areAll">False if these are only the options in view.</param>
    public static Attempt<Node> Pick(LiveElement holder, List<Node> options, string name, bool areAll = true) =>
        NameQuery.Pick(options, node => node.Name, name) switch
        {
            [var only] => only.Has(States.Disabled)
                ? Errors.NotActionable($"The option {Quoting.Quote(only.Name)} is disabled", "disabled", "Choose another.")
                : only,
            [] => Errors.NotFound(
                $"{holder.Label} has no option {Quoting.Quote(name)}",
                Spelling.Suggest(name, options.Where(node => node.Name.Length < 100).Select(node => Quoting.Word(node.Name)))
                    + (areAll ? "It has" : "It shows")
                    + $" {options.Count}: {string.Join(' ', options.Take(20).Select(node => Quoting.Quote(Quoting.Cut(node.Name, 40))))}"
            ),
            var several => throw Errors.Ambiguous(
                name,
                "text",
                $"{several.Count} options are called {Quoting.Quote(name)}",
                "Bring the one that you mean into view, with `expand` or `scroll`, and select it by its ref."
            ),
        };

    private static List<Node> In(Node holder)
    {
        // A tab may hold its whole page, whose lists are not this one's options.
        static IEnumerable<Node> Under(Node node) =>
            node.Children.SelectMany(child =>
                !IsOption(child) || child.Role == Role.TableRow ? Under(child)
                : child.Role == Role.TreeItem ? Under(child).Prepend(child)
                : [child]
            );

        return [.. Under(holder).Where(node => holder.Role != Role.TabGroup || node.Role == Role.Tab)];
    }

    /// <summary>The cells of a table that is too large for one read of its tree, by their rows and columns; null for any other holder.</summary>
    private static async Task<List<Node>?> ScanAsync(Call call, Node holder)
    {
        if (await GridReader.SizeIfLargeAsync(call, holder) is not var (rows, columns))
        {
            return null;
        }

        if ((long)rows * columns > Limits.SnapshotNodes)
        {
            throw TreeGaps.Unknown(
                $"A table of over {Limits.SnapshotNodes} cells is not searched",
                "`scroll` it, and select a row by its ref."
            );
        }

        var reading = new ReadOptions(ReadExtent.All) { TimeLimit = TimeSpan.MaxValue };
        var grid = await GridReader.ReadAsync(call, holder.Key, new(0, 0, rows - 1, columns - 1), reading);
        return grid?.Rows.SelectMany(row => row).OfType<Node>().Select(cell => Normaliser.Run(cell)).ToList();
    }
}

using DeskCtl.Daemon.Selectors;

namespace DeskCtl.Daemon.Elements;

/// <summary>Says what a read lacks. What could not be read is not known to be empty, so only a read with no gap proves an absence.</summary>
internal static class TreeGaps
{
    private const string CutNote = "Part of the tree was too large to read; scroll it into view, or narrow the scope.";

    /// <summary>What is missing inside an element, and how to get it; null if nothing is.</summary>
    public static string? In(Node root) =>
        root.Walk().Select(RowsNote).FirstOrDefault(note => note is not null) ?? (root.Walk().Any(node => node.Cut > 0) ? CutNote : null);

    /// <summary>How many rows are missing inside an element, where its app tells.</summary>
    public static int? RowsMissingIn(Node root) =>
        root.Walk().Sum(node => (long)Math.Max(node.UnlistedRows, 0)) is > 0 and var rows ? (int)Math.Min(rows, int.MaxValue) : null;

    /// <summary>Where a match of the query may be that the read did not come to; null if there is no such place.</summary>
    public static string? For(IQuery query, FlatTree tree)
    {
        if (tree.Where(node => node.Cut > 0).Any())
        {
            return CutNote;
        }

        if (tree.Where(node => node.Role == Role.Application && node.Has(States.Busy)).Any())
        {
            return "An app does not answer, so it was not searched; name another with --app.";
        }

        // The rows that are missing are taken to be built as those that are there.
        var alike = new Lazy<List<int>>(() => [.. query.MatchByRoles(tree)]);
        foreach (int list in tree.Where(node => RowsNote(node) is not null))
        {
            bool mayHoldMatch =
                tree[list].UnlistedRows != 0
                    ? alike.Value.Exists(index => tree.Holds(list, index))
                    : query.Role is null or { IsItem: true } or Role.TableRow;
            if (mayHoldMatch)
            {
                return RowsNote(tree[list]) + " A selector with a role or an ancestor that those rows lack does not depend on them.";
            }
        }

        bool readsCells = query.Needs.HasFlag(Details.Values) && alike.Value.Exists(index => tree[index].Has(Traits.SheetCell));
        return readsCells ? "Only a sheet's cells in view are searched by value; `get table --range` reads the rest." : null;
    }

    /// <summary>The failure of a read whose answer depends on what it lacks.</summary>
    public static DeskCtlException Unknown(string message, string gap) =>
        new(message, new Failure(ErrorKind.LimitExceeded, gap) { Reason = ElementFinder.Truncated });

    private static string? RowsNote(Node list)
    {
        const string Cure = "`scroll` the list and read again, or `scroll-to` a row.";
        if (list.UnlistedRows != 0)
        {
            return list.UnlistedRows == Node.SomeRows
                ? $"A list may have more rows, which are in no tree until they come into view; {Cure}"
                : $"{list.UnlistedRows} more rows are in no tree until they come into view; {Cure}";
        }

        bool isDrawn = list.Has(Traits.MayLackRows) && !list.Has(Traits.ListsOnlyRowsInView | Traits.InPopup) && !list.Has(States.Hidden);
        return isDrawn && list.Role.HoldsItems && !list.Children.Any(child => child.Role is Role.ListItem or Role.TreeItem or Role.TableRow)
            ? "A table's rows have no elements; a snapshot reads them from the pixels, and ocr=TEXT reaches them."
            : null;
    }
}

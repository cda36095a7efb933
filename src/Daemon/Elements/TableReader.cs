using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Trees;

namespace DeskCtl.Daemon.Elements;

/// <summary>Reads a table as rows of text, whether its toolkit gives it rows or only coordinates.</summary>
internal static class TableReader
{
    private static readonly ReadOptions Contents = new(ReadExtent.Visible, Details.Values | Details.TextFlow);

    public static async Task<TableReply> ReadAsync(Call call, LiveElement table, string? written)
    {
        var range = written is null ? null : ParseRange(written);
        if (!table.Node.Has(Traits.InPage) && await ReadGridAsync(call, table.Node.Key, range) is { } reply)
        {
            return reply;
        }

        var tree =
            await ElementReader.RawAsync(call, Scope.Under(table.Node.Key), Contents) ?? throw ElementRefs.Stale($"{table.Label} is gone");
        var lines = LinesIn(tree).ToList();
        if (lines.Count == 0 && !table.Node.Role.HoldsItems)
        {
            throw Errors.Unsupported($"{table.Label} is not a table", "`deskctl find table` lists the tables; `get text` reads anything.");
        }

        if (lines.Count == 0 && table.Node.Has(Traits.MayLackRows))
        {
            throw Errors.Unsupported($"The rows of {table.Label} have no elements", "A snapshot reads them from the pixels.");
        }

        string? gap = TreeGaps.In(tree);
        if (range is not null && tree.Walk().Any(node => node.UnlistedRows != 0))
        {
            throw TreeGaps.Unknown($"{table.Label} does not say which of its rows it shows, so it takes no --range", gap!);
        }

        range ??= new(0, 0, int.MaxValue - 1, int.MaxValue - 1);
        return new(
            [
                .. lines
                    .Take(range.Top..(range.Bottom + 1))
                    .Select(line =>
                        (IReadOnlyList<string?>)
                            [
                                .. Outermost(line, node => node.Role == Role.TableCell)
                                    .DefaultIfEmpty(line)
                                    .Take(range.Left..(range.Right + 1))
                                    .Select(cell => TextOf(cell == line ? WithoutLines(cell) : cell)),
                            ]
                    ),
            ],
            Headers: null
        )
        {
            Truncated = gap is null ? null : true,
            MissingRows = TreeGaps.RowsMissingIn(tree),
            Note = gap,
        };
    }

    private static async Task<TableReply?> ReadGridAsync(Call call, ElementKey table, CellRange? range)
    {
        if (await GridReader.SizeAsync(call, table) is not { } size)
        {
            return null;
        }

        range?.Within(size).RequireReadable();
        var reading = Contents with { Extent = ReadExtent.All, TimeLimit = TimeSpan.MaxValue };
        if (await GridReader.ReadAsync(call, table, range, reading) is not { } grid)
        {
            return null;
        }

        static string? CellText(Node? cell) =>
            cell is null ? ""
            : cell.Has(Traits.MayShowError) ? null
            : TextOf(cell);

        List<List<string?>> rows = [.. grid.Rows.Select(row => row.Select(CellText).ToList())];
        string? gap = SheetErrors.NoteOn(grid.Rows.SelectMany(row => row));
        if (range is null && grid is { IsSheet: true, Rows: [[{ } first, ..], ..] and [.., [.., { } last]] })
        {
            // The last row and column in view may be cut off, and a sheet does not say how far its content goes.
            var trimmed = Trimmed(rows);
            bool mayGoOn = first.Name != "A1" || trimmed.Count >= rows.Count - 1 || trimmed.FirstOrDefault()?.Count >= rows[0].Count - 1;
            gap = mayGoOn ? $"That is what the sheet shows, {first.Name}:{last.Name}; --range reads other cells. {gap}".TrimEnd() : gap;
            rows = trimmed;
        }

        List<string> headers = [.. grid.Headers.Select(header => CellText(header) ?? "")];
        return new(rows, headers.Exists(header => header.Length > 0) ? headers : null)
        {
            Truncated = gap is null ? null : true,
            Note = gap,
        };
    }

    private static bool IsLine(Node node) => node.Role is Role.TableRow or Role.ListItem or Role.TreeItem;

    /// <summary>The rows in reading order. Those of a tree's branch are inside that branch's own.</summary>
    private static IEnumerable<Node> LinesIn(Node node) =>
        Outermost(node, IsLine).SelectMany(line => line.Role == Role.TreeItem ? LinesIn(line).Prepend(line) : [line]);

    private static Node WithoutLines(Node node) =>
        node.Role == Role.TreeItem ? node with { Children = [.. node.Children.Where(child => !child.Walk().Any(IsLine))] } : node;

    private static CellRange ParseRange(string text) =>
        text.Replace("$", "").Split(':', StringSplitOptions.TrimEntries) is { Length: <= 2 } corners
        && CellNames.Parse(corners[0]) is var (top, left)
        && CellNames.Parse(corners[^1]) is var (bottom, right)
            ? new(Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right))
            : throw Errors.Usage($"{Quoting.Quote(text)} is not a range", "Write it as A1:C9, or B4 for one cell.");

    /// <summary>A cell that is only a check box reads as true or false.</summary>
    private static string TextOf(Node cell)
    {
        string text = cell.Value ?? TreeText.Of(cell);
        if (text.Length == 0 && cell.Walk().Where(node => node.Has(Traits.Checkable)).ToList() is [var box])
        {
            return box.Has(States.Checked) ? "true" : "false";
        }

        return text;
    }

    private static IEnumerable<Node> Outermost(Node node, Func<Node, bool> test) =>
        node.Children.SelectMany(child => test(child) ? [child] : Outermost(child, test));

    /// <summary>Without the empty rows and columns that fill the rest of a sheet's window.</summary>
    private static List<List<string?>> Trimmed(List<List<string?>> rows)
    {
        int width = rows.Select(row => row.FindLastIndex(cell => cell != "") + 1).DefaultIfEmpty().Max();
        return [.. rows.Take(rows.FindLastIndex(row => row.Exists(cell => cell != "")) + 1).Select(row => row[..width])];
    }
}

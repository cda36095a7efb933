namespace DeskCtl.Daemon.Elements;

/// <param name="Rows">Null stands where the table has no cell.</param>
internal sealed record GridCells(Node?[] Headers, List<Node?[]> Rows, bool IsSheet);

/// <summary>Reads the cells of a table that knows its rows and columns: all that are asked for, or none.</summary>
internal static class GridReader
{
    /// <summary>An app may keep the object of a cell for only seconds, so each piece is read as soon as it is listed.</summary>
    private const int CellsAtOnce = 2000,
        MostTries = 3;

    private static readonly CellRange FirstCell = new(0, 0, 0, 0);

    /// <summary>The size of a table that has too many cells for one read of its tree; null for any other element, and for a sheet.</summary>
    public static async Task<(int Rows, int Columns)?> SizeIfLargeAsync(Call call, Node holder)
    {
        const int FewestCells = 10_000;
        return
            holder.Role.HoldsItems
            && !holder.Has(Traits.InPage)
            && await call.Desktop.Accessibility.CellsAsync(holder.Key, FirstCell) is { IsSheet: false, Size: var size }
            && (long)size.Rows * size.Columns >= FewestCells
            ? size
            : null;
    }

    /// <summary>Null if it is no such table.</summary>
    public static async Task<(int Rows, int Columns)?> SizeAsync(Call call, ElementKey table) =>
        (await call.Desktop.Accessibility.CellsAsync(table, FirstCell))?.Size;

    /// <param name="range">Null for all of a table, or for what a sheet shows.</param>
    /// <returns>Null if it is no such table.</returns>
    public static async Task<GridCells?> ReadAsync(Call call, ElementKey table, CellRange? range, ReadOptions reading)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (await call.Desktop.Accessibility.CellsAsync(table, FirstCell) is not { } before)
            {
                return tries == 0 ? null : throw Errors.Stale("The table has gone", "Take a new snapshot.");
            }

            if (await TryReadAsync(call, table, before, range, reading) is { } cells && await IsUnchangedAsync(call, table, before))
            {
                return cells;
            }
        }

        throw Errors.NotActionable(
            "The table kept changing while it was read",
            "busy",
            "Use `wait idle` first, or read a smaller --range."
        );
    }

    private static IEnumerable<CellRange?> PiecesOf(CellRange? range, Grid table)
    {
        if (range is null && table.IsSheet)
        {
            return [null];
        }

        var whole = (range ?? new CellRange(0, 0, int.MaxValue, int.MaxValue).Within(table.Size).RequireReadable()).Within(table.Size);
        int height = Math.Max(CellsAtOnce / Math.Max(whole.Right - whole.Left + 1, 1), 1);
        return Enumerable
            .Range(0, Math.Max((whole.Bottom - whole.Top + height) / height, 1))
            .Select(index => whole.Top + (index * height))
            .Select(top => whole with { Top = top, Bottom = Math.Min(top + height - 1, whole.Bottom) });
    }

    /// <summary>Null if a cell went before it was read.</summary>
    private static async Task<GridCells?> TryReadAsync(Call call, ElementKey table, Grid before, CellRange? range, ReadOptions reading)
    {
        var cells = new GridCells([], [], before.IsSheet);
        foreach (var piece in PiecesOf(range, before))
        {
            if (await call.Desktop.Accessibility.CellsAsync(table, piece) is not { } grid || grid.Size != before.Size)
            {
                return null;
            }

            List<ElementKey> keys = [.. grid.Rows.Append(grid.Headers).SelectMany(row => row).OfType<ElementKey>().Distinct()];
            var read = keys.Zip(await ElementReader.ReadAsync(call, keys, reading))
                .ToDictionary(pair => pair.First, pair => pair.Second?.Node);
            Node?[] NodesOf(ElementKey?[] row) => Array.ConvertAll(row, key => key is null ? null : read[key]);

            if (grid.Rows.Any(row => row.Any(key => key is not null && read[key] is null)))
            {
                return null;
            }

            cells = cells with { Headers = NodesOf(grid.Headers) };
            cells.Rows.AddRange(grid.Rows.Select(NodesOf));
        }

        return cells;
    }

    /// <summary>A table that was loaded anew has the same size, but other cells.</summary>
    private static async Task<bool> IsUnchangedAsync(Call call, ElementKey table, Grid before) =>
        await SizeAsync(call, table) == before.Size
        && (
            before is not { IsSheet: false, Rows: [[{ } first]] }
            || await call.Desktop.Accessibility.ReadAsync([first], new(ReadExtent.All) { Depth = 0 }) is [not null]
        );
}

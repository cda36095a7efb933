using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>The children worth visiting, how many more are known to be out of view, and how many more are just too many.</summary>
internal sealed record ChildList(RemoteObject[] Listed, int OutOfView = 0, int Cut = 0);

/// <summary>Tables, which may have far too many cells to list: a sheet claims two thousand million.</summary>
internal static class Grids
{
    /// <summary>Past this, even asking each cell whether it is in view takes too long.</summary>
    public const int MostToSift = 1500;

    private const int MostInView = 5000;

    /// <summary>True where the place is not known.</summary>
    public static bool MayBeTable(TreePosition? place) => place is null || place.Role.HoldsItems || RoleMapping.Scrolls(place.AtRole);

    public static async ValueTask<ChildList> ChildrenAsync(TreePosition place, ReadOptions reading)
    {
        if (await place.Toolkit.ChildrenAsync(place, reading) is { } own)
        {
            return own;
        }

        var remote = place.StandIn ?? place.Remote;
        if (reading.Extent == ReadExtent.InView && await remote.App.LongLists.RowsAsync(remote) is { } rows)
        {
            return new(rows);
        }

        if (!place.Toolkit.MayHaveCountlessChildren(place))
        {
            return new(await remote.UncountedChildren);
        }

        int count = await remote.ChildCount;
        bool large = count > (reading.Extent == ReadExtent.InView && !place.Toolkit.IsBrowser ? MostToSift : RemoteObject.MostChildren);
        if (!large || !await remote.HasAsync(AtInterfaces.Table) || await InViewAsync(remote, place.InSheet) is not { } shown)
        {
            var all =
                count > RemoteObject.MostChildren
                    ? await SomeAsync(Enumerable.Range(0, MostToSift).Select(i => remote.AskForAsync(Methods.GetChildAtIndex, i)))
                    : await remote.Children;
            return new(all, Cut: count > RemoteObject.MostChildren ? count - all.Length : 0);
        }

        var positions = Within(shown).Take(MostInView);
        if (place.InSheet)
        {
            positions = positions.Union(reading.Names.Select(CellNames.Parse).OfType<(int Row, int Column)>());
            bool telling = reading.Extent == ReadExtent.InView && reading.Wants(Details.Values);
            return new(
                telling
                    ? await remote.App.Sheets.NonEmptyAsync(place, shown, positions)
                    : await SomeAsync(positions.Select(at => Sheets.CellAsync(remote, at)))
            );
        }

        var cells = await SomeAsync(
            Enumerable
                .Range(shown.Left, shown.Right - shown.Left + 1)
                .Select(column => remote.Toolkit.ColumnHeaderAsync(remote, column))
                .Concat(positions.Select(cell => remote.AskForAsync(Methods.GetAccessibleAt, cell.Row, cell.Column)))
        );
        return new(cells, OutOfView: Math.Max(count - cells.Length, 0));
    }

    public static async Task<Grid?> CellsAsync(RemoteObject table, CellRange? range)
    {
        if (!await table.HasAsync(AtInterfaces.Table))
        {
            return null;
        }

        var (rows, columns) = (await table.CountAsync(Methods.Table, "NRows"), await table.CountAsync(Methods.Table, "NColumns"));
        bool sheet = await table.Parent is { } parent && await parent.Role == AtRole.DocumentSpreadsheet;
        var wanted = range ?? (sheet ? await InViewAsync(table, sheet) : null) ?? new(0, 0, rows - 1, columns - 1);
        wanted = wanted.Within((rows, columns)).RequireReadable();
        int width = Math.Max(wanted.Right - wanted.Left + 1, 0);
        var headers = Task.WhenAll(
            Enumerable.Range(wanted.Left, sheet ? 0 : width).Select(column => table.Toolkit.ColumnHeaderAsync(table, column))
        );
        var cells = await Task.WhenAll(Within(wanted).Select(cell => table.AskForAsync(Methods.GetAccessibleAt, cell.Row, cell.Column)));
        return new(
            [.. (await headers).Select(header => header?.Key)],
            [.. cells.Select(cell => (ElementKey?)cell?.Key).Chunk(Math.Max(width, 1))],
            (rows, columns),
            sheet
        );
    }

    public static IEnumerable<(int Row, int Column)> Within(CellRange range) =>
        Enumerable
            .Range(range.Top, Math.Max(range.Bottom - range.Top + 1, 0))
            .SelectMany(row => Enumerable.Range(range.Left, Math.Max(range.Right - range.Left + 1, 0)), (row, column) => (row, column));

    private static async Task<RemoteObject[]> SomeAsync(IEnumerable<Task<RemoteObject?>> asked) =>
        [.. (await Task.WhenAll(asked)).OfType<RemoteObject>()];

    /// <summary>The rows and columns on the screen.</summary>
    private static async Task<CellRange?> InViewAsync(RemoteObject table, bool sheet)
    {
        if (await table.Extents is not { IsEmpty: false } area)
        {
            return null;
        }

        if (sheet)
        {
            var (first, last) = (
                Sheets.PositionAsync(table.AskForAsync(Methods.GetAccessibleAtPoint, area.X + 2, area.Y + 2, 0)),
                Sheets.PositionAsync(table.AskForAsync(Methods.GetAccessibleAtPoint, area.X + area.Width - 3, area.Y + area.Height - 3, 0))
            );
            return await first is var (top, left) && await last is var (bottom, right) ? new(top, left, bottom, right) : null;
        }

        // Toolkits differ in what they find at a point, so this goes by the cell at the top and takes a screenful from there.
        const int LowestRow = 10;
        int columns = await table.CountAsync(Methods.Table, "NColumns"),
            rows = await table.CountAsync(Methods.Table, "NRows");
        for (int y = area.Y + 2; y < area.Y + area.Height; y += LowestRow)
        {
            if (
                await table.AskForAsync(Methods.GetAccessibleAtPoint, area.X + (area.Width / 3), y, 0) is { } cell
                && cell != table
                && await cell.CallAsync(Methods.GetIndexInParent, Bus.Number, -1) is >= 0 and var index
                && await table.CallAsync(Methods.GetRowAtIndex, Bus.Number, -1, Bus.Numbers(index)) is >= 0 and var row
            )
            {
                return new(Math.Max(row - 3, 0), 0, Math.Min(row + (area.Height / LowestRow), rows - 1), Math.Min(columns, 100) - 1);
            }
        }

        return new(0, 0, Math.Min(area.Height / LowestRow, rows - 1), Math.Min(columns, 100) - 1);
    }
}

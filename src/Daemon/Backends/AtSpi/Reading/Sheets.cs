namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// The cells of one app's sheets. Calc builds a new object each time that a cell is asked for, which is most of a read's cost,
/// and keeps it for 15 s. So an earlier object is asked whether its cell is still empty. It is believed in nothing else:
/// it takes on new text, but goes on telling the old when its cell is cleared.
/// </summary>
internal sealed class Sheets
{
    /// <summary>How far the cursor's frame and its handle reach into a cell.</summary>
    private const int CursorReach = 4;

    /// <summary>Leaves a read time to finish before its objects end.</summary>
    private static readonly TimeSpan InputLineLag = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(12);

    private readonly ConcurrentDictionary<(string Sheet, int Row, int Column), (string Path, long Since)> lent = new();

    public static async Task<RemoteObject?> CellAsync(RemoteObject sheet, (int Row, int Column) at)
    {
        var cell = await sheet.AskForAsync(Methods.GetAccessibleAt, at.Row, at.Column);
        cell?.Presume(AtInterfaces.Component | AtInterfaces.Text, AtRole.TableCell, CellNames.Of(at));
        return cell;
    }

    public static async Task<(int Row, int Column)?> PositionAsync(Task<RemoteObject?> asked) =>
        await asked is { } cell ? CellNames.Parse(await cell.Name) : null;

    public static async Task<bool> HasFormulaAsync(RemoteObject cell) =>
        (await cell.Attributes).GetValueOrDefault("Formula", "").Length > 0;

    /// <summary>
    /// Calc 7.4 keeps one object for the current cell, which tells its old text after it is cleared. Blank pixels alone may be
    /// white text, and an empty input line alone may be late.
    /// </summary>
    public static async Task<string?> TextAsync(TreePosition cell, int length)
    {
        string? text = await Hypertext.ReadAsync(cell.Remote, length);
        bool mayBeOld = text is { Length: > 0 } && cell.AtStates.Any(AtStates.Focused);
        bool? looksBlank = mayBeOld ? await LooksBlankAsync(cell) : false;
        if (looksBlank == false || !await IsInputLineEmptyAsync(cell))
        {
            return text;
        }

        if (looksBlank is null)
        {
            await Task.Delay(InputLineLag, cell.Remote.Batch.Ended);
        }

        return looksBlank == true || await IsInputLineEmptyAsync(cell) ? "" : text;
    }

    /// <summary>Those that have text or show a formula's error, and the current one.</summary>
    public async Task<RemoteObject[]> NonEmptyAsync(TreePosition place, CellRange shown, IEnumerable<(int Row, int Column)> positions)
    {
        foreach (var entry in lent.Where(entry => Stopwatch.GetElapsedTime(entry.Value.Since) > Lease))
        {
            lent.TryRemove(entry);
        }

        var sheet = place.StandIn ?? place.Remote;
        var current = PositionAsync(sheet.AskForAsync(Methods.GetSelectedChild, 0));
        var built = new NewCells(sheet);

        // A capture blocks its thread. On this one, which reads the replies, it would leave the app idle.
        var looking = Task.Run(() => BlankCellsAsync(built, place.Frame, shown), sheet.Batch.Ended);
        var cells = (await Task.WhenAll(positions.Select(at => LookAsync(built, at)))).OfType<SheetCell>().ToList();
        var (blank, cursor) = (await looking, await current);

        // An error has no text either, and only its pixels give it away. Those of a merged cell may lie further on.
        var suspects = cells.FindAll(cell => cell.IsEmpty && !blank.Contains(cell.At));
        async Task<RemoteObject?> IfNonEmptyAsync(SheetCell cell)
        {
            if (!cell.IsEmpty)
            {
                return cell.Remote;
            }

            bool mayShowError = suspects.Exists(suspect => suspect.At.Row >= cell.At.Row && suspect.At.Column >= cell.At.Column);
            return cell.At == cursor || (mayShowError && await HasFormulaAsync(cell.Remote)) ? await built.AtAsync(cell.At) : null;
        }

        return [.. (await Task.WhenAll(cells.Select(IfNonEmptyAsync))).OfType<RemoteObject>()];
    }

    /// <summary>Null if it cannot be seen.</summary>
    private static async Task<bool?> LooksBlankAsync(TreePosition cell)
    {
        using var picture = cell.Frame?.Capture is { } capture ? await capture(cell.Remote.Batch.Ended) : null;
        return picture is not null && cell.Frame!.Projection.Apply(await cell.Remote.Extents) is { } area
            ? picture.IsPlain(area, CursorReach)
            : null;
    }

    /// <summary>It is the paragraph in the tool bar that lies beside the sheet's scroll pane.</summary>
    private static async Task<bool> IsInputLineEmptyAsync(TreePosition cell)
    {
        const int Deepest = 14;
        static async Task<RemoteObject[]> ParagraphsAsync(RemoteObject remote, int depth) =>
            await remote.Role switch
            {
                AtRole.Paragraph => [remote],
                AtRole.ToolBar or AtRole.Panel or AtRole.Filler or AtRole.Viewport or AtRole.Editbar or AtRole.ScrollPane when depth > 0 =>
                [
                    .. (await Task.WhenAll((await remote.Children).Select(child => ParagraphsAsync(child, depth - 1)))).SelectMany(found =>
                        found
                    ),
                ],
                _ => [],
            };

        var holder = cell.Ancestors().FirstOrDefault(above => above.AtRole == AtRole.ScrollPane)?.Parent;
        foreach (var sibling in holder is null ? [] : await holder.Remote.Children)
        {
            if (await sibling.Role == AtRole.ToolBar && await ParagraphsAsync(sibling, Deepest) is [var line])
            {
                return await line.Length == 0;
            }
        }

        return false;
    }

    /// <summary>The cells that are seen to show nothing; none if the window cannot be seen.</summary>
    private static async Task<HashSet<(int, int)>> BlankCellsAsync(NewCells built, WindowFrame? frame, CellRange shown)
    {
        var sheet = built.Sheet;
        using var picture = frame?.Capture is { } capture ? await capture(sheet.Batch.Ended) : null;
        if (picture is null || frame!.Projection.Apply(await sheet.Extents) is not { } whole)
        {
            return [];
        }

        async Task<Rect?> AreaAsync(int row, int column) =>
            await built.AtAsync((row, column)) is { } cell ? frame.Projection.Apply(await cell.Extents) : null;

        var rows = Grids.Within(shown with { Right = shown.Left }).Select(at => AreaAsync(at.Row, at.Column)).ToArray();
        var columns = await Task.WhenAll(Grids.Within(shown with { Bottom = shown.Top }).Select(at => AreaAsync(at.Row, at.Column)));
        var bands = await Task.WhenAll(rows);
        bool IsBlank((int Row, int Column) at) =>
            (bands[at.Row - shown.Top], columns[at.Column - shown.Left]) is ({ } row, { } column)
            && picture.IsPlain(new Rect(column.X, row.Y, column.Width, row.Height).Intersect(whole), CursorReach);

        return [.. Grids.Within(shown).Where(IsBlank)];
    }

    private async Task<SheetCell?> LookAsync(NewCells built, (int Row, int Column) at)
    {
        var sheet = built.Sheet;
        var key = (sheet.Key.Path, at.Row, at.Column);
        if (lent.TryGetValue(key, out var kept) && await sheet.Batch[sheet.App, kept.Path].Length == 0)
        {
            return new(at, sheet.Batch[sheet.App, kept.Path], IsEmpty: true);
        }

        lent.TryRemove(key, out _);
        if (await built.AtAsync(at) is not { } cell)
        {
            return null;
        }

        bool isEmpty = await cell.Length == 0;
        if (isEmpty)
        {
            lent[key] = (cell.Key.Path, built.Since);
        }

        return new(at, cell, isEmpty);
    }

    private sealed record SheetCell((int Row, int Column) At, RemoteObject Remote, bool IsEmpty);

    /// <summary>The objects that Calc builds for one read, at most one for each cell.</summary>
    private sealed class NewCells(RemoteObject sheet)
    {
        private readonly ConcurrentDictionary<(int Row, int Column), Task<RemoteObject?>> asked = new();

        public RemoteObject Sheet => sheet;

        public long Since { get; } = Stopwatch.GetTimestamp();

        public Task<RemoteObject?> AtAsync((int Row, int Column) at) => asked.GetOrAdd(at, at => CellAsync(sheet, at));
    }
}

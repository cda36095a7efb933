using System.Collections.Concurrent;
using System.Diagnostics;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// The cells of one app's sheets. Calc builds a new object each time that a cell is asked for, which is most of a read's cost,
/// and keeps it for 15 s. So an earlier object is asked whether its cell is still empty. It is believed in nothing else:
/// it takes on new text, but goes on telling the old when its cell is cleared.
/// </summary>
internal sealed class Sheets
{
    /// <summary>Leaves a read time to finish before its objects end.</summary>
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

    /// <summary>Those that have text or a formula, and the current one.</summary>
    public async Task<RemoteObject[]> NonEmptyAsync(RemoteObject sheet, IEnumerable<(int Row, int Column)> positions)
    {
        foreach (var entry in lent.Where(entry => Stopwatch.GetElapsedTime(entry.Value.Since) > Lease))
        {
            lent.TryRemove(entry);
        }

        var current = PositionAsync(sheet.AskForAsync(Methods.GetSelectedChild, 0));
        async Task<RemoteObject?> IfNonEmptyAsync((int Row, int Column) at)
        {
            var key = (sheet.Key.Path, at.Row, at.Column);
            if (lent.TryGetValue(key, out var kept) && await IsEmptyAsync(sheet.Batch[sheet.App, kept.Path]) && await current != at)
            {
                return null;
            }

            long since = Stopwatch.GetTimestamp();
            if (await CellAsync(sheet, at) is not { } cell)
            {
                return null;
            }

            bool telling = !await IsEmptyAsync(cell) || await current == at;
            if (telling)
            {
                lent.TryRemove(key, out _);
            }
            else
            {
                lent[key] = (cell.Key.Path, since);
            }

            return telling ? cell : null;
        }

        return [.. (await Task.WhenAll(positions.Select(IfNonEmptyAsync))).OfType<RemoteObject>()];
    }

    /// <summary>A formula that shows an error has no text either.</summary>
    private static async Task<bool> IsEmptyAsync(RemoteObject cell)
    {
        var (length, formula) = (cell.Length, HasFormulaAsync(cell));
        return await length == 0 & !await formula;
    }
}

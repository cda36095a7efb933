using System.Text.RegularExpressions;

namespace DeskCtl.Daemon.Actions;

/// <summary>
/// Fills one cell of a spreadsheet. Typing replaces the current cell and no other. Shortcuts such as F2, Ctrl+A and Delete are unsafe
/// outside the cell's editor: the app runs them late, and on whatever range is selected.
/// </summary>
internal sealed partial class SheetEntry(ElementDriver cell, string text)
{
    private const string OpenEmptyEditor = "=\b";

    private static readonly RetryPolicy Recalculation = RetryPolicy.Of(500, 10);

    private bool IsFormula => text.StartsWith('=');

    public async Task<Expectation?> WriteAsync()
    {
        string? before = cell.Node.Value;
        string formerFormula = await FormulaAsync();
        await cell.FocusAsync();
        await EnterAsync();
        return IsFormula ? await ReadFormulaAsync(formerFormula, before) : await ReadValueAsync(formerFormula.Length > 0 ? null : before);
    }

    /// <summary>A number, date or time as a sheet writes it for editing.</summary>
    [GeneratedRegex(@"^-?\d[-+\d.,:/ ET]*(%| ?[AP]M)?$")]
    private static partial Regex NumberOrDate();

    private async Task EnterAsync()
    {
        if (!IsFormula && text.Contains('\t'))
        {
            // The editor would turn a tab into a space. In quotes, pasted text stays in one cell: the first of the
            // selected range, which the click makes this one.
            await cell.Call.Delivery.PrepareAsync(() => cell.ClickAsync());
            await cell.FocusAsync();
            await cell.TypeAsync($"\"{text.Replace("\"", "\"\"")}\"", TypingMode.Paste);
            return;
        }

        if (text.Length == 0)
        {
            await cell.TypeAsync(OpenEmptyEditor, TypingMode.Keys);
        }
        else if (Numbers.Parse(text) is not null && !text.Any(char.IsControl))
        {
            await cell.TypeAsync(text, TypingMode.Keys);
        }
        else
        {
            // Autocorrect leaves pasted text alone, except that Enter corrects the last word if nothing is selected.
            // Delete drops what the app offers to complete the text with. Shift+Home selects text only after F2.
            await cell.TypeAsync(OpenEmptyEditor, TypingMode.Keys);
            await cell.PressAsync("f2");
            await cell.TypeAsync(text, TypingMode.Paste);
            await cell.PressAsync("delete");
            await cell.PressAsync("shift+home");
        }

        await cell.PressAsync("enter");
    }

    /// <summary>The app gives a formula back in its own spelling, and cut off at the first colon.</summary>
    private async Task<Expectation?> ReadFormulaAsync(string former, string? before)
    {
        string formula = former;
        bool changed = await Retry.BecomesAsync(
            cell.Call,
            Recalculation,
            async () =>
                (formula = await FormulaAsync()) != former
                || await cell.BecomesAsync(node => node.Value != before, within: RetryPolicy.Of(0, 1))
        );
        if (formula.Length == 0 && await FormulaAsync() == "")
        {
            return Expectation.Value(text, value => value == text);
        }

        if (!await cell.BecomesAsync(node => node.Value != "", within: Recalculation))
        {
            cell.Note = "it has a formula whose result is empty";
            return null;
        }

        static string Spelled(string written) => written.Replace("\\", "").Replace(';', ',').Replace(" ", "");
        if (!changed && !Spelled(formula).Equals(Spelled(text[1..]), StringComparison.OrdinalIgnoreCase))
        {
            cell.Note = "it shows what it showed before, which may be right for this too";
            return null;
        }

        return Expectation.Observed(Evidence.Of(!changed, after: true));
    }

    /// <param name="before">Null if it held a formula.</param>
    private async Task<Expectation?> ReadValueAsync(string? before)
    {
        string? shown = cell.Node.Value;
        bool changed = await cell.BecomesAsync(node => node.Value == text || node.Value != shown, within: Recalculation);
        string now = cell.Node.Value ?? "";
        if (now == text)
        {
            return Expectation.Observed(Evidence.Of(before == text, after: await FormulaAsync() == ""));
        }

        // A sheet gives back numbers, dates and truth values in its own spelling, and drops an apostrophe that marks text.
        bool same = (Numbers.Parse(text) is { } number && number == Numbers.Parse(now)) || text == "'" + now;
        bool mayBeParsed =
            (text.Any(char.IsDigit) && NumberOrDate().IsMatch(now))
            || (now.Length >= "TRUE".Length && now.Equals(text, StringComparison.OrdinalIgnoreCase) && now.All(char.IsUpper));
        if (same || (changed && mayBeParsed))
        {
            cell.Note =
                $"the sheet took it as {Quoting.Quote(Quoting.Cut(now, 80))}" + (text[0] == '\'' ? "" : "; a leading ' keeps it as text");
            return Expectation.Observed(Evidence.Of(before == now, after: true));
        }

        if (mayBeParsed && Numbers.Parse(text) is null)
        {
            cell.Note = "it shows what it showed before, which may be right for this too";
            return null;
        }

        return Expectation.Value(text, value => value == text);
    }

    private async Task<string> FormulaAsync() =>
        (await cell.Call.Desktop.Accessibility.InspectAsync(cell.Node.Key)).Attributes.GetValueOrDefault("Formula", "");
}

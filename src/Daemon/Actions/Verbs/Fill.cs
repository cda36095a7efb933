using System.Globalization;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;

namespace DeskCtl.Daemon.Actions;

/// <summary>Replaces what an element holds.</summary>
internal sealed class Fill(string text) : ElementAction
{
    public override bool Edits => true;

    public override DeskCtlException? Obstacle(Found found)
    {
        var node = found.Node;
        Typist.Plan(text, TypingMode.Paste);
        if (!node.Role.HasValue && !(node.Role.IsItem && node.Has(Traits.Editable | Traits.SheetCell)) || node.Role == Role.Terminal)
        {
            throw Cannot(
                found,
                "holds nothing that can be replaced",
                "That takes a field, slider, spin button, combo box or cell; `type` sends keys to anything."
            );
        }

        // Enter would send the form.
        return node.Role != Role.TextArea && text.AsSpan().ContainsAny('\n', '\r')
            ? throw Errors.Invalid(
                $"{found.Label} holds one line, and the text has several",
                "Leave the line break out; `press enter` sends one."
            )
            : UnlessEditable(found);
    }

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var node = driver.Node;
        await Scroller.RevealAsync(driver, required: false);
        switch (node.Role)
        {
            case Role.Slider:
            case Role.SpinButton when text.Length > 0 && (node.Range is not null || Numbers.Parse(text) is not null):
                return await Numbers.SetAsync(
                    driver,
                    Numbers.Parse(text)
                        ?? throw Errors.Invalid(
                            $"{driver.Found.Label} takes a number, not {Quoting.Quote(Quoting.Cut(text, 80))}",
                            "Write it as 42 or 0.5."
                        )
                );
            case Role.ComboBox when node.Walk().FirstOrDefault(inner => inner.Role == Role.TextField) is { } field:
                await ReplaceAsync(await driver.ForAsync(field), text);
                break;
            case Role.ComboBox when !node.Has(Traits.Editable):
                return await new Select(text).PerformAsync(driver);
            case var role when role.IsItem:
                return await (node.Has(Traits.SheetCell) ? WriteSheetAsync(driver) : WriteCellAsync(driver));
            default:
                await LeadFocusAsync(driver);
                await ReplaceAsync(driver, text);
                break;
        }

        return node.Has(States.Secure) ? null : Expectation.Value(text, value => SameText(value, text));
    }

    /// <summary>Fields keep their line breaks in their own way.</summary>
    public static string Plain(string text) => text.ReplaceLineEndings("\n").Replace('\u00a0', ' ');

    public static async Task ReplaceAsync(ElementDriver driver, string text, bool byKeys = false)
    {
        if (!byKeys && await driver.TryAsync(new Operation.SetText(text)))
        {
            return;
        }

        await driver.FocusAsync();
        foreach (string chord in driver.Node.Has(Traits.LacksSelectAll) ? ["ctrl+home", "ctrl+shift+end"] : (string[])["ctrl+a"])
        {
            await driver.PressAsync(chord);
        }

        // Tab would leave the field, and Enter may do anything.
        var (typed, mode) = Typist.Plan(text, text.Any(char.IsControl) || text.Length > 500 ? TypingMode.Paste : TypingMode.Keys);
        await (text.Length == 0 ? driver.PressAsync("backspace") : driver.TypeAsync(typed, mode));
    }

    /// <summary>The Enter that so often follows must reach this field. A window in the background is left there.</summary>
    private static async Task LeadFocusAsync(ElementDriver driver)
    {
        var node = driver.Node;
        if (
            driver.Call.Via == Via.Auto
            && driver.Found.Window is { Focused: true }
            && !node.Has(States.Focused)
            && !node.Has(Traits.InPage | Traits.PrefersInput)
            && !await driver.ArrangeAsync(new Operation.Focus())
        )
        {
            try
            {
                await driver.FocusAsync();
            }
            catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.NotActionable)
            {
                // It can still be given its text, and the reply shows that it has no focus.
            }
        }
    }

    // An emptied rich text field keeps one line break.
    private static bool SameText(string value, string wanted) => Plain(value) == Plain(wanted) || Plain(value) == Plain(wanted) + "\n";

    private async Task<Expectation?> WriteCellAsync(ElementDriver driver)
    {
        await driver.FocusAsync();
        await driver.PressAsync("f2");
        await driver.PressAsync("ctrl+a");
        await (
            text.Length == 0 ? driver.PressAsync("backspace") : driver.TypeAsync(Typist.Plan(text, TypingMode.Keys).Text, TypingMode.Keys)
        );
        await driver.PressAsync("enter");
        return new(text, node => node.Name == text, node => node.Name);
    }

    /// <summary>
    /// Typing replaces the current cell and no other. Shortcuts such as F2, Ctrl+A and Delete are unsafe outside the cell's editor:
    /// the app runs them late, and on whatever range is selected.
    /// </summary>
    private async Task<Expectation?> WriteSheetAsync(ElementDriver driver)
    {
        string? before = driver.Node.Value,
            formula = text.StartsWith('=') ? await FormulaAsync(driver) : null;
        await driver.FocusAsync();
        await driver.TypeAsync(text.Length == 0 ? "=\b" : Typist.Plan(text, TypingMode.Keys).Text, TypingMode.Keys);

        // This drops what the app offers to complete the text with.
        await (text.Length > 0 && Numbers.Parse(text) is null ? driver.PressAsync("delete") : Task.CompletedTask);
        await driver.PressAsync("enter");

        // A sheet shows a formula's result, and numbers and dates in its own format, which may round them.
        bool formatted = text.StartsWith('=') || text.Any(char.IsAsciiDigit);
        bool Fits(string value) =>
            !formatted
                ? value == text
                : value.Length > 0 && (value.Contains('E') || Numbers.Parse(text) - Numbers.Parse(value) is not (<= -1 or >= 1));
        if (
            formatted
            && before is not null
            && before != text
            && Fits(before)
            && !await driver.BecomesAsync(node => node.Value != before, within: Patience.Of(500, 10))
        )
        {
            driver.Note = "it shows what it showed before, which may be right for this too";
            return null;
        }

        if (
            formula is not null
            && !await driver.BecomesAsync(node => node.Value != "", within: Patience.Of(500, 10))
            && await FormulaAsync(driver) is not "" and var now
            && now != formula
        )
        {
            driver.Note = "it has a formula whose result is empty";
            return null;
        }

        return Expectation.Value(text, Fits);
    }

    private static async Task<string> FormulaAsync(ElementDriver driver) =>
        (await driver.Call.Desktop.Accessibility.InspectAsync(driver.Node.Key, driver.Call.Cancellation)).Attributes.GetValueOrDefault(
            "Formula",
            ""
        );
}

/// <summary>Types at the caret, or at the end of a field that had no focus.</summary>
internal sealed class TypeInto(string text, TypingMode mode, int delayMs) : ElementAction
{
    public override bool Edits => true;

    public bool MayBeSecret { get; private set; }

    public override DeskCtlException? Obstacle(Found found) => UnlessEditable(found);

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        // Some toolkits select all of a field when it gets the focus, and typing would then replace it.
        if (
            await driver.FocusAsync()
            && driver.Node.Role is Role.TextField or Role.TextArea or Role.SpinButton
            && driver.Node.Value is not ""
        )
        {
            int end = driver.Node.Value?.EnumerateRunes().Count() ?? 0;
            bool placed =
                driver.Node is { Role: Role.TextArea, Value: not null }
                && !driver.Node.Has(Traits.InPage)
                && await driver.ArrangeAsync(new Operation.SelectText(end, end));
            await (placed ? Task.CompletedTask : driver.PressAsync(driver.Node.Role == Role.TextArea ? "ctrl+end" : "end"));
        }

        var (node, before) = (driver.Node, driver.Node.Value);
        bool leaves = text.Any(c => char.IsControl(c) && (c != '\n' || node.Role != Role.TextArea));
        MayBeSecret =
            node.Has(States.Secure)
            || (
                FocusReader.MayMoveFocus(text)
                && (await ElementReader.RawAsync(driver.Call, driver.Found.App, new(Reach.InView)))
                    ?.Walk()
                    .Any(each => each.Has(States.Secure)) != false
                && node.Role != Role.TextArea
            );
        await driver.TypeAsync(text, mode, delayMs);

        bool Has(string value) => Fill.Plain(value).Contains(Fill.Plain(text), StringComparison.Ordinal);
        if (before is null || node.Role is not (Role.TextField or Role.TextArea) || MayBeSecret)
        {
            return null;
        }

        // Tab may have been a character or a move, and a word processor starts a new element for each line.
        return (leaves || text.Contains('\n')) && !await driver.BecomesAsync(now => Has(now.Value ?? ""), within: Patience.Of(400, 10))
            ? null
            : Expectation.Value(text, Has);
    }
}

/// <summary>Offsets count code points.</summary>
internal sealed class SelectText(int start, int end) : ElementAction
{
    public override DeskCtlException? Obstacle(Found found)
    {
        int length =
            found.Node.Role.HoldsText && found.Node.Value is { } value
                ? value.EnumerateRunes().Count()
                : throw Cannot(found, "has no text to select", "That takes a text field, other than a password's.");
        return start <= end && end <= length
            ? null
            : throw Errors.Invalid($"{start} to {end} is not within the text of {found.Label}", $"Give 0 <= START <= END <= {length}.");
    }

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var call = driver.Call;
        (int Start, int End)? actual = null;
        Task<bool> TookAsync(Patience patience) =>
            Retry.BecomesAsync(
                call,
                patience,
                async () =>
                    (actual = (await call.Desktop.Accessibility.InspectAsync(driver.Node.Key, call.Cancellation)).SelectedText)
                    == (start, end)
            );

        // The selection is there to be typed over or copied, and getting the focus later would replace it.
        if (call.Via != Via.Accessibility)
        {
            await driver.FocusAsync();
        }

        await TookAsync(Patience.Of(0, 1));
        bool tells = actual is not null;
        if (
            !tells
            || !await driver.TryAsync(new Operation.SelectText(start, end))
            || (!await TookAsync(Patience.Of(700, 10)) && call.Via == Via.Auto)
        )
        {
            // An arrow moves over a whole character as a reader sees it.
            string text = driver.Node.Value!;
            int Presses(int points) => new StringInfo(string.Concat(text.EnumerateRunes().Take(points))).LengthInTextElements;

            await driver.PressAsync(driver.Node.Role == Role.TextArea ? "ctrl+home" : "home");
            for (int i = 0, from = Presses(start), to = Presses(end); i < to; i++)
            {
                await driver.PressAsync(i < from ? "right" : "shift+right");
            }
        }

        return !tells ? null
            : await TookAsync(Patience.Of(1500, 10)) ? Expectation.Met
            : throw Errors.NoEffect(
                $"{driver.Found.Label} did not take the selection",
                $"{start} to {end}",
                $"{actual?.Start} to {actual?.End}",
                "It may not split a character."
            );
    }
}

using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;

namespace DeskCtl.Daemon.Actions;

/// <summary>Replaces what an element holds.</summary>
internal sealed class Fill(string text) : ElementAction
{
    public override bool Edits => true;

    public override IReadOnlyList<Role> TakesByLabel => [Role.TextField, Role.TextArea, Role.SpinButton, Role.Slider, Role.ComboBox];

    public override DeskCtlException? Obstacle(LiveElement found)
    {
        var node = found.Node;
        Keyboard.Plan(text, TypingMode.Paste);
        if (
            !node.Role.HasValue && !(node.Role.IsItem && node.Has(Traits.Editable | Traits.SheetCell | Traits.MayOpenEditor))
            || node.Role == Role.Terminal
        )
        {
            throw Cannot(
                found,
                "holds nothing that can be replaced",
                node.Role.IsItem
                    ? "The app does not say that it can be edited. If `dblclick` or `press f2` opens an editor, `type` there."
                    : "That takes a field, slider, spin button, combo box or cell; `type` sends keys to anything."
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
        if (!node.Has(States.Secure))
        {
            driver.Call.Redactor.MarkTextFor(node);
        }

        await Scroller.RevealAsync(driver, required: false);
        switch (node.Role)
        {
            case Role.TextField when node.DateParts is { } parts:
                return await new DateEntry(driver, parts).FillAsync(text);
            case Role.Slider:
            case Role.SpinButton when text.Length > 0 && (node.Range is not null || Numbers.Parse(text) is not null):
                return await NumberEntry.SetAsync(driver, text);
            case Role.ComboBox when node.Walk().FirstOrDefault(inner => inner.Role == Role.TextField) is { } field:
                var inner = await driver.ForAsync(field);
                await LeadFocusAsync(inner);
                await ReplaceAsync(inner, text);
                break;
            case Role.ComboBox when !node.Has(Traits.Editable):
                return await new Select(text).PerformAsync(driver);
            case var role when role.IsItem:
                return node.Has(Traits.SheetCell) ? await new SheetEntry(driver, text).WriteAsync() : await WriteCellAsync(driver);
            default:
                await LeadFocusAsync(driver);
                await ReplaceAsync(driver, text);
                break;
        }

        await FocusReader.ConfirmAsync(driver.Call);
        return node.Has(States.Secure) || driver.Call.Redactor.IsTextPassword
            ? await CheckPasswordAsync(driver)
            : Expectation.Value(text, value => SameText(value, text));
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
        foreach (string keys in driver.Node.Has(Traits.LacksSelectAll) ? ["home", "shift+end"] : (string[])["a"])
        {
            await driver.Call.Delivery.PrepareAsync(() => driver.PressShortcutAsync(keys));
        }

        await OverwriteAsync(driver, text);
    }

    /// <summary>Puts the text in place of the selection.</summary>
    private static async Task OverwriteAsync(ElementDriver driver, string text)
    {
        // Tab would leave the field, and Enter may do anything. An editor closes brackets and starts lists as keys come.
        bool pastes = text.Any(char.IsControl) || text.Length > 500 || driver.Node.Role == Role.TextArea;
        var (typed, mode) = Keyboard.Plan(text, pastes ? TypingMode.Paste : TypingMode.Auto);
        if (text.Length == 0)
        {
            await driver.PressAsync("backspace");
        }
        else
        {
            await driver.TypeAsync(typed, mode);
        }
    }

    /// <summary>
    /// Gives the field the focus, as a person would. Many apps take its text only when the focus leaves again, and the Enter that
    /// so often follows must reach it.
    /// </summary>
    public static async Task LeadFocusAsync(ElementDriver driver)
    {
        var (call, node) = (driver.Call, driver.Node);
        if (call.Via != Via.Auto || driver.Found.Window is not { } window || node.Has(Traits.InPage | Traits.PrefersInput))
        {
            return;
        }

        try
        {
            if (!window.Focused)
            {
                await Keyboard.AcquireAsync(call, window);
                await driver.RefreshAsync();
            }

            if (!driver.Node.Has(States.Focused) && !await driver.PrepareAsync(new Operation.Focus()))
            {
                await driver.FocusAsync();
            }

            driver.Input.Keyboard.Edited = driver.Found;
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.NotActionable or ErrorKind.Unsupported or ErrorKind.NoEffect)
        {
            // It can still be given its text, and the reply shows that it has no focus.
        }
    }

    // An emptied rich text field keeps one line break.
    private static bool SameText(string value, string wanted) => Plain(value) == Plain(wanted) || Plain(value) == Plain(wanted) + "\n";

    /// <summary>A password cannot be read back, but its dots can be counted. The right number proves nothing, so it is not verified.</summary>
    private async Task<Expectation?> CheckPasswordAsync(ElementDriver driver)
    {
        // Toolkits draw a dot for each character, code point or UTF-16 unit, and some outside pages tell of none.
        int fewest = new StringInfo(text).LengthInTextElements;
        bool Fits(Node node) =>
            node.PasswordLength is not { } dots || (dots >= fewest && dots <= text.Length) || (dots == 0 && !node.Has(Traits.InPage));

        return await driver.BecomesAsync(Fits, orGone: true)
            ? null
            : throw Errors.NoEffect(
                $"{driver.Found.Label} holds {(driver.Node.PasswordLength < fewest ? "fewer" : "more")} characters than it was given",
                null,
                null,
                "The app may limit its length, or have kept what it held; `clear` it and try again."
            );
    }

    private async Task<Expectation?> WriteCellAsync(ElementDriver driver)
    {
        await CellEditor.OpenAsync(driver);
        await driver.PressShortcutAsync("a");
        await OverwriteAsync(driver, text);
        await driver.PressAsync("enter");
        return new(text, node => node.Name == text, node => node.Name);
    }
}

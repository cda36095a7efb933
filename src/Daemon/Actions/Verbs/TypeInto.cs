using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <summary>Types at the caret, or at the end of a field that had no focus.</summary>
internal sealed class TypeInto(string text, TypingMode mode, int? delayMs) : ElementAction
{
    public override bool Edits => true;

    /// <summary>How the text went.</summary>
    public TypingMode Mode { get; private set; } = mode == TypingMode.Auto ? TypingMode.Keys : mode;

    public override DeskCtlException? Obstacle(LiveElement found) => UnlessEditable(found);

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var call = driver.Call;

        // Some toolkits select all of a field when it gets the focus, and typing would then replace it.
        if (await driver.FocusAsync() && driver.Node is { Role: Role.TextField or Role.TextArea or Role.SpinButton, Value: not "" })
        {
            await call.Delivery.PrepareAsync(() => GoToEndAsync(driver));
        }

        var node = driver.Node;
        await ClassifyAsync(driver);
        bool mayReadBack = call.Redactor.MayTextBePlain || node.Role == Role.TextArea;
        var insertion = mayReadBack ? await Insertion.BeforeAsync(call, node, text) : null;
        Mode = await driver.TypeAsync(text, mode, delayMs);
        await FocusReader.ConfirmAsync(call);
        if (insertion is null || call.Redactor.IsTextPassword)
        {
            return null;
        }

        // Tab may have been a character or a move, and a word processor starts a new element for each line.
        if (text.Any(char.IsControl) || !call.Redactor.IsTextPlain || insertion.IsLengthUnknown)
        {
            bool shown = await driver.BecomesAsync(insertion.ShowsIn, within: RetryPolicy.Of(400, 10));
            return Expectation.Observed(Evidence.Of(before: false, shown));
        }

        if (!await driver.BecomesAsync(insertion.ShowsIn, orGone: true) && insertion.MayHaveOverwritten(driver.Node))
        {
            driver.Note = "it holds the text, but has not grown by as much";
            return null;
        }

        return driver.IsGone ? null
            : insertion.ShowsIn(driver.Node) ? Expectation.Observed(Evidence.Of(before: false, after: true))
            : throw ActionPipeline.NotTaken(driver, text, driver.Node.Value);
    }

    private static async Task GoToEndAsync(ElementDriver driver)
    {
        int end = driver.Node.Value?.EnumerateRunes().Count() ?? 0;
        bool placed =
            driver.Node is { Role: Role.TextArea, Value: not null }
            && !driver.Node.Has(Traits.InPage)
            && await driver.PrepareAsync(new Operation.SetSelection(end, end));
        if (!placed)
        {
            await driver.PressEdgeAsync("end");
        }
    }

    private async Task ClassifyAsync(ElementDriver driver)
    {
        var (call, node) = (driver.Call, driver.Node);
        bool stays =
            node.Role == Role.TextArea ? !text.Contains('\t') : node.Role.IsControl && !FocusReader.MayMoveFocus(text.TrimEnd('\n', '\t'));
        if (node.Has(States.Secure))
        {
            call.Redactor.MarkTextPassword();
        }
        else if (stays && node.Role != Role.Terminal)
        {
            call.Redactor.MarkTextFor(node);
        }
        else
        {
            FocusReader.Classify(call, text, node.Role.HoldsText ? node : null, await FocusReader.InViewAsync(call, driver.Found.App));
        }
    }
}

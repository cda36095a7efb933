using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <summary>Offsets count code points.</summary>
/// <param name="expected">What must be there, if the caller says.</param>
internal sealed class SelectText(int start, int end, string? expected) : ElementAction
{
    public static string Part(string text, int start, int end) => string.Concat(text.EnumerateRunes().Take(start..end));

    public override DeskCtlException? Obstacle(LiveElement found)
    {
        if (found.Node is not { Role.HoldsText: true, Value: { } value })
        {
            throw Cannot(found, "has no text to select", "That takes a text field, other than a password's.");
        }

        int length = value.EnumerateRunes().Count();
        if (start > end || end > length)
        {
            throw Errors.Invalid($"{start} to {end} is not within the text of {found.Label}", $"Give 0 <= START <= END <= {length}.");
        }

        return expected is null || Part(value, start, end) == expected
            ? null
            : Errors.NotFound(
                $"{found.Label} has {Quoting.Quote(Quoting.Cut(Part(value, start, end), 80))} at {start} to {end}, and not the text that was given",
                "`get value` shows its text as it is now."
            );
    }

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var call = driver.Call;
        (int Start, int End)? actual = null;
        Task<bool> TookAsync(RetryPolicy retryPolicy) =>
            Retry.BecomesAsync(
                call,
                retryPolicy,
                async () => (actual = (await call.Desktop.Accessibility.InspectAsync(driver.Node.Key)).SelectedText) == (start, end)
            );

        // The selection is there to be typed over or copied, and getting the focus later would replace it.
        if (call.Via != Via.Accessibility)
        {
            await driver.FocusAsync();
        }

        bool had = await TookAsync(RetryPolicy.Of(0, 1));
        bool tells = actual is not null;
        if (
            !tells
            || !await driver.TryAsync(new Operation.SetSelection(start, end))
            || (!await TookAsync(RetryPolicy.Of(700, 10)) && call.Via == Via.Auto)
        )
        {
            // An arrow moves over a whole character as a reader sees it.
            string text = driver.Node.Value!;
            int Presses(int points) => new StringInfo(string.Concat(text.EnumerateRunes().Take(points))).LengthInTextElements;

            await driver.PressEdgeAsync("home");
            for (int i = 0, from = Presses(start), to = Presses(end); i < to; i++)
            {
                await driver.PressAsync(i < from ? "right" : "shift+right");
            }
        }

        return !tells ? null
            : await TookAsync(RetryPolicy.Of(1500, 10)) ? Expectation.Observed(Evidence.Of(had, actual == (start, end)))
            : throw Errors.NoEffect(
                $"{driver.Found.Label} did not take the selection",
                $"{start} to {end}",
                $"{actual?.Start} to {actual?.End}",
                "It may not split a character."
            );
    }
}

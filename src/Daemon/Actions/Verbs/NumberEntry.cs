using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <summary>Sets sliders and spin buttons.</summary>
internal static class NumberEntry
{
    private const int MostPresses = 2000;

    public static async Task<Expectation?> SetAsync(ElementDriver driver, string text)
    {
        double wanted =
            Numbers.Parse(text)
            ?? throw Errors.Invalid(
                $"{driver.Found.Label} takes a number, not {Quoting.Quote(Quoting.Cut(text, 80))}",
                "Write it as 42 or 0.5."
            );
        if (driver.Node.Range is { } range && (wanted < range.Min || wanted > range.Max))
        {
            throw Errors.Invalid(
                $"{text.Trim()} is outside the range of {driver.Found.Label}",
                $"Give a number from {Numbers.Write(range.Min)} to {Numbers.Write(range.Max)}."
            );
        }

        // A page keeps the digits as they are typed, however many there are.
        string digits =
            driver.Node.Has(Traits.InPage) && text.All(c => char.IsAsciiDigit(c) || c is '.' or '-') ? text : Numbers.Write(wanted);

        // A field that shows fewer digits takes the number that it shows when the focus leaves.
        static string? Held(Node node) => node.RoundedValue ?? node.Value;
        var expectation = new Expectation(digits, node => Numbers.Same(Held(node), digits), Held);
        if (expectation.Holds(driver.Node))
        {
            return expectation;
        }

        if (driver.Node.Role == Role.SpinButton)
        {
            await Fill.LeadFocusAsync(driver);
        }

        if (!Numbers.Same(digits, Numbers.Write(wanted)) || !await driver.TryAsync(new Operation.SetNumber(wanted)))
        {
            await (driver.Node.Role == Role.Slider ? SlideAsync(driver, wanted) : EnterAsync(driver, wanted, digits));
        }

        return expectation;
    }

    /// <summary>Where a slider can be pressed without moving it.</summary>
    public static Point? KnobOf(Node slider)
    {
        if (slider is not { Bounds: { } track, Range: { } range } || Numbers.Parse(slider.Value) is not { } value)
        {
            return null;
        }

        int Along(int length) => (int)((length - 1) * (value - range.Min) / (range.Max - range.Min));
        return track.Width >= track.Height
            ? new(track.X + Along(track.Width), track.Centre.Y)
            : new Point(track.Centre.X, track.Y + Along(track.Height));
    }

    public static string ArrowOf(Node node, int direction) =>
        (node.Role, direction > 0) switch
        {
            (Role.SpinButton, true) => "up",
            (Role.SpinButton, false) => "down",
            (_, true) => "right",
            _ => "left",
        };

    /// <summary>A native spin button takes the number when the focus leaves or on Enter, which may also press a dialog's button.</summary>
    private static async Task EnterAsync(ElementDriver driver, double wanted, string digits)
    {
        string? before = driver.Node.Value;
        await Fill.ReplaceAsync(driver, digits, byKeys: true);
        if (driver.Node.Has(Traits.InPage))
        {
            return;
        }

        await driver.PressAsync("tab");

        // Some that claim to be editable take only the arrow keys. If those do not reach the number either, it is put back.
        if (driver.Node.Range is null && !await driver.BecomesAsync(node => node.Value != before, within: RetryPolicy.Of(300, 10)))
        {
            await SlideAsync(driver, wanted);
            if (Numbers.Parse(driver.Node.Value) != wanted && Numbers.Parse(before) is { } earlier)
            {
                await SlideAsync(driver, earlier);
            }
        }
    }

    /// <summary>One press shows how far a press goes.</summary>
    private static async Task SlideAsync(ElementDriver driver, double wanted)
    {
        await driver.FocusAsync();
        double step = 0;
        for (int round = 0; round < 4 && Numbers.Parse(driver.Node.Value) is { } from && from != wanted; round++)
        {
            int presses = step == 0 ? 1 : (int)Math.Min(Math.Round(Math.Abs((wanted - from) / step)), MostPresses);
            int sign = Math.Sign(wanted - from) * (step < 0 ? -1 : 1);
            for (int i = 0; i < presses; i++)
            {
                await driver.PressAsync(ArrowOf(driver.Node, sign));
            }

            double expected = from + (sign * presses * step);
            if (
                presses == 0
                || !await driver.BecomesAsync(node =>
                    Numbers.Parse(node.Value) is { } now && (step == 0 ? now != from : Math.Abs(now - expected) < Math.Abs(step) / 2)
                )
            )
            {
                return;
            }

            step = (Numbers.Parse(driver.Node.Value)!.Value - from) / (sign * presses);
        }
    }
}

/// <param name="direction">1 or -1.</param>
internal sealed class StepNumber(int direction) : ElementAction
{
    public override DeskCtlException? Obstacle(LiveElement found) =>
        found.Node.Role is Role.Slider or Role.SpinButton or Role.ScrollBar
            ? UnlessEditable(found)
            : throw Cannot(found, "has no number to change", "That takes a slider or a spin button.");

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var (range, from) = (driver.Node.Range, Numbers.Parse(driver.Node.Value) ?? 0);
        if (range is not null && from == (direction > 0 ? range.Max : range.Min))
        {
            string end = direction > 0 ? "maximum" : "minimum";
            throw Errors.NoEffect(
                $"{driver.Found.Label} is already at its {end}",
                $"past {Numbers.Write(from)}",
                Numbers.Write(from),
                "It can only go the other way."
            );
        }

        await Scroller.RevealAsync(driver, required: false);
        if (
            range is not { Step: > 0 }
            || !await driver.TryAsync(
                new Operation.SetNumber(Math.Clamp(Numbers.Tidy(from + (direction * range.Step)), range.Min, range.Max))
            )
        )
        {
            await driver.FocusAsync();
            await driver.PressAsync(NumberEntry.ArrowOf(driver.Node, direction));
        }

        return Expectation.Value(
            $"{(direction > 0 ? "over" : "under")} {Numbers.Write(from)}",
            value => Numbers.Parse(value) is { } now && (now - from) * direction > 0
        );
    }
}

using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>Something done with the pointer at one spot.</summary>
/// <param name="Report">Adds the fields that say what was done.</param>
internal sealed record Gesture(Func<PointerTarget, Task<InputStatus>> Perform, Func<PointerReply, Point, PointerReply> Report)
{
    public bool Presses { get; init; } = true;

    /// <summary>One left click with no key held, which an app can also be asked to carry out.</summary>
    public bool IsPlainClick { get; init; }
}

internal sealed class PointerAction(Gesture gesture) : ElementAction
{
    /// <summary>Some keypads are made of toggle buttons that spring back, and ignore a click until they have. No hand is that fast.</summary>
    private const int SpringMs = 250;

    public override bool Operates => gesture.Presses;

    /// <summary>Where the pointer went, if it was used.</summary>
    public Point? Point { get; private set; }

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        if (
            driver.Node.Role == Role.ToggleButton
            && driver.Input.LastClick is var (key, time)
            && key == driver.Node.Key
            && driver.Call.Since(time).TotalMilliseconds < SpringMs
        )
        {
            await driver.BecomesAsync(now => !now.Has(States.Checked), within: RetryPolicy.Of(SpringMs, 10));
        }

        var expectation = await PointAsync(driver);
        driver.Input.LastClick = (driver.Node.Key, driver.Call.Now());
        return expectation;
    }

    private async Task<Expectation?> PointAsync(ElementDriver driver)
    {
        var node = driver.Node;
        var expectation =
            !gesture.IsPlainClick || node.Has(States.Mixed)
                ? null
                : node.Role switch
                {
                    Role.CheckBox or Role.Switch => Expectation.State(States.Checked, !node.Has(States.Checked)),
                    Role.RadioButton => Expectation.State(States.Checked, true),
                    _ => null,
                };

        // With a key held, the caller wants the click that goes with it.
        if (gesture.IsPlainClick && driver.Input.HeldInput.Held.Count == 0 && await AskAsync(driver))
        {
            return expectation;
        }

        var spot = await driver.SpotAsync(gesture.Presses);
        driver.Note = (await gesture.Perform(spot)).Note;
        Point = spot.Point;
        if (!gesture.Presses)
        {
            await PageReports.CatchUpWithScrollAsync(driver);
        }

        return expectation;
    }

    private static async Task<bool> AskAsync(ElementDriver driver)
    {
        await Scroller.RevealAsync(driver, required: false);
        return driver.Node.Role.IsPressable
            ? await driver.TryActivateAsync()
            : driver.Call.Via == Via.Accessibility
                && await driver.TryAsync(driver.Node.Role.IsItem ? new Operation.Choose() : new Operation.Invoke("click"));
    }
}

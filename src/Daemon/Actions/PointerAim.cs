using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>Takes the pointer, and finds a point at which it will reach an element and nothing else.</summary>
/// <param name="presses">Whether a button is to be pressed there.</param>
/// <param name="isQuickPress">Whether it is clicked only because that is quicker: see <see cref="QuickPress"/>.</param>
internal sealed class PointerAim(ElementDriver driver, bool presses, bool isQuickPress)
{
    private const int MostAims = 5;

    private readonly Call call = driver.Call;
    private readonly Mouse mouse = driver.Input.Mouse;

    private LiveElement Found => driver.Found;

    public async Task<PointerTarget> TakeAsync()
    {
        var window = driver.Window;
        await BringIntoViewAsync(window);
        bool animated = Found.Ancestors.Append(Found.Node).Any(node => node.Has(Traits.ScrollsByWheel));
        if (presses && animated && mouse.WheelAnimationLeft is { Ticks: > 0 } left)
        {
            await call.DelayAsync(left);
            await driver.RefreshAsync();
        }

        for (int aims = 0; aims < MostAims; aims++)
        {
            var point = await ClearPointAsync();
            long aimed = call.Now();
            var spot = await mouse.AcquireAsync(call, window, _ => point, Found.Node.Has(Traits.InPopup));
            if (call.Since(aimed) > ElementDriver.Freshness && !await IsStillAtAsync(point))
            {
                continue;
            }

            await PressChecks.ApproachAsync(driver, spot);
            if (presses && !await PressChecks.IsAtAsync(driver, spot))
            {
                throw Errors.NotActionable(
                    $"{Found.Label} is not where its menu seems to be, so it was not clicked",
                    "offscreen",
                    "Use --via accessibility, or `press down` and `press enter`."
                );
            }

            return spot with
            {
                AnimatesWheel = animated,
            };
        }

        throw Errors.NotActionable($"{Found.Label} keeps moving", "moving", "Wait for it to come to rest with `wait idle`.");
    }

    private async Task BringIntoViewAsync(NativeWindow window)
    {
        if (!window.OnScreen)
        {
            await call.TakeInputAsync();
            await Focuser.FocusAsync(call, window);
            await driver.RefreshAsync();
        }

        if (await PageReports.CatchUpWithScrollAsync(driver) || await PressChecks.WaitForScrollAsync(driver))
        {
            await driver.RefreshAsync();
        }

        await WaitForPopupAsync();
        await PressChecks.WaitForSlideAsync(driver);
        await Scroller.RevealAsync(driver, required: true);
        if (presses && await PressChecks.WaitForStillPageAsync(driver))
        {
            await PageReports.CatchUpAsync(driver);
            await driver.RefreshAsync();
        }
    }

    /// <summary>An app tells of a popup before it has drawn it, and until then a compositor does not list it.</summary>
    private async Task WaitForPopupAsync()
    {
        bool LacksPlace() => Found.Node.Has(Traits.InPopup) && Found.Node.Place is { Origin: null };

        if (LacksPlace() && (await call.Desktop.Windows.ListAsync()).ListsPopups)
        {
            await Retry.BecomesAsync(
                call,
                RetryPolicy.ForEffect,
                async () =>
                {
                    await driver.RefreshAsync();
                    return !LacksPlace();
                }
            );
        }
    }

    private async Task<Point> ClearPointAsync()
    {
        var clear = await Retry.UntilAsync<bool>(
            call,
            driver.RetryPolicy,
            async () =>
            {
                if (presses && await Occlusion.OverAsync(call, Found, forPointer: true) is { } cover)
                {
                    // What covers it may be the row that a scroll has just put in its place.
                    await driver.RefreshAsync();
                    await Scroller.RevealAsync(driver, required: true);
                    return cover;
                }

                return true;
            }
        );
        clear.OrThrow();
        return Occlusion.SpotIn(call, Found)?.RequireOnScreen().Origin
            ?? throw Errors.NotActionable($"{Found.Label} is off the screen", "offscreen", "Move or resize its window.");
    }

    /// <summary>A busy app may have changed its window before it answered.</summary>
    private async Task<bool> IsStillAtAsync(Point point)
    {
        if (presses)
        {
            await driver.RequireStillPressableAsync();
        }
        else
        {
            await driver.RefreshAsync();
        }

        if (isQuickPress && !await QuickPress.IsAloneAtAsync(call, Found, point))
        {
            throw Errors.NotActionable($"{Found.Label} has just been covered", "covered", "Take a snapshot, or try again.");
        }

        return Occlusion.ShownPart(Found)?.OnScreen?.Contains(point) == true;
    }
}

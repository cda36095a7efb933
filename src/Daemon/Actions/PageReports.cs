using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;

namespace DeskCtl.Daemon.Actions;

/// <summary>Makes a page with <see cref="Traits.ReportsLate"/> tell what it has held back.</summary>
internal static class PageReports
{
    /// <summary>The page answers a hit test from another process, and nothing shows when it has.</summary>
    private static readonly TimeSpan AnswerTime = TimeSpan.FromMilliseconds(115);

    /// <summary>Does not wait for the page's answer.</summary>
    public static async Task RenewAsync(Call call, ElementKey page)
    {
        if ((await ElementReader.LiveAsync(call, page))?.Node.Place is { } place)
        {
            await call.Desktop.Accessibility.HitAsync(page, place.Relative.Centre);
        }
    }

    /// <summary>Has the element's page tell its places anew, and waits for that.</summary>
    public static async Task CatchUpAsync(ElementDriver driver)
    {
        if (PageOf(driver) is { Place: { } place } page)
        {
            await driver.Call.Desktop.Accessibility.HitAsync(page.Key, place.Relative.Centre);
            await driver.Call.DelayAsync(AnswerTime);
        }
    }

    /// <returns>Whether there was a scroll to catch up with.</returns>
    public static async Task<bool> CatchUpWithScrollAsync(ElementDriver driver)
    {
        var (call, mouse) = (driver.Call, driver.Input.Mouse);
        if (mouse.LastWheel is not var (window, time) || window != driver.Found.Window?.Key || PageOf(driver)?.Place is null)
        {
            return false;
        }

        if (Mouse.WheelAnimation - call.Since(time) is { Ticks: > 0 } left)
        {
            await call.DelayAsync(left);
        }

        await CatchUpAsync(driver);
        mouse.LastWheel = null;
        return true;
    }

    private static Node? PageOf(ElementDriver driver) =>
        driver.Found.Ancestors.Append(driver.Node).FirstOrDefault(node => node.Has(Traits.ReportsLate));
}

using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Screenshots;

/// <summary>Turns the options that name an area into what is to be captured.</summary>
internal sealed class CaptureAreaFinder(WindowFinder windows, AppDirectory apps, ElementFinder elements)
{
    /// <summary>One subject, or one for each window of an app.</summary>
    public async Task<List<CaptureArea>> FindAsync(Call call, AreaRequest request)
    {
        bool scoped = request is not { App: null or "*", Window: null, Element: null };
        if (
            new[] { request.Monitor is not null, request.Region is not null, scoped }.Count(given => given) > 1
            || (request.Raise && !scoped)
        )
        {
            throw Errors.Usage(
                "These options do not go together",
                "Give one of --monitor, --region, and --window, --app or --element; --raise is for those three."
            );
        }

        var screen = call.Desktop.Screen.Bounds;
        if (!scoped)
        {
            return [new(request.Region is not null ? RegionOf(request.Region, screen) : MonitorOf(call, request.Monitor) ?? screen)];
        }

        if (request.Element is not null)
        {
            return [await ElementAsync(call, request)];
        }

        var named = request.Window is not null
            ? [windows.Find(Target.ParseWindow(request.Window), await apps.WindowsInAsync(call, request.App)).OrThrow()]
            : (await apps.OneAsync(call, request.App!)).OrThrow().Windows.Where(window => window.Type != WindowType.Tooltip).ToList();
        List<CaptureArea> subjects = [];

        // Raised from the bottom up, which keeps their order.
        foreach (
            var window in Enumerable.Reverse(
                request.Raise || !named.Exists(each => each.OnScreen) ? named : named.FindAll(each => each.OnScreen)
            )
        )
        {
            subjects.Insert(0, CaptureArea.Of(await ShownAsync(call, window, request.Raise)));
        }

        return subjects.Count > 0 ? subjects : throw Errors.NotFound("The app has no window open", "Open one first.");
    }

    /// <summary>The file that stands in place of an area.</summary>
    public static Picture Load(Call call, PictureRequest request) =>
        request is { Monitor: null, Window: null, App: null, Element: null, Region: null }
            ? ImageCodec.Load(call.FullPath(request.File!))
            : throw Errors.Usage("--file does not go with an area of the screen", "Give one or the other.");

    private static Rect? MonitorOf(Call call, int? index) =>
        index is null ? null
        : call.Desktop.Screen.Monitors() is var all && all.ElementAtOrDefault(index.Value) is { } monitor
            ? new Rect(monitor.X, monitor.Y, monitor.Width, monitor.Height).Intersect(call.Desktop.Screen.Bounds)
        : throw Errors.Invalid($"There is no monitor {index}", $"They are numbered from 0 to {all.Count - 1}; see `deskctl get monitors`.");

    private static Rect RegionOf(string text, Rect screen)
    {
        var region =
            Rect.Parse(text) ?? throw Errors.Usage($"{Quoting.Quote(text)} is not a region", "Write it as X,Y,W,H in screen pixels.");
        return region.Intersect(screen) is { IsEmpty: false } shown
            ? shown
            : throw Errors.Invalid(
                $"{region} is off the screen, which is {screen.Width}x{screen.Height}",
                "Give a region that overlaps it."
            );
    }

    private static async Task<NativeWindow> ShownAsync(Call call, NativeWindow window, bool raise)
    {
        if (raise && !window.IsPopup)
        {
            await call.TakeInputAsync();
            await Focuser.FocusAsync(call, (await call.Desktop.Windows.ListAsync()).BlockerOf(window) ?? window);
            window = await call.Desktop.Windows.RefreshAsync(window);
            await call.Desktop.Windows.RequireResponsiveAsync(window);
            using var painted = window.OnScreen ? await StableCapture.TakeAsync(call, CaptureArea.Of(window)) : null;
        }

        return window.OnScreen
            ? window
            : throw Errors.NotActionable(
                $"{Quoting.Quote(window.Title)} is {(window.Minimized ? "minimized" : "on another workspace or hidden")}, so it has no pixels",
                "hidden",
                "Add --raise to bring it back first."
            );
    }

    private async Task<CaptureArea> ElementAsync(Call call, AreaRequest request)
    {
        var found = await elements.FindAsync(call, new() { App = request.App, Window = request.Window }, request.Element!);
        var window = found.Window is null ? null : await ShownAsync(call, found.Window, request.Raise);
        if (request.Raise)
        {
            found = await ElementReader.LiveAsync(call, found.Node.Key) ?? found;
        }

        var (part, within) = (Occlusion.ShownPart(found)?.RequireOnScreen() ?? default, found.Node.Has(Traits.InPopup) ? null : window);
        return part.Intersect(within?.Bounds ?? call.Desktop.Screen.Bounds) is { IsEmpty: false } area
            ? new(area, within)
            : throw Errors.NotActionable($"{found.Label} is not in view", "offscreen", "Bring it into view first, with `scroll-to`.");
    }
}

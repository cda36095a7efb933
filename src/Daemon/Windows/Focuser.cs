namespace DeskCtl.Daemon.Windows;

/// <summary>Brings windows forward, and confirms it.</summary>
internal static class Focuser
{
    public static async Task<NativeWindow> FocusAsync(Call call, NativeWindow window)
    {
        var system = call.Desktop.Windows;
        var all = system.List();
        window = all.FirstOrDefault(each => each.Key == window.Key) ?? throw WindowFinder.Gone(window);
        if (WindowFinder.Blocker(window, all) is { } dialog)
        {
            throw Blocked(Quoting.Quote(window.Title), dialog);
        }

        if (window.Focused)
        {
            return window;
        }

        await system.ActivateAsync(window, call.Cancellation);
        var focused = await Retry.UntilAsync<NativeWindow>(
            call,
            RetryPolicy.ForEffect,
            () =>
                (WindowFinder.Now(call, window) ?? throw WindowFinder.Gone(window)) is { Focused: true, OnScreen: true } now
                    ? now
                    : Errors.NotActionable(
                        $"{Quoting.Quote(window.Title)} does not take the focus",
                        "not_focusable",
                        "The window or its manager refuses; try clicking it, or --via accessibility."
                    )
        );
        return focused.OrThrow();
    }

    /// <summary>Makes sure that a click at a point of the window would reach it, raising it if need be.</summary>
    /// <param name="pointIn">The point, which may move when the window is brought back from being minimized.</param>
    /// <param name="reaches">Whether the window that is found there will do.</param>
    public static async Task<Point> UncoverAsync(
        Call call,
        NativeWindow window,
        Func<NativeWindow, Point> pointIn,
        Func<NativeWindow, bool> reaches
    )
    {
        var system = call.Desktop.Windows;
        Attempt<Point> Look()
        {
            var all = system.List();
            var now = all.FirstOrDefault(each => each.Key == window.Key) ?? throw WindowFinder.Gone(window);
            var point = pointIn(now);
            return system.At(point, all) is var top && now.OnScreen && top is not null && reaches(top)
                ? point
                : Errors.NotActionable(
                    $"{Quoting.Quote(now.Title)} is covered at {point}"
                        + (top is null || top.Key == now.Key ? "" : $" by {Quoting.Quote(top.Title)}"),
                    "covered",
                    "Close or move what covers it; `press escape` closes a menu."
                );
        }

        if (Look() is { NotYet: null } clear)
        {
            return clear.Value;
        }

        // Some managers restack a window only when they activate it.
        system.Raise(window);
        await system.FlushAsync(call.Cancellation);
        if (Look().NotYet is not null)
        {
            await system.ActivateAsync(window, call.Cancellation);
        }

        return (await Retry.UntilAsync(call, RetryPolicy.Of(1000, 25), Look)).OrThrow();
    }

    public static DeskCtlException Blocked(string what, NativeWindow dialog) =>
        Errors.NotActionable(
            $"{what} is behind the modal dialog {Quoting.Quote(dialog.Title)}",
            "modal",
            "Answer the dialog first; `deskctl dialog show` shows it."
        );
}

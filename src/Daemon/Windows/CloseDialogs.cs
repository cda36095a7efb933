namespace DeskCtl.Daemon.Windows;

internal static class CloseDialogs
{
    /// <summary>The dialog that an app has opened since it was asked to close these windows, if any.</summary>
    public static NativeWindow? OpenedSince(
        IReadOnlyList<NativeWindow> closing,
        IReadOnlyList<NativeWindow> before,
        IReadOnlyList<NativeWindow> now
    ) =>
        now.FirstOrDefault(window =>
            window is { IsPopup: false, OnScreen: true }
            && !before.Any(earlier => earlier.Key == window.Key)
            && closing.Any(asked => window.Owner == asked.Key || (window.Pid is not null && window.Pid == asked.Pid))
        );
}

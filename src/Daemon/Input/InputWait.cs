namespace DeskCtl.Daemon.Input;

internal static class InputWait
{
    public const string BusyNote = "it was sent, and the app has been busy since";

    /// <summary>Waits until input has been taken. An app that answered just before and is silent now is most likely at work on it.</summary>
    public static async Task<bool> TakenAsync(Call call, NativeWindow? window)
    {
        // The manager may hold a click or a shortcut back until it has looked at it.
        await call.Desktop.Windows.FlushAsync(call.Cancellation);
        try
        {
            if (window is not null)
            {
                await call.Desktop.Windows.CatchUpAsync(window, call.Cancellation);
            }

            return true;
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.AppUnresponsive)
        {
            return false;
        }
    }
}

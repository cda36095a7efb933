namespace DeskCtl.Daemon.Windows;

/// <summary>While a shell's overview is open, windows seem hidden, covered or nowhere. An error that says so must name the true cause.</summary>
internal static class ShellCover
{
    public static async Task<DeskCtlException> ExplainAsync(Call call, DeskCtlException error)
    {
        if (error.Failure.Reason is not (WindowRect.UnknownReason or "hidden" or "covered" or "not_focusable"))
        {
            return error;
        }

        try
        {
            return (await call.Desktop.Windows.ListAsync()).FirstOrDefault(window => window.IsShell) is { } shell
                ? new(
                    $"{shell.Title} has its overview, a menu or a prompt open over every window. {error.Message}",
                    error.Failure with
                    {
                        Hint = "`deskctl press escape` closes it.",
                    }
                )
                : error;
        }
        catch (Exception e) when (e is DeskCtlException or OperationCanceledException)
        {
            return error;
        }
    }
}

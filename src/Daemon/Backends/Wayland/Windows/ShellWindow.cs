namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>
/// A compositor's overview, menus and prompts take all input, while it still names an app's window as focused. For that time they are
/// listed as one window over the whole screen, so that no reply or policy takes the app for the one that gets the input.
/// </summary>
internal static class ShellWindow
{
    public static IEnumerable<NativeWindow> Over(IEnumerable<NativeWindow> windows, string title, string app, int pid, Rect screen)
    {
        var shell = new NativeWindow(new($"shell-{pid}"), title, app, WindowRect.FromScreen(screen, screen.Origin))
        {
            Pid = pid,
            Focused = true,
            IsShell = true,
        };
        return windows.Select(window => window with { Focused = false }).Prepend(shell);
    }
}

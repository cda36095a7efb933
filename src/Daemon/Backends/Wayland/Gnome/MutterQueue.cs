using DeskCtl.Daemon.Backends.Linux;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>
/// Waits for input to pass through Mutter, which answers before it has. Every event goes through a thread of its own. Then a motion,
/// a change of devices, and any event while a menu or the Shell has a grab, is held back for the next frame.
/// </summary>
internal sealed class MutterQueue(WaylandConnection wayland, Outputs outputs, ShellExtension extension)
{
    /// <summary>For the frame's timer to be late.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(3);

    private readonly int? inputThread = ProcFs.ThreadNamed(wayland.Pid, "Mutter Input");

    /// <param name="needsFrame">Whether something was sent that is held back even with no grab.</param>
    public void AwaitEmpty(bool needsFrame)
    {
        var waited = Stopwatch.StartNew();
        while (inputThread is { } thread && ProcFs.IsRunning(wayland.Pid, thread) && waited.Elapsed < Limits.AppSilence)
        {
            Thread.Sleep(1);
        }

        if (!extension.TryAwaitInput(needsFrame))
        {
            // From outside, neither a grab nor a frame can be seen. A frame of any monitor serves.
            double fastest = outputs.Current().Select(output => output.RefreshRate).DefaultIfEmpty(60).Max();
            Thread.Sleep(TimeSpan.FromSeconds(1 / fastest) + Margin);
        }
    }
}

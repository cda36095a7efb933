using DeskCtl.Daemon.Backends.Linux;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>
/// Waits for input to pass through Mutter, which answers before it has. Every event goes through a thread of its own,
/// and a motion or a change of devices is then held back for the next frame.
/// </summary>
internal sealed class MutterQueue(WaylandConnection wayland, Outputs outputs, int inputThread)
{
    /// <summary>For the frame's timer to be late.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(3);

    /// <summary>Null for another compositor.</summary>
    public static MutterQueue? Find(WaylandConnection wayland, Outputs outputs) =>
        ProcFs.ThreadNamed(wayland.Pid, "Mutter Input") is { } thread ? new(wayland, outputs, thread) : null;

    public void AwaitInputThread()
    {
        var waited = Stopwatch.StartNew();
        while (ProcFs.IsRunning(wayland.Pid, inputThread) && waited.Elapsed < Limits.AppSilence)
        {
            Thread.Sleep(1);
        }
    }

    /// <summary>Only a window that shows can ask to be told of a frame, so this goes by the clock. A frame of any monitor serves.</summary>
    public void AwaitFrame() => Thread.Sleep(outputs.Current().Select(output => output.Frame).DefaultIfEmpty().Min() + Margin);
}

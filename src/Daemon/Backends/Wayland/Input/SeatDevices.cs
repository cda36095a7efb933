namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>The kinds of device that the compositor has told its clients of. It tells them all at once, and us with them.</summary>
internal sealed class SeatDevices : IDisposable
{
    private const int KeyboardAndPointer = 3;

    private readonly ManualResetEventSlim hasBoth = new();
    private readonly WaylandObject seat;

    public SeatDevices(WaylandConnection wayland) => seat = wayland.Bind(Protocols.Seat, OnCapabilities);

    /// <summary>Whether there is a keyboard and a pointer, or soon comes to be.</summary>
    public bool AwaitKeyboardAndPointer() => hasBoth.Wait(Limits.CompositorSilence);

    public void Dispose()
    {
        seat.Dispose();
        hasBoth.Dispose();
    }

    private void OnCapabilities(string name, object?[] arguments)
    {
        if (((int)arguments[0]! & KeyboardAndPointer) == KeyboardAndPointer)
        {
            hasBoth.Set();
        }
        else
        {
            hasBoth.Reset();
        }
    }
}

namespace DeskCtl.Daemon.Platform;

internal interface IScreen
{
    Capability CanCapture { get; }

    Capability CanCaptureCovered { get; }

    Capability CanDrawPointer { get; }

    Rect Bounds { get; }

    /// <summary>In hertz: that of the slowest monitor, where apps draw at its pace.</summary>
    double RefreshRate => 60;

    /// <summary>Whether an area may reach off the screen, and is black there.</summary>
    bool CapturesPastEdges => false;

    /// <summary>Whether a picture takes a small part of a frame, and the user notices nothing of it.</summary>
    bool CapturesQuickly => false;

    IReadOnlyList<MonitorInfo> Monitors();

    /// <param name="area">Must lie within <see cref="Bounds"/>.</param>
    Task<Picture> CaptureAsync(Rect area, CancellationToken cancellation);

    /// <summary>The whole client area of a window that is covered or partly off the screen, without disturbing it.</summary>
    Task<Picture> CaptureCoveredAsync(NativeWindow window, CancellationToken cancellation);

    /// <param name="origin">Where the picture's corner is on the screen.</param>
    void DrawPointer(Picture picture, Point origin);

    /// <summary>Lets go of the memory that it keeps for the next picture.</summary>
    void FreeBuffers();
}

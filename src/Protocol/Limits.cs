namespace DeskCtl.Protocol;

public static class Limits
{
    public const int RequestBytes = 32 << 20;
    public const int JsonDepth = 64;
    public const int Connections = 256;
    public const int CallsInFlight = 64;
    public const int SelectorLength = 4096;
    public const int TypedBytes = 1 << 20;
    public const int ClipboardBytes = 16 << 20;
    public const int WheelNotches = 1000;
    public const int DefaultSnapshotNodes = 2000;
    public const int SnapshotNodes = 200_000;
    public const int SnapshotValueLength = 500;
    public const int TreeDepth = 200;
    public const int TableCells = 50_000;
    public const int SelectorDepth = 16;
    public const int LiveRefs = 250_000;
    public const int ImagePixels = 100_000_000;
    public const int BatchSteps = 1000;

    /// <summary>Models shrink a picture with a longer side, and then misplace what they see in it.</summary>
    public const int ModelImageSide = 1568;

    /// <summary>Agent hosts cut or refuse a tool's result past 40,000 characters, or 1 MB with its pictures in base64.</summary>
    public const int ModelTextLength = 39_000,
        ModelImageBytes = 500_000;

    public const int TimeoutMs = 3_600_000;

    /// <summary>How long a key or button may be held.</summary>
    public static readonly TimeSpan Hold = TimeSpan.FromSeconds(60);

    /// <summary>How long an app may stay silent before it counts as unresponsive; callers are promised 3 s in all.</summary>
    public static readonly TimeSpan AppSilence = TimeSpan.FromSeconds(2.5);

    /// <summary>The same for a compositor and its services.</summary>
    public static readonly TimeSpan CompositorSilence = TimeSpan.FromSeconds(10);

    /// <summary>An app can make up elements for ever, so what a read has not reached by then is cut.</summary>
    public static readonly TimeSpan LongestRead = TimeSpan.FromSeconds(15);
}

namespace DeskCtl.Protocol;

/// <summary>A part of the screen; all of it if nothing is given.</summary>
public record AreaRequest : Request
{
    [Option("Only this monitor, counted from 0", Min = 0)]
    public int? Monitor { get; init; }

    [Option("Only this window, whole even if it is covered", Placeholder = "WINDOW")]
    public string? Window { get; init; }

    [Option("Only this app's windows", Placeholder = "APP")]
    public string? App { get; init; }

    [Option("Only this element, found in --app or --window", Placeholder = "TARGET")]
    public string? Element { get; init; }

    [Option("Only this part of the screen", Placeholder = "X,Y,W,H")]
    public string? Region { get; init; }

    [Option("Bring the window forward first; a minimized one needs this")]
    public bool Raise { get; init; }

    internal override bool LeavesAppsAlone() => !Raise;
}

[JsonConverter(typeof(SnakeCaseEnum<ImageFormat>))]
public enum ImageFormat
{
    Png,
    Jpg,
    Webp,
}

public sealed record ScreenshotRequest : AreaRequest
{
    [Argument(0, "PATH", "A file, or a folder if it has no extension (default: the user's cache)", Required = false)]
    public string? Path { get; init; }

    [Option("The format (default: by the extension, or png)")]
    public ImageFormat? Format { get; init; }

    [Option("Shrink it until its longer side is at most this", Placeholder = "PIXELS", Min = 1)]
    public int? MaxSize { get; init; }

    [Option("Enlarge it this many times", Min = 1, Max = 16)]
    public double? Zoom { get; init; }

    [Option("Draw the pointer")]
    public bool Cursor { get; init; }

    [Option("Put the picture in the reply too")]
    public bool Base64 { get; init; }

    [Option("Draw boxes and refs on its windows and controls")]
    public bool Annotate { get; init; }

    [Option("Say what has changed since that capture, of the same area", Placeholder = "ID")]
    public string? Compare { get; init; }

    [Option("Replace a file of any kind")]
    public bool Force { get; init; }
}

/// <param name="Origin">Where its top left corner is on the screen.</param>
/// <param name="Scale">Image pixels for each screen pixel.</param>
public sealed record ScreenshotReply(string Screenshot, string CaptureId, int Width, int Height, Point Origin, double Scale) : Reply
{
    public ImageFormat Format { get; init; }

    public string? Base64 { get; init; }

    /// <summary>The window that it is a picture of.</summary>
    public WindowInfo? Window { get; init; }

    /// <summary>For an app, the picture of each window. The fields beside this one are those of the first.</summary>
    public IReadOnlyList<ScreenshotReply>? Files { get; init; }

    /// <summary>The windows that are marked on it.</summary>
    public IReadOnlyList<WindowInfo>? Windows { get; init; }

    public IReadOnlyList<Element>? Elements { get; init; }

    /// <summary>Why a window has no marks.</summary>
    public string? Note { get; init; }

    public bool? Changed { get; init; }

    /// <summary>What has changed, in screen pixels.</summary>
    public IReadOnlyList<Rect>? Regions { get; init; }

    public override string ToText() => string.Join('\n', Files?.Select(file => file.ToText()) ?? Lines());

    private IEnumerable<string> Lines() =>
        [
            $"{Quoting.Path(Screenshot)} {CaptureId} {Width}x{Height}"
                + (Origin == default ? "" : $" at {Origin}")
                + (Scale == 1 ? "" : $" scale {Scale:0.####}")
                + (Window is null ? "" : $" @{Window.RefId} {Quoting.Quote(Window.Title)}"),
            .. Changed == false ? ["no changes"] : (Regions ?? []).Select(region => $"changed {region}"),
            .. (Windows ?? []).Select(window => window.ToText()),
            .. (Elements ?? []).Select(element => (element with { Bounds = null }).ToText()),
            .. Note is null ? Array.Empty<string>() : ["note: " + Note],
            .. Base64 is null ? Array.Empty<string>() : [Base64],
        ];
}

public sealed record CleanupRequest : Request
{
    [Option("Keep what is newer than this (default 24)", Min = 0, Max = 1_000_000)]
    public double? OlderThanHours { get; init; }
}

public sealed record CleanupReply(int Removed, long FreedBytes) : Reply
{
    public override string ToText() => $"removed {Removed} pictures, {FreedBytes} bytes";
}

/// <summary>An area, or a file in place of one.</summary>
public record PictureRequest : AreaRequest
{
    [Option("Use this picture instead of the screen", Placeholder = "IMAGE")]
    public string? File { get; init; }
}

public sealed record OcrRequest : PictureRequest
{
    [Option("Tesseract's languages, such as deu or eng+fra (default: ocr_language, or eng)")]
    public string? Lang { get; init; }
}

/// <summary>A piece of text in the pixels.</summary>
/// <param name="RefId">Absent for a file, which has no place on the screen.</param>
/// <param name="Confidence">From 0 to 1.</param>
public sealed record OcrItem(string? RefId, string Text, Rect Bounds, double Confidence);

public sealed record OcrReply(string Text, IReadOnlyList<OcrItem> Items) : Reply
{
    public override string ToText() =>
        Items.Count == 0
            ? "no text"
            : string.Join(
                '\n',
                Items.Select(item => $"{Quoting.Quote(item.Text)} {(item.RefId is null ? $"[{item.Bounds}]" : "@" + item.RefId)}")
            );
}

public sealed record AnalyzeRequest : PictureRequest
{
    [Argument(0, "QUESTION", "What to ask about the picture")]
    public required string Question { get; init; }

    [Option("Ask this model only (default: those of DESKCTL_AI_PROVIDERS, in turn)", Placeholder = "PROVIDER/MODEL")]
    public string? Model { get; init; }

    [Option("How long each model may take (default 60)", Flag = "--timeout", Min = 1, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }
}

public sealed record AnalyzeReply(string Answer, string Model) : Reply
{
    public override string ToText() => Quoting.Quote(Answer);
}

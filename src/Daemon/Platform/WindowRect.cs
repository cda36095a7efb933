namespace DeskCtl.Daemon.Platform;

/// <summary>A rectangle that is measured from the corner of a window's client area. Only this turns it into screen pixels.</summary>
/// <param name="Origin">Where that corner is on the screen; null if the desktop does not tell.</param>
internal readonly record struct WindowRect(Rect Relative, Point? Origin)
{
    public const string UnknownReason = "position_unknown";

    public Rect? OnScreen => Origin is { } origin ? Relative.Moved(origin) : null;

    public static WindowRect FromScreen(Rect area, Point origin) => new(area.Moved(new(-origin.X, -origin.Y)), origin);

    public Rect RequireOnScreen() =>
        OnScreen
        ?? throw new DeskCtlException(
            "This desktop does not tell where that window is",
            new Failure(ErrorKind.Unsupported, "Use --via accessibility, or see `deskctl doctor` for a cure.") { Reason = UnknownReason }
        );

    /// <summary>In the coordinates of another place's window. Without their origins, they must be in one window.</summary>
    public Rect RelativeTo(WindowRect other) =>
        OnScreen is { } area && other.Origin is { } origin ? FromScreen(area, origin).Relative : Relative;

    public WindowRect Intersect(WindowRect other) => this with { Relative = Relative.Intersect(other.RelativeTo(this)) };

    public bool Contains(WindowRect other) => other.Intersect(this) == other;
}

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A pointer that the compositor has given us.</summary>
internal interface IPointerDevice
{
    /// <inheritdoc cref="IKeyDevice.IsModified"/>
    bool IsModified => false;

    /// <inheritdoc cref="IKeyDevice.Open"/>
    Capability Open();

    void MoveTo(Point point);

    /// <param name="code">The kernel's number for it.</param>
    void Button(int code, bool isDown);

    /// <param name="direction">1 is down or right, and -1 the other way.</param>
    void Notch(Axis axis, int direction);

    /// <inheritdoc cref="IKeyDevice.Flush"/>
    void Flush();
}

/// <param name="isOnlyMover">Whether no other device moves the pointer, as on a private desktop.</param>
internal sealed class WaylandPointer(IPointerDevice device, ISeatState seat, Outputs outputs, bool isOnlyMover) : IPointer
{
    private const int MostNotches = 32;

    private readonly HashSet<MouseButton> held = [];

    public Capability CanMove => seat.IsUnlocked.IsPresent ? device.Open() : seat.IsUnlocked;

    public Capability KnowsPosition =>
        new(
            isOnlyMover || seat.PointerPosition is not null,
            "This compositor does not tell where the pointer is",
            "Put it somewhere with `mouse move` or `hover`, or see `deskctl doctor` for a cure."
        );

    public Point? LastTarget { get; private set; }

    // A new daemon cannot know where an earlier one left it, so it puts it in a known place.
    public Point Position
    {
        get
        {
            if (seat.PointerPosition is { } told)
            {
                return told;
            }

            if (LastTarget is null)
            {
                CanMove.Require();
                MoveTo(outputs.Bounds.Origin);
            }

            return LastTarget!.Value;
        }
    }

    public bool IsGrabbed => seat.IsGrabbed;

    public bool IsModified => device.IsModified;

    public Capability CanReach(Point point) =>
        new(
            outputs.Current().Exists(output => output.Area.Contains(point)),
            $"No monitor shows {point}",
            "`deskctl get monitors` lists them."
        );

    public void MoveTo(Point point)
    {
        // KWin holds the pointer back at the edge between monitors, unless it goes far past.
        if (
            outputs.Current() is { Count: > 1 } all
            && seat.PointerPosition is { } from
            && all.Find(output => output.Area.Contains(point) && !output.Area.Contains(from)) is { } other
        )
        {
            device.MoveTo(other.Area.Centre);
        }

        device.MoveTo(point);
        device.Flush();
        LastTarget = point;
    }

    public void Down(MouseButton button, Point at)
    {
        Return(at);
        device.Button(CodeOf(button), isDown: true);
        held.Add(button);
        device.Flush();
    }

    // The compositor counts presses, so a release with no press would cancel one of the user's.
    public void Up(MouseButton button, Point? at)
    {
        if (held.Remove(button))
        {
            Return(at);
            device.Button(CodeOf(button), isDown: false);
            device.Flush();
        }
    }

    public void Click(MouseButton button, int count, Point at)
    {
        Up(button, at);
        Return(at);
        for (int i = 0; i < count; i++)
        {
            device.Button(CodeOf(button), isDown: true);
            device.Button(CodeOf(button), isDown: false);
        }

        device.Flush();
    }

    public void Scroll(Axis axis, int notches, Point at)
    {
        Return(at);
        for (int i = 0; i < Math.Abs(notches); i++)
        {
            // A compositor disconnects an app whose socket is full.
            if (i % MostNotches == MostNotches - 1)
            {
                device.Flush();
                seat.AwaitApps();
            }

            device.Notch(axis, Math.Sign(notches));
        }

        device.Flush();
    }

    private static int CodeOf(MouseButton button) =>
        button switch
        {
            MouseButton.Left => 0x110,
            MouseButton.Right => 0x111,
            MouseButton.Middle => 0x112,
            MouseButton.Back => 0x113,
            _ => 0x114,
        };

    /// <summary>The user may have moved it from the point that was checked.</summary>
    private void Return(Point? at)
    {
        if (at is { } point && seat.PointerPosition != point)
        {
            device.MoveTo(point);
        }
    }
}

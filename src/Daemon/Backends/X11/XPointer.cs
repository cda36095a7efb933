namespace DeskCtl.Daemon.Backends.X11;

internal sealed class XPointer(XServer x) : IPointer
{
    private const byte WheelUp = 4,
        WheelDown = 5,
        WheelLeft = 6,
        WheelRight = 7;

    /// <summary>Shift, Control, Alt and Super, without the locks.</summary>
    private const int Modifiers = 0x01 | 0x04 | 0x08 | 0x40;

    public Capability CanMove => XTest.Of(x);

    public Capability KnowsPosition => Capability.Present;

    public Point Position => x.Pointer().Wait()!.Point;

    public bool IsGrabbed =>
        x.Ask(Xcb.xcb_grab_pointer(x.Handle, 0, x.Window, 0, XTest.Async, XTest.Async, 0, 0, 0), reply => reply.U8(1)).Wait()
        == XTest.AlreadyGrabbed;

    public void MoveTo(Point point)
    {
        x.Fake(XEventType.Motion, 0, point);
        x.Sync();
    }

    public bool IsModified => (x.Ask(Xcb.xcb_query_pointer(x.Handle, x.Root), reply => reply.U16(24)).Wait() & Modifiers) != 0;

    public void Down(MouseButton button, Point at) => Send(Number(button), at, 1, XEventType.ButtonPress);

    public void Up(MouseButton button, Point? at) => Send(Number(button), at, 1, XEventType.ButtonRelease);

    public void Click(MouseButton button, int count, Point at) =>
        Send(Number(button), at, count, XEventType.ButtonPress, XEventType.ButtonRelease);

    public void Scroll(Axis axis, int notches, Point at)
    {
        byte wheel =
            axis == Axis.Vertical ? (notches > 0 ? WheelDown : WheelUp)
            : notches > 0 ? WheelRight
            : WheelLeft;
        Send(Physical(wheel), at, Math.Abs(notches), XEventType.ButtonPress, XEventType.ButtonRelease);
    }

    public Capability CanReach(Point point) =>
        x.IsWholeDesktop.IsPresent || x.WindowsAt(point).Any()
            ? Capability.Present
            : x.IsWholeDesktop.Because($"No X window is at {point}");

    /// <summary>
    /// A window manager holds each press back. If it lets one go while the button is down again, the server drops a whole click,
    /// so no other client is served meanwhile.
    /// </summary>
    private void Send(byte button, Point? at, int times, params ReadOnlySpan<XEventType> events)
    {
        Xcb.xcb_grab_server(x.Handle);
        if (at is { } point)
        {
            x.Fake(XEventType.Motion, 0, point);
        }

        for (int i = 0; i < times; i++)
        {
            foreach (var type in events)
            {
                x.Fake(type, button);
            }
        }

        Xcb.xcb_ungrab_server(x.Handle);
        x.Sync();
    }

    private byte Number(MouseButton button) =>
        Physical(
            button switch
            {
                MouseButton.Left => 1,
                MouseButton.Middle => 2,
                MouseButton.Right => 3,
                MouseButton.Back => 8,
                _ => 9,
            }
        );

    /// <summary>The button that the pointer's map, perhaps left-handed, turns into the one we mean.</summary>
    private byte Physical(byte logical) =>
        x.Ask(Xcb.xcb_get_pointer_mapping(x.Handle), reply => reply.From(XBytes.Header)[..reply.U8(1)].IndexOf(logical)).Wait()
            is >= 0
                and var index
            ? (byte)(index + 1)
            : logical;
}

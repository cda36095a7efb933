namespace DeskCtl.Daemon.Policy;

// Letting go of a key or button is always allowed.
internal sealed class GuardedKeyboard(IKeyboard inner, IWindowSystem windows, AppAccessRules access) : IKeyboard
{
    public string ShortcutKey => inner.ShortcutKey;

    public bool IsGrabbed => inner.IsGrabbed;

    public Key? Find(string name) => inner.Find(name);

    public int Type(ReadOnlySpan<char> text) => Allowed().Type(text);

    public void Down(IReadOnlyList<Key> keys) => Allowed().Down(keys);

    public void Up(Key key) => inner.Up(key);

    public (string Chord, bool Primary) PasteChord(NativeWindow window) => Allowed().PasteChord(window);

    private IKeyboard Allowed()
    {
        access.RequireForeground();
        var all = windows.List();
        access.Require(all.FirstOrDefault(window => window.Focused));

        // An open menu gets the keys whatever has the focus.
        foreach (
            var menu in all.Where(window =>
                window is { IsPopup: true, Type: not (WindowType.Tooltip or WindowType.Notification) } && inner.IsGrabbed
            )
        )
        {
            access.RequireApp(menu);
        }

        return inner;
    }
}

internal sealed class GuardedPointer(IPointer inner, IWindowSystem windows, AppAccessRules access) : IPointer
{
    public Point Position => inner.Position;

    public bool IsGrabbed => inner.IsGrabbed;

    public void Require(Point point)
    {
        access.RequireForeground();
        access.RequirePlace(new(point.X, point.Y, 1, 1));
        access.RequireApp(windows.At(point, windows.List()));
        inner.Require(point);
    }

    // A drag may pass over anything: stopping there would drop its load there.
    public void MoveTo(Point point) => inner.MoveTo(point);

    public void Down(MouseButton button)
    {
        Require(Position);
        inner.Down(button);
    }

    public void Up(MouseButton button) => inner.Up(button);

    public void Click(MouseButton button, int count)
    {
        Require(Position);
        inner.Click(button, count);
    }

    public void Scroll(Axis axis, int notches)
    {
        Require(Position);
        inner.Scroll(axis, notches);
    }
}

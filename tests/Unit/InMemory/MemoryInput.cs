using System.Text;

namespace DeskCtl.UnitTests.InMemory;

internal sealed class MemoryKeyboard(MemoryDesktop desktop) : IKeyboard
{
    public string ShortcutKey => "ctrl";

    public bool IsGrabbed => false;

    public Key? Find(string name) => new((uint)name.Aggregate(0, (hash, c) => (hash * 31) + c), name);

    public int Type(ReadOnlySpan<char> text)
    {
        if (desktop.Active is { IsRunning: true } app)
        {
            string typed = text.ToString();
            desktop.Receive(app.Type(typed) == typed.Length ? "text" : "refused text", app, app.Focus, typed);
        }

        return text.Length;
    }

    public void Down(IReadOnlyList<Key> keys)
    {
        if (desktop.Active is not { IsRunning: true } app)
        {
            return;
        }

        string chord = string.Join('+', keys.Select(key => key.Name));
        desktop.Receive("keys", app, app.Focus, chord);
        bool isShortcut = keys is [var first, _] && first.Symbol == Find("Control_L").Value.Symbol;
        if (isShortcut && keys[1].Name == "v")
        {
            Type(desktop.Clipboard.Paste());
        }

        app.IsAllSelected = isShortcut && keys[1].Name == "a";
        if (chord == "escape")
        {
            app.CloseMenus();
        }
    }

    public void Up(Key key) => desktop.Receive("release", desktop.Active, desktop.Active?.Focus, key.Name);

    public (string Chord, bool Primary) PasteChord(NativeWindow window) => ("ctrl+v", false);
}

internal sealed class MemoryPointer(MemoryDesktop desktop) : IPointer
{
    public Capability CanMove => Capability.Present;

    public Capability KnowsPosition { get; set; } = Capability.Present;

    public Point Position { get; private set; }

    public bool IsGrabbed => false;

    private MemoryApp Under => desktop.Apps.Find(app => app.IsRunning && app.Frame.Bounds.Contains(Position));

    public void MoveTo(Point point)
    {
        Position = point;
        Receive("motion");
    }

    public void Down(MouseButton button, Point at) => Receive("press");

    public void Up(MouseButton button, Point? at) => Receive("release");

    public void Scroll(Axis axis, int notches, Point at) => Receive("wheel");

    public void Click(MouseButton button, int count, Point at)
    {
        Receive("click");
        if (Under is { } app)
        {
            desktop.Active = app;
            var widget = app.At(Position);
            app.MoveFocus(widget);
            MemoryApp.Activate(widget);
        }
    }

    private void Receive(string kind) => desktop.Receive(kind, Under, Under?.At(Position));
}

internal sealed class MemoryClipboard(MemoryDesktop desktop) : IClipboard, IClipboardLoan
{
    private byte[] content;
    private string lent;
    private bool isTaken;

    public Capability HasPrimary => Capability.Missing("There is one clipboard in memory", "Leave out --primary.");

    public bool HoldsContent => content is not null;

    public byte[] Export() => content;

    public Task ImportAsync(byte[] exported, bool replaces) => WriteAsync(default, "", exported, default);

    public Task<string> ReadTextAsync(Selection selection, CancellationToken cancellation) =>
        Task.FromResult(content is null ? null : Encoding.UTF8.GetString(content));

    public Task<byte[]> ReadAsync(Selection selection, IReadOnlyList<string> mediaTypes, CancellationToken cancellation) =>
        Task.FromResult(content);

    public Task WriteTextAsync(Selection selection, string text, CancellationToken cancellation) =>
        WriteAsync(selection, "text/plain", Encoding.UTF8.GetBytes(text), cancellation);

    public Task WriteAsync(Selection selection, string mediaType, byte[] content, CancellationToken cancellation)
    {
        desktop.Receive("clipboard", null);
        this.content = content;
        return Task.CompletedTask;
    }

    public Task ClearAsync(Selection selection, CancellationToken cancellation) => WriteAsync(selection, "", null, cancellation);

    public Task<IClipboardLoan> LendAsync(
        IReadOnlyList<Selection> selections,
        string text,
        NativeWindow reader,
        CancellationToken cancellation
    )
    {
        (lent, isTaken) = (text, false);
        return Task.FromResult<IClipboardLoan>(this);
    }

    public string Paste()
    {
        isTaken = true;
        return lent ?? Encoding.UTF8.GetString(content ?? []);
    }

    public Task<bool> TakenAsync(CancellationToken cancellation) => Task.FromResult(isTaken);

    public ValueTask DisposeAsync()
    {
        lent = null;
        return default;
    }
}

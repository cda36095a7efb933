namespace DeskCtl.Daemon.Calls;

// Letting go of a key or button is always allowed, needs no lock, and works after the call has been cancelled.
internal sealed class GuardedKeyboard(IKeyboard keyboard, IInputMethod? inputMethod, Call call, IDesktopPolicy policy)
{
    public string ShortcutKey => keyboard.ShortcutKey;

    public bool IsGrabbed => keyboard.IsGrabbed;

    /// <summary>A desktop that had no keyboard gives a window the focus only once this has made one.</summary>
    public void RequireReady() => keyboard.CanType.Require();

    /// <summary>All the keys of these chords, or an error before any is pressed.</summary>
    public List<Key> Parse(params IEnumerable<string> chords) => KeyNames.Parse(keyboard, chords);

    /// <inheritdoc cref="IKeyboard.Type"/>
    public async Task<int> TypeAsync(string text)
    {
        await RequireAsync();
        int typed = 0;
        call.Send("typed text", () => typed = keyboard.Type(text));
        return typed;
    }

    public async Task DownAsync(IReadOnlyList<Key> keys)
    {
        await RequireAsync();
        keyboard.CanPress(keys).Require();
        string[] names = [.. keys.Select(key => key.Name)];
        call.Send(KeyNames.Types(names) ? "a character's key" : Quoting.Word(string.Join('+', names)), () => keyboard.Down(keys));
    }

    public void Up(Key key) => call.SendWithoutLock("a key's release", () => keyboard.Up(key));

    /// <summary>Asks the policy too, since the clipboard is lent before the chord is pressed.</summary>
    public async Task<(string Chord, bool Primary)> PasteChordAsync(NativeWindow window)
    {
        await RequireAsync();
        return keyboard.PasteChord(window);
    }

    /// <inheritdoc cref="IKeyboard.CountKeyless"/>
    public int CountKeyless(string text, NativeWindow window)
    {
        keyboard.CanType.Require();
        return keyboard.CountKeyless(text, window);
    }

    /// <inheritdoc cref="IInputMethod.IsComposingAsync"/>
    public async Task<bool> IsComposingAsync() => inputMethod is not null && await inputMethod.IsComposingAsync(call.Cancellation);

    /// <inheritdoc cref="IKeyboard.ReleaseStrayModifiers"/>
    public bool ReleaseStrayModifiers() => keyboard.CanType.IsPresent && keyboard.ReleaseStrayModifiers();

    public bool IsTerminal(NativeWindow window) => keyboard.PasteChord(window).Chord != $"{ShortcutKey}+v";

    private async Task RequireAsync()
    {
        await policy.RequireKeysAsync();
        keyboard.CanType.Require();
        if (!keyboard.ReleaseStrayModifiers())
        {
            throw Errors.ModifierHeld();
        }
    }
}

internal sealed class GuardedPointer(IPointer pointer, Call call, IDesktopPolicy policy)
{
    private Point? lastMove;

    /// <summary>On a desktop that does not tell, it is where this call has put it.</summary>
    public Point Position =>
        pointer.KnowsPosition.IsPresent ? pointer.Position : lastMove ?? pointer.LastTarget ?? throw pointer.KnowsPosition.ToError();

    public bool IsGrabbed => pointer.IsGrabbed;

    /// <summary>Fails if input cannot or may not go there.</summary>
    public async Task RequireAsync(Point point)
    {
        await policy.RequirePointAsync(point);
        RequireReach(point);
    }

    // The policy is not asked. A drag may pass over anything: stopping there would drop its load there.
    public void MoveTo(Point point)
    {
        RequireReach(point);
        call.Send($"the pointer to {point}", () => pointer.MoveTo(point));
        lastMove = point;
    }

    /// <inheritdoc cref="IPointer.IsModified"/>
    public bool IsModified => pointer.IsModified;

    public Task DownAsync(MouseButton button) => SendAsync($"a {Names.Of(button)} press", at => pointer.Down(button, at));

    public void Up(MouseButton button)
    {
        pointer.CanMove.Require();
        call.SendWithoutLock("a button's release", () => pointer.Up(button, lastMove));
    }

    public Task ClickAsync(MouseButton button, int count) =>
        SendAsync($"a {Names.Of(button)} click", at => pointer.Click(button, count, at));

    public Task ScrollAsync(Axis axis, int notches) =>
        SendAsync($"{notches} notches of the wheel", at => pointer.Scroll(axis, notches, at));

    private void RequireReach(Point point) => pointer.CanMove.And(pointer.CanReach(point)).Require();

    /// <summary>At the point that this call has aimed at, wherever a person has moved the pointer since.</summary>
    private async Task SendAsync(string what, Action<Point> send)
    {
        var at = lastMove ?? Position;
        await RequireAsync(at);
        call.Send(what, () => send(at));
    }
}

namespace DeskCtl.Daemon.Platform;

/// <param name="Name">What the caller called it.</param>
internal readonly record struct Key(uint Symbol, string Name);

/// <summary>Used under the input lock only.</summary>
internal interface IKeyboard
{
    /// <summary>The key that a shortcut such as copy is pressed with, as a chord names it.</summary>
    string ShortcutKey { get; }

    /// <summary>Whether keys can be sent now. Asking makes the device ready, and comes before any other use.</summary>
    Capability CanType => Capability.Present;

    /// <summary>Whether some program has taken the keyboard for itself, as an open menu or a screen lock does.</summary>
    bool IsGrabbed { get; }

    /// <summary>Lets go of the modifiers that it did not press itself. False if one stays down, as under a person's finger.</summary>
    bool ReleaseStrayModifiers() => true;

    /// <summary>The key with this keysym name, in any case, or that types this one character.</summary>
    Key? Find(string name);

    /// <summary>
    /// Types the start of the text, whatever the layout and locks, and returns how many characters that took.
    /// The app must have caught up before the next call, which may give the same keys other meanings.
    /// </summary>
    int Type(ReadOnlySpan<char> text);

    /// <summary>How many characters at the start of the text must be pasted, since no key types the first.</summary>
    int CountKeyless(string text, NativeWindow window) => 0;

    Capability CanPress(IReadOnlyList<Key> keys) => Capability.Present;

    /// <summary>Presses the keys in order, or none of them.</summary>
    void Down(IReadOnlyList<Key> keys);

    void Up(Key key);

    /// <summary>The chord that pastes in this window, and whether it may read the primary selection instead.</summary>
    (string Chord, bool Primary) PasteChord(NativeWindow window);
}

/// <summary>Moved and pressed under the input lock only.</summary>
internal interface IPointer
{
    Capability CanMove { get; }

    Capability KnowsPosition { get; }

    Point Position { get; }

    /// <summary>Where its position is not known: the point that it was last sent to, at which its buttons will be pressed.</summary>
    Point? LastTarget => null;

    bool IsGrabbed { get; }

    /// <summary>Whether input at this point would reach what is there.</summary>
    Capability CanReach(Point point) => Capability.Present;

    void MoveTo(Point point);

    /// <summary>Whether Shift, Control or the like is down, by anyone's hand, as far as the desktop tells.</summary>
    bool IsModified => false;

    // A person may move the pointer at any time, so each of these puts it at its point in the same step.
    void Down(MouseButton button, Point at);

    /// <param name="at">Null for wherever it is.</param>
    void Up(MouseButton button, Point? at);

    void Click(MouseButton button, int count, Point at);

    /// <param name="notches">Positive is down or right.</param>
    void Scroll(Axis axis, int notches, Point at);
}

/// <summary>What turns keys into the characters of a script such as Korean, Chinese or Japanese.</summary>
internal interface IInputMethod
{
    /// <summary>Whether one is on, so that a key may not type its own character.</summary>
    Task<bool> IsComposingAsync(CancellationToken cancellation);
}

namespace DeskCtl.Daemon.Platform;

/// <summary>Names one window for good, though the platform may give its handle to another.</summary>
internal readonly record struct WindowKey(string Value);

/// <param name="Client">The area that its app draws.</param>
internal sealed record NativeWindow(WindowKey Key, string Title, string Class, WindowRect Client)
{
    /// <summary>The program's own name for itself, where it differs from the class.</summary>
    public string Instance { get; init; } = "";

    /// <summary>The id of its desktop entry, if it gives one.</summary>
    public string AppId { get; init; } = "";

    /// <summary>What a person sees as the window: with the window manager's frame, and without the app's own shadow.</summary>
    public WindowRect Frame { get; init; } = Client;

    /// <summary>With the shadow that its app draws, where that lies outside <see cref="Client"/>.</summary>
    public WindowRect? Surface { get; init; }

    /// <summary><see cref="Client"/> on the screen; <c>unsupported</c> where the desktop does not tell.</summary>
    public Rect Bounds => Client.RequireOnScreen();

    /// <summary>The same for <see cref="Frame"/>.</summary>
    public Rect Outline => Frame.RequireOnScreen();

    /// <summary>All that it calls its app.</summary>
    public string[] AppNames => [Class, Instance, AppId];

    public int? Pid { get; init; }

    public int? Workspace { get; init; }

    public WindowType Type { get; init; }

    /// <summary>The window that this dialog or popup belongs to.</summary>
    public WindowKey? Owner { get; init; }

    public bool Focused { get; init; }

    public bool Minimized { get; init; }

    public bool Maximized { get; init; }

    public bool Modal { get; init; }

    /// <summary>False if it is minimized or on another workspace.</summary>
    public bool OnScreen { get; init; } = true;

    /// <summary>A menu, tooltip or the like, which the window manager leaves alone.</summary>
    public bool IsPopup { get; init; }

    /// <summary>Its input and its clipboard pass through another server than the desktop's own.</summary>
    public bool IsProxied { get; init; }

    /// <summary>It stands for a compositor's overview, menu or prompt. That takes all input, and may show any other window anywhere.</summary>
    public bool IsShell { get; init; }

    /// <summary>The places of what lies over it and is in no list, such as a shell's banners.</summary>
    public IReadOnlyList<Rect> UnlistedAbove { get; init; } = [];

    public bool SharesProcessWith(NativeWindow other) => Pid is not null && Pid == other.Pid;
}

/// <summary>Whether an app has taken all the input that it was sent.</summary>
internal enum InputStatus
{
    Taken,
    Busy,
    Unknown,
}

internal enum WindowState
{
    Normal,
    Minimized,
    Maximized,
}

/// <summary>Requests only ask; the caller confirms by listing again.</summary>
internal interface IWindowSystem
{
    static readonly Capability LockIsUnknown = Capability.Missing(
        "This desktop does not tell whether its screen is locked, so keys could go to a lock screen",
        "Keep the screen from locking while deskctl works."
    );

    /// <summary>The window manager's name, or null if none runs.</summary>
    string? Manager { get; }

    /// <summary>Whether every window's place on the screen is known.</summary>
    Capability KnowsPositions { get; }

    Capability HasWorkspaces { get; }

    /// <summary>Whether a locked screen is noticed before input is sent to it.</summary>
    Capability KnowsLock => LockIsUnknown;

    Task<WindowList> ListAsync(CancellationToken cancellation);

    /// <summary>The open menus and lists that a list leaves out, topmost first. They cost more to find than the list does.</summary>
    Task<IReadOnlyList<NativeWindow>> UnlistedPopupsAsync(WindowList windows, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<NativeWindow>>([]);

    /// <summary>The one of these windows that a click at the point would reach, frame included.</summary>
    NativeWindow? At(Point point, WindowList windows);

    IReadOnlyList<Workspace> Workspaces();

    Task ActivateAsync(NativeWindow window, CancellationToken cancellation);

    void Raise(NativeWindow window);

    void Close(NativeWindow window);

    void Move(NativeWindow window, Point to);

    void Resize(NativeWindow window, ScreenSize size);

    void SetState(NativeWindow window, WindowState state);

    void ShowWorkspace(int index);

    void SendToWorkspace(NativeWindow window, int index);

    /// <summary>Completes when the window manager has dealt with all that was sent so far, or has stopped answering.</summary>
    Task FlushAsync(CancellationToken cancellation);

    /// <summary>Waits until the window's app has taken all the input sent so far, or the window is gone.</summary>
    Task<InputStatus> CatchUpAsync(NativeWindow window, CancellationToken cancellation);
}

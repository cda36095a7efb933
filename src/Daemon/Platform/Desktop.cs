namespace DeskCtl.Daemon.Platform;

/// <summary>The connection to a display server. Once it is lost, every part of its desktop fails with <c>display_unavailable</c>.</summary>
internal interface IDisplay : IDisposable
{
    DesktopAddress Address { get; }

    /// <summary>As <c>get systeminfo</c> reports it.</summary>
    string SessionType { get; }

    bool IsAlive { get; }

    ChangeSignal Changes { get; }

    /// <summary>Lets go of every key and button that a program has left down.</summary>
    void ReleaseInput();

    /// <summary>Turns a caller's environment into that of a program on this desktop, with accessibility on.</summary>
    Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation);
}

/// <summary>One desktop, put together from the parts that its session offers.</summary>
internal sealed record Desktop(
    IDisplay Display,
    DesktopPart<IWindowSystem> Windows,
    DesktopPart<IScreen> Screen,
    DesktopPart<IKeyboard> Keyboard,
    DesktopPart<IPointer> Pointer,
    DesktopPart<IClipboard> Clipboard,
    DesktopPart<IAccessibility> Accessibility,
    DesktopPart<IAppBus> AppBus
) : IDisposable
{
    public DesktopPart<ITray> Tray { get; init; } =
        new(() => throw Errors.Unsupported("This desktop's tray cannot be read", "Click its icons in a screenshot."));

    public DesktopPart<INotifications> Notifications { get; init; } =
        new(() => throw Errors.Unsupported("This desktop's notifications cannot be read", "Use `ocr` or a screenshot."));

    public IInputMethod? InputMethod { get; init; }

    public void Dispose() =>
        Array.ForEach<IDisposable>(
            [Tray, Notifications, Keyboard, Pointer, Clipboard, Screen, Accessibility, AppBus, Windows, Display],
            part => part.Dispose()
        );
}

/// <summary>Connects on first use, so that a part that is missing costs the others nothing.</summary>
/// <param name="connect">Fails with <see cref="Capability.ToError"/> if the desktop lacks the part.</param>
internal sealed class DesktopPart<T>(Func<T> connect) : IDisposable
    where T : class
{
    private readonly Lock gate = new();
    private T? connected;
    private bool isDisposed;

    public T Value
    {
        get
        {
            lock (gate)
            {
                if (connected is null && isDisposed)
                {
                    throw new DeskCtlException(ErrorKind.DisplayUnavailable, "The session has left that desktop", "Call again.");
                }

                return connected ??= connect();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            (connected as IDisposable)?.Dispose();
        }
    }
}

namespace DeskCtl.Daemon.Calls;

/// <summary>What <see cref="GuardedDesktop"/> asks of the user's policy. Each fails with <c>denied</c>.</summary>
internal interface IDesktopPolicy
{
    void RequireForeground();

    Task RequireAppAsync(int pid);

    /// <summary>For acting on an app as a whole, with all its windows.</summary>
    Task RequireProcessAsync(int pid);

    /// <summary>For starting a program that goes by all these names.</summary>
    void RequireLaunchable(Func<IEnumerable<string?>> names);

    /// <summary>The same windows, with no title on those of apps that are off limits. This one does not fail.</summary>
    Task<WindowList> MaskTitlesAsync(WindowList windows);

    Task RequireSenderAsync(OpenNotification notification);

    Task RequireWindowAsync(NativeWindow window);

    /// <summary>For whatever would get a key now.</summary>
    Task RequireKeysAsync();

    Task RequirePointAsync(Point point);

    Task RequireReadableAsync(params IEnumerable<ElementKey> keys);

    Task RequireOperableAsync(ElementKey key);

    /// <summary>Takes a picture of the screen, and blacks out what may not be seen.</summary>
    Task<Picture> MaskScreenAsync(Rect area, NativeWindow? subject, Func<Task<Picture>> capture);

    /// <summary>The same for a picture of one window alone.</summary>
    Task<Picture> MaskWindowAsync(NativeWindow window, Func<Task<Picture>> capture);
}

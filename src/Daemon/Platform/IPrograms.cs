namespace DeskCtl.Daemon.Platform;

/// <summary>A program that the daemon started.</summary>
internal interface IStartedProgram
{
    int Pid { get; }

    /// <summary>Its exit status; 128 plus the signal's number if one ended it.</summary>
    Task<int> Exit { get; }

    /// <summary>The end of what it has printed.</summary>
    string? Output { get; }

    /// <summary>What to do, if it has failed in a way that the platform knows.</summary>
    string? Cure => null;

    /// <summary>Whether the process is this program or one that it started.</summary>
    bool Includes(int pid);

    /// <summary>Ends it with all that it has started, unless it has ended.</summary>
    void Kill();
}

/// <param name="Command">The program and its arguments, with <see cref="ArgumentsPlace"/> where files go.</param>
internal sealed record InstalledApp(string Id, string Name, IReadOnlyList<string> Command, string? Folder, string? WindowClass, bool Listed)
{
    public const string ArgumentsPlace = "\0";

    /// <summary>Whether each file needs a process of its own.</summary>
    public bool TakesOneFile { get; init; }

    /// <summary>Whether it does not understand URLs.</summary>
    public bool TakesPathsOnly { get; init; }
}

/// <summary>How much a process works, with all that it has started.</summary>
internal interface IProcessWatch
{
    /// <summary>A total that grows whenever one of them has run. It is cheap to ask for.</summary>
    TimeSpan ProcessorTime();

    /// <summary>Whether a thread is at work or waits for a processor. It also takes in the processes that are new.</summary>
    bool HasRunningThread();
}

internal interface IPrograms
{
    /// <summary>The program that opens a file or URL in its default app.</summary>
    string Opener { get; }

    /// <summary>The path of an executable, looked for as a shell would; null if there is none.</summary>
    string? Find(string program, string folder, IReadOnlyDictionary<string, string> environment);

    IReadOnlyList<InstalledApp> Installed(IReadOnlyDictionary<string, string> environment);

    IStartedProgram Start(
        string path,
        IReadOnlyList<string> argv,
        string folder,
        IReadOnlyDictionary<string, string> environment,
        ReadOnlyMemory<byte> input = default
    );

    /// <summary>Hands a file or URL to the opener.</summary>
    IStartedProgram Open(string target, string folder, IReadOnlyDictionary<string, string> environment);

    /// <summary>Ends a process at once.</summary>
    void Kill(int pid);

    bool IsRunning(int pid);

    /// <summary>Whether it has ended or begun to. That shows before any of its connections closes.</summary>
    bool IsEnding(int pid);

    /// <summary>As <see cref="IStartedProgram.Exit"/>, for a process that has just ended; null if that is not known.</summary>
    int? ExitStatusOf(int pid);

    /// <summary>The process's name, if it can be read.</summary>
    string? NameOf(int pid);

    /// <summary>Null if the system does not show how a process works.</summary>
    IProcessWatch? Watch(int pid) => null;
}

/// <summary>The scripting interfaces that apps offer on the desktop's session bus.</summary>
internal interface IAppBus
{
    Task<DBusListReply> ListAsync(int pid, string path, CancellationToken cancellation);

    /// <summary>Finds the method and checks the arguments. The result makes the call.</summary>
    Task<Func<TimeSpan, Task<JsonElement>>> PrepareAsync(
        int pid,
        string path,
        string method,
        IReadOnlyList<string> arguments,
        CancellationToken cancellation
    );
}

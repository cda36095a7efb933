namespace DeskCtl.Daemon.Calls;

/// <summary>Adds to elements what their apps do not tell.</summary>
internal interface IReadFinisher
{
    Task<NodeWithAncestors?[]> FinishAsync(Call call, NodeWithAncestors?[] branches);
}

/// <summary>One request on its way through the daemon.</summary>
internal sealed class Call(Command command, Caller caller, Func<Call, GuardedDesktop> connect, CancellationToken cancellation)
{
    private bool aimed;

    public Command Command => command;

    public Caller Caller => caller;

    /// <summary>Fires when the client goes away or the daemon stops.</summary>
    public CancellationToken Cancellation => cancellation;

    public required TimeProvider Time { get; init; }

    public required InputLock Lock { get; init; }

    public required Redactor Redactor { get; init; }

    public required CallLog Log { get; init; }

    public required IReadFinisher ReadFinisher { get; init; }

    public DeliveryRecord Delivery => field ??= new(Log);

    /// <summary>The session's desktop. A call keeps the one it first saw, even if the session moves meanwhile.</summary>
    public GuardedDesktop Desktop => field ??= connect(this);

    /// <summary>The environment for programs that the call starts or looks for.</summary>
    public IReadOnlyDictionary<string, string> Environment =>
        caller.Env is { } given
        && command.UsesEnvironment
        && (given.ContainsKey("PATH") || given.Keys.Except(Caller.DesktopVariables).Any())
            ? given
            : Variables.Current();

    /// <summary>The route that the caller allows.</summary>
    public Via Via { get; set; }

    /// <summary>Whether a model reads the reply, so that its pictures must be in it, and small enough.</summary>
    public bool IsForModel { get; set; } = caller.Pictures;

    /// <summary>The window that the action was first aimed at.</summary>
    public NativeWindow? Target { get; private set; }

    /// <summary>The focused window that this attempt went by, if it named none.</summary>
    public NativeWindow? DefaultWindow { get; set; }

    /// <summary>That of an attempt that had to start again. It stays the default, wherever the focus has gone.</summary>
    public NativeWindow? EarlierDefault { get; private set; }

    /// <summary>How many other calls had acted when this attempt began.</summary>
    public long ActionsSeen { get; private set; }

    /// <summary>Whether it has sent anything or moved a window, after which it cannot start again.</summary>
    public bool HasActed { get; private set; }

    /// <summary>Runs another command for the same caller, through every filter.</summary>
    public required Func<Call, Command, Request, Task<Reply>> RunStep { private get; init; }

    /// <summary>Each is told, in each attempt, which window an action is about to touch; null if it has none.</summary>
    public List<Func<NativeWindow?, Task>> BeforeActing { get; } = [];

    /// <summary>
    /// Reads an app as it is before the action. It may be run as soon as an element is found there, with the answers of that search.
    /// Null if the call wants no such look, or has had it.
    /// </summary>
    public Func<NativeWindow?, SharedAnswers?, Task>? LookBefore
    {
        get => aimed ? null : field;
        set;
    }

    /// <summary>Whether this attempt has run <see cref="LookBefore"/> early, and what it saw still holds.</summary>
    public bool HasLookedBefore { get; set; }

    /// <summary>Sends the client a notification, and completes when the client has room for it.</summary>
    public Func<Reply, Task> Notify { get; init; } = _ => Task.CompletedTask;

    public Task<Reply> StepAsync(Command step, Request request) => RunStep(this, step, request);

    public void BeginAttempt(long actionsSeen)
    {
        (EarlierDefault, Target, aimed, HasLookedBefore) = (DefaultWindow, null, false, false);
        Redactor.ForgetDestination();
        BeginWaiting(actionsSeen);
    }

    /// <summary>What it has sent so far, if anything, does no harm if it starts again.</summary>
    public void BeginWaiting(long actionsSeen) => (ActionsSeen, HasActed) = (actionsSeen, false);

    public async Task AimAsync(NativeWindow? window)
    {
        // A search that scrolls acts before it knows its window.
        bool isNews = !aimed || (Target is null && window is not null);
        (Target, aimed) = (Target ?? window, true);
        if (isNews)
        {
            foreach (var observer in BeforeActing)
            {
                await observer(window);
            }
        }
    }

    public Task TakeLockAsync() => Lock.TakeAsync(this);

    /// <summary>Waits for the keyboard and pointer, if the caller allows their use.</summary>
    public Task TakeInputAsync() =>
        Via == Via.Accessibility ? throw Errors.NeedsInput("That takes the pointer, the keyboard or the focus") : TakeLockAsync();

    /// <summary>The last check before something leaves the daemon.</summary>
    public void BeginActing()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Lock.IsHeldBy(this))
        {
            throw new InvalidOperationException("A call must take the input lock before it acts.");
        }

        NoteAction();
    }

    public void NoteAction() => HasActed = true;

    public long Now() => Time.GetTimestamp();

    public TimeSpan Since(long timestamp) => Time.GetElapsedTime(timestamp);

    public Task DelayAsync(TimeSpan length) => Task.Delay(length, Time, cancellation);

    /// <summary>A path as the caller means it.</summary>
    public string FullPath(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw Errors.Invalid($"{Quoting.Quote(path)} is not a path", "Give a file or folder.");
        }

        return Path.IsPathRooted(path) ? Path.GetFullPath(path)
            : caller.Cwd is { } cwd && Path.IsPathRooted(cwd) ? Path.GetFullPath(path, cwd)
            : throw Errors.Invalid($"{Quoting.Quote(path)} is relative, and the caller's folder is not known", "Give an absolute path.");
    }
}

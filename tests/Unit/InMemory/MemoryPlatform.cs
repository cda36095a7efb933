namespace DeskCtl.UnitTests.InMemory;

/// <summary>A machine with the user's desktop, which can start a private one. Its programs end at once, with status 0.</summary>
internal sealed class MemoryPlatform(VirtualTime time, Func<int> latencyMs) : IPlatform, IPrograms, IPrivateDesktops, ITextEngine
{
    public MemoryDesktop Shared { get; } = new(time, ":0", latencyMs);

    public MemoryDesktop Private { get; private set; }

    /// <summary>The command line and the standard input of each program that was started.</summary>
    public List<(string CommandLine, string Input)> Started { get; } = [];

    public bool ShowsWork { get; set; } = true;

    public string BackendOf(DesktopAddress address) => "memory";

    public string Opener => "open";

    public SetupReply SetUp(IDisplay display, bool byPortal, IReadOnlyDictionary<string, string> environment)
    {
        Started.Add(("settings", ""));
        return new(["changed a setting"]);
    }

    public DeskCtlException Absence => new(ErrorKind.NotFound, "There is no private desktop", "Start one.");

    private IEnumerable<MemoryApp> Apps => Shared.Apps.Concat(Private?.Apps ?? []);

    public DesktopAddress Locate(IReadOnlyDictionary<string, string> environment) => Shared.Address;

    public DeskCtlException NoDesktop(IReadOnlyDictionary<string, string> environment) => Absence;

    public Desktop Connect(DesktopAddress address) => (address.PrivateId is null ? Shared : Private).Connect();

    public string Find(string program, string folder, IReadOnlyDictionary<string, string> environment) => "/bin/" + program;

    public IReadOnlyList<InstalledApp> Installed(IReadOnlyDictionary<string, string> environment) => [];

    public IStartedProgram Start(
        string path,
        IReadOnlyList<string> argv,
        string folder,
        IReadOnlyDictionary<string, string> environment,
        ReadOnlyMemory<byte> input = default
    )
    {
        Started.Add((string.Join(' ', argv), System.Text.Encoding.UTF8.GetString(input.Span)));
        return new EndedProgram();
    }

    public IStartedProgram Open(string target, string folder, IReadOnlyDictionary<string, string> environment) =>
        Start(Opener, [Opener, target], folder, environment);

    public void Kill(int pid)
    {
        var desktop = Private ?? Shared;
        var app = desktop.Apps.Find(each => each.Pid == pid);
        desktop.Receive("kill", app);
        app.ExitStatus = 137;
    }

    public bool IsRunning(int pid) => Apps.Any(app => app.Pid == pid && app.IsRunning);

    public bool IsEnding(int pid) => !IsRunning(pid);

    public int? ExitStatusOf(int pid) => Apps.FirstOrDefault(app => app.Pid == pid)?.ExitStatus;

    public string NameOf(int pid) => Apps.FirstOrDefault(app => app.Pid == pid)?.Name;

    public IProcessWatch Watch(int pid) => ShowsWork ? new AppWatch(time, Apps.First(app => app.Pid == pid)) : null;

    public PrivateDesktop Find(SessionAddress session) => Private is null ? null : new(Private.Address, new(400, 500), IsRunning: true, []);

    public Task<PrivateDesktop> StartAsync(
        SessionAddress session,
        ScreenSize size,
        bool wayland,
        int? owner,
        IReadOnlyDictionary<string, string> environment,
        CancellationToken cancellation
    )
    {
        Private = new(time, ":1", latencyMs) { Address = new(":1", new Dictionary<string, string>()) { PrivateId = "1" } };
        return Task.FromResult(Find(session));
    }

    public Task StopAsync(SessionAddress session)
    {
        Private.Apps.ForEach(app => app.ExitStatus = 143);
        Private = null;
        return Task.CompletedTask;
    }

    public Task<ViewReply> ViewAsync(SessionAddress session, CancellationToken cancellation)
    {
        Started.Add(("viewer", ""));
        return Task.FromResult(new ViewReply("localhost", 5900, ""));
    }

    public Protocol.Check Check(IReadOnlyDictionary<string, string> environment) => new("private desktop", true, "in memory");

    public List<Word> ReadLine(GreyImage line, string language) => [];

    public void Require(string language) { }

    private sealed class AppWatch(VirtualTime time, MemoryApp app) : IProcessWatch
    {
        public TimeSpan ProcessorTime()
        {
            long now = time.GetTimestamp(),
                frames = Math.Min(now, app.AnimatesUntil) / TimeSpan.FromMilliseconds(16).Ticks;
            return TimeSpan.FromTicks(Math.Min(now, app.WorksUntil)) * app.CoreShare + TimeSpan.FromMilliseconds(frames);
        }

        public bool HasRunningThread() => time.GetTimestamp() < app.WorksUntil;
    }

    private sealed class EndedProgram : IStartedProgram
    {
        public int Pid => 1;

        public Task<int> Exit => Task.FromResult(0);

        public string Output => null;

        public bool Includes(int pid) => false;

        public void Kill() { }
    }
}

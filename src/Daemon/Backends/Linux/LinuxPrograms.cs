using System.ComponentModel;
using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

internal sealed class LinuxPrograms(ChildProcesses children, SessionAddress session) : IPrograms
{
    private const string DefaultPath = "/usr/local/bin:/usr/bin:/bin";

    public string Opener => "xdg-open";

    public static string? Locate(string program, string folder, IReadOnlyDictionary<string, string> environment) =>
        (program.Contains('/') ? [""] : environment.GetValueOrDefault("PATH", DefaultPath).Split(':'))
            .Select(place => Path.GetFullPath(Path.Combine(folder, place, program)))
            .FirstOrDefault(path => File.Exists(path) && (program.Contains('/') || Posix.access(path, Posix.X_OK) == 0));

    public string? Find(string program, string folder, IReadOnlyDictionary<string, string> environment) =>
        Locate(program, folder, environment);

    public IReadOnlyList<InstalledApp> Installed(IReadOnlyDictionary<string, string> environment) => DesktopEntries.All(environment);

    public IStartedProgram Start(
        string path,
        IReadOnlyList<string> argv,
        string folder,
        IReadOnlyDictionary<string, string> environment,
        ReadOnlyMemory<byte> input = default
    )
    {
        // A file in memory, which unlike a pipe takes any length at once.
        using var given = input.IsEmpty
            ? null
            : new Microsoft.Win32.SafeHandles.SafeFileHandle(Posix.memfd_create("input", Posix.MFD_CLOEXEC), ownsHandle: true);
        if (given is not null)
        {
            RandomAccess.Write(given, input.Span, 0);
        }

        using var log = new OutputLog(Path.Join(Path.GetDirectoryName(session.LogFile), "apps.log"));
        try
        {
            var (pid, exit) = children.Start(
                path,
                argv,
                environment,
                folder,
                [(int?)given?.DangerousGetHandle() ?? Spawner.Nothing, log.Descriptor, log.Descriptor]
            );
            return new StartedChild(pid, exit, log);
        }
        catch (Win32Exception e)
        {
            throw new DeskCtlException(
                ErrorKind.IoError,
                $"Cannot start {Quoting.Path(path)}",
                "Check that it is executable; a script needs a #! line that names an installed program.",
                e.Message
            );
        }
    }

    public IStartedProgram Open(string target, string folder, IReadOnlyDictionary<string, string> environment) =>
        Start(
            Locate(Opener, folder, environment) ?? throw Errors.Unsupported($"{Opener} is not installed", SystemPackages.Cure("xdg-utils")),
            [Opener, target],
            folder,
            environment
        );

    public void Kill(int pid)
    {
        if (Posix.kill(pid, Posix.SIGKILL) != 0 && Libc.Errno is var errno && IsRunning(pid))
        {
            throw new DeskCtlException(ErrorKind.Denied, $"Cannot end process {pid}", "It belongs to another user.", Libc.Describe(errno));
        }
    }

    public bool IsRunning(int pid) => ProcFs.StatusOf(pid) is { IsAlive: true };

    public IProcessWatch? Watch(int pid) => Posix.ProcessorTime(pid) > 0 && ProcFs.ListsChildren(pid) ? new ProcessTreeWatch(pid) : null;

    public bool IsEnding(int pid) => ProcFs.StatusOf(pid) is not { IsAlive: true, IsExiting: false };

    // A process that its parent has not reaped yet still tells.
    public int? ExitStatusOf(int pid) =>
        ProcFs.StatusOf(pid) is { WaitStatus: { } status } ? ChildProcesses.ExitStatus(status) : children.ExitStatusOf(pid);

    public string? NameOf(int pid) => ProcFs.StatusOf(pid)?.Name;

    private sealed class StartedChild(int pid, Task<int> exit, OutputLog log) : IStartedProgram
    {
        public int Pid => pid;

        public Task<int> Exit => exit;

        public string? Output => log.Tail();

        // A snap asks systemd for a control group over the session bus, and a private desktop's bus has no systemd.
        public string? Cure =>
            Output?.Contains("is not a snap cgroup", StringComparison.Ordinal) == true
                ? "A snap starts only on your login session's bus. Run it on your own desktop, or install it as a Flatpak or a package."
                : null;

        public void Kill()
        {
            if (!exit.IsCompleted)
            {
                _ = Posix.kill(-pid, Posix.SIGKILL);
            }
        }

        // Each program leads a session of its own, which its children keep when it ends.
        public bool Includes(int other)
        {
            for (var process = ProcFs.StatusOf(other); process is not null; process = ProcFs.StatusOf(process.Parent))
            {
                if (process.Session == pid)
                {
                    return true;
                }
            }

            return false;
        }
    }
}

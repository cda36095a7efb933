using DeskCtl.Protocol.Transport.Unix;
using Microsoft.Win32.SafeHandles;

namespace DeskCtl.Daemon.Backends.Linux;

/// <param name="Started">In clock ticks since boot. With the pid, it names one process for good.</param>
internal sealed record ProcessStatus(int Pid, string Name, char State, int Parent, int Session, long Started)
{
    public bool IsAlive => State is not ('Z' or 'X');

    public bool IsExiting { get; init; }

    /// <summary>As <c>waitpid</c> would give it, once the process is exiting.</summary>
    public int? WaitStatus { get; init; }
}

/// <summary>Reads <c>/proc</c>. Any process may end meanwhile, or belong to someone else, so every answer is optional.</summary>
internal static class ProcFs
{
    public static ProcessStatus? StatusOf(int pid)
    {
        // The name is in brackets and may hold anything, brackets included.
        if (Read(pid, "stat") is not { } line || line.LastIndexOf(')') is not (> 0 and var end))
        {
            return null;
        }

        string[] fields = line[(end + 2)..].Split(' ');
        long Number(int index) => long.Parse(fields[index], CultureInfo.InvariantCulture);
        const int ExitingFlag = 0x4,
            ExitCodeField = 49;
        bool exiting = (Number(6) & ExitingFlag) != 0;
        return new(pid, line[(line.IndexOf('(') + 1)..end], fields[0][0], (int)Number(1), (int)Number(3), Number(19))
        {
            IsExiting = exiting,

            // It reads as 0 for another user's process too, so 0 tells nothing.
            WaitStatus = exiting && fields.Length > ExitCodeField && Number(ExitCodeField) is not 0 and var code ? (int)code : null,
        };
    }

    public static List<ProcessStatus> All() =>
        [
            .. Directory
                .EnumerateDirectories("/proc")
                .Select(folder => int.TryParse(Path.GetFileName(folder), out int pid) ? StatusOf(pid) : null)
                .OfType<ProcessStatus>(),
        ];

    public static bool HasArgument(int pid, string argument) => Read(pid, "cmdline")?.Split('\0').Contains(argument) == true;

    public static bool HasVariable(int pid, string assignment) => Read(pid, "environ")?.Split('\0').Contains(assignment) == true;

    /// <summary>As it was when the process started.</summary>
    public static string? Variable(int pid, string name) =>
        Read(pid, "environ")
            ?.Split('\0')
            .FirstOrDefault(each => each.StartsWith(name + "=", StringComparison.Ordinal))
            ?[(name.Length + 1)..];

    public static IEnumerable<string> MountPoints() =>
        (Read(Environment.ProcessId, "mounts") ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[1]);

    public static string? FolderOf(int pid) => Link(pid, "cwd");

    /// <summary>A file at the top of the file system as that process sees it.</summary>
    public static string? FileInRoot(int pid, string name) => File.Exists($"/proc/{pid}/root/{name}") ? Read(pid, $"root/{name}") : null;

    public static bool SharesPidNamespace(int pid) =>
        pid > 0 && (Link(pid, "ns/pid") is not { } theirs || theirs == Link(Environment.ProcessId, "ns/pid"));

    /// <summary>The files it has mapped, as text to search for a library's name.</summary>
    public static string Mappings(int pid) => Read(pid, "maps") ?? "";

    /// <summary>Electron counts too.</summary>
    public static bool RunsChromium(int pid) =>
        Mappings(pid) is var files
        && (
            files.Contains("/v8_context_snapshot", StringComparison.Ordinal)
            || files.Contains("/chrome_100_percent.pak", StringComparison.Ordinal)
        );

    /// <summary>How often its main thread has gone to sleep, if it is asleep now; -1 if it is not; null if that cannot be read.</summary>
    public static long? SleepCount(int pid)
    {
        const string Label = "\nvoluntary_ctxt_switches:";
        if (Read(pid, "status") is not { } status)
        {
            return null;
        }

        int at = status.IndexOf(Label, StringComparison.Ordinal) + Label.Length;
        return !status.Contains("\nState:\tS", StringComparison.Ordinal) && !status.Contains("\nState:\tZ", StringComparison.Ordinal) ? -1
            : at < Label.Length ? null
            : long.Parse(status.AsSpan(at, status.IndexOf('\n', at) - at), CultureInfo.InvariantCulture);
    }

    /// <summary>Those of its threads that are at work or wait for a processor.</summary>
    public static List<int> RunningThreads(int pid) => [.. Threads(pid).Where(thread => IsRunning(pid, thread))];

    public static IEnumerable<int> Descriptors(int pid) => Entries(pid, "fd").Select(int.Parse);

    public static IEnumerable<int> Threads(int pid) => Entries(pid, "task").Select(int.Parse);

    /// <summary>A kernel may be built without these lists.</summary>
    public static bool ListsChildren(int pid) => Read(pid, $"task/{pid}/children") is not null;

    /// <summary>The processes that one thread has started.</summary>
    public static List<int> ChildrenOf(int pid, int thread)
    {
        string file = $"task/{thread}/children";
        return ReadStart(pid, file, stackalloc byte[1]).IsEmpty
            ? []
            : [.. (Read(pid, file) ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];
    }

    public static bool IsRunning(int pid, int thread)
    {
        var line = ReadStart(pid, $"task/{thread}/stat", stackalloc byte[128]);
        return line[(line.LastIndexOf((byte)')') + 1)..] is [(byte)' ', (byte)'R' or (byte)'D', ..];
    }

    public static int? ThreadNamed(int pid, string start) =>
        Entries(pid, "task").FirstOrDefault(thread => Read(pid, $"task/{thread}/comm")?.StartsWith(start, StringComparison.Ordinal) == true)
            is { } found
            ? int.Parse(found, null)
            : null;

    public static int? ChildNamed(int pid, string name) =>
        ChildrenOf(pid, pid).Select(StatusOf).FirstOrDefault(child => child?.Name == name)?.Pid;

    public static bool ShowsDescriptors(int pid) => Entries(pid, "fd").Any(descriptor => Link(pid, $"fd/{descriptor}") is not null);

    /// <summary>Whether it holds an end of the pipe that we have at this descriptor.</summary>
    public static bool SharesPipe(int pid, int descriptor) =>
        Link(Environment.ProcessId, $"fd/{descriptor}") is { } pipe && Entries(pid, "fd").Any(theirs => Link(pid, $"fd/{theirs}") == pipe);

    private static IEnumerable<string> Entries(int pid, string folder) =>
        (Try(() => Directory.GetFileSystemEntries($"/proc/{pid}/{folder}")) ?? []).Select(path => Path.GetFileName(path));

    private static string? Read(int pid, string file) => Try(() => File.ReadAllText($"/proc/{pid}/{file}"));

    /// <summary>For a file of each of a browser's many threads, where a stream costs more than the read. Empty if it is unreadable.</summary>
    private static unsafe Span<byte> ReadStart(int pid, string file, Span<byte> buffer)
    {
        int descriptor = Libc.open($"/proc/{pid}/{file}", Libc.O_CLOEXEC, 0);
        if (descriptor < 0)
        {
            return [];
        }

        using var owner = new SafeFileHandle(descriptor, ownsHandle: true);
        fixed (byte* start = buffer)
        {
            int count = (int)Libc.read(descriptor, start, buffer.Length);
            return buffer[..Math.Max(count, 0)];
        }
    }

    private static string? Link(int pid, string file) => Try(() => new FileInfo($"/proc/{pid}/{file}").LinkTarget);

    private static T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

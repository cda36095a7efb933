using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>Private desktops made of two buses and either Xvfb with openbox, or sway.</summary>
internal sealed class LinuxDesktops(ChildProcesses children) : IPrivateDesktops
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2),
        KillTimeout = TimeSpan.FromSeconds(5),
        ExitPoll = TimeSpan.FromMilliseconds(10);

    public DeskCtlException Absence => Errors.NotFound("This session has no private desktop", "Start one with `deskctl desktop start`.");

    public PrivateDesktop? Find(SessionAddress session) => DesktopRecord.Load(session.DesktopFile) is { } record ? Describe(record) : null;

    public async Task<PrivateDesktop> StartAsync(
        SessionAddress session,
        ScreenSize size,
        bool wayland,
        int? owner,
        IReadOnlyDictionary<string, string> environment,
        CancellationToken cancellation
    )
    {
        var programs = DesktopPrograms.Find(environment, wayland);
        await StopAsync(session);
        var record = new DesktopRecord(MakeFolder(), size.Width, size.Height, [], [])
        {
            IsWayland = wayland,
            Owner = owner is { } pid ? ProcessIdentity.Of(pid) : null,
        };
        try
        {
            record.Save(session.DesktopFile);
            using var start = new DesktopStart(children, programs, record, session.DesktopFile, environment);
            await start.RunAsync(cancellation);
            return Describe(record);
        }
        catch
        {
            await StopAsync(session);
            throw;
        }
    }

    public async Task StopAsync(SessionAddress session)
    {
        if (DesktopRecord.Load(session.DesktopFile) is not { } record)
        {
            return;
        }

        // Apps get SIGTERM and a moment to leave. Each round looks again, for what was started meanwhile.
        HashSet<ProcessIdentity> known = [.. record.Servers],
            told = [];
        for (var waited = Stopwatch.StartNew(); Members(record, known) is [var first, ..] members; await Task.Delay(ExitPoll))
        {
            if (waited.Elapsed > Grace + KillTimeout)
            {
                throw new DeskCtlException(
                    ErrorKind.IoError,
                    $"Process {first.Pid} of the private desktop will not end",
                    "End it, then stop the desktop again."
                );
            }

            foreach (var member in members.Where(member => told.Add(member) || waited.Elapsed > Grace))
            {
                _ = Posix.kill(member.Pid, waited.Elapsed > Grace ? Posix.SIGKILL : Posix.SIGTERM);
                _ = Posix.kill(member.Pid, Posix.SIGCONT);
            }
        }

        children.Reap();
        await FuseMounts.UnmountAsync(children, record, KillTimeout);
        Errors.OnFile(
            "remove",
            record.Folder,
            () =>
            {
                File.Delete(session.DesktopFile);
                if (Directory.Exists(record.Folder))
                {
                    Directory.Delete(record.Folder, recursive: true);
                }
            }
        );
    }

    public Task<ViewReply> ViewAsync(SessionAddress session, CancellationToken cancellation) =>
        VncViewer.StartAsync(children, DesktopRecord.Load(session.DesktopFile)!, session.DesktopFile, cancellation);

    public Check Check(IReadOnlyDictionary<string, string> environment)
    {
        try
        {
            return new(
                "private-desktop",
                Ok: true,
                $"{DesktopPrograms.Find(environment, wayland: false).Server} and the rest are installed",
                Optional: true
            );
        }
        catch (DeskCtlException e)
        {
            return new("private-desktop", Ok: false, e.Message, e.Failure.Hint, Optional: true);
        }
    }

    private static PrivateDesktop Describe(DesktopRecord record) =>
        new(
            new DesktopAddress(record.Env.GetValueOrDefault(record.IsWayland ? "WAYLAND_DISPLAY" : "DISPLAY", ""), record.Env)
            {
                PrivateId = record.Id,
            },
            new(record.Width, record.Height),
            record is { Ready: true, Servers: [{ IsAlive: true }, ..] },
            LaunchEnvironment.Unset(record.Env)
        )
        {
            IsWayland = record.IsWayland,
            OwnerLives = record.Owner?.IsAlive,
        };

    // Not under TMPDIR, whose path may be too long for the sockets inside. X needs /tmp anyway.
    private static string MakeFolder()
    {
        string folder = "/tmp/" + DesktopRecord.FolderPrefix + Guid.NewGuid().ToString("N")[^12..];
        Errors.OnFile("make", folder, () => UserFolders.CreatePrivate(folder));
        return folder;
    }

    /// <summary>The processes that carry the desktop's mark, with their children and sessions, since a program may clear its environment.</summary>
    private static List<ProcessIdentity> Members(DesktopRecord record, HashSet<ProcessIdentity> known)
    {
        // A daemon may have been started from a terminal on the desktop, and belongs to a session of its own.
        var all = ProcFs.All().FindAll(process => process.IsAlive && process.Name != "deskctld" && process.Pid != Environment.ProcessId);
        string mark = $"{UnixTransport.DesktopMarker}={record.Id}";
        var members = all.Where(process => known.Contains(new(process.Pid, process.Started)) || ProcFs.HasVariable(process.Pid, mark))
            .ToHashSet();
        int before = 0;
        while (before != members.Count)
        {
            before = members.Count;
            HashSet<int> pids = [.. members.Select(member => member.Pid)];
            members.UnionWith(all.Where(process => pids.Contains(process.Parent) || pids.Contains(process.Session)));
        }

        List<ProcessIdentity> marks =
        [
            .. members.OrderByDescending(member => member.Started).Select(member => new ProcessIdentity(member.Pid, member.Started)),
        ];
        known.UnionWith(marks);
        return marks;
    }
}

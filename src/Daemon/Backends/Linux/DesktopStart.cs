using DeskCtl.Daemon.Backends.AtSpi;
using DeskCtl.Daemon.Backends.X11;
using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>Brings up the parts of one private desktop, each once the part that it needs has answered.</summary>
internal sealed class DesktopStart(
    ChildProcesses children,
    DesktopPrograms programs,
    DesktopRecord record,
    string recordFile,
    IReadOnlyDictionary<string, string> callers
) : IDisposable
{
    // Well clear of the numbers that logins, ssh and xvfb-run take.
    private const int FirstDisplay = 200,
        LastDisplay = 1200;

    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(30),
        Poll = TimeSpan.FromMilliseconds(5);

    private readonly OutputLog log = new(Path.Join(record.Folder, "desktop.log"));

    public async Task RunAsync(CancellationToken cancellation)
    {
        var env = record.Env;
        env["XDG_RUNTIME_DIR"] = record.Folder;

        env["DBUS_SESSION_BUS_ADDRESS"] = $"unix:path={record.Folder}/bus";

        var gtk = new GtkDefaults(record, callers);
        gtk.WriteSettingsFiles();
        foreach (var (name, value) in AccessibilitySwitch.Variables)
        {
            env[name] = value;
        }

        if (record.IsWayland)
        {
            await gtk.CompileSchemaAsync(children, log.Descriptor, cancellation);
            await StartSwayAsync(cancellation);
            await StartBusesAsync(cancellation);
        }
        else
        {
            await StartX11Async(cancellation);
        }

        record.Ready = true;
        record.Save(recordFile);
    }

    public void Dispose() => log.Dispose();

    /// <summary>One random cookie, for any host name and display number.</summary>
    private static byte[] Authority()
    {
        static byte[] Counted(ReadOnlySpan<byte> field) => [0, (byte)field.Length, .. field];

        byte[] anyFamily = [0xff, 0xff];
        return [.. anyFamily, .. Counted([]), .. Counted([]), .. Counted("MIT-MAGIC-COOKIE-1"u8), .. Counted(Posix.Secret(16))];
    }

    /// <summary>An Xcursor file: its header, a table of one entry, and one clear image.</summary>
    private static byte[] BlankCursor()
    {
        const uint Side = 24,
            Image = 0xfffd0002;
        uint[] words = [16, 0x10000, 1, Image, Side, 28, 36, Image, Side, 1, Side, Side, 0, 0, 0, .. new uint[Side * Side]];
        return [.. "Xcur"u8, .. MemoryMarshal.AsBytes<uint>(words)];
    }

    private async Task StartX11Async(CancellationToken cancellation)
    {
        var env = record.Env;
        env["XAUTHORITY"] = Write("Xauthority", Authority());
        (env["XDG_SESSION_TYPE"], env["GDK_BACKEND"], env["QT_QPA_PLATFORM"]) = ("x11", "x11", "xcb");
        await StartXvfbAsync(cancellation);

        // Held until the end, so that the parts' own short connections are never the server's last.
        using var x = new XServer(new DesktopAddress(env["DISPLAY"], env));
        await Task.WhenAll(StartWindowManagerAsync(x, cancellation), StartBusesAsync(cancellation));
    }

    private async Task StartSwayAsync(CancellationToken cancellation)
    {
        // With no GPU, sway draws the pointer into every picture. So it gets a theme in which there is nothing to draw.
        Array.ForEach(
            ["default", "left_ptr", "text", "xterm", "pointer", "hand2"],
            name => Write($"cursors/default/cursors/{name}", BlankCursor())
        );
        record.Env["XCURSOR_PATH"] = Path.Join(record.Folder, "cursors");

        // Sway chooses its displays itself, and tells them only to the programs that it starts.
        var (env, told) = (record.Env, Path.Join(record.Folder, "displays"));
        string own = $"output * mode {record.Width}x{record.Height}\nexec echo \"$WAYLAND_DISPLAY $DISPLAY\" >{told}\n";
        string file = Write("sway.conf", Encoding.UTF8.GetBytes(Resources.Text("sway.conf") + own));
        var (_, exit) = Start(
            programs.Server,
            ["--unsupported-gpu", "--config", file],
            Spawner.Nothing,
            ("WLR_BACKENDS", "headless"),
            ("WLR_RENDERER", "pixman")
        );
        await UntilAsync(
            programs.Server,
            exit,
            () => Task.FromResult(File.Exists(told) && File.ReadAllText(told).EndsWith('\n')),
            cancellation
        );

        string[] displays = File.ReadAllText(told).Split();
        env["WAYLAND_DISPLAY"] = Path.Join(record.Folder, displays[0]);
        (env["XDG_SESSION_TYPE"], env["GDK_BACKEND"], env["QT_QPA_PLATFORM"]) = ("wayland", "wayland,x11", "wayland;xcb");
        if (displays[1].Length > 0)
        {
            env["DISPLAY"] = displays[1];
        }
    }

    private async Task StartXvfbAsync(CancellationToken cancellation)
    {
        for (int number = FirstDisplay; number <= LastDisplay; number++)
        {
            string lockFile = $"/tmp/.X{number}-lock",
                socket = $"/tmp/.X11-unix/X{number}";
            if (Path.Exists(lockFile) || Path.Exists(socket))
            {
                continue;
            }

            record.Env["DISPLAY"] = $":{number}";
            record.Servers.Clear();
            string options = $":{number} -screen 0 {record.Width}x{record.Height}x24 -dpi 96 -nolisten tcp -noreset -s 0 -displayfd 3";
            if (await StartAndHearAsync(programs.Server, [.. options.Split(' '), "-auth", record.Env["XAUTHORITY"]], cancellation))
            {
                return;
            }

            // Another session may have taken this number at the same moment.
            if (log.Tail()?.Contains("already", StringComparison.Ordinal) != true)
            {
                break;
            }
        }

        throw Failed(programs.Server);
    }

    private async Task StartWindowManagerAsync(XServer x, CancellationToken cancellation)
    {
        string file = Write("openbox.xml", Encoding.UTF8.GetBytes(Resources.Text("openbox.xml")));

        // It parses the locale's compose table again for each key that typing binds, and would answer nobody for seconds.
        var (_, exit) = Start(programs.Openbox, ["--sm-disable", "--config-file", file], extra: ("XCOMPOSEFILE", "/dev/null"));
        var windows = new XWindowSystem(x, Capability.Present);
        await UntilAsync(
            programs.Openbox,
            exit,
            async () => windows.Manager is not null && await windows.AnswersAsync(Poll * 10, cancellation),
            cancellation
        );
    }

    private async Task StartBusesAsync(CancellationToken cancellation)
    {
        string sessionBus = record.Env["DBUS_SESSION_BUS_ADDRESS"];
        await StartSessionBusAsync(sessionBus, cancellation);
        var launcher = await StartLauncherAsync(sessionBus, cancellation);
        if (launcher.SaysScreenReader)
        {
            return;
        }

        // A launcher ends when it loses its name. So it moves to a bus of its own, and AccessibilityStatus takes the name.
        _ = Posix.kill(launcher.Child.Pid, Posix.SIGTERM);
        await launcher.Child.Exit.WaitAsync(Deadline, cancellation);
        string ownBus = $"unix:path={record.Folder}/launcher-bus";
        await StartSessionBusAsync(ownBus, cancellation);
        launcher = await StartLauncherAsync(ownBus, cancellation);

        string program = Path.Join(AppContext.BaseDirectory, "deskctld");
        var status = Start(program, [AccessibilityStatus.Option, sessionBus, launcher.Address]);
        await UntilAsync(
            program,
            status.Exit,
            async () => await AccessibilitySwitch.StartRegistryAsync(sessionBus, cancellation) is not null,
            cancellation
        );
    }

    private async Task StartSessionBusAsync(string address, CancellationToken cancellation)
    {
        if (
            !await StartAndHearAsync(
                programs.DBusDaemon,
                ["--session", "--nofork", $"--address={address}", "--print-address=3"],
                cancellation
            )
        )
        {
            throw Failed(programs.DBusDaemon);
        }
    }

    private async Task<((int Pid, Task<int> Exit) Child, string Address, bool SaysScreenReader)> StartLauncherAsync(
        string sessionBus,
        CancellationToken cancellation
    )
    {
        var child = Start(
            programs.BusLauncher,
            ["--launch-immediately"],
            Spawner.Nothing,
            ("DBUS_SESSION_BUS_ADDRESS", sessionBus),
            // Started by us and not on demand, so that it keeps its "on" in memory and out of the user's own settings.
            ("GSETTINGS_BACKEND", "memory"),
            // Fedora's and Arch's prefer dbus-broker, which asks the user's systemd for the registry, and so starts none on this bus.
            ("ATSPI_DBUS_IMPLEMENTATION", "dbus-daemon")
        );
        (string Address, bool SaysScreenReader)? started = null;
        async Task<bool> IsUpAsync()
        {
            started = await AccessibilitySwitch.StartRegistryAsync(sessionBus, cancellation);
            return started is not null;
        }

        await UntilAsync(programs.BusLauncher, child.Exit, IsUpAsync, cancellation);
        return (child, started!.Value.Address, started.Value.SaysScreenReader);
    }

    /// <summary>Starts a server that writes a line to descriptor 3 once it is ready.</summary>
    private async Task<bool> StartAndHearAsync(string program, string[] arguments, CancellationToken cancellation)
    {
        var (ours, theirs) = Posix.SocketPair();
        using var reader = new StreamReader(new FdStream(ours));
        try
        {
            _ = Start(program, arguments, theirs);
        }
        finally
        {
            Libc.Close(theirs);
        }

        var line = Task.Run(reader.ReadLine, CancellationToken.None);
        try
        {
            return await ChangeSignal.WaitAsync(line, Deadline, cancellation) && await line is not null;
        }
        finally
        {
            Libc.shutdown(ours, Libc.SHUT_RDWR);
            await line;
        }
    }

    private async Task UntilAsync(string program, Task exit, Func<Task<bool>> ready, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); !await ready(); await Task.Delay(Poll, cancellation))
        {
            if (exit.IsCompleted || waited.Elapsed > Deadline)
            {
                throw Failed(program);
            }
        }
    }

    private (int Pid, Task<int> Exit) Start(
        string program,
        string[] arguments,
        int report = Spawner.Nothing,
        params (string Name, string Value)[] extra
    )
    {
        lock (record)
        {
            var environment = LaunchEnvironment.For(record, callers);
            foreach (var (name, value) in extra)
            {
                environment[name] = value;
            }

            var (pid, exit) = children.Start(
                program,
                [program, .. arguments],
                environment,
                "/",
                [Spawner.Nothing, log.Descriptor, log.Descriptor, report]
            );
            record.Servers.Add(ProcessIdentity.Of(pid));
            record.Save(recordFile);
            return (pid, exit);
        }
    }

    private string Write(string name, byte[] content)
    {
        string path = Path.Join(record.Folder, name);
        Files.Replace(path, content);
        return path;
    }

    private DeskCtlException Failed(string program) =>
        new(
            ErrorKind.DisplayUnavailable,
            $"{Path.GetFileName(program)} did not start",
            "Check that it runs by hand, and that /tmp is writable.",
            log.Tail()
        );
}

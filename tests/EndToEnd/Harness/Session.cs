using System.Text;

namespace DeskCtl.EndToEnd.Harness;

/// <summary>A user with an empty home and no display, and the published binaries.</summary>
public class Session : IDisposable
{
    public const string Python = "/usr/bin/python3";

    public static readonly string Root = Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "../../../.."));
    public static readonly string Dist = Environment.GetEnvironmentVariable("DESKCTL_DIST") ?? Path.Join(Root, "artifacts/dist");
    public static readonly string Program = Path.Join(Dist, "deskctl");

    private readonly Stack<IDisposable> owned = [];

    public Session()
    {
        Env = new()
        {
            ["PATH"] = $"{Dist}:/usr/bin:/bin",
            ["HOME"] = Folder,
            ["LANG"] = "C.UTF-8",
            ["DESKCTL_SOCKET_DIR"] = Folder,
            ["PYTHONDONTWRITEBYTECODE"] = "1",
            ["GSK_RENDERER"] = "cairo",
            ["XDG_DATA_DIRS"] = $"{App("share")}:/usr/local/share:/usr/share",
        };
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("deskctl-test-").FullName;

    public Dictionary<string, string> Env { get; }

    /// <summary>The client that this session's commands go through.</summary>
    public virtual string Cli => Program;

    public virtual string DaemonLog => Shell("cat .local/state/deskctl/default/daemon.log");

    public string SocketPath => File("default.sock");

    public int DaemonPid => Ok("daemon", "status")["pid"].Number;

    public static string App(string file) => Path.Join(Root, "tests/apps", file);

    public static bool IsAlive(int pid) => Directory.Exists($"/proc/{pid}");

    public string File(string name) => Path.Join(Folder, name);

    public T Own<T>(T thing)
        where T : IDisposable
    {
        owned.Push(thing);
        return thing;
    }

    public Child Start(params string[] argv) => Own(new Child(argv, Env, Folder));

    public Outcome Run(string[] argv, string? input = null)
    {
        using var child = new Child(argv, Env, Folder, input is null ? null : Encoding.UTF8.GetBytes(input));
        return child.Finish();
    }

    /// <summary>Runs any program, which must succeed, and gives what it printed.</summary>
    public string Tool(params string[] argv)
    {
        var outcome = Run(argv);
        Assert.True(outcome.Exit == 0, $"{string.Join(' ', argv)}: {outcome}");
        return outcome.Out;
    }

    public string Shell(string line) => Tool("/bin/bash", "-o", "pipefail", "-c", line);

    public void Signal(string signal, int pid) => Shell($"kill -{signal} {pid}");

    /// <summary>A command in text mode.</summary>
    public string Text(params string[] words) => Tool([Cli, .. words]);

    public Json Ok(params string[] words) => Piped(null, words);

    public Json Piped(string? input, params string[] words)
    {
        var outcome = Run([Cli, "--json", .. words], input);
        Assert.True(outcome.Exit == 0, $"deskctl {string.Join(' ', words)}: {outcome.Out}{outcome.Error}");
        return Json.Parse(outcome.Out)["data"];
    }

    public Json Fails(string kind, params string[] words)
    {
        var outcome = Run([Cli, "--json", .. words]);
        var reply = Json.Parse(outcome.Out);
        Assert.True(reply["data.kind"].Text == kind, $"deskctl {string.Join(' ', words)} should be {kind}: {outcome.Out}");
        Assert.Equal((true, false, ""), (outcome.Exit is 1 or 2, reply["success"].Flag, outcome.Error));
        Assert.NotEmpty(reply["data.hint"].Text);
        return reply["data"];
    }

    /// <summary>How many calls apps are sent for a command, the second time that it runs.</summary>
    public int Calls(params string[] words)
    {
        Ok(words);
        int before = Ok("daemon", "status")["app_calls"].Number;
        Ok(words);
        return Ok("daemon", "status")["app_calls"].Number - before;
    }

    /// <summary>Kills the daemon, and waits until it has let go of the session.</summary>
    public void Kill()
    {
        Signal("KILL", DaemonPid);
        Shell("flock default.lock true");
    }

    /// <summary>The next daemon runs under this policy.</summary>
    public void Configure(string policy)
    {
        Ok("daemon", "stop");
        System.IO.File.WriteAllText(
            Path.Join(Directory.CreateDirectory(File(".config/deskctl")).FullName, "config.json"),
            $$"""{"policy": {{policy}} }"""
        );
    }

    public List<Json> Audit() => [.. System.IO.File.ReadLines(File(".local/state/deskctl/default/audit.jsonl")).Select(Json.Parse)];

    /// <summary>Checks a picture against X's own dump of the screen or a window.</summary>
    public void Matches(Json picture, string dump, int x = 0, int y = 0) =>
        Assert.Equal("same\n", Tool(Python, App("pixels.py"), picture["screenshot"].Text, dump, $"{x}", $"{y}"));

    /// <summary>Checks that two files hold the same picture, and that it is not blank.</summary>
    public void AssertSamePixels(string first, string second)
    {
        const string Script =
            "import sys; from PIL import Image; a, b = (Image.open(f).convert('RGB').tobytes() for f in sys.argv[1:]); print(a == b, len(set(a)) > 9)";
        Assert.Equal("True True\n", Tool(Python, "-c", Script, first, second));
    }

    public virtual void Dispose()
    {
        while (owned.TryPop(out var thing))
        {
            thing.Dispose();
        }

        // A policy may forbid it to stop the desktop.
        if (Path.Exists(File(".config/deskctl/config.json")))
        {
            System.IO.File.Delete(File(".config/deskctl/config.json"));
            Run([Program, "daemon", "stop"]);
        }

        Run([Program, "desktop", "stop"]);
        Run([Program, "daemon", "stop"]);

        // An app that ends with its compositor may still be saving its settings.
        Eventually(() => Assert.Null(Record.Exception(() => Directory.Delete(Folder, recursive: true))));
        GC.SuppressFinalize(this);
    }
}

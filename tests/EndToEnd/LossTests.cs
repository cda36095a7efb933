namespace DeskCtl.EndToEnd;

/// <summary>Nothing of the user's is lost without a word.</summary>
public sealed class LossTests : IDisposable
{
    private const string Work = """{"name": "years of work"}""";

    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("package.json", "trace", "stop", "--out")]
    [InlineData("index.html", "trace", "stop", "--out")]
    [InlineData("thesis.docx", "screenshot", "--format", "png")]
    [InlineData("notes.txt", "clipboard", "get", "--image")]
    public void Only_a_file_of_the_same_kind_is_replaced_unless_forced(string name, params string[] command)
    {
        desktop.Ok("clipboard", "set", "--image", desktop.Ok("screenshot")["screenshot"].Text);
        File.WriteAllText(desktop.File(name), Work);
        desktop.Ok("trace", "start");
        desktop.Ok("wait", "1");

        Assert.Contains("--force", desktop.Fails("invalid_argument", [.. command, name])["hint"].Text);
        Assert.Equal(Work, File.ReadAllText(desktop.File(name)));

        desktop.Ok([.. command, name, "--force"]);
        Assert.NotEqual(Work, File.ReadAllText(desktop.File(name)));
        desktop.Run([desktop.Cli, "trace", "start"]);
        desktop.Ok([.. command, name]);
    }

    [Theory]
    [InlineData("stop")]
    [InlineData("signal")]
    public void What_the_user_had_copied_outlives_a_paste_and_the_daemon(string end)
    {
        var form = desktop.Open("gtk3");
        File.WriteAllText(desktop.File("copied"), "the user's own");
        desktop.Copy("copied");
        Eventually(() => Assert.Equal("the user's own", desktop.Pasted()));
        desktop.Ok("type", "text=Name", "Ada", "--mode", "paste");
        form.Holds("Name", "Ada");

        if (end == "stop")
        {
            desktop.Ok("daemon", "stop");
        }
        else
        {
            desktop.Signal("TERM", desktop.DaemonPid);
            desktop.Shell("flock default.lock true");
        }

        Assert.Equal("the user's own", desktop.Pasted());
        int keeper = int.Parse(desktop.Tool("pgrep", "-f", "--", $"--keep-clipboard .*{desktop.SocketPath}"), null);
        desktop.Ok("clipboard", "set", "newer");
        Eventually(() => Assert.DoesNotMatch("^[^Z]", desktop.Run(["ps", "-o", "stat=", "-p", $"{keeper}"]).Out));
    }

    [Fact]
    public void Stopping_a_desktop_names_what_it_ended()
    {
        desktop.Launch("mousepad");
        desktop.Ok("fill", "text_area", "unsaved");
        desktop.Ok("wait", "window", "--selector", "title=*Untitled 1 - Mousepad");
        desktop.Ok("daemon", "stop");

        Assert.Equal("ended Mousepad \"*Untitled 1 - Mousepad\"\nno private desktop\n", desktop.Text("desktop", "stop"));
    }

    [Fact]
    public void A_full_disk_leaves_whole_lines_and_loses_none()
    {
        string log = desktop.File(".local/state/deskctl/default/audit.jsonl");
        desktop.Ok("mouse", "move", "1", "1");
        desktop.Ok("daemon", "stop");
        desktop.Shell("trap '' XFSZ; (deskctld >/dev/null 2>&1 &)");
        Eventually(() => Assert.True(desktop.Ok("daemon", "status")["running"].Flag));
        int before = desktop.Audit().Count;
        desktop.Tool("prlimit", "--pid", $"{desktop.DaemonPid}", $"--fsize={new FileInfo(log).Length + 200}:");

        for (int x = 10; x < 15; x++)
        {
            desktop.Ok("mouse", "move", $"{x}", "5");
        }

        Assert.Equal((before + 1, '\n'), (desktop.Audit().Count, File.ReadAllText(log)[^1]));
        Assert.Contains("no screenshot", desktop.Ok("snapshot")["note"].Text);
        desktop.Tool("prlimit", "--pid", $"{desktop.DaemonPid}", "--fsize=unlimited:");
        desktop.Ok("mouse", "move", "15", "5");
        Assert.Equal(Enumerable.Range(10, 6), desktop.Audit().Skip(before).Select(line => line["args.x"].Number));
    }

    [Fact]
    public void The_daemons_log_rolls_while_it_runs()
    {
        string log = desktop.File(".local/state/deskctl/default/daemon.log");
        desktop.Ok("ping");
        File.AppendAllText(log, new string('x', 1 << 20) + "\n");

        desktop.Ok("daemon", "stop");

        Assert.Matches(@"^\S+ \S+ \S+ \[INF\] Stopped\n$", File.ReadAllText(log));
        Assert.EndsWith("xxx\n", File.ReadAllText(log + ".1"));
    }

    [Fact]
    public void With_a_home_that_cannot_be_written_looking_works()
    {
        using var user = new Session();

        // Root may write to any folder, but nobody can make one below a file.
        File.WriteAllText(user.File("home"), "");
        user.Env["HOME"] = user.File("home");
        user.Ok("desktop", "start");
        user.Ok("launch", "--wait", "galculator");

        var snapshot = user.Ok("snapshot");

        Assert.Contains(snapshot["tree"].Walk(), element => element["name"].Text == "7");
        Assert.True(File.Exists(snapshot["screenshot"].Text));
        Assert.True(File.Exists(user.Ok("click", "text=7", "--screenshot")["after"].Text));
        Assert.Equal(3, user.Ok("cleanup", "--older-than-hours", "0")["removed"].Number);
    }
}

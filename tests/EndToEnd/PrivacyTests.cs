using System.Runtime.Versioning;

namespace DeskCtl.EndToEnd;

/// <summary>What is the user's stays the user's: the screen, the files and the secrets.</summary>
[SupportedOSPlatform("linux")]
public sealed class PrivacyTests
{
    [Theory]
    [InlineData("stopped")]
    [InlineData("orphaned")]
    public void An_MCP_server_whose_private_desktop_has_ended_never_reaches_the_users_screen(string ending)
    {
        using var user = Desktop.Foreign("openbox");
        var probe = user.Probe();

        user.Tool("/usr/bin/node", Path.Join(Session.Root, "tests/clients/mcp_private.js"), ending, probe.Window.Centre);
        user.Ok("--session", "shared", "desktop", "stop");
        user.Run([user.Cli, "--session", "shared", "daemon", "stop"]);

        user.Ok("press", "z");
        probe.SawNo("press", before: "down");
    }

    [Fact]
    public void An_SDK_session_whose_private_desktop_has_ended_never_reaches_the_users_screen()
    {
        using var user = Desktop.Foreign("openbox");
        var probe = user.Probe();
        user.Env["PYTHONPATH"] = Path.Join(Session.Root, "sdk/python");

        var outcome = user.Run([
            Session.Python,
            "-c",
            $"import deskctl\nwith deskctl.Session(desktop=True) as s: s.desktop_stop(); s.click(selector='{probe.Window.Centre}')",
        ]);

        Assert.Contains("DisplayUnavailableError", outcome.Error);
        user.Ok("press", "z");
        probe.SawNo("press", before: "down");
    }

    [Fact]
    public void Read_only_replaces_no_file_and_ends_no_app()
    {
        using var desktop = new Desktop();
        var probe = desktop.Probe();
        File.WriteAllText(desktop.File("thesis.txt"), "years of work");
        desktop.Configure("""{"read_only": true}""");

        desktop.Fails("denied", "screenshot", "thesis.txt", "--format", "png");
        desktop.Fails("denied", "desktop", "stop");

        Assert.Equal(("years of work", true), (File.ReadAllText(desktop.File("thesis.txt")), Session.IsAlive(probe.Pid)));
        desktop.Ok("screenshot", "new.png");
        desktop.Ok("screenshot", "new.png");
    }

    [Theory]
    [InlineData("run.html")]
    [InlineData("run.json")]
    public void A_trace_is_the_owners_alone_and_has_no_variables_value(string file)
    {
        using var desktop = new Desktop();
        desktop.Ok("trace", "start");
        desktop.Ok("clipboard", "set", "copied-words");
        desktop.Ok("clipboard", "get");
        desktop.Ok("launch", "--env", "TOKEN=first-token", "sh", "--", "-c", "echo $TOKEN >>tokens");
        desktop.Ok("trace", "stop", "--out", file);

        string saved = File.ReadAllText(desktop.File(file));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(desktop.File(file)));
        Assert.Contains("TOKEN", saved);
        Assert.DoesNotContain("first-token", saved);
        Assert.Equal(file == "run.json", saved.Contains("copied-words", StringComparison.Ordinal));
        if (file == "run.json")
        {
            Assert.Matches("TOKEN.*invalid_argument", desktop.Run([desktop.Cli, "batch", "--file", file]).Error);
            desktop.Env["TOKEN"] = "second-token";
            desktop.Ok("batch", "--file", file);
            Eventually(() => Assert.Equal("first-token\nsecond-token\n", desktop.Shell("cat tokens")));
        }
    }

    [Fact]
    public void Text_for_a_window_with_no_tree_is_secret_from_the_reply_the_trace_and_the_approver()
    {
        using var desktop = new Desktop();
        desktop.Ok("launch", "--wait", "xterm", "--", "-e", "sh", "-c", "head -n 1 >typed");
        desktop.Configure("""{"approve": ["sh", "-c", "cat >>$HOME/asked"]}""");
        desktop.Ok("trace", "start");

        var shown = desktop.Ok("type", "hunter2");
        desktop.Ok("press", "ж");
        desktop.Ok("press", "enter");
        desktop.Ok("trace", "stop", "--out", "run.json");

        Eventually(() => Assert.Equal("hunter2ж\n", desktop.Shell("cat typed")));
        string kept = desktop.Shell("cat asked run.json");
        Assert.Contains("\"command\":\"type\"", desktop.Shell("cat asked"));
        Assert.Equal("(withheld)", shown["typed"].Text);
        Assert.DoesNotMatch("hunter2|ж", shown + kept);
    }
}

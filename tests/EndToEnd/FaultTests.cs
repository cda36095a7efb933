using System.Text;

namespace DeskCtl.EndToEnd;

public sealed class FaultTests
{
    [Fact]
    public void After_a_kill_twenty_clients_share_one_daemon_and_nothing_is_held_repeated_or_unlogged()
    {
        using var desktop = new Desktop();
        var app = desktop.Probe();
        desktop.Ok("mouse", "move", "700", "500");
        desktop.Ok("mouse", "down");
        var interrupted = desktop.Start(Session.Program, "--json", "keys", "down:shift", "press:f5", "sleep:60000");
        app.Holds("down", "shift+F5");

        desktop.Kill();
        var clients = Enumerable.Range(0, 20).Select(_ => desktop.Start(Session.Program, "daemon", "start", "--json")).ToList();

        Assert.Single(clients.Select(each => Json.Parse(each.Finish().Out)["data.pid"].Number).Distinct());
        Eventually(() => Assert.Equal("1\n", desktop.Tool("pgrep", "-cf", "deskctld .*" + desktop.SocketPath)));
        Assert.Empty(desktop.Down());
        Assert.Equal("unknown", Json.Parse(interrupted.Finish().Out)["data.delivered"].Text);
        app.Saw("down", "Shift_L", "shift+F5");
        Assert.Equal(("keys", "unknown"), desktop.Audit().Select(line => (line["command"].Text, line["outcome"].Text)).Last());
    }

    [Fact]
    public void A_daemon_of_another_build_makes_way_with_its_display_and_clipboard_or_says_why_not()
    {
        using var desktop = Desktop.Foreign();
        desktop.Shell($"mkdir old && cp -L {Session.Dist}/* old/");
        foreach (string program in new[] { "old/deskctl", "old/deskctld" })
        {
            byte[] bytes = File.ReadAllBytes(desktop.File(program)),
                name = Encoding.Unicode.GetBytes("build-");
            while (bytes.AsSpan().IndexOf(name) is >= 0 and var at)
            {
                bytes[at] = (byte)'B';
            }
            File.WriteAllBytes(desktop.File(program), bytes);
        }

        desktop.Tool(desktop.File("old/deskctl"), "clipboard", "set", "kept");
        int old = desktop.DaemonPid;
        using (var other = new Line(desktop))
        {
            other.Call("ping");
            Assert.Equal("no", desktop.Fails("session_mismatch", "click", "5,5")["delivered"].Text);
        }

        var clients = Enumerable.Range(0, 8).Select(_ => desktop.Start("env", "-u", "DISPLAY", "deskctl", "clipboard", "get")).ToList();

        Assert.All(clients, client => Assert.Equal(new(0, "\"kept\"\n", ""), client.Finish()));
        Assert.NotEqual(old, desktop.DaemonPid);
        Assert.Equal("kept", desktop.Tool("xclip", "-o", "-selection", "clipboard"));
    }

    [Fact]
    public void A_start_up_error_and_a_path_that_is_too_long_reach_the_caller()
    {
        using var user = new Session();
        File.WriteAllText(user.File("notes"), "mine");

        user.Fails("invalid_argument", "--socket", "notes", "ping");
        Assert.Contains("shorter", user.Fails("invalid_argument", "--socket", new string('s', 120), "ping")["hint"].Text);
        Assert.Equal("mine", File.ReadAllText(user.File("notes")));
    }

    [Fact]
    public void A_stopped_app_holds_up_only_its_own_callers_and_a_long_wait_nobody()
    {
        using var desktop = new Forms();
        var (stopped, probe) = (desktop.Open("qt6"), desktop.Probe());
        desktop.Signal("STOP", stopped.Pid);
        using var line = new Line(desktop);
        using var waiting = new Line(desktop).Send(Line.Request("wait-window", """{"selector":"title=Never","timeout_ms":3600000}"""));
        using var stuck = new Line(desktop).Send(
            Line.Request("click", $$"""{"selector":"text=Send","app":"pid={{stopped.Pid}}"}"""),
            Line.Request("ping", id: 2)
        );

        desktop.Ok("press", "a", "--app", "probe");
        probe.Saw("down", "a");
        Assert.Equal([null, "app_unresponsive"], stuck.Finish().Select(reply => reply["error.data.kind"].Text));
        desktop.Signal("CONT", stopped.Pid);
        desktop.Ok("click", "text=Unlock", "--app", $"pid={stopped.Pid}");
        stopped.Saw("click", "Unlock");

        desktop.Ok("daemon", "stop");
        Assert.Equal(-32800, waiting.Read()["error.code"].Number);
    }

    [Theory]
    [InlineData("wait element --selector")]
    [InlineData("click")]
    public void A_silent_app_is_waited_for_until_the_timeout_that_was_given(string command)
    {
        using var desktop = new Forms();
        var form = desktop.Open("qt6");
        string[] words = [.. command.Split(' '), "text=Send", "--app", $"pid={form.Pid}"];
        desktop.Ok(words);
        desktop.Signal("STOP", form.Pid);

        desktop.Fails("app_unresponsive", [.. words, "--timeout", "1"]);

        using var resuming = desktop.Start("/bin/sh", "-c", $"sleep 4; kill -CONT {form.Pid}");
        Assert.Contains("Send", desktop.Text([.. words, "--timeout", "30"]));
    }

    [Fact]
    public void When_a_bus_or_the_X_server_dies_it_is_said_and_its_return_is_noticed()
    {
        using var user = new Session();
        (user.Env["XDG_RUNTIME_DIR"], user.Env["DBUS_SESSION_BUS_ADDRESS"], user.Env["RECORD"]) = (
            user.Folder,
            "unix:path=" + user.File("bus"),
            "/dev/null"
        );

        // With GVfs or IBus, the form would be on the session bus and end with it.
        (user.Env["GIO_USE_VFS"], user.Env["GTK_IM_MODULE"]) = ("local", "gtk-im-context-simple");
        Child Ready(params string[] argv)
        {
            var server = user.Start(argv);
            Eventually(() => Assert.Contains('\n', server.Printed));
            return server;
        }

        Child Bus() => Ready("dbus-daemon", "--session", "--nofork", "--print-address", "--address", user.Env["DBUS_SESSION_BUS_ADDRESS"]);
        int Form()
        {
            int pid = user.Ok("launch", "--wait", Session.Python, Session.App("form_gtk.py"), "3", "Form")["pid"].Number;
            user.Ok("fill", "text=Name", "Ada", "--app", $"pid={pid}");
            return pid;
        }

        // A number of its own, which no other test takes while it is free.
        user.Env["DISPLAY"] = $":{20_000 + (Environment.ProcessId % 10_000)}";
        Child X() => Ready("Xvfb", user.Env["DISPLAY"], "-displayfd", "1", "-noreset");
        var (x, bus) = (X(), Bus());
        int first = Form(),
            daemon = user.DaemonPid;

        const string AccessibilityBus =
            "dbus-send --bus=$(xprop -root AT_SPI_BUS | cut -d'\"' -f2) --print-reply=literal --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetConnectionUnixProcessID string:org.freedesktop.DBus";
        int accessibility = int.Parse(user.Shell(AccessibilityBus).Split(' ')[^1], null);
        bus.Dispose();
        user.Run(["/bin/bash", "-c", $"kill -KILL {accessibility}"]);
        Eventually(() => user.Fails("accessibility_unavailable", "find", "button", "--app", $"pid={first}"));
        Assert.Contains("DBUS_SESSION_BUS_ADDRESS", user.Fails("io_error", "dbus", "list", "--app", $"pid={first}")["hint"].Text);
        user.Ok("screenshot", "--window", "Form");
        Bus();
        Form();

        user.Signal("KILL", int.Parse(user.Shell(AccessibilityBus).Split(' ')[^1], null));
        Eventually(() => user.Ok("find", "*", "--app", "*"));
        Form();

        x.Dispose();
        user.Fails("display_unavailable", "list-windows");
        user.Ok("ping");
        X();
        Form();
        Assert.Equal(daemon, user.DaemonPid);
    }

    [Fact]
    public void Concurrent_typing_never_interleaves()
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");
        desktop.Ok("focus", "text=Notes");
        string[] texts = [.. "abcd".Select(letter => new string(letter, 300))];

        var clients = texts.Select(text => desktop.Start(Session.Program, "type", text)).ToList();

        Assert.All(clients, client => Assert.Equal(0, client.Finish().Exit));
        Eventually(() => Assert.Equal(texts, form.Values("Notes")[^1].Chunk(300).Select(run => new string(run)).Order()));
    }

    [Fact]
    public void A_watcher_that_does_not_read_is_told_how_many_events_it_lost()
    {
        using var desktop = new Desktop();
        var app = desktop.Launch(Session.Python, Session.App("chatter.py"));
        using var line = new Line(desktop);
        Assert.Equal("ready", line.Call("watch", """{"ready":true,"events":["name_changed"]}""")["params.event"].Text);

        desktop.Ok("press", "space");
        app.Saw("done", "");

        var loss = Enumerable.Range(0, 5000).Select(_ => line.Read()["params"]).First(seen => seen["event"].Text == "events_dropped");
        Assert.InRange(loss["dropped"].Number, 1, 5000);
    }

    [Fact]
    public void An_idle_daemon_sleeps_and_exits_unless_it_holds_a_client_the_clipboard_or_a_desktop()
    {
        using var user = Desktop.Foreign();
        user.Env["DESKCTL_IDLE_EXIT_SECONDS"] = "0.3";
        bool Runs() => File.Exists(user.File("default.pid"));
        void Outlasts(Action release)
        {
            Thread.Sleep(1200);
            Assert.True(Runs());
            release();
            Eventually(() => Assert.False(Runs()));
        }

        user.Ok("clipboard", "set", "mine");
        var line = new Line(user);
        line.Call("clipboard-clear");
        string ticks = $"awk '{{print $14 + $15}}' /proc/{user.DaemonPid}/stat";
        int before = int.Parse(user.Shell(ticks), null);
        Outlasts(() =>
        {
            Assert.InRange(int.Parse(user.Shell(ticks), null) - before, 0, 3);
            line.Dispose();
        });

        user.Ok("clipboard", "set", "mine");
        Outlasts(() => user.Shell("echo theirs | xclip -selection clipboard >/dev/null 2>&1"));
        user.Ok("desktop", "start");
        Outlasts(() => user.Ok("desktop", "stop"));
    }

    [Fact]
    public void A_desktop_ends_with_its_owner()
    {
        using var user = new Session();
        var owner = user.Start("sleep", "600");
        string folder = user.Ok("desktop", "start", "--owner", $"{owner.Pid}")["env.XDG_RUNTIME_DIR"].Text;

        owner.Dispose();

        Eventually(() => Assert.False(Directory.Exists(folder) || File.Exists(user.File("default.pid"))));
    }
}

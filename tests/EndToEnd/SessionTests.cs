namespace DeskCtl.EndToEnd;

public sealed class SessionTests : IDisposable
{
    private readonly Session user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public void The_first_command_starts_the_daemon_and_stop_ends_it()
    {
        Assert.False(user.Ok("daemon", "status")["running"].Flag);
        Assert.Equal("pong\n", user.Text("ping"));

        var status = user.Ok("daemon", "status");
        Assert.Equal((true, user.SocketPath), (status["running"].Flag, status["socket_path"].Text));
        Assert.Equal(status["pid"].Text, File.ReadAllText(user.File("default.pid")).Trim());
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(user.SocketPath));

        Assert.False(user.Ok("daemon", "stop")["running"].Flag);
        Assert.False(File.Exists(user.SocketPath));
        Assert.False(user.Ok("daemon", "stop")["running"].Flag);
    }

    [Fact]
    public void Help_version_completions_and_doctor_start_no_daemon()
    {
        Assert.Contains("snapshot", user.Text("--help"));
        Assert.Contains("Example: deskctl fill", user.Text("fill", "--help"));
        Assert.StartsWith("deskctl 0.", user.Text("--version"));
        Assert.Equal(
            "active-window\n",
            user.Shell("source <(deskctl completions bash); COMP_WORDS=(deskctl get act) COMP_CWORD=2; _deskctl; echo ${COMPREPLY[@]}")
        );

        var doctor = user.Run([Session.Program, "doctor", "--json"]);
        var verdict = Json.Parse(doctor.Out);
        Assert.Equal((1, false), (doctor.Exit, verdict["healthy"].Flag));
        Assert.Contains("desktop start", verdict["checks"].Single(check => check["name"].Text == "display")["fix"].Text);
        Assert.False(File.Exists(user.SocketPath));
    }

    [Fact]
    public void The_socket_is_the_first_of_flag_folder_runtime_folder_and_home()
    {
        string Socket(params string[] options) => user.Ok(["daemon", "status", .. options])["socket_path"].Text;
        user.Env["XDG_RUNTIME_DIR"] = user.File("run");

        Assert.Equal(user.File("given.sock"), Socket("--socket", "given.sock"));
        Assert.Equal(user.File("work.sock"), Socket("--session", "work"));
        user.Env.Remove("DESKCTL_SOCKET_DIR");
        Assert.Equal(user.File("run/deskctl/default.sock"), Socket());
        user.Env.Remove("XDG_RUNTIME_DIR");
        user.Env["DESKCTL_SESSION"] = "named";
        Assert.Equal(user.File(".deskctl/named.sock"), Socket());
    }

    [Theory]
    [InlineData("clik", "@e1")]
    [InlineData("click")]
    [InlineData("click", "@e1", "--buton", "left")]
    [InlineData("click", "@e1", "--button", "sideways")]
    [InlineData("mouse", "move", "one", "2")]
    [InlineData("wait", "window", "--selector", "x", "--timeout", "soon")]
    [InlineData("--session", "../x", "ping")]
    public void Bad_usage_is_status_2_with_a_hint(params string[] words)
    {
        user.Fails("invalid_argument", words);

        var text = user.Run([Session.Program, .. words]);
        Assert.Equal((2, ""), (text.Exit, text.Out));
        Assert.Matches(@"\Aerror: .+\nhint: .+\n\z", text.Error);
    }

    [Fact]
    public void No_display_is_said_with_the_cure()
    {
        Assert.Contains("desktop start", user.Fails("display_unavailable", "list-windows")["hint"].Text);
        Assert.Equal("no", user.Fails("display_unavailable", "click", "5,5")["delivered"].Text);
    }

    [Theory]
    [InlineData("libxcb.so.1", "libxcb1", "list-windows")]
    [InlineData("libxcb-xtest.so.0", "libxcb-xtest0", "click", "5,5")]
    [InlineData("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "press", "a")]
    public void A_missing_X_library_names_its_package(string library, string package, params string[] words)
    {
        user.Ok("desktop", "start");
        user.Ok("daemon", "stop");
        File.WriteAllText(user.File(library), "not a library");
        user.Env["LD_LIBRARY_PATH"] = user.Folder;

        Assert.Contains(package, user.Fails("unsupported", words)["hint"].Text);
    }

    [Fact]
    public void A_pipe_ends_on_a_cold_start()
    {
        user.Ok("desktop", "start");
        user.Ok("daemon", "stop");

        Assert.Equal("no windows\n", user.Shell("deskctl list-windows 3>&1 | cat"));
    }

    [Fact]
    public void Clients_that_race_a_cold_start_share_one_daemon()
    {
        var clients = Enumerable.Range(0, 12).Select(_ => user.Start(Session.Program, "daemon", "start", "--json")).ToList();

        Assert.Equal(
            [user.Ok("daemon", "start")["pid"].Number],
            clients.Select(each => Json.Parse(each.Finish().Out)["data.pid"].Number).Distinct()
        );
    }

    [Fact]
    public void A_short_Python_script_drives_the_socket()
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");

        string printed = desktop.Tool(Session.Python, Path.Join(Session.Root, "docs/client.py"), desktop.SocketPath);

        form.Saw("Name", "Ada");
        Assert.Equal("Ada\n", printed);
    }

    [Fact]
    public void Two_sessions_see_nothing_of_each_other()
    {
        string[] sessions = ["one", "two"];
        foreach (string name in sessions)
        {
            user.Ok("--session", name, "desktop", "start", "--size", "800x700");
            user.Own(new Cleanup(() => user.Shell($"deskctl --session {name} desktop stop; deskctl --session {name} daemon stop")));
            user.Ok(
                "--session",
                name,
                "launch",
                "--wait",
                "--env",
                "RECORD=" + name,
                Session.Python,
                Session.App("form_gtk.py"),
                "3",
                name
            );
            user.Ok("--session", name, "type", name);
            user.Ok("--session", name, "clipboard", "set", name);
        }

        Assert.Equal(sessions, user.Ok("session", "list")["sessions"].Select(each => each["session"].Text));
        Assert.All(
            sessions,
            name =>
            {
                Assert.Equal(name, Assert.Single(user.Ok("--session", name, "list-windows")["windows"])["title"].Text);
                Assert.Equal(name, user.Ok("--session", name, "get", "value", "text=Name", "--app", "*")["value"].Text);
                Assert.Equal(name, user.Ok("--session", name, "clipboard", "get")["text"].Text);
            }
        );
    }

    [Fact]
    public void A_private_desktop_needs_its_cookie_outlives_the_daemon_and_leaves_nothing_behind()
    {
        var env = user.Ok("desktop", "start")["env"];
        int app = user.Ok("launch", "--wait", "galculator")["pid"].Number;
        string button = user.Ok("find", "text=7")["elements"][0].Ref;
        user.Ok("launch", "setsid", "--", "--fork", "sleep", "300");
        Assert.NotEqual(0, user.Run(["xdpyinfo", "-display", env["DISPLAY"].Text]).Exit);
        Assert.Contains("galculator", user.Shell("eval \"$(deskctl desktop env)\"; wmctrl -l"));

        user.Kill();
        Assert.Equal(app, user.Ok("list-windows")["windows"][0]["pid"].Number);
        user.Fails("stale_ref", "click", button);
        Assert.NotEqual(button, user.Ok("find", "text=7")["elements"][0].Ref);

        string Members() => user.Run(["/bin/bash", "-c", $"grep -lsz XAUTHORITY={env["XAUTHORITY"].Text} /proc/*/environ"]).Out;
        Assert.NotEmpty(Members());
        user.Ok("desktop", "stop");
        Assert.Empty(Members());
        Assert.False(Directory.Exists(env["XDG_RUNTIME_DIR"].Text));
        Assert.False(user.Ok("desktop", "status")["running"].Flag);
    }

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_private_desktop_is_cleared_away_though_its_document_portal_was_killed()
    {
        var env = user.Ok("desktop", "start")["env"];

        // All are stopped first, so that none can unmount the portal's folder when another ends.
        user.Shell(
            $$"""
            (eval "$(deskctl desktop env)"; dbus-send --session --print-reply --dest=org.freedesktop.portal.Documents \
                /org/freedesktop/portal/documents org.freedesktop.portal.Documents.GetMountPoint)
            members=$(grep -lsz XAUTHORITY={{env["XAUTHORITY"].Text}} /proc/*/environ | cut -d/ -f3)
            kill -STOP $members; kill -KILL $members; true
            """
        );

        user.Ok("desktop", "stop");
        Assert.False(Directory.Exists(env["XDG_RUNTIME_DIR"].Text));
    }

    [Fact]
    public void A_private_desktop_works_for_an_ordinary_user()
    {
        user.Shell($"mkdir bin && cp -L {Session.Dist}/* bin/ && chmod -R a+rX . && chmod a+w .");
        user.Env["DESKCTL_SOCKET_DIR"] = user.File("sockets");
        user.Env["PATH"] = user.File("bin") + ":/usr/bin:/bin";
        string[] lowered = Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];
        const string Script = """
            trap 'deskctl desktop stop; deskctl daemon stop' EXIT
            deskctl desktop start && deskctl launch --wait galculator && deskctl click text=7 && deskctl get value text_area && id -u
            """;

        string printed = user.Tool([.. lowered, "/bin/bash", "-c", Script]);

        Assert.Matches("\"7\"\n[1-9][0-9]*\n", printed);
    }

    [Fact]
    public void A_caller_on_another_display_is_refused()
    {
        using var first = Desktop.Foreign();
        using var second = Desktop.Foreign();
        first.Ok("list-windows");

        second.Fails("session_mismatch", "--socket", first.SocketPath, "click", "5,5");
        Assert.Equal(first.Env["DISPLAY"], user.Ok("--socket", first.SocketPath, "get", "systeminfo")["display"].Text);
    }

    private sealed class Cleanup(Action action) : IDisposable
    {
        public void Dispose() => action();
    }
}

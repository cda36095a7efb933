namespace DeskCtl.EndToEnd;

public sealed class AppTests(Desktop desktop) : IClassFixture<Desktop>
{
    [Fact]
    public void A_launched_program_gets_the_callers_folder_and_no_descriptor_and_is_reaped()
    {
        desktop.Shell("mkdir 'some where' && cd 'some where' && OWN=1 deskctl launch --env 'GIVEN=a b' sleep 300");
        int pid = desktop.Ok("launch", "sleep", "300")["pid"].Number;
        int inner = int.Parse(desktop.Shell($"grep -lsz '^GIVEN=a b' /proc/[0-9]*/environ | cut -d/ -f3 || true"), null);

        Assert.Equal(desktop.File("some where"), new FileInfo($"/proc/{inner}/cwd").LinkTarget);
        Assert.Contains("OWN=1", File.ReadAllText($"/proc/{inner}/environ").Split('\0'));
        Eventually(() => Assert.Equal("0\n1\n2\n", desktop.Tool("ls", $"/proc/{pid}/fd")));
        // The C library keeps signals 32 and 33 to itself.
        Assert.Matches(@"SigBlk:\s0+\nSigIgn:\s0+(180{7})?\n", File.ReadAllText($"/proc/{pid}/status"));
        desktop.Signal("TERM", pid);
        Eventually(() => Assert.False(Session.IsAlive(pid)));
    }

    [Fact]
    public void A_program_that_is_missing_or_fails_says_so()
    {
        Assert.Equal("no", desktop.Fails("not_found", "launch", "no-such-program")["delivered"].Text);
        desktop.Fails("not_found", "launch", "true", "--cwd", "no-such-folder");

        var failed = desktop.Fails("no_effect", "launch", "--wait", "sh", "--", "-c", "echo broken >&2; exit 3");
        Assert.Equal("broken", failed["detail"].Text);
    }

    [Fact]
    public void An_installed_app_is_listed_launched_by_id_and_quit()
    {
        Assert.Contains(desktop.Ok("list-apps", "--installed")["apps"], app => app["id"].Text == "org.xfce.mousepad");

        using var editor = desktop.Launch("org.xfce.mousepad");
        var listed = desktop.Ok("list-apps")["apps"].Single(app => app["pid"].Number == editor.Pid);
        Assert.Equal(("mousepad", "gtk3", 1), (listed["name"].Text, listed["toolkit"].Text, listed["window_count"].Number));
        Assert.True(listed["active"].Flag && listed["accessible"].Flag);

        Assert.True(desktop.Ok("quit", "--app", "org.xfce.mousepad")["quit"].Flag);
        Assert.Empty(desktop.Ok("list-windows")["windows"]);
    }

    [Fact]
    public void Quit_lets_an_app_ask_and_force_does_not()
    {
        using var app = desktop.Probe("Unsaved", "asks");

        var asked = desktop.Ok("quit", "--app", "probe");
        Assert.Equal((false, "Really?"), (asked["quit"].Flag, asked["dialog.title"].Text));

        desktop.Ok("quit", "--app", "probe", "--force");
        Eventually(() => Assert.False(Session.IsAlive(app.Pid)));
    }

    [Fact]
    public void Open_shows_a_file_in_its_default_app()
    {
        File.WriteAllText(desktop.File("some notes.txt"), "Dear diary");
        desktop.Shell("mkdir -p .config && xdg-mime default org.xfce.mousepad.desktop text/plain");

        using var editor = new RecordingApp(desktop, "", desktop.Ok("open", "some notes.txt", "--wait")["window"]);

        Assert.Equal("Dear diary", desktop.Ok("get", "text", "text_area")["text"].Text);
        desktop.Fails("not_found", "open", "missing.txt");
    }

    [Fact]
    public void An_app_is_scripted_through_its_own_bus_interface()
    {
        using var editor = desktop.Launch("mousepad");
        var methods = desktop.Ok("dbus", "list", "--app", "mousepad")["methods"];
        Assert.Contains(methods, method => method["path"].Text == "/org/xfce/mousepad" && method["name"].Text == "Activate");
        string[] call = ["dbus", "call", "--app", "mousepad", "/org/xfce/mousepad/window/1"];

        Assert.Contains("file.new", desktop.Ok([.. call, "List"])["result"][0].Texts);
        desktop.Ok([.. call, "org.gtk.Actions.Activate", "file.new", "[]", "{}"]);

        desktop.Ok("wait", "element", "--selector", "tab:nth(2)");
        desktop.Fails("not_found", [.. call, "Explode"]);
        desktop.Fails("invalid_argument", [.. call, "org.gtk.Actions.Activate", "file.new", "7", "{}"]);
    }

    [Theory]
    [InlineData("NO_AT_BRIDGE=1", "NO_AT_BRIDGE", "form_gtk.py", "3")]
    [InlineData("GTK_A11Y=none", "GTK_A11Y", "form_gtk.py", "4")]
    [InlineData("AT_SPI_BUS_ADDRESS=unix:path=/nonexistent", "QT_LINUX_ACCESSIBILITY_ALWAYS_ON", "form_qt.py", "6")]
    public void An_app_without_a_tree_gets_the_cure_for_its_toolkit(string variable, string cure, string script, string version)
    {
        using var app = desktop.Start("env", variable, "RECORD=/dev/null", Session.Python, Session.App(script), version, "Mute");
        desktop.Ok("wait", "focus", "--selector", "Mute");

        Assert.Contains(cure, desktop.Fails("accessibility_unavailable", "find", "button", "--window", "Mute")["hint"].Text);
        Assert.Contains(cure, desktop.Ok("snapshot", "--window", "Mute")["note"].Text);
        Assert.Contains(cure, desktop.Ok("snapshot")["note"].Text);
        desktop.Ok("close", "Mute");
    }

    [Theory]
    [InlineData("form_gtk.py", "3")]
    [InlineData("form_gtk.py", "4")]
    [InlineData("form_qt.py", "5")]
    [InlineData("form_qt.py", "6")]
    public void Launch_switches_accessibility_on_where_it_was_off(string script, string version)
    {
        using var host = Desktop.Foreign("openbox");
        (host.Env["NO_AT_BRIDGE"], host.Env["GTK_A11Y"]) = ("1", "none");
        var form = host.Launch(Session.Python, Session.App(script), version, "Order form");

        host.Ok("click", "text=Send");

        form.Saw("click", "Send");
    }

    [Fact]
    public void A_stopped_app_is_unresponsive_and_is_not_acted_on_when_it_resumes()
    {
        using var form = desktop.Launch(Session.Python, Session.App("form_gtk.py"), "3", "Order form");
        string send = desktop.Ok("find", "text=Send")["elements"][0].Ref;
        desktop.Signal("STOP", form.Pid);

        Assert.Equal("no", desktop.Fails("app_unresponsive", "click", send)["delivered"].Text);
        Assert.Equal("no", desktop.Fails("app_unresponsive", "type", "late")["delivered"].Text);
        Assert.Single(desktop.Ok("list-windows")["windows"]);

        desktop.Signal("CONT", form.Pid);
        desktop.Ok("click", "text=Unlock");
        form.Saw("click", "Unlock");
        form.SawNo("Name", before: "click");
    }
}

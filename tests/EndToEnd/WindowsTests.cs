namespace DeskCtl.EndToEnd;

public sealed class Win32Verbs(Wine desktop) : VerbTests(desktop, "win32"), IClassFixture<Wine>;

public sealed class WindowsTests(Wine desktop) : IClassFixture<Wine>
{
    [Fact]
    public void Ten_clients_that_race_a_cold_start_share_one_daemon_on_the_users_pipe()
    {
        desktop.Ok("daemon", "stop");

        var clients = Enumerable.Range(0, 10).Select(_ => desktop.Start(desktop.Cli, "daemon", "start", "--json")).ToList();

        Assert.Single(clients.Select(each => Json.Parse(each.Finish().Out)["data.pid"].Number).Distinct());
        Assert.Equal($@"\\.\pipe\deskctl-{Environment.UserName}-default", desktop.Ok("get", "systeminfo")["socket_path"].Text);
        Assert.Equal("default", Assert.Single(desktop.Ok("session", "list")["sessions"])["session"].Text);
        Assert.Contains("\"id\":2", desktop.Run([desktop.Cli, "rpc"], Line.Request("wait", """{"ms":200}""", id: 2)).Out);
    }

    [Fact]
    public void A_control_of_an_app_that_was_killed_is_not_taken_for_removed()
    {
        using var form = desktop.Open("win32");
        string send = desktop.Ok("find", "text=Send", "--window", form.Id)["elements"][0].Ref;

        desktop.Finish(form.Pid);

        Assert.Equal(
            form.Pid,
            desktop.Fails("not_found", "wait", "element", "--selector", send, "--state", "detached")["exited.pid"].Number
        );
    }

    [Fact]
    public void Notepad_is_typed_into_read_back_saved_through_its_menu_and_dialog_and_pictured()
    {
        using var notepad = desktop.Launch("notepad");

        desktop.Ok("type", "Héllo 中😀\n");
        desktop.Ok("clipboard", "set", "kept");
        desktop.Ok("type", "text_area", "pasted\nlines", "--app", "notepad", "--mode", "paste");
        Assert.Equal("Héllo 中😀\npasted\nlines", desktop.Ok("get", "text", "text_area")["text"].Text);
        Assert.Equal("kept", desktop.Ok("clipboard", "get")["text"].Text);
        Assert.False(desktop.Ok("close", notepad.Id)["closed"].Flag);
        desktop.Ok("dialog", "dismiss");

        Assert.Contains("\"Exit\"", desktop.Fails("not_found", "menu", "File > Explode")["hint"].Text);
        desktop.Ok("menu", "File > Save As", "--expect", "dialog");
        desktop.Ok("select", "text=Encoding", "Unicode (UTF-8)");
        desktop.Ok("dialog", "choose-file", "sävé.txt");
        Eventually(() => Assert.Equal("\ufeffHéllo 中😀\r\npasted\r\nlines", desktop.Tool("cat", "sävé.txt")));

        desktop.Ok("move-window", notepad.Id, "100", "120");
        desktop.Ok("resize-window", notepad.Id, "500", "300");
        // With the focus elsewhere, no caret blinks.
        using var other = desktop.Probe();
        desktop.Ok("move-window", other.Id, "700", "450");
        desktop.Ok("wait", "idle");
        desktop.Shell("xwd -silent -root > root.xwd");
        var picture = desktop.Ok("screenshot", "--window", notepad.Id, "notepad.png");
        Assert.Equal((100, 120, 500), (picture["origin.x"].Number, picture["origin.y"].Number, picture["width"].Number));
        Assert.Equal("same\n", desktop.Tool(Session.Python, Session.App("pixels.py"), "notepad.png", "root.xwd", "100", "120"));
        Assert.Contains(desktop.Ok("screenshot", "--annotate", "marked.jpg")["elements"], each => each["role"].Text == "text_area");

        desktop.Ok("minimize", notepad.Id);
        desktop.Ok("restore", notepad.Id);
        Assert.True(desktop.Ok("focus", notepad.Id)["verified"].Flag);
        Assert.True(desktop.Ok("quit", "--app", "notepad")["quit"].Flag);
    }

    [Fact]
    public void The_registry_editors_tree_and_table_and_the_settings_tabs_are_used()
    {
        using (desktop.Launch("regedit"))
        {
            const string Steps = """
                [{"command":"expand","args":{"selector":"text=HKEY_CURRENT_USER"}}, {"command":"expand","args":{"selector":"text=Control Panel"}},
                 {"command":"select","args":{"selector":"tree","option":"Mouse"}}, {"command":"dblclick","args":{"selector":"text=MouseHoverTime","expect":"dialog"}},
                 {"command":"fill","args":{"selector":"text=Value data","text":"777"}}, {"command":"dialog-accept"}]
                """;
            Assert.EndsWith("6 of 6 succeeded\n", desktop.Run([desktop.Cli, "batch", "-"], Steps).Out);
            Assert.Contains(desktop.Ok("get", "table", "table")["rows"], row => row.Texts is ["MouseHoverTime", _, "777"]);
            Assert.Contains(
                "777",
                desktop.Shell(@"/usr/lib/wine/wine64 reg query 'HKCU\Control Panel\Mouse' /v MouseHoverTime 2>/dev/null")
            );
        }

        using var settings = desktop.Launch("winecfg");
        desktop.Ok("select", "tab_group", "Graphics");
        desktop.Ok("check", "text=Emulate a virtual desktop", "--expect", "button[name=Apply][enabled]");
    }

    [Fact]
    public void What_an_app_draws_itself_is_driven_through_MSAA_and_a_hung_app_gets_a_deadline()
    {
        using var keypad = desktop.Probe("Keypad", "drawn");
        desktop.Ok("click", "text=Enter");
        desktop.Ok("check", "text=Mute");
        desktop.Ok("fill", "text=Code", "12é");
        keypad.Saw("Code", "12é");

        desktop.Run([desktop.Cli, "click", "text=Hang"]);

        keypad.Saw("click", "Enter", "Mute", "Hang");
        desktop.Fails("app_unresponsive", "snapshot", "--app", "orderform");
        Assert.Equal("no", desktop.Fails("app_unresponsive", "type", "late")["delivered"].Text);
        Assert.Single(desktop.Ok("list-windows")["windows"]);
    }

    [Fact]
    public void MCP_is_served_and_what_Windows_lacks_is_unsupported()
    {
        using var form = desktop.Open("win32");

        desktop.Tool(ClientTests.Node, Path.Join(Session.Root, "tests/clients/mcp_click.js"), desktop.Cli);

        form.Saw("click", "Send");
        string[][] lacking =
        [
            ["desktop", "start"],
            ["desktop", "env"],
            ["dbus", "list", "--app", "orderform"],
            ["clipboard", "get", "--primary"],
        ];
        Assert.All(lacking, words => desktop.Fails("unsupported", words));
    }
}

namespace DeskCtl.EndToEnd;

[Trait(Beds.Runs, Beds.WithAll)]
public sealed class GnomeTests() : WaylandTests(new Gnome())
{
    [Fact]
    public void When_the_user_ends_the_control_nothing_is_sent_until_setup()
    {
        var probe = Desktop.Probe();
        Desktop.Ok("key-down", "shift");

        // Another session stands in for the user's hand. The button ends its control too.
        Desktop.Ok("--session", "user", "mouse", "move", "1312", "16");
        Desktop.Run([Desktop.Cli, "--session", "user", "mouse", "down"]);
        Desktop.Run([Desktop.Cli, "--session", "user", "mouse", "up"]);
        Desktop.Ok("--session", "user", "daemon", "stop");

        Eventually(() => Assert.Equal("no", Desktop.Fails("denied", "press", "ctrl")["delivered"].Text));
        Desktop.Fails("denied", "screenshot");
        Desktop.Ok("setup");
        Desktop.Ok("press", "a");
        probe.Holds("down", "a");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_first_input_of_a_new_device_arrives_when_frames_are_slow(bool hasExtension)
    {
        UseSlowFrames(hasExtension);
        var probe = Desktop.Probe("Probe", "animated");

        foreach (var (layout, itsOwnKey) in new[] { ("de", "ö"), ("fr", "é"), ("es", "ñ") })
        {
            Desktop.Ok("daemon", "stop");
            Desktop.Ok("press", "space");

            // A new layout comes with a new keyboard. Until then, the key is refused.
            Desktop.SetLayout(layout);
            Eventually(() => Desktop.Ok("press", itsOwnKey));

            Desktop.Ok("daemon", "stop");
            Desktop.Ok("click", "Probe");
        }

        probe.Saw("down", "space", "odiaeresis", "space", "eacute", "space", "ntilde");
        Eventually(() => Assert.Equal(3, probe.Values("press").Length));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Keys_wait_until_the_Shell_has_taken_its_shortcut_when_frames_are_slow(bool hasExtension)
    {
        UseSlowFrames(hasExtension);
        Desktop.SetLayout("us,gb");
        var probe = Desktop.Probe("Probe", "animated");
        Desktop.Ok("press", "tab");

        Desktop.Ok("keys", "press:super+space", "press:tab", "press:super+space", "press:tab");

        Eventually(() => Assert.Equal(3, probe.Values("down").Count(key => key == "Tab")));
    }

    [Fact]
    public void Keys_wait_until_a_menu_has_taken_its_click_when_frames_are_slow()
    {
        UseSlowFrames();

        A_menu_bar_is_worked_with_the_pointer("mousepad", "Edit > Delete Line");
    }

    [Fact]
    public void An_option_is_reached_in_a_list_that_is_not_drawn_yet_when_frames_are_slow()
    {
        UseSlowFrames();
        var form = Desktop.Open("gtk3");

        Desktop.Ok("expand", "text=Colour");
        Desktop.Ok("click", "text=Blue", "--via", "input");

        form.Saw("Colour", "Blue");
    }

    [Fact]
    public void A_row_is_clicked_where_the_wheel_has_put_it_when_frames_are_slow()
    {
        UseSlowFrames();
        var form = Desktop.Open("gtk4");
        Desktop.Ok("hover", "text=Orders");
        Desktop.Ok("mouse", "scroll", "5");

        Desktop.Ok("click", "text=Order 2", "--via", "input", "--timeout", "30");

        form.Saw("Orders", "Order 2");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_overview_is_the_window_that_gets_the_input(bool hasExtension)
    {
        UseExtension(hasExtension);
        var probe = Desktop.Probe();
        Desktop.Ok("press", "super");

        string typed = Desktop.Text("type", "calc");

        Assert.Contains("\"GNOME Shell\"", typed);
        Assert.Equal(["GNOME Shell", "Probe"], Desktop.Ok("list-windows")["windows"].Select(window => window["title"].Text));
        Assert.Equal("calc", Desktop.Ok("get", "value", "text_field[focused]")["value"].Text);
        Assert.DoesNotContain("c", probe.Values("down"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_control_in_the_Shells_menu_is_clicked(bool hasExtension)
    {
        UseExtension(hasExtension);
        Desktop.Probe();
        Desktop.Ok("press", "super+s");

        Desktop.Ok("click", "text=Dark Style");

        Eventually(() => Assert.Contains("prefer-dark", Desktop.Tool("gsettings", "get", "org.gnome.desktop.interface", "color-scheme")));
        Assert.True(Desktop.Ok("is", "enabled", "button[name=Settings]")["result"].Flag);
        Assert.Equal("no", Desktop.Fails("unsupported", "close", "GNOME Shell")["delivered"].Text);
    }

    [Theory]
    [InlineData(true, "not_actionable")]
    [InlineData(false, "unsupported")]
    public void Input_for_a_window_is_refused_while_the_Shell_shows_a_prompt(bool hasExtension, string kind)
    {
        UseExtension(hasExtension);
        var probe = Desktop.Probe();
        Desktop.Ok("press", "alt+f2");

        Assert.Equal("no", Desktop.Fails(kind, "type", probe.Id, "x")["delivered"].Text);
        Assert.Equal("no", Desktop.Fails(kind, "click", probe.Id)["delivered"].Text);

        Desktop.Ok("press", "escape");
        Desktop.Ok("type", probe.Id, "a");
        probe.Holds("down", "a");
        Assert.Empty(probe.Values("press"));
    }

    [Fact]
    public void The_policy_binds_the_Shell_and_hides_an_app_that_its_overview_shows()
    {
        Desktop.Open("gtk3");
        Desktop.Ok("press", "super");
        Eventually(() => Assert.Contains("Unlock", Desktop.Text("ocr", "--app", "*")));

        Desktop.Configure("""{"deny_apps": ["orderform"]}""");
        Assert.DoesNotContain("Unlock", Desktop.Text("ocr", "--app", "*"));

        Desktop.Configure("""{"allow_apps": ["orderform"]}""");
        Assert.Equal("no", Desktop.Fails("denied", "type", "terminal")["delivered"].Text);

        Desktop.Configure("""{"region": "0,0,700,700"}""");
        Desktop.Fails("denied", "type", "terminal");
        Desktop.Fails("denied", "quit", "--force", "--app", "gnome-shell");
    }

    [Fact]
    public void A_launch_does_not_take_the_overview_for_its_window()
    {
        const string ShowOverview = "busctl --user set-property org.gnome.Shell /org/gnome/Shell org.gnome.Shell OverviewActive b true";

        var launched = Desktop.Run([Desktop.Cli, "launch", "--wait", "--timeout", "3", "sh", "--", "-c", ShowOverview]);

        Assert.Contains("GNOME Shell", Desktop.Text("list-windows"));
        Assert.NotEqual(0, launched.Exit);
    }

    [Fact]
    public void Without_its_extension_the_same_daemon_goes_on_by_the_apps_own_word()
    {
        Desktop.Open("gtk3");

        Desktop.Ok("setup", "--undo");

        Eventually(() => Assert.Contains("deskctl setup", Desktop.Ok("list-windows")["incomplete"].Text));
    }

    [Fact]
    public void A_click_on_a_window_under_a_banner_is_refused()
    {
        var probe = Desktop.Probe();
        Desktop.Ok("resize-window", probe.Id, "300", "120");
        Desktop.Ok("move-window", probe.Id, "550", "40");
        Desktop.Ok("click", probe.Id);
        Desktop.Ok("mouse", "move", "5", "500");

        Desktop.Tool("notify-send", "--urgency", "critical", "Battery low", "Plug it in");
        Desktop.Ok("wait", "text", "Battery low", "--app", "*");

        Assert.Equal("covered", Desktop.Fails("not_actionable", "click", probe.Id, "--timeout", "0")["reason"].Text);
        Assert.Single(probe.Values("press"));
    }

    [Fact]
    public void A_notification_is_dismissed_while_its_sender_runs()
    {
        Desktop.Ok("notifications", "list");
        var sender = Desktop.Start("notify-send", "--wait", "--urgency", "critical", "Download complete");

        string id = Desktop.Ok("notifications", "wait", "download")["notification.id"].Text;
        Assert.True(Desktop.Ok("notifications", "dismiss", id)["verified"].Flag);

        Assert.Equal(0, sender.Finish().Exit);
    }

    [Fact]
    public void A_notification_is_dismissed_after_its_sender_has_ended()
    {
        Desktop.Ok("notifications", "list");
        string id = Desktop.Tool("notify-send", "--print-id", "Download complete").Trim();
        Desktop.Ok("notifications", "wait", "download");

        Desktop.Ok("notifications", "dismiss", id);

        Assert.Empty(Desktop.Ok("notifications", "list")["notifications"]);
    }

    [Fact]
    public void A_GNotification_is_heard_replaced_withdrawn_and_dismissed()
    {
        string Stored() => Desktop.Shell("cat .local/share/gnome-shell/notifications 2>/dev/null || true");
        Desktop.Ok("notifications", "list");

        Desktop.Tool(Session.Python, Session.App("notifier.py"), "send a Copying", "send b Other", "send a Copied");
        string id = Desktop.Ok("notifications", "wait", "copied")["notification.id"].Text;
        Desktop.Tool(Session.Python, Session.App("notifier.py"), "withdraw b");

        Eventually(() => Assert.Equal("Copied", Assert.Single(Desktop.Ok("notifications", "list")["notifications"])["summary"].Text));
        Assert.StartsWith(
            $"{id} org.gnome.Calculator \"Copied\" = \"From Åsa\" actions: \"Reply\"\n",
            Desktop.Text("notifications", "list")
        );
        Eventually(() => Assert.Contains("Copied", Stored()));
        Desktop.Ok("notifications", "dismiss", id);
        Eventually(() => Assert.DoesNotContain("Copied", Stored()));
    }

    [Fact]
    public void Without_the_extension_a_refusal_under_the_overview_names_it()
    {
        UseExtension(false);
        var before = Desktop.Open("gtk3");
        Desktop.Ok("press", "super");
        var meanwhile = Desktop.Open("gtk4");

        foreach (var form in new[] { before, meanwhile })
        {
            var refused = Desktop.Run([Desktop.Cli, "click", "text=Send", "--via", "input", "--window", form.Id]);
            Assert.Contains("overview", refused.Error);
            Assert.Contains("overview", Desktop.Run([Desktop.Cli, "screenshot", "--window", form.Id]).Error);
        }

        Desktop.Ok("press", "escape");
        Eventually(() => Assert.DoesNotContain("GNOME Shell\"", Desktop.Text("list-windows")));
        Desktop.Ok("click", "text=Send", "--via", "input", "--window", meanwhile.Id);
        meanwhile.Saw("click", "Send");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_first_click_after_a_login_does_not_set_off_the_hot_corner(bool hasExtension)
    {
        UseExtension(hasExtension);
        var form = Desktop.Open("gtk4");

        Desktop.Ok("click", "text=Send", "--via", "input", "--window", form.Id);

        form.Saw("click", "Send");
    }

    protected override void Lock() =>
        Desktop.Call("org.gnome.Shell.ScreenShield", "/org/gnome/ScreenSaver", "org.gnome.ScreenSaver.SetActive", "boolean:true");

    protected override void AddScaledMonitor()
    {
        Desktop.LogIn("--virtual-monitor", "2560x1600");
        Desktop.Shell("gdctl set -L --primary -M Meta-0 -L -M Meta-1 --scale 2 --right-of Meta-0");
    }

    private void UseExtension(bool isUsed)
    {
        if (!isUsed)
        {
            Desktop.Ok("setup", "--undo");
        }
    }

    /// <summary>Mutter holds some input back for its next frame, which load delays as a slow monitor does.</summary>
    private void UseSlowFrames(bool hasExtension = true)
    {
        UseExtension(hasExtension);
        Desktop.Env["REFRESH_RATE"] = "4";
        Desktop.LogIn();
    }
}

using System.Text.RegularExpressions;

namespace DeskCtl.EndToEnd;

/// <summary>What must hold in a user's Wayland session. Each test has a session of its own.</summary>
[Trait(Beds.Needs, Beds.Debian13)]
public abstract class WaylandTests(Compositor desktop) : IDisposable
{
    protected Compositor Desktop => desktop;

    public void Dispose()
    {
        desktop.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void What_the_user_had_copied_outlives_a_paste_and_the_daemon()
    {
        var form = desktop.Open("gtk3");
        desktop.Ok("type", "text=Name", "A");
        File.WriteAllText(desktop.File("copied"), "the user's own");
        desktop.Copy("copied");
        desktop.Ok("type", "text=Name", "da", "--mode", "paste");
        form.Holds("Name", "Ada");

        desktop.Ok("daemon", "stop");

        // wl-paste needs a keyboard, and this desktop has only the daemon's.
        desktop.Ok("press", "shift");
        Eventually(() => Assert.Equal("the user's own", desktop.Pasted()));
    }

    [Fact]
    public void A_paste_does_not_stay_on_a_clipboard_that_was_empty()
    {
        var form = desktop.Open("gtk3");
        desktop.Ok("type", "text=Name", "hunter2", "--mode", "paste");
        form.Holds("Name", "hunter2");

        desktop.Ok("daemon", "stop");

        Assert.Equal("", desktop.Ok("clipboard", "get")["text"].Text);
    }

    [Fact]
    public void While_another_keyboard_holds_Shift_a_password_is_replaced_or_left_alone()
    {
        var form = desktop.Open("gtk3");
        desktop.Ok("fill", "text=Password", "old", "--via", "input");
        desktop.Ok("--session", "person", "key-down", "shift");

        var outcome = desktop.Run([desktop.Cli, "fill", "text=Password", "new", "--via", "input"]);

        desktop.Ok("--session", "person", "daemon", "stop");
        form.Holds("Password", outcome.Exit == 0 ? "new" : "old");
    }

    [Fact]
    public void The_READMEs_example_runs_without_its_first_line()
    {
        string example = File.ReadAllText(Path.Join(Session.Root, "README.md")).Split("```console\n")[1].Split("```")[0];

        foreach (var line in Regex.Matches(example, @"^\$ (.*)", RegexOptions.Multiline).Skip(1))
        {
            desktop.Shell(line.Groups[1].Value);
        }

        Assert.Equal("Hello, wörld", File.ReadAllText(desktop.File("hello.txt")).TrimEnd());
    }

    [Fact]
    public void The_first_key_and_the_first_click_of_each_daemon_arrive()
    {
        var probe = desktop.Probe();
        foreach (string key in new[] { "a", "b", "c" })
        {
            desktop.Ok("daemon", "stop");
            desktop.Ok("press", key);
            desktop.Ok("daemon", "stop");
            desktop.Ok("click", "Probe");
        }

        probe.Saw("down", "a", "b", "c");
        Eventually(() => Assert.Equal(3, probe.Values("press").Length));
    }

    [Fact]
    public void The_popups_that_a_browser_keeps_ready_are_not_in_its_snapshot()
    {
        desktop.Page("chromium", "table.html");
        desktop.Ok("fill", "text_field[name=Note]:nth(1)", "urgent", "--timeout", "30");

        string snapshot = desktop.Text("snapshot", "--app", "chromium");

        Assert.Single(Regex.Matches(snapshot, "^window", RegexOptions.Multiline));
        Assert.Single(Regex.Matches(snapshot, "urgent"));
    }

    [Fact]
    public void A_resize_waits_for_an_app_that_is_too_busy_to_draw()
    {
        var probe = desktop.Probe();
        Place("Probe", 50, 100);
        desktop.Signal("STOP", probe.Pid);
        using var resuming = desktop.Start("/bin/sh", "-c", $"sleep 1.5; kill -CONT {probe.Pid}");

        var resized = desktop.Ok("resize-window", "Probe", "620", "480");

        resuming.Finish();
        Assert.Equal((620, 480), (resized["width"].Number, resized["height"].Number));
    }

    [Fact]
    public void A_drag_drops_on_another_window_and_the_wheel_turns_by_the_notch()
    {
        var (source, target) = (desktop.Probe("Source", "source"), desktop.Probe("Target", "target"));
        Place("Source", 50, 100);
        Place("Target", 700, 100);

        desktop.Ok("drag", "Source", "Target");
        desktop.Ok("scroll", "Source", "--amount", "70");

        target.Saw("drop", "parcel");
        source.Saw("scroll", [.. Enumerable.Repeat("down", 70)]);
    }

    [Fact]
    public void An_Xwayland_window_is_listed_once_beside_a_native_one_and_takes_input()
    {
        desktop.Probe("Native");
        var form = desktop.Launch(
            [$"DISPLAY={desktop.Env["DISPLAY"]}", "GDK_BACKEND=x11"],
            [Session.Python, Session.App("form_gtk.py"), "3", "Old"]
        );

        Assert.Contains("Old", desktop.Tool("xwininfo", "-root", "-tree"));
        Assert.Equal(["Old", "Native"], desktop.Ok("list-windows")["windows"].Select(window => window["title"].Text));
        desktop.Ok("fill", "text=Name", "Ada Ü 中", "--via", "input");
        desktop.Ok("select", "text=Colour", "Blue", "--via", "input");
        desktop.Ok("click", "text=Send", "--via", "input");
        form.Holds("Name", "Ada Ü 中");
        form.Saw("Colour", "Blue");
        form.Saw("click", "Send");
    }

    [Theory]
    [InlineData("mousepad", "Delete Line")]
    [InlineData("featherpad", "Select All")]
    [InlineData("gnome-text-editor", "Select All")]
    public void A_context_menu_keeps_clicks_from_its_window_and_its_item_is_clicked(string app, string item)
    {
        desktop.Launch(app);
        string area = desktop.Ok("fill", "text_area", "old")["element"].Ref;
        desktop.Ok("press", "end");

        // A menu that is opened again may be made of the first one's items.
        desktop.Ok("press", "menu", "--expect", $"menu_item[name^='{item}']");
        desktop.Ok("press", "escape");

        using var watch = desktop.Start(desktop.Cli, "watch", "--ready", "--events", "menu_opened");
        Eventually(() => Assert.Contains("ready", watch.Printed));

        desktop.Ok("click", area, "--button", "right", "--expect", $"menu_item[name^='{item}']");
        var refused = desktop.Fails("not_actionable", "click", area);
        Eventually(() => Assert.Contains("menu_opened", watch.Printed));
        desktop.Ok("click", $"menu_item[name^='{item}']", "--via", "input");
        desktop.Ok("type", "new");

        Assert.Equal(("covered", "no"), (refused["reason"].Text, refused["delivered"].Text));
        desktop.Ok("wait", "element", "--selector", area, "--value", "new");
    }

    [Fact]
    public void A_menu_that_a_key_opened_follows_the_first_move_of_the_pointer()
    {
        const string Item = "menu_item[name^='Delete Line']";
        desktop.Launch("mousepad");
        desktop.Ok("fill", "text_area", "old");
        desktop.Ok("press", "menu", "--expect", Item);

        desktop.Ok("hover", Item);

        Eventually(() => Assert.True(desktop.Ok("is", "selected", Item)["result"].Flag));
    }

    [Theory]
    [InlineData("mousepad", "Edit > Delete Line")]
    [InlineData("featherpad", "Edit > Select All")]
    public void A_menu_bar_is_worked_with_the_pointer(string app, string path)
    {
        desktop.Launch(app);
        desktop.Ok("fill", "text_area", "old");

        desktop.Ok("menu", path, "--via", "input");
        desktop.Ok("type", "new");

        desktop.Ok("wait", "element", "--selector", "text_area", "--value", "new");
    }

    [Fact]
    public void A_click_hits_in_a_dialog_that_has_a_shadow_and_a_margin()
    {
        var dialog = desktop.Launch(Session.Python, Session.App("header_dialog.py"));

        desktop.Ok("click", "button[name=Go]", "--via", "input");

        dialog.Saw("response", "1");
    }

    [Fact]
    public void A_window_goes_to_another_workspace_and_input_follows_it()
    {
        var (moved, _) = (desktop.Probe("Moved"), desktop.Probe("Stays"));
        AddWorkspace();

        Assert.True(desktop.Ok("workspace", "move", "Moved", "1")["verified"].Flag);
        desktop.Ok("type", "Moved", "a");

        moved.Saw("down", "a");
        Assert.Equal(1, desktop.Ok("workspace", "list")["current"].Number);
        Assert.True(desktop.Ok("workspace", "switch", "0")["verified"].Flag);
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    [InlineData("chromium")]
    [InlineData("firefox")]
    public void Clicks_hit_on_a_second_monitor_that_is_scaled(string toolkit)
    {
        AddScaledMonitor();
        Eventually(() => Assert.Equal(2, desktop.Ok("get", "monitors")["count"].Number));
        var monitor = desktop.Ok("get", "monitors")["monitors"].MaxBy(each => each["x"].Number).Rect;
        var form = desktop.Open(toolkit);
        desktop.Ok("restore", form.Id);
        Place(form.Id, monitor.X + 10, 50, 620, 640);
        desktop.Ok("wait", "idle", "--window", form.Id);

        Assert.InRange(desktop.Ok("get", "bounds", "text=Send")["bounds"].Rect.X, monitor.X + 10, monitor.X + 100);
        desktop.Ok("click", desktop.Ok("get", "bounds", "text=Send")["bounds"].Centre);
        desktop.Ok("select", "text=Colour", "Blue", "--via", "input");

        form.Saw("click", "Send");
        form.Saw("Colour", "Blue");
        if (desktop is not KWin)
        {
            desktop.Ok("click", "ocr=Confirm", "--window", form.Id);
            form.Saw("click", "Send", "Confirm");
        }
    }

    [Fact]
    public void The_policy_keeps_input_from_an_app_that_is_off_limits()
    {
        var probe = desktop.Probe();
        desktop.Configure("""{"deny_apps": ["probe.py"]}""");
        string centre = desktop.Ok("list-windows")["windows"][0].Centre;

        Assert.All<string[]>(
            [
                ["press", "a"],
                ["click", centre],
            ],
            words => Assert.Equal("no", desktop.Fails("denied", words)["delivered"].Text)
        );

        desktop.Configure("{}");
        desktop.Ok("press", "b");
        probe.Saw("down", "b");
        Assert.Empty(probe.Values("press"));
    }

    [Fact]
    public void No_key_stays_down_when_the_daemon_is_killed()
    {
        // A user's desktop has a keyboard of its own. GTK 3 may crash when the last one goes with a key down.
        desktop.Ok("--session", "person", "press", "ctrl");
        var probe = desktop.Probe();
        desktop.Ok("key-down", "shift");
        probe.Saw("down", "Shift_L");

        desktop.Kill();
        desktop.Ok("press", "a");

        desktop.Ok("--session", "person", "daemon", "stop");
        probe.Saw("down", "Shift_L", "a");
    }

    [Fact]
    public void When_the_compositor_ends_nothing_is_sent_and_the_next_one_is_used()
    {
        desktop.Probe();
        desktop.Ok("key-down", "shift");
        int daemon = desktop.DaemonPid;

        desktop.Signal("KILL", desktop.CompositorPid);
        Eventually(() => Assert.False(Session.IsAlive(desktop.CompositorPid)));

        Assert.Equal("no", desktop.Fails("display_unavailable", "press", "a")["delivered"].Text);
        desktop.LogIn();
        var probe = desktop.Probe();
        desktop.Ok("press", "b");
        probe.Saw("down", "b");
        Assert.Equal(daemon, desktop.DaemonPid);
    }

    [Fact]
    public void A_locked_screen_is_sent_nothing()
    {
        var probe = desktop.Probe();
        desktop.Ok("press", "a");

        Lock();
        Eventually(() => Assert.Contains("locked", desktop.Text("get", "systeminfo")));

        foreach (string[] words in new string[][] { ["type", "secret"], ["press", "b"], ["click", "600,500"] })
        {
            var reply = Json.Parse(desktop.Run([desktop.Cli, "--json", .. words]).Out);
            Assert.Equal((false, "no"), (reply["success"].Flag, reply["data.delivered"].Text));
            Assert.Contains("locked", reply["error"].Text);
        }

        probe.Saw("down", "a");
    }

    protected abstract void Lock();

    protected abstract void AddScaledMonitor();

    protected virtual void AddWorkspace() { }

    private void Place(string window, int x, int y, int width = 500, int height = 400)
    {
        desktop.Ok("move-window", window, $"{x}", $"{y}");
        desktop.Ok("resize-window", window, $"{width}", $"{height}");
        desktop.Ok("move-window", window, $"{x}", $"{y}");
    }
}

namespace DeskCtl.EndToEnd;

[Trait(Beds.Runs, Beds.WithAll)]
public sealed class KWinTests() : WaylandTests(new KWin())
{
    [Fact]
    public void Setup_writes_its_desktop_entry_once_and_undo_removes_it()
    {
        string entry = Desktop.File(".local/share/applications/org.deskctl.daemon.desktop");

        Desktop.Ok("setup", "--undo");
        Assert.Contains(entry, Desktop.Text("setup"));
        Assert.Contains($"Exec=\"{Session.Dist}/deskctld\"", File.ReadAllText(entry));
        Assert.Empty(Desktop.Ok("setup")["changes"]);
        Assert.Contains(entry, Desktop.Text("setup", "--undo"));
        Assert.False(File.Exists(entry));
    }

    [Fact]
    [Trait(Beds.Needs, Beds.DebianTesting)]
    public void A_window_shows_while_another_monitor_has_another_desktop()
    {
        Desktop.Shell("mkdir -p .config; printf '[Windows]\\nPerOutputVirtualDesktops=true\\n' >>.config/kwinrc");
        Desktop.LogIn("--output-count", "2");
        AddWorkspace();
        var (left, right) = (Desktop.Probe("Left"), Desktop.Probe("Right"));
        Desktop.Ok("move-window", left.Id, "100", "100");
        Desktop.Ok("move-window", right.Id, "1500", "100");
        Desktop.Ok("click", right.Id);
        Desktop.Ok("workspace", "switch", "1");

        var clicked = Desktop.Run([Desktop.Cli, "click", left.Id, "--verbose"]);

        Eventually(() => Assert.Single(left.Values("press")));
        Assert.DoesNotMatch("raising|activating", clicked.Error);
    }

    [Fact]
    public void KWin_outlives_daemons_that_are_killed_while_they_hold_a_modifier()
    {
        // A user's desktop has a keyboard of its own.
        var probe = Desktop.Probe();
        Desktop.Ok("--session", "person", "press", "ctrl");
        for (int i = 0; i < 12; i++)
        {
            Desktop.Ok("key-down", "shift");
            Desktop.Kill();
        }

        Desktop.Ok("press", "a");

        Desktop.Ok("--session", "person", "daemon", "stop");
        probe.Holds("down", "a");
    }

    protected override void Lock() => Desktop.Call("org.freedesktop.ScreenSaver", "/ScreenSaver", "org.freedesktop.ScreenSaver.Lock");

    protected override void AddScaledMonitor() => Desktop.LogIn("--output-count", "2", "--scale", "2");

    protected override void AddWorkspace() =>
        Desktop.Call(
            "org.kde.KWin",
            "/VirtualDesktopManager",
            "org.kde.KWin.VirtualDesktopManager.createDesktop",
            "uint32:1 string:Second"
        );
}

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
        Desktop.Run([Desktop.Cli, "--session", "user", "click", "1322,16"]);
        Desktop.Ok("--session", "user", "daemon", "stop");

        Eventually(() => Assert.Equal("no", Desktop.Fails("denied", "press", "ctrl")["delivered"].Text));
        Desktop.Fails("denied", "screenshot");
        Desktop.Ok("setup");
        Desktop.Ok("press", "a");
        probe.Holds("down", "a");
    }

    // Mutter holds a new device and a motion back for its next frame, which load can delay as a slow monitor does.
    [Fact]
    public void Input_arrives_when_frames_are_slow()
    {
        Desktop.Env["REFRESH_RATE"] = "4";
        Desktop.LogIn();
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

    [Fact]
    public void Without_its_extension_the_same_daemon_goes_on_by_the_apps_own_word()
    {
        Desktop.Open("gtk3");

        Desktop.Ok("setup", "--undo");

        Eventually(() => Assert.Contains("deskctl setup", Desktop.Ok("list-windows")["incomplete"].Text));
    }

    protected override void Lock() =>
        Desktop.Call("org.gnome.Shell.ScreenShield", "/org/gnome/ScreenSaver", "org.gnome.ScreenSaver.SetActive", "boolean:true");

    protected override void AddScaledMonitor()
    {
        Desktop.LogIn("--virtual-monitor", "2560x1600");
        Desktop.Shell("gdctl set -L --primary -M Meta-0 -L -M Meta-1 --scale 2 --right-of Meta-0");
    }
}

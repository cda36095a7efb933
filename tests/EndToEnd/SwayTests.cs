namespace DeskCtl.EndToEnd;

public sealed class SwayTests() : WaylandTests(new("sway"))
{
    [Fact]
    public void A_picture_has_the_pixels_that_grim_gives_with_a_monitor_on_its_side()
    {
        AddScaledMonitor();
        Desktop.Swaymsg("output HEADLESS-2 scale 1 transform 90");
        Desktop.Probe("First");
        Desktop.Swaymsg("focus output HEADLESS-2");
        Desktop.Probe("Second");
        Desktop.Ok("wait", "idle");

        Desktop.Ok("screenshot", "ours.png");

        Desktop.Shell("grim -t ppm grim.ppm");
        Desktop.AssertSamePixels("ours.png", "grim.ppm");
    }

    [Fact]
    public void A_menu_that_is_found_in_the_wrong_place_is_not_clicked_there()
    {
        var app = Desktop.Launch(Session.Python, Session.App("misleading_menus.py"));

        var refused = Desktop.Fails("not_actionable", "menu", "File > Erase", "--via", "input");
        Desktop.Ok("menu", "File > Share");
        Desktop.Ok("click", "text=File", "--via", "input");
        var clicked = Desktop.Ok("click", "text=Keep");

        Assert.Equal(("offscreen", "accessibility"), (refused["reason"].Text, clicked["via"].Text));
        app.Saw("chose", "Share", "Keep");
    }

    [Fact]
    public void A_click_on_a_window_under_a_bar_is_refused()
    {
        var probe = Desktop.Probe();
        Desktop.Swaymsg("floating enable, border none");
        Desktop.Start("swaynag", "--message", "A bar");
        Eventually(() =>
            Assert.NotEqual(
                0,
                Json.Parse(Desktop.Shell("swaymsg -s $XDG_RUNTIME_DIR/sway-ipc.*.sock -t get_workspaces"))[0]["rect"]["y"].Number
            )
        );
        Desktop.Ok("resize-window", probe.Id, "400", "300");
        Desktop.Ok("move-window", probe.Id, "0", "--", "-140");

        Assert.Equal("covered", Desktop.Fails("not_actionable", "click", probe.Id, "--timeout", "0")["reason"].Text);
        Desktop.Ok("move-window", probe.Id, "0", "0");
        Desktop.Ok("click", probe.Id);
    }

    protected override void Lock() => Desktop.Start("swaylock");

    protected override void AddScaledMonitor()
    {
        Desktop.Swaymsg("output HEADLESS-1 position 0 0; create_output");
        Desktop.Swaymsg("output HEADLESS-2 mode 1920x1200 scale 1.5 position 1400 0");
    }
}

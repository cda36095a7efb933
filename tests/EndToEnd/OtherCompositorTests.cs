namespace DeskCtl.EndToEnd;

/// <summary>Compositors that cannot run without a GPU. A stand-in before labwc differs from it as each does.</summary>
[Trait(Beds.Needs, Beds.Debian13)]
public sealed class OtherCompositorTests : IDisposable
{
    private readonly Compositor desktop = new("labwc");

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("hyprland")]
    [InlineData("niri")]
    public void A_locked_screen_is_sent_nothing_until_it_is_unlocked(string name)
    {
        StartLogind();
        StandIn(name, "--session");
        desktop.Ok("press", "shift");
        var probe = desktop.Probe();
        desktop.Ok("press", "a");

        desktop.Shell("touch locked");
        Assert.Equal("no", desktop.Fails("unsupported", "type", "secret")["delivered"].Text);
        desktop.Ok("daemon", "stop");
        Assert.Equal("no", desktop.Fails("unsupported", "click", "600,500")["delivered"].Text);
        desktop.Shell("rm locked");
        desktop.Ok("press", "b");

        probe.Saw("down", "a", "b");
        Assert.Empty(probe.Values("press"));
        Assert.True(LockDetection()["ok"].Flag);
    }

    [Fact]
    public void A_compositor_that_is_not_the_login_sessions_works_on_while_that_is_locked_and_promises_nothing()
    {
        StartLogind();
        StandIn("niri");
        desktop.Shell("touch locked");
        desktop.Ok("press", "shift");
        var probe = desktop.Probe();

        desktop.Ok("press", "a");

        probe.Saw("down", "a");
        Assert.Contains("does not tell whether its screen is locked", LockDetection()["details"].Text);
    }

    [Fact]
    public void On_niri_a_small_picture_follows_a_large_one()
    {
        StandIn("niri");
        desktop.Probe();

        desktop.Ok("screenshot");
        desktop.Ok("screenshot", "--region", "0,0,200,100");

        AssertPictureIsGrims(300, 200, 400, 300);
    }

    [Fact]
    [Trait(Beds.Needs, Beds.DebianTesting)]
    [Trait(Beds.Runs, Beds.WithAll)]
    public void With_only_the_standard_protocols_windows_pictures_and_the_clipboard_work()
    {
        StandIn("cosmic");
        desktop.Ok("press", "shift");
        desktop.Start([
            "env",
            .. desktop.AppVariables,
            "NO_AT_BRIDGE=1",
            "RECORD=/dev/null",
            Session.Python,
            Session.App("probe.py"),
            "No tree",
        ]);
        desktop.Ok("wait", "window", "--selector", "No tree", "--timeout", "60");
        var form = desktop.Open("gtk3");

        var list = desktop.Ok("list-windows");
        desktop.Ok("type", "text=Name", "Ada 中", "--mode", "paste", "--window", form.Id);
        desktop.Ok("focus", "text=Send", "--window", form.Id);

        Assert.Equal(["No tree", "Order form"], list["windows"].Select(window => window["title"].Text).Order());
        Assert.False(list["incomplete"].Exists);
        form.Holds("Name", "Ada 中");
        desktop.Fails("unsupported", "close", form.Id);
        AssertPictureIsGrims(300, 200, 400, 300);
        desktop.Shell("wlr-randr --output HEADLESS-1 --transform 90");
        AssertPictureIsGrims(0, 0, 720, 1280);
    }

    private Json LockDetection() => desktop.Ok("doctor")["checks"].Single(check => check["name"].Text == "lock-detection");

    private void StartLogind()
    {
        desktop.Env["DBUS_SYSTEM_BUS_ADDRESS"] = desktop.Serve("dbus-daemon", "--session", "--nofork", "--print-address");
        desktop.Env["XDG_SESSION_ID"] = "7";
        desktop.Serve(Session.Python, Session.App("logind.py"));
    }

    /// <summary>Only deskctl goes through it.</summary>
    private void StandIn(string name, params string[] options)
    {
        string real = desktop.Env["REAL_DISPLAY"] = desktop.Env["WAYLAND_DISPLAY"];
        desktop.AppVariables = [.. desktop.AppVariables, "WAYLAND_DISPLAY=" + real];
        desktop.Env["WAYLAND_DISPLAY"] = desktop.Serve([Session.Python, Session.App("other_compositor.py"), name, "stand-in", .. options]);
    }

    private void AssertPictureIsGrims(int x, int y, int width, int height) =>
        Eventually(() =>
        {
            desktop.Ok("screenshot", "ours.png", "--region", $"{x},{y},{width},{height}");
            desktop.Shell($"WAYLAND_DISPLAY=$REAL_DISPLAY grim -t ppm -g '{x},{y} {width}x{height}' grim.ppm");
            desktop.AssertSamePixels("ours.png", "grim.ppm");
        });
}

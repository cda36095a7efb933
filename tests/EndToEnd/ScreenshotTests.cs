namespace DeskCtl.EndToEnd;

public sealed class ScreenshotTests(Forms desktop) : IClassFixture<Forms>
{
    [Theory]
    [InlineData("image", "50,25", "1 351,276")]
    [InlineData("normalized", "0.5,0.25", "1 350,275")]
    [InlineData("canvas", "500,250", "1 350,275")]
    public void A_point_of_a_cropped_and_shrunk_picture_clicks_that_spot(string space, string point, string received)
    {
        using var app = desktop.Probe();
        desktop.Ok("move-window", app.Id, "200", "200");
        var picture = desktop.Ok("screenshot", "--region", "250,225,200,200", "--max-size", "100");

        desktop.Ok("click", point, "--space", space);

        Assert.Equal(("0.5", 100), (picture["scale"].Text, picture["width"].Number));
        app.Saw("press", received);
        desktop.Fails("invalid_argument", "click", "1001,5", "--space", space);
    }

    [Fact]
    public void A_point_follows_its_window_and_is_refused_once_that_is_resized_or_closed()
    {
        using var app = desktop.Probe();
        desktop.Ok("move-window", app.Id, "200", "200");
        string[] ofScreen = ["click", "230,240", "--capture", desktop.Ok("screenshot")["capture_id"].Text];
        string[] ofWindow = ["click", "10,20", "--capture", desktop.Ok("screenshot", "--window", app.Id)["capture_id"].Text];

        desktop.Ok("move-window", app.Id, "600", "500");
        desktop.Ok(ofScreen);
        desktop.Ok(ofWindow);
        desktop.Ok("resize-window", app.Id, "300", "300");
        Assert.Equal("no", desktop.Fails("stale_ref", ofScreen)["delivered"].Text);
        app.Saw("press", "1 630,540", "1 610,520");
        desktop.Ok("close", app.Id);
        desktop.Fails("stale_ref", ofWindow);
        desktop.Fails("not_found", "click", "1,1", "--capture", "c99999");
    }

    [Fact]
    public void Compare_gives_what_changed_and_nothing_otherwise()
    {
        using var form = desktop.Open("gtk3");
        desktop.Ok("focus", "text=Unlock");
        desktop.Ok("mouse", "move", "0", "0");
        desktop.Ok("wait", "idle");
        string first = desktop.Ok("screenshot")["capture_id"].Text;
        var same = desktop.Ok("screenshot", "--compare", first);
        Assert.Equal((false, "[]"), (same["changed"].Flag, same["regions"].ToString()));

        desktop.Ok("check", "text=Gift wrap", "--via", "accessibility");
        desktop.Ok("wait", "idle");
        var (box, region) = (
            desktop.Ok("get", "bounds", "text=Gift wrap")["bounds"].Rect,
            Assert.Single(desktop.Ok("screenshot", "--compare", first)["regions"]).Rect
        );
        Assert.InRange(region.X, box.X - 16, box.X + 8);
        Assert.InRange(region.Y, box.Y - 16, box.Y + 8);
        Assert.InRange(region.Width * region.Height, 100, 48 * 48);
    }

    [Fact]
    public void Annotation_marks_each_control_with_a_ref_that_works_and_an_action_gives_two_pictures()
    {
        using var form = desktop.Open("gtk3");
        var marked = desktop.Ok("screenshot", "--window", form.Id, "--annotate");
        var send = marked["elements"].Single(each => each["name"].Text == "Send");
        Assert.NotEqual(Bytes(marked["screenshot"]), Bytes(desktop.Ok("screenshot", "--window", form.Id)["screenshot"]));

        var clicked = desktop.Ok("click", send.Ref, "--screenshot");

        form.Saw("click", "Send");
        Assert.DoesNotContain("Sent for", desktop.Ok("ocr", "--file", clicked["before"].Text)["text"].Text);
        Assert.Contains("Sent for", desktop.Ok("ocr", "--file", clicked["after"].Text)["text"].Text);
        var element = desktop.Ok("screenshot", "--element", send.Ref);
        Assert.Equal(
            send["bounds"].Rect,
            (element["origin.x"].Number, element["origin.y"].Number, element["width"].Number, element["height"].Number)
        );

        desktop.Ok("click", "text=Confirm", "--expect", "dialog");
        Assert.Equal(
            [desktop.File("app.png"), desktop.File("app-2.png")],
            desktop.Ok("screenshot", "--app", "orderform", "app.png")["files"].Select(file => file["screenshot"].Text)
        );
    }

    [Fact]
    public void The_pointer_is_drawn_only_if_asked()
    {
        desktop.Ok("mouse", "move", "20", "20");
        string Corner(params string[] options) =>
            desktop.Ok(["screenshot", "--region", "0,0,60,60", "--base64", .. options])["base64"].Text;
        var (plain, pointed) = (Corner(), Corner("--cursor"));
        desktop.Ok("mouse", "move", "900", "900");

        Assert.NotEqual(plain, pointed);
        Assert.Equal(plain, Corner("--cursor"));
    }

    [Theory]
    [InlineData("a b/снимок 画面.png", "image/png")]
    [InlineData("shot.JPG", "image/jpeg")]
    [InlineData("shot.webp", "image/webp")]
    [InlineData("new/folder", "image/png")]
    public void A_file_has_the_format_of_its_name_wherever_it_goes(string path, string type)
    {
        string saved = desktop.Ok("screenshot", path)["screenshot"].Text;

        Assert.StartsWith(desktop.File(path), saved);
        Assert.Equal(type + "\n", desktop.Tool("file", "--brief", "--mime-type", saved));
    }

    [Fact]
    public void Cleanup_removes_only_old_pictures_of_the_cache()
    {
        string old = desktop.Ok("screenshot")["screenshot"].Text,
            recent = desktop.Ok("screenshot")["screenshot"].Text;
        string given = desktop.Ok("screenshot", Path.GetDirectoryName(old))["screenshot"].Text;
        Array.ForEach([old, given], file => File.SetLastWriteTime(file, DateTime.Now.AddDays(-2)));

        Assert.Equal(1, desktop.Ok("cleanup")["removed"].Number);

        Assert.Equal((false, true, true), (File.Exists(old), File.Exists(recent), File.Exists(given)));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(recent));
    }

    [Fact]
    public void Bad_files_and_areas_give_their_kind_and_cause()
    {
        File.CreateSymbolicLink(desktop.File("full.png"), "/dev/full");
        File.WriteAllBytes(desktop.File("half.png"), Bytes(desktop.Ok("screenshot")["screenshot"])[..200]);
        File.WriteAllBytes(desktop.File("huge.bmp"), [.. Pictures.BitmapHeader(10_001, 10_000, bits: 1), .. new byte[1252 * 10_000]]);

        Assert.Contains("No space", desktop.Fails("io_error", "screenshot", "full.png")["detail"].Text);
        Assert.NotEmpty(desktop.Fails("io_error", "screenshot", "/sys/shot.png")["detail"].Text);
        Assert.NotEmpty(desktop.Fails("invalid_argument", "ocr", "--file", "half.png")["detail"].Text);
        desktop.Fails("limit_exceeded", "ocr", "--file", "huge.bmp");
        desktop.Fails("not_found", "ocr", "--file", "missing.png");
        desktop.Fails("invalid_argument", "screenshot", "--region", "5000,0,10,10");
        desktop.Fails("invalid_argument", "screenshot", "shot.tiff");
    }

    [Fact]
    public void A_write_that_fails_midway_leaves_the_old_file_and_no_other()
    {
        using var user = new Desktop();
        user.Shell("deskctl daemon stop; mkdir out; echo old > out/shot.png; trap '' XFSZ; ulimit -f 4; (deskctld >/dev/null 2>&1 &)");
        Eventually(() => Assert.True(user.Ok("daemon", "status")["running"].Flag));

        user.Fails("io_error", "screenshot", "out/shot.png", "--force");

        Assert.Equal("shot.png\nold\n", user.Shell("ls -A out; cat out/*"));
    }

    [Fact]
    public void A_zoomed_region_is_larger_and_its_points_map_back()
    {
        using var probe = desktop.Probe();
        var (x, y, _, _) = probe.Window.Rect;

        var shot = desktop.Ok("screenshot", "--region", $"{x + 40},{y + 60},100,50", "--zoom", "4");
        desktop.Ok("click", "120,80", "--capture", shot["capture_id"].Text);

        Assert.Contains("400 x 200", desktop.Tool("file", shot["screenshot"].Text));
        probe.Saw("press", $"1 {x + 70},{y + 80}");
        desktop.Fails("limit_exceeded", "screenshot", "--zoom", "16");
    }

    private static byte[] Bytes(Json path) => File.ReadAllBytes(path.Text);
}

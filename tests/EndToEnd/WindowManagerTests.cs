using System.Text.RegularExpressions;

namespace DeskCtl.EndToEnd;

public sealed partial class WindowManagerTests
{
    [Theory]
    [InlineData("openbox")]
    [InlineData("xfwm4")]
    [InlineData("i3")]
    [InlineData("none")]
    public void Geometry_agrees_with_xwininfo_and_does_not_drift(string manager)
    {
        using var desktop = Desktop.Managed(manager, "for_window [title=\".\"] floating enable");
        desktop.Probe("Plain");
        desktop.Probe("Shadowed", "shadow");
        desktop.Ok("launch", "--wait", "xlogo", "--", "-title", "Old", "-bw", "3");

        foreach (string title in new[] { "Plain", "Shadowed", "Old" })
        {
            Json Listed() => desktop.Ok("list-windows")["windows"].Single(window => window["title"].Text == title);
            Assert.Equal(Witnessed(desktop, title), Listed().Rect);

            Assert.True(desktop.Ok("move-window", title, "140", "130")["verified"].Flag);
            Assert.True(desktop.Ok("resize-window", title, "520", "410")["verified"].Flag);
            Assert.Equal((140, 130, 520, 410), Witnessed(desktop, title));

            for (int i = 0; i < 10; i++)
            {
                desktop.Ok("move-window", title, Listed()["x"].Text, Listed()["y"].Text);
            }

            Assert.Equal((140, 130, 520, 410), Witnessed(desktop, title));
        }
    }

    [Theory]
    [InlineData("openbox")]
    [InlineData("xfwm4")]
    [InlineData("i3")]
    [InlineData("none")]
    public void Keys_and_clicks_reach_the_window_that_was_named(string manager)
    {
        using var desktop = Desktop.Managed(manager);
        var (first, second) = (desktop.Probe("First"), desktop.Probe("Second"));

        desktop.Ok("type", "First", "a");
        desktop.Ok("type", "Second", "b");
        var clicked = desktop.Ok("click", "First")["clicked"];
        desktop.Ok("close", "Second");

        first.Saw("down", "a");
        first.Saw("press", $"1 {clicked["x"].Text},{clicked["y"].Text}");
        second.Saw("down", "b");
        second.SawNo("press", before: "closed");
        second.Saw("closed", "");
    }

    [Fact]
    public void A_tiled_window_that_cannot_be_moved_says_so()
    {
        using var desktop = Desktop.Managed("i3");
        desktop.Probe("Tiled");
        var before = Witnessed(desktop, "Tiled");

        var refused = desktop.Fails("no_effect", "move-window", "Tiled", "300", "300");

        Assert.Equal(("300,300", $"{before.X},{before.Y}"), (refused["expected"].Text, refused["actual"].Text));
        desktop.Fails("no_effect", "resize-window", "Tiled", "300", "300");
        Assert.Equal(before, Witnessed(desktop, "Tiled"));
    }

    [Fact]
    public void Without_a_manager_minimize_is_unsupported()
    {
        using var desktop = Desktop.Managed("none");
        desktop.Probe();

        desktop.Fails("unsupported", "minimize", "Probe");
    }

    [Fact]
    public void On_Wayland_what_cannot_work_is_refused_and_a_private_desktop_is_offered()
    {
        using var desktop = Desktop.Wayland();

        var session = desktop.Fails("display_unavailable", "doctor")["checks"].Single(check => check["name"].Text == "session");
        Assert.Contains("Wayland", session["details"].Text);
        Assert.Contains("desktop start", session["fix"].Text);
        string[][] impossible =
        [
            ["screenshot"],
            ["press", "a"],
            ["type", "lost"],
            ["click", "20,20"],
        ];
        Assert.All(impossible, words => Assert.Contains("desktop start", desktop.Fails("unsupported", words)["hint"].Text));

        desktop.Ok("daemon", "stop");
        desktop.Env.Remove("DISPLAY");
        Assert.Contains("Wayland", desktop.Run([Session.Program, "list-windows"]).Error);

        desktop.Ok("desktop", "start");
        var app = desktop.Probe();
        desktop.Ok("press", "a");
        app.Saw("down", "a");
    }

    private static (int X, int Y, int Width, int Height) Witnessed(Desktop desktop, string title)
    {
        int[] numbers =
        [
            .. Measures().Matches(desktop.Tool("xwininfo", "-name", title)).Select(match => int.Parse(match.Groups[1].Value, null)),
        ];
        return (numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    [GeneratedRegex(@"(?:Absolute upper-left .|Width|Height): +(-?\d+)")]
    private static partial Regex Measures();
}

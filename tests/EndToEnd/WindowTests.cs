namespace DeskCtl.EndToEnd;

public sealed class WindowTests(Desktop desktop) : IClassFixture<Desktop>
{
    private string[] Titles => [.. desktop.Ok("list-windows")["windows"].Select(window => window["title"].Text)];

    [Fact]
    public void Windows_are_listed_topmost_first_and_focus_raises_one()
    {
        using var first = desktop.Probe("First");
        using var second = desktop.Probe("Second");
        Assert.Equal(["Second", "First"], Titles);

        desktop.Ok("focus", "First");

        Assert.Equal("First\n", desktop.Tool("xdotool", "getactivewindow", "getwindowname"));
        Assert.Equal(["First", "Second"], Titles);
        Assert.Equal(first.Id, desktop.Ok("get", "active-window")["window.window_id"].Text);
    }

    [Fact]
    public void An_open_menu_is_listed_above_its_window()
    {
        using var app = desktop.Launch("galculator");

        desktop.Ok("expand", "text=File");

        Assert.Equal(["menu", "normal"], desktop.Ok("list-windows")["windows"].Select(window => window["type"].Text));
    }

    [Fact]
    public void A_stale_ref_never_acts_on_the_window_that_took_its_place()
    {
        using var first = desktop.Probe("Same");
        Assert.Equal("@w1", desktop.Ok("list-windows")["windows"][0].Ref);
        desktop.Ok("quit", "--app", "probe");
        using var second = desktop.Probe("Same");

        desktop.Fails("stale_ref", "close", "@w1");
        desktop.Fails("stale_ref", "type", "@w1", "x");
        desktop.Fails("selector_not_found", "click", first.Id);

        desktop.Ok("press", "y");
        second.Saw("down", "y");
        second.SawNo("press", before: "down");
    }

    [Fact]
    public void Minimize_maximize_and_restore_are_done_when_they_return()
    {
        using var app = desktop.Probe();
        string State() => desktop.Tool("xprop", "-name", "Probe", "_NET_WM_STATE");

        desktop.Ok("maximize", "Probe");
        Assert.Contains("MAXIMIZED_VERT", State());
        Assert.Equal(1400, desktop.Ok("get", "bounds", app.Id)["bounds.width"].Number);
        desktop.Ok("minimize", "Probe");
        Assert.Contains("HIDDEN", State());
        Assert.True(desktop.Ok("list-windows")["windows"][0]["minimized"].Flag);
        desktop.Ok("restore", "Probe");

        Assert.DoesNotMatch("HIDDEN|MAXIMIZED", State());
        Assert.Equal(app.Window.Rect, desktop.Ok("get", "bounds", app.Id)["bounds"].Rect);
    }

    [Fact]
    public void A_window_on_another_workspace_is_reached_by_going_there()
    {
        using var app = desktop.Probe();

        desktop.Ok("workspace", "move", "Probe", "2");
        Assert.Matches(@"^\S+ +2 ", desktop.Tool("wmctrl", "-l"));
        Assert.False(desktop.Ok("list-windows")["windows"][0]["minimized"].Flag);
        desktop.Ok("type", "Probe", "a");

        app.Saw("down", "a");
        Assert.Equal(2, desktop.Ok("workspace", "list")["current"].Number);
        desktop.Ok("workspace", "switch", "0");
        Assert.Equal("0\n", desktop.Tool("xdotool", "get_desktop"));
        desktop.Fails("invalid_argument", "workspace", "switch", "9");
    }

    [Fact]
    public void A_close_that_is_answered_with_a_dialog_reports_it()
    {
        using var app = desktop.Probe("Unsaved", "asks");

        var reply = desktop.Ok("close", "Unsaved");

        Assert.Equal((false, "Really?", "dialog"), (reply["closed"].Flag, reply["dialog.title"].Text, reply["dialog.type"].Text));
        Assert.Equal("modal", desktop.Fails("not_actionable", "type", "Unsaved", "x")["reason"].Text);
    }

    [Fact]
    public void Waits_wake_on_events_and_not_only_by_polling()
    {
        string[] slowly = ["--poll-ms", "600000", "--timeout", "600"];
        using var opened = desktop.Start([Session.Program, "wait", "window", "--selector", "title=Late", .. slowly]);
        using var late = desktop.Probe("Late");
        Assert.Contains("\"Late\"", opened.Finish().Out);

        using var other = desktop.Probe("Other");
        using var focused = desktop.Start([Session.Program, "wait", "focus", "--selector", "title=Late", .. slowly]);
        desktop.Ok("wait", "200");
        desktop.Tool("wmctrl", "-a", "Late");
        Assert.Contains("focused", focused.Finish().Out);
    }

    [Theory]
    [InlineData("UTF8_STRING", "d09fd180d0b820e4b8ad20d7a9f09f9880", "При 中 ש😀")]
    [InlineData("STRING", "436166e920d1", "Café Ñ")]
    [InlineData("COMPOUND_TEXT", "e9201b2d4cbfe0d8", "é При")]
    [InlineData("COMPOUND_TEXT", "1b242842467c4b5c1b28422078", "日本 x")]
    [InlineData("COMPOUND_TEXT", "611b2547f09f98801b254062", "a😀b")]
    public void Titles_read_correctly_in_any_encoding(string type, string hex, string title)
    {
        using var app = desktop.Launch("xlogo");

        desktop.Tool(Session.Python, Session.App("set_title.py"), desktop.Tool("xdotool", "getactivewindow"), type, hex);

        Assert.Equal([title], Titles);
    }

    [Fact]
    public void A_title_cannot_pass_for_a_line_or_a_control_sequence()
    {
        using var app = desktop.Probe("one\n@w9 \"two\" \e[2J");

        Assert.StartsWith($"@w1 {app.Id} " + """ "one\n@w9 \"two\" \u001b[2J" """.TrimStart(), desktop.Text("list-windows"));
    }

    [Fact]
    public void Monitors_come_from_RandR()
    {
        using var two = Desktop.Sized("1400x1000");
        two.Tool("xrandr", "--setmonitor", "*left", "800/200x1000/250+0+0", "screen");
        two.Tool("xrandr", "--setmonitor", "right", "600/150x400/100+800+0", "none");

        var monitors = two.Ok("get", "monitors")["monitors"];

        Assert.Equal(["left", "right"], monitors.Select(monitor => monitor["name"].Text));
        Assert.Equal((800, 0, 600, 400), monitors[1].Rect);
        Assert.Equal((true, false, 150), (monitors[0]["primary"].Flag, monitors[1]["primary"].Flag, monitors[1]["width_mm"].Number));
    }
}

namespace DeskCtl.EndToEnd;

/// <summary>An action takes the quickest true route, and its diff waits for all that it set off.</summary>
public sealed class SettleTests
{
    private const string Opened = "Opened item";

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    [InlineData("chromium")]
    [InlineData("firefox")]
    public void A_diff_shows_what_opens_at_once_after_an_animation_or_after_work_in_another_thread(string toolkit)
    {
        using var desktop = new Forms();
        using var app = toolkit switch
        {
            "gtk3" or "gtk4" => desktop.Launch(Session.Python, Session.App("openers_gtk.py"), toolkit[3..]),
            "qt6" => desktop.Launch(Session.Python, Session.App("openers_qt.py")),
            _ => desktop.Page(toolkit, "openers.html"),
        };

        foreach (string opener in new[] { "Dialog", "Ask", "Animate", "Menu", "Work" })
        {
            var reply = desktop.Ok("click", $"text={opener}", "--diff", "--timeout", "30");

            Assert.True(reply["changes.added"].Any(added => added["name"].Text == Opened), $"{opener}: {reply}");
            desktop.Ok("press", "escape");
            desktop.Ok("wait", "element", "--selector", $"text={Opened}", "--state", "hidden", "--app", $"pid={app.Pid}");
        }
    }

    [Theory]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    public void A_button_is_really_clicked_unless_something_lies_over_it(string toolkit)
    {
        using var desktop = new Desktop();
        using var app = desktop.Launch(Session.Python, Session.App("overlaid.py"), toolkit);
        desktop.Ok("wait", "idle");

        // GTK 4.8 tells too little of its widgets' places to show that nothing is in the way.
        bool isEarlyGtk = toolkit == "gtk4" && app.Values("minor version") is ["8"];

        Assert.Equal(isEarlyGtk ? "accessibility" : "input", desktop.Ok("click", "text=Clear")["via"].Text);
        Assert.Equal("accessibility", desktop.Ok("click", "text=Under")["via"].Text);
        Assert.Equal("accessibility", desktop.Ok("click", "text=Veiled")["via"].Text);

        app.Saw("click", "Clear", "Under", "Veiled");
    }
}

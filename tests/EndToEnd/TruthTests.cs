namespace DeskCtl.EndToEnd;

/// <summary>What a reply says is what happened, where it is easy to get that wrong.</summary>
public sealed class TruthTests(Forms desktop) : IClassFixture<Forms>
{
    public static TheoryData<string> Toolkits => ["gtk3", "qt6"];

    [Theory, MemberData(nameof(Toolkits))]
    public void A_fill_during_a_slow_password_disturbs_neither(string toolkit)
    {
        const string Password = "correct horse battery";
        using var app = Open(toolkit);
        var typing = desktop.Start(desktop.Cli, "type", "text=Password", Password, "--delay-ms", "40");
        Eventually(() => Assert.NotEmpty(app.Values("Password")));

        desktop.Ok("fill", "text=Name", "Ada");

        Assert.Equal(0, typing.Finish().Exit);
        app.Holds("Password", Password);
        app.Holds("Name", "Ada");
    }

    [Theory, MemberData(nameof(Toolkits))]
    public void A_click_that_waited_for_the_keyboard_goes_where_its_button_is_now(string toolkit)
    {
        using var app = Open(toolkit);
        desktop.Start(desktop.Cli, "type", "text=Name", "abcdefg", "--delay-ms", "250");
        Eventually(() => Assert.NotEmpty(app.Values("Name")));

        desktop.Ok("click", "text=Send", "--via", "input");

        app.Saw("click", "Send");
    }

    [Theory]
    [InlineData("gtk3", "auto")]
    [InlineData("gtk3", "input")]
    [InlineData("qt6", "auto")]
    [InlineData("qt6", "input")]
    public void A_menu_path_through_a_plain_item_or_button_runs_nothing(string toolkit, string via)
    {
        using var app = Open(toolkit);

        foreach (string path in new[] { "File > Export > PDF", "Send > Later", "Bold > Heavy" })
        {
            Assert.Equal("no", desktop.Fails("not_found", "menu", path, "--via", via)["delivered"].Text);
        }

        desktop.Ok("menu", "File > Save", "--via", via);
        app.Saw("menu", "Save");
        app.SawNo("click", before: "menu");
    }

    [Fact]
    public void A_menu_button_is_opened_only_if_that_is_all_that_a_click_does()
    {
        using (var popover = desktop.Launch(Session.Python, Session.App("popover.py")))
        {
            desktop.Fails("not_found", "menu", "View > Nothing");
            Assert.Contains("sent a left click", desktop.Text("logs", "--last", "1"));
        }

        using var parts = desktop.Launch(Session.Python, Session.App("parts_qt.py"), "6");
        Assert.Equal("no", desktop.Fails("not_found", "menu", "Print > Nothing")["delivered"].Text);
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    public void Only_a_change_verifies_and_a_state_that_was_so_before_is_told(string toolkit)
    {
        using var form = desktop.Open(toolkit);

        var old = desktop.Ok("click", "text=Coupon", "--expect", "text=Nothing sent");
        var changed = desktop.Ok("click", "text=Send", "--expect", "static_text[name^=Sent]");
        var (first, second) = (desktop.Ok("check", "text=Gift wrap"), desktop.Ok("check", "text=Gift wrap"));

        Assert.Equal((false, true), (old["verified"].Flag, old["already_there"].Flag));
        Assert.Equal((true, false), (changed["verified"].Flag, changed["already_there"].Exists));
        Assert.Equal((false, true, true), (first["already"].Exists, second["already"].Flag, second["verified"].Flag));
    }

    [Fact]
    public void A_wait_for_an_absence_fails_without_its_app_and_says_that_it_never_saw_its_window()
    {
        using var app = Open("gtk3");
        Json Gone(params string[] scope) => desktop.Ok(["wait", "element", "--selector", "text=Spinner", "--state", "detached", .. scope]);

        desktop.Fails("not_found", "wait", "element", "--selector", "text=Spinner", "--state", "detached", "--app", "hazrds");
        Assert.Contains("Hazrds", Gone("--window", "Hazrds")["note"].Text);
        Assert.False(Gone("--app", $"pid={app.Pid}")["note"].Exists);
    }

    [Theory]
    [InlineData("gtk3", "input")]
    [InlineData("gtk3", "accessibility")]
    [InlineData("qt6", "input")]
    [InlineData("qt6", "accessibility")]
    public void An_app_that_aborts_on_a_click_is_reported(string toolkit, string via)
    {
        using var app = Open(toolkit);
        Assert.False(desktop.Ok("click", "text=Send", "--via", via)["exited"].Exists);

        var reply = desktop.Ok("click", "text=Abort", "--via", via);

        Assert.Equal((app.Pid, 134, false), (reply["exited.pid"].Number, reply["exited.status"].Number, reply["verified"].Flag));
    }

    [Theory, MemberData(nameof(Toolkits))]
    public void Typing_what_a_full_field_already_contains_has_no_effect(string toolkit)
    {
        using var app = Open(toolkit);

        Assert.Equal("abcd", desktop.Fails("no_effect", "type", "text=Code", "bc")["actual"].Text);
        Assert.False(desktop.Ok("type", "bc")["verified"].Flag);

        desktop.Ok("select-text", "text=Code", "0", "4");
        Assert.True(desktop.Ok("type", "text=Code", "bc")["verified"].Flag);
        app.Holds("Code", "bc");
    }

    [Theory, MemberData(nameof(Toolkits))]
    public void An_option_that_vanishes_is_not_verified(string toolkit)
    {
        using var app = Open(toolkit);

        var reply = desktop.Ok("select", "text=Fruit", "Plum");

        Assert.False(reply["verified"].Flag);
        Assert.Contains("has gone", reply["note"].Text);
        Assert.True(desktop.Ok("select", "text=Fruit", "Apple")["verified"].Flag);
    }

    [Fact]
    public void Answering_modal_GTK_3_dialogs_by_accessibility_leaks_no_descriptor()
    {
        using var form = desktop.Open("gtk3");
        int daemon = desktop.DaemonPid;
        int Descriptors() => Directory.GetFileSystemEntries($"/proc/{daemon}/fd").Length;
        void Answer(int rounds)
        {
            for (int round = 0; round < rounds; round++)
            {
                desktop.Ok("click", "text=Confirm", "--via", "accessibility");
                desktop.Ok("dialog", "accept", "--via", "accessibility");
            }
        }

        // A few connections are kept, for the dialogs that may still be open.
        Answer(6);
        int before = Descriptors();
        Answer(12);

        form.Saw("dialog", [.. Enumerable.Repeat("Yes", 18)]);
        Eventually(() => Assert.InRange(Descriptors(), 0, before + 2), seconds: 3);
    }

    [Fact]
    public void A_call_log_is_printed_kept_and_ends_a_failure()
    {
        using var form = desktop.Open("gtk3");

        var verbose = desktop.Run([desktop.Cli, "--verbose", "type", "text=Password", "hunter2"]);
        var failure = desktop.Fails("not_actionable", "click", "text=Archive", "--timeout", "300ms");
        string logs = desktop.Text("logs", "--last", "2");

        Assert.Matches(@"(?s)\d+ ms looking for .*text=Password.*\d+ ms sent typed text.*ended: ok", verbose.Error);
        Assert.DoesNotContain("looking for", verbose.Out);
        Assert.Matches(@"ms waiting: button ""Archive"" is disabled \(\d+ times\)", failure["log"].Texts[^1]);
        Assert.Matches("(?s)type.*sent typed text.*click.*not_actionable.*is disabled", logs);
        Assert.DoesNotContain("hunter2", verbose.Error + logs);
    }

    private RecordingApp Open(string toolkit) => desktop.Launch(Session.Python, Session.App("hazards.py"), toolkit);
}

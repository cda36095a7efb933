namespace DeskCtl.EndToEnd;

/// <summary>An action leaves the app as a person's would, also while a person uses the keyboard or the mouse.</summary>
public sealed class PersonTests : IDisposable
{
    private const string ShiftKeycode = "50";

    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("gtk3", false)]
    [InlineData("gtk3", true)]
    [InlineData("gtk4", false)]
    [InlineData("gtk4", true)]
    [InlineData("qt6", false)]
    [InlineData("qt6", true)]
    public void A_field_that_commits_when_the_focus_leaves_is_saved(string toolkit, bool inBackground)
    {
        var form = desktop.Launch(Session.Python, Session.App("commit.py"), toolkit);
        if (inBackground)
        {
            desktop.Ok("move-window", desktop.Probe().Id, "900", "600");
        }

        desktop.Ok("fill", "text=End", "new", "--window", form.Id);
        desktop.Ok("click", "text=Save", "--window", form.Id);

        form.Saw("saved", "new");
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    public void A_spin_button_takes_every_digit_or_fails(string toolkit)
    {
        var form = desktop.Launch(Session.Python, Session.App("commit.py"), toolkit);

        foreach (string number in (string[])["25000.01", "99999999999.99"])
        {
            Assert.False(desktop.Ok("fill", "text=Total", number)["already"].Exists);
            form.Holds("Total", number);
            Assert.Equal(number, desktop.Ok("get", "value", "text=Total")["value"].Text);
        }

        desktop.Fails("no_effect", "fill", "text=Count", "19.99");
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("qt6")]
    [InlineData("chromium")]
    public void A_password_is_replaced_while_the_caller_or_another_program_holds_Shift(string toolkit)
    {
        var form = desktop.Open(toolkit);
        desktop.Ok("fill", "text=Password", "old", "--via", "input");

        desktop.Ok("key-down", "shift");
        desktop.Ok("fill", "text=Password", "new", "--via", "input");
        form.Holds("Password", "new");
        Assert.Single(desktop.Down());
        desktop.Ok("key-up", "shift");

        desktop.Tool("xdotool", "keydown", "shift");
        desktop.Ok("fill", "text=Password", "newer", "--via", "input");
        form.Holds("Password", "newer");
    }

    [Fact]
    public void While_a_person_holds_Shift_input_is_as_asked_or_is_refused()
    {
        var probe = Placed("Probe", 0, "target");
        desktop.Serve(Session.Python, Session.App("keyboard_device.py"), ShiftKeycode);

        foreach (var (words, name, plain) in new[] { (new[] { "click", "200,200" }, "press", "1 200,200"), (["press", "a"], "down", "a") })
        {
            var reply = Json.Parse(desktop.Run([desktop.Cli, "--json", .. words]).Out);
            if (reply["success"].Flag)
            {
                probe.Holds(name, plain);
            }
            else
            {
                Assert.Equal(("key_held", "no"), (reply["data.reason"].Text, reply["data.delivered"].Text));
            }
        }
    }

    [Fact]
    public void A_click_or_drag_lands_on_its_target_or_fails_while_the_pointer_is_moved()
    {
        var (source, target, bystander) = (
            Placed("Source", 0, "source"),
            Placed("Target", 450, "target"),
            Placed("Bystander", 900, "target")
        );
        int Successes(int rounds, params string[] words) =>
            Enumerable.Range(0, rounds).Count(_ => desktop.Run([desktop.Cli, .. words]).Exit == 0);

        int clicks,
            drags;
        using (
            desktop.Start([
                "xdotool",
                .. Enumerable.Repeat<string[]>(["mousemove", "1100", "250", "sleep", "0.002"], 15_000).SelectMany(step => step),
            ])
        )
        {
            clicks = Successes(60, "click", "650,250");
            drags = Successes(3, "drag", "200,250", "650,250");
        }

        // The source may still be ending a drag that was broken off.
        desktop.Ok("wait", "idle", "--window", source.Id);
        desktop.Ok("drag", "200,250", "650,250");
        Assert.InRange(clicks, 1, 60);
        target.Saw("press", [.. Enumerable.Repeat("1 650,250", clicks)]);
        target.Saw("drop", [.. Enumerable.Repeat("parcel", drags + 1)]);
        Assert.Empty(bystander.Values("press").Concat(bystander.Values("drop")).Concat(source.Values("drop")));
    }

    [Theory]
    [InlineData("--app", "galculator")]
    [InlineData("--window", "class=galculator")]
    [InlineData]
    public void Keys_stop_when_their_app_quits(params string[] scope)
    {
        var other = desktop.Probe();
        desktop.Launch("galculator");

        var stopped = desktop.Fails("not_actionable", ["keys", "press:ctrl+q", "sleep:1500", "press:x", "press:enter", .. scope]);

        Assert.Equal("focus_lost", stopped["reason"].Text);
        desktop.Ok("press", "f1", "--window", other.Id);
        other.Saw("down", "F1");
    }

    [Theory]
    [InlineData("daemon stop")]
    [InlineData("kill")]
    public void A_GTK_3_dialog_that_was_opened_from_the_background_outlives_the_daemon(string end)
    {
        var form = desktop.Open("gtk3");
        desktop.Probe();
        desktop.Ok("click", "text=Confirm", "--window", form.Id, "--expect", "dialog");

        if (end == "kill")
        {
            desktop.Kill();
        }
        else
        {
            desktop.Ok("daemon", "stop");
        }

        desktop.Ok("snapshot", "--app", "orderform");
        for (int round = 0; round < 5; round++)
        {
            desktop.Ok("press", "tab", "--app", "orderform");
        }

        desktop.Ok("dialog", "accept", "--app", "orderform");
        desktop.Ok("click", "text=Send", "--app", "orderform");
        form.Holds("click", "Send");
    }

    [Theory]
    [InlineData("click")]
    [InlineData("keys")]
    public void Input_to_a_Firefox_page_that_has_just_loaded_arrives(string kind)
    {
        var page = desktop.Page("firefox", "fresh.html");
        string centre = desktop.Ok("get", "bounds", "web_area")["bounds"].Centre;
        string input =
            kind == "click" ? $$"""{"command":"click","args":{"selector":"{{centre}}"} }""" : """{"command":"press","args":{"key":"x"}}""";

        // Each click or key makes the page load its successor.
        var steps = Enumerable
            .Range(1, 12)
            .Select(number => $$"""{"command":"wait-element","args":{"selector":"text=Page {{number}}"} }, {{input}}""");
        desktop.Ok("batch", $"[{string.Join(',', steps)}]");

        page.Saw("input", [.. Enumerable.Range(1, 12).Select(number => $"{number}")]);
    }

    [Fact]
    public void Input_that_cannot_be_read_back_comes_at_a_persons_pace()
    {
        var app = desktop.Launch(Session.Python, Session.App("polling_tk.py"));

        desktop.Ok("type", "bookkeeper");
        desktop.Ok("click", app.Id);

        app.Holds("text", "bookkeeper");
        app.Saw("click", "seen");
    }

    private RecordingApp Placed(string title, int x, string part)
    {
        var probe = desktop.Probe(title, part);
        desktop.Ok("move-window", probe.Id, $"{x}", "100");
        return probe;
    }
}

namespace DeskCtl.EndToEnd;

public sealed class KeyTests(Desktop desktop) : IClassFixture<Desktop>
{
    [Fact]
    public void Every_key_name_sends_its_key()
    {
        using var app = desktop.Probe();
        string[][] keys =
        [
            .. """
                ctrl=Control_L control=Control_L alt=Alt_L option=Alt_L SHIFT=Shift_L super=Super_L meta=Super_L win=Super_L
                cmd=Control_L command=Control_L enter=Return Return=Return tab=Tab escape=Escape esc=Escape backspace=BackSpace
                delete=Delete del=Delete insert=Insert space=space up=Up down=Down left=Left right=Right ArrowUp=Up home=Home end=End
                pageup=Page_Up pagedown=Page_Down Page_Down=Page_Down KP_Enter=KP_Enter volumeup=AudioRaiseVolume
                playpause=AudioPlay A=a 7=7 é=eacute ?=shift+question
                """.Split([' ', '\n']).Select(pair => pair.Split('=')),
            .. Enumerable.Range(1, 24).Select(number => new[] { $"f{number}", $"F{number}" }),
        ];

        Assert.All(
            keys,
            key =>
            {
                int before = app.Values("down").Length;
                desktop.Ok("press", key[0]);
                Eventually(() => Assert.Equal(key[1], app.Values("down").Skip(before).LastOrDefault()), seconds: 2);
            }
        );
        Assert.Empty(desktop.Down());
    }

    [Fact]
    public void While_a_launcher_holds_the_keyboard_keys_for_a_window_are_refused_and_others_get_a_note()
    {
        using var app = desktop.Probe();
        Assert.False(desktop.Ok("press", "a")["note"].Exists);
        var launcher = new RecordingApp(desktop, desktop.File("launcher.record"), app.Window);
        using var running = desktop.Start("env", $"RECORD={launcher.Record}", Session.Python, Session.App("launcher.py"));
        launcher.Saw("grab", "success");

        Assert.Equal("covered", desktop.Fails("not_actionable", "type", app.Id, "x")["reason"].Text);
        Assert.All<string[]>(
            [
                ["press", "b"],
                ["type", "c"],
                ["keys", "press:d"],
            ],
            words => Assert.Contains("holds the keyboard", desktop.Ok(words)["note"].Text)
        );

        launcher.Saw("down", "b", "c", "d");
        app.Saw("down", "a");
    }

    [Fact]
    public void A_chord_goes_down_in_order_and_up_in_reverse()
    {
        using var app = desktop.Probe();

        desktop.Ok("hotkey", "ctrl", "shift", "t");
        desktop.Ok("press", "ctrl+s");

        app.Saw("down", "Control_L", "ctrl+Shift_L", "ctrl+shift+T", "Control_L", "ctrl+s");
        app.Saw("up", "ctrl+shift+T", "ctrl+shift+Shift_L", "ctrl+Control_L", "ctrl+s", "ctrl+Control_L");
    }

    [Fact]
    public void A_held_key_applies_to_later_keys_and_clicks_but_not_to_text()
    {
        using var app = desktop.Probe();

        desktop.Ok("keys", "down:shift", "press:left", "sleep:5", "up:shift", "press:right");
        Assert.Equal(["ctrl"], desktop.Ok("key-down", "ctrl")["held"].Texts);
        desktop.Ok("type", "x");
        desktop.Ok("click", "Probe");
        desktop.Ok("key-up", "ctrl");

        app.Saw("down", "Shift_L", "shift+Left", "Right", "Control_L", "x", "Control_L");
        app.Saw("press", "ctrl+1 " + app.Window.Centre);
        Assert.Empty(desktop.Down());
    }

    [Theory]
    [InlineData("hotkey", "ctrl", "nosuchkey")]
    [InlineData("press", "ctrl+shift+nosuchkey")]
    [InlineData("keys", "press:a", "down:nosuchkey")]
    [InlineData("click", "Probe", "--modifiers", "ctrl,nosuchkey")]
    [InlineData("type", "a\u0003")]
    public void An_unknown_key_presses_nothing(params string[] words)
    {
        using var app = desktop.Probe();

        Assert.Equal("no", desktop.Fails("invalid_argument", words)["delivered"].Text);

        desktop.Ok("press", "z");
        app.Saw("down", "z");
        app.SawNo("press", before: "down");
    }

    [Fact]
    public void Nothing_is_typed_if_the_window_cannot_be_focused()
    {
        using var aloof = desktop.Probe("Aloof", "unfocusable");
        using var other = desktop.Probe("Other");

        Assert.Equal("no", desktop.Fails("not_actionable", "type", "Aloof", "secret")["delivered"].Text);

        desktop.Ok("type", "Other", "z");
        other.Saw("down", "z");
        desktop.Ok("close", "Aloof");
        aloof.SawNo("down", before: "closed");
    }

    [Fact]
    public void The_window_manager_still_answers_after_many_keys_were_lent()
    {
        using var first = desktop.Probe("First");
        using var second = desktop.Probe("Second");

        desktop.Ok("type", "Second", string.Concat(Enumerable.Range(0x4e00, 400).Select(code => (char)code)));
        desktop.Ok("type", "First", "z");

        first.Saw("down", "z");
    }

    [Fact]
    public void Nothing_stays_down_after_an_error_a_killed_client_or_a_stop()
    {
        using var app = desktop.Probe();
        void Hold()
        {
            desktop.Ok("mouse", "move", $"{app.Window.Rect.X + 9}", $"{app.Window.Rect.Y + 9}");
            desktop.Ok("key-down", "shift");
            desktop.Ok("mouse", "down");
            Assert.Equal(2, desktop.Down().Length);
        }

        Hold();
        desktop.Fails("invalid_argument", "mouse", "move", "9000", "9000");
        Assert.Empty(desktop.Down());

        using (desktop.Start(Session.Program, "keys", "down:ctrl", "sleep:50000", "up:ctrl"))
        {
            Eventually(() => Assert.Single(desktop.Down()));
        }

        Eventually(() => Assert.Empty(desktop.Down()));

        Hold();
        desktop.Ok("daemon", "stop");
        Assert.Empty(desktop.Down());
    }

    [Fact]
    public void Text_that_looks_like_a_file_or_an_option_is_typed_as_it_is()
    {
        using var form = desktop.Launch(Session.Python, Session.App("form_gtk.py"), "3", "Order form");
        File.WriteAllText(desktop.File("home"), "wrong");

        desktop.Ok("type", "@home");
        desktop.Ok("type", "--", "-5");
        desktop.Ok("type", "--", "--json");
        desktop.Piped(" é", "type", "--stdin", "--delay-ms", "1");

        form.Holds("Name", "@home-5--json é");
    }

    [Fact]
    public void Calls_that_type_at_once_do_not_interleave()
    {
        using var form = desktop.Launch(Session.Python, Session.App("form_gtk.py"), "3", "Order form");

        "abc".Select(letter => desktop.Start(Session.Program, "type", new string(letter, 300))).ToList().ForEach(each => each.Finish());

        Eventually(() => Assert.Matches(@"^((.)\2{299}){3}$", form.Values("Name")[^1]));
    }

    [Fact]
    public void The_media_keys_have_names_apart_from_the_page_keys()
    {
        using var probe = desktop.Probe();

        desktop.Ok("keys", "press:media-next", "press:media-prev", "press:next", "press:opt+x");

        probe.Saw("down", "AudioNext", "AudioPrev", "Page_Down", "Alt_L", "alt+x");
    }
}

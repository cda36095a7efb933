using System.Text.RegularExpressions;

namespace DeskCtl.EndToEnd;

/// <summary>Every verb, with the same command line in every toolkit, held to what the app recorded.</summary>
public abstract class VerbTests(Forms desktop, string toolkit) : IDisposable
{
    private readonly RecordingApp form = desktop.Open(toolkit);

    /// <summary>Qt Quick has no elements for the rows far from view, and sends no event when text changes.</summary>
    private bool IsQuick => toolkit is "quick" or "quickwidget";

    /// <summary>WebKit tells no range of a number field, and a page lets any number be typed into one.</summary>
    private bool IsWebKit => toolkit == "webkit";

    private bool DrawsTitleBar => desktop is Gnome && toolkit is "gtk3" or "gtk4";

    public void Dispose()
    {
        form.Dispose();
        GC.SuppressFinalize(this);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("input")]
    public void The_form_is_completed_and_nothing_happens_twice(string via)
    {
        Json Act(params string[] words) => desktop.Ok([.. words, "--via", via]);

        Json[] checkable =
        [
            Act("fill", "text=Name", "Ada Ünal 中"),
            Act("check", "text=Gift wrap"),
            Act("fill", "text=Volume", "42"),
            Act("fill", "text=Quantity", "7"),
            Act("select", "text=Colour", "Green"),
        ];
        Act("click", "text=Send", "--expect", "text=Sent for Ada Ünal 中");
        Act("click", "text=Confirm");
        Act("dialog", "accept");

        Assert.All(checkable, reply => Assert.True(reply["verified"].Flag));
        form.Holds("Name", "Ada Ünal 中");
        form.Saw("Gift wrap", "true");
        form.Holds("Volume", "42");
        form.Holds("Quantity", "7");
        form.Saw("Colour", "Green");
        form.Saw("dialog", "Yes");
        form.Saw("click", "Send", "Confirm");
    }

    [Fact]
    public void Text_is_replaced_typed_selected_and_cleared()
    {
        desktop.Ok("fill", "text=Notes", "one\ntwo 😀");
        form.Holds("Notes", "one\ntwo 😀");
        Assert.Equal("one\ntwo 😀", desktop.Ok("get", "text", "text=Notes")["text"].Text);

        desktop.Ok("set-value", "text=Name", "a😀bcd");
        desktop.Ok("focus", "text=Digits");
        desktop.Ok("type", "text=Name", "e");
        form.Holds("Name", "a😀bcde");

        desktop.Ok("select-text", "text=Name", "2", "4");
        desktop.Ok("type", "X");
        form.Holds("Name", "a😀Xde");

        desktop.Ok("clear", "text=Name");
        form.Holds("Name", "");
    }

    [Fact]
    public void Keys_after_a_fill_reach_that_field()
    {
        desktop.Ok("focus", "text=Digits");
        desktop.Ok("fill", "text=Name", "Ada");

        desktop.Ok("press", "end");
        desktop.Ok("type", "m");

        form.Holds("Name", "Adam");
    }

    [Fact]
    public void Checking_is_idempotent_and_toggling_is_not()
    {
        foreach (string verb in new[] { "check", "check", "uncheck", "uncheck", "toggle", "toggle", "click" })
        {
            desktop.Ok(verb, "text=Gift wrap");
        }

        form.Saw("Gift wrap", "true", "false", "true", "false", "true");
        Assert.True(desktop.Ok("is", "checked", "text=Gift wrap")["result"].Flag);
        desktop.Fails("unsupported", "check", "text=Send");
        desktop.Ok("click", "text=Coupon");
        form.Saw("click", "Coupon");
    }

    [Theory]
    [InlineData("Quantity")]
    [InlineData("Volume")]
    public void A_number_moves_by_one_step_and_stays_in_its_range(string name)
    {
        desktop.Fails("no_effect", "decrement", "text=" + name);
        desktop.Ok("increment", "text=" + name);
        desktop.Ok("increment", "text=" + name);
        desktop.Ok("decrement", "text=" + name);
        form.Saw(name, "1", "2", "1");
        if (IsWebKit && name == "Quantity")
        {
            Assert.Equal("101", desktop.Ok("fill", "text=Quantity", "101")["element.value"].Text);
            form.Holds(name, "101");
            return;
        }

        // Debian 13's Qt Quick tells no range, so it is the control that stops the number.
        bool hidesRange =
            IsQuick
            && desktop
                .Shell("/usr/bin/python3 -c 'from PyQt6.QtCore import *; print(qVersion())'")
                .StartsWith("6.8.", StringComparison.Ordinal);
        var refused = desktop.Fails(hidesRange ? "no_effect" : "invalid_argument", "fill", "text=" + name, "101");

        string holds = hidesRange ? refused["actual"].Text : "1";
        form.Holds(name, holds);
        Assert.Equal(
            (holds, hidesRange ? "yes" : "no"),
            (desktop.Ok("get", "value", "text=" + name)["value"].Text, refused["delivered"].Text)
        );
    }

    [Fact]
    public void A_combo_box_opens_closes_and_refuses_an_unknown_option()
    {
        foreach (string verb in new[] { "expand", "expand", "collapse", "collapse" })
        {
            desktop.Ok(verb, "text=Colour");
            Assert.Equal(verb == "expand", desktop.Ok("is", "expanded", "text=Colour")["result"].Flag);
        }

        var unknown = desktop.Fails("not_found", "select", "text=Colour", "Purple");

        Assert.Contains("\"Blue\"", unknown["hint"].Text);
        Assert.Equal("Red", desktop.Ok("get", "value", "text=Colour")["value"].Text);
        desktop.Ok("click", "text=Coupon");
        form.SawNo("Colour", before: "click");
    }

    [Fact]
    public void The_option_under_the_pointer_is_chosen_only_when_asked_for()
    {
        void OpenAndPointAtBlue()
        {
            desktop.Ok("expand", "text=Colour");
            desktop.Ok("hover", "text=Blue");
        }

        OpenAndPointAtBlue();
        desktop.Ok("collapse", "text=Colour");
        Assert.Equal("Red", desktop.Ok("get", "value", "text=Colour")["value"].Text);

        OpenAndPointAtBlue();
        var chosen = desktop.Ok("select", "text=Colour", "Blue");
        form.Saw("Colour", "Blue");
        Assert.Equal((true, false), (chosen["verified"].Flag, chosen["already"].Exists));
    }

    [Fact]
    public void Items_out_of_view_are_scrolled_to_selected_and_clicked()
    {
        Assert.True(desktop.Ok("is", "offscreen", IsQuick ? "text=Order 9" : "text=Order 90")["result"].Flag);

        desktop.Ok("scroll-to", "text=Order 90", "--timeout", "30");
        Assert.False(desktop.Ok("is", "offscreen", "text=Order 90")["result"].Flag);
        desktop.Ok("select", "text=Orders", "Order 50", "--timeout", "30");
        desktop.Ok("click", IsQuick ? "list_item[name='Order 7']" : "text=Order 7", "--timeout", "30");

        form.Saw("Orders", "Order 50", "Order 7");
        Eventually(() => Assert.Equal("Order 7", desktop.Ok("get", "value", "text=Orders")["value"].Text));
    }

    [Fact]
    public void An_item_is_scrolled_to_from_a_place_between_two_rows()
    {
        desktop.Ok("scroll", "text=Orders", "--amount", "1");

        desktop.Ok("scroll-to", "text=Order 30", "--timeout", "30");

        Assert.False(desktop.Ok("is", "offscreen", "text=Order 30")["result"].Flag);
    }

    [Fact]
    public void A_row_that_the_wheel_has_just_taken_out_of_view_is_brought_back_and_clicked()
    {
        desktop.Ok("hover", "text=Orders");
        desktop.Ok("mouse", "scroll", "5");

        desktop.Ok("click", IsQuick ? "list_item[name='Order 2']" : "text=Order 2", "--via", "input", "--timeout", "30");

        form.Saw("Orders", "Order 2");
    }

    [Fact]
    public void The_pointer_verbs_and_named_actions_reach_an_element()
    {
        var hovered = desktop.Ok("hover", "text=Send")["moved"];
        desktop.Ok("mouse", "down");
        desktop.Ok("mouse", "up");
        desktop.Ok("action", "text=Coupon", "press");
        desktop.Ok("dblclick", "text=Unlock");
        desktop.Ok("scroll", "text=Orders", "--amount", "5");

        Assert.Equal("Send", desktop.Ok("inspect", $"{hovered["x"].Text},{hovered["y"].Text}")["element.name"].Text);
        form.Saw("click", "Send", "Coupon", "Unlock", "Unlock");
        Eventually(() => Assert.True(desktop.Ok("is", "offscreen", "text=Order 1")["result"].Flag));
    }

    [Fact]
    public void A_disabled_button_is_refused_and_waited_for()
    {
        var refused = desktop.Fails("not_actionable", "click", "text=Archive", "--timeout", "200ms");
        desktop.Ok("click", "text=Unlock");
        desktop.Ok("click", "text=Archive");

        Assert.Equal(("disabled", "no"), (refused["reason"].Text, refused["delivered"].Text));
        form.Saw("click", "Unlock", "Archive");
    }

    [Fact]
    public void A_field_that_rejects_its_text_says_what_it_holds()
    {
        desktop.Ok("fill", "text=Digits", "12");

        var rejected = desktop.Fails("no_effect", "fill", "text=Digits", "abc");

        Assert.Equal(("abc", "yes"), (rejected["expected"].Text, rejected["delivered"].Text));
        form.Holds("Digits", rejected["actual"].Text);
    }

    [Fact]
    public void A_ref_lasts_as_long_as_its_element_and_no_longer()
    {
        string coupon = desktop.Ok("find", "text=Coupon")["elements"][0].Ref;
        Assert.Contains($"button \"Coupon\" {coupon}", desktop.Text("snapshot", "--window", form.Id));
        desktop.Ok("click", coupon);

        desktop.Ok("click", "text=Drop coupon");
        desktop.Ok("wait", "element", "--selector", coupon, "--state", "detached");

        Assert.Equal("no", desktop.Fails("stale_ref", "click", coupon)["delivered"].Text);
        desktop.Fails("selector_not_found", "click", "@e999999");
        form.Saw("click", "Coupon", "Drop coupon");
    }

    [Fact]
    public void A_modal_dialog_is_seen_blocks_its_window_and_is_answered()
    {
        string send = desktop.Ok("find", "text=Send")["elements"][0].Ref;

        var opened = desktop.Ok("click", "text=Confirm", "--diff");

        Assert.Contains(opened["changes.added"], added => added["role"].Text == "dialog");
        var dialog = desktop.Ok("dialog", "show");
        Assert.Equal(("Confirm order", "Place the order?"), (dialog["title"].Text, dialog["text"].Text));
        Assert.Equal(DrawsTitleBar ? ["Close", "No", "Yes"] : ["No", "Yes"], dialog["buttons"].Texts.Order());

        // A page takes what is behind its dialog out of the tree.
        var blocked = Json.Parse(desktop.Run([desktop.Cli, "--json", "click", send, "--timeout", "200ms"]).Out)["data"];
        Assert.Matches("^(not_actionable|stale_ref) no$", $"{blocked["kind"].Text} {blocked["delivered"].Text}");

        desktop.Ok("dialog", "dismiss");
        form.Saw("dialog", "No");
        form.Saw("click", "Confirm");
    }

    [Fact]
    public void A_selector_without_a_scope_means_the_match_in_a_modal_dialog()
    {
        desktop.Ok("click", "text=Confirm", "--expect", "text=Yes");

        // The form behind it has a Send button.
        desktop.Ok("click", "button[name=Send], button[name=Yes]");

        form.Saw("dialog", "Yes");
        form.Saw("click", "Confirm");
    }

    [Fact]
    public void A_password_is_in_no_reply_diff_event_or_log()
    {
        using var watch = desktop.Start(desktop.Cli, "watch", "--ready");
        Eventually(() => Assert.Contains("ready", watch.Printed));
        string[][] commands =
        [
            ["fill", "text=Password", "hunter", "--diff"],
            ["type", "text=Password", "hunter"],
            ["type", "hunter", "--diff"],
            ["snapshot", "--window", form.Id, "--all"],
            ["inspect", "text=Password"],
            ["get", "value", "text=Password"],
            ["get", "text", "text=Password"],
            ["get", "text", form.Id],
            ["find", "[value*=unte]", "--all"],
        ];

        Assert.All(commands, words => Assert.DoesNotContain("hunter", desktop.Ok(words).ToString()));

        form.Holds("Password", "hunterhunterhunter");
        Assert.Equal(0, desktop.Ok("find", "[value*=unte]", "--all")["count"].Number);
        Assert.Contains("Password", watch.Printed);
        Assert.DoesNotContain("hunter", watch.Printed + desktop.DaemonLog);
    }

    [Fact]
    public void Accessibility_alone_leaves_the_pointer_and_the_focus()
    {
        using var other = desktop.Probe("Other");
        string pointer = desktop.Text("get-mouse-position");
        string[] quietly = ["--via", "accessibility", "--window", form.Id];

        Assert.Equal("accessibility", desktop.Ok(["click", "text=Send", .. quietly])["via"].Text);
        Assert.Equal("no", desktop.Fails("unsupported", ["dblclick", "text=Send", .. quietly])["delivered"].Text);

        form.Saw("click", "Send");
        Assert.Equal((pointer, "Other"), (desktop.Text("get-mouse-position"), desktop.Ok("get", "title")["title"].Text));
    }

    [Fact]
    public void Every_toolkit_shows_the_same_controls_and_reading_changes_nothing()
    {
        var elements = desktop
            .Ok("snapshot", "--root", toolkit is "chromium" or "firefox" or "webkit" ? "web_area" : form.Id)["tree"]
            .Walk()
            .ToList();
        string[] controls =
        [
            .. DrawsTitleBar ? ["static_text Order form", "button Close"] : Array.Empty<string>(),
            "text_field Name",
            "text_field Password",
            "text_field Digits",
            "text_area Notes",
            "check_box Gift wrap",
            "slider Volume",
            "spin_button Quantity",
            "combo_box Colour",
            "list Orders",
            "button Send",
            "button Archive",
            "button Unlock",
            "button Coupon",
            "button Drop coupon",
            "button Confirm",
            "static_text Nothing sent",
        ];

        Assert.Equal(
            controls,
            elements
                .Select(each => $"{each["role"].Text} {each["name"].Text}")
                .Where(line => !Regex.IsMatch(line, "^(window|web_area|list_item|link|static_text Run)"))
                // With no settings portal, GTK 4.24 puts its own choice of buttons in the title bar.
                .Where(line => !(DrawsTitleBar && line is "button Minimize" or "button Maximize"))
        );
        var orders = elements.Single(each => each["role"].Text == "list");
        Assert.InRange(orders["children"].Count() + orders["out_of_view"].Number, IsQuick ? 10 : 100, 100);
        Assert.InRange(orders["children"].Count(), 3, 6);

        Assert.All(
            elements.Skip(1),
            each =>
                Assert.Equal(each.Ref, Assert.Single(desktop.Ok("find", desktop.Ok("inspect", each.Ref)["selector"].Text)["elements"]).Ref)
        );
        desktop.Ok("snapshot", "--window", form.Id, "--all", "--bounds");
        Assert.DoesNotMatch("\"event\": ?\"(?!loaded)", File.Exists(form.Record) ? File.ReadAllText(form.Record) : "");
    }

    [Fact]
    public void Waits_and_watch_see_a_change()
    {
        string change = IsQuick ? "focus_changed" : "text_changed";
        using var watch = desktop.Start(desktop.Cli, "watch", "--ready", "--app", $"pid={form.Pid}", "--events", change);
        Eventually(() => Assert.Contains("ready", watch.Printed));
        Assert.Equal(
            "selector_not_found",
            desktop.Fails("timeout", "wait", "text", "Sent for", "--timeout", "0")["last_observation.kind"].Text
        );

        desktop.Ok("type", "text=Name", "Bo");
        desktop.Ok("click", "text=Send");
        desktop.Ok("click", "text=Unlock");

        desktop.Ok("wait", "text", "sent for bo");
        desktop.Ok("wait", "element", "--selector", "text=Archive", "--state", "enabled");
        desktop.Ok("wait", "element", "--selector", "text=Name", "--value", "Bo");
        desktop.Ok("wait", "idle");
        Eventually(() =>
            Assert.Contains(
                watch.Printed.Split('\n')[..^1].Select(Json.Parse),
                line => line["event"].Text == change && line["element.name"].Text == "Name"
            )
        );
    }
}

public sealed class Gtk3Verbs(Forms desktop) : VerbTests(desktop, "gtk3"), IClassFixture<Forms>;

public sealed class Gtk4Verbs(Forms desktop) : VerbTests(desktop, "gtk4"), IClassFixture<Forms>;

public sealed class Qt5Verbs(Forms desktop) : VerbTests(desktop, "qt5"), IClassFixture<Forms>;

public sealed class Qt6Verbs(Forms desktop) : VerbTests(desktop, "qt6"), IClassFixture<Forms>;

[Trait(Beds.Needs, Beds.Debian13)]
public sealed class QuickVerbs(Forms desktop) : VerbTests(desktop, "quick"), IClassFixture<Forms>;

[Trait(Beds.Needs, Beds.Debian13)]
[Trait(Beds.Runs, Beds.WithAll)]
public sealed class QuickWidgetVerbs(Forms desktop) : VerbTests(desktop, "quickwidget"), IClassFixture<Forms>;

public sealed class ChromiumVerbs(Forms desktop) : VerbTests(desktop, "chromium"), IClassFixture<Forms>;

public sealed class FirefoxVerbs(Forms desktop) : VerbTests(desktop, "firefox"), IClassFixture<Forms>;

public sealed class WebKitVerbs(Forms desktop) : VerbTests(desktop, "webkit"), IClassFixture<Forms>;

namespace DeskCtl.EndToEnd;

/// <summary>Apps that are too large to install for every run, judged by what they save.</summary>
[Trait(Beds.Needs, Beds.Debian13)]
[Trait(Beds.Runs, Beds.WithAll)]
public sealed class LargeAppTests
{
    [Fact]
    public void Blender_takes_double_letters_and_a_click_in_its_dialog()
    {
        using var desktop = new Desktop();
        var blender = desktop.Launch("blender", "--factory-startup", "--python", Session.App("blender_dialog.py"));
        Eventually(() => Assert.NotEmpty(blender.Values("ready")), seconds: 120);

        string[] words = ["bookkeeper", "committee", "aardvark"];
        foreach (string word in words)
        {
            desktop.Ok("hover", "500,500");
            desktop.Ok("press", "f7");
            desktop.Ok("wait", "text", "Accept", "--timeout", "60");
            desktop.Ok("type", word + "\n");
            blender.Holds("word", word);
            desktop.Ok("click", "ocr=Accept");
            blender.Holds("accepted", word);
        }
    }

    [Fact]
    public void GNOME_Calendar_saves_the_end_time_that_was_filled_in()
    {
        // It does not start without the portal, which the other tests keep away.
        using var user = new Session();
        user.Env.Remove("XDG_DATA_DIRS");
        user.Ok("desktop", "start", "--size", "1400x1000");
        user.Ok("launch", "--wait", "gnome-calendar");
        Eventually(() => Assert.True(File.Exists(user.File(".local/share/evolution/calendar/system/calendar.ics"))), seconds: 60);
        user.Ok("wait", "idle");
        user.Ok("press", "ctrl+n", "--expect", "dialog");

        user.Ok("fill", "text=Title", "Lunch");
        user.Ok("check", "text=Time Slot");
        user.Ok("fill", "text=End Time", "23:45");
        user.Ok("click", "text=Save");

        Eventually(() => Assert.Matches(@"DTEND.*T234500", user.Shell("cat .local/share/evolution/calendar/system/calendar.ics")));
    }

    [Fact]
    public void Thunderbirds_form_for_a_new_contact_is_in_the_snapshot()
    {
        using var desktop = new Desktop();
        desktop.Shell($"mkdir profile; cat '{Session.App("firefox.js")}' '{Session.App("thunderbird.js")}' >profile/user.js");
        desktop.Launch("thunderbird", "--profile", desktop.File("profile"), "-addressbook");

        desktop.Ok("click", "button[name='New Contact']:nth(1)", "--timeout", "30", "--expect", "text=Save");

        Assert.All(
            [desktop.Text("snapshot"), desktop.Text("snapshot", "--root", "web_area")],
            snapshot => Assert.Matches("(?s)text_field \"First name\".*button \"Save\"", snapshot)
        );
    }

    [Fact]
    public void Double_Commanders_only_named_button_is_not_taken_for_OK()
    {
        using var desktop = new Desktop();
        desktop.Shell("mkdir from to; echo hello >from/a.txt");
        desktop.Launch("doublecmd", "--no-splash", "-L", desktop.File("from"), "-R", desktop.File("to"));
        desktop.Ok("wait", "idle");
        desktop.Ok("press", "end");
        desktop.Ok("press", "f5", "--expect", "dialog");

        var refused = desktop.Fails("not_found", "dialog", "accept");

        Assert.Equal("no", refused["delivered"].Text);
        Assert.Contains("ocr=", refused["hint"].Text);
        desktop.Ok("press", "enter");
        Eventually(() => Assert.Equal("hello\n", desktop.Tool("cat", "to/a.txt")));
    }

    [Fact]
    public void Wiresharks_details_are_unfolded_without_a_key_that_is_text()
    {
        const string Capture =
            "d4c3b2a1020004000000000000000000ffff000001000000"
            + "00000000000000002a0000002a000000"
            + "0000000000000000000000000800"
            + "4500001c00000000401100007f0000017f000001"
            + "0001000200080000";
        using var desktop = new Desktop();
        File.WriteAllBytes(desktop.File("one.pcap"), Convert.FromHexString(Capture));
        desktop.Launch("wireshark", "-r", "one.pcap");

        desktop.Ok("expand", "tree_item[name^=Internet]", "--timeout", "60");
        desktop.Ok("wait", "text", "Time to Live: 64");
        desktop.Ok("collapse", "tree_item[name^=Internet]");

        Assert.Equal("", desktop.Ok("get", "value", "text=Display filter entry")["value"].Text);
    }
}

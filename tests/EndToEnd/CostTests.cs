namespace DeskCtl.EndToEnd;

/// <summary>What a read asks of an app, which unlike its time is the same on every machine.</summary>
public sealed class CostTests(Forms desktop) : IClassFixture<Forms>
{
    [Theory]
    [InlineData("gtk3-widget-factory", 175)]
    [InlineData("gtk4-widget-factory", 480)]
    [InlineData("featherpad", 320)]
    public void A_snapshot_takes_few_calls(string program, int most)
    {
        using var app = desktop.Launch(program);

        Assert.InRange(desktop.Calls("snapshot", "--app", $"pid={app.Pid}"), 10, most);
    }

    [Fact]
    public void A_long_page_is_searched_in_few_calls_and_gives_what_a_full_read_gives()
    {
        desktop.Page("chromium", "table.html");
        string[] Found(string selector) => [.. desktop.Ok("find", selector)["elements"].Select(each => each.Ref)];

        Assert.InRange(desktop.Calls("snapshot", "--app", "chromium"), 10, 1600);
        Assert.InRange(desktop.Calls("find", "text=Close books"), 10, 150);
        Assert.InRange(desktop.Calls("find", "table_row:has([name='Order 400']) button"), 10, 350);

        // A union is never narrowed.
        Assert.All(
            ["button[name='Close books']", "table_row:has([name='Order 40']) button", "[name='Order 7']", "table [name=Order]"],
            selector => Assert.Equal(Found($"{selector}, {selector}"), Found(selector))
        );
    }

    [Fact]
    public void A_GTK_3_list_is_searched_in_a_call_a_row_and_gives_what_a_full_read_gives()
    {
        using var form = desktop.Open("gtk3");
        string[] Found(string selector) => [.. desktop.Ok("find", selector)["elements"].Select(each => each.Ref)];

        Assert.InRange(desktop.Calls("find", "text=Coupon"), 10, 200);
        Assert.Single(Found("text=Order 90"));
        Assert.All(
            ["list_item[name='Order 90']", "[name='Order 9']", "list[name=Orders]", "[name=Name]"],
            selector => Assert.Equal(Found($"{selector}, {selector}"), Found(selector))
        );
    }

    [Fact]
    public void That_search_misses_no_second_match_in_a_row_that_is_out_of_view()
    {
        using var app = desktop.Launch(Session.Python, Session.App("rows.py"), "gtk3_box");

        Assert.All(
            ["text=Note", "text=Don't save", "button[name=\"Don't save\"]", "text=Size"],
            selector => Assert.Equal(2, desktop.Ok("find", selector, "--window", app.Id)["elements"].Count())
        );
    }

    [Fact]
    public void The_look_before_a_diff_asks_nothing_that_the_search_has_asked()
    {
        using var form = desktop.Open("qt6");

        // A click on a disabled button ends after that look, and this batch succeeds all the same.
        int Calls(string diff) =>
            desktop.Calls(
                "batch",
                "--no-stop-on-error",
                $$$"""[{"command":"click","args":{"selector":"text=Archive","timeout_ms":0,"diff":{{{diff}}} }}]"""
            );

        Assert.InRange(Calls("true") - Calls("false"), 1, desktop.Calls("snapshot", "--window", form.Id) / 4);
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    [InlineData("chromium")]
    public void Each_read_shows_a_change_that_was_made_behind_its_back(string toolkit)
    {
        using var form = desktop.Open(toolkit);
        desktop.Ok("focus", "text=Name");
        var (chance, text) = (new Random(7), "");

        for (int round = 0; round < 8; round++)
        {
            string letter = $"{(char)chance.Next('a', 'z')}";
            desktop.Tool("xdotool", "key", letter);
            form.Holds("Name", text += letter);
            void Shows() => Assert.Contains($"= \"{text}\"", desktop.Text("snapshot", "--window", form.Id));

            // A browser's own copy of its page's tree lags.
            Eventually(Shows, seconds: toolkit == "chromium" ? 15 : 0);
        }
    }
}

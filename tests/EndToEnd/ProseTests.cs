namespace DeskCtl.EndToEnd;

/// <summary>A page's words and numbers are read and written whole, in each engine.</summary>
public abstract class ProseTests(Forms desktop, string engine)
{
    private readonly RecordingApp page = desktop.Page(engine, "prose.html");

    [Fact]
    public void Words_inside_inline_tags_are_read_in_their_place()
    {
        string text = desktop.Ok("get", "text", "web_area")["text"].Text;

        Assert.Contains(
            """
            Pay 40 euros by Friday
            Run make all on 3 May, see the terms first.
            H2O is wet, dry damp, x2 and etc too.
            Said once and twice
            Due
            In ten days
            Buy now
            A small figure
            if a:
                b
            """,
            text
        );
        Assert.Contains("word middle and the end", text);
        Assert.Matches("^Dear Ada, see this link now\n+Yours, Bo\n*$", desktop.Ok("get", "value", "text=Letter")["value"].Text);
    }

    [Fact]
    public void A_snapshot_has_those_words_and_the_links_among_them()
    {
        var tree = desktop.Ok("snapshot")["tree"].Walk().First(element => element["role"].Text == "web_area");
        string words = string.Join(' ', tree.Walk().Select(element => element["name"].Text).OfType<string>());

        Assert.Contains("Pay 40 euros by Friday Run make all on 3 May , see the terms first", words);
        Assert.Contains("middle and the end", words);
        desktop.Ok("wait", "text", "Pay 40 euros by Friday");
        desktop.Ok("click", "link[name='the terms']");
        page.Saw("click", "terms");
    }

    [Theory]
    [InlineData]
    [InlineData("--root", "web_area")]
    public void What_shows_is_in_the_snapshot_though_its_parent_does_not_show(params string[] scope)
    {
        string snapshot = desktop.Text(["snapshot", .. scope]);

        Assert.Contains("button \"Unboxed\"", snapshot);
        Assert.Contains("button \"Fixed\"", snapshot);
    }

    [Theory]
    [InlineData("Price", "19.99")]
    [InlineData("Price", "0.123456789012")]
    [InlineData("Total", "25000.01")]
    [InlineData("Count", "16777217")]
    [InlineData("Count", "9007199254740993")]
    [InlineData("Share", "19.99")]
    public void A_number_is_written_and_read_with_every_digit(string name, string number)
    {
        var filled = desktop.Ok("fill", "text=" + name, number);

        page.Holds(name, number);
        Assert.Equal((true, false), (filled["verified"].Flag, filled["already"].Exists));
        Assert.Equal(number, desktop.Ok("get", "value", "text=" + name)["value"].Text);
    }

    [Fact]
    public void A_step_adds_no_digits()
    {
        desktop.Ok("increment", "text=Total");

        page.Holds("Total", "25000.01");
    }

    [Fact]
    public void A_click_after_a_fill_commits_the_field_first()
    {
        desktop.Ok("fill", "text=Price", "19.99");
        desktop.Ok("click", "text=Pay now");

        page.Saw("click", "Pay now");
        Assert.Equal(["19.99"], page.Values("change Price"));
    }

    [Fact]
    public void A_password_that_is_cut_short_is_no_success()
    {
        desktop.Fails("no_effect", "fill", "text=Code", "123456");

        page.Holds("Code", "1234");
    }

    [Theory]
    [InlineData("Files", "Final")]
    [InlineData("Sizes", "XS")]
    public void The_value_of_a_tree_or_list_is_its_selection_at_any_depth(string name, string selected) =>
        Assert.Equal(selected, desktop.Ok("get", "value", "text=" + name)["value"].Text);
}

public sealed class ChromiumProse(Forms desktop) : ProseTests(desktop, "chromium"), IClassFixture<Forms>;

public sealed class GermanChromiumProse(GermanForms desktop) : ProseTests(desktop, "chromium"), IClassFixture<GermanForms>;

public sealed class FirefoxProse(Forms desktop) : ProseTests(desktop, "firefox"), IClassFixture<Forms>;

[Trait(Beds.Needs, Beds.Debian13)]
public sealed class WebKitProse(Forms desktop) : ProseTests(desktop, "webkit"), IClassFixture<Forms>;

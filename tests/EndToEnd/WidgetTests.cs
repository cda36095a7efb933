namespace DeskCtl.EndToEnd;

/// <summary>The controls of today's web pages, in each engine.</summary>
public abstract class WidgetTests(Forms desktop, string engine)
{
    private readonly RecordingApp page = desktop.Page(engine, "widgets.html");

    [Fact]
    public void A_date_is_one_field_with_an_ISO_value()
    {
        Assert.Equal("2026-12-31", desktop.Ok("get", "value", "text=Start")["value"].Text);
        Assert.Contains("text_field \"Due\"", desktop.Text("snapshot", "--root", "web_area"));

        foreach (
            var (name, value) in new[] { ("Due", "2027-03-09"), ("Alarm", "14:00"), ("Alarm", "00:05"), ("Meeting", "2028-02-29T12:30") }
        )
        {
            var filled = desktop.Ok("fill", "text=" + name, value);
            Assert.Equal((value, true), (filled["element.value"].Text, filled["verified"].Flag));
            page.Holds(name, value);
        }

        desktop.Ok("clear", "text=Start");
        page.Holds("Start", "");
    }

    [Fact]
    public void What_is_no_date_is_refused_before_anything_is_sent()
    {
        Assert.All(
            ["someday", "2027-02-30", "03/09/2027"],
            text => Assert.Equal("no", desktop.Fails("invalid_argument", "fill", "text=Start", text)["delivered"].Text)
        );

        desktop.Ok("click", "text=Plain");
        page.SawNo("Start", before: "click");
    }

    [Theory]
    [InlineData("City", "Oslo")]
    [InlineData("Fruit", "Pear")]
    [InlineData("Country", "Portugal")]
    public void A_combo_box_whose_list_is_made_as_it_opens_is_chosen_in(string name, string option)
    {
        var missing = desktop.Fails("not_found", "select", "text=" + name, "Paris");
        var chosen = desktop.Ok("select", "text=" + name, option);

        Assert.Contains($"\"{option}\"", missing["hint"].Text);
        Assert.Equal((option, true), (chosen["element.value"].Text, chosen["verified"].Flag));
        page.Saw(name, option);
    }

    [Fact]
    public void A_click_on_a_page_that_has_just_loaded_is_not_lost()
    {
        const int Pages = 12;
        var numbered = desktop.Page(engine, "numbered.html");
        var clicks = Enumerable.Range(0, Pages).Select(n => $$$"""{"command":"click","args":{"selector":"text=Leave page {{{n}}}"}}""");

        desktop.Ok("batch", $"[{string.Join(',', clicks)}]");

        numbered.Holds("page", $"{Pages}");
    }

    [Fact]
    public void A_field_is_filled_after_the_focus_has_left_it_for_the_address_bar()
    {
        desktop.Ok("focus", "text=Country");
        if (engine.StartsWith("webkit", StringComparison.Ordinal))
        {
            desktop.Ok("click", "text=Address");
        }
        else
        {
            desktop.Ok("press", "ctrl+l");
        }

        desktop.Ok("fill", "text=Country", "Peru");

        page.Holds("Country", "Peru");
    }

    [Fact]
    public void A_menu_that_opens_on_pointerdown_opens_once()
    {
        desktop.Ok("click", "text=Actions", "--expect", "menu_item[name=Archive]");
        desktop.Ok("click", "menu_item[name=Archive]");

        page.Saw("menu", "opened", "Archive");
    }

    [Fact]
    public void A_control_is_found_by_its_description_and_by_the_quotes_of_a_keyboard()
    {
        Assert.Equal(2, desktop.Ok("find", "button[name='Empty the bin']")["count"].Number);

        desktop.Ok("click", "text=Don't Save");

        page.Saw("click", "Keep");
    }
}

/// <summary>Browsers there put the day first, and name the parts of a date in German.</summary>
public sealed class GermanForms : Forms
{
    public GermanForms() => AppVariables = ["LANG=de_DE.UTF-8", "LANGUAGE=de"];
}

/// <summary>Browsers there put the year first.</summary>
public sealed class JapaneseForms : Forms
{
    public JapaneseForms() => AppVariables = ["LANG=ja_JP.UTF-8", "LANGUAGE=ja"];
}

public sealed class ChromiumWidgets(Forms desktop) : WidgetTests(desktop, "chromium"), IClassFixture<Forms>;

public sealed class GermanChromiumWidgets(GermanForms desktop) : WidgetTests(desktop, "chromium"), IClassFixture<GermanForms>;

public sealed class JapaneseChromiumWidgets(JapaneseForms desktop) : WidgetTests(desktop, "chromium"), IClassFixture<JapaneseForms>;

public sealed class FirefoxWidgets(Forms desktop) : WidgetTests(desktop, "firefox"), IClassFixture<Forms>;

public sealed class GermanFirefoxWidgets(GermanForms desktop) : WidgetTests(desktop, "firefox"), IClassFixture<GermanForms>;

[Trait(Beds.Needs, Beds.Debian13)]
public sealed class WebKitWidgets(Forms desktop) : WidgetTests(desktop, "webkit"), IClassFixture<Forms>;

[Trait(Beds.Needs, Beds.Debian13)]
public sealed class GermanWebKit6Widgets(GermanForms desktop) : WidgetTests(desktop, "webkit6"), IClassFixture<GermanForms>;

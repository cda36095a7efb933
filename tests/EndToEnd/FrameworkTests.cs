namespace DeskCtl.EndToEnd;

/// <summary>Widgets of web frameworks, as their makers publish them. The pages are in <c>tests/apps/frameworks</c>.</summary>
public abstract class FrameworkTests(Forms desktop, string engine)
{
    [Theory]
    [InlineData("Code", "if (a) {", "if (a) {")]
    [InlineData("Code", "f(\"x\n  [\n\ny", "f(\"x\n  [\n\ny")]
    [InlineData("Notes", "1. Call", "<p>1. Call</p>")]
    [InlineData("Notes", "- a\n\nb", "<p>- a</p><p><br></p><p>b</p>")]
    public void An_editor_is_filled_with_the_text_as_given(string name, string text, string held)
    {
        var page = desktop.Page(engine, "editors.html");

        Assert.True(desktop.Ok("fill", "text=" + name, text)["verified"].Flag);

        page.Holds(name, held);
    }

    [Fact]
    public void A_list_that_grows_into_place_is_chosen_in()
    {
        var page = desktop.Page(engine, "mui.html");
        string[] months = ["June", "December", "March", "October", "February", "August"];

        foreach (string month in months)
        {
            var chosen = desktop.Ok("select", "web_area combo_box", month);
            Assert.Equal((month, true), (chosen["element.value"].Text, chosen["verified"].Flag));
        }

        page.Saw("Month", months);
    }

    [Fact]
    public void An_option_of_such_a_list_is_clicked_where_it_comes_to_rest()
    {
        var page = desktop.Page(engine, "mui.html");
        string[] months = ["July", "November", "April"];

        foreach (string month in months)
        {
            desktop.Ok("click", "web_area combo_box", "--via", "input");
            desktop.Ok("click", $"list_item[name={month}]");
        }

        page.Saw("Month", months);
    }

    [Fact]
    public void A_grid_that_makes_only_some_rows_says_how_many_are_missing()
    {
        var page = desktop.Page(engine, "grid.html");
        desktop.Ok("wait", "text", "Item 10");

        var (table, text) = (desktop.Ok("get", "table", "table"), desktop.Ok("get", "text", "table"));

        Assert.Equal(301, table["rows"].Count() + table["missing_rows"].Number);
        Assert.StartsWith($"{table["missing_rows"].Number} more rows", text["note"].Text);
        Assert.True(text["truncated"].Flag);
        Assert.Contains("table_cell \"Item 3\"", desktop.Text("snapshot"));
        desktop.Fails("limit_exceeded", "get", "table", "table", "--range", "A200:B201");
        desktop.Fails("timeout", "wait", "element", "--selector", "text=Item 250", "--state", "hidden", "--timeout", "0.3");
        desktop.Ok("click", "table_cell[name='Item 250']");
        page.Saw("picked", "Item 250");
    }
}

public sealed class ChromiumFrameworks(Forms desktop) : FrameworkTests(desktop, "chromium"), IClassFixture<Forms>;

public sealed class FirefoxFrameworks(Forms desktop) : FrameworkTests(desktop, "firefox"), IClassFixture<Forms>;

namespace DeskCtl.EndToEnd;

/// <summary>The GTK 4 widgets that the order form lacks, from 4.14 on.</summary>
[Trait(Beds.Needs, Beds.Debian13)]
public sealed class Gtk4Tests(Desktop desktop) : IClassFixture<Desktop>, IDisposable
{
    private readonly RecordingApp app = desktop.Launch(Session.Python, Session.App("parts_gtk4.py"), "4");

    public void Dispose() => app.Dispose();

    [Fact]
    public void Menu_items_have_their_names_and_are_chosen_by_path()
    {
        var opened = desktop.Ok("click", "text=Actions", "--diff")["changes.added"].SelectMany(added => added.Walk());
        Assert.Equal(["Copy", "More"], opened.Where(each => each["role"].Text == "menu_item").Select(item => item["name"].Text));
        desktop.Ok("click", "text=Copy");
        app.Saw("menu", "Copy");

        desktop.Ok("menu", "Actions > More > Archive");
        app.Saw("menu", "Copy", "Archive");
    }

    [Fact]
    public void A_button_inside_padding_and_a_stack_has_its_name_once_and_the_bounds_that_the_app_gives()
    {
        desktop.Ok("click", "button[name=Measure]");

        var (x, y, width, height) = desktop.Ok("get", "bounds", "button[name=Measure]")["bounds"].Rect;
        app.Saw("place", $"{x - app.Window.Rect.X},{y - app.Window.Rect.Y},{width},{height}");
    }

    [Fact]
    public void A_switch_is_a_switch_and_still_answers_to_check_box()
    {
        Assert.Equal("switch", desktop.Ok("check", "switch")["element.role"].Text);
        desktop.Ok("uncheck", "check_box");

        app.Saw("switch", "True", "False");
    }

    [Fact]
    public void Rows_and_options_that_have_no_elements_are_counted_and_reached()
    {
        var list = desktop.Ok("snapshot", "--root", "list")["tree"];
        Assert.Equal(300, list["children"].Count() + list["out_of_view"].Number);

        desktop.Ok("select", "list", "Row 170", "--timeout", "30");
        desktop.Ok("click", "list_item[name='Row 3']", "--timeout", "30");
        Assert.Contains("longer --timeout", desktop.Fails("limit_exceeded", "select", "combo_box", "2024", "--timeout", "0")["hint"].Text);
        desktop.Ok("select", "combo_box", "2024", "--timeout", "30");

        app.Saw("row", "Row 170", "Row 3");
        app.Saw("year", "2024");
    }

    [Fact]
    public void A_call_that_has_searched_a_list_in_vain_holds_up_no_other_while_it_waits()
    {
        using var waiting = desktop.Start(desktop.Cli, "click", "list_item[name='Row 301']", "--timeout", "120");
        Eventually(() => Assert.Contains("waiting: No ", desktop.Text("logs", "--last", "1")), seconds: 60);

        desktop.Ok("press", "shift");

        Assert.Contains("running", desktop.Text("logs", "--last", "2"));
    }

    [Fact]
    public void A_search_for_a_row_that_is_not_there_puts_the_list_back()
    {
        desktop.Ok("scroll", "list", "--app", "parts", "--amount", "3");
        desktop.Ok("wait", "idle");
        string before = desktop.Ok("get", "text", "list")["text"].Text;

        var missing = desktop.Fails("selector_not_found", "click", "text=Row 301", "--timeout", "2");
        Assert.Equal("unknown", missing["delivered"].Text);
        Assert.EndsWith("Only steps towards the action were sent.", missing["hint"].Text);

        desktop.Fails(
            "selector_not_found",
            "click",
            $"list_item:nth({desktop.Ok("find", "list_item")["count"].Number + 1})",
            "--timeout",
            "1"
        );
        Assert.Equal(before, desktop.Ok("get", "text", "list")["text"].Text);
        Assert.Empty(app.Values("row"));
    }
}

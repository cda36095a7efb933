using System.Text;

namespace DeskCtl.EndToEnd;

/// <summary>Whole tasks, in apps that we did not write.</summary>
public sealed class RealAppTests(Desktop desktop) : IClassFixture<Desktop>
{
    [Theory]
    [InlineData("mousepad")]
    [InlineData("featherpad")]
    public void A_file_is_saved_and_another_opened_through_the_choosers(string editor)
    {
        using var app = desktop.Launch(editor);
        string name = $"{editor} ünï 中.txt";
        File.WriteAllText(desktop.File("other.txt"), "Something else");

        desktop.Ok("type", "text_area", "Héllo\nworld", "--app", editor);
        desktop.Ok("menu", "file > save as");
        desktop.Fails("not_found", "dialog", "choose-file", "no/such/folder.txt");
        desktop.Ok("dialog", "choose-file", name);
        Eventually(() => Assert.Equal("Héllo\nworld", desktop.Tool("cat", name).TrimEnd('\n')));

        Assert.Contains(desktop.Ok("menu", "--list", "File")["items"], item => item["path"].Text == "File > Quit");
        Assert.Contains("\"Quit\"", desktop.Fails("not_found", "menu", "File > Explode")["hint"].Text);
        desktop.Ok("menu", "File > Open");
        desktop.Ok("dialog", "choose-file", "other.txt");
        desktop.Ok("wait", "element", "--selector", "text_area", "--value", "Something else");
    }

    [Fact]
    public void Keys_do_not_freeze_a_dialog_that_was_opened_through_accessibility()
    {
        using var form = desktop.Launch(Session.Python, Session.App("form_gtk.py"), "3", "Order form");
        desktop.Ok("click", "text=Confirm", "--via", "accessibility", "--expect", "dialog");

        for (int round = 0; round < 10; round++)
        {
            desktop.Ok("focus", "text=Yes");
            desktop.Ok("press", "tab");
        }

        desktop.Ok("click", "text=Yes", "--via", "accessibility");
        form.Saw("dialog", "Yes");
    }

    [Fact]
    public void A_sheet_is_read_and_a_formula_written()
    {
        File.Copy(Session.App("stock.fods"), desktop.File("stock.fods"));
        using var calc = Office("stock.fods");
        desktop.Ok("wait", "element", "--selector", "table_cell[name=B3]", "--timeout", "30");

        var cells = desktop.Ok("snapshot", "--app", "soffice")["tree"].Walk().Where(each => each["role"].Text == "table_cell");
        Assert.Equal(
            "A1=Item B1=Count A2=Tea B2=4 A3=Milk B3=38",
            string.Join(' ', cells.Select(cell => $"{cell["name"].Text}={cell["value"].Text}"))
        );
        // Each of the thousand empty cells in view is asked for its text and its formula, and no more.
        Assert.InRange(desktop.Calls("snapshot", "--app", "soffice"), 100, 2000);
        Assert.InRange(desktop.Calls("find", "table_cell[name=B3]"), 100, 1500);
        Assert.Equal("""[["Tea","4"],["Milk","38"]]""", desktop.Ok("get", "table", "table", "--range", "A2:B3")["rows"].ToString());

        Assert.True(desktop.Ok("fill", "table_cell[name=\"B4\"]", "=SUM(B2:B3)")["verified"].Flag);
        Assert.Equal("42", desktop.Ok("get", "value", "table_cell[name=\"B4\"]")["value"].Text);

        var blank = desktop.Ok("fill", "table_cell[name=D4]", "=LEFT(A1;0)");
        Assert.Equal((false, "it has a formula whose result is empty"), (blank["verified"].Flag, blank["note"].Text));

        // With everything selected, each write must still touch its own cell alone.
        desktop.Ok("press", "ctrl+a");
        Array.ForEach(
            ["1001", "1002", "1003", "Te"],
            text => Assert.True(desktop.Ok("fill", "table_cell[name=A4]", text)["verified"].Flag)
        );
        desktop.Ok("clear", "table_cell[name=A3]");
        Assert.Equal("""[["Tea","4"],["","38"],["Te","42"]]""", desktop.Ok("get", "table", "table", "--range", "A2:B4")["rows"].ToString());

        desktop.Ok("click", desktop.Ok("get", "bounds", "text=C6")["bounds"].Centre);
        desktop.Ok("type", "here\n");
        desktop.Ok("wait", "element", "--selector", "table_cell[name=C6]", "--value", "here");
    }

    [Fact]
    public void A_cell_gets_its_text_as_given_and_shows_its_error()
    {
        File.Copy(Session.App("stock.fods"), desktop.File("exact.fods"));
        using var calc = Office("exact.fods");
        desktop.Ok("wait", "element", "--selector", "table_cell[name=B3]", "--timeout", "30");
        string[] texts = ["1\t2", "room 101", "12\" pipe - teh 1/2", "teh", "Te"];

        desktop.Ok("press", "ctrl+a");
        foreach (var (row, text) in texts.Index())
        {
            Assert.True(desktop.Ok("fill", $"table_cell[name=C{row + 1}]", text)["verified"].Flag);
        }

        Assert.Equal(
            texts.Select(text => $"{text}|"),
            desktop.Ok("get", "table", "table", "--range", "C1:D5")["rows"].Select(row => string.Join('|', row.Texts))
        );
        Assert.Equal("Item", desktop.Ok("get", "value", "table_cell[name=A1]")["value"].Text);

        var number = desktop.Ok("fill", "table_cell[name=D1]", "007");
        Assert.Equal("7", number["element.value"].Text);
        Assert.StartsWith("the sheet took it as \"7\"", number["note"].Text);

        desktop.Ok("fill", "table_cell[name=D2]", "=1/0");
        desktop.Ok("fill", "table_cell[name=D3]", "=NA()");
        Assert.Equal("#DIV/0!", desktop.Ok("get", "value", "table_cell[name=D2]")["value"].Text);
        Assert.Equal("""[["#DIV/0!"],["#N/A"]]""", desktop.Ok("get", "table", "table", "--range", "D2:D3")["rows"].ToString());
        Assert.Contains("= \"#DIV/0!\"", desktop.Text("snapshot", "--app", "soffice"));
    }

    [Fact]
    public void A_snapshot_has_the_error_of_a_merged_cell_and_of_a_sheet_that_is_covered()
    {
        const string Merged =
            """<table:table-row><table:table-cell table:number-columns-spanned="5" table:formula="=1/0"/></table:table-row>""";
        File.WriteAllText(
            desktop.File("merged.fods"),
            File.ReadAllText(Session.App("stock.fods")).Replace("</table:table>", Merged + "</table:table>")
        );
        using var calc = Office("merged.fods");
        desktop.Ok("wait", "element", "--selector", "table_cell[name=B3]", "--timeout", "30");

        // Centred, the error lies in the third of the cells that it spans.
        desktop.Ok("press", "ctrl+a", "--app", "soffice");
        desktop.Ok("press", "ctrl+e");
        desktop.Ok("press", "ctrl+home");
        desktop.Ok("wait", "idle", "--app", "soffice");
        Assert.Contains("= \"#DIV/0!\"", desktop.Text("snapshot", "--app", "soffice"));

        using var cover = desktop.Launch(Session.Python, Session.App("form_gtk.py"), "3", "Cover");
        desktop.Ok("maximize", "title=Cover");
        Assert.Contains("= \"#DIV/0!\"", desktop.Text("snapshot", "--app", "soffice"));
    }

    [Fact]
    public void A_sheet_scrolls_to_a_far_cell_and_its_combo_boxes_are_chosen_from()
    {
        File.Copy(Session.App("stock.fods"), desktop.File("far.fods"));
        using var calc = Office("far.fods");
        desktop.Ok("wait", "element", "--selector", "table_cell[name=B3]", "--timeout", "30");

        foreach (string cell in new[] { "D200", "AZ5000", "B1" })
        {
            desktop.Ok("scroll-to", $"table_cell[name={cell}]");
            Assert.Equal(
                cell,
                desktop.Ok("inspect", desktop.Ok("get", "bounds", $"table_cell[name={cell}]")["bounds"].Centre)["element.name"].Text
            );
        }

        Assert.Contains("\"12 pt\"", desktop.Fails("not_found", "select", "text=Font Size", "47 pt")["hint"].Text);
        desktop.Ok("select", "text=Font Size", "48 pt");
        desktop.Ok("menu", "Format > Cells");
        desktop.Ok("select", "tab[name=Numbers]", "--timeout", "30");
        desktop.Ok("select", "dialog combo_box[name^=L]", "Danish", "--timeout", "30");
        desktop.Ok("dialog", "accept");
        desktop.Ok("menu", "File > Save");

        Eventually(() => Assert.Contains("fo:font-size=\"48pt\"", desktop.Tool("cat", "far.fods")));
        Assert.Contains("number:language=\"da\"", desktop.Tool("cat", "far.fods"));
    }

    [Fact]
    public void A_document_is_typed_and_read_back()
    {
        using var writer = Office("--writer");

        desktop.Ok("type", "text_area", "First line.\nSecond línea 中", "--app", "soffice", "--timeout", "30");

        Assert.Equal("First line.\nSecond línea 中", desktop.Ok("get", "text", "group[name$=Document]")["text"].Text);
    }

    [Fact]
    public void A_modal_dialog_under_a_modeless_one_is_the_one_that_is_answered()
    {
        using var app = desktop.Launch(Session.Python, Session.App("stacked.py"));
        desktop.Ok("click", "text=Replace All", "--app", $"pid={app.Pid}", "--expect", "button[name=OK]");
        Eventually(() => Assert.Equal("Information", desktop.Ok("get", "title")["title"].Text));
        Assert.Equal("Replace", desktop.Ok("list-windows")["windows"][0]["title"].Text);

        Assert.Equal("Information", desktop.Ok("dialog", "accept")["answered"].Text);

        app.Saw("answer", "True");
    }

    [Fact]
    public void A_Swing_form_is_filled()
    {
        using var form = desktop.Launch("java", Session.App("OrderForm.java"));

        desktop.Ok("fill", "text=Name", "Ada");
        desktop.Ok("fill", "text=Volume", "42");
        desktop.Ok("select", "text=Colour", "Green");
        desktop.Ok("check", "text=Gift wrap");
        desktop.Ok("click", "text=Send");

        form.Saw("order", "Ada 42 Green true");
    }

    [Fact]
    public void An_Avalonia_form_is_read_without_its_templates_and_filled()
    {
        using var form = desktop.Launch(
            Environment.ProcessPath,
            Path.Join(Session.Root, "artifacts/bin/AvaloniaForm/debug/AvaloniaForm.dll")
        );

        desktop.Ok("fill", "text=Name", "Ada");
        desktop.Ok("fill", "text=Volume", "42");
        desktop.Ok("select", "text=Colour", "Green");
        desktop.Ok("select", "text=Orders", "Order 3");
        desktop.Ok("check", "text=Gift wrap");
        desktop.Ok("click", "text=Send");
        desktop.Ok("menu", "File > Print");

        form.Saw("order", "Ada 42 Green Order 3 True");
        form.Saw("menu", "Print");
        Assert.DoesNotContain("group", desktop.Text("snapshot", "--window", form.Id));
    }

    [Fact]
    public void A_Swing_table_has_true_headers_and_values_and_its_cells_are_edited()
    {
        using var app = desktop.Launch("java", Session.App("StockTable.java"));

        Assert.True(desktop.Ok("fill", "table_cell[name=Pears]", "Quinces")["verified"].Flag);
        desktop.Ok("uncheck", "table check_box:nth(3)");
        desktop.Fails("no_effect", "fill", "table_cell[name=A1]", "D4");

        var table = desktop.Ok("get", "table", "table");
        Assert.Equal(["Item", "In stock", "Shelf"], table["headers"].Texts);
        Assert.Equal("""[["Apples","true","A1"],["Quinces","false","B2"],["Plums","false","C3"]]""", table["rows"].ToString());
        app.Saw("cell", "1 Quinces", "2 false");
    }

    [Fact]
    public void The_current_cell_reads_as_empty_after_the_Delete_key_and_whole_after_an_undo()
    {
        File.Copy(Session.App("stock.fods"), desktop.File("deleted.fods"));
        using var calc = Office("deleted.fods");
        string Row() => desktop.Ok("get", "table", "table", "--range", "A2:B2")["rows"].ToString();

        foreach (var (cell, value, row) in new[] { ("A2", "Tea", """[["","4"]]"""), ("B2", "4", """[["Tea",""]]""") })
        {
            desktop.Ok("click", $"table_cell[name={cell}][value={value}]", "--timeout", "30");
            desktop.Ok("press", "delete");
            desktop.Ok("wait", "element", "--selector", $"table_cell[name={cell}]", "--value", "");
            Assert.Equal(row, Row());

            desktop.Ok("press", "ctrl+z");
            desktop.Ok("wait", "element", "--selector", $"table_cell[name={cell}]", "--value", value);
        }
    }

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void The_rows_of_a_libadwaita_preferences_dialog_are_scrolled_to_and_set()
    {
        using var editor = desktop.Launch("gnome-text-editor");
        string Setting(string key) => desktop.Tool("gsettings", "get", "org.gnome.TextEditor", key).Trim();
        desktop.Ok("menu", "Main Menu > Preferences", "--expect", "dialog");

        desktop.Ok("check", "switch[name='Display Line Numbers']");
        Assert.Equal("Tab", desktop.Ok("get", "value", "combo_box[name=Character]")["value"].Text);
        desktop.Ok("select", "combo_box[name=Character]", "Space");

        Eventually(() => Assert.Equal(("true", "'space'"), (Setting("show-line-numbers"), Setting("indent-style"))));
    }

    [Theory]
    [InlineData("gtk3-widget-factory")]
    [InlineData("gtk4-widget-factory")]
    public void A_widget_factory_is_cheap_to_read_and_its_pages_and_tabs_are_reached(string factory)
    {
        using var app = desktop.Launch(factory);
        Assert.InRange(Encoding.UTF8.GetByteCount(desktop.Text("snapshot", "--app", factory)), 2000, 5000);

        desktop.Ok("select", "tab_group:has([name='page 2']):nth(1)", "page 2");
        Assert.Equal("page 2", desktop.Ok("get", "value", "tab_group:has([name='page 2']):nth(1)")["value"].Text);
        foreach (var (page, shows) in new[] { ("Page 2", "text=Inform"), ("Page 3", "text=Open"), ("Page 1", "[name=togglebutton]") })
        {
            Assert.Empty(desktop.Ok("find", shows)["elements"]);
            desktop.Ok("click", $"[name='{page}']:nth(1)", "--expect", shows);
        }

        desktop.Ok("snapshot", "--app", factory, "--all", "--bounds");
        Assert.True(Session.IsAlive(app.Pid));
    }

    [Fact]
    public void A_tree_is_folded_unfolded_and_chosen_from()
    {
        using var app = desktop.Launch("gtk3-widget-factory");
        desktop.Ok("click", "radio_button[name='Page 3']");
        bool Shows() => desktop.Ok("is", "exists", "text=Ansegisel")["result"].Flag;

        desktop.Ok("collapse", "text=Charles Martel");
        Assert.False(Shows());
        desktop.Ok("expand", "text=Charles Martel");
        desktop.Ok("expand", "text=Pepin of Herstal");
        Assert.True(Shows());
        desktop.Ok("select", "tree", "Begga");

        Assert.StartsWith("Begga", desktop.Ok("get", "value", "tree")["value"].Text);
        Assert.Equal(["Name", "Birth", "Death"], desktop.Ok("get", "table", "tree")["headers"].Texts);
    }

    // GTK 4 tells nothing of the rows of its older tree view, which is the only kind in its widget factory.
    [Fact]
    public void A_GTK_4_tree_is_folded_and_unfolded()
    {
        using var app = desktop.Launch("gtk4-demo");

        desktop.Ok("collapse", "text=Benchmark");
        Assert.Empty(desktop.Ok("find", "text=Fishbowl")["elements"]);
        desktop.Ok("expand", "tree_item[name=Benchmark]");
        desktop.Ok("click", "text=Fishbowl");

        Eventually(() => Assert.Equal("Fishbowl", desktop.Ok("get", "title")["title"].Text));
    }

    [Fact]
    public void Every_control_that_a_walk_finds_showing_is_in_the_snapshot()
    {
        using var app = desktop.Launch("gtk3-widget-factory");
        const string Count = """
            import pyatspi
            roles = {"push button", "button", "toggle button", "check box", "radio button", "text", "spin button", "slider", "combo box", "page tab"}
            def shown(node):
                inner = sum(shown(child) for child in node if child.getState().contains(pyatspi.STATE_SHOWING))
                return inner + (node.getRoleName() in roles)
            print(shown(pyatspi.Registry.getDesktop(0)[0]))
            """;

        var controls = desktop.Ok("snapshot", "--app", "gtk3-widget-factory", "-i")["tree"].Walk();

        Assert.Equal(
            desktop.Tool(Session.Python, "-c", Count),
            $"{controls.Count(each => each["role"].Text is not ("application" or "window" or "table" or "table_cell"))}\n"
        );
    }

    [Fact]
    public void A_calculator_key_that_springs_back_takes_each_of_three_quick_clicks()
    {
        using var calculator = desktop.Launch("galculator");

        desktop.Ok(
            "batch",
            "[" + string.Concat(Enumerable.Repeat("""{"command":"click","args":{"selector":"toggle_button[name=7]"}},""", 3)) + "]"
        );

        Assert.Equal("777", desktop.Ok("get", "value", "text_area")["value"].Text);
    }

    [Fact]
    public void A_GTK_3_popover_item_that_hides_its_state_is_clicked_but_never_checked_blindly()
    {
        using var app = desktop.Launch(Session.Python, Session.App("popover.py"));
        desktop.Ok("click", "text=View");

        desktop.Fails("unsupported", "check", "text=Wrap");
        desktop.Fails("unsupported", "uncheck", "text=Wrap");
        desktop.Ok("click", "check_box[name=Wrap]");

        app.Saw("wrap", "false");
    }

    [Fact]
    public void A_GTK_3_popover_item_is_clicked_only_once_its_page_has_slid_in()
    {
        using var app = desktop.Launch(Session.Python, Session.App("misleading_menus.py"));
        desktop.Ok("click", "text=Tools");
        desktop.Ok("click", "text=More");

        desktop.Ok("click", "text=Merge", "--via", "input");

        app.Saw("arrived", "True");
    }

    private RecordingApp Office(string what) =>
        desktop.Launch(["SAL_USE_VCLPLUGIN=gtk3"], ["soffice", "--norestore", "--nologo", "--nolockcheck", what]);
}

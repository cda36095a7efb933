namespace DeskCtl.EndToEnd;

/// <summary>The Qt widgets that the order form lacks.</summary>
public sealed class QtTests(Forms desktop) : IClassFixture<Forms>
{
    [Theory]
    [InlineData("5")]
    [InlineData("6")]
    public void A_split_button_does_its_main_action_and_a_menu_button_opens_its_menu(string version)
    {
        using var app = Parts(version);

        desktop.Ok("click", "text=Print");
        app.Saw("click", "Print");
        desktop.Ok("menu", "Share > Share later");
        desktop.Ok("click", "text=Share");
        desktop.Ok("click", "text=Share later");

        app.Saw("menu", "Share later", "Share later");
        app.Saw("click", "Print");
    }

    [Theory]
    [InlineData("5")]
    [InlineData("6")]
    public void A_checkable_button_hears_its_click_and_a_nameless_field_is_filled_by_the_label_beside_it(string version)
    {
        using var app = Parts(version);

        desktop.Ok("click", "text=Audio");
        desktop.Ok("fill", "text=Port", "8");
        desktop.Fails("unsupported", "fill", "text=The First page", "x");
        desktop.Fails("unsupported", "fill", "text=Width", "9");

        app.Saw("click", "Audio");
        app.Saw("Port", "8");
        app.SawNo("Host", before: "Port");
    }

    [Theory]
    [InlineData("5")]
    [InlineData("6")]
    public void Tabs_and_trees_report_their_true_result(string version)
    {
        using var app = Parts(version);

        Assert.True(desktop.Ok("select", "tab_group", "Second")["verified"].Flag);
        var expanded = desktop.Ok("expand", "text=Elm");
        var collapsed = desktop.Ok("collapse", expanded["element"].Ref);

        Assert.Equal((true, "Elm", true), (expanded["verified"].Flag, expanded["element.name"].Text, collapsed["verified"].Flag));
        Assert.Contains("expanded", expanded["element.states"].Texts);
        app.Saw("tab", "Second");
        app.Saw("tree", "+Elm", "-Elm");
    }

    [Theory]
    [InlineData("5")]
    [InlineData("6")]
    public void A_context_menu_and_a_completion_list_show_while_they_are_open(string version)
    {
        using var app = Parts(version);

        var opened = desktop.Ok("click", "text=Oak", "--button", "right", "--diff");
        Assert.Contains(opened["changes.added"].SelectMany(added => added.Walk()), each => each["name"].Text == "Prune");
        desktop.Ok("click", "text=Prune");
        desktop.Ok("wait", "element", "--selector", "menu", "--state", "hidden");
        desktop.Ok("click", "text=Oak", "--button", "right", "--expect", "menu");
        desktop.Ok("menu", "More > Graft");
        app.Saw("menu", "Prune", "Graft");

        desktop.Ok("type", "text=Fruit", "Ap");
        desktop.Ok("click", "text=Apricot");
        app.Saw("fruit", "Apricot");
    }

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void The_controls_in_a_QQuickWidget_are_used_after_its_window_has_moved()
    {
        using var form = desktop.Open("quickwidget");
        desktop.Ok("move-window", form.Id, "310", "230");

        desktop.Ok("fill", "text=Name", "Ada");
        desktop.Ok("check", "text=Gift wrap");
        desktop.Ok("select", "text=Colour", "Blue");
        desktop.Ok("click", "text=Confirm");
        desktop.Ok("dialog", "accept");

        form.Holds("Name", "Ada");
        form.Saw("Gift wrap", "true");
        form.Saw("Colour", "Blue");
        form.Saw("dialog", "Yes");
    }

    [Theory]
    [Trait(Beds.Needs, Beds.Debian13)]
    [InlineData("window")]
    [InlineData("widget")]
    public void An_option_is_chosen_in_a_Qt_Quick_list_that_has_a_scroll_indicator(string host)
    {
        using var form = desktop.Launch(Session.Python, Session.App("form_quick.py"), host, "Pane", "pane.qml");

        desktop.Ok("select", "text=Colour", "Blue");
        desktop.Ok("select", "text=Trim", "Blue");

        form.Saw("Colour", "Blue");
        form.Saw("Trim", "Blue");
        Assert.Empty(form.Values("click"));
    }

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_QQuickWidget_whose_root_is_no_control_is_used_after_its_window_has_moved_a_little()
    {
        using var form = desktop.Launch(Session.Python, Session.App("form_quick.py"), "widget", "Bare", "bare.qml");
        desktop.Ok("move-window", form.Id, "0", "28");

        desktop.Ok("fill", "text=Name", "Ada");
        desktop.Ok("check", "text=Gift wrap");
        desktop.Ok("click", "text=Erase");

        form.Holds("Name", "Ada");
        form.Saw("Gift wrap", "true");
        form.Saw("click", "Erase");
    }

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_Qt_Quick_check_box_is_never_flipped_behind_its_apps_back()
    {
        using var form = desktop.Open("quick");

        desktop.Fails("unsupported", "click", "text=Gift wrap", "--via", "accessibility");

        Assert.False(desktop.Ok("is", "checked", "text=Gift wrap")["result"].Flag);
    }

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_click_right_after_a_Qt_Quick_list_has_bounced_off_its_end_is_not_taken_for_a_stop()
    {
        using var form = desktop.Open("quick");
        desktop.Ok("scroll", "text=Orders", "--amount", "2");

        desktop.Ok("scroll", "text=Orders", "--direction", "up", "--amount", "6");
        desktop.Ok("click", "text=Order 1");

        form.Saw("Orders", "Order 1");
    }

    [Fact]
    public void Qt_5_which_shows_no_open_editor_has_its_cells_refused_and_typed_into()
    {
        using var app = desktop.Launch(Session.Python, Session.App("stock_qt.py"), "5");

        Assert.Equal("no", desktop.Fails("unsupported", "fill", "table_cell[name=Pears]", "Quinces")["delivered"].Text);
        desktop.Ok("dblclick", "table_cell[name=Pears]");
        desktop.Ok("type", "Quinces\n");

        app.Saw("cell", "1 Quinces");
    }

    [Fact]
    public void A_tables_cells_are_edited_and_a_read_only_one_gets_no_keys()
    {
        using var app = desktop.Launch(Session.Python, Session.App("stock_qt.py"), "6");

        desktop.Fails("no_effect", "fill", "table_cell[name=A1]", "D4");
        Assert.True(desktop.Ok("fill", "table_cell[name=Pears]", "Quinces")["verified"].Flag);
        desktop.Ok("fill", "table_cell[name='7']", "12");
        desktop.Ok("focus", "text=Search");
        desktop.Ok("fill", "table_cell[name='12']", "15");

        app.Saw("cell", "1 Quinces", "0 12", "0 15");
        app.SawNo("opened", before: "cell");
        app.SawNo("search", before: "cell");
    }

    [Fact]
    public void A_cells_text_is_not_typed_into_the_field_that_F2_leads_to()
    {
        using var app = desktop.Launch(Session.Python, Session.App("stock_qt.py"), "6", "f2-searches");

        desktop.Fails("no_effect", "fill", "table_cell[name=Pears]", "Quinces");
        desktop.Ok("type", "text=Search", "x");

        app.Saw("search", "x");
    }

    private RecordingApp Parts(string version) => desktop.Launch(Session.Python, Session.App("parts_qt.py"), version);
}

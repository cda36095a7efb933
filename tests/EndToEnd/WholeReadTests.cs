namespace DeskCtl.EndToEnd;

/// <summary>A read is whole, or says what it lacks. Only a whole read proves that something is absent, or the only one.</summary>
public sealed class WholeReadTests(Desktop desktop) : IClassFixture<Desktop>
{
    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_GTK_4_list_says_how_many_rows_are_missing()
    {
        using var app = Rows("gtk4", 200);

        var table = desktop.Ok("get", "table", "list");

        Assert.Equal(200, table["rows"].Count() + table["missing_rows"].Number);
        Assert.All(
            [table, desktop.Ok("get", "text", "list"), desktop.Ok("find", "list_item")],
            reply => Assert.Matches($"^{table["missing_rows"].Number} more rows .*`scroll`", reply["note"].Text)
        );
        Assert.False(desktop.Ok("find", "button")["truncated"].Exists);
    }

    [Fact]
    public void A_GTK_4_row_that_is_scrolled_away_is_not_absent()
    {
        using var app = Rows("gtk4", 600);
        string first = desktop.Ok("find", "list_item[name='Row 1']")["elements"][0].Ref;
        desktop.Ok("select", "list", "Row 2");
        desktop.Ok("scroll-to", "text=Row 590");

        Assert.All(
            ["text=Row 1", "list_item[name='Row 1']", first],
            target => Assert.NotEmpty(WaitForAbsence("timeout", target)["hint"].Text)
        );
        desktop.Fails("limit_exceeded", "is", "hidden", "text=Row 1");
        desktop.Fails("limit_exceeded", "get", "value", "list");

        // What cannot be in a row, or was seen elsewhere, can still be shown to be gone.
        desktop.Ok("wait", "element", "--selector", "dialog", "--state", "hidden", "--timeout", "0");
        var waiting = desktop.Start(desktop.Cli, "--verbose", "wait", "element", "--selector", "text=Hide", "--state", "hidden");
        desktop.Ok("click", "text=Hide");
        Assert.Equal(0, waiting.Finish().Exit);
    }

    [Fact]
    public void A_tree_that_was_cut_proves_no_absence()
    {
        using var app = Rows("gtk3", 60_000);

        Assert.Equal("truncated", WaitForAbsence("timeout", "text=Row 59000")["last_observation.reason"].Text);
        desktop.Fails("limit_exceeded", "is", "exists", "text=Row 59000");
    }

    [Theory]
    [InlineData("gtk3", "app")]
    [InlineData("qt6", "focus")]
    [InlineData("gtk4", "ref")]
    public void An_app_that_is_killed_during_a_wait_or_before_it_is_reported(string toolkit, string by)
    {
        using var other = desktop.Probe();
        using var app = Rows(toolkit, 5);
        string[] scope = by == "app" ? ["--app", $"pid={app.Pid}"] : [];
        string target = by == "ref" ? desktop.Ok("find", "text=Row 1")["elements"][0].Ref : "text=Row 1";
        var waiting = desktop.Start([desktop.Cli, "--json", "wait", "element", "--selector", target, "--state", "hidden", .. scope]);
        Eventually(() => Assert.Contains("is not hidden", desktop.Text("logs", "--last", "1")));

        desktop.Signal("KILL", app.Pid);

        var outcome = waiting.Finish();
        Assert.Equal((1, 137), (outcome.Exit, Json.Parse(outcome.Out)["data.exited.status"].Number));
        if (by != "focus")
        {
            Assert.Equal(137, WaitForAbsence("not_found", target, scope)["exited.status"].Number);
        }
    }

    [Fact]
    public void An_app_that_quits_ends_the_wait_and_one_that_never_ran_does_not()
    {
        using var app = desktop.Launch("mousepad");
        desktop.Ok("find", "text_area", "--app", "mousepad");
        desktop.Ok("quit", "--app", "mousepad");

        var gone = desktop.Ok("wait", "element", "--selector", "text_area", "--state", "detached", "--app", "mousepad");

        Assert.Equal(0, gone["exited.status"].Number);
        WaitForAbsence("not_found", "text_area", "--app", "mosepad");
    }

    [Theory]
    [InlineData("gtk4", 5, 350)]
    [InlineData("gtk4", 300, 301)]
    [InlineData("gtk3", 5, 350)]
    [InlineData("qt6", 5, 350)]
    public void Two_rows_of_one_name_are_ambiguous_wherever_they_are(string toolkit, int one, int other)
    {
        using var app = Rows(toolkit, 400, one, other);

        desktop.Fails("selector_ambiguous", "select", "list, table", "Twin");
        desktop.Fails("selector_ambiguous", "select", "text=Twin");

        desktop.Ok("select", "list, table", "Row 390");
        app.Saw("picked", "390");
    }

    [Fact]
    public void A_search_that_its_timeout_cuts_short_does_not_say_that_there_is_no_such_row()
    {
        using var app = Rows("gtk4", 50_000);

        Assert.Equal("truncated", desktop.Fails("limit_exceeded", "select", "list", "Row 49990", "--timeout", "1")["reason"].Text);
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    [Trait(Beds.Runs, Beds.WithAll)]
    public void A_row_near_the_end_of_50_000_is_selected(string toolkit)
    {
        using var app = Rows(toolkit, 50_000);

        var outcome = desktop.Start(desktop.Cli, "select", "list, table", "Row 49990").Finish(seconds: 600);

        Assert.True(outcome.Exit == 0, outcome.Error);
        app.Saw("picked", "49990");
    }

    [Fact]
    public void A_table_that_is_loaded_anew_gives_its_data_or_an_error()
    {
        using var app = Rows("gtk3", 1400);
        string table = desktop.Ok("find", "table")["elements"][0].Ref;
        string[] rows = [.. Enumerable.Range(1, 1400).Select(number => $"Row {number}")];
        Assert.Equal(rows, desktop.Ok("get", "table", table)["rows"].Select(row => row[0].Text));
        desktop.Ok("click", "text=Reload");

        for (int round = 0; round < 4; round++)
        {
            var reply = Json.Parse(desktop.Run([desktop.Cli, "--json", "get", "table", table]).Out);
            if (reply["success"].Flag)
            {
                Assert.Equal(rows, reply["data.rows"].Select(row => row[0].Text));
            }
            else
            {
                Assert.Equal("busy", reply["data.reason"].Text);
            }
        }
    }

    [Fact]
    public void A_sheet_says_what_it_could_not_read()
    {
        using var calc = Sheet([.. Enumerable.Repeat("a", 199), "=1/0"]);

        var cells = desktop.Ok("get", "table", "table", "--range", "A199:A201");

        Assert.Equal("""[["a"],[null],[""]]""", cells["rows"].ToString());
        Assert.Contains("A200", cells["note"].Text);
        Assert.Contains("--range", desktop.Ok("get", "table", "table")["note"].Text);
        Assert.Equal("offscreen", desktop.Fails("not_actionable", "get", "value", "table_cell[name=A200]")["reason"].Text);
        desktop.Ok("scroll-to", "table_cell[name=A200]");
        Assert.Equal("#DIV/0!", desktop.Ok("get", "value", "table_cell[name=A200]")["value"].Text);
    }

    [Fact]
    [Trait(Beds.Runs, Beds.WithAll)]
    public void All_50_000_cells_of_a_range_are_read()
    {
        string[] lines = [.. Enumerable.Range(1, 10_000).Select(row => string.Join(',', "abcde".Select(column => $"{column}{row}")))];
        using var calc = Sheet(lines);

        var outcome = desktop.Start(desktop.Cli, "--json", "get", "table", "table", "--range", "A1:E10000").Finish(seconds: 600);

        Assert.Equal(lines, Json.Parse(outcome.Out)["data.rows"].Select(row => string.Join(',', row.Texts)));
    }

    private RecordingApp Rows(string toolkit, params int[] numbers) =>
        desktop.Launch([Session.Python, Session.App("long_rows.py"), toolkit, .. numbers.Select(number => $"{number}")]);

    private RecordingApp Sheet(string[] lines)
    {
        string name = Path.GetRandomFileName();
        File.WriteAllLines(desktop.File(name + ".csv"), lines);
        var calc = desktop.Launch(
            "soffice",
            "--norestore",
            "--nologo",
            $"-env:UserInstallation=file://{desktop.File(name)}",
            "--infilter=CSV:44,34,76,1,,0,false,true,false,false,false,0,true",
            name + ".csv"
        );
        desktop.Ok("wait", "element", "--selector", "table_cell[name=A1]", "--timeout", "60");
        return calc;
    }

    private Json WaitForAbsence(string kind, string target, params string[] scope) =>
        desktop.Fails(kind, ["wait", "element", "--selector", target, "--state", "hidden", "--timeout", "0.3", .. scope]);
}

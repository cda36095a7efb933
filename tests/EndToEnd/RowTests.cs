using System.Text;
using System.Text.RegularExpressions;

namespace DeskCtl.EndToEnd;

/// <summary>Long lists and tables, whose rows look alike and whose elements are reused.</summary>
public sealed class RowTests
{
    [Theory]
    [InlineData("chromium")]
    [InlineData("firefox")]
    public void A_table_of_500_rows_is_cheap_to_read_and_any_row_is_reached(string toolkit)
    {
        using var desktop = new Forms();
        var page = desktop.Page(toolkit, "table.html");
        static string In(int row, string button) => $"table_row:has([name='Order {row}']) button[name={button}]";

        string text = desktop.Text("snapshot", "--window", page.Id);
        Assert.InRange(Encoding.UTF8.GetByteCount(text), 2000, 8000);
        Assert.Matches(@"table ""Orders"" @e\d+ \(4\d\d more out of view\)", text);
        Assert.Equal(
            ["Order 499", "Order 500"],
            desktop.Ok("get", "table", "table", "--range", "A500:A501")["rows"].Select(row => row[0].Text)
        );

        var several = desktop.Fails("selector_ambiguous", "click", "text=Ship", "--timeout", "0");
        Assert.Equal("Order 2", several["candidates"][1]["within"].Text);
        desktop.Ok("click", several["candidates"][1].Ref);
        desktop.Ok("click", In(400, "Ship"));
        desktop.Ok("click", In(77, "Ship"), "--via", "input");

        string doomed = desktop.Ok("find", In(78, "Ship"))["elements"][0].Ref;
        desktop.Ok("click", In(78, "Remove"));
        desktop.Ok("wait", "element", "--selector", doomed, "--state", "detached");
        desktop.Fails("stale_ref", "click", doomed);
        page.Saw("ship", "2", "400", "77");
    }

    [Fact]
    public void Thousands_of_children_are_listed_whole_and_in_order_with_or_without_text_between_them()
    {
        using var desktop = new Forms();
        var page = desktop.Page("chromium", "wide.html");

        foreach (string list in new[] { "Plain", "Mixed" })
        {
            string tree = desktop.Text("snapshot", "--window", page.Id, "--root", $"list[name={list}]", "--all", "--max-nodes", "9000");

            Assert.Equal(Enumerable.Range(1, 3000).Select(n => $"Item {n}"), Regex.Matches(tree, @"Item \d+").Select(item => item.Value));
            Assert.Equal(list == "Mixed", tree.Contains("The end", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    public void A_ref_to_a_removed_or_recycled_row_never_reaches_its_neighbour(string toolkit)
    {
        using var desktop = new Desktop();
        var app = desktop.Launch(Session.Python, Session.App("rows.py"), toolkit);
        var (first, second) = (desktop.Ok("find", "text=Row 1")["elements"][0].Ref, desktop.Ok("find", "text=Row 2")["elements"][0].Ref);

        desktop.Ok("click", "text=Shift");
        Eventually(() => Assert.Empty(desktop.Ok("find", "text=Row 1")["elements"]));
        desktop.Fails("stale_ref", "click", first);
        desktop.Ok("click", "text=Row 150");
        app.Saw("picked", "Row 150");

        // Some toolkits keep the second row's element, and others give it to another row.
        var outcome = Json.Parse(desktop.Run([Session.Program, "--json", "click", second]).Out);
        Assert.Contains(outcome["data.kind"].Text, new[] { null, "stale_ref" });
        app.Saw("picked", outcome["success"].Flag ? ["Row 150", "Row 2"] : ["Row 150"]);
    }

    [Fact]
    public void Rows_of_a_gtk4_list_are_read_while_it_scrolls()
    {
        using var desktop = new Desktop();
        desktop.Launch(Session.Python, Session.App("moving_rows.py"));
        var names = Enumerable.Range(1, 10).Select(number => $"Row {number}");

        for (int reads = 0; reads < 40; reads++)
        {
            var rows = desktop.Ok("snapshot")["tree"].Walk().Where(each => each["role"].Text == "list_item");
            Assert.Equal(names, rows.Select(row => row["name"].Text));
        }
    }
}

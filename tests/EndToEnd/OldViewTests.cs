namespace DeskCtl.EndToEnd;

/// <summary>GTK's icon view and tree view, whose items are not widgets.</summary>
public sealed class OldViewTests(Desktop desktop) : IClassFixture<Desktop>
{
    private static readonly string[] Cities = ["Lisbon", "Nairobi", "Santiago"];

    [Fact]
    public void The_items_of_a_GTK_3_icon_view_are_a_list()
    {
        using var app = desktop.Launch(Session.Python, Session.App("old_views.py"), "3", "icons");

        Assert.Equal(Cities, desktop.Ok("snapshot", "--root", "list")["tree.children"].Select(item => item["name"].Text));
        Assert.True(desktop.Ok("select", "list", "Nairobi")["verified"].Flag);
        desktop.Ok("click", "image[name=Santiago]");

        app.Saw("city", "Nairobi", "Santiago");
    }

    [Theory]
    [InlineData("icons")]
    [InlineData("rows")]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_snapshot_reads_the_items_of_a_GTK_4_view_from_its_pixels(string kind)
    {
        using var app = desktop.Launch(Session.Python, Session.App("old_views.py"), "4", kind);
        desktop.Ok("wait", "idle");

        var read = desktop.Ok("snapshot", "--app", "views", "-i")["tree"].Walk().Where(each => each["role"].Text == "static_text").ToList();
        Assert.Equal(Cities, read.Select(item => item["name"].Text));
        desktop.Ok("click", "@" + read[1]["ref_id"].Text);

        app.Saw("city", "Nairobi");
    }
}

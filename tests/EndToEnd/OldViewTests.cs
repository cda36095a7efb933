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

    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void Icons_with_no_words_in_a_GTK_4_view_have_refs()
    {
        using var app = desktop.Launch(Session.Python, Session.App("old_views.py"), "4", "pictures");

        var icons = IconRefs();
        Assert.Equal(4, icons.Count);
        desktop.Ok("click", icons[2]);

        app.Saw("icon", "open-menu-symbolic");
    }

    [Theory]
    [InlineData("Lisbon", "Nairobi", "Santiago", 1)]
    [InlineData("A", "B", "C", 2)]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void A_check_box_in_a_GTK_4_view_has_a_ref_while_its_row_stays(string first, string second, string third, int imagesPerRow)
    {
        using var app = desktop.Launch(Session.Python, Session.App("old_views.py"), "4", "checks", first, second, third);
        var boxes = IconRefs();
        Assert.Equal(3 * imagesPerRow, boxes.Count);
        int lastBox = 2 * imagesPerRow;

        desktop.Ok("click", "button[name=City]");
        var reversed = IconRefs();
        Assert.Equal(boxes[imagesPerRow], reversed[imagesPerRow]);
        desktop.Fails("stale_ref", "click", boxes[lastBox]);
        desktop.Ok("click", reversed[lastBox]);

        app.Saw("toggled", first);
    }

    private List<string> IconRefs()
    {
        desktop.Ok("wait", "idle");
        var all = desktop.Ok("snapshot", "--app", "views", "-i")["tree"].Walk();
        return [.. all.Where(each => each["role"].Text == "image").Select(icon => "@" + icon["ref_id"].Text)];
    }
}

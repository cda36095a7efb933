namespace DeskCtl.EndToEnd;

public sealed class BrokenTreeTests(Desktop desktop) : IClassFixture<Desktop>
{
    [Theory]
    [InlineData("cycle", "(2 more cut)")]
    [InlineData("deep", "(1 more cut)")]
    [InlineData("wide", "(2147482147 more cut)")]
    [InlineData("endless", "more cut)")]
    [InlineData("signature", "(1 more cut)")]
    [InlineData("name", "x…\"")]
    public void A_broken_tree_gives_a_marked_and_bounded_result(string fault, string mark)
    {
        using var app = desktop.Start(Session.Python, Session.App("broken.py"), fault);
        Eventually(() => Assert.Equal("embedded\n", app.Printed));
        int daemon = desktop.DaemonPid;

        string tree = desktop.Text("snapshot", "--app", $"pid={app.Pid}");

        Assert.Contains("button \"Good\"", tree);
        Assert.Contains(mark, tree);
        Assert.InRange(tree.Length, 1, 200_000);
        Assert.Equal(daemon, desktop.DaemonPid);
    }

    [Fact]
    public void A_window_whose_controls_all_claim_to_be_hidden_is_read_by_their_places()
    {
        using var app = desktop.Launch(Session.Python, Session.App("broken.py"), "unshown");

        var button = Assert.Single(desktop.Ok("snapshot", "--window", app.Id)["tree.children"]);
        desktop.Ok("click", button.Ref);
        desktop.Ok("click", "text=Good");

        Assert.Equal(("button", "Good"), (button["role"].Text, button["name"].Text));
        app.Saw("click", "Good", "Good");
    }

    [Fact]
    public void A_window_with_nothing_in_its_tree_is_read_from_its_pixels_and_the_reply_says_so()
    {
        using var app = desktop.Launch(Session.Python, Session.App("broken.py"), "bare");

        var reply = desktop.Ok("snapshot", "--app", $"pid={app.Pid}");
        desktop.Ok("click", reply["tree"].Walk().Single(each => each["name"].Text == "Good").Ref);

        Assert.Contains("read from its pixels", reply["note"].Text);
        Assert.Contains("shows nothing inside", desktop.Ok("snapshot")["note"].Text);
        app.Saw("click", "Good");
    }

    [Fact]
    public void Chromium_may_take_long_over_a_list_of_children_but_a_stopped_one_is_unresponsive()
    {
        using var app = desktop.Start(Session.Python, Session.App("broken.py"), "slow");
        Eventually(() => Assert.Equal("embedded\n", app.Printed));

        Assert.Contains("w_0_late", desktop.Text("snapshot", "--app", $"pid={app.Pid}"));

        desktop.Signal("STOP", app.Pid);
        desktop.Fails("app_unresponsive", "snapshot", "--app", $"pid={app.Pid}");
    }
}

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
    public void Chromium_may_take_long_over_a_list_of_children_but_a_stopped_one_is_unresponsive()
    {
        using var app = desktop.Start(Session.Python, Session.App("broken.py"), "slow");
        Eventually(() => Assert.Equal("embedded\n", app.Printed));

        Assert.Contains("w_0_late", desktop.Text("snapshot", "--app", $"pid={app.Pid}"));

        desktop.Signal("STOP", app.Pid);
        desktop.Fails("app_unresponsive", "snapshot", "--app", $"pid={app.Pid}");
    }
}

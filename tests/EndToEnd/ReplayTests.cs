namespace DeskCtl.EndToEnd;

/// <summary>A replay acts on the same things as the run that was traced, or fails.</summary>
public sealed class ReplayTests : IDisposable
{
    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_drag_between_two_apps_takes_no_namesake(bool fromRef)
    {
        var (left, right) = (Shelf("left", 0), Shelf("right", 600));
        string RefOf(string name, RecordingApp app) => desktop.Ok("find", "text=" + name, "--window", app.Id)["elements"][0].Ref;
        desktop.Ok("focus", left.Id);
        string[] ends = [fromRef ? RefOf("Report", left) : "text=Report", RefOf("Inbox", right)];
        desktop.Ok("trace", "start");
        desktop.Ok(["drag", .. ends]);
        desktop.Ok("trace", "stop", "--out", "run.json");

        desktop.Ok("batch", "--file", "run.json");

        right.Saw("drop", "left", "left");
    }

    [Fact]
    public void A_selection_is_not_made_in_text_that_has_shifted()
    {
        var form = desktop.Open("gtk3");
        desktop.Ok("fill", "text=Name", "Ada King");
        desktop.Ok("trace", "start");
        desktop.Ok("select-text", "text=Name", "4", "8");
        desktop.Ok("type", "Byron");
        desktop.Ok("trace", "stop", "--out", "run.json");

        desktop.Ok("fill", "text=Name", "Lady Ada King");
        desktop.Fails("not_found", "batch", "--file", "run.json");
        form.Holds("Name", "Lady Ada King");

        desktop.Ok("fill", "text=Name", "Bea King");
        desktop.Ok("batch", "--file", "run.json");
        form.Holds("Name", "Bea Byron");
    }

    private RecordingApp Shelf(string name, int x)
    {
        var app = desktop.Launch(Session.Python, Session.App("shelf.py"), name);
        desktop.Ok("move-window", app.Id, $"{x}", "100");
        return app;
    }
}

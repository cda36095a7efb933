using DeskCtl.UnitTests.InMemory;

namespace DeskCtl.UnitTests;

/// <summary>A call that waits its turn, while another changes what it found.</summary>
public sealed class ConcurrentCallTests : IDisposable
{
    private readonly MemoryDaemon daemon = new();
    private readonly MemoryApp back,
        front;

    public ConcurrentCallTests() => (back, front) = (daemon.Desktop.OpenForm("back"), daemon.Desktop.OpenForm("front"));

    public void Dispose() => daemon.Dispose();

    [Fact]
    public void Keys_for_the_focused_app_do_not_follow_the_focus_to_another()
    {
        var outcome = WhileTheFocusMoves("type", new { text = "mine" });

        Assert.Equal(("focus_lost", Delivery.No), (outcome.Failure.Reason, outcome.Failure.Delivered));
    }

    [Fact]
    public void The_focused_window_is_the_one_that_had_the_focus_when_the_call_came()
    {
        WhileTheFocusMoves("close", new { selector = "focused" });

        Assert.Equal((true, false), (back.IsRunning, front.IsRunning));
    }

    [Fact]
    public void A_selector_with_no_scope_stays_in_its_app()
    {
        WhileTheFocusMoves("check", new { selector = "text=Gift" });

        Assert.Equal((false, true), (back["Gift"].Has(States.Checked), front["Gift"].Has(States.Checked)));
    }

    [Fact]
    public void A_key_that_waited_behind_a_move_to_a_password_field_is_not_traced()
    {
        front.MoveFocus(front["Name"]);
        daemon.Call("trace-start");
        daemon.Time.Run(async () =>
        {
            var slow = daemon.CallAsync("keys", new { steps = (string[])["sleep:3000"] });
            await daemon.Time.Delay(1000);
            var press = daemon.CallAsync("press", new { key = "ж" });
            await daemon.Time.Delay(1000);
            front.MoveFocus(front["Password"]);
            await Task.WhenAll(slow, press);
        });

        daemon.Call("trace-stop", new { @out = "steps.json" });

        Assert.Contains(daemon.Desktop.Receipts, receipt => receipt is { Text: "ж", Widget.Name: "Password" });
        Assert.DoesNotContain("ж", File.ReadAllText(Path.Join(daemon.Folder, "steps.json")));
    }

    [Fact]
    public void Text_that_only_partly_went_in_is_not_verified()
    {
        front["Code"].Text = "12";

        Assert.False(daemon.Call("type", new { selector = "text=Code", text = "1212" }).Action.Verified);
    }

    private Outcome WhileTheFocusMoves(string method, object parameters)
    {
        Outcome outcome = null;
        daemon.Time.Run(async () =>
        {
            var slow = daemon.CallAsync("keys", new { steps = (string[])["sleep:500"] });
            await daemon.Time.Delay(100);
            var waiting = daemon.CallAsync(method, parameters);
            await daemon.Time.Delay(100);
            daemon.Desktop.Active = back;
            await slow;
            outcome = await waiting;
        });
        return outcome;
    }
}

using DeskCtl.UnitTests.InMemory;

namespace DeskCtl.UnitTests;

/// <summary>A desktop that tells less than X11 does gives <c>unsupported</c>, never a guess, and the rest still works.</summary>
public sealed class CapabilityTests : IDisposable
{
    private static readonly Capability Missing = Capability.Missing("This desktop does not tell", "Ask it nicely.");

    private readonly MemoryDaemon daemon = new();
    private readonly MemoryApp form;

    public CapabilityTests() => form = daemon.Desktop.OpenForm("form");

    public void Dispose() => daemon.Dispose();

    [Theory]
    [InlineData("click", "text=Send", "--via", "input")]
    [InlineData("hover", "text=Send")]
    [InlineData("click", "title=form")]
    [InlineData("get", "bounds", "text=Send")]
    [InlineData("screenshot", "--window", "form")]
    public void Without_window_positions_no_point_is_guessed(params string[] command)
    {
        daemon.Desktop.KnowsPositions = Missing;

        Assert.Equal(ErrorKind.Unsupported, daemon.Run(command).Failure.Kind);
        Assert.Empty(daemon.Desktop.Receipts);
    }

    [Fact]
    public void Without_window_positions_elements_are_read_and_operated()
    {
        daemon.Desktop.KnowsPositions = Missing;

        Assert.True(daemon.Run("fill", "text=Name", "Ada").Action.Verified);
        Assert.True(daemon.Run("check", "text=Gift").Action.Verified);

        Assert.Equal(("Ada", true), (form["Name"].Text, form["Gift"].Has(States.Checked)));
        Assert.Null(Assert.Single(((FindReply)daemon.Run("find", "text=Send").Reply).Elements).Bounds);
    }

    [Fact]
    public void A_pointer_that_cannot_be_read_clicks_only_where_the_call_put_it()
    {
        daemon.Desktop.Pointer.KnowsPosition = Missing;

        Assert.Equal(Missing.Cure, daemon.Run("mouse", "down").Failure.Hint);
        Assert.Empty(daemon.Desktop.Receipts);

        Assert.Null(daemon.Run("click", "text=Send", "--via", "input").Error);
        Assert.Equal(form["Send"], Assert.Single(daemon.Desktop.Receipts, receipt => receipt.Kind == "click").Widget);
    }

    [Fact]
    public void Keys_are_not_sent_to_a_window_that_may_be_missing_from_the_list()
    {
        (daemon.Desktop.IsComplete, daemon.Desktop.Active) = (Missing, null);

        var failure = daemon.Run("press", "a").Failure;

        Assert.Equal((ErrorKind.Unsupported, Missing.Cure, Delivery.No), (failure.Kind, failure.Hint, failure.Delivered));
    }

    [Fact]
    public void An_app_that_gives_no_sign_of_taking_input_is_given_time_and_is_not_called_busy()
    {
        daemon.Desktop.ShowsInputTaken = false;
        long start = daemon.Time.GetTimestamp();

        var reply = daemon.Run("press", "a").Action;

        Assert.Equal((false, null), (reply.Verified, reply.Note));
        Assert.True(daemon.Time.GetElapsedTime(start) >= TimeSpan.FromMilliseconds(150));
    }

    [Theory]
    [InlineData(1, 200, null)]
    [InlineData(int.MaxValue, 300, ErrorKind.NoEffect)]
    public void A_size_that_a_late_drawing_undoes_is_asked_for_again_or_called_refused(int undone, int width, ErrorKind? failure)
    {
        var app = daemon.Desktop.OpenForm("Late");
        var before = app.Frame.Bounds;
        app.Resized = () =>
        {
            if (undone-- > 0)
            {
                daemon.Time.After(TimeSpan.FromMilliseconds(20), () => app.Frame.Bounds = before);
            }
        };

        var outcome = daemon.Run("resize-window", "title=Late", "200", "200");

        Assert.Equal((width, failure), (app.Frame.Bounds.Width, outcome.Failure?.Kind));
    }

    [Fact]
    public void A_size_that_a_busy_app_takes_late_is_asked_for_once()
    {
        var app = daemon.Desktop.OpenForm("Late");
        var (before, asked) = (app.Frame.Bounds, 0);
        app.Resized = () =>
        {
            var wanted = app.Frame.Bounds;
            (app.Frame.Bounds, asked) = (before, asked + 1);
            daemon.Desktop.Stall(app, 900);
            daemon.Time.After(TimeSpan.FromMilliseconds(900), () => app.Frame.Bounds = wanted);
        };

        var outcome = daemon.Run("resize-window", "title=Late", "200", "200");

        Assert.Equal((200, 1, null), (app.Frame.Bounds.Width, asked, outcome.Failure?.Kind));
    }

    [Fact]
    public void A_size_that_is_undone_before_it_is_seen_is_asked_for_again()
    {
        var app = daemon.Desktop.OpenForm("Late");
        var before = app.Frame.Bounds;
        app.Resized = () => (app.Frame.Bounds, app.Resized) = (before, null);

        var outcome = daemon.Run("resize-window", "title=Late", "200", "200");

        Assert.Equal((200, null), (app.Frame.Bounds.Width, outcome.Failure?.Kind));
    }
}

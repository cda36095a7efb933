using DeskCtl.UnitTests.InMemory;

namespace DeskCtl.UnitTests;

/// <summary>When <c>--diff</c> takes an app to be done, on a clock that only the app and the daemon move.</summary>
public sealed class SettleTests : IDisposable
{
    private readonly MemoryDaemon daemon = new();
    private readonly MemoryApp form;

    public SettleTests() => form = daemon.Desktop.OpenForm("form");

    public void Dispose() => daemon.Dispose();

    [Fact]
    public void An_idle_app_has_settled_a_frame_after_its_change()
    {
        var (reply, ms) = Run("toggle", "text=Gift", "--diff");

        Assert.Equal("Gift", Assert.Single(reply.Changes.Changed).Name);
        Assert.Null(reply.Settled);
        Assert.InRange(ms, 18, 50);
    }

    [Fact]
    public void An_app_whose_processes_cannot_be_watched_gets_a_quiet_period()
    {
        daemon.Platform.ShowsWork = false;
        form["Gift"].Clicked = () => ShowDetailsAfter(120);

        Assert.Contains("Details", Added(Run("toggle", "text=Gift", "--diff").Reply.Changes));
    }

    [Fact]
    public void A_first_change_is_waited_for()
    {
        form["Send"].Clicked = () => ShowDetailsAfter(400);

        Assert.Contains("Details", Added(Run("click", "text=Send", "--diff").Reply.Changes));
    }

    [Fact]
    public void Neither_a_moved_focus_nor_a_removal_ends_the_wait_at_once()
    {
        form["Send"].Clicked = () =>
        {
            form.MoveFocus(form["Name"]);
            form["Ready"].Remove();
            ShowDetailsAfter(120);
        };

        Assert.Contains("Details", Added(Run("click", "text=Send", "--diff").Reply.Changes));
    }

    [Theory]
    [InlineData("works", 1500)]
    [InlineData("blocks", 1500)]
    [InlineData("animates", 400)]
    public void An_app_that_is_not_idle_is_waited_for(string how, int ms)
    {
        form["Gift"].Clicked = () =>
        {
            daemon.Time.After(TimeSpan.FromMilliseconds(10), () => Occupy(how, ms));
            ShowDetailsAfter(10 + ms);
        };

        var reply = Run("toggle", "text=Gift", "--diff").Reply;

        Assert.Contains("Details", Added(reply.Changes));
        Assert.Null(reply.Settled);
    }

    [Theory]
    [InlineData("animates", 600)]
    [InlineData("animates", 640)]
    [InlineData("animates", 680)]
    [InlineData("reports late", 600)]
    [InlineData("reports late", 680)]
    public void The_result_of_long_work_is_waited_for_where_nothing_shows_that_the_app_is_done(string why, int ms)
    {
        if (why == "animates")
        {
            Occupy("animates", 60_000);
        }
        else
        {
            form.Add(new(Role.WebArea, "Page") { Traits = Traits.ReportsLate });
        }

        form["Gift"].Clicked = () =>
        {
            Occupy("works", ms);
            ShowDetailsAfter(ms + 120);
        };

        var reply = Run("toggle", "text=Gift", "--diff").Reply;

        Assert.Contains("Details", Added(reply.Changes));
        Assert.Null(reply.Settled);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(35)]
    [InlineData(70)]
    [InlineData(105)]
    public void Work_that_gets_little_of_a_core_is_followed_by_a_whole_frame(int ms)
    {
        daemon.Desktop.CapturesQuickly = true;
        form.CoreShare = 0.1;
        form["Gift"].Clicked = () =>
        {
            Occupy("works", ms);
            ShowDetailsAfter(ms + 16);
        };

        Assert.Contains("Details", Added(Run("toggle", "text=Gift", "--diff").Reply.Changes));
    }

    [Fact]
    public void An_app_that_animates_for_good_has_settled_once_its_tree_stays_the_same()
    {
        Occupy("animates", 60_000);

        var (reply, ms) = Run("toggle", "text=Gift", "--diff");

        Assert.Null(reply.Settled);
        Assert.InRange(ms, 450, 800);
    }

    [Fact]
    public void An_app_that_wakes_and_draws_nothing_has_settled_after_two_frames()
    {
        daemon.Desktop.CapturesQuickly = true;
        Occupy("animates", 60_000);

        Assert.InRange(Run("toggle", "text=Gift", "--diff").Ms, 36, 70);
    }

    [Fact]
    public void A_window_that_has_left_the_allowed_region_still_settles()
    {
        using var limited = new MemoryDaemon("""{"region": "0,0,310,500"}""");
        var app = limited.Desktop.OpenForm("form");
        limited.Desktop.CapturesQuickly = true;
        app["Send"].Clicked = () => app.Frame.Bounds = new(320, 0, 80, 100);

        Assert.NotNull(limited.Run("click", "text=Send", "--diff").Action?.Changes);
    }

    [Theory]
    [InlineData("works", "1", false)]
    [InlineData("works", "10", null)]
    [InlineData("blocks", "10", null)]
    public void The_reply_says_when_the_time_ran_out_first(string how, string timeout, bool? settled)
    {
        form["Send"].Clicked = () => daemon.Time.After(TimeSpan.FromMilliseconds(10), () => Occupy(how, 8000));

        var reply = Run("click", "text=Send", "--diff", "--timeout", timeout).Reply;

        Assert.Equal(settled, reply.Settled);
        Assert.Equal(settled == false, reply.ToText().Contains("had not settled", StringComparison.Ordinal));
    }

    [Fact]
    public void An_app_that_answers_no_look_is_an_error_and_not_an_empty_diff()
    {
        form["Send"].Clicked = () => daemon.Time.After(TimeSpan.FromMilliseconds(10), () => Occupy("blocks", 8000));

        Assert.Equal(ErrorKind.AppUnresponsive, daemon.Run("click", "text=Send", "--diff").Failure?.Kind);
    }

    [Fact]
    public void A_batch_does_not_take_an_early_steps_change_for_the_result_of_its_last()
    {
        form["Send"].Clicked = () => ShowDetailsAfter(120);
        var steps = new[] { Step("toggle", "text=Gift"), Step("click", "text=Send") };

        Assert.Contains("Details", Added(((BatchReply)daemon.Call("batch", new { steps, diff = true }).Reply).Changes));
    }

    [Fact]
    public void A_quiet_period_can_be_asked_for()
    {
        form["Gift"].Clicked = () => ShowDetailsAfter(2500);

        Assert.Contains("Details", Added(Run("toggle", "text=Gift", "--diff", "--settle", "3000").Reply.Changes));
    }

    [Fact]
    public void A_quiet_period_needs_no_diff()
    {
        var (reply, ms) = Run("toggle", "text=Gift", "--settle", "700");

        Assert.Null(reply.Changes);
        Assert.InRange(ms, 700, 800);
    }

    [Fact]
    public void What_a_timer_changes_later_is_in_the_next_diff_once_and_apart_from_the_actions_own()
    {
        ToggleAndLetATimerFire();

        var next = Run("fill", "text=Name", "Bo", "--diff").Reply;

        Assert.Equal(["Details"], Added(next.EarlierChanges));
        Assert.Empty(Added(next.Changes));
        Assert.Contains("since the last diff:\n+ static_text \"Details\"", next.ToText());
        Assert.Null(Run("fill", "text=Name", "Cy", "--diff").Reply.EarlierChanges);
    }

    [Fact]
    public void A_batch_tells_of_it_too()
    {
        ToggleAndLetATimerFire();

        var steps = new[] { Step("click", "text=Send") };

        Assert.Equal(["Details"], Added(((BatchReply)daemon.Call("batch", new { steps, diff = true }).Reply).EarlierChanges));
    }

    [Theory]
    [InlineData("snapshot", "--app", "form")]
    [InlineData("fill", "text=Name", "Ada")]
    public void It_is_left_out_after_a_snapshot_or_an_action_with_no_diff(params string[] between)
    {
        ToggleAndLetATimerFire();
        Assert.Null(daemon.Run(between).Error);

        Assert.Null(Run("fill", "text=Name", "Bo", "--diff").Reply.EarlierChanges);
    }

    [Fact]
    public void What_a_failed_action_changed_is_not_put_down_to_the_app()
    {
        Run("toggle", "text=Gift", "--diff");
        Assert.Equal(ErrorKind.Timeout, daemon.Run("click", "text=Show", "--diff", "--expect", "text=Never").Failure?.Kind);

        Assert.Null(Run("fill", "text=Name", "Bo", "--diff").Reply.EarlierChanges);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(8)]
    public void What_changes_while_an_action_waits_for_its_element_is_not_put_down_to_it(int readsUntilEnabled)
    {
        form["Gift"].States = States.Disabled;
        form.Asked = () =>
        {
            if (--readsUntilEnabled == 0)
            {
                (form["Gift"].States, form["Details"].States) = (States.None, States.None);
            }
        };

        var changes = Run("toggle", "text=Gift", "--diff").Reply.Changes;

        Assert.Empty(changes.Added);
        Assert.False(Assert.Single(changes.Changed).Was.States.HasFlag(States.Disabled));
    }

    [Fact]
    public void A_button_whose_name_changes_just_before_a_quick_press_is_left_alone()
    {
        var button = form.Add(new(Role.Button, "Cancel") { Traits = Traits.PressIsAnimated });
        daemon.Time.After(TimeSpan.FromMilliseconds(15), () => button.Name = "Erase");

        Assert.Equal(ErrorKind.StaleRef, daemon.Run("click", "text=Cancel").Failure?.Kind);
        Assert.Empty(daemon.Desktop.Receipts);
    }

    private static object Step(string command, string selector) => new { command, args = new { selector } };

    private static string[] Added(Changes changes) => [.. changes.Added.Select(element => element.Name)];

    private void ToggleAndLetATimerFire()
    {
        form["Gift"].Clicked = () => ShowDetailsAfter(300);
        Assert.Empty(Added(Run("toggle", "text=Gift", "--diff").Reply.Changes));
        daemon.Run("wait", "500");
    }

    private void ShowDetailsAfter(int ms) => daemon.Time.After(TimeSpan.FromMilliseconds(ms), () => form["Details"].States = States.None);

    private void Occupy(string how, int ms)
    {
        long until = daemon.Time.GetTimestamp() + TimeSpan.FromMilliseconds(ms).Ticks;
        switch (how)
        {
            case "works":
                form.WorksUntil = until;
                break;
            case "animates":
                form.AnimatesUntil = until;
                break;
            default:
                daemon.Desktop.Stall(form, ms);
                break;
        }
    }

    private (ActionReply Reply, double Ms) Run(params string[] words)
    {
        long start = daemon.Time.GetTimestamp();
        var outcome = daemon.Run(words);
        Assert.Null(outcome.Error);
        return (outcome.Action, daemon.Time.GetElapsedTime(start).TotalMilliseconds);
    }
}

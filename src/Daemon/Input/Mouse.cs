using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Input;

/// <summary>A point that the pointer can reach, and the window that is there.</summary>
internal sealed record Spot(Point Point, NativeWindow? Window)
{
    /// <summary>The view there begins an animation anew at each notch of the wheel, and takes a click during it for a stop.</summary>
    public bool AnimatesWheel { get; init; }
}

/// <summary>Moves and presses the pointer as a hand would.</summary>
internal sealed class Mouse(Hands hands, TimeProvider time)
{
    private const int DragSteps = 12,
        DragThreshold = 12;

    /// <summary>Toolkits start a drag and answer a drop target on their own timers, and give no sign of either.</summary>
    private static readonly TimeSpan DragPace = TimeSpan.FromMilliseconds(16),
        DragDwell = TimeSpan.FromMilliseconds(120);

    /// <summary>Nothing shows when a wheel's animation has ended, since its last third moves by less than a pixel.</summary>
    public static readonly TimeSpan WheelAnimation = TimeSpan.FromMilliseconds(400);

    private static readonly TimeSpan NotchPause = TimeSpan.FromMilliseconds(40);

    private long lastAnimatedWheel;

    /// <summary>How much longer a view may go on moving: one that has hit its end takes as long again to bounce back.</summary>
    public TimeSpan WheelAnimationLeft => (2 * WheelAnimation) - time.GetElapsedTime(lastAnimatedWheel);

    public static Point OnScreen(Call call, Point point) =>
        call.Desktop.Screen.Bounds is var screen && screen.Contains(point)
            ? point
            : throw Errors.Invalid(
                $"{point} is off the screen, which is {screen.Width}x{screen.Height}",
                "Give a point from 0,0 up to that size."
            );

    public static List<Key> Modifiers(Call call, string[]? names) =>
        names is null
            ? []
            : KeyNames.Parse(call.Desktop.Keyboard, names.SelectMany(name => name.Split(',', StringSplitOptions.TrimEntries)));

    public static Spot At(Call call, Point point) =>
        new(OnScreen(call, point), call.Desktop.Windows.At(point, call.Desktop.Windows.List()));

    /// <summary>Takes the pointer, once the app at the point has shown that it listens.</summary>
    public static async Task<Spot> ReachAsync(Call call, Point point)
    {
        var spot = At(call, point);
        call.Desktop.Pointer.Require(point);
        if (spot.Window is { } window && window.Bounds.Contains(point))
        {
            await call.Desktop.Windows.CatchUpAsync(window, call.Cancellation);
        }

        await call.TakeInputAsync();
        return spot;
    }

    /// <summary>Takes the pointer and makes sure that it would reach a point of the window.</summary>
    /// <param name="inPopup">Whether the point is in one of the app's menus, which are windows of their own.</param>
    public async Task<Spot> ReachAsync(Call call, NativeWindow window, Func<NativeWindow, Point> pointIn, bool inPopup = false)
    {
        await call.Desktop.Windows.CatchUpAsync(window, call.Cancellation);
        await call.TakeInputAsync();
        bool Reaches(NativeWindow top) =>
            top.Key == window.Key || (top.Pid == window.Pid && (top.Type == WindowType.Tooltip || (inPopup && top.IsPopup)));

        bool Free() =>
            hands.Held.Count > 0
            || !call.Desktop.Pointer.IsGrabbed
            || (
                call.Desktop.Windows.List().FirstOrDefault(each => each.IsPopup && each.Type != WindowType.Tooltip) is { } menu
                && menu.Pid == window.Pid
                && (inPopup || window.IsPopup)
            );

        // A click outside an open menu only closes it.
        var point = await Retry.BecomesAsync(call, Patience.Of(500, 10), Free)
            ? await Focuser.UncoverAsync(call, window, pointIn, Reaches)
            : throw Errors.NotActionable(
                $"A menu or a screen lock holds the pointer, so a click would not reach {Quoting.Quote(window.Title)}",
                "covered",
                "`press escape` closes a menu."
            );
        call.Desktop.Pointer.Require(point);
        return new(point, window);
    }

    public static Task<bool> MoveAsync(Call call, Spot spot)
    {
        Move(call, spot.Point);
        return Settling.TakenAsync(call, spot.Window);
    }

    /// <returns>Whether the app has taken it.</returns>
    public async Task<bool> ClickAsync(
        Call call,
        Spot spot,
        MouseButton button = MouseButton.Left,
        int count = 1,
        IReadOnlyList<Key>? modifiers = null
    )
    {
        Approach(call, spot.Point);
        await hands.WithKeysAsync(
            call,
            modifiers ?? [],
            async () =>
            {
                hands.Click(call, button, count);

                // A click that the manager holds back gets the keys that are down when it lets it go.
                await (modifiers is [_, ..] ? call.Desktop.Windows.FlushAsync(call.Cancellation) : Task.CompletedTask);
            }
        );
        return await Settling.TakenAsync(call, spot.Window);
    }

    public async Task<bool> ScrollAsync(Call call, Spot spot, Axis axis, int notches)
    {
        bool taken = await TurnWheelAsync(call, spot, axis, notches);
        if (spot.AnimatesWheel)
        {
            await call.DelayAsync(WheelAnimation);
        }

        return taken;
    }

    /// <summary>Does not wait for the view to come to rest.</summary>
    public async Task<bool> TurnWheelAsync(Call call, Spot spot, Axis axis, int notches)
    {
        Approach(call, spot.Point);
        for (; spot.AnimatesWheel && Math.Abs(notches) > 1; notches -= Math.Sign(notches))
        {
            call.Desktop.Pointer.Scroll(axis, Math.Sign(notches));
            await Task.WhenAll(Settling.TakenAsync(call, spot.Window), call.DelayAsync(NotchPause));
        }

        call.Desktop.Pointer.Scroll(axis, notches);
        lastAnimatedWheel = spot.AnimatesWheel ? call.Now() : lastAnimatedWheel;
        return await Settling.TakenAsync(call, spot.Window);
    }

    /// <param name="arrive">Called with the button down, for where to let go.</param>
    public async Task<Point> DragAsync(
        Call call,
        Spot from,
        Point toward,
        Func<Task<Spot>> arrive,
        MouseButton button,
        IReadOnlyList<Key> modifiers
    )
    {
        async Task StepAsync(Point point, NativeWindow? other, TimeSpan pause)
        {
            Move(call, point);
            await Task.WhenAll(Settling.TakenAsync(call, from.Window), Settling.TakenAsync(call, other), call.DelayAsync(pause));
        }

        var to = from;
        await call.Delivery.PrepareAsync(() => StepAsync(from.Point, null, TimeSpan.Zero));
        await hands.WithKeysAsync(
            call,
            modifiers,
            async () =>
            {
                hands.Press(call, button);
                await StepAsync(from.Point, null, DragPace);

                // Pulled past the threshold while still on the source, where the drag must begin.
                double length = Math.Max(double.Hypot(toward.X - from.Point.X, toward.Y - from.Point.Y), 1);
                var pulled = Between(from.Point, toward, Math.Min(DragThreshold / length, 1));
                await StepAsync(Between(from.Point, pulled, 0.5), null, DragPace);
                await StepAsync(pulled, null, DragDwell);
                to = await arrive();
                for (int step = 1; step <= DragSteps; step++)
                {
                    // The last but one is on the target too, which learns of a drag on entry and answers on the next move.
                    double part = step == DragSteps - 1 ? Math.Max(1 - (2 / length), 0) : (double)step / DragSteps;
                    await StepAsync(Between(pulled, to.Point, part), to.Window, step >= DragSteps - 1 ? DragDwell : DragPace);
                }

                hands.Release(call, button);
                await StepAsync(to.Point, to.Window, DragPace);
            }
        );
        return to.Point;
    }

    /// <summary>Presses on a control and lets go elsewhere, which gives it the focus and does not set it off.</summary>
    public async Task TouchAsync(Call call, Spot spot, Point away)
    {
        Move(call, spot.Point);
        hands.Press(call, MouseButton.Left);
        await Settling.TakenAsync(call, spot.Window);
        Move(call, away);
        hands.Release(call, MouseButton.Left);
        await Settling.TakenAsync(call, spot.Window);
    }

    private static Point Between(Point a, Point b, double part) =>
        new(a.X + (int)Math.Round((b.X - a.X) * part), a.Y + (int)Math.Round((b.Y - a.Y) * part));

    private static void Approach(Call call, Point point) => call.Delivery.Prepare(() => Move(call, point));

    private static void Move(Call call, Point point)
    {
        call.Desktop.Pointer.MoveTo(point);
        if (call.Desktop.Pointer.Position is var reached && reached != point)
        {
            throw Errors.NoEffect(
                $"The pointer stopped at {reached}",
                $"{point}",
                $"{reached}",
                "No monitor shows that point, or a program confines the pointer."
            );
        }
    }
}

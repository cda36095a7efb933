using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Input;

/// <summary>Moves and presses the pointer, at a pace that apps can follow.</summary>
internal sealed class Mouse(HeldInput heldInput, InputPacer pacer, TimeProvider time)
{
    private const int DragThreshold = 12,
        MostMoves = 3;

    /// <summary>Toolkits start a drag and answer a drop target on their own timers, and give no sign of either.</summary>
    private static readonly TimeSpan DragPace = TimeSpan.FromMilliseconds(16),
        DragDwell = TimeSpan.FromMilliseconds(120);

    /// <summary>Nothing shows when a wheel's animation has ended, since its last third moves by less than a pixel.</summary>
    public static readonly TimeSpan WheelAnimation = TimeSpan.FromMilliseconds(400);

    private static readonly TimeSpan NotchPause = TimeSpan.FromMilliseconds(40);

    /// <summary>Toolkits allow 400 ms by default, and Windows 500.</summary>
    private static readonly TimeSpan DoubleClickTime = TimeSpan.FromMilliseconds(500);

    private long lastAnimatedWheel;
    private (Point Point, long Time)? lastClick;

    /// <summary>The window in which the wheel was last turned, and the timestamp of that.</summary>
    public (WindowKey? Window, long Time)? LastWheel { get; set; }

    /// <summary>How much longer a view may go on moving: one that has hit its end takes as long again to bounce back.</summary>
    public TimeSpan WheelAnimationLeft => (2 * WheelAnimation) - time.GetElapsedTime(lastAnimatedWheel);

    /// <summary>How much longer a click in that area might make a double click with the last one.</summary>
    public TimeSpan DoubleClickLeft(Rect area) =>
        lastClick is var (point, at) && area.Contains(point) ? DoubleClickTime - time.GetElapsedTime(at) : TimeSpan.Zero;

    public static List<Key> Modifiers(Call call, string[]? names) =>
        names is null ? [] : call.Desktop.Keyboard.Parse(names.SelectMany(name => name.Split(',', StringSplitOptions.TrimEntries)));

    /// <summary>Takes the pointer, once the app at the point has shown that it listens.</summary>
    public static async Task<PointerTarget> AcquireAsync(Call call, Point point)
    {
        var spot = await PointerTargets.AtAsync(call, point);
        await call.Desktop.Pointer.RequireAsync(point);
        if (spot.Window is { } window && window.Bounds.Contains(point))
        {
            await call.Desktop.Windows.RequireResponsiveAsync(window);
        }

        await call.TakeInputAsync();
        return spot;
    }

    /// <summary>Takes the pointer and makes sure that it would reach a point of the window.</summary>
    /// <param name="inPopup">Whether the point is in one of the app's menus, which are windows of their own.</param>
    public async Task<PointerTarget> AcquireAsync(Call call, NativeWindow window, Func<NativeWindow, Point> pointIn, bool inPopup = false)
    {
        await call.Desktop.Windows.RequireResponsiveAsync(window);
        await call.TakeInputAsync();
        bool Reaches(NativeWindow top) =>
            top.Key == window.Key || (top.Pid == window.Pid && (top.Type == WindowType.Tooltip || (inPopup && top.IsPopup)));

        async Task<bool> IsFreeAsync()
        {
            if (heldInput.Held.Count > 0 || window.IsShell)
            {
                return true;
            }

            var all = await call.Desktop.Windows.ListWithPopupsAsync();
            var menu = all.Menus.FirstOrDefault();
            bool isGrabbed = call.Desktop.Pointer.IsGrabbed || (menu is not null && !all.ListsPopups);
            return !isGrabbed || ((inPopup || window.IsPopup) && menu is not null && menu.Pid == window.Pid);
        }

        // A click outside an open menu only closes it.
        var point = await Retry.BecomesAsync(call, RetryPolicy.Of(500, 10), IsFreeAsync)
            ? await Focuser.UncoverAsync(call, window, pointIn, Reaches, inPopup)
            : throw Errors.NotActionable(
                $"A menu or a screen lock holds the pointer, so a click would not reach {Quoting.Quote(window.Title)}",
                "covered",
                "`press escape` closes a menu."
            );
        await call.Desktop.Pointer.RequireAsync(point);
        return new(point, window);
    }

    public static Task<InputStatus> MoveAsync(Call call, PointerTarget spot)
    {
        Move(call, spot.Point);
        return call.Desktop.Windows.WaitForInputAsync(spot.Window);
    }

    public async Task<InputStatus> ClickAsync(
        Call call,
        PointerTarget spot,
        MouseButton button = MouseButton.Left,
        int count = 1,
        IReadOnlyList<Key>? modifiers = null
    )
    {
        bool isPaced = await InputPacer.PrepareAsync(call, spot.Window);
        RequireUnmodified(call);
        Approach(call, spot.Point);
        if (isPaced)
        {
            await pacer.HoverAsync(call, spot.Window!);
        }

        await heldInput.WithKeysAsync(
            call,
            modifiers ?? [],
            async () =>
            {
                if (isPaced && count == 1)
                {
                    await heldInput.PressAsync(call, button);
                    await call.DelayAsync(InputPacer.KeyOrButtonHold);
                    heldInput.Release(call, button);
                }
                else
                {
                    await heldInput.ClickAsync(call, button, count);
                }

                lastClick = (spot.Point, time.GetTimestamp());

                // A click that the manager holds back gets the keys that are down when it lets it go.
                if (modifiers is [_, ..])
                {
                    await call.Desktop.Windows.FlushAsync();
                }
            }
        );
        return await call.Desktop.Windows.WaitForInputAsync(spot.Window);
    }

    public async Task<InputStatus> ScrollAsync(Call call, PointerTarget spot, Axis axis, int notches)
    {
        await InputPacer.PrepareAsync(call, spot.Window);

        // A browser may drop a turn of the wheel that comes in the same frame as the pointer's arrival.
        Approach(call, spot.Point);
        await call.Desktop.Windows.WaitForInputAsync(spot.Window);
        await call.DelayAsync(NotchPause);
        var status = await TurnWheelAsync(call, spot, axis, notches);
        if (spot.AnimatesWheel)
        {
            await call.DelayAsync(WheelAnimation);
        }

        return status;
    }

    /// <summary>Does not wait for the view to come to rest.</summary>
    public async Task<InputStatus> TurnWheelAsync(Call call, PointerTarget spot, Axis axis, int notches)
    {
        RequireUnmodified(call);
        Approach(call, spot.Point);
        for (; spot.AnimatesWheel && Math.Abs(notches) > 1; notches -= Math.Sign(notches))
        {
            await call.Desktop.Pointer.ScrollAsync(axis, Math.Sign(notches));
            await Task.WhenAll(call.Desktop.Windows.WaitForInputAsync(spot.Window), call.DelayAsync(NotchPause));
        }

        await call.Desktop.Pointer.ScrollAsync(axis, notches);
        LastWheel = (spot.Window?.Key, call.Now());
        if (spot.AnimatesWheel)
        {
            lastAnimatedWheel = call.Now();
        }

        return await call.Desktop.Windows.WaitForInputAsync(spot.Window);
    }

    /// <param name="arrive">Called with the button down, for where to let go.</param>
    public async Task<Point> DragAsync(
        Call call,
        PointerTarget from,
        Point toward,
        DragRoute route,
        Func<Task<PointerTarget>> arrive,
        MouseButton button,
        IReadOnlyList<Key> modifiers
    )
    {
        async Task StepAsync(Point point, NativeWindow? other, TimeSpan pause)
        {
            Move(call, point);
            await Task.WhenAll(
                call.Desktop.Windows.WaitForInputAsync(from.Window),
                call.Desktop.Windows.WaitForInputAsync(other),
                call.DelayAsync(pause)
            );
            if (call.Desktop.Pointer.Position != point)
            {
                throw Errors.NotActionable(
                    "The pointer was moved during the drag",
                    "pointer_moved",
                    "Leave the mouse alone, and look before you try again."
                );
            }
        }

        async Task<PointerTarget> CarryAsync()
        {
            await StepAsync(from.Point, null, DragPace);

            // Pulled past the threshold while still on the source, where the drag must begin.
            var pulled = DragRoute.Toward(from.Point, route.Through is [var first, ..] ? first : toward, DragThreshold);
            await StepAsync(DragRoute.Toward(from.Point, pulled, DragThreshold / 2), null, DragPace);
            await StepAsync(pulled, null, DragDwell);
            var to = await arrive();
            long start = call.Now();
            foreach (var (point, due) in route.Steps(pulled, to.Point, DragPace))
            {
                var left = due - call.Since(start);
                await StepAsync(point, to.Window, left > TimeSpan.Zero ? left : TimeSpan.Zero);
            }

            // A target learns of a drag on entry, and answers on the next move.
            await StepAsync(DragRoute.Toward(to.Point, route.Through is [.., var last] ? last : pulled, 2), to.Window, DragDwell);
            await StepAsync(to.Point, to.Window, DragDwell);
            return to;
        }

        bool isPaced = await InputPacer.PrepareAsync(call, from.Window);
        RequireUnmodified(call);
        await call.Delivery.PrepareAsync(() => StepAsync(from.Point, null, TimeSpan.Zero));
        if (isPaced)
        {
            await pacer.HoverAsync(call, from.Window!);
        }

        var end = from;
        await heldInput.WithKeysAsync(
            call,
            modifiers,
            async () =>
            {
                await heldInput.PressAsync(call, button);
                try
                {
                    end = await CarryAsync();
                }
                catch (DeskCtlException)
                {
                    await CarryBackAsync(call, from, button);
                    throw;
                }

                heldInput.Release(call, button);
                call.Desktop.Pointer.MoveTo(end.Point);
                await Task.WhenAll(
                    call.Desktop.Windows.WaitForInputAsync(from.Window),
                    call.Desktop.Windows.WaitForInputAsync(end.Window),
                    call.DelayAsync(DragPace)
                );
            }
        );
        return end.Point;
    }

    /// <summary>Presses on a control and lets go elsewhere, which gives it the focus and does not set it off.</summary>
    public async Task PressAndSlideOffAsync(Call call, PointerTarget spot, Point away)
    {
        RequireUnmodified(call);
        Move(call, spot.Point);
        await heldInput.PressAsync(call, MouseButton.Left);
        await call.Desktop.Windows.WaitForInputAsync(spot.Window);
        Move(call, away);
        heldInput.Release(call, MouseButton.Left);
        await call.Desktop.Windows.WaitForInputAsync(spot.Window);
    }

    private static void Approach(Call call, Point point) => call.Delivery.Prepare(() => Move(call, point));

    private static void Move(Call call, Point point)
    {
        var pointer = call.Desktop.Pointer;
        for (int moves = 0; moves < MostMoves; moves++)
        {
            pointer.MoveTo(point);
            if (pointer.Position == point)
            {
                return;
            }
        }

        var reached = pointer.Position;
        throw Errors.NoEffect(
            $"The pointer stopped at {reached}",
            $"{point}",
            $"{reached}",
            "No monitor shows that point, a program confines the pointer, or someone is moving it."
        );
    }

    /// <summary>Lets go where the drag began. Letting go anywhere else would drop its load there.</summary>
    private async Task CarryBackAsync(Call call, PointerTarget source, MouseButton button)
    {
        // An app takes note of the new place a moment after the move, and meanwhile the pointer may be moved again.
        for (var held = TimeSpan.Zero; held < DragDwell; held += DragPace)
        {
            call.Desktop.Pointer.MoveTo(source.Point);
            await call.DelayAsync(DragPace);
        }

        heldInput.Release(call, button);
    }

    /// <summary>A key that the caller holds is meant. One that a person holds would turn a click into another.</summary>
    private void RequireUnmodified(Call call)
    {
        var desktop = call.Desktop;
        if (
            heldInput.Held.Count == 0
            && desktop.Pointer.IsModified
            && (!desktop.Keyboard.ReleaseStrayModifiers() || desktop.Pointer.IsModified)
        )
        {
            throw Errors.ModifierHeld();
        }
    }
}

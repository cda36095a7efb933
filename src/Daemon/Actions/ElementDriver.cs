using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>The means of real input.</summary>
internal sealed record InputDevices(HeldInput HeldInput, Mouse Mouse, Keyboard Keyboard)
{
    /// <summary>The element that was last clicked, and the timestamp of that.</summary>
    public (ElementKey Key, long Time)? LastClick { get; set; }

    /// <summary>Where the list, menu or dialog of a page was that was last pressed in, and the timestamp of that.</summary>
    public (Rect Area, long Time)? LastLayer { get; set; }
}

/// <summary>What verbs do to one element. It chooses between asking the app and real input, and notes which it was.</summary>
internal sealed class ElementDriver(
    Call call,
    LiveElement found,
    InputDevices input,
    RetryPolicy retryPolicy,
    ElementDriver? principal = null
)
{
    /// <summary>An element is read again before it is acted on if anything that came between took longer than this.</summary>
    public static readonly TimeSpan Freshness = TimeSpan.FromMilliseconds(20);

    private static readonly RetryPolicy ReadBack = RetryPolicy.Of(2000, 10) with { Elements = true };

    /// <summary>A little over the double-click time, for which a new dialog may ignore a press.</summary>
    private static readonly TimeSpan DialogGuard = TimeSpan.FromMilliseconds(600);

    private bool hasWaitedOutGuard;

    /// <summary>See <see cref="QuickPress"/>.</summary>
    private bool isQuickPress;

    /// <summary>When it was last seen to have the focus that it was given.</summary>
    private long? focusSeen;

    public Call Call => call;

    public InputDevices Input => input;

    /// <summary>How long the caller allows for things to become ready.</summary>
    public RetryPolicy RetryPolicy => retryPolicy;

    /// <summary>The element as it was last read.</summary>
    public LiveElement Found { get; private set; } = found;

    public Node Node => Found.Node;

    public bool IsGone { get; private set; }

    public Via Route { get; private set; } = call.Via == Via.Input ? Via.Input : Via.Accessibility;

    public string? Note { get; set; }

    public NativeWindow Window =>
        Found.Window
        ?? Found.Popup
        ?? throw Errors.NotActionable($"{Found.Label} is in no window that can be found", "hidden", "Try --via accessibility.");

    public static bool HasFocus(Node node) =>
        node.Walk().Any(each => each.Has(States.Focused) && (each == node || node.Role is Role.ComboBox || node.Role.IsItem));

    /// <summary>A driver for a part of the same action, such as an option of this combo box.</summary>
    public ElementDriver For(LiveElement other) => new(call, other, input, retryPolicy, this);

    public async Task<ElementDriver> ForAsync(Node other) =>
        For(
            await ElementReader.LiveAsync(call, other.Key) is { } live && RowLabel.Agree(live.Node.Row, other.Row)
                ? live
                : throw ElementRefs.Stale($"{Quoting.Quote(other.Name)} has just gone")
        );

    /// <summary>Those of its app.</summary>
    public async Task<IEnumerable<NativeWindow>> OpenMenusAsync() =>
        (await call.Desktop.Windows.ListWithPopupsAsync()).Menus.Where(menu => menu.Pid == Window.Pid);

    /// <summary>Goes on with the element that has taken this one's place.</summary>
    public async Task FollowAsync(Node successor)
    {
        Found = Found with { Node = successor };
        await TryRefreshAsync();
    }

    /// <summary>Reads it again. Fails if it is gone or has been reused for another row, as scrolling can do.</summary>
    public async Task RefreshAsync()
    {
        var before = Found;
        if (!await TryRefreshAsync() || !RowLabel.Agree(before.Node.Row, Node.Row))
        {
            throw ElementRefs.Stale($"{before.Label} {(IsGone ? "is gone" : "now stands for something else")}");
        }
    }

    public Task<bool> BecomesAsync(Func<Node, bool> condition, bool orGone = false, RetryPolicy? within = null) =>
        Retry.BecomesAsync(call, within ?? ReadBack, async () => await TryRefreshAsync() ? condition(Node) : orGone);

    /// <summary>Asks the app to do it, unless the caller wants real input. False if nothing happened.</summary>
    public async Task<bool> TryAsync(Operation operation)
    {
        await WaitOutDialogGuardAsync();
        bool inputCouldDo = operation is Operation.SetText || (operation is Operation.Activate && Node.Place is not { Origin: null });
        bool secondBest =
            call.Via == Via.Auto
            && inputCouldDo
            && (Node.Has(Traits.PrefersInput) || (operation is Operation.Activate && await MustTakeFocusAsync()))
            && !await IsStuckUnderWindowAsync()
            && !await IsMisplacedAsync();
        isQuickPress = call.Via == Via.Auto && operation is Operation.Activate && !secondBest && await QuickPress.IsSafeAsync(this);
        return call.Via != Via.Input && !secondBest && !isQuickPress && await call.Desktop.Accessibility.TryAsync(Node.Key, operation);
    }

    /// <summary>Asks the app for a step towards the action.</summary>
    public Task<bool> PrepareAsync(Operation operation, Node? other = null) =>
        call.Delivery.PrepareAsync(() => call.Desktop.Accessibility.TryAsync((other ?? Node).Key, operation));

    /// <summary>What a click does. Only what is made to be pressed is asked: a field's or a row's own "activate" means Enter.</summary>
    public async Task ActivateAsync()
    {
        await Scroller.RevealAsync(this, required: false);
        if (!((Node.Role.IsPressable || Node.Role == Role.ComboBox) && await TryActivateAsync()))
        {
            await ClickAsync();
        }
    }

    /// <summary>Presses it without the pointer: by asking the app, or where nothing tells its place, with the space bar.</summary>
    public async Task<bool> TryActivateAsync()
    {
        if (await TryAsync(new Operation.Activate()))
        {
            return true;
        }

        bool takesSpace = Node.Role is Role.Button or Role.CheckBox or Role.RadioButton or Role.Switch or Role.ToggleButton;
        if (!takesSpace || call.Via != Via.Auto || Node.Place?.Origin is not null || Node.Has(States.Offscreen))
        {
            return false;
        }

        await FocusAsync();
        await PressAsync("space");
        return true;
    }

    /// <summary>A click that is a step of ours, and so goes without the keys that the caller holds.</summary>
    public async Task ClickAsync(int count = 1)
    {
        var spot = await SpotAsync();
        await input.HeldInput.WithoutKeysAsync(
            call,
            async () => Note = (await input.Mouse.ClickAsync(call, spot, count: count)).Note ?? Note
        );
    }

    /// <summary>For before a click that is only to give an item the focus, since a double click would open it.</summary>
    public async Task WaitOutDoubleClickAsync()
    {
        if (Node is { Role.IsItem: true, Bounds: { } bounds } && input.Mouse.DoubleClickLeft(bounds) is { Ticks: > 0 } left)
        {
            await call.DelayAsync(left);
            await RefreshAsync();
        }
    }

    /// <inheritdoc cref="PointerAim"/>
    public async Task<PointerTarget> SpotAsync(bool presses = true)
    {
        RequireInput();
        await WaitOutNewPageAsync(presses);
        if (presses)
        {
            await WaitOutDialogGuardAsync();
        }

        return await new PointerAim(this, presses, isQuickPress).TakeAsync();
    }

    /// <summary>Gives it the keyboard focus and confirms that, so that no key goes elsewhere.</summary>
    /// <returns>Whether it had to be moved here.</returns>
    public async Task<bool> FocusAsync()
    {
        bool moved = await call.Delivery.PrepareAsync(MoveFocusAsync);
        focusSeen = call.Now();
        return moved;
    }

    private async Task<bool> MoveFocusAsync()
    {
        RequireInput();
        bool wasActive = Window.Focused;
        await Scroller.RevealAsync(this, required: false);
        await FocusWindowAsync();

        // An app says what has the focus only once its window has, and a browser says so late.
        if (await BecomesAsync(HasFocus, within: RetryPolicy.Of(wasActive ? 0 : 150, 10)) && !Node.Has(Traits.InPage))
        {
            return false;
        }

        bool had = HasFocus(Node);
        if (!await PrepareAsync(new Operation.Focus()) || !await BecomesAsync(HasFocus, within: RetryPolicy.Of(700, 10)))
        {
            await WaitOutDoubleClickAsync();
            var spot = await SpotAsync();
            if (Node.Role == Role.Slider && NumberEntry.KnobOf(Node) is { } knob)
            {
                spot = spot with { Point = knob };
            }

            bool harmless = Node.Role.HoldsText || Node.Role.IsItem || Node.Role == Role.Slider;
            if (harmless)
            {
                await input.HeldInput.WithoutKeysAsync(call, () => input.Mouse.ClickAsync(call, spot));
            }
            else
            {
                await input.Mouse.PressAndSlideOffAsync(call, spot, Occlusion.PointBeside(call, Found));
            }
        }

        return await BecomesAsync(HasFocus)
            ? !had
            : throw Errors.NotActionable(
                $"{Found.Label} does not take the focus",
                "not_focusable",
                "Click it, then send the keys with no target."
            );
    }

    /// <summary>Takes the keyboard, and gives its window the focus.</summary>
    public async Task FocusWindowAsync()
    {
        RequireInput();
        await WaitOutNewPageAsync(presses: false);
        await Keyboard.AcquireAsync(call, Window);
    }

    /// <summary>Waits until it stops moving, as it does while a list scrolls or a popup finds its place.</summary>
    public async Task SettleAsync()
    {
        const int MostFrames = 40;
        var before = Found;
        for (
            int i = 0;
            i < MostFrames && Node.Place is var place && await BecomesAsync(node => node.Place != place, within: RetryPolicy.Of(30, 30));
            i++
        ) { }

        Found = before;
        await RefreshAsync();
    }

    public Task PressAsync(string chord)
    {
        RequireInput();
        return input.Keyboard.PressAsync(call, Window, chord);
    }

    /// <summary>Presses keys together with the one that the desktop uses for shortcuts.</summary>
    public Task PressShortcutAsync(string keys) => PressAsync($"{call.Desktop.Keyboard.ShortcutKey}+{keys}");

    /// <summary>Takes the caret to the start or end of all its text, with <c>home</c> or <c>end</c>.</summary>
    public Task PressEdgeAsync(string key) => Node.Role == Role.TextArea ? PressShortcutAsync(key) : PressAsync(key);

    public async Task<TypingMode> TypeAsync(string text, TypingMode mode, int? delayMs = null)
    {
        // A busy app may have moved the focus before it answered.
        if (
            Node.Role.HoldsText
            && focusSeen is { } seen
            && call.Since(seen) > Freshness
            && !await BecomesAsync(HasFocus, within: RetryPolicy.Of(0, 1))
        )
        {
            throw Keyboard.FocusLost(Found.Label, 0);
        }

        return await input.Keyboard.TypeAsync(call, Window, Found, text, mode, delayMs);
    }

    public async Task RequireStillPressableAsync()
    {
        await RefreshAsync();
        if (await ActionPipeline.ObstacleAsync(call, Found, new InvokeAction("click")) is { } obstacle)
        {
            throw obstacle;
        }
    }

    /// <summary>Whether a field that was edited still has the focus. Only a real click takes it from there, which commits the text.</summary>
    private async Task<bool> MustTakeFocusAsync()
    {
        if (
            input.Keyboard.Edited is not { } edited
            || Found.Window is not { Focused: true } window
            || edited.Window?.Key != window.Key
            || Node.Role == Role.MenuItem
            || Node.Has(Traits.InPopup)
            || Occlusion.SpotIn(call, Found) is null
        )
        {
            return false;
        }

        bool isEditing = await ElementReader.LiveAsync(call, edited.Node.Key) is { Node: var field } && HasFocus(field);
        input.Keyboard.Edited = isEditing ? edited : null;

        // The field's list of suggestions would take the click, so the app is asked to move the focus.
        if (isEditing && (await OpenMenusAsync()).Any())
        {
            await PrepareAsync(new Operation.Focus());
            return false;
        }

        return isEditing;
    }

    /// <summary>Whether it is a button of a modal dialog, under another dialog that can be neither lowered nor closed.</summary>
    private async Task<bool> IsStuckUnderWindowAsync()
    {
        if (Found is not { Window: { Modal: true, Focused: true } own, Node: { Role: Role.Button, Bounds.Centre: var centre } })
        {
            return false;
        }

        var windows = await call.Desktop.Windows.ListAsync();
        return windows
            .Take(windows.DepthOf(own.Key))
            .Any(above => above.OnScreen && windows.BlockerOf(above)?.Key == own.Key && above.Frame.OnScreen?.Contains(centre) == true);
    }

    private async Task<bool> IsMisplacedAsync()
    {
        var route = Route;
        bool isMisplaced = Node.Has(Traits.PlaceIsGuessed) && !await PressChecks.IsAtAsync(this, await SpotAsync(presses: false));
        Route = route;
        return isMisplaced;
    }

    /// <summary>Nothing shows how old a dialog is, and a press cannot be tried twice.</summary>
    private async Task WaitOutDialogGuardAsync()
    {
        if (Node.Has(Traits.IgnoresEarlyPress) && !hasWaitedOutGuard)
        {
            hasWaitedOutGuard = true;
            await call.DelayAsync(DialogGuard);
            await RequireStillPressableAsync();
        }
    }

    private async Task WaitOutNewPageAsync(bool presses)
    {
        bool DropsInput() => Found.Ancestors.Append(Node).Any(node => node.Has(Traits.DropsInput));

        while (DropsInput())
        {
            await call.DelayAsync(call.Desktop.Screen.Frame);
            await (presses ? RequireStillPressableAsync() : RefreshAsync());
        }
    }

    private void RequireInput()
    {
        if (call.Via == Via.Accessibility)
        {
            throw Errors.NeedsInput($"{Found.Label} offers no way to do that through accessibility");
        }

        Route = Via.Input;
        principal?.RequireInput();
    }

    private async Task<bool> TryRefreshAsync()
    {
        var live = await ElementReader.LiveAsync(call, Node.Key);
        (Found, IsGone) = (live ?? Found, live is null);
        return !IsGone;
    }
}

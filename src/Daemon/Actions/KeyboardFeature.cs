using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>The commands that send keys or move the focus.</summary>
internal sealed class KeyboardFeature(
    HeldInput heldInput,
    Keyboard keyboard,
    InputTargets targets,
    WindowFinder windows,
    ActionPipeline pipeline,
    FocusReader focus
) : IFeature
{
    public void Map(Routes routes)
    {
        routes.Add(Catalog.TypeText, TypeAsync);
        routes.Add(Catalog.Focus, FocusAsync);
        routes.Add(Catalog.Press, (request, call) => ChordAsync(request, call, [request.Key], new PressReply(request.Key)));
        routes.Add(Catalog.Hotkey, (request, call) => ChordAsync(request, call, request.Keys, new HotkeyReply(request.Keys)));
        routes.Add(Catalog.Keys, (request, call) => StepsAsync(request, call, request.Steps));
        routes.Add(Catalog.KeyDown, (request, call) => StepsAsync(request, call, ["down:" + request.Key]));
        routes.Add(Catalog.KeyUp, (request, call) => StepsAsync(request, call, ["up:" + request.Key]));
    }

    private static (string Verb, List<Key> Keys, int Ms) ParseStep(Call call, string step) =>
        step.Split(':', 2) switch
        {
            ["down" or "up" or "press", var chord] parts => (parts[0], call.Desktop.Keyboard.Parse(chord), 0),
            ["sleep", var digits] when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int ms) => ms
            <= Limits.TimeoutMs
                ? ("sleep", [], ms)
                : throw Errors.TooLarge("A sleep may last an hour at most", "Give fewer milliseconds."),
            _ => throw Errors.Invalid(
                $"{Quoting.Quote(Quoting.Cut(step, 64))} is not a step",
                "The steps are down:KEY, up:KEY, press:KEY and sleep:MS."
            ),
        };

    /// <summary>Keys with no target may be meant for a launcher or the window manager, and X does not tell who has a grab.</summary>
    private static async Task<string?> GrabWarningAsync(Call call, NativeWindow? window)
    {
        bool isFree = window is null ? !call.Desktop.Keyboard.IsGrabbed : await Keyboard.IsFreeForAsync(call, window);
        return isFree ? null : "a program holds the keyboard; if it is another one, it got the keys instead";
    }

    /// <summary>Keys for a named app go to no other. Those with no target may move on, as after Alt+Tab, unless their app has ended.</summary>
    private static async Task RequireReceiverAsync(ActionRequest request, Call call, NativeWindow window, int stepsDone)
    {
        bool isNamed = request.Window is not null || request.App is not (null or "*");
        var all = await call.Desktop.Windows.ListAsync();
        bool isReceiving = isNamed
            ? Keyboard.ReceiverIn(call, all, window) is not null
            : window.IsShell || all.Any(other => other.Key == window.Key || other.SharesProcessWith(window));
        if (!isReceiving)
        {
            throw Errors.NotActionable(
                $"{Quoting.Quote(window.Title)} lost the focus after step {stepsDone}, so the rest was not sent",
                "focus_lost",
                "`list-windows` shows what is open now."
            );
        }
    }

    /// <summary>The window that the keys will go to: the scope's, which gets the focus, or whichever has it.</summary>
    private async Task<NativeWindow?> ReceiverAsync(ActionRequest request, Call call, NativeWindow? named = null)
    {
        if ((named ?? await targets.ScopeWindowAsync(call, request)) is { } wanted)
        {
            await call.AimAsync(wanted);
            return await Keyboard.AcquireAsync(call, wanted);
        }

        var before = await call.Desktop.Windows.ListAsync();
        if (before is { Focused: null, IsComplete.IsPresent: false })
        {
            // Here the apps tell which has the focus, and they hear of it only once there is a keyboard.
            call.Desktop.Keyboard.RequireReady();
            before = await call.Desktop.Windows.ListAsync();
        }

        if (WindowFinder.OfDefaultApp(call, before) is { } window)
        {
            await call.AimAsync(window);
            await call.Desktop.Windows.RequireResponsiveAsync(window);
        }

        await call.TakeInputAsync();
        var all = await call.Desktop.Windows.ListAsync();
        if (all.Focused is null)
        {
            all.IsComplete.Because("No window that deskctl can see has the focus, so the keys would be lost").Require();
            return null;
        }

        await InputPacer.PrepareAsync(call, all.Focused);
        return call.DefaultWindow is { } meant ? await Keyboard.StillFocusedAsync(call, meant, 0) : all.Focused;
    }

    private async Task<T> ChordAsync<T>(ActionRequest request, Call call, string[] names, T reply)
        where T : ActionReply
    {
        var keys = names.Length > 0 ? call.Desktop.Keyboard.Parse(names) : throw Errors.Usage("No key was given", "Give one or more.");
        var window = await ReceiverAsync(request, call);
        string? warning = await GrabWarningAsync(call, window);
        return Sent(reply, window, await keyboard.PressAsync(call, window, keys, await InputPacer.PrepareAsync(call, window)), warning);
    }

    private async Task<HeldReply> StepsAsync(ActionRequest request, Call call, string[] written)
    {
        var steps =
            written.Length > 0
                ? written.Select(step => ParseStep(call, step)).ToList()
                : throw Errors.Usage("No step was given", "Give one or more.");

        // Letting go must work even if the app has hung.
        var window = steps.TrueForAll(step => step.Verb == "up") ? null : await ReceiverAsync(request, call);
        await call.TakeInputAsync();
        string? warning = window is null ? null : await GrabWarningAsync(call, window);
        bool isPaced = await InputPacer.PrepareAsync(call, window);
        foreach (var (index, (verb, keys, ms)) in steps.Index())
        {
            if (index > 0 && verb is "down" or "press" && window is not null)
            {
                await RequireReceiverAsync(request, call, window, index);
            }

            switch (verb)
            {
                case "down":
                    await heldInput.PressAsync(call, keys);
                    break;
                case "up":
                    heldInput.Release(call, keys);
                    break;
                case "press":
                    await keyboard.PressAsync(call, window, keys, isPaced);
                    break;
                default:
                    await call.DelayAsync(TimeSpan.FromMilliseconds(ms));
                    break;
            }
        }

        return Sent(new HeldReply(heldInput.Held), window, await call.Desktop.Windows.WaitForInputAsync(window), warning);
    }

    private T Sent<T>(T reply, NativeWindow? window, InputStatus status, string? warning)
        where T : ActionReply
    {
        string? note =
            window is null && reply is not HeldReply ? "no window had the focus, so only the window manager can have taken it" : null;
        return windows.Stamp(reply, window, null) with { Via = Via.Input, Verified = false, Note = warning ?? status.Note ?? note };
    }

    private async Task<TypeReply> TypeAsync(TypeRequest request, Call call)
    {
        var (text, mode) = Keyboard.Plan(request.Text, request.Mode);
        var target = request.Selector is null ? null : await targets.ParseAsync(call, request, request.Selector);
        if (target is ElementTarget element)
        {
            var byKeys = new TypeInto(text, mode, request.DelayMs);
            var typed = await pipeline.RunAsync(
                call,
                request,
                element,
                call.Via == Via.Accessibility ? new InsertAtCaret(text) : byKeys,
                new TypeReply(mode)
            );
            return typed with { Mode = byKeys.Mode, Typed = call.Redactor.Echo(request.Text) };
        }

        var named = target is null ? null : await targets.WindowToTypeInAsync(call, request, target);
        var window = await ReceiverAsync(request, call, named);
        if (window is null)
        {
            // A locked screen is the better reason.
            call.Desktop.Keyboard.RequireReady();
            throw WindowFinder.NoFocus();
        }

        var field = await focus.FieldAsync(call, window, text);
        var insertion = field is not null && call.Redactor.MayTextBePlain ? await Insertion.BeforeAsync(call, field.Node, text) : null;
        string? warning = await GrabWarningAsync(call, window);
        mode = await keyboard.TypeAsync(call, window, field, text, mode, request.DelayMs);
        await FocusReader.ConfirmAsync(call);
        var reply = new TypeReply(mode) { Typed = call.Redactor.Echo(request.Text), Via = Via.Input };
        reply = insertion is null ? Evidence.None.AddTo(reply) : await insertion.ReadBackAsync(call, reply);
        return windows.Stamp(reply.Verified == true ? reply : reply with { Note = warning ?? reply.Note }, window, request.Selector);
    }

    private async Task<WindowActionReply> FocusAsync(TargetedActionRequest request, Call call)
    {
        var target = await targets.ParseAsync(call, request, request.Selector);
        if (target is ElementTarget element)
        {
            return await pipeline.RunAsync(call, request, element, new TakeFocus(), new WindowActionReply("focus"));
        }

        var window = await targets.WindowAsync(call, request, target);
        await call.TakeInputAsync();
        var now = await Focuser.FocusAsync(call, window);
        var reply = Evidence.Of(window.Focused, now.Focused).AddTo(new WindowActionReply("focus") { Window = now.Title });
        return windows.Stamp(reply, now, request.Selector);
    }
}

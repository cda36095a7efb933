using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Trees;

namespace DeskCtl.Daemon.Actions;

internal abstract record OpenDialog;

internal sealed record ElementDialog(Scope Scope, Node Tree) : OpenDialog;

/// <summary>Reads and answers an app's topmost dialog.</summary>
internal sealed class DialogFeature(ScopeFinder scopes, Presenter presenter, InputDevices input, PixelDialogs pixels) : IFeature
{
    private static readonly RetryPolicy Closing = RetryPolicy.Of(2500, 20) with { Elements = true };

    public void Map(Routes routes)
    {
        routes.Add(Catalog.DialogShow, ShowAsync);
        routes.Add(Catalog.DialogAccept, (request, call) => AnswerAsync(request, call, AcceptAsync, pixels.AcceptAsync));
        routes.Add(Catalog.DialogDismiss, (request, call) => AnswerAsync(request, call, DismissAsync, pixels.DismissAsync));
        routes.Add(
            Catalog.DialogChooseFile,
            (request, call) =>
                AnswerAsync(
                    request,
                    call,
                    (driver, dialog) => ChooseAsync(driver, dialog, call.FullPath(request.Path)),
                    (_, dialog) => pixels.ChooseAsync(call, dialog, call.FullPath(request.Path))
                )
        );
    }

    public static DeskCtlException StillOpen(string dialog, string button) =>
        Errors.NoEffect(
            $"{dialog} is still open after {Quoting.Quote(button)}",
            "closed",
            "open",
            "`deskctl dialog show` shows what it still wants."
        );

    /// <summary>The dialog read again with the bounds of its parts, and with what their labels stand for.</summary>
    private static async Task<Node> WithStockLabelsAsync(Call call, Node dialog)
    {
        var reading = new ReadOptions(ReadExtent.InView, Details.Bounds);
        var tree = (await ElementReader.TreeAsync(call, Scope.Under(dialog.Key), reading)).OrThrow();
        List<Node> named = [.. tree.Walk().Where(node => node.Role is Role.Button or Role.TextField or Role.ComboBox)];
        var labels = named
            .Zip(await call.Desktop.Accessibility.StockLabelsAsync(named))
            .ToDictionary(pair => pair.First.Key, pair => pair.Second);
        Node Labelled(Node node) =>
            node with
            {
                Stock = labels.GetValueOrDefault(node.Key),
                Children = [.. node.Children.Select(Labelled)],
            };

        return Labelled(tree);
    }

    private static DeskCtlException Unsettled(ElementDriver driver, Node dialog) =>
        Errors.NotFound(
            $"It is not clear which button accepts {driver.Found.Label}",
            $"Click one by name: {string.Join(' ', DialogButtons.Of(dialog).Select(button => Quoting.Quote(button.Name)))}"
                + (dialog.Walk().Any(node => node is { Role: Role.Button, Name: "" }) ? ". Some have no name; ocr=TEXT reaches those." : "")
        );

    /// <summary>A plug-in or a desktop's file chooser shows its dialog for the app from another process.</summary>
    private async Task<Node?> TopmostAsync(Call call, Scope scope)
    {
        var windows = await call.Desktop.Windows.ListAsync();
        var own = windows.Where(window => window.Pid is not null && window.Pid == scope.App?.Pid).Select(window => window.Key).ToHashSet();
        var top = windows.FirstOrDefault(window =>
            window is { IsPopup: false, OnScreen: true } && (own.Contains(window.Key) || (window.Owner is { } owner && own.Contains(owner)))
        );
        if (top is not null && !own.Contains(top.Key) && (await scopes.AroundAsync(call, top)).Value is { } other)
        {
            return await TopmostInAsync(call, other, top.Key) ?? await TopmostInAsync(call, scope);
        }

        return await TopmostInAsync(call, scope);
    }

    private static async Task<Node?> TopmostInAsync(Call call, Scope scope, WindowKey? only = null)
    {
        var reading = new ReadOptions(ReadExtent.InView, Details.Values) { ValueLength = Limits.SnapshotValueLength + 1 };
        var windows = await call.Desktop.Windows.ListAsync();
        var root = (await ElementReader.TreeAsync(call, scope, reading)).Value;

        // A window manager may keep a dialog above the modal one that blocks it.
        bool IsBlocked(Node top) => windows.Find(top.Window) is { } window && windows.BlockerOf(window) is not null;

        // A dialog inside a window, as in a web page, is as high as that window.
        return root
            ?.Children.Where(top => top.Window is not null && (only is null || top.Window == only))
            .OrderBy(top => (IsBlocked(top), windows.DepthOf(top.Window)))
            .Select(top => top.Walk().LastOrDefault(node => node.Role == Role.Dialog && node.Children.Count > 0))
            .FirstOrDefault(dialog => dialog is not null);
    }

    private static async Task<string> PressAsync(ElementDriver dialog, Node button)
    {
        var driver = await dialog.ForAsync(button);
        await driver.BecomesAsync(node => !node.Has(States.Disabled), within: dialog.RetryPolicy);
        if (await ActionPipeline.ObstacleAsync(dialog.Call, driver.Found, new InvokeAction("click")) is { } obstacle)
        {
            throw obstacle;
        }

        await driver.ActivateAsync();
        return button.Name;
    }

    private static Task<string> AcceptAsync(ElementDriver driver, Node dialog) =>
        PressAsync(driver, DialogButtons.Accepting(dialog) ?? throw Unsettled(driver, dialog));

    private static async Task<string> DismissAsync(ElementDriver driver, Node dialog)
    {
        if (DialogButtons.Declining(dialog) is { } button)
        {
            return await PressAsync(driver, button);
        }

        await driver.FocusWindowAsync();
        await driver.PressAsync("escape");
        return "Escape";
    }

    private static async Task<string> ChooseAsync(ElementDriver driver, Node dialog, string path)
    {
        static List<Node> Fields(Node? tree) =>
            [.. tree?.Walk().Where(node => node.Role is Role.TextField or Role.ComboBox && node.Has(Traits.Editable)) ?? []];

        var accepting = DialogButtons.Accepting(dialog);
        var field = Fields(dialog).Where(node => node.Stock >= StockLabel.Name).Reverse().MinBy(node => node.Stock);
        bool listsFiles =
            dialog.Walk().Any(node => node.Role.HoldsItems)
            && (field?.Stock == StockLabel.FileName || accepting?.Stock <= StockLabel.Export);
        if (!listsFiles && !dialog.Walk().Any(node => node.Has(Traits.FileChooser)))
        {
            throw Errors.Unsupported($"{driver.Found.Label} is not a file chooser", "`deskctl dialog show` shows what it asks.");
        }

        var button = accepting ?? throw Unsettled(driver, dialog);
        FileChoosers.RequireUsable(path, opens: button.Stock == StockLabel.Open);

        // Some open dialogs have a field for a path only on request.
        if (field is null)
        {
            await driver.FocusWindowAsync();
            await driver.Call.Delivery.PrepareAsync(() => driver.PressShortcutAsync("l"));
            await Retry.BecomesAsync(
                driver.Call,
                Closing,
                async () =>
                    (
                        field = Fields((await ElementReader.TreeAsync(driver.Call, Scope.Under(dialog.Key), new(ReadExtent.InView))).Value)
                            .Find(node => node.Has(States.Focused))
                    )
                        is not null
            );
        }

        var entry = await driver.ForAsync(
            field ?? throw Errors.Unsupported($"{driver.Found.Label} has no field for a path", "Go through its folders with `dblclick`.")
        );
        var filled = await new Fill(path).PerformAsync(entry);
        return await entry.BecomesAsync(filled!.Holds)
            ? await PressAsync(driver, button)
            : throw Errors.NoEffect(
                "The dialog did not take the path",
                path,
                entry.Node.Value,
                "`deskctl dialog show` shows what it holds."
            );
    }

    /// <summary>The pixels are read at once if the app can have no tree, and else when the wait for its elements has run out.</summary>
    private async Task<OpenDialog> FindAsync(Call call, ScopedRequest request, RetryPolicy retryPolicy)
    {
        static DeskCtlException NoDialog(string? app) =>
            Errors.NotFound($"{Quoting.Quote(app ?? "The app")} has no dialog open", "Take a snapshot, or name another app with --app.");

        // Both are kept once found: the focus may move to another app while we wait.
        Scope? scope = null;
        int? pid = null;
        async Task<Attempt<OpenDialog>> LookAsync()
        {
            var app = scope ?? await scopes.FindAppAsync(call, request);
            pid ??= app.Value?.App?.Pid ?? app.NotYet?.Failure.Pid;
            if ((scope = app.Value) is not null)
            {
                return await TopmostAsync(call, scope) is { } dialog ? new ElementDialog(scope, dialog) : NoDialog(scope.App?.Name);
            }

            return ScopeFinder.CanHaveNoTree(call, app.NotYet!) && await pixels.FindAsync(call, pid) is { } seen ? seen : app.NotYet!;
        }

        var found = await Retry.UntilAsync(call, retryPolicy with { Elements = true }, LookAsync);
        bool mayLackElements =
            found.NotYet?.Failure.Kind == ErrorKind.AccessibilityUnavailable
            || (found.Value is null && scope is not null && !await TopWindowHasControlsAsync(call, scope, pid));
        return (mayLackElements ? await pixels.FindAsync(call, pid) : null) ?? found.OrThrow();
    }

    private static async Task<bool> TopWindowHasControlsAsync(Call call, Scope scope, int? pid)
    {
        var window = await PixelDialogs.TopWindowAsync(call, pid);
        var root = window is null ? null : await ElementReader.RawAsync(call, scope, new(ReadExtent.InView));
        return root?.Walk().Any(top => top.Window == window!.Key && top.Walk().Any(node => node.Role.IsControl)) == true;
    }

    private async Task<DialogReply> ShowAsync(DialogShowRequest request, Call call)
    {
        var found = await FindAsync(call, request, RetryPolicy.ForAction(request.TimeoutMs ?? 0));
        return found is PixelDialog seen ? pixels.Describe(seen) : Describe(((ElementDialog)found).Tree);
    }

    private DialogReply Describe(Node dialog) =>
        new(
            dialog.Name,
            TextOf(dialog),
            [.. DialogButtons.Of(dialog).Select(button => button.Name)],
            presenter.Tree(Pruner.Run(dialog, new()), bounds: false)
        );

    private static string TextOf(Node dialog)
    {
        var texts = dialog.Walk().Where(node => node.Role is Role.StaticText or Role.Heading && !node.Has(Traits.Silent)).ToList();

        // An app may draw the window's title bar itself.
        bool beginsWithTitle = dialog.Window is not null && texts is [{ Role: Role.StaticText } first, _, ..] && first.Name == dialog.Name;
        return string.Join('\n', texts.Skip(beginsWithTitle ? 1 : 0).Select(node => node.Name));
    }

    private async Task<DialogAnswerReply> AnswerAsync(
        ActionRequest request,
        Call call,
        Func<ElementDriver, Node, Task<string>> answer,
        Func<Call, PixelDialog, Task<string>> answerByPixels
    )
    {
        var retryPolicy = RetryPolicy.ForAction(request.TimeoutMs);
        var found = await FindAsync(call, request, retryPolicy);
        if (found is PixelDialog seen)
        {
            return await pixels.AnswerAsync(call, seen, () => answerByPixels(call, seen));
        }

        var (scope, dialog) = (ElementDialog)found;
        var driver = new ElementDriver(
            call,
            await ElementReader.LiveAsync(call, dialog.Key) ?? throw ElementRefs.Stale("The dialog has just closed"),
            input,
            retryPolicy
        );
        await call.AimAsync(driver.Found.Window);
        string button = await answer(driver, await WithStockLabelsAsync(call, dialog));
        Node? next = null;
        async Task<bool> IsAnsweredAsync()
        {
            next = await TopmostAsync(call, scope);
            if (next is null)
            {
                // A tree that could not be read has no dialog either, so the window must be gone too.
                return await call.Desktop.Windows.FindAsync(dialog.Window) is not { OnScreen: true };
            }

            // A wizard keeps its dialog and changes what it says.
            return next.Key != dialog.Key || next.Name != dialog.Name;
        }

        bool answered = await Retry.BecomesAsync(call, Closing, IsAnsweredAsync);
        return answered
            ? Evidence
                .Of(before: false, answered)
                .AddTo(new DialogAnswerReply(dialog.Name, button) { Dialog = next is null ? null : Describe(next), Via = driver.Route })
            : throw StillOpen(driver.Found.Label, button);
    }
}

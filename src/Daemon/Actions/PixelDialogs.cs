using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Ocr;

namespace DeskCtl.Daemon.Actions;

/// <summary>A dialog that has no elements, as OCR reads it.</summary>
/// <param name="Parts">Its text. The toolkit's usual words near its lower edge are taken for buttons.</param>
internal sealed record PixelDialog(NativeWindow Window, List<Node> Parts) : OpenDialog
{
    public List<Node> Buttons => Parts.FindAll(part => part.Role == Role.Button);
}

/// <summary>Reads and answers the dialogs that have no elements.</summary>
internal sealed class PixelDialogs(ScreenText screen, Presenter presenter, InputDevices input)
{
    /// <summary>Enough for two rows of buttons.</summary>
    private const int ButtonBand = 90;

    private static readonly RetryPolicy Closing = RetryPolicy.Of(2500, 20);

    public static async Task<NativeWindow?> TopWindowAsync(Call call, int? pid) =>
        (await call.Desktop.Windows.ListAsync()).FirstOrDefault(window =>
            window is { IsPopup: false, OnScreen: true, Pid: not null } && window.Pid == pid
        );

    /// <summary>Null unless the process's topmost window is a dialog with some text.</summary>
    public async Task<PixelDialog?> FindAsync(Call call, int? pid) => await ReadAsync(call, await TopWindowAsync(call, pid));

    public DialogReply Describe(PixelDialog dialog) =>
        new(
            dialog.Window.Title,
            string.Join('\n', dialog.Parts.Except(dialog.Buttons).Select(part => part.Name)),
            [.. dialog.Buttons.Select(button => button.Name)],
            presenter.Tree(Presenter.NodeOf(dialog.Window) with { Role = Role.Dialog, Children = dialog.Parts }, bounds: false)
        );

    public Task<string> AcceptAsync(Call call, PixelDialog dialog) => ClickAsync(call, dialog, Accepting(dialog));

    public async Task<string> DismissAsync(Call call, PixelDialog dialog)
    {
        if (dialog.Buttons.Where(button => button.Stock.Declines).MinBy(button => button.Stock) is { } declining)
        {
            return await ClickAsync(call, dialog, declining);
        }

        await input.Keyboard.PressAsync(call, await Keyboard.AcquireAsync(call, dialog.Window), "escape");
        return "Escape";
    }

    /// <summary>The field has no words of its own, and is found by its label.</summary>
    public async Task<string> ChooseAsync(Call call, PixelDialog dialog, string path)
    {
        const int IntoField = 80;
        if (dialog.Parts.FindLast(part => part.Stock == StockLabel.FileName)?.Bounds is not { } label)
        {
            throw Errors.Unsupported(
                $"{Quoting.Quote(dialog.Window.Title)} shows no field for a file's name",
                "`deskctl dialog show` shows what it asks."
            );
        }

        if (path.Any(char.IsControl))
        {
            throw Errors.Invalid("The path has a line break or a tab, which cannot be typed into a field", "Choose another name.");
        }

        FileChoosers.RequireUsable(path, opens: dialog.Buttons.Exists(button => button.Stock == StockLabel.Open));
        var window = dialog.Window;
        await call.Delivery.PrepareAsync(async () =>
        {
            var field = label.Centre with { X = label.X + label.Width + IntoField };
            await input.Mouse.ClickAsync(call, await input.Mouse.AcquireAsync(call, window, _ => field));
            await Keyboard.AcquireAsync(call, window);
            await input.Keyboard.PressAsync(call, window, "home");
            await input.Keyboard.PressAsync(call, window, "shift+end");
            await input.Keyboard.TypeAsync(call, window, null, path, TypingMode.Auto);
        });
        await input.Keyboard.PressAsync(call, window, "enter");
        return "Enter";
    }

    public async Task<DialogAnswerReply> AnswerAsync(Call call, PixelDialog dialog, Func<Task<string>> answer)
    {
        var window = dialog.Window;
        await call.AimAsync(window);
        var earlier = await call.Desktop.Windows.ListAsync();
        string button = await answer();
        NativeWindow? top = null;
        async Task<bool> IsAnsweredAsync()
        {
            top = await TopWindowAsync(call, window.Pid);
            var now = await call.Desktop.Windows.FindAsync(window.Key);
            return now is not { OnScreen: true } || now.Title != window.Title || (IsDialog(top) && earlier.Find(top!.Key) is null);
        }

        if (!await Retry.BecomesAsync(call, Closing, IsAnsweredAsync))
        {
            throw DialogFeature.StillOpen(Quoting.Quote(window.Title), button);
        }

        var next = await ReadAsync(call, top);
        var reply = new DialogAnswerReply(window.Title, button) { Dialog = next is null ? null : Describe(next), Via = Via.Input };
        return Evidence.Of(before: false, after: true).AddTo(reply);
    }

    private static bool IsDialog(NativeWindow? window) => window is { Type: WindowType.Dialog } or { Modal: true } or { Owner: not null };

    /// <summary>Only in the row or the column of the lowest button. A check box above that may have such a word too.</summary>
    private static IEnumerable<Node> Answers(PixelDialog dialog)
    {
        const int Near = 8;
        var lowest = dialog.Buttons.Select(button => button.Place!.Value.Relative.Centre).DefaultIfEmpty().MaxBy(centre => centre.Y);
        var row = dialog.Buttons.FindAll(button => lowest.Y - button.Place!.Value.Relative.Centre.Y < Near);
        return row.Count > 1 ? row : dialog.Buttons.Where(button => Math.Abs(button.Place!.Value.Relative.Centre.X - lowest.X) < Near);
    }

    private static Node Accepting(PixelDialog dialog) =>
        Answers(dialog).Where(button => button.Stock.Accepts).MinBy(button => button.Stock)
        ?? throw Errors.NotFound(
            $"{Quoting.Quote(dialog.Window.Title)} has no elements, and no button that accepts it can be read",
            "`deskctl dialog show` shows its text; click one with ocr=TEXT."
        );

    private async Task<string> ClickAsync(Call call, PixelDialog dialog, Node button)
    {
        var spot = await input.Mouse.AcquireAsync(
            call,
            dialog.Window,
            now => (button.Place!.Value with { Origin = now.Client.Origin }).RequireOnScreen().Centre
        );
        await input.Mouse.ClickAsync(call, spot);
        return button.Name;
    }

    private async Task<PixelDialog?> ReadAsync(Call call, NativeWindow? window)
    {
        if (window is null || !IsDialog(window))
        {
            return null;
        }

        List<Node> texts = [.. (await screen.ReadAsync(call, window)).Select(seen => screen.Issue(seen).Node)];
        var labels = await call.Desktop.Accessibility.StockLabelsAsync([.. texts.Select(text => text with { Window = window.Key })]);
        Node Part(Node text, StockLabel? label)
        {
            var stock = label ?? StockLabels.OfSource(text.Name);
            bool isLow = text.Place!.Value.Relative.Y > window.Client.Relative.Height - ButtonBand;
            bool isButton = stock <= StockLabel.Help && isLow && !text.Name.EndsWith(':');
            return text with { Stock = stock, Role = isButton ? Role.Button : text.Role };
        }

        return texts.Count == 0 ? null : new(window, [.. texts.Zip(labels, Part)]);
    }
}

using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Input;

/// <summary>Sends keys to one window, at the pace at which its app takes them.</summary>
internal sealed class Keyboard(HeldInput heldInput)
{
    /// <summary>The most that can go astray if the focus moves between two checks.</summary>
    private const int ChunkLength = 128;

    private const int LongestAutoKeys = 4096;

    /// <summary>The field that was last given text. Its app may take the text only when the focus leaves it.</summary>
    public LiveElement? Edited { get; set; }

    /// <summary>The text as it will be typed, and how. <c>Auto</c> is left for keys, unless an input method is on.</summary>
    public static (string Text, TypingMode Mode) Plan(string text, TypingMode mode)
    {
        if (Encoding.UTF8.GetByteCount(text) > Limits.TypedBytes)
        {
            throw Errors.TooLarge(
                $"The text is over {Limits.TypedBytes >> 20} MiB",
                "Send it in parts, or use `clipboard set` and `press ctrl+v`."
            );
        }

        mode = mode == TypingMode.Auto && text.Length > LongestAutoKeys ? TypingMode.Paste : mode;
        if (mode != TypingMode.Paste)
        {
            text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        }

        int at = text.TakeWhile(c => c != '\0' && (mode == TypingMode.Paste || !char.IsControl(c) || c is '\n' or '\t' or '\b' or '\e'))
            .Count();
        return at == text.Length
            ? (text, mode)
            : throw Errors.Invalid(
                $"No key types the control character U+{(int)text[at]:X4}, at position {at}",
                "Send it with `press`, as ctrl+c for example."
            );
    }

    /// <summary>Whether nothing holds the keyboard but a menu of the window's own app.</summary>
    public static async Task<bool> IsFreeForAsync(Call call, NativeWindow window) =>
        window.IsShell
        || !call.Desktop.Keyboard.IsGrabbed
        || ((await call.Desktop.Windows.ListAsync()).Menus.FirstOrDefault() is { } menu && menu.Pid == window.Pid);

    /// <summary>Takes the keyboard and gives the window the focus, or fails with nothing sent.</summary>
    public static async Task<NativeWindow> AcquireAsync(Call call, NativeWindow window)
    {
        // Before the lock, so that a hung app holds up only its own callers.
        await call.Desktop.Windows.RequireResponsiveAsync(window);
        await call.TakeInputAsync();
        call.Desktop.Keyboard.RequireReady();
        if (!await Retry.BecomesAsync(call, RetryPolicy.Of(500, 10), () => IsFreeForAsync(call, window)))
        {
            throw Errors.NotActionable(
                $"Another program holds the keyboard, so keys would not reach {Quoting.Quote(window.Title)}",
                "covered",
                "If a menu is open, `press escape` closes it; a locked screen must be unlocked."
            );
        }

        await InputPacer.PrepareAsync(call, window);

        // An open menu gets the keys whatever has the focus.
        return window.IsPopup ? window : await Focuser.FocusAsync(call, window);
    }

    /// <param name="window">Null if no window has the focus; the window manager may still want the chord.</param>
    public async Task<InputStatus> PressAsync(Call call, NativeWindow? window, IReadOnlyList<Key> chord, bool isPaced = false)
    {
        if (chord is [var only] && heldInput.Held.Contains(only.Name))
        {
            heldInput.Release(call, chord);
        }

        await heldInput.WithKeysAsync(call, chord, () => isPaced ? call.DelayAsync(InputPacer.KeyOrButtonHold) : Task.CompletedTask);
        return await call.Desktop.Windows.WaitForInputAsync(window);
    }

    /// <summary>A chord that is a step of ours, and so goes without the keys that the caller holds.</summary>
    public async Task PressAsync(Call call, NativeWindow window, string chord)
    {
        var focused = await StillFocusedAsync(call, window, 0);
        await heldInput.WithoutKeysAsync(call, () => PressAsync(call, focused, call.Desktop.Keyboard.Parse(chord)));
    }

    /// <param name="field">Where the text is meant to go, if that is known.</param>
    /// <param name="delayMs">Between characters. By default there is none if the field is known, and else a person's.</param>
    /// <returns>Whether it went by keys or was pasted.</returns>
    public async Task<TypingMode> TypeAsync(
        Call call,
        NativeWindow window,
        LiveElement? field,
        string text,
        TypingMode mode,
        int? delayMs = null
    )
    {
        Edited = field;
        if (mode == TypingMode.Paste)
        {
            if (text.Length != 0)
            {
                await PasteAsync(call, window, field, text);
            }

            return mode;
        }

        // Switching an input method off would lose its state, and it leaves pasted text alone.
        bool isComposed = mode == TypingMode.Auto && await call.Desktop.Keyboard.IsComposingAsync();

        // A terminal passes on every byte, however fast they come.
        var pause =
            delayMs is { } given ? TimeSpan.FromMilliseconds(given)
            : field is null && !call.Desktop.Keyboard.IsTerminal(window) ? InputPacer.BetweenKeys
            : TimeSpan.Zero;
        var password = field?.Node.Has(States.Secure) == true && !FocusReader.MayMoveFocus(text.TrimEnd('\n', '\t')) ? field : null;
        int done = 0;
        while (done < text.Length)
        {
            if (done > 0)
            {
                await call.DelayAsync(pause);
                if (password is not null && await FocusReader.HasLeftPasswordAsync(call, password))
                {
                    throw FocusLost(password.Label, done);
                }
            }

            window = await StillFocusedAsync(call, window, done);
            string chunk = text.Substring(done, NextChunk(text.AsSpan(done), pause > TimeSpan.Zero ? 1 : ChunkLength));
            int keyless = isComposed ? text.Skip(done).TakeWhile(c => !char.IsControl(c)).Count() : 0;
            if (keyless == 0 && call.Desktop.Keyboard.CountKeyless(chunk, window) > 0)
            {
                keyless = call.Desktop.Keyboard.CountKeyless(text.Substring(done, NextChunk(text.AsSpan(done), ChunkLength)), window);
            }

            if (keyless > 0)
            {
                await PasteAsync(call, window, field, text.Substring(done, keyless));
                done += keyless;
            }
            else
            {
                done += await call.Desktop.Keyboard.TypeAsync(isComposed ? chunk[..1] : chunk);
            }

            // Half a text is hard to mend, so a slow app gets more time here.
            await call.Desktop.Windows.RequireResponsiveAsync(window, tries: 3);
        }

        return isComposed ? TypingMode.Paste : TypingMode.Keys;
    }

    /// <summary>A chunk ends with Enter, which may close the window or open another.</summary>
    private static int NextChunk(ReadOnlySpan<char> rest, int most)
    {
        int length = Math.Min(rest.IndexOf('\n') is >= 0 and var newline ? newline + 1 : rest.Length, most);
        return char.IsHighSurrogate(rest[length - 1]) && length < rest.Length ? length + 1 : length;
    }

    /// <summary>Which window of that one's app gets the keys now; null if none does. The app may move on to a dialog of its own.</summary>
    public static NativeWindow? ReceiverIn(Call call, WindowList all, NativeWindow window)
    {
        bool IsOwn(NativeWindow other) => other.Key == window.Key || other.SharesProcessWith(window);

        if (all.Focused is { } focused && IsOwn(focused))
        {
            return focused;
        }

        // An open menu gets the keys whatever has the focus.
        return all.Menus.Any(IsOwn) && call.Desktop.Keyboard.IsGrabbed ? window : null;
    }

    /// <summary>Keys must never go to another app.</summary>
    public static async Task<NativeWindow> StillFocusedAsync(Call call, NativeWindow window, int typed)
    {
        if (ReceiverIn(call, await call.Desktop.Windows.ListAsync(), window) is { } receiver)
        {
            return receiver;
        }

        if (typed == 0)
        {
            // A locked screen is the better reason.
            call.Desktop.Keyboard.RequireReady();
        }

        throw FocusLost(Quoting.Quote(window.Title), typed);
    }

    public static DeskCtlException FocusLost(string what, int typed) =>
        Errors.NotActionable(
            $"{what} lost the focus"
                + (typed == 0 ? ", so the keys were not sent" : $" after {typed} characters, so the rest was not typed"),
            "focus_lost",
            "See what it holds before typing the rest."
        );

    /// <summary>Whether the text's first line has come. A change alone may be that of keys sent earlier.</summary>
    private static bool HasCome(string text, Node before, Node now)
    {
        if (now.Value is not { } held || before.Value is not { } earlier)
        {
            return now.PasswordLength != before.PasswordLength;
        }

        string line = text.Split('\n', '\r', '\t')[0];
        return held != earlier
            && (
                line.Length == 0
                || held.AsSpan().Count(line) > earlier.AsSpan().Count(line)
                || held.Length < earlier.Length
                || held.TrimEnd('\n') == text
            );
    }

    private async Task PasteAsync(Call call, NativeWindow window, LiveElement? field, string text)
    {
        async Task<Node?> ReadAsync() => (await ElementReader.LiveAsync(call, field!.Node.Key))?.Node;

        bool inPage = field?.Node.Has(Traits.InPage) == true;
        var before = inPage ? await ReadAsync() : null;
        var (chord, primary) = await call.Desktop.Keyboard.PasteChordAsync(window);
        Selection[] selections = primary ? [Selection.Clipboard, Selection.Primary] : [Selection.Clipboard];
        await using var loan = await call.Desktop.Clipboard.LendAsync(selections, text, window);

        // The app must hear of the new owner before it is told to paste, or it may use its own copy of the old content.
        await call.Desktop.Windows.RequireResponsiveAsync(window);
        await PressAsync(call, window, chord);

        // Not cancelled: giving the clipboard back too soon would paste what the user had copied.
        if (!await loan.TakenAsync(CancellationToken.None))
        {
            throw Errors.NoEffect(
                $"{Quoting.Quote(window.Title)} did not paste on {chord}",
                null,
                null,
                "Focus a text field first, or use --mode keys."
            );
        }

        // A browser reads once for the page's paste handler, and again when that has run, however long it takes.
        if (inPage)
        {
            await Retry.BecomesAsync(
                call,
                RetryPolicy.ForEffect,
                async () => await ReadAsync() is not { } now || before is null || HasCome(text, before, now)
            );
        }

        await call.Desktop.Windows.WaitForInputAsync(window);
    }
}

namespace DeskCtl.Daemon.Backends.Win32;

/// <summary>The system keeps what is put on the clipboard, so the daemon has nothing to hold or hand over.</summary>
internal sealed class Win32Clipboard(MessagePump pump, InputQueueMonitor inputQueue) : IClipboard
{
    private const uint Dib = 8,
        Text = 13;

    public Capability HasPrimary => Win32Platform.Lacks("primary selection", "Leave out --primary.");

    public bool HoldsContent => false;

    public byte[]? Export() => null;

    public Task ImportAsync(byte[] exported, bool replaces) => Task.CompletedTask;

    public Task<string?> ReadTextAsync(Selection selection, CancellationToken cancellation) =>
        WithAsync(() => Get(Text) is { } bytes ? Encoding.Unicode.GetString(bytes).Split('\0', 2)[0] : null, cancellation);

    public Task<byte[]?> ReadAsync(Selection selection, IReadOnlyList<string> mediaTypes, CancellationToken cancellation) =>
        WithAsync(
            () =>
                mediaTypes
                    .Select(FormatOf)
                    .Select(format => Get(format) is { } bytes && format == Dib ? PackedBitmap.ToFile(bytes) : Get(format))
                    .FirstOrDefault(bytes => bytes is not null),
            cancellation
        );

    public Task WriteTextAsync(Selection selection, string text, CancellationToken cancellation) =>
        WithAsync(() => Replace((Text, Encode(text))), cancellation);

    public Task WriteAsync(Selection selection, string mediaType, byte[] content, CancellationToken cancellation) =>
        WithAsync(
            () => Replace((FormatOf(mediaType), FormatOf(mediaType) == Dib ? PackedBitmap.FromFile(content) : content)),
            cancellation
        );

    public Task ClearAsync(Selection selection, CancellationToken cancellation) => WithAsync(() => Replace(), cancellation);

    public Task<IClipboardLoan> LendAsync(
        IReadOnlyList<Selection> selections,
        string text,
        NativeWindow reader,
        CancellationToken cancellation
    ) =>
        WithAsync<IClipboardLoan>(
            () =>
            {
                // The formats left out are handles, which the system makes anew from the others.
                List<(uint, byte[])> saved = [];
                for (uint format = 0; (format = User.EnumClipboardFormats(format)) != 0; )
                {
                    if (format is not (2 or 3 or 9 or 14 or (>= 0x80 and < 0x400)) && Get(format) is { } bytes)
                    {
                        saved.Add((format, bytes));
                    }
                }

                var loan = new Win32ClipboardLoan(this, Hwnd.Of(reader), Encode(text.ReplaceLineEndings("\r\n")), [.. saved]);
                Replace((User.RegisterClipboardFormatW("ExcludeClipboardContentFromMonitorProcessing"), [0]));
                pump.Wanted += loan.Give;

                // Only promised, so that we hear when it is read.
                User.SetClipboardData(Text, 0);
                return loan;
            },
            CancellationToken.None
        );

    private static uint FormatOf(string mediaType) =>
        mediaType == "image/bmp" ? Dib : User.RegisterClipboardFormatW(mediaType == "image/png" ? "PNG" : mediaType);

    private static byte[] Encode(string text) => Encoding.Unicode.GetBytes(text + "\0");

    private static unsafe byte[]? Get(uint format)
    {
        nint memory = User.GetClipboardData(format);
        byte* start = memory == 0 ? null : Kernel.GlobalLock(memory);
        byte[]? bytes = start is null
            ? null
            : new ReadOnlySpan<byte>(start, (int)Math.Min(Kernel.GlobalSize(memory), int.MaxValue)).ToArray();
        Kernel.GlobalUnlock(memory);
        return bytes;
    }

    private static unsafe bool Put(uint format, byte[] bytes)
    {
        const uint Movable = 2;
        nint memory = Kernel.GlobalAlloc(Movable, Math.Max(bytes.Length, 1));
        bytes.CopyTo(new Span<byte>(Kernel.GlobalLock(memory), bytes.Length));
        Kernel.GlobalUnlock(memory);
        return User.SetClipboardData(format, memory) != 0;
    }

    private static bool Replace(params (uint Format, byte[] Bytes)[] forms)
    {
        User.EmptyClipboard();
        return forms.All(form => Put(form.Format, form.Bytes))
            ? true
            : throw Errors.NoEffect("The clipboard did not take it", null, null, "Try again.");
    }

    /// <summary>Any program may have it open for a moment, and its owner may be hung.</summary>
    private async Task<T> WithAsync<T>(Func<T> use, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        var busy = new DeskCtlException(
            ErrorKind.AppUnresponsive,
            "Another program holds the clipboard",
            "Try again, or end that program."
        );
        var work = BlockingCalls.RunAsync(() =>
        {
            while (User.OpenClipboard(pump.Window) == 0)
            {
                if (waited.Elapsed > Limits.AppSilence / 2)
                {
                    throw busy;
                }

                cancellation.WaitHandle.WaitOne(10);
            }

            try
            {
                return use();
            }
            finally
            {
                User.CloseClipboard();
            }
        });
        return await ChangeSignal.WaitAsync(work, Limits.AppSilence, cancellation) ? await work : throw busy;
    }

    private Task CatchUpAsync(Hwnd window, CancellationToken cancellation) => inputQueue.CatchUpAsync(window, cancellation);

    // What was copied meanwhile is newer, and stays.
    private Task<bool> RestoreAsync(Win32ClipboardLoan loan, (uint, byte[])[] saved)
    {
        pump.Wanted -= loan.Give;
        return WithAsync(() => User.GetClipboardOwner() == pump.Window && Replace(saved), CancellationToken.None);
    }

    private sealed class Win32ClipboardLoan(Win32Clipboard clipboard, Hwnd reader, byte[] text, (uint, byte[])[] saved) : IClipboardLoan
    {
        private readonly TaskCompletionSource taken = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Give()
        {
            if (Put(Text, text))
            {
                taken.TrySetResult();
            }
        }

        public async Task<bool> TakenAsync(CancellationToken cancellation)
        {
            await clipboard.CatchUpAsync(reader, cancellation);
            return await ChangeSignal.WaitAsync(taken.Task, Limits.AppSilence, cancellation);
        }

        public async ValueTask DisposeAsync() => await clipboard.RestoreAsync(this, saved);
    }
}

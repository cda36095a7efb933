namespace DeskCtl.Daemon.Backends.X11;

/// <summary>The selections, on a connection of their own so that a large transfer holds nothing else up.</summary>
internal sealed class XClipboard(XServer x) : IClipboard, IDisposable
{
    private const string Utf8 = "UTF8_STRING",
        PlainUtf8 = "text/plain;charset=utf-8";

    private static readonly string[] TextTargets = [Utf8, PlainUtf8, "COMPOUND_TEXT", "STRING", "text/plain"];

    /// <summary>Targets that are commands or say something about the selection, and are no part of its content.</summary>
    private static readonly string[] NotContent =
    [
        "TARGETS",
        "TIMESTAMP",
        "MULTIPLE",
        "SAVE_TARGETS",
        "DELETE",
        "INSERT_SELECTION",
        "INSERT_PROPERTY",
    ];

    /// <summary>Browsers read once for the page's paste event and again to paste.</summary>
    private static readonly TimeSpan ReaderQuiet = TimeSpan.FromMilliseconds(200);

    private readonly XSelectionOwner owner = new(x);
    private readonly XSelectionReader reader = new(x);

    public Capability HasPrimary => Capability.Present;

    public bool HoldsContent => Enum.GetValues<Selection>().Any(selection => owner.OfferIn(AtomOf(selection)) is not null);

    public async Task<string?> ReadTextAsync(Selection selection, CancellationToken cancellation) =>
        await FirstAsync(AtomOf(selection), TextTargets, cancellation) is { } text ? XText.Decode(x, text) : null;

    public async Task<byte[]?> ReadAsync(Selection selection, IReadOnlyList<string> mediaTypes, CancellationToken cancellation) =>
        (await FirstAsync(AtomOf(selection), [.. mediaTypes], cancellation))?.Data;

    public Task WriteTextAsync(Selection selection, string text, CancellationToken cancellation) =>
        SetAsync(selection, new(TextOffer(text)), cancellation);

    public Task WriteAsync(Selection selection, string mediaType, byte[] content, CancellationToken cancellation) =>
        SetAsync(selection, new(new() { [x.Atom(mediaType)] = new(x.Atom(mediaType), 8, content) }), cancellation);

    // A clipboard manager may take over an empty selection at once, which is not ours to prevent.
    public Task ClearAsync(Selection selection, CancellationToken cancellation) => SetAsync(selection, null, cancellation);

    public async Task<IClipboardLoan> LendAsync(
        IReadOnlyList<Selection> selections,
        string text,
        NativeWindow target,
        CancellationToken cancellation
    )
    {
        var forms = TextOffer(text);
        forms[x.Atom(SecretMark.MediaType)] = new(x.Atom(SecretMark.MediaType), 8, SecretMark.Content);
        var loan = new SelectionLoan(x, owner, target.Id, forms);
        foreach (var selection in selections)
        {
            loan.Saved[AtomOf(selection)] = await CopyAsync(AtomOf(selection), cancellation);
        }

        foreach (var selection in selections)
        {
            await owner.SetAsync(AtomOf(selection), loan.Offer, CancellationToken.None);
        }

        return loan;
    }

    // Atoms are the server's, so they mean the same to the next daemon.
    public byte[]? Export()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (uint selection in Enum.GetValues<Selection>().Select(AtomOf))
        {
            foreach (var (target, content) in owner.OfferIn(selection)?.Targets ?? new Dictionary<uint, XProperty>())
            {
                Array.ForEach([selection, target, content.Type, content.Format, (uint)content.Data.Length], writer.Write);
                writer.Write(content.Data);
            }
        }

        return bytes.Length == 0 ? null : bytes.ToArray();
    }

    public async Task ImportAsync(byte[] exported, bool replaces)
    {
        using var reader = new BinaryReader(new MemoryStream(exported));
        List<(uint Selection, uint Target, XProperty Content)> forms = [];
        while (reader.BaseStream.Position < exported.Length)
        {
            forms.Add(
                (
                    reader.ReadUInt32(),
                    reader.ReadUInt32(),
                    new(reader.ReadUInt32(), (byte)reader.ReadUInt32(), reader.ReadBytes(reader.ReadInt32()))
                )
            );
        }

        foreach (var offer in forms.GroupBy(form => form.Selection).Where(offer => replaces || x.SelectionOwner(offer.Key) == 0))
        {
            await owner.SetAsync(offer.Key, new(offer.ToDictionary(form => form.Target, form => form.Content)), CancellationToken.None);
        }
    }

    public void Dispose() => x.Dispose();

    private uint AtomOf(Selection selection) => x.Atom(selection == Selection.Primary ? "PRIMARY" : "CLIPBOARD");

    private async Task SetAsync(Selection selection, XOffer? offer, CancellationToken cancellation)
    {
        if (!await owner.SetAsync(AtomOf(selection), offer, cancellation))
        {
            throw Errors.NoEffect(
                "Another program took the clipboard at once",
                null,
                null,
                "It may be a clipboard manager; check with `clipboard get`."
            );
        }
    }

    private Dictionary<uint, XProperty> TextOffer(string text)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        Dictionary<uint, XProperty> targets = [];
        foreach (var (target, type) in new[] { (Utf8, Utf8), (PlainUtf8, PlainUtf8), ("text/plain", "text/plain"), ("TEXT", Utf8) })
        {
            targets[x.Atom(target)] = new(x.Atom(type), 8, utf8);
        }

        targets[x.Atom("STRING")] = new(x.Atom("STRING"), 8, utf8.Length == text.Length ? utf8 : Encoding.Latin1.GetBytes(text));
        return targets;
    }

    /// <summary>Asks only for what is offered, since some owners give their one content whatever they are asked.</summary>
    private async Task<XProperty?> FirstAsync(uint selection, string[] wanted, CancellationToken cancellation)
    {
        if (owner.OfferIn(selection) is { } ours)
        {
            return x.Atoms(wanted).Select(ours.Targets.GetValueOrDefault).FirstOrDefault(content => content is not null);
        }

        var offered = await reader.ReadAsync(selection, x.Atom("TARGETS"), cancellation);
        foreach (uint target in x.Atoms(wanted).Where(target => offered?.Words.Contains(target) != false))
        {
            if (await reader.ReadAsync(selection, target, cancellation) is { Type: not 0 } content)
            {
                return content;
            }
        }

        return null;
    }

    /// <summary>The selection in each of its forms. Apps offer a picture in a dozen formats, of which one lossless is enough.</summary>
    private async Task<XOffer?> CopyAsync(uint selection, CancellationToken cancellation)
    {
        if (owner.OfferIn(selection) is { } ours)
        {
            return ours;
        }

        uint[] offered = (await reader.ReadAsync(selection, x.Atom("TARGETS"), cancellation))?.Words ?? x.Atoms(Utf8, "STRING");
        bool hasPng = offered.Contains(x.Atom("image/png"));
        Dictionary<uint, XProperty> copy = [];
        foreach (uint target in offered.Except(x.Atoms(NotContent)).Take(64))
        {
            bool spare =
                hasPng && x.AtomName(target).Wait() is not "image/png" and { } name && name.StartsWith("image/", StringComparison.Ordinal);
            if (!spare && await reader.ReadAsync(selection, target, cancellation) is { Type: not 0 } content)
            {
                // Forms of one text are often the same bytes.
                copy[target] = content with
                {
                    Data = copy.Values.FirstOrDefault(kept => kept.Data.AsSpan().SequenceEqual(content.Data))?.Data ?? content.Data,
                };
            }
        }

        return copy.Count == 0 ? null : new(copy);
    }

    private sealed class SelectionLoan : IClipboardLoan
    {
        private readonly XSelectionOwner owner;
        private readonly TaskCompletionSource taken = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private long lastRead;

        public SelectionLoan(XServer x, XSelectionOwner owner, uint window, Dictionary<uint, XProperty> text)
        {
            this.owner = owner;

            // A clipboard manager reads it too, which proves nothing.
            Offer = new(text)
            {
                Served = reader =>
                {
                    if (x.Setup.SameClient(reader, window) || (x.PidOf(reader) is { } pid && pid == x.PidOf(window)))
                    {
                        Volatile.Write(ref lastRead, Stopwatch.GetTimestamp());
                        taken.TrySetResult();
                    }
                },
            };
        }

        public XOffer Offer { get; }

        public Dictionary<uint, XOffer?> Saved { get; } = [];

        public async Task<bool> TakenAsync(CancellationToken cancellation)
        {
            bool read = await ChangeSignal.WaitAsync(taken.Task, Limits.AppSilence, cancellation);
            while (read && ReaderQuiet - Stopwatch.GetElapsedTime(Volatile.Read(ref lastRead)) is { Ticks: > 0 } left)
            {
                await Task.Delay(left + TimeSpan.FromMilliseconds(1), cancellation);
            }

            return read;
        }

        // What was copied meanwhile is newer, and stays.
        public async ValueTask DisposeAsync()
        {
            foreach (var (selection, saved) in Saved.Where(pair => owner.OfferIn(pair.Key) == Offer))
            {
                await owner.SetAsync(selection, saved, CancellationToken.None);
            }
        }
    }
}

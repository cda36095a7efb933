using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Content that we offer, by media type.</summary>
internal sealed class ClipboardOffer(Dictionary<string, byte[]> forms)
{
    public Dictionary<string, byte[]> Forms => forms;

    /// <summary>Told of each read, with the descriptor that it goes to.</summary>
    public Action<int>? Reading { get; init; }

    /// <summary>Writes one form to a descriptor, and closes that. The reader may be slow, so it has a thread of its own.</summary>
    public Task ServeAsync(string mediaType, int descriptor) =>
        Task.Factory.StartNew(
            () =>
            {
                using var pipe = new FdStream(descriptor);
                Reading?.Invoke(descriptor);
                try
                {
                    pipe.Write(forms.GetValueOrDefault(mediaType));
                }
                catch (IOException)
                {
                    // The reader wanted no more.
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}

/// <summary>One way to a compositor's selections.</summary>
internal interface ISelections
{
    Capability HasPrimary { get; }

    /// <summary>Whether an offer is written straight to the app that reads it.</summary>
    bool IsDirect { get; }

    /// <summary>What we offer there, for as long as nobody has copied anything else.</summary>
    ClipboardOffer? OwnOffer(Selection selection);

    Task<IReadOnlyList<string>> MediaTypesAsync(Selection selection, CancellationToken cancellation);

    /// <summary>A descriptor to read the content from; null if there is none.</summary>
    Task<int?> OpenAsync(Selection selection, string mediaType, CancellationToken cancellation);

    Task OfferAsync(Selection selection, ClipboardOffer? offer);
}

internal sealed class WaylandClipboard(ISelections selections) : IClipboard
{
    private static readonly string[] TextTypes = ["text/plain;charset=utf-8", "UTF8_STRING", "text/plain"];

    /// <summary>X apps list these among their forms, and they are no content.</summary>
    private static readonly string[] NotContent = ["TARGETS", "TIMESTAMP", "MULTIPLE", "SAVE_TARGETS", "DELETE"];

    public Capability HasPrimary => selections.HasPrimary;

    public bool HoldsContent => Enum.GetValues<Selection>().Any(selection => selections.OwnOffer(selection) is not null);

    // A compositor that stands between owner and reader has a clipboard manager of its own.
    public bool OutlivesOwner => !selections.IsDirect;

    public byte[]? Export()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var selection in Enum.GetValues<Selection>())
        {
            foreach (var (type, content) in selections.OwnOffer(selection)?.Forms ?? [])
            {
                writer.Write((int)selection);
                writer.Write(type);
                writer.Write(content.Length);
                writer.Write(content);
            }
        }

        return bytes.Length == 0 ? null : bytes.ToArray();
    }

    public async Task ImportAsync(byte[] exported, bool replaces)
    {
        using var reader = new BinaryReader(new MemoryStream(exported));
        List<(Selection Selection, string Type, byte[] Content)> forms = [];
        while (reader.BaseStream.Position < exported.Length)
        {
            forms.Add(((Selection)reader.ReadInt32(), reader.ReadString(), reader.ReadBytes(reader.ReadInt32())));
        }

        foreach (var offer in forms.GroupBy(form => form.Selection))
        {
            if (replaces || await selections.MediaTypesAsync(offer.Key, CancellationToken.None) is [])
            {
                await selections.OfferAsync(offer.Key, new(offer.ToDictionary(form => form.Type, form => form.Content)));
            }
        }
    }

    public async Task<string?> ReadTextAsync(Selection selection, CancellationToken cancellation) =>
        await ReadAsync(selection, TextTypes, cancellation) is { } text ? Encoding.UTF8.GetString(text) : null;

    public async Task<byte[]?> ReadAsync(Selection selection, IReadOnlyList<string> mediaTypes, CancellationToken cancellation)
    {
        var offered = await selections.MediaTypesAsync(selection, cancellation);
        return mediaTypes.FirstOrDefault(offered.Contains) is { } type ? await ReadFormAsync(selection, type, cancellation) : null;
    }

    public Task WriteTextAsync(Selection selection, string text, CancellationToken cancellation) =>
        selections.OfferAsync(selection, new(TextForms(text)));

    public Task WriteAsync(Selection selection, string mediaType, byte[] content, CancellationToken cancellation) =>
        selections.OfferAsync(selection, new(new() { [mediaType] = content }));

    public Task ClearAsync(Selection selection, CancellationToken cancellation) => selections.OfferAsync(selection, null);

    public async Task<IClipboardLoan> LendAsync(
        IReadOnlyList<Selection> lent,
        string text,
        NativeWindow reader,
        CancellationToken cancellation
    )
    {
        Dictionary<Selection, ClipboardOffer?> saved = [];
        foreach (var selection in lent)
        {
            saved[selection] = await CopyAsync(selection, cancellation);
        }

        var forms = TextForms(text);
        forms[SecretMark.MediaType] = SecretMark.Content;
        var loan = new ClipboardLoan(selections, saved, forms, selections.IsDirect && !reader.IsProxied ? reader.Pid : null);
        await loan.BeginAsync();
        return loan;
    }

    private static Dictionary<string, byte[]> TextForms(string text)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        return TextTypes.ToDictionary(type => type, _ => utf8);
    }

    private static byte[] ReadAll(int descriptor)
    {
        using var pipe = new FdStream(descriptor);
        using var content = new MemoryStream();
        byte[] chunk = new byte[1 << 16];
        while (Libc.Poll(descriptor, Libc.POLLIN, (int)Limits.AppSilence.TotalMilliseconds) != 0)
        {
            if (pipe.Read(chunk) is not (> 0 and var count))
            {
                return content.ToArray();
            }

            content.Write(chunk, 0, count);
            if (content.Length > Limits.ClipboardBytes)
            {
                throw Errors.TooLarge($"The clipboard holds over {Limits.ClipboardBytes >> 20} MiB", "Copy less at a time.");
            }
        }

        throw Errors.Unresponsive("The clipboard's owner", null);
    }

    private async Task<byte[]?> ReadFormAsync(Selection selection, string type, CancellationToken cancellation)
    {
        if (selections.OwnOffer(selection) is { } ours)
        {
            return ours.Forms.GetValueOrDefault(type);
        }

        return await selections.OpenAsync(selection, type, cancellation) is { } descriptor
            ? await Task.Run(() => ReadAll(descriptor), CancellationToken.None)
            : null;
    }

    /// <summary>The selection in each of its forms. Apps offer a picture in a dozen formats, of which one lossless is enough.</summary>
    private async Task<ClipboardOffer?> CopyAsync(Selection selection, CancellationToken cancellation)
    {
        var offered = await selections.MediaTypesAsync(selection, cancellation);
        bool IsSpare(string type) =>
            type != "image/png" && offered.Contains("image/png") && type.StartsWith("image/", StringComparison.Ordinal);

        Dictionary<string, byte[]> copy = [];
        foreach (string type in offered.Except(NotContent).Where(type => !IsSpare(type)).Take(64))
        {
            if (await ReadFormAsync(selection, type, cancellation) is { } content)
            {
                copy[type] = content;
            }
        }

        return copy.Count == 0 ? null : new(copy);
    }
}

namespace DeskCtl.Daemon.Platform;

internal enum Selection
{
    Clipboard,
    Primary,
}

/// <summary>The form that tells clipboard managers to keep no history of a text, which may be a password.</summary>
internal static class SecretMark
{
    public const string MediaType = "x-kde-passwordManagerHint";

    public static byte[] Content => "secret"u8.ToArray();
}

/// <summary>A selection on loan, to be given back as it was.</summary>
internal interface IClipboardLoan : IAsyncDisposable
{
    /// <summary>Whether the window's app read the text, and has stopped reading, in time.</summary>
    Task<bool> TakenAsync(CancellationToken cancellation);
}

internal interface IClipboard
{
    Capability HasPrimary { get; }

    /// <summary>Whether the daemon holds content that would be lost with it.</summary>
    bool HoldsContent { get; }

    /// <summary>That content, for another daemon to <see cref="ImportAsync"/>; null if there is none.</summary>
    byte[]? Export();

    /// <param name="replaces">Whether to take it over from the daemon that holds it. Otherwise what was copied meanwhile stays.</param>
    Task ImportAsync(byte[] exported, bool replaces);

    /// <summary>Whether the desktop keeps a copy of the content for when its owner ends.</summary>
    bool OutlivesOwner => false;

    /// <summary>Null if the selection is empty or has no text.</summary>
    Task<string?> ReadTextAsync(Selection selection, CancellationToken cancellation);

    /// <summary>The content in the first of these media types that it offers, or null.</summary>
    Task<byte[]?> ReadAsync(Selection selection, IReadOnlyList<string> mediaTypes, CancellationToken cancellation);

    Task WriteTextAsync(Selection selection, string text, CancellationToken cancellation);

    Task WriteAsync(Selection selection, string mediaType, byte[] content, CancellationToken cancellation);

    Task ClearAsync(Selection selection, CancellationToken cancellation);

    /// <summary>Offers the text to one window for pasting.</summary>
    Task<IClipboardLoan> LendAsync(IReadOnlyList<Selection> selections, string text, NativeWindow reader, CancellationToken cancellation);
}

namespace DeskCtl.Protocol;

public record ClipboardRequest : Request
{
    [Option("Use the primary selection, which a middle click pastes")]
    public bool Primary { get; init; }
}

public sealed record ClipboardGetRequest : ClipboardRequest
{
    [Option("Save the clipboard's picture to this file", Placeholder = "PATH")]
    public string? Image { get; init; }

    [Option("Replace a file of any kind")]
    public bool Force { get; init; }
}

public sealed record ClipboardSetRequest : ClipboardRequest
{
    [Argument(0, "TEXT", "The text", Required = false, Stdin = true, Secrecy = Secrecy.Text)]
    public string? Text { get; init; }

    [Option("A PNG, JPEG, GIF, BMP or WebP file, in place of text", Placeholder = "PATH")]
    public string? Image { get; init; }
}

/// <param name="Image">The file that the picture was saved to.</param>
public sealed record ClipboardReply(string? Text, string? Image = null) : Reply
{
    public override string ToText() => Image is null ? Quoting.Quote(Text ?? "") : Quoting.Path(Image);
}

/// <param name="Bytes">The size of what it holds now.</param>
public sealed record ClipboardChangeReply(string Selection, int Bytes) : Reply
{
    public override string ToText() => $"{Selection} holds {Bytes} bytes";
}

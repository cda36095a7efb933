namespace DeskCtl.Protocol.Schemas;

/// <summary>What a model is shown of a reply.</summary>
internal sealed record ToolResult(string Text, IReadOnlyList<(string MediaType, byte[] Bytes)> Images)
{
    public static ToolResult Of(DeskCtlException error) =>
        BatchReply.In(error.Failure) is { } batch
            ? Of(batch)
            : new(string.Join('\n', [.. Check.Lines(error.Failure.Checks ?? []), error.Failure.ToText(error.Message)]), []);

    public static ToolResult Of(Reply reply) =>
        new(TextOf(reply), [.. PicturesOf(reply).Select(file => (Names.MediaType(file.Format), Convert.FromBase64String(file.Base64!)))]);

    private static string TextOf(Reply reply) =>
        reply switch
        {
            BatchReply batch => batch.ToText(TextOf),
            ScreenshotReply { Files: { } files } => string.Join('\n', files.Select(TextOf)),
            ScreenshotReply shot => $"{(shot with { Base64 = null }).ToText()}\n{Caption(shot)}",
            _ => string.Join('\n', [reply.ToText(), .. PicturesOf(reply).Select(Caption)]),
        };

    private static string Caption(ScreenshotReply file) =>
        $"{file.CaptureId} has scale {file.Scale:0.####} (image pixels per screen pixel); to use a point of it, pass capture=\"{file.CaptureId}\".";

    private static IEnumerable<ScreenshotReply> PicturesOf(Reply? reply) =>
        reply switch
        {
            BatchReply batch => batch.Results.SelectMany(step => PicturesOf(step.ToReply())),
            ScreenshotReply shot => (shot.Files ?? [shot]).Where(file => file.Base64 is not null),
            SnapshotReply snapshot => snapshot.Pictures ?? [],
            ActionReply action => action.Pictures ?? [],
            _ => [],
        };
}

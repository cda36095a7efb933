namespace DeskCtl.Daemon.Sessions;

/// <summary>What a daemon that makes way leaves for its successor.</summary>
internal sealed record Handover(DesktopAddress? Desktop, byte[]? Clipboard)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromMinutes(1);

    public static void Leave(Session session) => Files.Replace(session.Address.HandoverFile, Serialize(session));

    public static byte[] Serialize(Session session) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new(session.Current?.Display.Address, session.Current?.Clipboard.Value.Export()),
            HandoverJson.Default.Handover
        );

    /// <summary>Takes up where the last daemon left off, whether it made way or was killed.</summary>
    public static async Task TakeAsync(Session session, bool crashed)
    {
        string file = session.Address.HandoverFile;
        try
        {
            if (File.Exists(file))
            {
                var (content, age) = (File.ReadAllBytes(file), DateTime.UtcNow - File.GetLastWriteTimeUtc(file));
                File.Delete(file);
                if (age < Freshness && JsonSerializer.Deserialize(content, HandoverJson.Default.Handover) is { Desktop: { } place } left)
                {
                    session.Resume(place);
                    if (left.Clipboard is not null)
                    {
                        await session.Connect(new()).Clipboard.Value.ImportAsync(left.Clipboard, replaces: false);
                    }
                }
            }

            if (crashed)
            {
                session.Connect(new()).Display.ReleaseInput();
            }
        }
        catch (Exception e) when (e is DeskCtlException or IOException or JsonException)
        {
            // Its desktop has gone, and with it whatever was held there.
        }
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Handover))]
internal sealed partial class HandoverJson : JsonSerializerContext;

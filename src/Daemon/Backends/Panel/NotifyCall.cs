using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Panel;

/// <summary>The arguments of a call of Notify.</summary>
/// <param name="Replaces">The id of the notification that it takes the place of, or 0.</param>
/// <param name="IsResident">Whether it stays open once an action has been chosen.</param>
internal sealed record NotifyCall(
    string Sender,
    int Replaces,
    NotificationInfo Info,
    List<(string Key, string Label)> Actions,
    bool IsResident
)
{
    private const int LongestText = 2000;

    /// <summary>Set if the call was AddNotification.</summary>
    public GtkNotificationKey? GtkKey { get; private init; }

    /// <summary>Whether it is GNOME's server that passes an app's call on to the Shell.</summary>
    public bool IsRelayed { get; private init; }

    public static NotifyCall Of(Message message)
    {
        var reader = message.Body("susssasa{sv}i"u8);
        var (app, replaces, _, summary, body) = (
            reader.ReadString(),
            reader.ReadInt32(),
            reader.ReadString(),
            reader.ReadString(),
            reader.ReadString()
        );
        List<(string Key, string Label)> actions =
        [
            .. reader
                .ReadArrayOfString()
                .Chunk(2)
                .Where(pair => pair.Length == 2)
                .Select(pair => (pair[0], Cut(pair[0] == "default" || pair[1].Length == 0 ? pair[0] : pair[1]))),
        ];
        var hints = reader.ReadDictionaryOfStringToVariantValue();
        string? urgency = (hints.GetValueOrDefault("urgency") is { Type: VariantValueType.Byte } level ? level.GetByte() : 1) switch
        {
            0 => "low",
            2 => "critical",
            _ => null,
        };
        return new(
            message.SenderAsString ?? "",
            replaces,
            new(0, Cut(app), Cut(summary), body.Length == 0 ? null : Cut(body), actions.ConvertAll(action => action.Label), urgency),
            actions,
            hints.GetValueOrDefault("resident") is { Type: VariantValueType.Bool } resident && resident.GetBool()
        )
        {
            IsRelayed = hints.ContainsKey("x-shell-sender"),
        };
    }

    /// <summary>From a call of AddNotification.</summary>
    public static NotifyCall OfGtk(Message message)
    {
        static string? Text(Dictionary<string, VariantValue> fields, string name) =>
            fields.GetValueOrDefault(name) is { Type: VariantValueType.String } text ? Cut(text.GetString()) : null;

        var reader = message.Body("ssa{sv}"u8);
        var key = new GtkNotificationKey(reader.ReadString(), reader.ReadString());
        var fields = reader.ReadDictionaryOfStringToVariantValue();
        List<string> labels = fields.ContainsKey("default-action") ? ["default"] : [];
        if (fields.GetValueOrDefault("buttons") is { Type: VariantValueType.Array } buttons)
        {
            labels.AddRange(
                Enumerable
                    .Range(0, buttons.Count)
                    .Select(buttons.GetItem)
                    .Where(button => button is { Type: VariantValueType.Dictionary, KeyType: VariantValueType.String })
                    .Select(button => Text(button.GetDictionary<string, VariantValue>(), "label"))
                    .OfType<string>()
            );
        }

        string? urgency = Text(fields, "priority") switch
        {
            "low" => "low",
            "urgent" => "critical",
            _ => null,
        };
        var info = new NotificationInfo(0, Cut(key.App), Text(fields, "title") ?? "", Text(fields, "body"), labels, urgency);
        return new(message.SenderAsString ?? "", Replaces: 0, info, Actions: [], IsResident: false) { GtkKey = key };
    }

    private static string Cut(string text) => Quoting.Cut(text, LongestText);
}

using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Where an object is on the accessibility bus.</summary>
internal sealed record ObjectAddress(string Bus, string Path);

/// <summary>One entry of an app's bulk answer.</summary>
internal sealed record CacheItem(
    string Path,
    ObjectAddress? Parent,
    int Index,
    int ChildCount,
    AtInterfaces Interfaces,
    string Name,
    AtRole Role,
    string Description,
    AtStates States
);

/// <summary>Decodes AT-SPI's replies.</summary>
internal static class Replies
{
    /// <summary>No name that a person reads is longer, and a broken app's may be any length.</summary>
    private const int LongestName = 1 << 16;

    private static readonly (byte[] Name, AtInterfaces Flag)[] InterfaceNames =
    [
        .. Enum.GetValues<AtInterfaces>().Select(flag => (Encoding.ASCII.GetBytes(Methods.Prefix + flag), flag)),
    ];

    public static string Bounded(string name) => name.Length > LongestName ? Quoting.Cut(name, LongestName) : name;

    public static double Real(Message message, object? _) => message.Body("d"u8).ReadDouble();

    public static AtStates States(Message message, object? _)
    {
        var reader = message.Body("au"u8);
        return ReadStates(ref reader);
    }

    public static AtInterfaces Interfaces(Message message, object? _)
    {
        var reader = message.Body("as"u8);
        return ReadInterfaces(ref reader);
    }

    public static ObjectAddress? Address(Message message, object? _)
    {
        var reader = message.Body("(so)"u8);
        return ReadAddress(ref reader);
    }

    public static ObjectAddress? Address(VariantValue value) =>
        value is { Type: VariantValueType.Struct, Count: 2 }
        && value.GetItem(0).Type == VariantValueType.String
        && value.GetItem(1).Type == VariantValueType.ObjectPath
            ? AddressOf(value.GetItem(0).GetString(), value.GetItem(1).GetObjectPathAsString())
            : null;

    public static List<ObjectAddress> Addresses(Message message, object? _)
    {
        var reader = message.Body("a(so)"u8);
        return ReadAddresses(ref reader);
    }

    public static Rect? Extents(Message message, object? _)
    {
        var reader = message.Body(message.Signature is [(byte)'(', ..] ? "(iiii)"u8 : "iiii"u8);
        return new Rect(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
    }

    public static (int Start, int End)? Span(Message message, object? _)
    {
        var reader = message.Body("ii"u8);
        return (reader.ReadInt32(), reader.ReadInt32());
    }

    public static List<(AtRelation Kind, ObjectAddress Target)> Relations(Message message, object? _)
    {
        var reader = message.Body("a(ua(so))"u8);
        List<(AtRelation, ObjectAddress)> relations = [];
        var end = reader.ReadArrayStart(DBusType.Struct);
        while (reader.HasNext(end))
        {
            var kind = (AtRelation)reader.ReadUInt32();
            relations.AddRange(ReadAddresses(ref reader).Select(target => (kind, target)));
        }

        return relations;
    }

    public static Dictionary<string, string> Attributes(Message message, object? _)
    {
        var reader = message.Body("a{ss}"u8);
        Dictionary<string, string> attributes = [];
        var end = reader.ReadArrayStart(DBusType.Struct);
        while (reader.HasNext(end))
        {
            attributes[Bounded(reader.ReadString())] = Bounded(reader.ReadString());
        }

        return attributes;
    }

    /// <summary>Bridges with the older signature fail the check, and are walked instead.</summary>
    public static List<CacheItem> Items(Message message, object? _)
    {
        var reader = message.Body("a((so)(so)(so)iiassusau)"u8);
        List<CacheItem> items = [];
        var end = reader.ReadArrayStart(DBusType.Struct);
        while (reader.HasNext(end))
        {
            string? path = ReadAddress(ref reader)?.Path;
            reader.AlignStruct();
            reader.ReadStringAsSpan();
            reader.ReadObjectPathAsSpan();
            items.Add(
                new(
                    path ?? "",
                    ReadAddress(ref reader),
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    ReadInterfaces(ref reader),
                    Bounded(reader.ReadString()),
                    (AtRole)reader.ReadUInt32(),
                    Bounded(reader.ReadString()),
                    ReadStates(ref reader)
                )
            );
        }

        return items;
    }

    /// <summary>Each object before those inside it.</summary>
    public static List<OutlineItem> Outline(Message message, object? _)
    {
        var reader = message.Body("a((so)a{sv})"u8);
        List<OutlineItem> all = [];
        var end = reader.ReadArrayStart(DBusType.Struct);
        while (reader.HasNext(end))
        {
            reader.ReadStringAsSpan();
            string path = reader.ReadObjectPathAsString();
            var (name, description, children) = ReadProperties(ref reader);
            all.Add(new(path, name, description, children));
        }

        return all;
    }

    public static (string Name, int Children) NameAndCount(Message message, object? _)
    {
        var reader = message.Body("a{sv}"u8);
        var (name, _, children) = ReadProperties(ref reader);
        return (Bounded(name), Math.Max(children, 0));
    }

    private static (string Name, string Description, int Children) ReadProperties(ref Reader reader)
    {
        var (name, description, children) = ("", "", 0);
        var end = reader.ReadArrayStart(DBusType.Struct);
        while (reader.HasNext(end))
        {
            var property = reader.ReadStringAsSpan();
            var (isName, isCount) = (property.SequenceEqual("Name"u8), property.SequenceEqual("ChildCount"u8));
            bool isDescription = property.SequenceEqual("Description"u8);
            var value = reader.ReadVariantValue();
            if (isName && value.Type == VariantValueType.String)
            {
                name = value.GetString();
            }
            else if (isDescription && value.Type == VariantValueType.String)
            {
                description = value.GetString();
            }
            else if (isCount && value.Type == VariantValueType.Int32)
            {
                children = value.GetInt32();
            }
        }

        return (name, description, children);
    }

    private static ObjectAddress? AddressOf(string bus, string path) => path == "/org/a11y/atspi/null" ? null : new(bus, path);

    private static ObjectAddress? ReadAddress(ref Reader reader)
    {
        reader.AlignStruct();
        return AddressOf(reader.ReadString(), reader.ReadObjectPathAsString());
    }

    private static List<ObjectAddress> ReadAddresses(ref Reader reader)
    {
        List<ObjectAddress> addresses = [];
        var end = reader.ReadArrayStart(DBusType.Struct);
        while (reader.HasNext(end))
        {
            if (ReadAddress(ref reader) is { } address)
            {
                addresses.Add(address);
            }
        }

        return addresses;
    }

    private static AtStates ReadStates(ref Reader reader) =>
        reader.ReadArrayOfUInt32() is [var low, var high, ..] ? (AtStates)(((ulong)high << 32) | low) : AtStates.None;

    private static AtInterfaces ReadInterfaces(ref Reader reader)
    {
        var interfaces = AtInterfaces.None;
        var end = reader.ReadArrayStart(DBusType.String);
        while (reader.HasNext(end))
        {
            var name = reader.ReadStringAsSpan();
            foreach (var (known, flag) in InterfaceNames)
            {
                interfaces |= name.SequenceEqual(known) ? flag : AtInterfaces.None;
            }
        }

        return interfaces;
    }
}

internal readonly record struct OutlineItem(string Path, string Name, string Description, int Children)
{
    public string Called => Name.Length > 0 ? Name : Description;
}

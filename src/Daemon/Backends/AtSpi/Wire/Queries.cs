using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>The arguments of atk-bridge's bulk calls.</summary>
internal static class Queries
{
    private const int All = 1,
        Any = 2,
        None = 3;

    /// <summary>For <c>GetTree</c>.</summary>
    public static Arguments Properties(params string[] names) =>
        (ref writer) =>
        {
            WriteRule(ref writer, AtStates.None, All, role: null);
            writer.WriteArray(names);
        };

    /// <summary>For <c>GetMatches</c>: the children that have the state, or that lack it. It goes no deeper.</summary>
    public static Arguments Children(AtStates state, bool have) => Children(state, have ? All : None, role: null);

    public static Arguments Children(AtRole role) => Children(AtStates.None, All, role);

    public static Arguments ChildrenWith(string attribute, string value) => Children(AtStates.None, All, role: null, (attribute, value));

    private static Arguments Children(AtStates states, int how, AtRole? role, (string Name, string Value)? attribute = null) =>
        (ref writer) =>
        {
            const int InOrder = 1,
                NoLimit = 0;
            WriteRule(ref writer, states, how, role, attribute);
            writer.WriteUInt32(InOrder);
            writer.WriteInt32(NoLimit);
            writer.WriteBool(false);
        };

    /// <summary>States, attributes, roles and interfaces, each with how it must match.</summary>
    private static void WriteRule(
        ref MessageWriter writer,
        AtStates states,
        int how,
        AtRole? role,
        (string Name, string Value)? attribute = null
    )
    {
        int[] roles = new int[4];
        if (role is { } wanted)
        {
            roles[(int)wanted / 32] = 1 << ((int)wanted % 32);
        }

        writer.WriteStructureStart();
        writer.WriteArray((int[])[(int)states, (int)((ulong)states >> 32)]);
        writer.WriteInt32(how);
        var attributes = writer.WriteArrayStart(DBusType.DictEntry);
        if (attribute is var (name, value))
        {
            writer.WriteStructureStart();
            writer.WriteString(name);
            writer.WriteString(value);
        }

        writer.WriteArrayEnd(attributes);
        writer.WriteInt32(All);
        writer.WriteArray(roles);
        writer.WriteInt32(role is null ? All : Any);
        writer.WriteArray(Array.Empty<string>());
        writer.WriteInt32(All);
        writer.WriteBool(false);
    }
}

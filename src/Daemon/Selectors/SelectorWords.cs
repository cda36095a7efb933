namespace DeskCtl.Daemon.Selectors;

/// <summary>The words for roles and states that callers may use.</summary>
internal static class SelectorWords
{
    private static readonly Dictionary<string, Role> Roles = new(
        Enum.GetValues<Role>().Select(role => KeyValuePair.Create(role.ToString(), role)).Append(new("textbox", Role.TextField)),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Dictionary<string, Func<Node, bool>> StateTests = new(
        Enum.GetValues<States>().Skip(1).Select(state => KeyValuePair.Create(Names.Of(state), (Func<Node, bool>)(node => node.Has(state))))
    )
    {
        ["enabled"] = node => !node.Has(States.Disabled),
        ["visible"] = node => !node.Has(States.Hidden),
        ["editable"] = node => node.Has(Traits.Editable) && !node.Has(States.Disabled),
    };

    public static IEnumerable<string> RoleWords => Enum.GetValues<Role>().Select(Names.Of);

    public static IEnumerable<string> StateWords => StateTests.Keys;

    /// <summary>With or without its underscores.</summary>
    public static Role? RoleCalled(string word) => Roles.TryGetValue(word.Replace("_", ""), out var role) ? role : null;

    public static Func<Node, bool>? StateCalled(string word) => StateTests.GetValueOrDefault(word.ToLowerInvariant());
}

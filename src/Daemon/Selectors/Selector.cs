namespace DeskCtl.Daemon.Selectors;

/// <summary>Picks elements out of a tree.</summary>
internal interface IQuery
{
    /// <summary>What it tests that is not read by default.</summary>
    Details Needs { get; }

    /// <summary>The names that it asks for, whole or in part.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>The role of what it finds, if it says.</summary>
    Role? Role { get; }

    /// <summary>A name that each match, or the row that it is in, must have; null if the rest of the tree matters too.</summary>
    string? Anchor { get; }

    /// <summary>Whether what it finds depends on how many others come before.</summary>
    bool CountsPositions { get; }

    /// <summary>The positions of the matches, in reading order.</summary>
    IReadOnlyList<int> Match(FlatTree tree);

    /// <summary>What it would match if names, values and states were other than they are.</summary>
    IEnumerable<int> MatchByRoles(FlatTree tree);

    /// <summary>Whether it has a match without allowing for other quotes, dashes or mnemonics.</summary>
    bool IsFoundAsWritten(FlatTree tree);
}

/// <summary>Alternatives, as written with commas between.</summary>
internal sealed record Selector(IReadOnlyList<IReadOnlyList<SelectorStep>> Paths) : IQuery
{
    public Details Needs =>
        Tests
            .OfType<Condition.Field>()
            .Aggregate(
                Details.None,
                (needs, test) =>
                    needs
                    | test.Which switch
                    {
                        FieldName.Value => Details.Values,
                        FieldName.Description => Details.Descriptions,
                        FieldName.Id => Details.Ids,
                        _ => Details.None,
                    }
            );

    public IReadOnlyList<string> Names =>
        [
            .. Tests.OfType<Condition.Field>().Where(test => test.Which == FieldName.Name).Select(test => test.Value),
            .. Tests.OfType<Condition.Called>().Select(test => test.Query.Name),
        ];

    public Role? Role => Paths is [var only] ? only[^1].Role : null;

    public bool CountsPositions => Tests.OfType<Condition.Nth>().Any();

    public string? Anchor
    {
        get
        {
            static bool IsPlain(SelectorStep step) => !step.IsChild && step.Tests.All(test => test is Condition.Field or Condition.State);
            static string? NameIn(SelectorStep step) =>
                step
                    .Tests.OfType<Condition.Field>()
                    .FirstOrDefault(test => test is { Which: FieldName.Name, How: Comparison.Equals, Value: not "" })
                    ?.Value;

            return Needs != Details.None || Paths is not [var path] ? null
                : path.All(IsPlain) ? NameIn(path[^1])
                : path[0] is { Role: Protocol.Role.TableRow, Tests: [Condition.Has { Inner.Paths: [[var inner]] }] }
                && IsPlain(inner)
                && path.Skip(1).All(IsPlain)
                    ? NameIn(inner)
                : null;
        }
    }

    private IEnumerable<Condition> Tests =>
        Paths
            .SelectMany(path => path)
            .SelectMany(step => step.Tests)
            .SelectMany(test =>
                test switch
                {
                    Condition.Has has => has.Inner.Tests,
                    Condition.Not not => not.Inner.Tests,
                    _ => [test],
                }
            );

    public IReadOnlyList<int> Match(FlatTree tree)
    {
        var found = new SelectorMatcher(tree, asTyped: false).Match(this);
        return found.Count == 0 && Names.Count > 0 ? new SelectorMatcher(tree, asTyped: true).Match(this) : found;
    }

    public IEnumerable<int> MatchByRoles(FlatTree tree) =>
        new Selector([.. Paths.Select(path => path.Select(step => step with { Tests = [] }).ToList())]).Match(tree);

    public bool IsFoundAsWritten(FlatTree tree) => new SelectorMatcher(tree, asTyped: false).Match(this).Count > 0;
}

/// <param name="IsChild">Whether it must be a child of the step before, and not just inside it.</param>
/// <param name="Role">Null for any.</param>
internal sealed record SelectorStep(bool IsChild, Role? Role, IReadOnlyList<Condition> Tests);

internal enum FieldName
{
    Name,
    Value,
    Description,
    Id,
    Role,
}

internal enum Comparison
{
    Equals,
    Contains,
    StartsWith,
    EndsWith,

    /// <summary>Written without an operator: it is not empty.</summary>
    Present,
}

internal abstract record Condition
{
    public sealed record Field(FieldName Which, Comparison How, string Value) : Condition;

    /// <summary>What <c>text=</c> finds.</summary>
    public sealed record Called(NameQuery Query) : Condition;

    public sealed record State(string Name, bool Wanted) : Condition;

    /// <summary>The one at this place, from 1, among all that match so far.</summary>
    public sealed record Nth(int Place) : Condition;

    public sealed record Has(Selector Inner) : Condition;

    public sealed record Not(Selector Inner) : Condition;
}

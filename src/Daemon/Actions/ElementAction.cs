using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <summary>The state that an action must leave its element in.</summary>
/// <param name="Actual">What to say that it holds instead.</param>
internal sealed record Expectation(string? Expected, Func<Node, bool> Holds, Func<Node, string?> Actual)
{
    public static Expectation State(States state, bool wanted) =>
        new(Word(state, wanted), node => node.Has(state) == wanted, node => Word(state, node.Has(state)));

    public static Expectation Value(string expected, Func<string, bool> holds) =>
        new(expected, node => node.Value is { } value && holds(value), node => node.Value);

    /// <summary>For an action whose result shows elsewhere than in the element's own state.</summary>
    public static Expectation Observed(Evidence evidence) => new(null, _ => true, _ => null) { Evidence = evidence };

    public Evidence? Evidence { get; private init; }

    private static string Word(States state, bool on) => (on ? "" : "not ") + Names.Of(state);
}

/// <summary>What one verb adds to the pipeline.</summary>
internal abstract class ElementAction
{
    /// <summary>False for what a person can also do to a disabled element, or behind a dialog.</summary>
    public virtual bool Operates => true;

    /// <summary>Whether the element's own words may change, without its being another element for that.</summary>
    public virtual bool Edits => false;

    /// <summary>Whether a row in view will not do if a row that is scrolled away matches too.</summary>
    public virtual bool NeedsOnlyRow => false;

    /// <summary>The controls that may be named by a label beside them. The verb could not be meant for the label itself.</summary>
    public virtual IReadOnlyList<Role> TakesByLabel => [];

    /// <summary>Why the verb cannot be done to it yet, if it cannot. Throws if it never can.</summary>
    public virtual DeskCtlException? Obstacle(LiveElement found) => null;

    /// <returns>What to read back; null if the action has no state to read.</returns>
    public abstract Task<Expectation?> PerformAsync(ElementDriver driver);

    protected static DeskCtlException Cannot(LiveElement found, string what, string hint) =>
        Errors.Unsupported($"{found.Label} {what}", hint);

    protected static DeskCtlException? UnlessEditable(LiveElement found) =>
        found.Node.Has(States.Readonly)
            ? Errors.NotActionable($"{found.Label} is read-only", "readonly", "Something else in the app may unlock it.")
            : null;
}

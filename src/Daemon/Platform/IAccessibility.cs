namespace DeskCtl.Daemon.Platform;

internal sealed record AppIdentity(string Name, string Toolkit);

/// <param name="Identity">Never fails, and does not complete while the app is stopped.</param>
/// <param name="FirstSeen">A stopwatch timestamp: when it was asked for its identity.</param>
internal sealed record AccessibleApp(ElementKey Root, int Pid, Task<AppIdentity> Identity, long FirstSeen);

/// <summary>Which elements a read takes in. Each includes those before it.</summary>
internal enum ReadExtent
{
    InView,

    /// <summary>Also what is scrolled out of view.</summary>
    Visible,

    /// <summary>Also closed menus, other tabs and whatever else is hidden.</summary>
    All,
}

/// <summary>The parts of an element that cost the app extra calls.</summary>
[Flags]
internal enum Details
{
    None = 0,
    Values = 1,
    Bounds = 2,
    Descriptions = 4,
    Ids = 8,
    Ranges = 16,

    /// <summary>Only the bounds of what may be a canvas, of the lists that may lack rows, and of what is in those.</summary>
    ListBounds = 32,

    /// <summary>All of a page's words, and which of its elements run on in one line.</summary>
    TextFlow = 64,
}

internal sealed record ReadOptions(ReadExtent Extent, Details Details = Details.None)
{
    public int Depth { get; init; } = Limits.TreeDepth;

    /// <summary>How many elements may be visited in all.</summary>
    public int Budget { get; init; } = 2 * Limits.SnapshotNodes;

    /// <summary>After this, nothing more is asked, and what is left counts as cut.</summary>
    public TimeSpan TimeLimit { get; init; } = Limits.LongestRead;

    /// <summary>Values need not be read past this many characters.</summary>
    public int ValueLength { get; init; } = Limits.ClipboardBytes;

    /// <summary>Names that are being looked for. A sheet is too large to search, but can find a cell by its name.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>The read may leave out the branches that have nothing of this name; rows and controls come whole.</summary>
    public string? Anchor { get; init; }

    /// <summary>Goes inside the element only if its name or state may depend on what is there.</summary>
    public bool IsShallow { get; init; }

    /// <summary>The read is for the open menus and lists, and may leave out what cannot hold one.</summary>
    public bool OnlyPopups { get; init; }

    /// <summary>The element holds most of what its app has, so asking for all of that in one call pays.</summary>
    public bool IsMostOfApp { get; init; }

    public SharedAnswers? Answers { get; init; }

    public bool Wants(Details details) => (Details & details) != 0;
}

/// <summary>Something to ask of an element, without the pointer or the keyboard.</summary>
internal abstract record Operation
{
    /// <summary>What a single click would do.</summary>
    public sealed record Activate : Operation;

    public sealed record Invoke(string Action) : Operation;

    public sealed record Focus : Operation;

    public sealed record ScrollIntoView : Operation;

    /// <summary>Becomes the choice of the list, combo box or tab group that it is in.</summary>
    public sealed record Choose : Operation;

    public sealed record ToggleExpansion : Operation;

    /// <summary>For an item with a check mark, whose click would select it.</summary>
    public sealed record ToggleCheck : Operation;

    public sealed record SetText(string Text) : Operation;

    /// <summary>Adds text at an offset in code points, and replaces none.</summary>
    public sealed record InsertText(int Offset, string Text) : Operation;

    public sealed record SetNumber(double Number) : Operation;

    /// <summary>Offsets count code points.</summary>
    public sealed record SetSelection(int Start, int End) : Operation;
}

/// <param name="SelectedText">The start and end of the selection in its text, in code points; null if the app cannot tell.</param>
internal sealed record ElementFacts(
    string NativeRole,
    IReadOnlyList<string> Actions,
    string? Shortcut,
    IReadOnlyDictionary<string, string> Attributes,
    (int Start, int End)? SelectedText
)
{
    /// <summary>Whether it is a button that a click is known to open a menu from, and do nothing else.</summary>
    public bool OpensMenu { get; init; }

    /// <summary>Its place among its parent's children, if the app tells.</summary>
    public int? Index { get; init; }
}

/// <summary>Rows and columns, counted from 0, both ends included.</summary>
internal sealed record CellRange(int Top, int Left, int Bottom, int Right)
{
    public CellRange Within((int Rows, int Columns) size) =>
        this with
        {
            Bottom = Math.Min(Bottom, size.Rows - 1),
            Right = Math.Min(Right, size.Columns - 1),
        };

    /// <summary>Fails if it has too many cells for one call.</summary>
    public CellRange RequireReadable() =>
        (long)(Bottom - Top + 1) * (Right - Left + 1) > Limits.TableCells
            ? throw Errors.TooLarge($"That is over {Limits.TableCells} cells", "Read it in parts, with --range A1:J1000 for example.")
            : this;
}

/// <summary>Null stands where a table has no cell.</summary>
/// <param name="Size">That of the whole table.</param>
internal sealed record Grid(ElementKey?[] Headers, IReadOnlyList<ElementKey?[]> Rows, (int Rows, int Columns) Size, bool IsSheet);

/// <param name="State">For a change of state, the toolkit's word for it.</param>
/// <param name="On">Whether that state now holds.</param>
internal sealed record ElementEvent(EventKind Kind, ElementKey Source, Task<int> Pid, string? State = null, bool On = false);

/// <summary>The element trees of apps. A call that concerns a silent app fails with <c>app_unresponsive</c>, and holds up no other.</summary>
internal interface IAccessibility
{
    Task<IReadOnlyList<AccessibleApp>> AppsAsync(CancellationToken cancellation);

    /// <summary>How many calls apps have been sent, if that is counted.</summary>
    long? Calls { get; }

    Task<int> PidOfAsync(ElementKey key);

    /// <summary>Each element with what is inside it; null for one that is gone.</summary>
    Task<NodeWithAncestors?[]> ReadAsync(IReadOnlyList<ElementKey> keys, ReadOptions reading, CancellationToken cancellation);

    Task<ElementFacts> InspectAsync(ElementKey key, CancellationToken cancellation);

    /// <summary>For each of these elements of one dialog, what its label stands for; null if it is none of the usual ones.</summary>
    /// <param name="nodes">Text from the pixels names its window.</param>
    Task<StockLabel?[]> StockLabelsAsync(IReadOnlyList<Node> nodes, CancellationToken cancellation);

    /// <summary>The cells of a table that knows its rows and columns; null for any other element.</summary>
    Task<Grid?> CellsAsync(ElementKey table, CellRange? range, CancellationToken cancellation);

    /// <summary>What a click at a point of its window would hit, in the page that holds this element; null if that cannot be told.</summary>
    Task<ElementKey?> HitAsync(ElementKey near, Point inWindow, CancellationToken cancellation);

    /// <summary>
    /// Finds a way to do it, and changes nothing; null if the element has none. The result does it once,
    /// and gives false if the app declined, so that nothing happened.
    /// </summary>
    Task<Func<Task<bool>>?> PrepareAsync(ElementKey key, Operation operation, CancellationToken cancellation);

    /// <summary>Until disposed of, apps report their changes, which pulse the desktop's signal and go to the handler.</summary>
    Task<IAsyncDisposable> ListenAsync(Action<ElementEvent>? handler, CancellationToken cancellation);

    /// <summary>How long a process may still drop real input, as a browser does for a page that has just loaded; null if it has no tree.</summary>
    Task<TimeSpan?> InputDelayAsync(int pid, CancellationToken cancellation) => Task.FromResult<TimeSpan?>(TimeSpan.Zero);

    /// <summary>For a process that gives no tree: whether its toolkit could, and how to get one.</summary>
    (bool CanHaveTree, string Cure) Diagnose(int? pid);
}

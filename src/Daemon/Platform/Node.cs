namespace DeskCtl.Daemon.Platform;

/// <summary>Names one element to the platform that gave it out.</summary>
internal abstract record ElementKey
{
    /// <summary>Whether it is known, without asking, that its app or window has ended.</summary>
    public virtual bool HasEnded => false;
}

/// <summary>What the daemon knows about an element beyond what it reports.</summary>
[Flags]
internal enum Traits : long
{
    None = 0,
    Editable = 1 << 0,
    Focusable = 1 << 1,
    Checkable = 1 << 2,

    /// <summary>It is the label of some control, which carries the same words as its name.</summary>
    Label = 1 << 3,

    /// <summary>It shows its content through a frame that scrolls.</summary>
    Scrolls = 1 << 4,
    Horizontal = 1 << 5,

    /// <summary>A spreadsheet's cell: its name is its address and its value is its content.</summary>
    SheetCell = 1 << 6,

    /// <summary>Snapshots leave it out, and selectors still find it.</summary>
    Silent = 1 << 7,

    /// <summary>It is in a menu or the like, which may be a window of its own.</summary>
    InPopup = 1 << 8,

    /// <summary>A piece of a line of text, which runs on into its neighbours.</summary>
    Inline = 1 << 9,

    /// <summary>The button that Enter presses.</summary>
    Default = 1 << 10,

    /// <summary>It is in a web page, where anything may lie on top of anything.</summary>
    InPage = 1 << 11,

    /// <summary>What lies outside its bounds cannot be seen.</summary>
    Clips = 1 << 12,

    /// <summary>A menu item that opens a menu.</summary>
    Opens = 1 << 13,

    /// <summary>A combo box that shows all its options while it is closed.</summary>
    ListsOptions = 1 << 14,

    /// <summary>Asking the app to press or fill it is second best, and done only if the caller allows nothing else.</summary>
    PrefersInput = 1 << 15,

    /// <summary>It is text that was read in the pixels, and no element of the app's.</summary>
    FromPixels = 1 << 16,

    /// <summary>Only the branches that may have the reading's anchor were read.</summary>
    Narrowed = 1 << 17,

    /// <summary>Ctrl+A may do nothing in it.</summary>
    LacksSelectAll = 1 << 18,

    /// <summary>It ignores a press while its dialog or menu is new, and does not say so.</summary>
    IgnoresEarlyPress = 1 << 19,

    /// <summary>A list that has no elements for the rows that are scrolled away.</summary>
    ListsOnlyRowsInView = 1 << 20,

    /// <summary>A modal dialog that is drawn inside its window lies over it.</summary>
    BehindDialog = 1 << 21,

    /// <summary>A row whose bounds may begin above it, as when they take in a heading.</summary>
    ClickedLow = 1 << 22,

    /// <summary>Its toolkit calls it a file chooser.</summary>
    FileChooser = 1 << 23,

    /// <summary>It has a scroll bar that cannot be set, so only the wheel moves it.</summary>
    ScrollsByWheel = 1 << 24,

    /// <summary>A row of a tree that may make new elements for its rows when one is folded or unfolded.</summary>
    ReplacedOnFolding = 1 << 25,

    /// <summary>It stands for a control that has no element, and if that is a combo box, Alt+Down opens it.</summary>
    MayBeComboBox = 1 << 26,

    /// <summary>An item that never says that it is selected, or a combo box that never tells its choice.</summary>
    HidesSelection = 1 << 27,

    /// <summary>A list or table that may show rows that have no elements.</summary>
    MayLackRows = 1 << 28,

    /// <summary>A sheet's cell with a formula and no text. Only its pixels tell an empty result from an error.</summary>
    MayShowError = 1 << 29,

    /// <summary>A browser's window, which shows its own controls first and the page a moment later.</summary>
    ShowsPages = 1 << 30,

    /// <summary>It takes the focus and is no control, so if it is large and has nothing inside, its app draws it.</summary>
    MayBeCanvas = 1L << 31,

    /// <summary>A combo box that lists its options, but not where they are while it is open.</summary>
    ChoosesByKeys = 1L << 32,

    /// <summary>A cell that does not say whether it can be edited. If it can, F2 takes the focus from its table to an editor.</summary>
    MayOpenEditor = 1L << 33,

    /// <summary>An item of a menu that was placed by its outline in a picture. It is selected while the pointer is on it.</summary>
    PlaceIsGuessed = 1L << 34,

    /// <summary>An item of a modal popover whose pages slide in from the side.</summary>
    SlidesIn = 1L << 35,

    /// <summary>A page that holds back its changes for a while, and the places after a scroll maybe for good, until it is hit-tested.</summary>
    ReportsLate = 1L << 36,

    /// <summary>A menu item that notices the pointer only when it moves, and a jump onto its menu is sent as an entry with no motion.</summary>
    IgnoresPointerEntry = 1L << 37,

    /// <summary>Asked to press it, its app first shows it as pressed for a while. A real click takes effect at once.</summary>
    PressIsAnimated = 1L << 38,

    /// <summary>Of its rows that are out of view, only those that may have the reading's anchor were read.</summary>
    RowsFilteredByName = 1L << 39,

    /// <summary>A page so new that its browser may still drop real input to it, and not say so.</summary>
    DropsInput = 1L << 40,

    /// <summary>An empty field that may be a password's, which only shows once it has text.</summary>
    MayHideText = 1L << 41,
}

internal sealed record NumberRange(double Min, double Max, double Step);

/// <summary>The words of the row that an element is in. The first of them names the row.</summary>
/// <param name="Partial">Whether some of the row was out of view, so that its first words may be missing.</param>
internal sealed record RowLabel(IReadOnlyList<string> Words, bool Partial, bool IsTableRow)
{
    public static bool Agree(RowLabel? a, RowLabel? b) =>
        (a?.Words, b?.Words) switch
        {
            ([var first, ..] these, [var other, ..] those) => first == other
                || (a!.Partial && those.Contains(first))
                || (b!.Partial && these.Contains(other)),
            ([_, ..], _) => b?.Partial == true,
            (_, [_, ..]) => a?.Partial == true,
            _ => true,
        };
}

/// <summary>One element at one moment, in the same terms for every toolkit.</summary>
internal sealed record Node(ElementKey Key, Role Role)
{
    /// <summary>Stands for a number of rows that the app does not tell, and that may be none.</summary>
    public const int SomeRows = -1;

    /// <summary>Another role that selectors may call it by.</summary>
    public Role? AlsoRole { get; init; }

    public string Name { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>Null if it has none, was not asked for, or is a password.</summary>
    public string? Value { get; init; }

    public NumberRange? Range { get; init; }

    /// <summary>The number that a spin button's text shows, if that is its value rounded. Read with its range.</summary>
    public string? RoundedValue { get; init; }

    /// <summary>How many dots a password field shows, if it tells. Read with the ranges, and never part of a reply.</summary>
    public int? PasswordLength { get; init; }

    public DateParts? DateParts { get; init; }

    /// <summary>The name that its programmer gave it.</summary>
    public string? Id { get; init; }

    /// <summary>What its name stands for, in a dialog whose labels were looked up.</summary>
    public StockLabel? Stock { get; init; }

    public States States { get; init; }

    public Traits Traits { get; init; }

    /// <summary>Where it is in its window.</summary>
    public WindowRect? Place { get; init; }

    /// <summary>The same in screen pixels, if the desktop tells where the window is.</summary>
    public Rect? Bounds => Place?.OnScreen;

    /// <summary>For a top-level element, the window that shows it.</summary>
    public WindowKey? Window { get; init; }

    public RowLabel? Row { get; init; }

    public IReadOnlyList<Node> Children { get; init; } = [];

    /// <summary>How many more children are scrolled out of view.</summary>
    public int OutOfView { get; init; }

    /// <summary>How many more children were left unread, because of a limit.</summary>
    public int Cut { get; init; }

    /// <summary>How many of its rows have no element, since the app makes those only near the view; or <see cref="SomeRows"/>.</summary>
    public int UnlistedRows { get; init; }

    /// <summary>Whether it is a large area that the app draws itself, and whose content has no elements.</summary>
    public bool IsCanvas =>
        Has(Traits.MayBeCanvas) && this is { Children: [], OutOfView: 0, Cut: 0, Place.Relative: { Width: >= 120, Height: >= 80 } };

    public bool Has(States any) => (States & any) != 0;

    public bool Has(Traits any) => (Traits & any) != 0;

    public Node With(States more) => this with { States = States | more };

    public Node With(Traits more) => this with { Traits = Traits | more };

    public bool Is(Role role) => Role == role || AlsoRole == role;

    /// <summary>This node and all below it, in reading order.</summary>
    public IEnumerable<Node> Walk()
    {
        Stack<Node> rest = new([this]);
        while (rest.TryPop(out var node))
        {
            yield return node;
            for (int i = node.Children.Count - 1; i >= 0; i--)
            {
                rest.Push(node.Children[i]);
            }
        }
    }
}

/// <param name="Ancestors">From its application inwards, each without its children.</param>
internal sealed record NodeWithAncestors(IReadOnlyList<Node> Ancestors, Node Node);

internal static class RoleKinds
{
    extension(Role role)
    {
        /// <summary>A person operates it.</summary>
        public bool IsControl => role.IsPressable || role.HasValue || role.IsItem || role is Role.ScrollBar;

        /// <summary>A click sets it off.</summary>
        public bool IsPressable =>
            role
                is Role.Button
                    or Role.ToggleButton
                    or Role.Switch
                    or Role.CheckBox
                    or Role.RadioButton
                    or Role.MenuItem
                    or Role.Link
                    or Role.Tab;

        public bool HasValue => role.HoldsText || role is Role.Slider or Role.ComboBox;

        public bool HoldsText => role is Role.TextField or Role.TextArea or Role.SpinButton or Role.Terminal;

        /// <summary>One entry of a list, tree or table, whose element may be reused for another entry.</summary>
        public bool IsItem => role is Role.ListItem or Role.TreeItem or Role.TableCell;

        public bool HoldsItems => role is Role.List or Role.Tree or Role.Table;
    }
}

using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>AT-SPI's roles, as far as we tell them apart.</summary>
internal enum AtRole
{
    Invalid = 0,
    AcceleratorLabel = 1,
    Alert = 2,
    Animation = 3,
    Canvas = 6,
    CheckBox = 7,
    CheckMenuItem = 8,
    ColorChooser = 9,
    ColumnHeader = 10,
    ComboBox = 11,
    DateEditor = 12,
    Dial = 15,
    Dialog = 16,
    DirectoryPane = 17,
    DrawingArea = 18,
    FileChooser = 19,
    Filler = 20,
    FontChooser = 22,
    Frame = 23,
    Icon = 26,
    Image = 27,
    Label = 29,
    LayeredPane = 30,
    List = 31,
    ListItem = 32,
    Menu = 33,
    MenuBar = 34,
    MenuItem = 35,
    PageTab = 37,
    PageTabList = 38,
    Panel = 39,
    PasswordText = 40,
    PopupMenu = 41,
    ProgressBar = 42,
    PushButton = 43,
    RadioButton = 44,
    RadioMenuItem = 45,
    RootPane = 46,
    RowHeader = 47,
    ScrollBar = 48,
    ScrollPane = 49,
    Separator = 50,
    Slider = 51,
    SpinButton = 52,
    StatusBar = 54,
    Table = 55,
    TableCell = 56,
    TableColumnHeader = 57,
    TableRowHeader = 58,
    TearoffMenuItem = 59,
    Terminal = 60,
    Text = 61,
    ToggleButton = 62,
    ToolBar = 63,
    ToolTip = 64,
    Tree = 65,
    TreeTable = 66,
    Unknown = 67,
    Viewport = 68,
    Window = 69,
    Paragraph = 73,
    Application = 75,
    Editbar = 77,
    Entry = 79,
    Chart = 80,
    Caption = 81,
    DocumentFrame = 82,
    Heading = 83,
    Section = 85,
    Form = 87,
    Link = 88,
    TableRow = 90,
    TreeItem = 91,
    DocumentSpreadsheet = 92,

    DocumentWeb = 95,
    DocumentEmail = 96,
    ListBox = 98,
    Grouping = 99,
    ImageMap = 100,
    Notification = 101,
    InfoBar = 102,
    LevelBar = 103,
    Landmark = 110,
    Static = 116,
    Subscript = 119,
    Superscript = 120,
    DescriptionList = 121,
    ContentDeletion = 125,
    ContentInsertion = 126,
    Mark = 127,
    PushButtonMenu = 129,
    Switch = 130,
}

[Flags]
internal enum AtStates : ulong
{
    None = 0,
    Active = 1 << 1,
    Busy = 1 << 3,
    Checked = 1 << 4,
    Collapsed = 1 << 5,
    Defunct = 1 << 6,
    Editable = 1 << 7,
    Enabled = 1 << 8,
    Expandable = 1 << 9,
    Expanded = 1 << 10,
    Focusable = 1 << 11,
    Focused = 1 << 12,
    Horizontal = 1 << 14,
    Modal = 1 << 16,
    MultiLine = 1 << 17,
    Pressed = 1 << 20,
    Resizable = 1 << 21,
    Selectable = 1 << 22,
    Selected = 1 << 23,
    Sensitive = 1 << 24,
    Showing = 1 << 25,
    Vertical = 1 << 29,
    Visible = 1 << 30,
    ManagesDescendants = 1UL << 31,
    Indeterminate = 1UL << 32,
    Required = 1UL << 33,
    IsDefault = 1UL << 39,
    Checkable = 1UL << 41,
    HasPopup = 1UL << 42,
    ReadOnly = 1UL << 43,
}

/// <summary>Each is named as its interface, after <see cref="Methods.Prefix"/>.</summary>
[Flags]
internal enum AtInterfaces
{
    None = 0,
    Action = 1,
    Component = 2,
    Text = 4,
    EditableText = 8,
    Value = 16,
    Selection = 32,
    Table = 64,
    TableCell = 128,
    Hypertext = 256,
    Hyperlink = 512,
}

internal enum AtRelation
{
    LabelFor = 1,
    LabelledBy = 2,
    Embeds = 13,
    PopupFor = 15,
}

/// <summary>
/// The methods that we call. Missing on purpose: <c>Properties.GetAll</c>, which crashes Qt apps,
/// and <c>Action.GetActions</c>, which aborts some bridges.
/// </summary>
internal static class Methods
{
    public const string Prefix = "org.a11y.atspi.",
        Accessible = Prefix + "Accessible",
        Application = Prefix + "Application";
    public const string Action = Prefix + "Action",
        Component = Prefix + "Component",
        Text = Prefix + "Text",
        Value = Prefix + "Value";
    public const string Selection = Prefix + "Selection",
        Table = Prefix + "Table";

    public static readonly Method GetState = new(Accessible, "GetState"),
        GetRole = new(Accessible, "GetRole"),
        GetRoleName = new(Accessible, "GetRoleName");
    public static readonly Method GetChildren = new(Accessible, "GetChildren"),
        GetChildAtIndex = new(Accessible, "GetChildAtIndex", "i");
    public static readonly Method GetIndexInParent = new(Accessible, "GetIndexInParent"),
        GetInterfaces = new(Accessible, "GetInterfaces");
    public static readonly Method GetRelationSet = new(Accessible, "GetRelationSet"),
        GetAttributes = new(Accessible, "GetAttributes");
    public static readonly Method GetBusAddress = new(Application, "GetApplicationBusAddress"),
        GetItems = new(Prefix + "Cache", "GetItems");
    public static readonly Method GetExtents = new(Component, "GetExtents", "u"),
        GetAccessibleAtPoint = new(Component, "GetAccessibleAtPoint", "iiu");
    public static readonly Method GetTree = new(Prefix + "Collection", "GetTree", "(aiia{ss}iaiiasib)as"),
        GetMatches = new(Prefix + "Collection", "GetMatches", "(aiia{ss}iaiiasib)uib");
    public static readonly Method Contains = new(Component, "Contains", "iiu"),
        GetLayer = new(Component, "GetLayer"),
        GetAlpha = new(Component, "GetAlpha");
    public static readonly Method GrabFocus = new(Component, "GrabFocus"),
        ScrollTo = new(Component, "ScrollTo", "u");
    public static readonly Method GetActionName = new(Action, "GetName", "i"),
        GetKeyBinding = new(Action, "GetKeyBinding", "i"),
        DoAction = new(Action, "DoAction", "i");
    public static readonly Method GetText = new(Text, "GetText", "ii"),
        GetRangeExtents = new(Text, "GetRangeExtents", "iiu");
    public static readonly Method GetStringAtOffset = new(Text, "GetStringAtOffset", "iu");
    public static readonly Method GetNSelections = new(Text, "GetNSelections"),
        GetSelection = new(Text, "GetSelection", "i");
    public static readonly Method SetSelection = new(Text, "SetSelection", "iii"),
        AddSelection = new(Text, "AddSelection", "ii");
    public static readonly Method SetCaretOffset = new(Text, "SetCaretOffset", "i"),
        InsertText = new(Prefix + "EditableText", "InsertText", "isi"),
        SetTextContents = new(Prefix + "EditableText", "SetTextContents", "s");
    public static readonly Method GetNLinks = new(Prefix + "Hypertext", "GetNLinks"),
        GetLink = new(Prefix + "Hypertext", "GetLink", "i"),
        GetObject = new(Prefix + "Hyperlink", "GetObject", "i");
    public static readonly Method GetSelectedChild = new(Selection, "GetSelectedChild", "i"),
        SelectChild = new(Selection, "SelectChild", "i");
    public static readonly Method GetAccessibleAt = new(Table, "GetAccessibleAt", "ii"),
        GetColumnHeader = new(Table, "GetColumnHeader", "i");
    public static readonly Method GetRowAtIndex = new(Table, "GetRowAtIndex", "i"),
        AddRowSelection = new(Table, "AddRowSelection", "i");

    public static bool Any(this AtStates states, AtStates wanted) => (states & wanted) != 0;
}

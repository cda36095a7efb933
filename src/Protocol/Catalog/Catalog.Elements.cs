using static DeskCtl.Protocol.Effect;

namespace DeskCtl.Protocol;

public static partial class Catalog
{
    public static readonly Command<SnapshotRequest, SnapshotReply> Snapshot = new(
        "snapshot",
        Reads,
        "Show an app's controls with refs; with no scope, the whole desktop",
        "--app galculator -i"
    );

    public static readonly Command<FindRequest, FindReply> Find = new(
        "find",
        Reads,
        "List the elements that match a selector",
        "'button[name^=save]'"
    );

    public static readonly Command<TargetRequest, InspectReply> Inspect = new(
        "inspect",
        Reads,
        "Show all about one element, with a selector that finds only it",
        "@e4"
    );

    public static readonly Command<TargetRequest, TextReply> GetText = new(
        "get text",
        Reads,
        "Read all the text of an element or window, in order",
        "@e4"
    );

    public static readonly Command<TargetRequest, ValueReply> GetValue = new(
        "get value",
        Reads,
        "Read an element's text, number or current choice",
        "@e4"
    );

    public static readonly Command<TargetRequest, NameReply> GetName = new("get name", Reads, "Read what an element is called", "@e4");

    public static readonly Command<TargetRequest, BoundsReply> GetBounds = new(
        "get bounds",
        Reads,
        "Say where an element or window is on the screen",
        "@e4"
    );

    public static readonly Command<AttributeRequest, AttributeReply> GetAttribute = new(
        "get attr",
        Reads,
        "Read one attribute, ours or the toolkit's",
        "@e4 description"
    );

    public static readonly Command<TableRequest, TableReply> GetTable = new(
        "get table",
        Reads,
        "Read a table or sheet as rows of text",
        "table --range A1:C9"
    );

    public static readonly Command<IsRequest, IsReply> Is = new(
        "is",
        Reads,
        "Say whether an element exists or has a state",
        "checked 'text=Gift wrap'"
    );

    public static readonly Command<WatchRequest, WatchReply> Watch = new(
        "watch",
        Reads,
        "Print a line of JSON for each event",
        "--app mousepad --events text_changed --count 1"
    )
    {
        Streams = true,
    };

    public static readonly Command<ScreenshotRequest, ScreenshotReply> Screenshot = new(
        "screenshot",
        Reads,
        "Save a picture of the screen, a window or an element",
        "--window focused --annotate shot.png"
    )
    {
        MayChange = Impact.Apps | Impact.Files,
    };

    public static readonly Command<OcrRequest, OcrReply> Ocr = new("ocr", Reads, "Read the text in the pixels, with refs", "--app xterm")
    {
        MayChange = Impact.Apps,
    };

    public static readonly Command<AnalyzeRequest, AnalyzeReply> Analyze = new(
        "analyze",
        Reads,
        "Ask a vision model about the screen",
        "'Is an error shown?' --window focused"
    )
    {
        UsesEnvironment = true,
        MayChange = Impact.Apps,
    };

    public static readonly Command<CleanupRequest, CleanupReply> Cleanup = new(
        "cleanup",
        Reads,
        "Remove old pictures from the cache",
        "--older-than-hours 0"
    )
    {
        MayChange = Impact.Session,
    };

    public static readonly Command<WaitElementRequest, WaitReply> WaitElement = new(
        "wait element",
        Reads,
        "Wait until an element is in some state",
        "--selector text=Send --state enabled"
    );

    public static readonly Command<WaitTextRequest, WaitReply> WaitText = new(
        "wait text",
        Reads,
        "Wait until some text is shown",
        "'Saved' --app mousepad"
    );

    public static readonly Command<WaitRequest, WaitReply> WaitIdle = new(
        "wait idle",
        Reads,
        "Wait until the screen and the tree have settled",
        "--app mousepad"
    );

    public static readonly Command<FillRequest, ElementReply> Fill = new(
        "fill",
        Acts,
        "Replace a field's text, set a slider or spin button, or write a cell",
        "@e1 'Ada Lovelace'"
    )
    {
        Alias = "set-value",
    };

    public static readonly Command<TargetedActionRequest, ElementReply> Clear = new("clear", Acts, "Empty a field or cell", "@e1");

    public static readonly Command<TargetedActionRequest, ElementReply> Check = new(
        "check",
        Acts,
        "Tick a box or turn a switch on, unless it already is",
        "'text=Gift wrap'"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> Uncheck = new(
        "uncheck",
        Acts,
        "Untick a box or turn a switch off, unless it already is",
        "'text=Gift wrap'"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> Toggle = new(
        "toggle",
        Acts,
        "Flip a box, switch or toggle button",
        "@e3"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> Expand = new(
        "expand",
        Acts,
        "Open a tree item, expander or combo box, unless it already is",
        "@e9"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> Collapse = new(
        "collapse",
        Acts,
        "Close a tree item, expander or combo box, unless it already is",
        "@e9"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> Increment = new(
        "increment",
        Acts,
        "Raise a slider or spin button by one step",
        "text=Quantity"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> Decrement = new(
        "decrement",
        Acts,
        "Lower a slider or spin button by one step",
        "text=Quantity"
    );

    public static readonly Command<SelectRequest, ElementReply> Select = new(
        "select",
        Acts,
        "Choose an option of a combo box, list or tab group",
        "text=Colour Green"
    );

    public static readonly Command<SelectTextRequest, ElementReply> SelectText = new(
        "select-text",
        Acts,
        "Select part of a field's text",
        "@e1 0 3"
    );

    public static readonly Command<InvokeRequest, ElementReply> Action = new(
        "action",
        Acts,
        "Run one of the actions that inspect lists",
        "@e7 press"
    );

    public static readonly Command<TargetedActionRequest, ElementReply> ScrollTo = new(
        "scroll-to",
        Acts,
        "Scroll an element into view",
        "'text=Order 90'"
    );

    public static readonly Command<MenuRequest, MenuReply> Menu = new(
        "menu",
        Acts,
        "Choose a menu item by its path, or list them",
        "'File > Save As'"
    );

    public static readonly Command<DialogShowRequest, DialogReply> DialogShow = new("dialog show", Reads, "Show the app's topmost dialog");

    public static readonly Command<ActionRequest, DialogAnswerReply> DialogAccept = new(
        "dialog accept",
        Acts,
        "Answer it with OK, Yes, Save or the like"
    );

    public static readonly Command<ActionRequest, DialogAnswerReply> DialogDismiss = new(
        "dialog dismiss",
        Acts,
        "Answer it with Cancel, No, Close or the like"
    );

    public static readonly Command<ChooseFileRequest, DialogAnswerReply> DialogChooseFile = new(
        "dialog choose-file",
        Acts,
        "Give a path to an open or save dialog, and accept it",
        "notes.txt"
    );
}

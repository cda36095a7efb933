using static DeskCtl.Protocol.Effect;

namespace DeskCtl.Protocol;

public static partial class Catalog
{
    public static readonly Command<ClickRequest, PointerReply> Click = new(
        "click",
        Acts,
        "Click an element, a window's centre or a point",
        "@e7"
    );

    public static readonly Command<DoubleClickRequest, PointerReply> DoubleClick = new(
        "dblclick",
        Acts,
        "Double-click an element, a window's centre or a point",
        "@e7"
    );

    public static readonly Command<TargetedActionRequest, PointerReply> Hover = new("hover", Acts, "Move the pointer onto a target", "@e7");

    public static readonly Command<DragRequest, PointerReply> Drag = new("drag", Acts, "Drag one target and drop it on another", "@e7 @e9");

    public static readonly Command<ScrollRequest, PointerReply> Scroll = new(
        "scroll",
        Acts,
        "Turn the wheel over a target",
        "@e4 --direction down --amount 5"
    );

    public static readonly Command<MouseMoveRequest, PointerReply> MouseMove = new(
        "mouse move",
        Acts,
        "Move the pointer to a point",
        "400 300"
    );

    public static readonly Command<MouseScrollRequest, PointerReply> MouseScroll = new(
        "mouse scroll",
        Acts,
        "Turn the wheel where the pointer is",
        "-3"
    );

    public static readonly Command<MouseDragRequest, PointerReply> MouseDrag = new(
        "mouse drag",
        Acts,
        "Drag from one point to another",
        "100 100 400 300"
    );

    public static readonly Command<MouseButtonRequest, HeldReply> MouseDown = new(
        "mouse down",
        Acts,
        "Hold a button down, for at most 60 seconds",
        "--button right"
    );

    public static readonly Command<MouseButtonRequest, HeldReply> MouseUp = new("mouse up", Acts, "Release a button");

    public static readonly Command<Request, PositionReply> GetMousePosition = new("get-mouse-position", Reads, "Say where the pointer is");

    public static readonly Command<TypeRequest, TypeReply> TypeText = new(
        "type",
        Acts,
        "Type text into the target, or wherever the focus is",
        "'Hello, world'"
    );

    public static readonly Command<KeyRequest, PressReply> Press = new("press", Acts, "Press a key or a chord", "ctrl+s");

    public static readonly Command<HotkeyRequest, HotkeyReply> Hotkey = new("hotkey", Acts, "Press keys together", "ctrl shift t");

    public static readonly Command<KeysRequest, HeldReply> Keys = new(
        "keys",
        Acts,
        "Run a sequence of key steps",
        "down:shift press:right press:right up:shift"
    );

    public static readonly Command<KeyRequest, HeldReply> KeyDown = new(
        "key-down",
        Acts,
        "Hold a key down, for at most 60 seconds",
        "shift"
    );

    public static readonly Command<KeyRequest, HeldReply> KeyUp = new("key-up", Acts, "Release a key", "shift");

    public static readonly Command<ClipboardGetRequest, ClipboardReply> ClipboardGet = new(
        "clipboard get",
        Reads,
        "Read the clipboard's text, or save its picture",
        "--primary"
    )
    {
        MayChange = Impact.Files,
    };

    public static readonly Command<ClipboardSetRequest, ClipboardChangeReply> ClipboardSet = new(
        "clipboard set",
        Acts,
        "Put text or a picture on the clipboard",
        "'Hello, world'"
    );

    public static readonly Command<ClipboardRequest, ClipboardChangeReply> ClipboardClear = new(
        "clipboard clear",
        Acts,
        "Empty the clipboard"
    );
}

namespace DeskCtl.Protocol;

/// <summary>Commands that help lists under one heading.</summary>
public sealed record CommandGroup(string Title, IReadOnlyList<Command> Commands);

/// <summary>Every command. To add one: declare and list it, name its records in <see cref="ProtocolJson"/>, and map a handler.</summary>
public static partial class Catalog
{
    // Lazy, because the parts of a partial class are initialised in no set order.
    public static IReadOnlyList<CommandGroup> Groups =>
        field ??= [
            new("Look", [Snapshot, Find, Inspect, GetText, GetValue, GetName, GetBounds, GetAttribute, GetTable, Is, Watch]),
            new("Pictures", [Screenshot, Ocr, Analyze, Cleanup]),
            new(
                "Controls",
                [Fill, Clear, Check, Uncheck, Toggle, Select, Expand, Collapse, Increment, Decrement, SelectText, ScrollTo, Action]
            ),
            new("Menus and dialogs", [Menu, DialogShow, DialogAccept, DialogDismiss, DialogChooseFile]),
            new("Wait", [WaitElement, WaitText, WaitIdle, WaitWindow, WaitFocus, Wait]),
            new(
                "Pointer",
                [Click, DoubleClick, Hover, Drag, Scroll, MouseMove, MouseScroll, MouseDrag, MouseDown, MouseUp, GetMousePosition]
            ),
            new("Keyboard and clipboard", [TypeText, Press, Hotkey, Keys, KeyDown, KeyUp, ClipboardGet, ClipboardSet, ClipboardClear]),
            new("Windows", [ListWindows, GetActiveWindow, GetTitle, Focus, Close, MoveWindow, ResizeWindow, Minimize, Maximize, Restore]),
            new("Screen", [WorkspaceList, WorkspaceSwitch, WorkspaceMove, GetMonitors, GetScreenSize]),
            new("Apps", [ListApps, Launch, Open, Quit, DBusList, DBusCall]),
            new(
                "Tray and notifications",
                [TrayList, TrayClick, TrayMenu, NotificationsList, NotificationsWait, NotificationsAction, NotificationsDismiss]
            ),
            new(
                "Programs and agents",
                [Batch, TraceStart, TraceStop, Mcp, Rpc, Discover, Schema, Skill, ToolList, ToolCall, GetMore, Agent]
            ),
            new(
                "Sessions",
                [
                    DesktopStart,
                    DesktopStop,
                    DesktopStatus,
                    DesktopEnv,
                    DesktopView,
                    DaemonStart,
                    DaemonStop,
                    DaemonStatus,
                    SessionList,
                    Scope,
                ]
            ),
            new("Set-up", [Doctor, Setup, Logs, Ping, Config, GetVersion, GetSystemInfo, Completions]),
        ];

    public static IReadOnlyList<Command> All => field ??= Flatten();

    private static List<Command> Flatten()
    {
        List<Command> all = [];
        foreach (var group in Groups)
        {
            all.AddRange(group.Commands);
        }

        return all;
    }
}

"""Generated from `deskctl schema` by sdk/generate.py. Do not edit."""
from __future__ import annotations

import abc
from typing import Any, Generic, Literal, TypedDict, TypeVar, cast

from .error import DeskCtlError

WITH_ENVIRONMENT = ["analyze", "launch", "open", "batch", "skill", "tool-call", "agent", "desktop-start", "setup"]
DESKTOP_VARIABLES = ["DISPLAY", "XAUTHORITY", "DBUS_SESSION_BUS_ADDRESS", "AT_SPI_BUS_ADDRESS", "XDG_RUNTIME_DIR", "XDG_SESSION_TYPE", "WAYLAND_DISPLAY"]
T = TypeVar("T")

Axis = Literal["vertical", "horizontal"]
Delivery = Literal["no", "unknown", "yes"]
ErrorKind = Literal["internal", "selector_not_found", "selector_ambiguous", "selector_invalid", "timeout", "not_found", "stale_ref", "not_actionable", "no_effect", "unsupported", "app_unresponsive", "accessibility_unavailable", "display_unavailable", "session_mismatch", "invalid_argument", "limit_exceeded", "denied", "io_error", "provider_error", "window_not_focused"]
EventKind = Literal["focus_changed", "value_changed", "name_changed", "state_changed", "text_changed", "selection_changed", "structure_changed", "window_opened", "window_closed", "window_activated", "window_deactivated", "menu_opened", "menu_closed", "alert", "events_dropped", "ready"]
ImageFormat = Literal["png", "jpg", "webp"]
Role = Literal["unknown", "application", "window", "dialog", "alert", "button", "toggle_button", "switch", "check_box", "radio_button", "text_field", "text_area", "spin_button", "slider", "combo_box", "list", "list_item", "tree", "tree_item", "table", "table_row", "table_cell", "menu_bar", "menu", "menu_item", "tab_group", "tab", "toolbar", "link", "heading", "static_text", "image", "progress_bar", "scroll_bar", "status", "tooltip", "web_area", "terminal", "separator", "group"]
State = Literal["disabled", "focused", "checked", "mixed", "selected", "expanded", "collapsed", "pressed", "readonly", "required", "modal", "busy", "secure", "offscreen", "hidden"]
TypingMode = Literal["auto", "keys", "paste"]
Via = Literal["auto", "accessibility", "input"]
WindowType = Literal["normal", "dialog", "utility", "splash", "menu", "tooltip", "notification", "popup", "dock", "desktop"]


class _AgentReply(TypedDict):
    answer: str
    model: str
    steps: list[AgentStep]
    bytes_read: int


class AgentReply(_AgentReply, total=False):
    tokens: TokenCounts


class _AgentStep(TypedDict):
    command: str
    success: bool


class AgentStep(_AgentStep, total=False):
    error: str


class AnalyzeReply(TypedDict):
    answer: str
    model: str


class _AppExit(TypedDict):
    app: str
    pid: int


class AppExit(_AppExit, total=False):
    status: int


class _AppInfo(TypedDict):
    name: str


class AppInfo(_AppInfo, total=False):
    pid: int
    toolkit: str
    active: bool
    window_count: int
    accessible: bool
    id: str
    command: str


class AppsReply(TypedDict):
    apps: list[AppInfo]


class AttributeReply(TypedDict):
    name: str
    attr: str


class _BatchReply(TypedDict):
    results: list[StepResult]
    total: int
    succeeded: int
    failed: int


class BatchReply(_BatchReply, total=False):
    changes: Changes
    earlier_changes: Changes
    settled: bool
    note: str
    quiet: bool


class BoundsReply(TypedDict):
    bounds: Rect


class _Candidate(TypedDict):
    ref_id: str


class Candidate(_Candidate, total=False):
    role: Role
    name: str
    within: str
    states: list[State]
    window_id: str
    title: str
    app_name: str
    x: int
    y: int
    width: int
    height: int
    focused: bool
    minimized: bool
    pid: int


class Changes(TypedDict):
    added: list[Element]
    removed: list[Element]
    changed: list[Element]


class _Check(TypedDict):
    name: str
    ok: bool
    details: str
    optional: bool


class Check(_Check, total=False):
    fix: str


class CleanupReply(TypedDict):
    removed: int
    freed_bytes: int


class ClipboardChangeReply(TypedDict):
    selection: str
    bytes: int


class ClipboardReply(TypedDict, total=False):
    text: str
    image: str


class ConfigReply(TypedDict):
    settings: list[Setting]


class DBusCallReply(TypedDict):
    result: Any


class DBusListReply(TypedDict):
    names: list[str]
    methods: list[DBusMethod]
    truncated: bool


DBusMethod = TypedDict("DBusMethod", {"destination": "str", "path": "str", "interface": "str", "name": "str", "in": "list[str]", "out": "str"})


class _DaemonReply(TypedDict):
    running: bool
    socket_path: str
    session: str
    private_desktop: bool


class DaemonReply(_DaemonReply, total=False):
    pid: int
    display: str
    app_calls: int


class DesktopEnvReply(TypedDict):
    display: str
    env: dict[str, str]
    unset: list[str]


class _DesktopReply(TypedDict):
    running: bool


class DesktopReply(_DesktopReply, total=False):
    display: str
    size: str
    env: dict[str, str]
    ended: list[EndedWindow]


class _DialogAnswerReply(TypedDict):
    answered: str
    button: str


class DialogAnswerReply(_DialogAnswerReply, total=False):
    dialog: DialogReply
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class DialogReply(TypedDict):
    title: str
    text: str
    buttons: list[str]
    tree: Element


class DoctorReply(TypedDict):
    healthy: bool
    checks: list[Check]


Dragged = TypedDict("Dragged", {"from": "Point", "to": "Point"})


class _Element(TypedDict):
    role: Role


class Element(_Element, total=False):
    ref_id: str
    window_id: str
    name: str
    value: str
    description: str
    states: list[State]
    bounds: Rect
    id: str
    actions: list[str]
    shortcut: str
    focusable: bool
    children: list[Element]
    children_count: int
    out_of_view: int
    parent: str
    index: int
    was: Element


class _ElementReply(TypedDict):
    action: str


class ElementReply(_ElementReply, total=False):
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class _EndedWindow(TypedDict):
    app: str
    title: str


class EndedWindow(_EndedWindow, total=False):
    pid: int


class _Failure(TypedDict):
    kind: ErrorKind
    hint: str


class Failure(_Failure, total=False):
    detail: str
    delivered: Delivery
    selector: str
    mode: str
    candidates: list[Candidate]
    message: str
    position: int
    wait: str
    timeout_ms: int
    poll_ms: int
    last_observation: Failure
    window: WindowInfo
    pid: int
    reason: str
    expected: str
    actual: str
    healthy: bool
    checks: list[Check]
    exited: AppExit
    results: list[StepResult]
    total: int
    succeeded: int
    failed: int
    changes: Changes
    quiet: bool
    text: str
    log: list[str]


class _FindReply(TypedDict):
    count: int
    elements: list[Element]


class FindReply(_FindReply, total=False):
    total: int
    truncated: bool
    note: str


class _HeldReply(TypedDict):
    held: list[str]


class HeldReply(_HeldReply, total=False):
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class _HotkeyReply(TypedDict):
    hotkey: list[str]


class HotkeyReply(_HotkeyReply, total=False):
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class _InspectReply(TypedDict):
    element: InspectedElement


class InspectReply(_InspectReply, total=False):
    selector: str


class _InspectedElement(TypedDict):
    role: Role


class InspectedElement(_InspectedElement, total=False):
    selector: str
    native_role: str
    range: ValueRange
    selection: TextSpan
    attributes: dict[str, str]
    ancestors: list[Element]
    ref_id: str
    window_id: str
    name: str
    value: str
    description: str
    states: list[State]
    bounds: Rect
    id: str
    actions: list[str]
    shortcut: str
    focusable: bool
    children: list[Element]
    children_count: int
    out_of_view: int
    parent: str
    index: int
    was: Element


class IsReply(TypedDict):
    result: bool


class _LaunchReply(TypedDict):
    pid: int
    command: str


class LaunchReply(_LaunchReply, total=False):
    window: WindowInfo


class LoggedCall(TypedDict):
    time: str
    command: str
    args: str
    outcome: str
    elapsed_ms: int
    log: list[str]


class LogsReply(TypedDict):
    calls: list[LoggedCall]


class MenuEntry(TypedDict):
    path: str
    ref_id: str
    states: list[State]


class MenuReply(TypedDict, total=False):
    path: str
    items: list[MenuEntry]
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class MonitorInfo(TypedDict):
    name: str
    x: int
    y: int
    width: int
    height: int
    width_mm: int
    height_mm: int
    primary: bool
    automatic: bool


class MonitorsReply(TypedDict):
    count: int
    monitors: list[MonitorInfo]


class NameReply(TypedDict):
    name: str


class _NotificationInfo(TypedDict):
    id: int
    app: str
    summary: str
    actions: list[str]


class NotificationInfo(_NotificationInfo, total=False):
    body: str
    urgency: str


class _NotificationReply(TypedDict):
    id: int


class NotificationReply(_NotificationReply, total=False):
    action: str
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class NotificationWaitReply(TypedDict):
    notification: NotificationInfo


class _NotificationsReply(TypedDict):
    notifications: list[NotificationInfo]


class NotificationsReply(_NotificationsReply, total=False):
    note: str


class _OcrItem(TypedDict):
    text: str
    bounds: Rect
    confidence: float


class OcrItem(_OcrItem, total=False):
    ref_id: str


class OcrReply(TypedDict):
    text: str
    items: list[OcrItem]


class PingReply(TypedDict):
    message: str


class _PlacementReply(TypedDict):
    x: int
    y: int
    width: int
    height: int


class PlacementReply(_PlacementReply, total=False):
    moved: str
    resized: str
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class PlainReply(TypedDict):
    text: str


class Point(TypedDict):
    x: int
    y: int


class PointerReply(TypedDict, total=False):
    clicked: Point
    double_clicked: Point
    moved: Point
    scrolled: Scrolled
    dragged: Dragged
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class PositionReply(TypedDict):
    x: int
    y: int


class _PressReply(TypedDict):
    pressed: str


class PressReply(_PressReply, total=False):
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class _QuitReply(TypedDict):
    app: str
    quit: bool


class QuitReply(_QuitReply, total=False):
    pid: int
    dialog: WindowInfo


class Rect(TypedDict):
    x: int
    y: int
    width: int
    height: int


class ScopeReply(TypedDict, total=False):
    app: str
    window: str


class ScreenSize(TypedDict):
    width: int
    height: int


class _ScreenshotReply(TypedDict):
    screenshot: str
    capture_id: str
    width: int
    height: int
    origin: Point
    scale: float
    format: ImageFormat


class ScreenshotReply(_ScreenshotReply, total=False):
    base64: str
    window: WindowInfo
    files: list[ScreenshotReply]
    windows: list[WindowInfo]
    elements: list[Element]
    note: str
    changed: bool
    regions: list[Rect]


class Scrolled(TypedDict):
    amount: int
    axis: Axis


class SessionsReply(TypedDict):
    sessions: list[DaemonReply]


class Setting(TypedDict):
    name: str
    value: str
    source: str


class _SetupReply(TypedDict):
    changes: list[str]


class SetupReply(_SetupReply, total=False):
    next: str


class SkillInfo(TypedDict):
    name: str
    description: str


class SkillReply(TypedDict, total=False):
    name: str
    text: str
    skills: list[SkillInfo]


class SnapshotReply(TypedDict, total=False):
    screenshot: str
    capture_id: str
    pictures: list[ScreenshotReply]
    windows: list[WindowInfo]
    tree: Element
    changes: Changes
    ref_count: int
    truncated: bool
    note: str


class _StepResult(TypedDict):
    command: str
    success: bool
    data: Any


class StepResult(_StepResult, total=False):
    error: str | None


class _SystemInfoReply(TypedDict):
    backend: str
    display: str
    session_type: str
    session: str
    socket_path: str
    screen: ScreenSize
    monitor_count: int
    monitors: list[MonitorInfo]


class SystemInfoReply(_SystemInfoReply, total=False):
    capabilities: list[Check]


class _TableReply(TypedDict):
    rows: list[list[str]]


class TableReply(_TableReply, total=False):
    headers: list[str]
    truncated: bool
    missing_rows: int
    note: str


class TextReply(TypedDict, total=False):
    text: str
    secure: bool
    truncated: bool
    note: str


class TextSpan(TypedDict):
    start: int
    end: int


class TitleReply(TypedDict):
    title: str


class TokenCounts(TypedDict):
    input: int
    cached: int
    output: int


class ToolCallReply(TypedDict):
    text: str
    is_error: bool
    images: list[ToolImage]


class ToolImage(TypedDict):
    media_type: str
    base64: str


class ToolInfo(TypedDict):
    name: str
    description: str
    parameters: Any


class ToolsReply(TypedDict):
    instructions: str
    tools: list[ToolInfo]


class _TraceReply(TypedDict):
    recording: bool
    steps: int


class TraceReply(_TraceReply, total=False):
    out: str
    withheld: int


class _TrayItem(TypedDict):
    id: str
    status: str
    pid: int


class TrayItem(_TrayItem, total=False):
    title: str
    tooltip: str


class TrayListReply(TypedDict):
    items: list[TrayItem]


class TrayMenuEntry(TypedDict):
    path: str
    states: list[State]


class _TrayReply(TypedDict):
    item: TrayItem


class TrayReply(_TrayReply, total=False):
    chosen: TrayMenuEntry
    items: list[TrayMenuEntry]
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class _TypeReply(TypedDict):
    mode: TypingMode


class TypeReply(_TypeReply, total=False):
    typed: str
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class ValueRange(TypedDict):
    min: float
    max: float
    step: float


class ValueReply(TypedDict, total=False):
    value: str
    secure: bool
    note: str


class VersionReply(TypedDict):
    version: str
    backend: str


class ViewReply(TypedDict):
    host: str
    port: int
    password: str


class _WaitReply(TypedDict):
    wait: str
    elapsed_ms: int


class WaitReply(_WaitReply, total=False):
    selector: str
    window: WindowInfo
    element: Element
    note: str
    exited: AppExit


class _WatchEvent(TypedDict):
    event: EventKind


class WatchEvent(_WatchEvent, total=False):
    app: str
    pid: int
    element: Element
    state: str
    on: bool
    dropped: int


class WatchReply(TypedDict):
    count: int


class _WindowActionReply(TypedDict):
    action: str


class WindowActionReply(_WindowActionReply, total=False):
    window: str
    closed: bool
    dialog: WindowInfo
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class _WindowInfo(TypedDict):
    ref_id: str
    window_id: str
    title: str
    app_name: str
    x: int
    y: int
    width: int
    height: int
    focused: bool
    minimized: bool
    type: WindowType


class WindowInfo(_WindowInfo, total=False):
    position_unknown: bool
    pid: int
    workspace: int


class WindowReply(TypedDict):
    window: WindowInfo


class _WindowsReply(TypedDict):
    windows: list[WindowInfo]


class WindowsReply(_WindowsReply, total=False):
    incomplete: str


class _Workspace(TypedDict):
    index: int
    current: bool


class Workspace(_Workspace, total=False):
    name: str


class _WorkspaceReply(TypedDict):
    workspace: int


class WorkspaceReply(_WorkspaceReply, total=False):
    element: Element
    via: Via
    verified: bool
    already: bool
    exited: AppExit
    selector: str
    ref_id: str
    window_id: str
    title: str
    note: str
    changes: Changes
    earlier_changes: Changes
    settled: bool
    appeared: Element
    already_there: bool
    before: str
    after: str
    pictures: list[ScreenshotReply]


class WorkspacesReply(TypedDict):
    workspaces: list[Workspace]
    count: int
    current: int


class InternalError(DeskCtlError):
    """Kind `internal`."""


class SelectorNotFoundError(DeskCtlError):
    """Kind `selector_not_found`."""


class SelectorAmbiguousError(DeskCtlError):
    """Kind `selector_ambiguous`."""


class SelectorInvalidError(DeskCtlError):
    """Kind `selector_invalid`."""


class WaitTimeoutError(DeskCtlError):
    """Kind `timeout`."""


class NotFoundError(DeskCtlError):
    """Kind `not_found`."""


class StaleRefError(DeskCtlError):
    """Kind `stale_ref`."""


class NotActionableError(DeskCtlError):
    """Kind `not_actionable`."""


class NoEffectError(DeskCtlError):
    """Kind `no_effect`."""


class UnsupportedError(DeskCtlError):
    """Kind `unsupported`."""


class AppUnresponsiveError(DeskCtlError):
    """Kind `app_unresponsive`."""


class AccessibilityUnavailableError(DeskCtlError):
    """Kind `accessibility_unavailable`."""


class DisplayUnavailableError(DeskCtlError):
    """Kind `display_unavailable`."""


class SessionMismatchError(DeskCtlError):
    """Kind `session_mismatch`."""


class InvalidArgumentError(DeskCtlError):
    """Kind `invalid_argument`."""


class LimitExceededError(DeskCtlError):
    """Kind `limit_exceeded`."""


class DeniedError(DeskCtlError):
    """Kind `denied`."""


class IoError(DeskCtlError):
    """Kind `io_error`."""


class ProviderError(DeskCtlError):
    """Kind `provider_error`."""


ERRORS: dict[str, type[DeskCtlError]] = {
    "internal": InternalError,
    "selector_not_found": SelectorNotFoundError,
    "selector_ambiguous": SelectorAmbiguousError,
    "selector_invalid": SelectorInvalidError,
    "timeout": WaitTimeoutError,
    "not_found": NotFoundError,
    "stale_ref": StaleRefError,
    "not_actionable": NotActionableError,
    "no_effect": NoEffectError,
    "unsupported": UnsupportedError,
    "app_unresponsive": AppUnresponsiveError,
    "accessibility_unavailable": AccessibilityUnavailableError,
    "display_unavailable": DisplayUnavailableError,
    "session_mismatch": SessionMismatchError,
    "invalid_argument": InvalidArgumentError,
    "limit_exceeded": LimitExceededError,
    "denied": DeniedError,
    "io_error": IoError,
    "provider_error": ProviderError,
}


class Commands(abc.ABC):
    @abc.abstractmethod
    def call(self, method: str, params: dict[str, Any]) -> Any:
        """Calls a socket method."""

    def snapshot(self, *, root: str | None = None, interactive_only: bool | None = None, bounds: bool | None = None, details: bool | None = None, timeout_ms: int | None = None, all: bool | None = None, depth: int | None = None, max_nodes: int | None = None, diff: bool | None = None, ocr: bool | None = None, screenshot: bool | None = None, annotate: bool | None = None, app: str | None = None, window: str | None = None) -> SnapshotReply:
        """Show an app's controls with refs; with no scope, the whole desktop."""
        return cast("SnapshotReply", self.call("snapshot", {"root": root, "interactive_only": interactive_only, "bounds": bounds, "details": details, "timeout_ms": timeout_ms, "all": all, "depth": depth, "max_nodes": max_nodes, "diff": diff, "ocr": ocr, "screenshot": screenshot, "annotate": annotate, "app": app, "window": window}))

    def find(self, *, selector: str | None = None, role: str | None = None, name: str | None = None, value: str | None = None, limit: int | None = None, details: bool | None = None, all: bool | None = None, app: str | None = None, window: str | None = None) -> FindReply:
        """List the elements that match a selector."""
        return cast("FindReply", self.call("find", {"selector": selector, "role": role, "name": name, "value": value, "limit": limit, "details": details, "all": all, "app": app, "window": window}))

    def inspect(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> InspectReply:
        """Show all about one element, with a selector that finds only it."""
        return cast("InspectReply", self.call("inspect", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def get_text(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TextReply:
        """Read all the text of an element or window, in order."""
        return cast("TextReply", self.call("get-text", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def get_value(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ValueReply:
        """Read an element's text, number or current choice."""
        return cast("ValueReply", self.call("get-value", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def get_name(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> NameReply:
        """Read what an element is called."""
        return cast("NameReply", self.call("get-name", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def get_bounds(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> BoundsReply:
        """Say where an element or window is on the screen."""
        return cast("BoundsReply", self.call("get-bounds", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def get_attr(self, *, selector: str, name: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> AttributeReply:
        """Read one attribute, ours or the toolkit's."""
        return cast("AttributeReply", self.call("get-attr", {"selector": selector, "name": name, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def get_table(self, *, selector: str, range: str | None = None, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TableReply:
        """Read a table or sheet as rows of text."""
        return cast("TableReply", self.call("get-table", {"selector": selector, "range": range, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    def is_(self, *, state: str, selector: str, all: bool | None = None, app: str | None = None, window: str | None = None) -> IsReply:
        """Say whether an element exists or has a state."""
        return cast("IsReply", self.call("is", {"state": state, "selector": selector, "all": all, "app": app, "window": window}))

    def screenshot(self, *, path: str | None = None, format: Literal["png", "jpg", "webp"] | None = None, max_size: int | None = None, zoom: float | None = None, cursor: bool | None = None, base64: bool | None = None, annotate: bool | None = None, compare: str | None = None, force: bool | None = None, monitor: int | None = None, window: str | None = None, app: str | None = None, element: str | None = None, region: str | None = None, raise_: bool | None = None) -> ScreenshotReply:
        """Save a picture of the screen, a window or an element."""
        return cast("ScreenshotReply", self.call("screenshot", {"path": path, "format": format, "max_size": max_size, "zoom": zoom, "cursor": cursor, "base64": base64, "annotate": annotate, "compare": compare, "force": force, "monitor": monitor, "window": window, "app": app, "element": element, "region": region, "raise": raise_}))

    def ocr(self, *, lang: str | None = None, file: str | None = None, monitor: int | None = None, window: str | None = None, app: str | None = None, element: str | None = None, region: str | None = None, raise_: bool | None = None) -> OcrReply:
        """Read the text in the pixels, with refs."""
        return cast("OcrReply", self.call("ocr", {"lang": lang, "file": file, "monitor": monitor, "window": window, "app": app, "element": element, "region": region, "raise": raise_}))

    def analyze(self, *, question: str, model: str | None = None, timeout_ms: int | None = None, file: str | None = None, monitor: int | None = None, window: str | None = None, app: str | None = None, element: str | None = None, region: str | None = None, raise_: bool | None = None) -> AnalyzeReply:
        """Ask a vision model about the screen."""
        return cast("AnalyzeReply", self.call("analyze", {"question": question, "model": model, "timeout_ms": timeout_ms, "file": file, "monitor": monitor, "window": window, "app": app, "element": element, "region": region, "raise": raise_}))

    def cleanup(self, *, older_than_hours: float | None = None) -> CleanupReply:
        """Remove old pictures from the cache."""
        return cast("CleanupReply", self.call("cleanup", {"older_than_hours": older_than_hours}))

    def fill(self, *, selector: str, text: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Replace a field's text, set a slider or spin button, or write a cell."""
        return cast("ElementReply", self.call("fill", {"selector": selector, "text": text, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def clear(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Empty a field or cell."""
        return cast("ElementReply", self.call("clear", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def check(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Tick a box or turn a switch on, unless it already is."""
        return cast("ElementReply", self.call("check", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def uncheck(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Untick a box or turn a switch off, unless it already is."""
        return cast("ElementReply", self.call("uncheck", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def toggle(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Flip a box, switch or toggle button."""
        return cast("ElementReply", self.call("toggle", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def select(self, *, selector: str, option: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Choose an option of a combo box, list or tab group."""
        return cast("ElementReply", self.call("select", {"selector": selector, "option": option, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def expand(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Open a tree item, expander or combo box, unless it already is."""
        return cast("ElementReply", self.call("expand", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def collapse(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Close a tree item, expander or combo box, unless it already is."""
        return cast("ElementReply", self.call("collapse", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def increment(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Raise a slider or spin button by one step."""
        return cast("ElementReply", self.call("increment", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def decrement(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Lower a slider or spin button by one step."""
        return cast("ElementReply", self.call("decrement", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def select_text(self, *, selector: str, start: int, end: int, text: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Select part of a field's text."""
        return cast("ElementReply", self.call("select-text", {"selector": selector, "start": start, "end": end, "text": text, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def scroll_to(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Scroll an element into view."""
        return cast("ElementReply", self.call("scroll-to", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def action(self, *, selector: str, name: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Run one of the actions that inspect lists."""
        return cast("ElementReply", self.call("action", {"selector": selector, "name": name, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def menu(self, *, path: str | None = None, list: bool | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> MenuReply:
        """Choose a menu item by its path, or list them."""
        return cast("MenuReply", self.call("menu", {"path": path, "list": list, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def dialog_show(self, *, timeout_ms: int | None = None, app: str | None = None, window: str | None = None) -> DialogReply:
        """Show the app's topmost dialog."""
        return cast("DialogReply", self.call("dialog-show", {"timeout_ms": timeout_ms, "app": app, "window": window}))

    def dialog_accept(self, *, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> DialogAnswerReply:
        """Answer it with OK, Yes, Save or the like."""
        return cast("DialogAnswerReply", self.call("dialog-accept", {"timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def dialog_dismiss(self, *, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> DialogAnswerReply:
        """Answer it with Cancel, No, Close or the like."""
        return cast("DialogAnswerReply", self.call("dialog-dismiss", {"timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def dialog_choose_file(self, *, path: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> DialogAnswerReply:
        """Give a path to an open or save dialog, and accept it."""
        return cast("DialogAnswerReply", self.call("dialog-choose-file", {"path": path, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def wait_element(self, *, selector: str, state: Literal["visible", "hidden", "attached", "detached", "enabled", "disabled", "focused", "unfocused", "checked", "unchecked"] | None = None, value: str | None = None, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until an element is in some state."""
        return cast("WaitReply", self.call("wait-element", {"selector": selector, "state": state, "value": value, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    def wait_text(self, *, text: str, ocr: bool | None = None, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until some text is shown."""
        return cast("WaitReply", self.call("wait-text", {"text": text, "ocr": ocr, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    def wait_idle(self, *, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until the screen and the tree have settled."""
        return cast("WaitReply", self.call("wait-idle", {"timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    def wait_window(self, *, selector: str, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until a window exists."""
        return cast("WaitReply", self.call("wait-window", {"selector": selector, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    def wait_focus(self, *, selector: str, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until a window has the focus."""
        return cast("WaitReply", self.call("wait-focus", {"selector": selector, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    def wait(self, *, ms: int) -> WaitReply:
        """Wait for a fixed time."""
        return cast("WaitReply", self.call("wait", {"ms": ms}))

    def click(self, *, selector: str, count: int | None = None, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Click an element, a window's centre or a point."""
        return cast("PointerReply", self.call("click", {"selector": selector, "count": count, "button": button, "modifiers": modifiers, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def dblclick(self, *, selector: str, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Double-click an element, a window's centre or a point."""
        return cast("PointerReply", self.call("dblclick", {"selector": selector, "button": button, "modifiers": modifiers, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def hover(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Move the pointer onto a target."""
        return cast("PointerReply", self.call("hover", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def drag(self, *, from_: str, to: str, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, path: str | None = None, duration_ms: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Drag one target and drop it on another."""
        return cast("PointerReply", self.call("drag", {"from": from_, "to": to, "button": button, "modifiers": modifiers, "path": path, "duration_ms": duration_ms, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def scroll(self, *, selector: str, direction: Literal["down", "up", "left", "right"] | None = None, amount: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Turn the wheel over a target."""
        return cast("PointerReply", self.call("scroll", {"selector": selector, "direction": direction, "amount": amount, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def mouse_move(self, *, x: float, y: float, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Move the pointer to a point."""
        return cast("PointerReply", self.call("mouse-move", {"x": x, "y": y, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def mouse_scroll(self, *, amount: int, axis: Literal["vertical", "horizontal"] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Turn the wheel where the pointer is."""
        return cast("PointerReply", self.call("mouse-scroll", {"amount": amount, "axis": axis, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def mouse_drag(self, *, x1: float, y1: float, x2: float, y2: float, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, path: str | None = None, duration_ms: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Drag from one point to another."""
        return cast("PointerReply", self.call("mouse-drag", {"x1": x1, "y1": y1, "x2": x2, "y2": y2, "button": button, "modifiers": modifiers, "path": path, "duration_ms": duration_ms, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def mouse_down(self, *, button: Literal["left", "middle", "right", "back", "forward"] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Hold a button down, for at most 60 seconds."""
        return cast("HeldReply", self.call("mouse-down", {"button": button, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def mouse_up(self, *, button: Literal["left", "middle", "right", "back", "forward"] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Release a button."""
        return cast("HeldReply", self.call("mouse-up", {"button": button, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def get_mouse_position(self) -> PositionReply:
        """Say where the pointer is."""
        return cast("PositionReply", self.call("get-mouse-position", {}))

    def type(self, *, text: str, selector: str | None = None, mode: Literal["auto", "keys", "paste"] | None = None, delay_ms: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TypeReply:
        """Type text into the target, or wherever the focus is."""
        return cast("TypeReply", self.call("type", {"text": text, "selector": selector, "mode": mode, "delay_ms": delay_ms, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def press(self, *, key: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PressReply:
        """Press a key or a chord."""
        return cast("PressReply", self.call("press", {"key": key, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def hotkey(self, *, keys: list[str], timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HotkeyReply:
        """Press keys together."""
        return cast("HotkeyReply", self.call("hotkey", {"keys": keys, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def keys(self, *, steps: list[str], timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Run a sequence of key steps."""
        return cast("HeldReply", self.call("keys", {"steps": steps, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def key_down(self, *, key: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Hold a key down, for at most 60 seconds."""
        return cast("HeldReply", self.call("key-down", {"key": key, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def key_up(self, *, key: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Release a key."""
        return cast("HeldReply", self.call("key-up", {"key": key, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def clipboard_get(self, *, image: str | None = None, force: bool | None = None, primary: bool | None = None) -> ClipboardReply:
        """Read the clipboard's text, or save its picture."""
        return cast("ClipboardReply", self.call("clipboard-get", {"image": image, "force": force, "primary": primary}))

    def clipboard_set(self, *, text: str | None = None, image: str | None = None, primary: bool | None = None) -> ClipboardChangeReply:
        """Put text or a picture on the clipboard."""
        return cast("ClipboardChangeReply", self.call("clipboard-set", {"text": text, "image": image, "primary": primary}))

    def clipboard_clear(self, *, primary: bool | None = None) -> ClipboardChangeReply:
        """Empty the clipboard."""
        return cast("ClipboardChangeReply", self.call("clipboard-clear", {"primary": primary}))

    def list_windows(self, *, app: str | None = None) -> WindowsReply:
        """List the windows, topmost first."""
        return cast("WindowsReply", self.call("list-windows", {"app": app}))

    def get_active_window(self) -> WindowReply:
        """Show the focused window."""
        return cast("WindowReply", self.call("get-active-window", {}))

    def get_title(self, *, selector: str | None = None) -> TitleReply:
        """Read a window's title."""
        return cast("TitleReply", self.call("get-title", {"selector": selector}))

    def focus(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Give the keyboard focus to a window or element."""
        return cast("WindowActionReply", self.call("focus", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def close(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Close a window, or report the dialog that it answers with."""
        return cast("WindowActionReply", self.call("close", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def move_window(self, *, selector: str, x: int, y: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PlacementReply:
        """Move a window's client area to a point."""
        return cast("PlacementReply", self.call("move-window", {"selector": selector, "x": x, "y": y, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def resize_window(self, *, selector: str, width: int, height: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PlacementReply:
        """Resize a window's client area."""
        return cast("PlacementReply", self.call("resize-window", {"selector": selector, "width": width, "height": height, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def minimize(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Minimize a window."""
        return cast("WindowActionReply", self.call("minimize", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def maximize(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Maximize a window."""
        return cast("WindowActionReply", self.call("maximize", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def restore(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Make a window neither minimized nor maximized."""
        return cast("WindowActionReply", self.call("restore", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def workspace_list(self) -> WorkspacesReply:
        """List the workspaces."""
        return cast("WorkspacesReply", self.call("workspace-list", {}))

    def workspace_switch(self, *, workspace: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WorkspaceReply:
        """Show another workspace."""
        return cast("WorkspaceReply", self.call("workspace-switch", {"workspace": workspace, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def workspace_move(self, *, selector: str, workspace: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WorkspaceReply:
        """Send a window to a workspace."""
        return cast("WorkspaceReply", self.call("workspace-move", {"selector": selector, "workspace": workspace, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def get_monitors(self) -> MonitorsReply:
        """List the monitors."""
        return cast("MonitorsReply", self.call("get-monitors", {}))

    def get_screen_size(self) -> ScreenSize:
        """Show the screen's size in pixels."""
        return cast("ScreenSize", self.call("get-screen-size", {}))

    def list_apps(self, *, installed: bool | None = None) -> AppsReply:
        """List the running apps, or the installed ones."""
        return cast("AppsReply", self.call("list-apps", {"installed": installed}))

    def launch(self, *, command: str, args: list[str] | None = None, wait: bool | None = None, timeout_ms: int | None = None, env: list[str] | None = None, cwd: str | None = None) -> LaunchReply:
        """Start a program, with accessibility on."""
        return cast("LaunchReply", self.call("launch", {"command": command, "args": args, "wait": wait, "timeout_ms": timeout_ms, "env": env, "cwd": cwd}))

    def open(self, *, path: str, wait: bool | None = None, timeout_ms: int | None = None, env: list[str] | None = None, cwd: str | None = None) -> LaunchReply:
        """Open a file or URL in its default app."""
        return cast("LaunchReply", self.call("open", {"path": path, "wait": wait, "timeout_ms": timeout_ms, "env": env, "cwd": cwd}))

    def quit(self, *, app: str, force: bool | None = None, timeout_ms: int | None = None) -> QuitReply:
        """Ask an app to quit, or end it."""
        return cast("QuitReply", self.call("quit", {"app": app, "force": force, "timeout_ms": timeout_ms}))

    def dbus_list(self, *, app: str, path: str | None = None) -> DBusListReply:
        """List the methods that an app offers on the session bus."""
        return cast("DBusListReply", self.call("dbus-list", {"app": app, "path": path}))

    def dbus_call(self, *, path: str, method: str, app: str, args: list[str] | None = None, timeout_ms: int | None = None) -> DBusCallReply:
        """Call one of those methods."""
        return cast("DBusCallReply", self.call("dbus-call", {"path": path, "method": method, "app": app, "args": args, "timeout_ms": timeout_ms}))

    def tray_list(self) -> TrayListReply:
        """List the icons in the tray."""
        return cast("TrayListReply", self.call("tray-list", {}))

    def tray_click(self, *, item: str, middle: bool | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TrayReply:
        """Click an icon in the tray."""
        return cast("TrayReply", self.call("tray-click", {"item": item, "middle": middle, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def tray_menu(self, *, item: str, path: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TrayReply:
        """List an icon's menu, or choose from it."""
        return cast("TrayReply", self.call("tray-menu", {"item": item, "path": path, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def notifications_list(self) -> NotificationsReply:
        """List the open notifications."""
        return cast("NotificationsReply", self.call("notifications-list", {}))

    def notifications_wait(self, *, text: str | None = None, timeout_ms: int | None = None) -> NotificationWaitReply:
        """Wait until a notification is open, and show the latest that fits."""
        return cast("NotificationWaitReply", self.call("notifications-wait", {"text": text, "timeout_ms": timeout_ms}))

    def notifications_action(self, *, id: int, name: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> NotificationReply:
        """Click a notification, or one of its buttons."""
        return cast("NotificationReply", self.call("notifications-action", {"id": id, "name": name, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def notifications_dismiss(self, *, id: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> NotificationReply:
        """Close a notification."""
        return cast("NotificationReply", self.call("notifications-dismiss", {"id": id, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    def batch(self, *, steps: list[dict[str, Any]] | None = None, stop_on_error: bool | None = None, diff: bool | None = None, quiet: bool | None = None) -> BatchReply:
        """Run several commands in order, in one call."""
        return cast("BatchReply", self.call("batch", {"steps": steps, "stop_on_error": stop_on_error, "diff": diff, "quiet": quiet}))

    def trace_start(self) -> TraceReply:
        """Record each step from now on."""
        return cast("TraceReply", self.call("trace-start", {}))

    def trace_stop(self, *, out: str | None = None, force: bool | None = None) -> TraceReply:
        """Save the recording as a page or a batch."""
        return cast("TraceReply", self.call("trace-stop", {"out": out, "force": force}))

    def schema(self, *, format: Literal["openrpc", "openai", "anthropic"] | None = None) -> dict[str, Any]:
        """Print the commands as schemas or tool definitions."""
        return cast("dict[str, Any]", self.call("schema", {"format": format}))

    def skill(self, *, name: str | None = None) -> SkillReply:
        """Print the guide for agents, or one of your own."""
        return cast("SkillReply", self.call("skill", {"name": name}))

    def tool_list(self) -> ToolsReply:
        """List the few tools that stand for the commands, for a model."""
        return cast("ToolsReply", self.call("tool-list", {}))

    def tool_call(self, *, name: str, arguments: str | None = None) -> ToolCallReply:
        """Run a model's call of one of those tools."""
        return cast("ToolCallReply", self.call("tool-call", {"name": name, "arguments": arguments}))

    def get_more(self, *, part: int) -> PlainReply:
        """Read on in a tool's result that was too long for a model."""
        return cast("PlainReply", self.call("get-more", {"part": part}))

    def agent(self, *, task: str, max_steps: int | None = None, model: str | None = None, timeout_ms: int | None = None) -> AgentReply:
        """Let the configured model carry out a task."""
        return cast("AgentReply", self.call("agent", {"task": task, "max_steps": max_steps, "model": model, "timeout_ms": timeout_ms}))

    def desktop_start(self, *, size: str | None = None, wayland: bool | None = None, owner: int | None = None) -> DesktopReply:
        """Move this session to a private headless desktop."""
        return cast("DesktopReply", self.call("desktop-start", {"size": size, "wayland": wayland, "owner": owner}))

    def desktop_stop(self) -> DesktopReply:
        """End the private desktop and every program on it."""
        return cast("DesktopReply", self.call("desktop-stop", {}))

    def desktop_status(self) -> DesktopReply:
        """Say whether this session has a private desktop."""
        return cast("DesktopReply", self.call("desktop-status", {}))

    def desktop_env(self) -> DesktopEnvReply:
        """Print the shell exports that put other programs on the private desktop."""
        return cast("DesktopEnvReply", self.call("desktop-env", {}))

    def desktop_view(self) -> ViewReply:
        """Serve the private desktop by VNC on loopback, with a fresh password."""
        return cast("ViewReply", self.call("desktop-view", {}))

    def daemon_start(self) -> DaemonReply:
        """Start the daemon now; any other command would too."""
        return cast("DaemonReply", self.call("daemon-start", {}))

    def daemon_stop(self) -> DaemonReply:
        """Stop the daemon; a private desktop lives on."""
        return cast("DaemonReply", self.call("daemon-stop", {}))

    def daemon_status(self) -> DaemonReply:
        """Say whether the daemon runs."""
        return cast("DaemonReply", self.call("daemon-status", {}))

    def session_list(self) -> SessionsReply:
        """List the sessions that have a daemon or a private desktop."""
        return cast("SessionsReply", self.call("session-list", {}))

    def scope(self, *, app: str | None = None, window: str | None = None, clear: bool | None = None) -> ScopeReply:
        """Set or show the app or window that calls mean when they name none."""
        return cast("ScopeReply", self.call("scope", {"app": app, "window": window, "clear": clear}))

    def doctor(self) -> DoctorReply:
        """Check the set-up without starting a daemon."""
        return cast("DoctorReply", self.call("doctor", {}))

    def setup(self, *, portal: bool | None = None, undo: bool | None = None) -> SetupReply:
        """Give deskctl what this Wayland desktop needs, and say what changed."""
        return cast("SetupReply", self.call("setup", {"portal": portal, "undo": undo}))

    def logs(self, *, last: int | None = None) -> LogsReply:
        """Show what the latest calls looked for, waited on and sent."""
        return cast("LogsReply", self.call("logs", {"last": last}))

    def ping(self) -> PingReply:
        """Make one round trip to the daemon."""
        return cast("PingReply", self.call("ping", {}))

    def config(self) -> ConfigReply:
        """Show the settings in force and where each came from."""
        return cast("ConfigReply", self.call("config", {}))

    def get_version(self) -> VersionReply:
        """Show the daemon's version and back end."""
        return cast("VersionReply", self.call("get-version", {}))

    def get_systeminfo(self) -> SystemInfoReply:
        """Describe the session and its screen."""
        return cast("SystemInfoReply", self.call("get-systeminfo", {}))


class Roles(abc.ABC, Generic[T]):
    @abc.abstractmethod
    def role(self, role: Role, name: str | None = None) -> T:
        """Narrows to a role."""

    def dialog(self, name: str | None = None) -> T:
        return self.role("dialog", name)

    def alert(self, name: str | None = None) -> T:
        return self.role("alert", name)

    def button(self, name: str | None = None) -> T:
        return self.role("button", name)

    def toggle_button(self, name: str | None = None) -> T:
        return self.role("toggle_button", name)

    def switch(self, name: str | None = None) -> T:
        return self.role("switch", name)

    def check_box(self, name: str | None = None) -> T:
        return self.role("check_box", name)

    def radio_button(self, name: str | None = None) -> T:
        return self.role("radio_button", name)

    def text_field(self, name: str | None = None) -> T:
        return self.role("text_field", name)

    def text_area(self, name: str | None = None) -> T:
        return self.role("text_area", name)

    def spin_button(self, name: str | None = None) -> T:
        return self.role("spin_button", name)

    def slider(self, name: str | None = None) -> T:
        return self.role("slider", name)

    def combo_box(self, name: str | None = None) -> T:
        return self.role("combo_box", name)

    def list(self, name: str | None = None) -> T:
        return self.role("list", name)

    def list_item(self, name: str | None = None) -> T:
        return self.role("list_item", name)

    def tree(self, name: str | None = None) -> T:
        return self.role("tree", name)

    def tree_item(self, name: str | None = None) -> T:
        return self.role("tree_item", name)

    def table(self, name: str | None = None) -> T:
        return self.role("table", name)

    def table_row(self, name: str | None = None) -> T:
        return self.role("table_row", name)

    def table_cell(self, name: str | None = None) -> T:
        return self.role("table_cell", name)

    def menu_bar(self, name: str | None = None) -> T:
        return self.role("menu_bar", name)

    def menu(self, name: str | None = None) -> T:
        return self.role("menu", name)

    def menu_item(self, name: str | None = None) -> T:
        return self.role("menu_item", name)

    def tab_group(self, name: str | None = None) -> T:
        return self.role("tab_group", name)

    def tab(self, name: str | None = None) -> T:
        return self.role("tab", name)

    def toolbar(self, name: str | None = None) -> T:
        return self.role("toolbar", name)

    def link(self, name: str | None = None) -> T:
        return self.role("link", name)

    def heading(self, name: str | None = None) -> T:
        return self.role("heading", name)

    def static_text(self, name: str | None = None) -> T:
        return self.role("static_text", name)

    def image(self, name: str | None = None) -> T:
        return self.role("image", name)

    def progress_bar(self, name: str | None = None) -> T:
        return self.role("progress_bar", name)

    def scroll_bar(self, name: str | None = None) -> T:
        return self.role("scroll_bar", name)

    def status(self, name: str | None = None) -> T:
        return self.role("status", name)

    def tooltip(self, name: str | None = None) -> T:
        return self.role("tooltip", name)

    def web_area(self, name: str | None = None) -> T:
        return self.role("web_area", name)

    def terminal(self, name: str | None = None) -> T:
        return self.role("terminal", name)

    def separator(self, name: str | None = None) -> T:
        return self.role("separator", name)

    def group(self, name: str | None = None) -> T:
        return self.role("group", name)

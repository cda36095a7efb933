// Generated from `deskctl schema` by sdk/generate.py. Do not edit.
import { DeskCtlError } from "./error.js";

export const withEnvironment: readonly string[] = ["analyze", "launch", "open", "batch", "skill", "tool-call", "agent", "desktop-start", "setup"];
export const desktopVariables: readonly string[] = ["DISPLAY", "XAUTHORITY", "DBUS_SESSION_BUS_ADDRESS", "AT_SPI_BUS_ADDRESS", "XDG_RUNTIME_DIR", "XDG_SESSION_TYPE", "WAYLAND_DISPLAY"];

export type AgentReply = { answer: string; model: string; steps: Array<AgentStep>; bytes_read: number; tokens?: TokenCounts; };
export type AgentStep = { command: string; success: boolean; error?: string; };
export type AnalyzeReply = { answer: string; model: string; };
export type AppExit = { app: string; pid: number; status?: number; };
export type AppInfo = { name: string; pid?: number; toolkit?: string; active?: boolean; window_count?: number; accessible?: boolean; id?: string; command?: string; };
export type AppsReply = { apps: Array<AppInfo>; };
export type AttributeReply = { name: string; attr: string; };
export type Axis = "vertical" | "horizontal";
export type BatchReply = { results: Array<StepResult>; total: number; succeeded: number; failed: number; changes?: Changes; earlier_changes?: Changes; settled?: boolean; note?: string; quiet?: boolean; };
export type BoundsReply = { bounds: Rect; };
export type Candidate = { ref_id: string; role?: Role; name?: string; within?: string; states?: Array<State>; window_id?: string; title?: string; app_name?: string; x?: number; y?: number; width?: number; height?: number; focused?: boolean; minimized?: boolean; pid?: number; };
export type Changes = { added: Array<Element>; removed: Array<Element>; changed: Array<Element>; };
export type Check = { name: string; ok: boolean; details: string; fix?: string; optional: boolean; };
export type CleanupReply = { removed: number; freed_bytes: number; };
export type ClipboardChangeReply = { selection: string; bytes: number; };
export type ClipboardReply = { text?: string; image?: string; };
export type ConfigReply = { settings: Array<Setting>; };
export type DBusCallReply = { result: unknown; };
export type DBusListReply = { names: Array<string>; methods: Array<DBusMethod>; truncated: boolean; };
export type DBusMethod = { destination: string; path: string; interface: string; name: string; in: Array<string>; out: string; };
export type DaemonReply = { running: boolean; pid?: number; socket_path: string; session: string; display?: string; private_desktop: boolean; app_calls?: number; };
export type Delivery = "no" | "unknown" | "yes";
export type DesktopEnvReply = { display: string; env: Record<string, string>; unset: Array<string>; };
export type DesktopReply = { running: boolean; display?: string; size?: string; env?: Record<string, string>; ended?: Array<EndedWindow>; };
export type DialogAnswerReply = { answered: string; button: string; dialog?: DialogReply; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type DialogReply = { title: string; text: string; buttons: Array<string>; tree: Element; };
export type DoctorReply = { healthy: boolean; checks: Array<Check>; };
export type Dragged = { from: Point; to: Point; };
export type Element = { ref_id?: string; window_id?: string; role: Role; name?: string; value?: string; description?: string; states?: Array<State>; bounds?: Rect; id?: string; actions?: Array<string>; shortcut?: string; focusable?: boolean; children?: Array<Element>; children_count?: number; out_of_view?: number; parent?: string; index?: number; was?: Element; };
export type ElementReply = { action: string; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type EndedWindow = { app: string; title: string; pid?: number; };
export type ErrorKind = "internal" | "selector_not_found" | "selector_ambiguous" | "selector_invalid" | "timeout" | "not_found" | "stale_ref" | "not_actionable" | "no_effect" | "unsupported" | "app_unresponsive" | "accessibility_unavailable" | "display_unavailable" | "session_mismatch" | "invalid_argument" | "limit_exceeded" | "denied" | "io_error" | "provider_error" | "window_not_focused";
export type EventKind = "focus_changed" | "value_changed" | "name_changed" | "state_changed" | "text_changed" | "selection_changed" | "structure_changed" | "window_opened" | "window_closed" | "window_activated" | "window_deactivated" | "menu_opened" | "menu_closed" | "alert" | "events_dropped" | "ready";
export type Failure = { kind: ErrorKind; hint: string; detail?: string; delivered?: Delivery; selector?: string; mode?: string; candidates?: Array<Candidate>; message?: string; position?: number; wait?: string; timeout_ms?: number; poll_ms?: number; last_observation?: Failure; window?: WindowInfo; pid?: number; reason?: string; expected?: string; actual?: string; healthy?: boolean; checks?: Array<Check>; exited?: AppExit; results?: Array<StepResult>; total?: number; succeeded?: number; failed?: number; changes?: Changes; quiet?: boolean; text?: string; log?: Array<string>; };
export type FindReply = { count: number; elements: Array<Element>; total?: number; truncated?: boolean; note?: string; };
export type HeldReply = { held: Array<string>; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type HotkeyReply = { hotkey: Array<string>; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type ImageFormat = "png" | "jpg" | "webp";
export type InspectReply = { element: InspectedElement; selector?: string; };
export type InspectedElement = { selector?: string; native_role?: string; range?: ValueRange; selection?: TextSpan; attributes?: Record<string, string>; ancestors?: Array<Element>; ref_id?: string; window_id?: string; role: Role; name?: string; value?: string; description?: string; states?: Array<State>; bounds?: Rect; id?: string; actions?: Array<string>; shortcut?: string; focusable?: boolean; children?: Array<Element>; children_count?: number; out_of_view?: number; parent?: string; index?: number; was?: Element; };
export type IsReply = { result: boolean; };
export type LaunchReply = { pid: number; command: string; window?: WindowInfo; };
export type LoggedCall = { time: string; command: string; args: string; outcome: string; elapsed_ms: number; log: Array<string>; };
export type LogsReply = { calls: Array<LoggedCall>; };
export type MenuEntry = { path: string; ref_id: string; states: Array<State>; };
export type MenuReply = { path?: string; items?: Array<MenuEntry>; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type MonitorInfo = { name: string; x: number; y: number; width: number; height: number; width_mm: number; height_mm: number; primary: boolean; automatic: boolean; };
export type MonitorsReply = { count: number; monitors: Array<MonitorInfo>; };
export type NameReply = { name: string; };
export type NotificationInfo = { id: number; app: string; summary: string; body?: string; actions: Array<string>; urgency?: string; };
export type NotificationReply = { id: number; action?: string; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type NotificationWaitReply = { notification: NotificationInfo; };
export type NotificationsReply = { notifications: Array<NotificationInfo>; note?: string; };
export type OcrItem = { ref_id?: string; text: string; bounds: Rect; confidence: number; };
export type OcrReply = { text: string; items: Array<OcrItem>; };
export type PingReply = { message: string; };
export type PlacementReply = { x: number; y: number; width: number; height: number; moved?: string; resized?: string; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type PlainReply = { text: string; };
export type Point = { x: number; y: number; };
export type PointerReply = { clicked?: Point; double_clicked?: Point; moved?: Point; scrolled?: Scrolled; dragged?: Dragged; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type PositionReply = { x: number; y: number; };
export type PressReply = { pressed: string; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type QuitReply = { app: string; pid?: number; quit: boolean; dialog?: WindowInfo; };
export type Rect = { x: number; y: number; width: number; height: number; };
export type Role = "unknown" | "application" | "window" | "dialog" | "alert" | "button" | "toggle_button" | "switch" | "check_box" | "radio_button" | "text_field" | "text_area" | "spin_button" | "slider" | "combo_box" | "list" | "list_item" | "tree" | "tree_item" | "table" | "table_row" | "table_cell" | "menu_bar" | "menu" | "menu_item" | "tab_group" | "tab" | "toolbar" | "link" | "heading" | "static_text" | "image" | "progress_bar" | "scroll_bar" | "status" | "tooltip" | "web_area" | "terminal" | "separator" | "group";
export type ScopeReply = { app?: string; window?: string; };
export type ScreenSize = { width: number; height: number; };
export type ScreenshotReply = { screenshot: string; capture_id: string; width: number; height: number; origin: Point; scale: number; format: ImageFormat; base64?: string; window?: WindowInfo; files?: Array<ScreenshotReply>; windows?: Array<WindowInfo>; elements?: Array<Element>; note?: string; changed?: boolean; regions?: Array<Rect>; };
export type Scrolled = { amount: number; axis: Axis; };
export type SessionsReply = { sessions: Array<DaemonReply>; };
export type Setting = { name: string; value: string; source: string; };
export type SetupReply = { changes: Array<string>; next?: string; };
export type SkillInfo = { name: string; description: string; };
export type SkillReply = { name?: string; text?: string; skills?: Array<SkillInfo>; };
export type SnapshotReply = { screenshot?: string; capture_id?: string; pictures?: Array<ScreenshotReply>; windows?: Array<WindowInfo>; tree?: Element; changes?: Changes; ref_count?: number; truncated?: boolean; note?: string; };
export type State = "disabled" | "focused" | "checked" | "mixed" | "selected" | "expanded" | "collapsed" | "pressed" | "readonly" | "required" | "modal" | "busy" | "secure" | "offscreen" | "hidden";
export type StepResult = { command: string; success: boolean; data: unknown; error?: string | null; };
export type SystemInfoReply = { backend: string; display: string; session_type: string; session: string; socket_path: string; screen: ScreenSize; monitor_count: number; monitors: Array<MonitorInfo>; capabilities?: Array<Check>; };
export type TableReply = { rows: Array<Array<string>>; headers?: Array<string>; truncated?: boolean; missing_rows?: number; note?: string; };
export type TextReply = { text?: string; secure?: boolean; truncated?: boolean; note?: string; };
export type TextSpan = { start: number; end: number; };
export type TitleReply = { title: string; };
export type TokenCounts = { input: number; cached: number; output: number; };
export type ToolCallReply = { text: string; is_error: boolean; images: Array<ToolImage>; };
export type ToolImage = { media_type: string; base64: string; };
export type ToolInfo = { name: string; description: string; parameters: unknown; };
export type ToolsReply = { instructions: string; tools: Array<ToolInfo>; };
export type TraceReply = { recording: boolean; steps: number; out?: string; withheld?: number; };
export type TrayItem = { id: string; title?: string; tooltip?: string; status: string; pid: number; };
export type TrayListReply = { items: Array<TrayItem>; };
export type TrayMenuEntry = { path: string; states: Array<State>; };
export type TrayReply = { item: TrayItem; chosen?: TrayMenuEntry; items?: Array<TrayMenuEntry>; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type TypeReply = { mode: TypingMode; typed?: string; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type TypingMode = "auto" | "keys" | "paste";
export type ValueRange = { min: number; max: number; step: number; };
export type ValueReply = { value?: string; secure?: boolean; note?: string; };
export type VersionReply = { version: string; backend: string; };
export type Via = "auto" | "accessibility" | "input";
export type ViewReply = { host: string; port: number; password: string; };
export type WaitReply = { wait: string; selector?: string; elapsed_ms: number; window?: WindowInfo; element?: Element; note?: string; exited?: AppExit; };
export type WatchEvent = { event: EventKind; app?: string; pid?: number; element?: Element; state?: string; on?: boolean; dropped?: number; };
export type WatchReply = { count: number; };
export type WindowActionReply = { action: string; window?: string; closed?: boolean; dialog?: WindowInfo; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type WindowInfo = { ref_id: string; window_id: string; title: string; app_name: string; x: number; y: number; width: number; height: number; focused: boolean; minimized: boolean; position_unknown?: boolean; pid?: number; workspace?: number; type: WindowType; };
export type WindowReply = { window: WindowInfo; };
export type WindowType = "normal" | "dialog" | "utility" | "splash" | "menu" | "tooltip" | "notification" | "popup" | "dock" | "desktop";
export type WindowsReply = { windows: Array<WindowInfo>; incomplete?: string; };
export type Workspace = { index: number; name?: string; current: boolean; };
export type WorkspaceReply = { workspace: number; element?: Element; via?: Via; verified?: boolean; already?: boolean; exited?: AppExit; selector?: string; ref_id?: string; window_id?: string; title?: string; note?: string; changes?: Changes; earlier_changes?: Changes; settled?: boolean; appeared?: Element; already_there?: boolean; before?: string; after?: string; pictures?: Array<ScreenshotReply>; };
export type WorkspacesReply = { workspaces: Array<Workspace>; count: number; current: number; };

export interface Params {
    "snapshot": { root?: string; interactive_only?: boolean; bounds?: boolean; details?: boolean; timeout_ms?: number; all?: boolean; depth?: number; max_nodes?: number; diff?: boolean; ocr?: boolean; screenshot?: boolean; annotate?: boolean; app?: string; window?: string; };
    "find": { selector?: string; role?: string; name?: string; value?: string; limit?: number; details?: boolean; all?: boolean; app?: string; window?: string; };
    "inspect": { selector: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-text": { selector: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-value": { selector: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-name": { selector: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-bounds": { selector: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-attr": { selector: string; name: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-table": { selector: string; range?: string; all?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "is": { state: string; selector: string; all?: boolean; app?: string; window?: string; };
    "watch": { app?: string; events?: Array<string>; count?: number; timeout_ms?: number; ready?: boolean; };
    "screenshot": { path?: string; format?: "png" | "jpg" | "webp"; max_size?: number; zoom?: number; cursor?: boolean; base64?: boolean; annotate?: boolean; compare?: string; force?: boolean; monitor?: number; window?: string; app?: string; element?: string; region?: string; raise?: boolean; };
    "ocr": { lang?: string; file?: string; monitor?: number; window?: string; app?: string; element?: string; region?: string; raise?: boolean; };
    "analyze": { question: string; model?: string; timeout_ms?: number; file?: string; monitor?: number; window?: string; app?: string; element?: string; region?: string; raise?: boolean; };
    "cleanup": { older_than_hours?: number; };
    "fill": { selector: string; text: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "clear": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "check": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "uncheck": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "toggle": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "select": { selector: string; option?: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "expand": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "collapse": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "increment": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "decrement": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "select-text": { selector: string; start: number; end: number; text?: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "scroll-to": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "action": { selector: string; name: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "menu": { path?: string; list?: boolean; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "dialog-show": { timeout_ms?: number; app?: string; window?: string; };
    "dialog-accept": { timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "dialog-dismiss": { timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "dialog-choose-file": { path: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "wait-element": { selector: string; state?: "visible" | "hidden" | "attached" | "detached" | "enabled" | "disabled" | "focused" | "unfocused" | "checked" | "unchecked"; value?: string; timeout_ms?: number; poll_ms?: number; app?: string; window?: string; };
    "wait-text": { text: string; ocr?: boolean; timeout_ms?: number; poll_ms?: number; app?: string; window?: string; };
    "wait-idle": { timeout_ms?: number; poll_ms?: number; app?: string; window?: string; };
    "wait-window": { selector: string; timeout_ms?: number; poll_ms?: number; app?: string; window?: string; };
    "wait-focus": { selector: string; timeout_ms?: number; poll_ms?: number; app?: string; window?: string; };
    "wait": { ms: number; };
    "click": { selector: string; count?: number; button?: "left" | "middle" | "right" | "back" | "forward"; modifiers?: Array<string>; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "dblclick": { selector: string; button?: "left" | "middle" | "right" | "back" | "forward"; modifiers?: Array<string>; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "hover": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "drag": { from: string; to: string; button?: "left" | "middle" | "right" | "back" | "forward"; modifiers?: Array<string>; path?: string; duration_ms?: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "scroll": { selector: string; direction?: "down" | "up" | "left" | "right"; amount?: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "mouse-move": { x: number; y: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "mouse-scroll": { amount: number; axis?: "vertical" | "horizontal"; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "mouse-drag": { x1: number; y1: number; x2: number; y2: number; button?: "left" | "middle" | "right" | "back" | "forward"; modifiers?: Array<string>; path?: string; duration_ms?: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "mouse-down": { button?: "left" | "middle" | "right" | "back" | "forward"; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "mouse-up": { button?: "left" | "middle" | "right" | "back" | "forward"; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-mouse-position": Record<string, never>;
    "type": { text: string; selector?: string; mode?: "auto" | "keys" | "paste"; delay_ms?: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "press": { key: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "hotkey": { keys: Array<string>; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "keys": { steps: Array<string>; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "key-down": { key: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "key-up": { key: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "clipboard-get": { image?: string; force?: boolean; primary?: boolean; };
    "clipboard-set": { text?: string; image?: string; primary?: boolean; };
    "clipboard-clear": { primary?: boolean; };
    "list-windows": { app?: string; };
    "get-active-window": Record<string, never>;
    "get-title": { selector?: string; };
    "focus": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "close": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "move-window": { selector: string; x: number; y: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "resize-window": { selector: string; width: number; height: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "minimize": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "maximize": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "restore": { selector: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "workspace-list": Record<string, never>;
    "workspace-switch": { workspace: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "workspace-move": { selector: string; workspace: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "get-monitors": Record<string, never>;
    "get-screen-size": Record<string, never>;
    "list-apps": { installed?: boolean; };
    "launch": { command: string; args?: Array<string>; wait?: boolean; timeout_ms?: number; env?: Array<string>; cwd?: string; };
    "open": { path: string; wait?: boolean; timeout_ms?: number; env?: Array<string>; cwd?: string; };
    "quit": { app: string; force?: boolean; timeout_ms?: number; };
    "dbus-list": { app: string; path?: string; };
    "dbus-call": { path: string; method: string; app: string; args?: Array<string>; timeout_ms?: number; };
    "tray-list": Record<string, never>;
    "tray-click": { item: string; middle?: boolean; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "tray-menu": { item: string; path?: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "notifications-list": Record<string, never>;
    "notifications-wait": { text?: string; timeout_ms?: number; };
    "notifications-action": { id: number; name?: string; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "notifications-dismiss": { id: number; timeout_ms?: number; via?: "auto" | "accessibility" | "input"; diff?: boolean; settle_ms?: number; expect?: string; screenshot?: boolean; space?: "screen" | "image" | "normalized" | "canvas"; capture?: string; app?: string; window?: string; };
    "batch": { steps?: Array<{ command: string; args?: Record<string, unknown>; }>; stop_on_error?: boolean; diff?: boolean; quiet?: boolean; };
    "trace-start": Record<string, never>;
    "trace-stop": { out?: string; force?: boolean; };
    "schema": { format?: "openrpc" | "openai" | "anthropic"; };
    "skill": { name?: string; };
    "tool-list": Record<string, never>;
    "tool-call": { name: string; arguments?: string; };
    "get-more": { part: number; };
    "agent": { task: string; max_steps?: number; model?: string; timeout_ms?: number; };
    "desktop-start": { size?: string; wayland?: boolean; owner?: number; };
    "desktop-stop": Record<string, never>;
    "desktop-status": Record<string, never>;
    "desktop-env": Record<string, never>;
    "desktop-view": Record<string, never>;
    "daemon-start": Record<string, never>;
    "daemon-stop": Record<string, never>;
    "daemon-status": Record<string, never>;
    "session-list": Record<string, never>;
    "scope": { app?: string; window?: string; clear?: boolean; };
    "doctor": Record<string, never>;
    "setup": { portal?: boolean; undo?: boolean; };
    "logs": { last?: number; };
    "ping": Record<string, never>;
    "config": Record<string, never>;
    "get-version": Record<string, never>;
    "get-systeminfo": Record<string, never>;
}

export class InternalError extends DeskCtlError {}
export class SelectorNotFoundError extends DeskCtlError {}
export class SelectorAmbiguousError extends DeskCtlError {}
export class SelectorInvalidError extends DeskCtlError {}
export class WaitTimeoutError extends DeskCtlError {}
export class NotFoundError extends DeskCtlError {}
export class StaleRefError extends DeskCtlError {}
export class NotActionableError extends DeskCtlError {}
export class NoEffectError extends DeskCtlError {}
export class UnsupportedError extends DeskCtlError {}
export class AppUnresponsiveError extends DeskCtlError {}
export class AccessibilityUnavailableError extends DeskCtlError {}
export class DisplayUnavailableError extends DeskCtlError {}
export class SessionMismatchError extends DeskCtlError {}
export class InvalidArgumentError extends DeskCtlError {}
export class LimitExceededError extends DeskCtlError {}
export class DeniedError extends DeskCtlError {}
export class IoError extends DeskCtlError {}
export class ProviderError extends DeskCtlError {}

export const errors: Partial<Record<ErrorKind, typeof DeskCtlError>> = {
    internal: InternalError,
    selector_not_found: SelectorNotFoundError,
    selector_ambiguous: SelectorAmbiguousError,
    selector_invalid: SelectorInvalidError,
    timeout: WaitTimeoutError,
    not_found: NotFoundError,
    stale_ref: StaleRefError,
    not_actionable: NotActionableError,
    no_effect: NoEffectError,
    unsupported: UnsupportedError,
    app_unresponsive: AppUnresponsiveError,
    accessibility_unavailable: AccessibilityUnavailableError,
    display_unavailable: DisplayUnavailableError,
    session_mismatch: SessionMismatchError,
    invalid_argument: InvalidArgumentError,
    limit_exceeded: LimitExceededError,
    denied: DeniedError,
    io_error: IoError,
    provider_error: ProviderError,
};

export abstract class Commands {
    abstract call(method: string, params: object, signal?: AbortSignal): Promise<unknown>;

    /** Show an app's controls with refs; with no scope, the whole desktop. */
    snapshot(params: Params["snapshot"] = {}, signal?: AbortSignal) {
        return this.call("snapshot", params, signal) as Promise<SnapshotReply>;
    }

    /** List the elements that match a selector. */
    find(params: Params["find"] = {}, signal?: AbortSignal) {
        return this.call("find", params, signal) as Promise<FindReply>;
    }

    /** Show all about one element, with a selector that finds only it. */
    inspect(params: Params["inspect"], signal?: AbortSignal) {
        return this.call("inspect", params, signal) as Promise<InspectReply>;
    }

    /** Read all the text of an element or window, in order. */
    getText(params: Params["get-text"], signal?: AbortSignal) {
        return this.call("get-text", params, signal) as Promise<TextReply>;
    }

    /** Read an element's text, number or current choice. */
    getValue(params: Params["get-value"], signal?: AbortSignal) {
        return this.call("get-value", params, signal) as Promise<ValueReply>;
    }

    /** Read what an element is called. */
    getName(params: Params["get-name"], signal?: AbortSignal) {
        return this.call("get-name", params, signal) as Promise<NameReply>;
    }

    /** Say where an element or window is on the screen. */
    getBounds(params: Params["get-bounds"], signal?: AbortSignal) {
        return this.call("get-bounds", params, signal) as Promise<BoundsReply>;
    }

    /** Read one attribute, ours or the toolkit's. */
    getAttr(params: Params["get-attr"], signal?: AbortSignal) {
        return this.call("get-attr", params, signal) as Promise<AttributeReply>;
    }

    /** Read a table or sheet as rows of text. */
    getTable(params: Params["get-table"], signal?: AbortSignal) {
        return this.call("get-table", params, signal) as Promise<TableReply>;
    }

    /** Say whether an element exists or has a state. */
    is(params: Params["is"], signal?: AbortSignal) {
        return this.call("is", params, signal) as Promise<IsReply>;
    }

    /** Save a picture of the screen, a window or an element. */
    screenshot(params: Params["screenshot"] = {}, signal?: AbortSignal) {
        return this.call("screenshot", params, signal) as Promise<ScreenshotReply>;
    }

    /** Read the text in the pixels, with refs. */
    ocr(params: Params["ocr"] = {}, signal?: AbortSignal) {
        return this.call("ocr", params, signal) as Promise<OcrReply>;
    }

    /** Ask a vision model about the screen. */
    analyze(params: Params["analyze"], signal?: AbortSignal) {
        return this.call("analyze", params, signal) as Promise<AnalyzeReply>;
    }

    /** Remove old pictures from the cache. */
    cleanup(params: Params["cleanup"] = {}, signal?: AbortSignal) {
        return this.call("cleanup", params, signal) as Promise<CleanupReply>;
    }

    /** Replace a field's text, set a slider or spin button, or write a cell. */
    fill(params: Params["fill"], signal?: AbortSignal) {
        return this.call("fill", params, signal) as Promise<ElementReply>;
    }

    /** Empty a field or cell. */
    clear(params: Params["clear"], signal?: AbortSignal) {
        return this.call("clear", params, signal) as Promise<ElementReply>;
    }

    /** Tick a box or turn a switch on, unless it already is. */
    check(params: Params["check"], signal?: AbortSignal) {
        return this.call("check", params, signal) as Promise<ElementReply>;
    }

    /** Untick a box or turn a switch off, unless it already is. */
    uncheck(params: Params["uncheck"], signal?: AbortSignal) {
        return this.call("uncheck", params, signal) as Promise<ElementReply>;
    }

    /** Flip a box, switch or toggle button. */
    toggle(params: Params["toggle"], signal?: AbortSignal) {
        return this.call("toggle", params, signal) as Promise<ElementReply>;
    }

    /** Choose an option of a combo box, list or tab group. */
    select(params: Params["select"], signal?: AbortSignal) {
        return this.call("select", params, signal) as Promise<ElementReply>;
    }

    /** Open a tree item, expander or combo box, unless it already is. */
    expand(params: Params["expand"], signal?: AbortSignal) {
        return this.call("expand", params, signal) as Promise<ElementReply>;
    }

    /** Close a tree item, expander or combo box, unless it already is. */
    collapse(params: Params["collapse"], signal?: AbortSignal) {
        return this.call("collapse", params, signal) as Promise<ElementReply>;
    }

    /** Raise a slider or spin button by one step. */
    increment(params: Params["increment"], signal?: AbortSignal) {
        return this.call("increment", params, signal) as Promise<ElementReply>;
    }

    /** Lower a slider or spin button by one step. */
    decrement(params: Params["decrement"], signal?: AbortSignal) {
        return this.call("decrement", params, signal) as Promise<ElementReply>;
    }

    /** Select part of a field's text. */
    selectText(params: Params["select-text"], signal?: AbortSignal) {
        return this.call("select-text", params, signal) as Promise<ElementReply>;
    }

    /** Scroll an element into view. */
    scrollTo(params: Params["scroll-to"], signal?: AbortSignal) {
        return this.call("scroll-to", params, signal) as Promise<ElementReply>;
    }

    /** Run one of the actions that inspect lists. */
    action(params: Params["action"], signal?: AbortSignal) {
        return this.call("action", params, signal) as Promise<ElementReply>;
    }

    /** Choose a menu item by its path, or list them. */
    menu(params: Params["menu"] = {}, signal?: AbortSignal) {
        return this.call("menu", params, signal) as Promise<MenuReply>;
    }

    /** Show the app's topmost dialog. */
    dialogShow(params: Params["dialog-show"] = {}, signal?: AbortSignal) {
        return this.call("dialog-show", params, signal) as Promise<DialogReply>;
    }

    /** Answer it with OK, Yes, Save or the like. */
    dialogAccept(params: Params["dialog-accept"] = {}, signal?: AbortSignal) {
        return this.call("dialog-accept", params, signal) as Promise<DialogAnswerReply>;
    }

    /** Answer it with Cancel, No, Close or the like. */
    dialogDismiss(params: Params["dialog-dismiss"] = {}, signal?: AbortSignal) {
        return this.call("dialog-dismiss", params, signal) as Promise<DialogAnswerReply>;
    }

    /** Give a path to an open or save dialog, and accept it. */
    dialogChooseFile(params: Params["dialog-choose-file"], signal?: AbortSignal) {
        return this.call("dialog-choose-file", params, signal) as Promise<DialogAnswerReply>;
    }

    /** Wait until an element is in some state. */
    waitElement(params: Params["wait-element"], signal?: AbortSignal) {
        return this.call("wait-element", params, signal) as Promise<WaitReply>;
    }

    /** Wait until some text is shown. */
    waitText(params: Params["wait-text"], signal?: AbortSignal) {
        return this.call("wait-text", params, signal) as Promise<WaitReply>;
    }

    /** Wait until the screen and the tree have settled. */
    waitIdle(params: Params["wait-idle"] = {}, signal?: AbortSignal) {
        return this.call("wait-idle", params, signal) as Promise<WaitReply>;
    }

    /** Wait until a window exists. */
    waitWindow(params: Params["wait-window"], signal?: AbortSignal) {
        return this.call("wait-window", params, signal) as Promise<WaitReply>;
    }

    /** Wait until a window has the focus. */
    waitFocus(params: Params["wait-focus"], signal?: AbortSignal) {
        return this.call("wait-focus", params, signal) as Promise<WaitReply>;
    }

    /** Wait for a fixed time. */
    wait(params: Params["wait"], signal?: AbortSignal) {
        return this.call("wait", params, signal) as Promise<WaitReply>;
    }

    /** Click an element, a window's centre or a point. */
    click(params: Params["click"], signal?: AbortSignal) {
        return this.call("click", params, signal) as Promise<PointerReply>;
    }

    /** Double-click an element, a window's centre or a point. */
    dblclick(params: Params["dblclick"], signal?: AbortSignal) {
        return this.call("dblclick", params, signal) as Promise<PointerReply>;
    }

    /** Move the pointer onto a target. */
    hover(params: Params["hover"], signal?: AbortSignal) {
        return this.call("hover", params, signal) as Promise<PointerReply>;
    }

    /** Drag one target and drop it on another. */
    drag(params: Params["drag"], signal?: AbortSignal) {
        return this.call("drag", params, signal) as Promise<PointerReply>;
    }

    /** Turn the wheel over a target. */
    scroll(params: Params["scroll"], signal?: AbortSignal) {
        return this.call("scroll", params, signal) as Promise<PointerReply>;
    }

    /** Move the pointer to a point. */
    mouseMove(params: Params["mouse-move"], signal?: AbortSignal) {
        return this.call("mouse-move", params, signal) as Promise<PointerReply>;
    }

    /** Turn the wheel where the pointer is. */
    mouseScroll(params: Params["mouse-scroll"], signal?: AbortSignal) {
        return this.call("mouse-scroll", params, signal) as Promise<PointerReply>;
    }

    /** Drag from one point to another. */
    mouseDrag(params: Params["mouse-drag"], signal?: AbortSignal) {
        return this.call("mouse-drag", params, signal) as Promise<PointerReply>;
    }

    /** Hold a button down, for at most 60 seconds. */
    mouseDown(params: Params["mouse-down"] = {}, signal?: AbortSignal) {
        return this.call("mouse-down", params, signal) as Promise<HeldReply>;
    }

    /** Release a button. */
    mouseUp(params: Params["mouse-up"] = {}, signal?: AbortSignal) {
        return this.call("mouse-up", params, signal) as Promise<HeldReply>;
    }

    /** Say where the pointer is. */
    getMousePosition(params: Params["get-mouse-position"] = {}, signal?: AbortSignal) {
        return this.call("get-mouse-position", params, signal) as Promise<PositionReply>;
    }

    /** Type text into the target, or wherever the focus is. */
    type(params: Params["type"], signal?: AbortSignal) {
        return this.call("type", params, signal) as Promise<TypeReply>;
    }

    /** Press a key or a chord. */
    press(params: Params["press"], signal?: AbortSignal) {
        return this.call("press", params, signal) as Promise<PressReply>;
    }

    /** Press keys together. */
    hotkey(params: Params["hotkey"], signal?: AbortSignal) {
        return this.call("hotkey", params, signal) as Promise<HotkeyReply>;
    }

    /** Run a sequence of key steps. */
    keys(params: Params["keys"], signal?: AbortSignal) {
        return this.call("keys", params, signal) as Promise<HeldReply>;
    }

    /** Hold a key down, for at most 60 seconds. */
    keyDown(params: Params["key-down"], signal?: AbortSignal) {
        return this.call("key-down", params, signal) as Promise<HeldReply>;
    }

    /** Release a key. */
    keyUp(params: Params["key-up"], signal?: AbortSignal) {
        return this.call("key-up", params, signal) as Promise<HeldReply>;
    }

    /** Read the clipboard's text, or save its picture. */
    clipboardGet(params: Params["clipboard-get"] = {}, signal?: AbortSignal) {
        return this.call("clipboard-get", params, signal) as Promise<ClipboardReply>;
    }

    /** Put text or a picture on the clipboard. */
    clipboardSet(params: Params["clipboard-set"] = {}, signal?: AbortSignal) {
        return this.call("clipboard-set", params, signal) as Promise<ClipboardChangeReply>;
    }

    /** Empty the clipboard. */
    clipboardClear(params: Params["clipboard-clear"] = {}, signal?: AbortSignal) {
        return this.call("clipboard-clear", params, signal) as Promise<ClipboardChangeReply>;
    }

    /** List the windows, topmost first. */
    listWindows(params: Params["list-windows"] = {}, signal?: AbortSignal) {
        return this.call("list-windows", params, signal) as Promise<WindowsReply>;
    }

    /** Show the focused window. */
    getActiveWindow(params: Params["get-active-window"] = {}, signal?: AbortSignal) {
        return this.call("get-active-window", params, signal) as Promise<WindowReply>;
    }

    /** Read a window's title. */
    getTitle(params: Params["get-title"] = {}, signal?: AbortSignal) {
        return this.call("get-title", params, signal) as Promise<TitleReply>;
    }

    /** Give the keyboard focus to a window or element. */
    focus(params: Params["focus"], signal?: AbortSignal) {
        return this.call("focus", params, signal) as Promise<WindowActionReply>;
    }

    /** Close a window, or report the dialog that it answers with. */
    close(params: Params["close"], signal?: AbortSignal) {
        return this.call("close", params, signal) as Promise<WindowActionReply>;
    }

    /** Move a window's client area to a point. */
    moveWindow(params: Params["move-window"], signal?: AbortSignal) {
        return this.call("move-window", params, signal) as Promise<PlacementReply>;
    }

    /** Resize a window's client area. */
    resizeWindow(params: Params["resize-window"], signal?: AbortSignal) {
        return this.call("resize-window", params, signal) as Promise<PlacementReply>;
    }

    /** Minimize a window. */
    minimize(params: Params["minimize"], signal?: AbortSignal) {
        return this.call("minimize", params, signal) as Promise<WindowActionReply>;
    }

    /** Maximize a window. */
    maximize(params: Params["maximize"], signal?: AbortSignal) {
        return this.call("maximize", params, signal) as Promise<WindowActionReply>;
    }

    /** Make a window neither minimized nor maximized. */
    restore(params: Params["restore"], signal?: AbortSignal) {
        return this.call("restore", params, signal) as Promise<WindowActionReply>;
    }

    /** List the workspaces. */
    workspaceList(params: Params["workspace-list"] = {}, signal?: AbortSignal) {
        return this.call("workspace-list", params, signal) as Promise<WorkspacesReply>;
    }

    /** Show another workspace. */
    workspaceSwitch(params: Params["workspace-switch"], signal?: AbortSignal) {
        return this.call("workspace-switch", params, signal) as Promise<WorkspaceReply>;
    }

    /** Send a window to a workspace. */
    workspaceMove(params: Params["workspace-move"], signal?: AbortSignal) {
        return this.call("workspace-move", params, signal) as Promise<WorkspaceReply>;
    }

    /** List the monitors. */
    getMonitors(params: Params["get-monitors"] = {}, signal?: AbortSignal) {
        return this.call("get-monitors", params, signal) as Promise<MonitorsReply>;
    }

    /** Show the screen's size in pixels. */
    getScreenSize(params: Params["get-screen-size"] = {}, signal?: AbortSignal) {
        return this.call("get-screen-size", params, signal) as Promise<ScreenSize>;
    }

    /** List the running apps, or the installed ones. */
    listApps(params: Params["list-apps"] = {}, signal?: AbortSignal) {
        return this.call("list-apps", params, signal) as Promise<AppsReply>;
    }

    /** Start a program, with accessibility on. */
    launch(params: Params["launch"], signal?: AbortSignal) {
        return this.call("launch", params, signal) as Promise<LaunchReply>;
    }

    /** Open a file or URL in its default app. */
    open(params: Params["open"], signal?: AbortSignal) {
        return this.call("open", params, signal) as Promise<LaunchReply>;
    }

    /** Ask an app to quit, or end it. */
    quit(params: Params["quit"], signal?: AbortSignal) {
        return this.call("quit", params, signal) as Promise<QuitReply>;
    }

    /** List the methods that an app offers on the session bus. */
    dbusList(params: Params["dbus-list"], signal?: AbortSignal) {
        return this.call("dbus-list", params, signal) as Promise<DBusListReply>;
    }

    /** Call one of those methods. */
    dbusCall(params: Params["dbus-call"], signal?: AbortSignal) {
        return this.call("dbus-call", params, signal) as Promise<DBusCallReply>;
    }

    /** List the icons in the tray. */
    trayList(params: Params["tray-list"] = {}, signal?: AbortSignal) {
        return this.call("tray-list", params, signal) as Promise<TrayListReply>;
    }

    /** Click an icon in the tray. */
    trayClick(params: Params["tray-click"], signal?: AbortSignal) {
        return this.call("tray-click", params, signal) as Promise<TrayReply>;
    }

    /** List an icon's menu, or choose from it. */
    trayMenu(params: Params["tray-menu"], signal?: AbortSignal) {
        return this.call("tray-menu", params, signal) as Promise<TrayReply>;
    }

    /** List the open notifications. */
    notificationsList(params: Params["notifications-list"] = {}, signal?: AbortSignal) {
        return this.call("notifications-list", params, signal) as Promise<NotificationsReply>;
    }

    /** Wait until a notification is open, and show the latest that fits. */
    notificationsWait(params: Params["notifications-wait"] = {}, signal?: AbortSignal) {
        return this.call("notifications-wait", params, signal) as Promise<NotificationWaitReply>;
    }

    /** Click a notification, or one of its buttons. */
    notificationsAction(params: Params["notifications-action"], signal?: AbortSignal) {
        return this.call("notifications-action", params, signal) as Promise<NotificationReply>;
    }

    /** Close a notification. */
    notificationsDismiss(params: Params["notifications-dismiss"], signal?: AbortSignal) {
        return this.call("notifications-dismiss", params, signal) as Promise<NotificationReply>;
    }

    /** Run several commands in order, in one call. */
    batch(params: Params["batch"] = {}, signal?: AbortSignal) {
        return this.call("batch", params, signal) as Promise<BatchReply>;
    }

    /** Record each step from now on. */
    traceStart(params: Params["trace-start"] = {}, signal?: AbortSignal) {
        return this.call("trace-start", params, signal) as Promise<TraceReply>;
    }

    /** Save the recording as a page or a batch. */
    traceStop(params: Params["trace-stop"] = {}, signal?: AbortSignal) {
        return this.call("trace-stop", params, signal) as Promise<TraceReply>;
    }

    /** Print the commands as schemas or tool definitions. */
    schema(params: Params["schema"] = {}, signal?: AbortSignal) {
        return this.call("schema", params, signal) as Promise<Record<string, unknown>>;
    }

    /** Print the guide for agents, or one of your own. */
    skill(params: Params["skill"] = {}, signal?: AbortSignal) {
        return this.call("skill", params, signal) as Promise<SkillReply>;
    }

    /** List the few tools that stand for the commands, for a model. */
    toolList(params: Params["tool-list"] = {}, signal?: AbortSignal) {
        return this.call("tool-list", params, signal) as Promise<ToolsReply>;
    }

    /** Run a model's call of one of those tools. */
    toolCall(params: Params["tool-call"], signal?: AbortSignal) {
        return this.call("tool-call", params, signal) as Promise<ToolCallReply>;
    }

    /** Read on in a tool's result that was too long for a model. */
    getMore(params: Params["get-more"], signal?: AbortSignal) {
        return this.call("get-more", params, signal) as Promise<PlainReply>;
    }

    /** Let the configured model carry out a task. */
    agent(params: Params["agent"], signal?: AbortSignal) {
        return this.call("agent", params, signal) as Promise<AgentReply>;
    }

    /** Move this session to a private headless desktop. */
    desktopStart(params: Params["desktop-start"] = {}, signal?: AbortSignal) {
        return this.call("desktop-start", params, signal) as Promise<DesktopReply>;
    }

    /** End the private desktop and every program on it. */
    desktopStop(params: Params["desktop-stop"] = {}, signal?: AbortSignal) {
        return this.call("desktop-stop", params, signal) as Promise<DesktopReply>;
    }

    /** Say whether this session has a private desktop. */
    desktopStatus(params: Params["desktop-status"] = {}, signal?: AbortSignal) {
        return this.call("desktop-status", params, signal) as Promise<DesktopReply>;
    }

    /** Print the shell exports that put other programs on the private desktop. */
    desktopEnv(params: Params["desktop-env"] = {}, signal?: AbortSignal) {
        return this.call("desktop-env", params, signal) as Promise<DesktopEnvReply>;
    }

    /** Serve the private desktop by VNC on loopback, with a fresh password. */
    desktopView(params: Params["desktop-view"] = {}, signal?: AbortSignal) {
        return this.call("desktop-view", params, signal) as Promise<ViewReply>;
    }

    /** Start the daemon now; any other command would too. */
    daemonStart(params: Params["daemon-start"] = {}, signal?: AbortSignal) {
        return this.call("daemon-start", params, signal) as Promise<DaemonReply>;
    }

    /** Stop the daemon; a private desktop lives on. */
    daemonStop(params: Params["daemon-stop"] = {}, signal?: AbortSignal) {
        return this.call("daemon-stop", params, signal) as Promise<DaemonReply>;
    }

    /** Say whether the daemon runs. */
    daemonStatus(params: Params["daemon-status"] = {}, signal?: AbortSignal) {
        return this.call("daemon-status", params, signal) as Promise<DaemonReply>;
    }

    /** List the sessions that have a daemon or a private desktop. */
    sessionList(params: Params["session-list"] = {}, signal?: AbortSignal) {
        return this.call("session-list", params, signal) as Promise<SessionsReply>;
    }

    /** Set or show the app or window that calls mean when they name none. */
    scope(params: Params["scope"] = {}, signal?: AbortSignal) {
        return this.call("scope", params, signal) as Promise<ScopeReply>;
    }

    /** Check the set-up without starting a daemon. */
    doctor(params: Params["doctor"] = {}, signal?: AbortSignal) {
        return this.call("doctor", params, signal) as Promise<DoctorReply>;
    }

    /** Give deskctl what this Wayland desktop needs, and say what changed. */
    setup(params: Params["setup"] = {}, signal?: AbortSignal) {
        return this.call("setup", params, signal) as Promise<SetupReply>;
    }

    /** Show what the latest calls looked for, waited on and sent. */
    logs(params: Params["logs"] = {}, signal?: AbortSignal) {
        return this.call("logs", params, signal) as Promise<LogsReply>;
    }

    /** Make one round trip to the daemon. */
    ping(params: Params["ping"] = {}, signal?: AbortSignal) {
        return this.call("ping", params, signal) as Promise<PingReply>;
    }

    /** Show the settings in force and where each came from. */
    config(params: Params["config"] = {}, signal?: AbortSignal) {
        return this.call("config", params, signal) as Promise<ConfigReply>;
    }

    /** Show the daemon's version and back end. */
    getVersion(params: Params["get-version"] = {}, signal?: AbortSignal) {
        return this.call("get-version", params, signal) as Promise<VersionReply>;
    }

    /** Describe the session and its screen. */
    getSysteminfo(params: Params["get-systeminfo"] = {}, signal?: AbortSignal) {
        return this.call("get-systeminfo", params, signal) as Promise<SystemInfoReply>;
    }
}

export abstract class Roles<T> {
    abstract role(role: Role, name?: string): T;

    dialog(name?: string) { return this.role("dialog", name); }
    alert(name?: string) { return this.role("alert", name); }
    button(name?: string) { return this.role("button", name); }
    toggleButton(name?: string) { return this.role("toggle_button", name); }
    switch(name?: string) { return this.role("switch", name); }
    checkBox(name?: string) { return this.role("check_box", name); }
    radioButton(name?: string) { return this.role("radio_button", name); }
    textField(name?: string) { return this.role("text_field", name); }
    textArea(name?: string) { return this.role("text_area", name); }
    spinButton(name?: string) { return this.role("spin_button", name); }
    slider(name?: string) { return this.role("slider", name); }
    comboBox(name?: string) { return this.role("combo_box", name); }
    list(name?: string) { return this.role("list", name); }
    listItem(name?: string) { return this.role("list_item", name); }
    tree(name?: string) { return this.role("tree", name); }
    treeItem(name?: string) { return this.role("tree_item", name); }
    table(name?: string) { return this.role("table", name); }
    tableRow(name?: string) { return this.role("table_row", name); }
    tableCell(name?: string) { return this.role("table_cell", name); }
    menuBar(name?: string) { return this.role("menu_bar", name); }
    menu(name?: string) { return this.role("menu", name); }
    menuItem(name?: string) { return this.role("menu_item", name); }
    tabGroup(name?: string) { return this.role("tab_group", name); }
    tab(name?: string) { return this.role("tab", name); }
    toolbar(name?: string) { return this.role("toolbar", name); }
    link(name?: string) { return this.role("link", name); }
    heading(name?: string) { return this.role("heading", name); }
    staticText(name?: string) { return this.role("static_text", name); }
    image(name?: string) { return this.role("image", name); }
    progressBar(name?: string) { return this.role("progress_bar", name); }
    scrollBar(name?: string) { return this.role("scroll_bar", name); }
    status(name?: string) { return this.role("status", name); }
    tooltip(name?: string) { return this.role("tooltip", name); }
    webArea(name?: string) { return this.role("web_area", name); }
    terminal(name?: string) { return this.role("terminal", name); }
    separator(name?: string) { return this.role("separator", name); }
    group(name?: string) { return this.role("group", name); }
}

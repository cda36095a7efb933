"""Generated from `deskctl schema` by sdk/generate.py. Do not edit."""
from __future__ import annotations

import abc
from typing import Any, Literal, cast

from ..api import AgentReply, AnalyzeReply, AppsReply, AttributeReply, BatchReply, BoundsReply, CleanupReply, ClipboardChangeReply, ClipboardReply, ConfigReply, DBusCallReply, DBusListReply, DaemonReply, DesktopEnvReply, DesktopReply, DialogAnswerReply, DialogReply, DoctorReply, ElementReply, FindReply, HeldReply, HotkeyReply, InspectReply, IsReply, LaunchReply, LogsReply, MenuReply, MonitorsReply, NameReply, NotificationReply, NotificationWaitReply, NotificationsReply, OcrReply, PingReply, PlacementReply, PlainReply, PointerReply, PositionReply, PressReply, QuitReply, ScopeReply, ScreenSize, ScreenshotReply, SessionsReply, SetupReply, SkillReply, SnapshotReply, SystemInfoReply, TableReply, TextReply, TitleReply, ToolCallReply, ToolsReply, TraceReply, TrayListReply, TrayReply, TypeReply, ValueReply, VersionReply, ViewReply, WaitReply, WindowActionReply, WindowReply, WindowsReply, WorkspaceReply, WorkspacesReply


class Commands(abc.ABC):
    @abc.abstractmethod
    async def call(self, method: str, params: dict[str, Any]) -> Any:
        """Calls a socket method."""

    async def snapshot(self, *, root: str | None = None, interactive_only: bool | None = None, bounds: bool | None = None, details: bool | None = None, timeout_ms: int | None = None, all: bool | None = None, depth: int | None = None, max_nodes: int | None = None, diff: bool | None = None, ocr: bool | None = None, screenshot: bool | None = None, annotate: bool | None = None, app: str | None = None, window: str | None = None) -> SnapshotReply:
        """Show an app's controls with refs; with no scope, the whole desktop."""
        return cast("SnapshotReply", await self.call("snapshot", {"root": root, "interactive_only": interactive_only, "bounds": bounds, "details": details, "timeout_ms": timeout_ms, "all": all, "depth": depth, "max_nodes": max_nodes, "diff": diff, "ocr": ocr, "screenshot": screenshot, "annotate": annotate, "app": app, "window": window}))

    async def find(self, *, selector: str | None = None, role: str | None = None, name: str | None = None, value: str | None = None, limit: int | None = None, details: bool | None = None, all: bool | None = None, app: str | None = None, window: str | None = None) -> FindReply:
        """List the elements that match a selector."""
        return cast("FindReply", await self.call("find", {"selector": selector, "role": role, "name": name, "value": value, "limit": limit, "details": details, "all": all, "app": app, "window": window}))

    async def inspect(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> InspectReply:
        """Show all about one element, with a selector that finds only it."""
        return cast("InspectReply", await self.call("inspect", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_text(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TextReply:
        """Read all the text of an element or window, in order."""
        return cast("TextReply", await self.call("get-text", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_value(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ValueReply:
        """Read an element's text, number or current choice."""
        return cast("ValueReply", await self.call("get-value", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_name(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> NameReply:
        """Read what an element is called."""
        return cast("NameReply", await self.call("get-name", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_bounds(self, *, selector: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> BoundsReply:
        """Say where an element or window is on the screen."""
        return cast("BoundsReply", await self.call("get-bounds", {"selector": selector, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_attr(self, *, selector: str, name: str, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> AttributeReply:
        """Read one attribute, ours or the toolkit's."""
        return cast("AttributeReply", await self.call("get-attr", {"selector": selector, "name": name, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_table(self, *, selector: str, range: str | None = None, all: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TableReply:
        """Read a table or sheet as rows of text."""
        return cast("TableReply", await self.call("get-table", {"selector": selector, "range": range, "all": all, "space": space, "capture": capture, "app": app, "window": window}))

    async def is_(self, *, state: str, selector: str, all: bool | None = None, app: str | None = None, window: str | None = None) -> IsReply:
        """Say whether an element exists or has a state."""
        return cast("IsReply", await self.call("is", {"state": state, "selector": selector, "all": all, "app": app, "window": window}))

    async def screenshot(self, *, path: str | None = None, format: Literal["png", "jpg", "webp"] | None = None, max_size: int | None = None, zoom: float | None = None, cursor: bool | None = None, base64: bool | None = None, annotate: bool | None = None, compare: str | None = None, force: bool | None = None, monitor: int | None = None, window: str | None = None, app: str | None = None, element: str | None = None, region: str | None = None, raise_: bool | None = None) -> ScreenshotReply:
        """Save a picture of the screen, a window or an element."""
        return cast("ScreenshotReply", await self.call("screenshot", {"path": path, "format": format, "max_size": max_size, "zoom": zoom, "cursor": cursor, "base64": base64, "annotate": annotate, "compare": compare, "force": force, "monitor": monitor, "window": window, "app": app, "element": element, "region": region, "raise": raise_}))

    async def ocr(self, *, lang: str | None = None, file: str | None = None, monitor: int | None = None, window: str | None = None, app: str | None = None, element: str | None = None, region: str | None = None, raise_: bool | None = None) -> OcrReply:
        """Read the text in the pixels, with refs."""
        return cast("OcrReply", await self.call("ocr", {"lang": lang, "file": file, "monitor": monitor, "window": window, "app": app, "element": element, "region": region, "raise": raise_}))

    async def analyze(self, *, question: str, model: str | None = None, timeout_ms: int | None = None, file: str | None = None, monitor: int | None = None, window: str | None = None, app: str | None = None, element: str | None = None, region: str | None = None, raise_: bool | None = None) -> AnalyzeReply:
        """Ask a vision model about the screen."""
        return cast("AnalyzeReply", await self.call("analyze", {"question": question, "model": model, "timeout_ms": timeout_ms, "file": file, "monitor": monitor, "window": window, "app": app, "element": element, "region": region, "raise": raise_}))

    async def cleanup(self, *, older_than_hours: float | None = None) -> CleanupReply:
        """Remove old pictures from the cache."""
        return cast("CleanupReply", await self.call("cleanup", {"older_than_hours": older_than_hours}))

    async def fill(self, *, selector: str, text: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Replace a field's text, set a slider or spin button, or write a cell."""
        return cast("ElementReply", await self.call("fill", {"selector": selector, "text": text, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def clear(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Empty a field or cell."""
        return cast("ElementReply", await self.call("clear", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def check(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Tick a box or turn a switch on, unless it already is."""
        return cast("ElementReply", await self.call("check", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def uncheck(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Untick a box or turn a switch off, unless it already is."""
        return cast("ElementReply", await self.call("uncheck", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def toggle(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Flip a box, switch or toggle button."""
        return cast("ElementReply", await self.call("toggle", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def select(self, *, selector: str, option: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Choose an option of a combo box, list or tab group."""
        return cast("ElementReply", await self.call("select", {"selector": selector, "option": option, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def expand(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Open a tree item, expander or combo box, unless it already is."""
        return cast("ElementReply", await self.call("expand", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def collapse(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Close a tree item, expander or combo box, unless it already is."""
        return cast("ElementReply", await self.call("collapse", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def increment(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Raise a slider or spin button by one step."""
        return cast("ElementReply", await self.call("increment", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def decrement(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Lower a slider or spin button by one step."""
        return cast("ElementReply", await self.call("decrement", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def select_text(self, *, selector: str, start: int, end: int, text: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Select part of a field's text."""
        return cast("ElementReply", await self.call("select-text", {"selector": selector, "start": start, "end": end, "text": text, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def scroll_to(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Scroll an element into view."""
        return cast("ElementReply", await self.call("scroll-to", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def action(self, *, selector: str, name: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> ElementReply:
        """Run one of the actions that inspect lists."""
        return cast("ElementReply", await self.call("action", {"selector": selector, "name": name, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def menu(self, *, path: str | None = None, list: bool | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> MenuReply:
        """Choose a menu item by its path, or list them."""
        return cast("MenuReply", await self.call("menu", {"path": path, "list": list, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def dialog_show(self, *, timeout_ms: int | None = None, app: str | None = None, window: str | None = None) -> DialogReply:
        """Show the app's topmost dialog."""
        return cast("DialogReply", await self.call("dialog-show", {"timeout_ms": timeout_ms, "app": app, "window": window}))

    async def dialog_accept(self, *, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> DialogAnswerReply:
        """Answer it with OK, Yes, Save or the like."""
        return cast("DialogAnswerReply", await self.call("dialog-accept", {"timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def dialog_dismiss(self, *, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> DialogAnswerReply:
        """Answer it with Cancel, No, Close or the like."""
        return cast("DialogAnswerReply", await self.call("dialog-dismiss", {"timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def dialog_choose_file(self, *, path: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> DialogAnswerReply:
        """Give a path to an open or save dialog, and accept it."""
        return cast("DialogAnswerReply", await self.call("dialog-choose-file", {"path": path, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def wait_element(self, *, selector: str, state: Literal["visible", "hidden", "attached", "detached", "enabled", "disabled", "focused", "unfocused", "checked", "unchecked"] | None = None, value: str | None = None, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until an element is in some state."""
        return cast("WaitReply", await self.call("wait-element", {"selector": selector, "state": state, "value": value, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    async def wait_text(self, *, text: str, ocr: bool | None = None, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until some text is shown."""
        return cast("WaitReply", await self.call("wait-text", {"text": text, "ocr": ocr, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    async def wait_idle(self, *, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until the screen and the tree have settled."""
        return cast("WaitReply", await self.call("wait-idle", {"timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    async def wait_window(self, *, selector: str, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until a window exists."""
        return cast("WaitReply", await self.call("wait-window", {"selector": selector, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    async def wait_focus(self, *, selector: str, timeout_ms: int | None = None, poll_ms: int | None = None, app: str | None = None, window: str | None = None) -> WaitReply:
        """Wait until a window has the focus."""
        return cast("WaitReply", await self.call("wait-focus", {"selector": selector, "timeout_ms": timeout_ms, "poll_ms": poll_ms, "app": app, "window": window}))

    async def wait(self, *, ms: int) -> WaitReply:
        """Wait for a fixed time."""
        return cast("WaitReply", await self.call("wait", {"ms": ms}))

    async def click(self, *, selector: str, count: int | None = None, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Click an element, a window's centre or a point."""
        return cast("PointerReply", await self.call("click", {"selector": selector, "count": count, "button": button, "modifiers": modifiers, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def dblclick(self, *, selector: str, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Double-click an element, a window's centre or a point."""
        return cast("PointerReply", await self.call("dblclick", {"selector": selector, "button": button, "modifiers": modifiers, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def hover(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Move the pointer onto a target."""
        return cast("PointerReply", await self.call("hover", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def drag(self, *, from_: str, to: str, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, path: str | None = None, duration_ms: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Drag one target and drop it on another."""
        return cast("PointerReply", await self.call("drag", {"from": from_, "to": to, "button": button, "modifiers": modifiers, "path": path, "duration_ms": duration_ms, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def scroll(self, *, selector: str, direction: Literal["down", "up", "left", "right"] | None = None, amount: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Turn the wheel over a target."""
        return cast("PointerReply", await self.call("scroll", {"selector": selector, "direction": direction, "amount": amount, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def mouse_move(self, *, x: float, y: float, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Move the pointer to a point."""
        return cast("PointerReply", await self.call("mouse-move", {"x": x, "y": y, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def mouse_scroll(self, *, amount: int, axis: Literal["vertical", "horizontal"] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Turn the wheel where the pointer is."""
        return cast("PointerReply", await self.call("mouse-scroll", {"amount": amount, "axis": axis, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def mouse_drag(self, *, x1: float, y1: float, x2: float, y2: float, button: Literal["left", "middle", "right", "back", "forward"] | None = None, modifiers: list[str] | None = None, path: str | None = None, duration_ms: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PointerReply:
        """Drag from one point to another."""
        return cast("PointerReply", await self.call("mouse-drag", {"x1": x1, "y1": y1, "x2": x2, "y2": y2, "button": button, "modifiers": modifiers, "path": path, "duration_ms": duration_ms, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def mouse_down(self, *, button: Literal["left", "middle", "right", "back", "forward"] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Hold a button down, for at most 60 seconds."""
        return cast("HeldReply", await self.call("mouse-down", {"button": button, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def mouse_up(self, *, button: Literal["left", "middle", "right", "back", "forward"] | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Release a button."""
        return cast("HeldReply", await self.call("mouse-up", {"button": button, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_mouse_position(self) -> PositionReply:
        """Say where the pointer is."""
        return cast("PositionReply", await self.call("get-mouse-position", {}))

    async def type(self, *, text: str, selector: str | None = None, mode: Literal["auto", "keys", "paste"] | None = None, delay_ms: int | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TypeReply:
        """Type text into the target, or wherever the focus is."""
        return cast("TypeReply", await self.call("type", {"text": text, "selector": selector, "mode": mode, "delay_ms": delay_ms, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def press(self, *, key: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PressReply:
        """Press a key or a chord."""
        return cast("PressReply", await self.call("press", {"key": key, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def hotkey(self, *, keys: list[str], timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HotkeyReply:
        """Press keys together."""
        return cast("HotkeyReply", await self.call("hotkey", {"keys": keys, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def keys(self, *, steps: list[str], timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Run a sequence of key steps."""
        return cast("HeldReply", await self.call("keys", {"steps": steps, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def key_down(self, *, key: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Hold a key down, for at most 60 seconds."""
        return cast("HeldReply", await self.call("key-down", {"key": key, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def key_up(self, *, key: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> HeldReply:
        """Release a key."""
        return cast("HeldReply", await self.call("key-up", {"key": key, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def clipboard_get(self, *, image: str | None = None, force: bool | None = None, primary: bool | None = None) -> ClipboardReply:
        """Read the clipboard's text, or save its picture."""
        return cast("ClipboardReply", await self.call("clipboard-get", {"image": image, "force": force, "primary": primary}))

    async def clipboard_set(self, *, text: str | None = None, image: str | None = None, primary: bool | None = None) -> ClipboardChangeReply:
        """Put text or a picture on the clipboard."""
        return cast("ClipboardChangeReply", await self.call("clipboard-set", {"text": text, "image": image, "primary": primary}))

    async def clipboard_clear(self, *, primary: bool | None = None) -> ClipboardChangeReply:
        """Empty the clipboard."""
        return cast("ClipboardChangeReply", await self.call("clipboard-clear", {"primary": primary}))

    async def list_windows(self, *, app: str | None = None) -> WindowsReply:
        """List the windows, topmost first."""
        return cast("WindowsReply", await self.call("list-windows", {"app": app}))

    async def get_active_window(self) -> WindowReply:
        """Show the focused window."""
        return cast("WindowReply", await self.call("get-active-window", {}))

    async def get_title(self, *, selector: str | None = None) -> TitleReply:
        """Read a window's title."""
        return cast("TitleReply", await self.call("get-title", {"selector": selector}))

    async def focus(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Give the keyboard focus to a window or element."""
        return cast("WindowActionReply", await self.call("focus", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def close(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Close a window, or report the dialog that it answers with."""
        return cast("WindowActionReply", await self.call("close", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def move_window(self, *, selector: str, x: int, y: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PlacementReply:
        """Move a window's client area to a point."""
        return cast("PlacementReply", await self.call("move-window", {"selector": selector, "x": x, "y": y, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def resize_window(self, *, selector: str, width: int, height: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> PlacementReply:
        """Resize a window's client area."""
        return cast("PlacementReply", await self.call("resize-window", {"selector": selector, "width": width, "height": height, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def minimize(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Minimize a window."""
        return cast("WindowActionReply", await self.call("minimize", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def maximize(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Maximize a window."""
        return cast("WindowActionReply", await self.call("maximize", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def restore(self, *, selector: str, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WindowActionReply:
        """Make a window neither minimized nor maximized."""
        return cast("WindowActionReply", await self.call("restore", {"selector": selector, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def workspace_list(self) -> WorkspacesReply:
        """List the workspaces."""
        return cast("WorkspacesReply", await self.call("workspace-list", {}))

    async def workspace_switch(self, *, workspace: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WorkspaceReply:
        """Show another workspace."""
        return cast("WorkspaceReply", await self.call("workspace-switch", {"workspace": workspace, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def workspace_move(self, *, selector: str, workspace: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> WorkspaceReply:
        """Send a window to a workspace."""
        return cast("WorkspaceReply", await self.call("workspace-move", {"selector": selector, "workspace": workspace, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def get_monitors(self) -> MonitorsReply:
        """List the monitors."""
        return cast("MonitorsReply", await self.call("get-monitors", {}))

    async def get_screen_size(self) -> ScreenSize:
        """Show the screen's size in pixels."""
        return cast("ScreenSize", await self.call("get-screen-size", {}))

    async def list_apps(self, *, installed: bool | None = None) -> AppsReply:
        """List the running apps, or the installed ones."""
        return cast("AppsReply", await self.call("list-apps", {"installed": installed}))

    async def launch(self, *, command: str, args: list[str] | None = None, wait: bool | None = None, timeout_ms: int | None = None, env: list[str] | None = None, cwd: str | None = None) -> LaunchReply:
        """Start a program, with accessibility on."""
        return cast("LaunchReply", await self.call("launch", {"command": command, "args": args, "wait": wait, "timeout_ms": timeout_ms, "env": env, "cwd": cwd}))

    async def open(self, *, path: str, wait: bool | None = None, timeout_ms: int | None = None, env: list[str] | None = None, cwd: str | None = None) -> LaunchReply:
        """Open a file or URL in its default app."""
        return cast("LaunchReply", await self.call("open", {"path": path, "wait": wait, "timeout_ms": timeout_ms, "env": env, "cwd": cwd}))

    async def quit(self, *, app: str, force: bool | None = None, timeout_ms: int | None = None) -> QuitReply:
        """Ask an app to quit, or end it."""
        return cast("QuitReply", await self.call("quit", {"app": app, "force": force, "timeout_ms": timeout_ms}))

    async def dbus_list(self, *, app: str, path: str | None = None) -> DBusListReply:
        """List the methods that an app offers on the session bus."""
        return cast("DBusListReply", await self.call("dbus-list", {"app": app, "path": path}))

    async def dbus_call(self, *, path: str, method: str, app: str, args: list[str] | None = None, timeout_ms: int | None = None) -> DBusCallReply:
        """Call one of those methods."""
        return cast("DBusCallReply", await self.call("dbus-call", {"path": path, "method": method, "app": app, "args": args, "timeout_ms": timeout_ms}))

    async def tray_list(self) -> TrayListReply:
        """List the icons in the tray."""
        return cast("TrayListReply", await self.call("tray-list", {}))

    async def tray_click(self, *, item: str, middle: bool | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TrayReply:
        """Click an icon in the tray."""
        return cast("TrayReply", await self.call("tray-click", {"item": item, "middle": middle, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def tray_menu(self, *, item: str, path: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> TrayReply:
        """List an icon's menu, or choose from it."""
        return cast("TrayReply", await self.call("tray-menu", {"item": item, "path": path, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def notifications_list(self) -> NotificationsReply:
        """List the open notifications."""
        return cast("NotificationsReply", await self.call("notifications-list", {}))

    async def notifications_wait(self, *, text: str | None = None, timeout_ms: int | None = None) -> NotificationWaitReply:
        """Wait until a notification is open, and show the latest that fits."""
        return cast("NotificationWaitReply", await self.call("notifications-wait", {"text": text, "timeout_ms": timeout_ms}))

    async def notifications_action(self, *, id: int, name: str | None = None, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> NotificationReply:
        """Click a notification, or one of its buttons."""
        return cast("NotificationReply", await self.call("notifications-action", {"id": id, "name": name, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def notifications_dismiss(self, *, id: int, timeout_ms: int | None = None, via: Literal["auto", "accessibility", "input"] | None = None, diff: bool | None = None, settle_ms: int | None = None, expect: str | None = None, screenshot: bool | None = None, space: Literal["screen", "image", "normalized", "canvas"] | None = None, capture: str | None = None, app: str | None = None, window: str | None = None) -> NotificationReply:
        """Close a notification."""
        return cast("NotificationReply", await self.call("notifications-dismiss", {"id": id, "timeout_ms": timeout_ms, "via": via, "diff": diff, "settle_ms": settle_ms, "expect": expect, "screenshot": screenshot, "space": space, "capture": capture, "app": app, "window": window}))

    async def batch(self, *, steps: list[dict[str, Any]] | None = None, stop_on_error: bool | None = None, diff: bool | None = None, quiet: bool | None = None) -> BatchReply:
        """Run several commands in order, in one call."""
        return cast("BatchReply", await self.call("batch", {"steps": steps, "stop_on_error": stop_on_error, "diff": diff, "quiet": quiet}))

    async def trace_start(self) -> TraceReply:
        """Record each step from now on."""
        return cast("TraceReply", await self.call("trace-start", {}))

    async def trace_stop(self, *, out: str | None = None, force: bool | None = None) -> TraceReply:
        """Save the recording as a page or a batch."""
        return cast("TraceReply", await self.call("trace-stop", {"out": out, "force": force}))

    async def schema(self, *, format: Literal["openrpc", "openai", "anthropic"] | None = None) -> dict[str, Any]:
        """Print the commands as schemas or tool definitions."""
        return cast("dict[str, Any]", await self.call("schema", {"format": format}))

    async def skill(self, *, name: str | None = None) -> SkillReply:
        """Print the guide for agents, or one of your own."""
        return cast("SkillReply", await self.call("skill", {"name": name}))

    async def tool_list(self) -> ToolsReply:
        """List the few tools that stand for the commands, for a model."""
        return cast("ToolsReply", await self.call("tool-list", {}))

    async def tool_call(self, *, name: str, arguments: str | None = None) -> ToolCallReply:
        """Run a model's call of one of those tools."""
        return cast("ToolCallReply", await self.call("tool-call", {"name": name, "arguments": arguments}))

    async def get_more(self, *, part: int) -> PlainReply:
        """Read on in a tool's result that was too long for a model."""
        return cast("PlainReply", await self.call("get-more", {"part": part}))

    async def agent(self, *, task: str, max_steps: int | None = None, model: str | None = None, timeout_ms: int | None = None) -> AgentReply:
        """Let the configured model carry out a task."""
        return cast("AgentReply", await self.call("agent", {"task": task, "max_steps": max_steps, "model": model, "timeout_ms": timeout_ms}))

    async def desktop_start(self, *, size: str | None = None, wayland: bool | None = None, owner: int | None = None) -> DesktopReply:
        """Move this session to a private headless desktop."""
        return cast("DesktopReply", await self.call("desktop-start", {"size": size, "wayland": wayland, "owner": owner}))

    async def desktop_stop(self) -> DesktopReply:
        """End the private desktop and every program on it."""
        return cast("DesktopReply", await self.call("desktop-stop", {}))

    async def desktop_status(self) -> DesktopReply:
        """Say whether this session has a private desktop."""
        return cast("DesktopReply", await self.call("desktop-status", {}))

    async def desktop_env(self) -> DesktopEnvReply:
        """Print the shell exports that put other programs on the private desktop."""
        return cast("DesktopEnvReply", await self.call("desktop-env", {}))

    async def desktop_view(self) -> ViewReply:
        """Serve the private desktop by VNC on loopback, with a fresh password."""
        return cast("ViewReply", await self.call("desktop-view", {}))

    async def daemon_start(self) -> DaemonReply:
        """Start the daemon now; any other command would too."""
        return cast("DaemonReply", await self.call("daemon-start", {}))

    async def daemon_stop(self) -> DaemonReply:
        """Stop the daemon; a private desktop lives on."""
        return cast("DaemonReply", await self.call("daemon-stop", {}))

    async def daemon_status(self) -> DaemonReply:
        """Say whether the daemon runs."""
        return cast("DaemonReply", await self.call("daemon-status", {}))

    async def session_list(self) -> SessionsReply:
        """List the sessions that have a daemon or a private desktop."""
        return cast("SessionsReply", await self.call("session-list", {}))

    async def scope(self, *, app: str | None = None, window: str | None = None, clear: bool | None = None) -> ScopeReply:
        """Set or show the app or window that calls mean when they name none."""
        return cast("ScopeReply", await self.call("scope", {"app": app, "window": window, "clear": clear}))

    async def doctor(self) -> DoctorReply:
        """Check the set-up without starting a daemon."""
        return cast("DoctorReply", await self.call("doctor", {}))

    async def setup(self, *, portal: bool | None = None, undo: bool | None = None) -> SetupReply:
        """Give deskctl what this Wayland desktop needs, and say what changed."""
        return cast("SetupReply", await self.call("setup", {"portal": portal, "undo": undo}))

    async def logs(self, *, last: int | None = None) -> LogsReply:
        """Show what the latest calls looked for, waited on and sent."""
        return cast("LogsReply", await self.call("logs", {"last": last}))

    async def ping(self) -> PingReply:
        """Make one round trip to the daemon."""
        return cast("PingReply", await self.call("ping", {}))

    async def config(self) -> ConfigReply:
        """Show the settings in force and where each came from."""
        return cast("ConfigReply", await self.call("config", {}))

    async def get_version(self) -> VersionReply:
        """Show the daemon's version and back end."""
        return cast("VersionReply", await self.call("get-version", {}))

    async def get_systeminfo(self) -> SystemInfoReply:
        """Describe the session and its screen."""
        return cast("SystemInfoReply", await self.call("get-systeminfo", {}))

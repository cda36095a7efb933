// Lets deskctl list and arrange windows, which GNOME Shell tells to no other program. It takes the commands of ScriptedWindows.
/* global global, setTimeout, clearTimeout */
import Gio from "gi://Gio";
import GLib from "gi://GLib";
import Meta from "gi://Meta";
import { getKeyboardManager } from "resource:///org/gnome/shell/misc/keyboardManager.js";
import * as Main from "resource:///org/gnome/shell/ui/main.js";

const INTERFACE = `<node><interface name="org.deskctl.Shell">
  <method name="Run"><arg type="s" direction="in"/><arg type="s" direction="out"/></method>
  <method name="AwaitInput"><arg type="b" direction="in"/></method>
  <signal name="Changed"/>
</interface></node>`;

// Shift, Control, Alt, Super and AltGr, without the locks.
const HELD_MODIFIERS = 1 | 4 | 8 | 64 | 128;
const FRAME_TIMEOUT_MS = 1000;

const TYPES = {
  [Meta.WindowType.DESKTOP]: "desktop",
  [Meta.WindowType.DOCK]: "dock",
  [Meta.WindowType.DIALOG]: "dialog",
  [Meta.WindowType.MODAL_DIALOG]: "dialog",
  [Meta.WindowType.UTILITY]: "utility",
  [Meta.WindowType.SPLASHSCREEN]: "splash",
  [Meta.WindowType.DROPDOWN_MENU]: "menu",
  [Meta.WindowType.POPUP_MENU]: "menu",
  [Meta.WindowType.COMBO]: "menu",
  [Meta.WindowType.TOOLTIP]: "tooltip",
  [Meta.WindowType.NOTIFICATION]: "notification",
  [Meta.WindowType.OVERRIDE_OTHER]: "popup",
};

const pixels = ({ x, y, width, height }) => ({ x, y, width, height });
const idOf = (window) => `gnome-${window.get_id()}`;

// Before GNOME 49, these take the directions.
const BOTH = Meta.Window.prototype.is_maximized ? [] : [Meta.MaximizeFlags.BOTH];

function describe(window) {
  const isX11 = window.get_client_type() === Meta.WindowClientType.X11;
  const frame = window.get_frame_rect();
  const client = isX11 && window.decorated ? window.frame_rect_to_client_rect(frame) : frame;
  const owner = window.get_transient_for();
  const type = TYPES[window.get_window_type()] ?? (owner ? "dialog" : "normal");
  return {
    id: idOf(window),
    title: window.get_title() ?? "",
    class: window.get_wm_class() ?? owner?.get_wm_class() ?? "",
    instance: window.get_wm_class_instance() ?? "",
    appId: window.get_sandboxed_app_id() ?? window.get_gtk_application_id() ?? "",
    pid: window.get_pid(),
    client: pixels(client),
    frame: pixels(frame),
    surface: pixels(window.get_buffer_rect()),
    type,
    owner: owner && idOf(owner),
    workspace: window.is_on_all_workspaces() ? null : (window.get_workspace()?.index() ?? null),
    isFocused: window.has_focus(),
    isMinimized: window.minimized,
    isMaximized: window.maximized_horizontally && window.maximized_vertically,
    isModal: window.get_window_type() === Meta.WindowType.MODAL_DIALOG,
    isShown: !window.is_hidden(),
    isPopup: window.is_override_redirect() || type === "menu" || type === "tooltip",
    isX11,
  };
}

// The Shell's bars, banners and docks: whatever lies above the windows and takes clicks.
function overlays() {
  const takers = (actor) => (!actor.mapped ? [] : actor.reactive ? [actor] : actor.get_children().flatMap(takers));
  const layers = Main.layoutManager.uiGroup.get_children();
  return layers
    .slice(layers.indexOf(global.window_group) + 1)
    .filter((layer) => layer !== global.top_window_group)
    .flatMap(takers)
    .map((actor) => [...actor.get_transformed_position(), ...actor.get_transformed_size()].map((n) => Math.round(n) || 0))
    .map(([x, y, width, height]) => ({ x, y, width, height }));
}

function change(window, [right, down, wider, taller]) {
  const { x, y, width, height } = window.get_frame_rect();
  window.move_resize_frame(true, x + right, y + down, width + wider, height + taller);
}

const COMMANDS = {
  activate: (window) => Main.activateWindow(window, global.display.get_current_time_roundtrip()),
  raise: (window) => window.raise(),
  close: (window) => window.delete(global.display.get_current_time_roundtrip()),
  move: (window, [right, down]) => window.move_frame(true, window.get_frame_rect().x + right, window.get_frame_rect().y + down),
  resize: (window, by) => change(window, [0, 0, ...by]),
  normal: (window) => window.unmaximize(...BOTH),
  maximized: (window) => window.maximize(...BOTH),
  minimized: (window) => window.minimize(),
  send: (window, [index]) => window.change_workspace_by_index(index, false),
};

function run(command) {
  const spaces = global.workspace_manager;
  const existing = new Set(global.display.list_all_windows());
  const windows = global
    .get_window_actors()
    .map((actor) => actor.meta_window)
    .filter((window) => existing.has(window) && window.get_frame_rect().width > 0);
  const named = windows.find((window) => idOf(window) === command.window);
  if (named) COMMANDS[command.do](named, command.numbers);
  if (command.do === "show") {
    spaces.get_workspace_by_index(command.numbers[0])?.activate(global.display.get_current_time_roundtrip());
  }
  const [x, y, modifiers] = global.get_pointer();
  return {
    windows: global.display.sort_windows_by_stacking(windows).reverse().map(describe),
    workspaces: Array.from({ length: spaces.n_workspaces }, (_, index) => Meta.prefs_get_workspace_name(index)),
    workspace: spaces.get_active_workspace_index(),
    pointer: { x, y },
    isGrabbed: Main.modalCount > 0,
    isModified: (modifiers & HELD_MODIFIERS) !== 0,
    overlays: overlays(),
    layout: getKeyboardManager()._current?.groupIndex ?? null,
  };
}

// Mutter hands on the events that it has held back as a frame begins. With every monitor off, none does.
function nextFrame() {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, FRAME_TIMEOUT_MS);
    global.compositor.get_laters().add(Meta.LaterType.BEFORE_REDRAW, () => {
      clearTimeout(timer);
      resolve();
      return GLib.SOURCE_REMOVE;
    });
  });
}

// Waiting events come before this priority.
function eventsRead() {
  return new Promise((resolve) => {
    GLib.idle_add(GLib.PRIORITY_HIGH_IDLE, () => {
      resolve();
      return GLib.SOURCE_REMOVE;
    });
  });
}

export default class DeskCtl {
  enable() {
    this.service = Gio.DBusExportedObject.wrapJSObject(INTERFACE, this);
    this.service.export(Gio.DBus.session, "/org/deskctl/Shell");
    const changed = () => this.service.emit_signal("Changed", null);
    global.display.connectObject("restacked", changed, "notify::focus-window", changed, this);
  }

  disable() {
    global.display.disconnectObject(this);
    this.service.unexport();
    this.service = null;
  }

  Run(command) {
    try {
      return JSON.stringify(run(JSON.parse(command)));
    } catch (error) {
      return String(error);
    }
  }

  async AwaitInputAsync([needsFrame], invocation) {
    try {
      await eventsRead();
      if (needsFrame || global.stage.get_grab_actor()) await nextFrame();
      invocation.return_value(null);
    } catch (error) {
      invocation.return_dbus_error("org.deskctl.Shell.Failed", String(error));
    }
  }
}

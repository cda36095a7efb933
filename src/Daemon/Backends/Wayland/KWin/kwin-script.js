// Runs inside KWin for as long as a deskctl daemon does. A script can only make calls, so it asks the daemon for each command,
// and gives its answer with the next question. The daemon puts its own address, as `daemon`, in front of this text.
/* global daemon, workspace, callDBus, KWin */

const pixels = (area) => ({
  x: Math.round(area.x),
  y: Math.round(area.y),
  width: Math.round(area.width),
  height: Math.round(area.height),
});

function typeOf(window) {
  if (window.tooltip) return "tooltip";
  if (window.notification || window.criticalNotification || window.onScreenDisplay) return "notification";
  if (window.popupWindow) return "menu";
  if (window.dock) return "dock";
  if (window.desktopWindow) return "desktop";
  if (window.splash) return "splash";
  if (window.utility) return "utility";
  return window.dialog || window.transient ? "dialog" : "normal";
}

function describe(window) {
  const frame = pixels(window.frameGeometry);
  const room = pixels(workspace.clientArea(KWin.MaximizeArea, window));
  // From Plasma 6.7, each monitor may show a desktop of its own.
  const shown = workspace.currentDesktopForScreen?.(window.output) ?? workspace.currentDesktop;
  const isHere = window.onAllDesktops || window.desktops.includes(shown);
  const isInActivity = window.activities.length === 0 || window.activities.includes(workspace.currentActivity);
  return {
    id: String(window.internalId),
    title: window.captionNormal ?? window.caption,
    class: String(window.resourceClass || (window.transientFor?.resourceClass ?? "")),
    instance: String(window.resourceName),
    appId: String(window.desktopFileName),
    pid: window.pid,
    client: pixels(window.clientGeometry),
    frame,
    surface: pixels(window.bufferGeometry),
    type: typeOf(window),
    owner: window.transientFor ? String(window.transientFor.internalId) : null,
    workspace: window.onAllDesktops ? null : workspace.desktops.indexOf(window.desktops[0]),
    isFocused: window.active,
    isMinimized: window.minimized,
    isMaximized: JSON.stringify(frame) === JSON.stringify(room),
    isModal: window.modal,
    isShown: !window.minimized && !window.hidden && isHere && isInActivity,
    isPopup: window.popupWindow || !window.managed,
    isX11: String(window).includes("X11Window"),
  };
}

function change(window, by) {
  const { x, y, width, height } = window.frameGeometry;
  window.frameGeometry = { x: x + by[0], y: y + by[1], width: width + by[2], height: height + by[3] };
}

const commands = {
  activate: (window) => (workspace.activeWindow = window),
  raise: (window) => workspace.raiseWindow(window),
  close: (window) => window.closeWindow(),
  move: (window, by) => change(window, [by[0], by[1], 0, 0]),
  resize: (window, by) => change(window, [0, 0, by[0], by[1]]),
  normal: (window) => window.setMaximize(false, false),
  maximized: (window) => window.setMaximize(true, true),
  minimized: (window) => (window.minimized = true),
  send: (window, numbers) => (window.desktops = [workspace.desktops[numbers[0]]]),
};

function run(command) {
  const windows = [...workspace.stackingOrder].filter((window) => !window.deleted && window.frameGeometry.width > 0);
  const named = windows.find((window) => String(window.internalId) === command.window);
  if (named) commands[command.do](named, command.numbers);
  if (command.do === "show") workspace.currentDesktop = workspace.desktops[command.numbers[0]];
  return {
    windows: windows.reverse().map(describe),
    workspaces: workspace.desktops.map((desktop) => desktop.name),
    workspace: workspace.desktops.indexOf(workspace.currentDesktop),
    pointer: { x: Math.floor(workspace.cursorPos.x), y: Math.floor(workspace.cursorPos.y) },
    isGrabbed: workspace.isEffectActive?.("overview") === true,
    overlays: [],
  };
}

function answer(command) {
  try {
    return JSON.stringify(run(JSON.parse(command)));
  } catch (error) {
    return String(error);
  }
}

function serve(reply) {
  callDBus(daemon, "/org/deskctl/KWin", "org.deskctl.KWin", "Next", reply, (command) => serve(answer(command)));
}

for (const signal of [workspace.windowAdded, workspace.windowRemoved, workspace.windowActivated]) {
  signal.connect(() => callDBus(daemon, "/org/deskctl/KWin", "org.deskctl.KWin", "Changed"));
}
serve("");

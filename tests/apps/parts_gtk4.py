"""The GTK 4 widgets that the order form lacks, in padded boxes. Usage: parts_gtk4.py 4"""
import gi
from recorder import record

gi.require_version("Gtk", "4.0")
from gi.repository import Gio, GLib, Gtk  # noqa: E402


def padded(child):
    box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, css_classes=["padded"])
    box.append(child)
    return box


def menu_of(*names):
    menu = Gio.Menu()
    for name in names:
        action = Gio.SimpleAction(name=name.lower())
        action.connect("activate", lambda *_, name=name: record("menu", name))
        actions.add_action(action)
        menu.append("_" + name, "parts." + name.lower())
    return menu


def report_place(_):
    place = measured.compute_bounds(window)[1]
    record("place", f"{place.origin.x:.0f},{place.origin.y:.0f},{place.size.width:.0f},{place.size.height:.0f}")


GLib.set_prgname("parts")
window = Gtk.Window(title="Parts", default_width=400, default_height=500)
style = Gtk.CssProvider()
css = ".padded { padding: 9px; }"
if Gtk.get_minor_version() >= 12:
    style.load_from_string(css)
else:
    style.load_from_data(css.encode())
Gtk.StyleContext.add_provider_for_display(window.get_display(), style, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)
actions = Gio.SimpleActionGroup()
window.insert_action_group("parts", actions)
column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, spacing=6)
window.set_child(column)

main_menu = menu_of("Copy")
main_menu.append_submenu("More", menu_of("Archive"))
column.append(Gtk.MenuButton(label="Actions", menu_model=main_menu))

measured = Gtk.Button(label="_Measure", use_underline=True)
measured.connect("clicked", report_place)
page, stack = padded(padded(measured)), Gtk.Stack()
page.set_margin_top(40)
page.set_margin_start(30)
stack.add_child(page)
column.append(stack)

switch = Gtk.Switch(halign=Gtk.Align.START)
switch.connect("notify::active", lambda *_: record("switch", switch.get_active()))
column.append(switch)

years = Gtk.DropDown.new_from_strings([str(year) for year in range(1950, 2030)])
years.connect("notify::selected", lambda *_: record("year", years.get_selected_item().get_string()))
column.append(years)

rows = Gtk.StringList.new([f"Row {number}" for number in range(1, 301)])
selection = Gtk.SingleSelection(model=rows, autoselect=False)
selection.connect("selection-changed", lambda *_: record("row", selection.get_selected_item().get_string()))
factory = Gtk.SignalListItemFactory()
factory.connect("setup", lambda _, item: item.set_child(Gtk.Label()))
factory.connect("bind", lambda _, item: item.get_child().set_text(item.get_item().get_string()))
column.append(Gtk.ScrolledWindow(child=Gtk.ListView(model=selection, factory=factory), vexpand=True))

window.present()
GLib.MainLoop().run()

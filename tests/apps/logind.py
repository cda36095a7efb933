"""Takes logind's name on the system bus. Its session 7 is locked while a file `locked` exists."""
import os

from gi.repository import Gio, GLib

MANAGER, SESSION = Gio.DBusNodeInfo.new_for_xml("""<node>
    <interface name="org.freedesktop.login1.Manager">
        <method name="GetSession"><arg type="s" direction="in"/><arg type="o" direction="out"/></method>
    </interface>
    <interface name="org.freedesktop.login1.Session"><property name="LockedHint" type="b" access="read"/></interface>
</node>""").interfaces


def get_session(_bus, _sender, _path, _interface, _method, arguments, call):
    call.return_value(GLib.Variant("(o)", [f"/org/freedesktop/login1/session/_3{arguments[0]}"]))


def locked_hint(*_):
    return GLib.Variant("b", os.path.exists("locked"))


def say_ready(*_):
    print("ready", flush=True)


bus = Gio.bus_get_sync(Gio.BusType.SYSTEM)
bus.register_object("/org/freedesktop/login1", MANAGER, get_session, None, None)
bus.register_object("/org/freedesktop/login1/session/_37", SESSION, None, locked_hint, None)
Gio.bus_own_name_on_connection(bus, "org.freedesktop.login1", Gio.BusNameOwnerFlags.NONE, say_ready, None)
GLib.MainLoop().run()

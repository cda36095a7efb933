"""An app with a Report to drag and an Inbox to drop it on. A drop tells which app it came from. Usage: shelf.py NAME"""
import sys

import gi

from recorder import record

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import GLib  # noqa: E402

GLib.set_prgname(sys.argv[1])
from gi.repository import Gdk, Gtk  # noqa: E402

report, inbox = Gtk.Button(label="Report"), Gtk.Button(label="Inbox")
report.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
report.drag_source_add_text_targets()
report.connect("drag-data-get", lambda _, context, data, *__: data.set_text(sys.argv[1], -1))
inbox.drag_dest_set(Gtk.DestDefaults.ALL, [], Gdk.DragAction.COPY)
inbox.drag_dest_add_text_targets()
inbox.connect("drag-data-received", lambda _, context, x, y, data, *__: record("drop", data.get_text()))
box = Gtk.Box(homogeneous=True)
box.add(report)
box.add(inbox)
Gtk.Window(title=sys.argv[1], child=box, default_width=400, default_height=100).show_all()
Gtk.main()

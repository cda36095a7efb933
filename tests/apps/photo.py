"""A full-screen picture that compresses as badly as a photo, beside a very long text."""
import random

import gi

from recorder import record

gi.require_version("Gtk", "3.0")
from gi.repository import GdkPixbuf, GLib, Gtk  # noqa: E402

random.seed(1)
grain = GLib.Bytes(random.randbytes(3 * 600 * 340))
photo = GdkPixbuf.Pixbuf.new_from_bytes(grain, GdkPixbuf.Colorspace.RGB, False, 8, 600, 340, 3 * 600)
story = Gtk.TextView()
story.get_buffer().set_text("".join(f"Line {number} of the story, é中😀\n" for number in range(25_000)))
button = Gtk.Button(label="Like")
button.connect("clicked", lambda _: record("click", "Like"))
box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
box.add(button)
box.add(Gtk.Image(pixbuf=photo.scale_simple(1880, 900, GdkPixbuf.InterpType.BILINEAR)))
box.add(Gtk.ScrolledWindow(child=story, vexpand=True))
Gtk.Window(title="Photo", child=box).show_all()
Gtk.main()

"""Sends GNotifications, as GNOME's apps do. Each argument is `send NAME TITLE` or `withdraw NAME`."""
import sys

from gi.repository import Gio

# The Shell takes notifications only in the name of an installed app.
app = Gio.Application(application_id="org.gnome.Calculator", flags=Gio.ApplicationFlags.NON_UNIQUE)
app.register()
for line in sys.argv[1:]:
    verb, name, *title = line.split(" ", 2)
    if verb == "send":
        notification = Gio.Notification.new(title[0])
        notification.set_body("From Åsa")
        notification.add_button("Reply", "app.reply")
        app.send_notification(name, notification)
    else:
        app.withdraw_notification(name)
app.get_dbus_connection().flush_sync()

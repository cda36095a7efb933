"""Run by Blender: opens a dialog with one field on F7, and records what it is confirmed with."""
import os
import sys

import bpy

sys.path.append(os.path.dirname(__file__))
from recorder import record  # noqa: E402


class AskName(bpy.types.Operator):
    bl_idname = "wm.ask_name"
    bl_label = "Ask"
    word: bpy.props.StringProperty(update=lambda self, _: record("word", self.word))

    def draw(self, _):
        self.layout.activate_init = True
        self.layout.prop(self, "word")

    def invoke(self, context, _):
        record("asked")
        return context.window_manager.invoke_props_dialog(self, confirm_text="Accept")

    def execute(self, _):
        record("accepted", self.word)
        return {"FINISHED"}


bpy.context.preferences.view.show_splash = False
bpy.utils.register_class(AskName)
keys = bpy.context.window_manager.keyconfigs.addon.keymaps.new(name="Window")
keys.keymap_items.new(AskName.bl_idname, "F7", "PRESS")
bpy.app.timers.register(lambda: record("ready"), first_interval=1)

"""An app with no tree that takes its input as games and 3D programs do.

It drops a key that comes in the same millisecond as its own release, and looks at the pointer and its button only once
a frame.
"""
import tkinter

from recorder import record

root = tkinter.Tk()
root.geometry("300x200")
state = {"text": "", "released": None, "inside": False, "hovered": False, "down": False, "was_down": False}


def on_key(event):
    if state["released"] != (event.keycode, event.time):
        state["text"] += event.char
        record("text", state["text"])


def frame():
    if state["down"] and not state["was_down"] and state["hovered"]:
        record("click", "seen")
    state.update(hovered=state["inside"], was_down=state["down"])
    root.after(16, frame)


root.bind("<KeyPress>", on_key)
root.bind("<KeyRelease>", lambda event: state.update(released=(event.keycode, event.time)))
root.bind("<Motion>", lambda _: state.update(inside=True))
root.bind("<ButtonPress>", lambda _: state.update(down=True))
root.bind("<ButtonRelease>", lambda _: state.update(down=False))
frame()
root.mainloop()

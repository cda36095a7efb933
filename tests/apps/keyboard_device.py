"""Holds a key on Xvfb's own keyboard, as a person would on theirs, until it is ended.

Usage: keyboard_device.py KEYCODE
"""
import ctypes
import signal
import subprocess
import sys

x11, xi, xtst = (ctypes.CDLL(name) for name in ("libX11.so.6", "libXi.so.6", "libXtst.so.6"))
x11.XOpenDisplay.restype = xi.XOpenDevice.restype = ctypes.c_void_p
display = ctypes.c_void_p(x11.XOpenDisplay(None))
number = int(subprocess.check_output(["xinput", "list", "--id-only", "Xvfb keyboard"]))
device = ctypes.c_void_p(xi.XOpenDevice(display, ctypes.c_ulong(number)))


def send(is_down):
    xtst.XTestFakeDeviceKeyEvent(display, device, int(sys.argv[1]), is_down, None, 0, ctypes.c_ulong(0))
    x11.XSync(display, False)


signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
send(True)
print("down", flush=True)
signal.sigwait([signal.SIGTERM])
send(False)

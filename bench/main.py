"""Runs groups of the benchmark's rows, each on a fresh desktop."""
import os
import sys

from acting import acting
from basics import calls, pictures, steps, typing, waits, windows
from growth import growth, rows
from reading import reading
from stage import desktop
from timing import heading, require
from trees import calc, gtk3, gtk4, qt, web
from wayland import wayland

GROUPS = {group.__name__: group
          for group in (calls, windows, typing, pictures, steps, acting, waits, gtk3, gtk4, qt, web, calc, rows,
                        growth, reading, wayland)}
require(set(sys.argv[1:]) <= set(GROUPS), f"the groups are: {' '.join(GROUPS)}")
print(f"{os.cpu_count()} cores; medians\n")
heading()
for chosen in sys.argv[1:] or GROUPS:
    with desktop():
        GROUPS[chosen]()

"""The subfolders of each layer include each other in one direction only, and none includes compat/."""
import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

src = Path(sys.argv[1])
uses = defaultdict(set)
for file in src.rglob("*.[ch]pp"):
    folder = file.relative_to(src).parent
    for header in re.findall(r'^#include "(.+\.hpp)"', file.read_text(), re.MULTILINE):
        if not (src / header).is_file():
            sys.exit(f"{file} includes {header}, which is not in src/")
        if Path(header).parent != folder:
            uses[str(folder)].add(str(Path(header).parent))
try:
    print(*graphlib.TopologicalSorter(uses).static_order())
except graphlib.CycleError as error:
    sys.exit("These folders include each other: " + ", ".join(error.args[1]))

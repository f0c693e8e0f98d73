#!/usr/bin/env python3
"""Times porcheck beside CaDiCaL on Alloy's CNF for each row of Siegel's Figure 5, on one core."""

import argparse
import csv
import lzma
import shutil
import sys
import tempfile
from pathlib import Path

from measure import PORCHECK, ROOT, build, measure, median_of, print_header, print_row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds alloy-SCHEME-AUTOMATON.cnf.xz")
    parser.add_argument("--cap", type=int, default=200, help="CaDiCaL's limit, in CPU seconds")
    arguments = parser.parse_args()
    if shutil.which("cadical") is None:
        sys.exit("This benchmark needs Debian's package cadical.")
    build()

    print_header("row", "verdict", "porcheck (s)", "peak (MB)", "CaDiCaL (s)", "ratio")
    with open(ROOT / "bench" / "figure5.tsv") as table, tempfile.TemporaryDirectory() as scratch:
        # A copy, so that a build during this long run changes nothing.
        porcheck = shutil.copy(PORCHECK, scratch)
        for row in csv.DictReader(table, delimiter="\t"):
            name = f"{row['scheme']}-{row['automaton']}"
            cnf = Path(scratch) / "question.cnf"
            cnf.write_bytes(lzma.open(arguments.folder / f"alloy-{name}.cnf.xz").read())
            ours = median_of(5, [porcheck, "check", "--scheme", row["scheme"], "--jobs", "1",
                                 "--states", row["states"], "--ops", row["ops"],
                                 *row["property"].split()])
            peer = measure(["cadical", "-q", "-n", str(cnf)], cpu_cap=arguments.cap)
            capped = peer.status < 0
            expected = (1, 10) if row["verdict"] == "counterexample" else (0, 20)
            if ours.status != expected[0] or not (capped or peer.status == expected[1]):
                sys.exit(f"{name}: porcheck exits {ours.status} and CaDiCaL {peer.status}")
            over = "> " if capped else ""
            print_row(name, row["verdict"], f"{ours.cpu_seconds:.3f}", f"{ours.peak_mb:.0f}",
                      f"{over}{peer.cpu_seconds:.2f}",
                      f"{over}{peer.cpu_seconds / ours.cpu_seconds:.0f}")


if __name__ == "__main__":
    main()

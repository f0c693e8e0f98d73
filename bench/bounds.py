#!/usr/bin/env python3
"""Times the bounded checker: beside CaDiCaL on a plain encoding, on two cores, and in shards."""

import argparse
import json
import lzma
import statistics
import sys
import tempfile
from pathlib import Path

from measure import PORCHECK, Measurement, build, measure, median_of, print_header, print_row


def question(scheme: str, automaton: str, size: str) -> list[str]:
    states, ops = size.split("x")
    return [PORCHECK, "check", "--scheme", scheme, "--automaton", automaton,
            "--states", states, "--ops", ops]


def expect(result: Measurement, status: int) -> Measurement:
    if result.status != status:
        sys.exit(f"exit status {result.status}, not {status}: {result.output}")
    return result


def beside_plain(folder: Path, scratch: Path) -> None:
    print_header("question", "porcheck (s)", "CaDiCaL (s)", "ratio")
    for path in sorted(folder.glob("plain-*.cnf.xz")):
        _, scheme, automaton, size = path.name.removesuffix(".cnf.xz").split("-")
        cnf = scratch / "plain.cnf"
        cnf.write_bytes(lzma.open(path).read())
        ours = expect(median_of(3, [*question(scheme, automaton, size), "--jobs", "1"]), 0)
        peer = expect(measure(["cadical", "-q", "-n", str(cnf)]), 20)
        print_row(f"{scheme} on {automaton}, {size}", f"{ours.cpu_seconds:.2f}",
                  f"{peer.cpu_seconds:.2f}", f"{peer.cpu_seconds / ours.cpu_seconds:.1f}")


def named_question(name: str) -> list[str]:
    """7x3 is v1 on b3, and theorem:5x3 is v1 on SI normal forms with 5 states and 3 letters."""
    command = question("v1", "b3", name.removeprefix("theorem:"))
    if name.startswith("theorem:"):
        command[4:6] = ["--class", "si-normal-form", "--ba-states", "5", "--letters", "3"]
    return command


def on_two_cores(names: list[str]) -> None:
    print_header("question", "1 job (wall s)", "2 jobs (wall s)", "ratio", "CPU time, 2 jobs / 1")
    for name in names:
        one, two = (expect(measure([*named_question(name), "--jobs", str(jobs)], jobs), 0)
                    for jobs in (1, 2))
        print_row(name, f"{one.wall_seconds:.1f}", f"{two.wall_seconds:.1f}",
                  f"{one.wall_seconds / two.wall_seconds:.2f}",
                  f"{two.cpu_seconds / one.cpu_seconds:.2f}")


def within_ten_minutes(names: list[str]) -> None:
    print_header("question", "settled")
    for name in names:
        result = measure([*named_question(name), "--jobs", "1", "--timeout", "600", "--json"])
        settled = json.loads(expect(result, 3).output)["settled"]
        print_row(name, ", ".join(f"{size['states']}x{size['ops']}" for size in settled))


def in_shards(name: str, scratch: Path, count: int = 64) -> None:
    print_header(f"{count} shards of", "least (s)", "mean (s)", "most (s)", "most / mean")
    command = [*named_question(name), "--jobs", "1", "--out", str(scratch), "--shard"]
    times = [expect(measure([*command, f"{i + 1}/{count}"]), 3).cpu_seconds for i in range(count)]
    expect(measure([PORCHECK, "merge", str(scratch)]), 0)
    mean = statistics.mean(times)
    print_row(name, f"{min(times):.2f}", f"{mean:.2f}", f"{max(times):.2f}",
              f"{max(times) / mean:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plain", type=Path, help="holds plain-SCHEME-AUTOMATON-SIZE.cnf.xz")
    parser.add_argument("--cores", nargs="+", metavar="QUESTION", help=named_question.__doc__)
    parser.add_argument("--shards", metavar="QUESTION")
    parser.add_argument("--reach", nargs="+", metavar="QUESTION", help="too large to finish")
    arguments = parser.parse_args()
    build()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.plain:
            beside_plain(arguments.plain, Path(scratch))
        if arguments.cores:
            on_two_cores(arguments.cores)
        if arguments.shards:
            in_shards(arguments.shards, Path(scratch))
        if arguments.reach:
            within_ten_minutes(arguments.reach)


if __name__ == "__main__":
    main()

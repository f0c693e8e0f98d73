#!/usr/bin/env python3
"""Writes sources that use each name which the installed headers of a release declared.

usage: names.py RELEASE INSTALLED_HEADERS OUTPUT_FOLDER

RELEASE is a checkout of the release, and INSTALLED_HEADERS is today's include/porcheck.

all.cpp includes every header of the release and takes the address of each function that had no
overload, so it stops compiling if one gains an overload, and stops linking if one loses its body.
overloads/ does the same for the functions that had none for a program that includes just their
header. names/ has a source for each header, which includes only that header and names each type,
function, constant, enumerator and public member that it declared.
"""

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Node = dict[str, Any]

FUNCTIONS = ("FunctionDecl", "CXXMethodDecl", "FunctionTemplateDecl")
OTHER_NAMES = ("CXXRecordDecl", "ClassTemplateDecl", "ConceptDecl", "EnumConstantDecl", "EnumDecl",
               "FieldDecl", "TypeAliasDecl", "TypeAliasTemplateDecl", "VarDecl", "VarTemplateDecl",
               "UsingDecl")


@dataclass(frozen=True)
class Declaration:
    scope: str
    name: str
    header: str
    is_member: bool
    is_public: bool
    is_function: bool
    has_address: bool  # a template or a deleted function has none

    @property
    def full_name(self) -> str:
        return f"{self.scope}::{self.name}"


def released_headers(release: Path) -> dict[str, str]:
    """Each path that the release installed, and the file of its src/ that the path led to."""
    lists = sorted(release.glob("cmake/*-headers.txt"))
    if not lists:  # Release 0.2.0 installed all but those of the command.
        paths = (path.relative_to(release / "src") for path in release.glob("src/**/*.hpp"))
        return {str(path): str(path) for path in paths if path.parts[0] != "cli"}
    lines = [line for file in lists for line in file.read_text(encoding="utf-8").splitlines()]
    rows = [line.split() for line in lines if line[:1].islower()]
    return {path: row[-1] for row in rows for path in row}


def include_lines(headers: Iterable[str]) -> str:
    return "".join(f'#include "{header}"\n' for header in headers)


def namespaces(source: Path, headers: list[str]) -> Iterator[Node]:
    """Clang's syntax tree of each `namespace porcheck` block."""
    command = ["clang++", "-std=c++20", "-fsyntax-only", "-w", f"-I{source}", "-xc++", "-"]
    command += ["-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=porcheck"]
    dump = subprocess.run(
        command, input=include_lines(headers), stdout=subprocess.PIPE, text=True, check=True
    ).stdout
    for start in re.finditer(r"^\{", dump, re.MULTILINE):
        node = json.JSONDecoder().raw_decode(dump, start.start())[0]
        if node["kind"] == "NamespaceDecl":
            yield node


def declared_in(parent: Node, header: str, outer: str = "") -> Iterator[Declaration]:
    """What a namespace, class or enum declares, down to the members of its public classes."""
    scope = f"{outer}::{parent['name']}"
    is_public = parent.get("tagUsed") != "class"
    for node in parent.get("inner", []):
        kind = node["kind"]
        if kind == "AccessSpecDecl":
            is_public = node["access"] == "public"
        if "name" not in node or node.get("isImplicit") or "parentDeclContextId" in node:
            continue
        is_function = kind in FUNCTIONS
        if is_function and "previousDecl" in node:
            continue
        if kind == "CXXRecordDecl" and not node.get("completeDefinition"):
            continue
        name = node["name"].split("::")[-1]
        is_constructor = name == parent["name"] and parent["kind"] == "CXXRecordDecl"
        if (is_function or kind in OTHER_NAMES) and not is_constructor and name[0] != "<":
            has_address = kind in FUNCTIONS[:2] and not node.get("explicitlyDeleted")
            is_member = parent["kind"] == "CXXRecordDecl"
            yield Declaration(scope, name, header, is_member, is_public, is_function, has_address)
        if is_public and kind in ("NamespaceDecl", "CXXRecordDecl", "EnumDecl"):
            yield from declared_in(node, header, scope)


def included_by(source: Path, header: str) -> set[str]:
    """The header itself, and all that it includes."""
    found = {header}
    waiting = [header]
    while waiting:
        text = (source / waiting.pop()).read_text(encoding="utf-8")
        new = set(re.findall(r'^#include "(.*)"', text, re.MULTILINE)) - found
        found |= new
        waiting += new
    return found


def forwarded_to(installed: Path, header: str) -> str:
    """The header itself, or where it leads if it does nothing but include another."""
    text = (installed / header).read_text(encoding="utf-8")
    only = re.fullmatch(r'\s*#pragma once\s*#include "(.*)"\s*', re.sub(r"//.*", "", text))
    return forwarded_to(installed, only[1]) if only else header


def address_lines(names: Iterable[str]) -> Iterator[str]:
    for number, name in enumerate(sorted(names)):
        yield f"[[gnu::used]] static auto address_{number} = &{name};\n"


def naming_lines(declarations: Iterable[Declaration]) -> Iterator[str]:
    """A using-declaration accepts a name of any kind. For a member it needs a derived class."""
    names = {(one.scope, one.name, one.is_member) for one in declarations if one.is_public}
    for number, (scope, name, is_member) in enumerate(sorted(names)):
        place = f"struct Use{number} : {scope}" if is_member else f"namespace use{number}"
        yield f"{place} {{ using {scope}::{name}; }};\n"


def write_source(path: Path, headers: Iterable[str], lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.with_suffix(".cpp").write_text(include_lines(headers) + "".join(lines), encoding="utf-8")


def main(release: Path, installed: Path, output: Path) -> None:
    source = release / "src"
    headers = released_headers(release)
    if missing := sorted(path for path in headers if not (installed / path).exists()):
        sys.exit(f"These released headers are no longer installed: {', '.join(missing)}")
    declarations: list[Declaration] = []
    for namespace in namespaces(source, sorted(set(headers.values()))):
        declarations += declared_in(namespace, str(Path(namespace["loc"]["file"]).relative_to(source)))
    if not declarations:
        sys.exit(f"Found no declaration in {source}.")

    functions = [one for one in declarations if one.is_function]
    overloads = Counter(one.full_name for one in functions)
    # The compiler adds overloads of assignment and comparison to a class.
    addressed = [one for one in functions if one.has_address and one.is_public
                 and not (one.is_member and one.name.startswith("operator"))]
    unique = [one.full_name for one in addressed if overloads[one.full_name] == 1]
    write_source(output / "all", sorted(headers), address_lines(unique))

    for header in set(headers.values()):
        visible = included_by(source, header)
        seen = Counter(one.full_name for one in functions if one.header in visible)
        own = [one.full_name for one in addressed if one.header == header]
        if unique := [name for name in own if seen[name] == 1 < overloads[name]]:
            write_source(output / "overloads" / header, [header], address_lines(unique))

    # Paths that lead to the same header today share a source.
    promised: dict[str, list[Declaration]] = defaultdict(list)
    for path, header in headers.items():
        promised[forwarded_to(installed, path)] += (one for one in declarations if one.header == header)
    for header, its_names in promised.items():
        write_source(output / "names" / header, [header], naming_lines(its_names))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))

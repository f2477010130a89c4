"""How well reconciliation finds headings that are typed loosely.

python benchmarks/reconciling.py lc-names.mrc

Each heading is typed in each way that applies to it, and sent to a running server. Then each
record is removed in its turn, a fifth of the file at a time, and any match for it is a false one.
"""

import json
import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import click
import urllib3

from authority_file.api import AuthorityFile
from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.marc.record import Field
from authority_file.store import git
from authority_file.store.loading import load_record

_PARTS, _BATCH, _TARGET = 5, 50, 0.95


class Typed(NamedTuple):
    way: str
    text: str
    authority: Authority


def typings(authority: Authority) -> Iterator[Typed]:
    heading = authority.heading
    undated = heading.without("d")
    texts = {
        "no dates": display(undated),
        "no diacritics": _plain(authority.label),
        "direct order": display(_direct(heading)),
        "all three, in lower case": _plain(display(_direct(undated.without("q")))).lower(),
    }
    yield Typed("as established", authority.label, authority)
    for way, text in texts.items():
        if text.lower() != authority.label.lower():
            yield Typed(way, text.rstrip(" ,"), authority)
    for tracing in authority.variants:
        yield Typed("a variant", display(tracing.field), authority)
        if tracing.field.has("d"):
            text = display(tracing.field.without("d")).rstrip(" ,")
            yield Typed("a variant with no dates", text, authority)


def _plain(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def _direct(field: Field) -> Field:
    if field.tag != "100":
        return field
    turned = re.sub(r"^([^,]+), ([^,]+)", r"\2 \1", field.get("a"))
    return field.with_subfields((c, turned if c == "a" else v) for c, v in field.subfields)


def answers(address: str, typed: list[Typed]) -> Iterator[tuple[Typed, list[dict[str, Any]]]]:
    for start in range(0, len(typed), _BATCH):
        batch = typed[start : start + _BATCH]
        queries = {str(n): {"query": each.text, "limit": 3} for n, each in enumerate(batch)}
        form = {"queries": json.dumps(queries)}
        reply = urllib3.request("POST", address + "reconcile", fields=form, timeout=120).json()
        yield from ((each, reply[str(n)]["result"]) for n, each in enumerate(batch))


def _count(counts: Counter[str], typed: Typed, found: list[dict[str, Any]], is_held: bool) -> None:
    is_first = bool(found) and found[0]["id"] == typed.authority.id
    matched = [each for each in found if each["match"]]
    if matched and not is_first:
        counts["wrong" if is_held else "false"] += 1
        print(f"  {typed.text!r} ({typed.authority.label}) matched {matched[0]['name']!r}")
    if is_held:
        counts.update(typed=1, first=is_first, matched=is_first and bool(matched))


@click.command(help=__doc__)
@click.argument("export", type=Path)
def main(export: Path) -> None:
    with TemporaryDirectory() as folder:
        file = AuthorityFile.init(folder, [export.resolve()], hook="direct")
        paths = sorted(path for path in file.root.glob("authorities/*/*.xml"))
        loaded = (
            load_record(p.relative_to(file.root).as_posix(), "", p.read_bytes()) for p in paths
        )
        live = [authority for authority in loaded if not authority.is_deleted]
        start = git.git(file.root, "rev-parse", "HEAD")
        rounds = [(live, True), *[(live[part::_PARTS], False) for part in range(_PARTS)]]
        ways: dict[str, Counter[str]] = {}
        with file.serve(port=0) as server:
            for authorities, is_held in rounds:
                if not is_held:
                    git.git(file.root, "read-tree", start)
                    git.git(file.root, "rm", "-q", "--cached", *[a.path for a in authorities])
                    git.git(file.root, "commit", "-q", "--no-verify", "-m", "Remove a part")
                    server.catch_up()
                typed = [each for authority in authorities for each in typings(authority)]
                for each, found in answers(server.address, typed):
                    _count(ways.setdefault(each.way, Counter()), each, found, is_held)
    loose = sum((counts for way, counts in ways.items() if way != "as established"), Counter[str]())
    print(
        f"{'Typed':<26}{'Queries':>8}{'First':>8}{'Matched':>9}{'Wrong':>7}{'False if removed':>18}"
    )
    for way, counts in {**ways, "all loose ones": loose}.items():
        first, matched = (counts[name] / counts["typed"] for name in ("first", "matched"))
        figures = f"{counts['typed']:8}{first:8.1%}{matched:9.1%}{counts['wrong']:7}"
        print(f"{way:<26}{figures}{counts['false']:18}")
    wrong = sum(counts["wrong"] for counts in ways.values())
    sys.exit(loose["first"] / loose["typed"] < _TARGET or wrong > 0)


if __name__ == "__main__":
    main()

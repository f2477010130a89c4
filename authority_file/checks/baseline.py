"""The findings that a library has accepted for now, a sorted line each.

A line is the record's id, the rule, the field or other subject, and the other records involved,
separated by tabs. It names no path and no line number, so it outlives edits to other fields.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from authority_file.checks.findings import CROWD, Finding
from authority_file.errors import AuthorityError
from authority_file.marc.text import decode_text
from authority_file.remedy import by

FILE_NAME = "authority-baseline.txt"
HEADER = (
    "# Accepted findings: id, rule, subject, other records. `authority baseline` writes this.\n"
)
# Up to this many records, searching the text for each is quicker than reading every line.
_FEW = 20


class Entry(NamedTuple):
    id: str
    rule: str
    subject: str = ""
    related: str = ""

    @classmethod
    def of(cls, finding: Finding) -> "Entry":
        related = " ".join(sorted(map(_word, finding.involved)))
        return cls(_word(finding.id), finding.rule, finding.subject, related)

    @property
    def fault(self) -> tuple[str, str, str]:
        """What is accepted, whichever other records it involves."""
        return self.id, self.rule, self.subject

    def __str__(self) -> str:
        return "\t".join(self).rstrip("\t")


class Sifted(NamedTuple):
    remaining: list[Finding]
    accepted: int
    unneeded: list[Entry]


def parse(data: bytes | None, ids: Collection[str] | None = None) -> list[Entry]:
    """The baseline's entries, or only the entries of some records."""
    if not data:
        return []
    text = "\n" + decode_text(data, FILE_NAME)
    if ids is not None:
        ids = set(map(_word, ids))
    if ids is not None and len(ids) <= _FEW:
        lines = [line for id in ids for line in re.findall(f"\n({re.escape(id)}\t.*)", text)]
    else:
        lines = text.split("\n")
    entries = []
    for line in lines:
        if line.startswith("#") or not line.strip():
            continue
        parts = line.rstrip().split("\t")
        if not 2 <= len(parts) <= len(Entry._fields):
            number = text.split("\n").index(line)
            raise AuthorityError(
                f"{FILE_NAME}:{number}: this is not an id, a rule and a subject separated by tabs. "
                "Delete the line, or have the baseline written again.",
                remedy=by("baseline"),
            )
        entries.append(Entry(*parts))
    return [entry for entry in entries if ids is None or entry.id in ids]


def serialize(entries: Iterable[Entry]) -> bytes:
    return (HEADER + "".join(sorted(f"{entry}\n" for entry in entries))).encode()


def sift(findings: Iterable[Finding], entries: Iterable[Entry]) -> Sifted:
    """Let each entry accept one finding, as long as no further record has become involved."""
    waiting: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for entry in entries:
        waiting[entry.fault].append(entry.related)
    remaining, accepted = [], 0
    for finding in findings:
        candidates = waiting.get((_word(finding.id), finding.rule, finding.subject), [])
        fitting = [related for related in candidates if _covers(related, finding)]
        if fitting and finding.can_accept:
            candidates.remove(min(fitting, key=len))
            accepted += 1
        else:
            remaining.append(finding)
    unneeded = [Entry._make((*key, related)) for key, left in waiting.items() for related in left]
    return Sifted(remaining, accepted, unneeded)


def _covers(related: str, finding: Finding) -> bool:
    # A record that joins a crowd is caught by its own finding, which has no entry.
    if finding.is_crowd or related == CROWD:
        return True
    return set(map(_word, finding.related)).issubset(related.split())


def without(entries: Iterable[Entry], others: Iterable[Entry]) -> list[Entry]:
    """The entries less one of each of the others."""
    return list((Counter(entries) - Counter(others)).elements())


def carried_over(
    entries: list[Entry], before: Iterable[Finding], after: Iterable[Finding]
) -> list[Entry]:
    """The entries after an edit: without those that it mended, with the fields as they now read."""
    if not entries:
        return []
    old, new = sift(before, entries), sift(after, entries)
    freed = without(new.unneeded, old.unneeded)
    spare = Counter((entry.id, entry.rule) for entry in freed)
    reworded = []
    for entry in without(map(Entry.of, new.remaining), map(Entry.of, old.remaining)):
        if spare[entry.id, entry.rule]:
            spare[entry.id, entry.rule] -= 1
            reworded.append(entry)
    return without(entries, freed) + reworded


def _word(id: str) -> str:
    """An id as one word. A record without a 001 has its file's name, which can hold anything."""
    if id.isalnum():
        return id
    return re.sub(r"\s|^#", "_", id)

"""A heading that is taken back was a mistake, and needs no reference.

The rule about dropped headings sees one record at a time. Only the whole change shows that a
heading went back together with the one that it is built on.
"""

from collections.abc import Iterable

from authority_file.checks.findings import Finding
from authority_file.checks.rules import Change
from authority_file.headings.elements import stem_keys
from authority_file.headings.naco import flatten, normalize

DROPPED = "former-heading-dropped"


def without_taken_back(findings: Iterable[Finding], renamed: list[Change]) -> list[Finding]:
    """`renamed` has the changes whose records have another heading."""
    pairs = [(was, now) for was, now in renamed if now]
    taken_back = set()
    for was, now in pairs:
        formers = [flatten(tracing.key) for tracing in was.variants if tracing.is_former_heading]
        notes = [note.partition("Old catalog heading: ") for note in was.record.values("667", "a")]
        if flatten(now.key) in formers + [normalize(heading) for _, _, heading in notes]:
            taken_back.add((was.key, now.key))
    excused = {
        now.path
        for was, now in pairs
        for old in (was.key, *stem_keys(was.heading))
        for new in (now.key, *stem_keys(now.heading))
        if (old, new) in taken_back and was.key[len(old) :] == now.key[len(new) :]
    }
    return [f for f in findings if f.rule != DROPPED or f.path not in excused]

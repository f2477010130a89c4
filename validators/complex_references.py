"""The notes that stand in for simple references, and the tracings that they suppress."""

import re

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    Tracing,
    When,
    flatten,
    normalize,
    rule,
)
from authority_file.checks.codes import IN_663, IN_664
from authority_file.checks.headings import cited_headings

# Some $b hold several names. A semicolon before "arranged" or in parentheses belongs to one.
_SEPARATOR = re.compile(r";(?! arr)(?![^(]*\))")
_JAPP = "100 1# $a Japp, Alexander H.\n500 1# $w nnnc $a Gray, E. Condor"
_NOTE = "663 ## $a For pseudonyms, search also under $b Gray, E. Condor $a and $b Page, H. A."


@rule(
    WARNING,
    "MARC 21 Authority, 663 and 664",
    when=When.NAME,
    example=Example(f"{_JAPP}\n{_NOTE}", f"{_JAPP}\n500 1# $w nnnc $a Page, H. A.\n{_NOTE}"),
)
def complex_reference_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """A 663 or 664 and the tracings that are coded for it disagree.

    A 663 names the 5XX that its record codes $w/3 c. A 664 names the records that trace its heading
    in a 4XX coded $w/3 b. The code hides the simple reference, so a name that the note leaves out
    is shown nowhere.
    """
    record = authority.record
    for tracing in authority.tracings:
        code = tracing.display_code
        if code == IN_663 and tracing.is_see_also:
            note, named = record.get("663"), named_in(authority, "663")
            if note is None:
                advice = "Add a 663 that names it, or take the c out."
                yield Problem("has $w/3 c, but the record has no 663.", advice, tracing.field)
            elif named and flatten(tracing.key) not in named:
                advice = "Add it there in a $b, or make the two forms the same."
                yield Problem("has $w/3 c, but the 663 does not name it.", advice, tracing.field)
        elif code == IN_664 and not tracing.is_see_also:
            yield from _without_664(authority, tracing, catalog)
    for note in record.fields:
        if note.tag == "663":
            yield from _untraced_in_663(authority, note)
        elif note.tag == "664":
            yield from _untraced_in_664(authority, note, catalog)


def named_in(authority: Authority, tag: str) -> dict[str, str]:
    """The headings that a record's 663 or 664 names, by their normalized text."""
    cited = [text for note in authority.record.tagged(tag) for text in cited_headings(note)]
    return {
        normalize(part): part.strip()
        for text in cited
        for part in _SEPARATOR.split(text)
        if part.strip()
    }


def _without_664(authority: Authority, tracing: Tracing, catalog: Catalog) -> Problems:
    others = [o for o in catalog.established(tracing.key, authority.pool) if o.record.get("664")]
    if not others:
        advice = "Make that reference record (008/09 c), or take the b out."
        yield Problem(
            "has $w/3 b, but no record with this heading has a 664.", advice, tracing.field
        )
    elif not any(flatten(authority.key) in named_in(other, "664") for other in others):
        message = f"has $w/3 b, but the 664 of {others[0]} does not name this record's heading."
        yield Problem(message, "Add it there in a $b.", tracing.field, others)


def _untraced_in_663(authority: Authority, note: Field) -> Problems:
    coded = {flatten(t.key) for t in authority.see_alsos if t.display_code == IN_663}
    for flat, text in named_in(authority, "663").items():
        if flat not in coded:
            advice = "Trace it with $w nnnc, or make the two forms the same."
            yield Problem(
                f'names "{text}", which is in no 5XX coded $w/3 c.',
                advice,
                note,
                detail=f"663 {text}",
            )


def _untraced_in_664(authority: Authority, note: Field, catalog: Catalog) -> Problems:
    for text in named_in(authority, "664").values():
        others = [other for other in catalog.reading_as(text) if other.pool == authority.pool]
        codes = [
            t.display_code for other in others for t in other.variants if t.key == authority.key
        ]
        if others and IN_664 not in codes:
            message = f"names {others[0]}, which has this heading in no 4XX coded $w/3 b."
            yield Problem(
                message, "Trace it there with $w nnnb.", note, others, detail=f"664 {text}"
            )

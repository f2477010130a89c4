"""Keeping a way from a heading that was once used to the one that replaced it."""

import re

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Field,
    Problem,
    Problems,
    When,
    change_rule,
    flatten,
    naco_key,
    normalize,
    rule,
)
from authority_file.checks.headings import PERSON, stem_keys

from ._forms import name_and_title, replacing

_COLLECTIVE = re.compile(
    r"WORKS|SELECTIONS|(?:SELECTED|COLLECTED|COMPLETE) "
    r"(?:WORKS|WRITINGS|POEMS|PLAYS|ESSAYS|NOVELS|STORIES|PROSE|LETTERS|SPEECHES)"
)
_FORM_SUBHEADINGS = ("Laws, statutes, etc", "Treaties, etc")
_HAWAII = "151 ## $a Hawaii"
_HOMER = "100 0# $a Homer. $t Iliad\n400 0# $w nnaa $a Homerus."
_CEYLON = "110 2# $a Ceylon Tea Board"
_SRI_LANKA = "110 2# $a Tea Board of Ceylon"


@rule(
    WARNING,
    "LCRI 26, Linking References",
    when=When.LC | When.VARIANTS | When.CONTROL_SUBFIELDS,
    example=Example(
        wrong=f"{_HAWAII}\n451 ## $w nnaa $a Hawaiian Islands\n451 ## $w nnaa $a Hawaii (Ter.)",
        right=f"{_HAWAII}\n667 ## $a Includes the old catalog headings: Hawaiian Islands; "
        "Hawaii (Ter.)",
    ),
)
def multiple_linking_references(authority: Authority, catalog: Catalog) -> Problems:
    """More than one 4XX has $w/2 a.

    A linking reference pairs one heading from before AACR2 with one from after. Where several were
    combined, a note names them.
    """
    linking = [tracing.field for tracing in authority.variants if tracing.is_linking]
    if len(linking) > 1:
        yield Problem(
            f"is a linking reference ($w/2 a), and so is {linking[0]}",
            'Name the old headings in a 667, "Includes the old catalog headings: ...", instead.',
            linking[1],
        )


@rule(
    WARNING,
    "LCRI 26, Linking References",
    when=When.LC | When.VARIANTS | When.CONTROL_SUBFIELDS,
    fix="unsafe",
    example=Example(wrong=f"{_HOMER} $t Iliad", right=f"{_HOMER} $t Ilias"),
)
def needless_linking_reference(authority: Authority, catalog: Catalog) -> Problems:
    """A uniform title has a linking reference that LCRI 26 does not retain.

    That is one whose title is unchanged, one with another choice of entry, or one from a collective
    title. An old heading with a form subheading ($k) is always kept, and a series keeps its earlier
    entry.
    """
    if authority.heading.tag != "130" and not authority.heading.has("t"):
        return
    for tracing in authority.variants:
        if not tracing.is_linking:
            continue
        fault = _why_needless(tracing.field, authority)
        if fault:
            fix = replacing(authority, tracing.field)
            message = f"is a linking reference ($w/2 a) {fault}."
            yield Problem(message, "Delete it (LCRI 26).", tracing.field, fix=fix)


@change_rule(
    WARNING,
    "LCRI 26, Linking References",
    example=Example(
        before=_CEYLON,
        wrong=_SRI_LANKA,
        right=f"{_SRI_LANKA}\n410 2# $w nne $a Ceylon Tea Board",
    ),
)
def former_heading_dropped(change: Change, catalog: Catalog) -> Problems:
    """A heading changed, and its old form is in no tracing and no 667.

    Catalogs that still have the old form find the new one through it. It is not needed if dates
    were only added, or if the heading only followed its author, higher body or main heading.
    Nor is it if the heading is taken back: the record returns to the one that it had replaced.
    """
    was, now = change.before, change.live_after
    if now is None or was.is_deleted or not was.key or now.key in (was.key, ""):
        return
    forms = [now.heading, *(tracing.field for tracing in now.tracings)]
    notes = normalize(" ".join(now.record.values("667", "a")))
    is_kept = f" {flatten(was.key)} " in f" {notes} " or any(_keeps(f, was.heading) for f in forms)
    if not is_kept and not _followed_its_stem(was, now, catalog):
        if catalog.established(was.key, now.pool):
            advice = f'Add a 667, "Old catalog heading: {was.label}".'
        else:
            advice = f"Add it as a 4{was.heading.tag[1:]} with $w nne, as renaming the record does."
        yield Problem(f'replaces "{was.label}", which the record drops.', advice, now.heading)


def _why_needless(field: Field, authority: Authority) -> str:
    name, title = name_and_title(field)
    if field.tag != "430" and (name.has("k") or title.get("t").startswith(_FORM_SUBHEADINGS)):
        return ""
    if field.tag != "430" and not title.has("t"):
        return ""
    if _entry(field) != _entry(authority.heading):
        if authority.is_series:
            return ""
        return "with another choice of entry"
    if not title.has("t"):
        return ""
    _, heading_title = name_and_title(authority.heading)
    if naco_key(title) == naco_key(heading_title):
        return "whose title is the same as the heading's"
    # The works for one medium do answer to one new heading.
    is_collective = _COLLECTIVE.fullmatch(normalize(title.get("t"))) and not title.has("m")
    if is_collective:
        return "from a collective title"
    return ""


def _entry(field: Field) -> str:
    """The choice of entry: a person, a body or the title. Meetings and jurisdictions are bodies."""
    return field.tag[1]


def _keeps(field: Field, old: Field) -> bool:
    """Whether a field is the old heading, with at most more of a person's dates."""
    if old.tag[1:] != PERSON:
        return naco_key(field) == naco_key(old)
    had, has = (set(re.findall(r"\d+", " ".join(f.values("d")))) for f in (old, field))
    return had <= has and naco_key(field.without("d")) == naco_key(old.without("d"))


def _followed_its_stem(was: Authority, now: Authority, catalog: Catalog) -> bool:
    """Whether only the leading elements changed, to a heading that refers from the old ones."""
    for new in stem_keys(now.heading):
        for old in stem_keys(was.heading):
            if was.key[len(old) :] == now.key[len(new) :]:
                leaders = catalog.established(new)
                if any(tracing.key == old for other in leaders for tracing in other.variants):
                    return True
    return False

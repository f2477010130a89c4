"""A new record from a short form: what is like its heading, and the rows to go on with."""

from typing import NamedTuple

from authority_file.editing import typed_fields
from authority_file.editing.draft import Draft
from authority_file.editing.near_duplicates import near_duplicates
from authority_file.editing.new import create
from authority_file.editing.operations import require_heading
from authority_file.editing.rows.form_fields import (
    Answers,
    answers_in,
    heading_of,
    source_of,
    tidied,
)
from authority_file.editing.rows.forms import FORMS, Form
from authority_file.editing.rows.pasting import read_clipping, replaced_by
from authority_file.editing.rows.rows import rows_of
from authority_file.editing.rows.sheet import Sheet
from authority_file.editing.typed_fields import is_field
from authority_file.errors import AuthorityError
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.elements import display
from authority_file.headings.pools import LCSH, may_point_to
from authority_file.marc.record import Field
from authority_file.review.proposals.pending import Pending, pending
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import lookup
from authority_file.store.catalog import Catalog
from authority_file.store.recent import glancing_session
from authority_file.store.repository import Repository
from authority_file.store.session import Session

__all__ = [
    "FORMS",
    "Alike",
    "Form",
    "Prospect",
    "answers_in",
    "is_field",
    "pasted_sheet",
    "prospect",
    "sheet_for",
]

_MOST_SHOWN = 10


class Alike(NamedTuple):
    authority: Authority
    variant: str
    """The see reference that is like the heading, if its own heading is not."""
    is_same: bool


class Prospect(NamedTuple):
    """What a form would make, as far as it is filled in."""

    fields: list[Field]
    doubts: list[str]
    alike: list[Alike]
    proposals: list[Pending]


@retry_on_damaged_cache
def prospect(repository: Repository, kind: str, answers: Answers) -> Prospect:
    with glancing_session(repository, lookup.ready_to_search) as session:
        made = _made(session, kind, tidied(answers))
        if made is None:
            return Prospect([], [], [], [])
        alike = _alike(made, session.catalog)
    heading = made.heading
    words = display(heading) if heading.has("t") else heading.get("a").partition("(")[0]
    return Prospect(
        [heading, *made.record.tagged("670")],
        [doubt.message for doubt in typed_fields.doubts(heading)],
        alike[:_MOST_SHOWN],
        pending(repository, words)[:_MOST_SHOWN],
    )


@retry_on_damaged_cache
def sheet_for(repository: Repository, kind: str, answers: Answers) -> Sheet:
    """The record as `new` would make it. Nothing is written."""
    with glancing_session(repository) as session:
        made = _made(session, kind, tidied(answers))
    if made is None:
        raise AuthorityError("Give the name, title or term to establish.")
    return Sheet.of(made, is_new=True)


@retry_on_damaged_cache
def pasted_sheet(repository: Repository, text: str) -> Sheet:
    """A new record with the pasted fields, under a number of its own. Nothing is written."""
    clipping = read_clipping(text)
    headings = clipping.record.tagged(*HEADING_TAGS)
    if not headings:
        raise AuthorityError("What was pasted has no 1XX. Paste the whole record.")
    with glancing_session(repository) as session:
        made = create(Draft(session), headings[0])
    record = replaced_by(made.record, clipping)
    record = record.add(*(field for field in made.record.tagged("040") if not record.get("040")))
    return Sheet.of(made, is_new=True)._replace(rows=rows_of(record) + clipping.unread)


def _made(session: Session, kind: str, answers: Answers) -> Authority | None:
    heading = heading_of(kind, answers, lambda name: lookup.find_record(session, name).heading)
    if heading is None:
        return None
    require_heading(heading)
    source = source_of(answers)
    thesaurus = LCSH if answers["feature"] else answers["thesaurus"].lower() or None
    others = [source] if source else []
    return create(Draft(session), heading, others, thesaurus=thesaurus, series=kind == "series")


def _alike(made: Authority, catalog: Catalog) -> list[Alike]:
    """First the records that have the very heading, then the near duplicates."""
    same = [Alike(other, "", True) for other in catalog.established(made.key)]
    same += [Alike(other, made.label, True) for other in catalog.with_variant(made.key)]
    found = [each for each in same if may_point_to(made.pool, each.authority.pool)]
    for other, form in near_duplicates(made, catalog):
        if all(each.authority.path != other.path for each in found):
            found.append(Alike(other, "" if form == other.heading else display(form), False))
    return found

"""`fetch`: taking records from id.loc.gov or an SRU server, by number or heading.

Asking holds no lock and changes no file. Taking asks nothing, so it can be previewed and repeated.
"""

from collections.abc import Sequence
from typing import NamedTuple, Unpack

from authority_file.editing.typed_fields import Typed
from authority_file.errors import AuthorityError, NotFoundError, did_you_mean
from authority_file.remedy import again_with
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.import_records import Imported, Taking, import_records
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import LC, Source
from authority_file.sources import lc_headings, lc_records, sru
from authority_file.sources.answers import NOT_ASKED, Answer, Lead, ask_each
from authority_file.sources.client import Client
from authority_file.sources.incoming import records_to_import
from authority_file.sources.memory import DAYS_KEPT, remembering
from authority_file.sources.needed import needed_headings
from authority_file.sources.sought import Sought, as_sought
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.wording import counted, listed

__all__ = [
    "LC",
    "LIMIT",
    "NOT_ASKED",
    "Answer",
    "Fetched",
    "Lead",
    "ask",
    "fetch",
    "sources",
    "take",
]

LIMIT = 100


class Fetched(NamedTuple):
    answers: list[Answer]
    """One for each heading or number: those that were named, and then those that are needed."""
    imported: Imported | None = None
    """None if nothing was taken."""
    remarks: Sequence[str] = ()
    """What was not asked for, and why."""
    named: int = 0
    addresses: Sequence[str] = ()
    """Those of the requests that the answers rest on."""

    @property
    def has_failed(self) -> bool:
        """Whether the source failed, so that some answers say nothing of what it has."""
        return any(answer.is_failure for answer in self.answers)


def sources(repository: Repository) -> dict[str, Source]:
    """By name, `lc` first."""
    repository.require_work_tree()
    settings = read_settings(repository, repository.read(SETTINGS_FILE))
    return {source.name: source for source in settings.sources}


def fetch(
    repository: Repository,
    wanted: Sequence[Typed] = (),
    *,
    source: str = LC,
    thesaurus: str | None = None,
    needed: bool = False,
    limit: int = LIMIT,
    again: bool = False,
    **taking: Unpack[Taking],
) -> Fetched:
    """Ask, and import what is certain.

    `needed` adds the `limit` most used headings that have no record, less those that the source
    lately did not have, unless `again`.
    """
    most, is_trial = limit if needed else 0, taking.get("dry_run", False)
    asked = ask(repository, wanted, source, thesaurus, most, again=again, is_trial=is_trial)
    return take(repository, asked, **taking)


def ask(
    repository: Repository,
    wanted: Sequence[Typed],
    source: str = LC,
    thesaurus: str | None = None,
    most_needed: int = 0,
    *,
    again: bool = False,
    is_trial: bool = False,
) -> Fetched:
    """What the source says. A trial does not note its misses, so the next run asks the same."""
    chosen = _source_named(repository, source)
    named = _named(chosen, wanted, thesaurus)
    if not named and most_needed < 1:
        message = "Name a heading or an LCCN to fetch, or ask for those that are needed."
        raise AuthorityError(message, remedy=again_with(needed=""))
    held, in_use = _look_at_file(repository, named, most_needed > 0)
    in_use = [sought for sought in in_use if _can_have(chosen, sought)]
    with remembering(repository.state_folder) as memory:
        client = Client(chosen, memory, repository.runtime.tell)
        missed = set() if again else memory.misses(client.address)
        unasked = [sought for sought in in_use if sought.identity not in missed]
        asked = named + unasked[:most_needed]

        def answer_to(sought: Sought) -> Answer:
            if chosen.sru:
                return sru.ask(client, chosen, sought)
            if sought.lccn:
                return lc_records.by_number(client, sought.lccn, is_held=sought.lccn in held)
            return lc_headings.by_heading(client, sought)

        answers = ask_each(asked, answer_to, repository.runtime)
        for sought, answer in zip(asked, answers, strict=True):
            if not (answer.is_taken or answer.is_failure or is_trial):
                memory.note_miss(client.address, sought.identity)
    remarks = _remarks(len(in_use), len(unasked), most_needed) if most_needed else []
    return Fetched(answers, None, remarks, len(named), client.used)


def take(repository: Repository, asked: Fetched, **taking: Unpack[Taking]) -> Fetched:
    """Import what the answers bring, into the file as it is now."""
    imported = import_answers(repository, asked.answers, **taking)
    if not (taking.get("dry_run") or asked.has_failed):
        forget_replies(repository, asked.addresses)
    return asked._replace(imported=imported)


@retry_on_damaged_cache
def import_answers(
    repository: Repository, answers: list[Answer], **taking: Unpack[Taking]
) -> Imported | None:
    if not any(answer.is_taken for answer in answers):
        return None
    with repository.locked():
        with reading_session(repository) as session:
            replace = taking.get("replace", False)
            records = records_to_import(answers, session.catalog, replace=replace)
        return import_records(repository, records, **taking)


def forget_replies(repository: Repository, addresses: Sequence[str]) -> None:
    """Their work is done. After a dry run or a failure they stay, for the run that follows."""
    with remembering(repository.state_folder) as memory:
        memory.forget(addresses)


def _source_named(repository: Repository, name: str) -> Source:
    known = sources(repository)
    found = known.get(name) or known.get(name.lower())
    if found is None:
        raise NotFoundError(
            f'{SETTINGS_FILE} has no source "{name}".{did_you_mean(name, known)} '
            f"The sources are: {', '.join(known)}.",
            name,
        )
    return found


def _named(source: Source, wanted: Sequence[Typed], thesaurus: str | None) -> list[Sought]:
    named = list(dict.fromkeys(as_sought(each, thesaurus) for each in wanted))
    for sought in named:
        if not _can_have(source, sought):
            kept = listed(list(lc_headings.SCHEMES), most=len(lc_headings.SCHEMES))
            raise NotFoundError(f'LC keeps no "{thesaurus}" for "{sought.text}". It has {kept}.')
    return named


def _can_have(source: Source, sought: Sought) -> bool:
    return bool(source.sru or sought.lccn or lc_headings.schemes_for(sought))


@retry_on_damaged_cache
def _look_at_file(
    repository: Repository, named: list[Sought], needed: bool
) -> tuple[set[str], list[Sought]]:
    """Which of the LCCNs are held, and if they are `needed`, the headings without a record."""
    with reading_session(repository) as session:
        held = {each.lccn for each in named if each.lccn and session.catalog.with_lccn(each.lccn)}
        return held, needed_headings(session.catalog) if needed else []


def _remarks(needed: int, unasked: int, limit: int) -> list[str]:
    remarks = []
    if not needed:
        remarks.append("No heading in use lacks a record that this source could have.")
    if needed > unasked:
        missed = counted(needed - unasked, "heading")
        remarks.append(f"Passed over {missed} not found in the last {DAYS_KEPT} days.")
    if unasked > limit:
        left = counted(unasked - limit, "less used heading is", "less used headings are")
        remarks.append(f"{left} left for another run.")
    return remarks

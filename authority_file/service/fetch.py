"""`fetch`: taking records from id.loc.gov or an SRU server, by number or heading."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import NamedTuple

from authority_file.editing.attention import TakeProposed
from authority_file.editing.typed_fields import Typed
from authority_file.errors import AuthorityError, NotFoundError, did_you_mean
from authority_file.remedy import again_with
from authority_file.service.import_records import Imported, import_records
from authority_file.service.operation import operation
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import LC, Source
from authority_file.sources import lc_headings, lc_records, sru
from authority_file.sources.answers import FOUND, NOT_ASKED, WAITING, Answer, Lead, ask_each
from authority_file.sources.client import Client
from authority_file.sources.incoming import records_to_import
from authority_file.sources.memory import DAYS_KEPT, Memory
from authority_file.sources.needed import needed_headings
from authority_file.sources.sought import Sought, as_sought
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.wording import listed

__all__ = [
    "DAYS_KEPT",
    "FOUND",
    "LC",
    "LIMIT",
    "NOT_ASKED",
    "WAITING",
    "Answer",
    "Fetched",
    "Lead",
    "fetch",
    "sources",
]

LIMIT = 100


class Fetched(NamedTuple):
    answers: list[Answer]
    """One for each heading or number, in the order asked."""
    imported: Imported | None
    """None if there was nothing to take."""
    named: int = 0
    """How many of the answers are for what was named. Those for needed headings follow."""
    beyond_limit: int = 0
    lately_missed: int = 0
    """The needed headings that were not asked for: the less used, and those lately not found."""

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
    accept: bool = False,
    replace: bool = False,
    take_proposed: TakeProposed = False,
    dry_run: bool = False,
) -> Fetched:
    """Ask, and then import what is certain. No lock is held while the source is waited for.

    `needed` adds the `limit` most used headings that have no record, less those that the source
    lately did not have, unless `again`.
    """
    chosen = _source_named(repository, source)
    named = list(dict.fromkeys(as_sought(each, thesaurus) for each in wanted))
    if not (named or needed):
        message = "Name a heading or an LCCN to fetch, or ask for those that are needed."
        raise AuthorityError(message, remedy=again_with(needed=""))
    for sought in named:
        if not _can_have(chosen, sought):
            kept = listed(list(lc_headings.SCHEMES), most=len(lc_headings.SCHEMES))
            raise NotFoundError(f'LC keeps no "{thesaurus}" for "{sought.text}". It has {kept}.')
    held, in_use = _look_at_file(repository, named, needed)
    in_use = [sought for sought in in_use if _can_have(chosen, sought)]

    with client_for(repository, chosen) as client:
        missed = set() if again else client.memory.misses(client.address)
        unasked = [sought for sought in in_use if sought.identity not in missed]
        asked = named + unasked[: max(limit, 0)]

        def ask(sought: Sought) -> Answer:
            if chosen.sru:
                return sru.ask(client, chosen, sought)
            if sought.lccn:
                return lc_records.by_number(client, sought.lccn, is_held=sought.lccn in held)
            return lc_headings.by_heading(client, sought)

        answers = ask_each(asked, ask, repository.runtime)
        imported = take(
            repository,
            answers,
            accept=accept,
            replace=replace,
            take_proposed=take_proposed,
            dry_run=dry_run,
        )
        beyond_limit = len(named) + len(unasked) - len(asked)
        fetched = Fetched(answers, imported, len(named), beyond_limit, len(in_use) - len(unasked))
        # After a dry run or a failure the replies stay, for the run that follows.
        if not dry_run:
            for sought, answer in zip(asked, answers, strict=True):
                if not (answer.is_taken or answer.is_failure):
                    client.memory.note_miss(client.address, sought.identity)
            if not fetched.has_failed:
                client.finish()
    return fetched


@contextmanager
def client_for(repository: Repository, source: Source) -> Iterator[Client]:
    with closing(Memory(repository.state_folder)) as memory:
        yield Client(source, memory, repository.runtime.tell)


@operation
def take(
    repository: Repository,
    answers: list[Answer],
    *,
    accept: bool,
    replace: bool = False,
    take_proposed: TakeProposed,
    dry_run: bool,
) -> Imported | None:
    """Import what the answers bring, into the file as it is now."""
    if not any(answer.is_taken for answer in answers):
        return None
    with repository.locked():
        with reading_session(repository) as session:
            records = records_to_import(answers, session.catalog, replace=replace)
        return import_records(
            repository,
            records,
            accept=accept,
            replace=replace,
            take_proposed=take_proposed,
            dry_run=dry_run,
        )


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


def _can_have(source: Source, sought: Sought) -> bool:
    return bool(source.sru or sought.lccn or lc_headings.schemes_for(sought))


@operation
def _look_at_file(
    repository: Repository, named: list[Sought], needed: bool
) -> tuple[set[str], list[Sought]]:
    """Which of the LCCNs are held, and if they are `needed`, the headings without a record."""
    with reading_session(repository) as session:
        held = {each.lccn for each in named if each.lccn and session.catalog.with_lccn(each.lccn)}
        return held, needed_headings(session.catalog) if needed else []

"""The commands as Python calls, with pymarc records in and out.

A record is named as on the command line: by id, LCCN, path or heading. A field is a `pymarc.Field`
or text in line form. What a command would refuse raises `AuthorityError`.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, Self, Unpack

import pymarc

from authority_file.api_results import (
    AcceptedFindings,
    Changed,
    ChangedRecords,
    Copy,
    FixedRecords,
    Logged,
    Result,
)
from authority_file.errors import (
    AmbiguousError,
    AuthorityError,
    BusyError,
    Candidate,
    NotFoundError,
)
from authority_file.remedy import Remedy
from authority_file.service import decisions, heading_changes, records
from authority_file.service.baseline import Entry, update_baseline
from authority_file.service.batch import Batch, batch
from authority_file.service.build import Build, BuildRefusedError, build
from authority_file.service.change_set import Attention, RefusedError, TakeProposed
from authority_file.service.check import Finding, Outcome, check, summarize
from authority_file.service.decisions import Decision, ProtectedError, Resumed
from authority_file.service.diff import RecordChange, diff
from authority_file.service.duplicates import Duplicates, merge_duplicates
from authority_file.service.edit import Clash, EditedCopy, StaleError, edit
from authority_file.service.export import export
from authority_file.service.fetch import LC, LIMIT, Answer, Fetched, Lead, fetch
from authority_file.service.find import find_records
from authority_file.service.fix import fix
from authority_file.service.flip import FieldFlip, Options, RecordFlips, flip
from authority_file.service.import_records import (
    Imported,
    Importing,
    LocalChange,
    Rejected,
    Sources,
    Taking,
    import_records,
)
from authority_file.service.init import Started, init
from authority_file.service.log import log
from authority_file.service.new import Typed, new, typed_field
from authority_file.service.opening import Notify, Progress, Reporting, open_repository
from authority_file.service.propose import Proposal, propose
from authority_file.service.propose_update import propose_update
from authority_file.service.records import Authority, Pending, Record, from_pymarc
from authority_file.service.report import Row, report, to_show, write_report
from authority_file.service.review import Review, review
from authority_file.service.revise import revise
from authority_file.service.rules import Rule, rules
from authority_file.service.show import Reference, Shown, show
from authority_file.service.suggest import Suggestion, suggest
from authority_file.service.sync import Proposed, ServerError, Status, Synced, status, sync
from authority_file.service.undo import UndoClashError, undo
from authority_file.service.update import Updated, update
from authority_file.service.upgrade import Upgraded, upgrade
from authority_file.service.usage import Scan, UnitScan, scan_usage
from authority_file.service.uses import CitingField, Uses, uses

if TYPE_CHECKING:
    from authority_file.server.running import Server

__all__ = [
    "AcceptedFindings",
    "AmbiguousError",
    "Answer",
    "Attention",
    "Authority",
    "AuthorityError",
    "AuthorityFile",
    "Build",
    "BuildRefusedError",
    "BusyError",
    "Candidate",
    "Changed",
    "ChangedRecords",
    "CitingField",
    "Clash",
    "Copy",
    "Decision",
    "Duplicates",
    "Entry",
    "Fetched",
    "FieldFlip",
    "Finding",
    "FixedRecords",
    "Imported",
    "Lead",
    "LocalChange",
    "Logged",
    "NotFoundError",
    "Outcome",
    "Pending",
    "Proposal",
    "Proposed",
    "ProtectedError",
    "RecordChange",
    "RecordFlips",
    "Reference",
    "RefusedError",
    "Rejected",
    "Remedy",
    "Result",
    "Resumed",
    "Review",
    "Row",
    "Rule",
    "Scan",
    "ServerError",
    "Shown",
    "Sources",
    "StaleError",
    "Started",
    "Status",
    "Suggestion",
    "Synced",
    "UndoClashError",
    "UnitScan",
    "Updated",
    "Upgraded",
    "Uses",
]

AnyPath = str | PathLike[str]
AnyField = str | pymarc.Field


class AuthorityFile:
    """Each call sees the work tree as it is then, and changes it all or not at all.

    Threads may share one. A call that changes records takes `dry_run`. It raises `RefusedError`
    rather than bring an error, unless `force` is set.
    """

    started: Started | None = None
    """What `init` did, if that is where this came from."""

    def __init__(
        self,
        folder: AnyPath = ".",
        *,
        progress: Progress | None = None,
        notify: Notify | None = None,
        timeout: float | None = None,
        jobs: int = 1,
    ) -> None:
        """Open the authority file that holds this folder.

        Long work calls `progress(doing, done, total)`. Notices go to `notify(message, remedy)`, or
        else to the logger `authority_file`. A call that has waited `timeout` seconds for other work
        raises `BusyError`. More `jobs` than one need a main module that is safe to import.
        """
        self._repository = open_repository(Path(folder), Reporting(progress, notify, timeout, jobs))
        self._repository.require_work_tree()
        self.root = self._repository.root

    @classmethod
    def init(
        cls,
        folder: AnyPath,
        sources: Iterable[AnyPath] = (),
        *,
        hook: str | None = None,
        progress: Progress | None = None,
        encoding: str | None = None,
        **choices: str,
    ) -> Self:
        """Start an authority file from these exports, or set up a clone of one.

        `choices` are `org`, `record_format`, `profile` and `source`. `hook` is `pre-commit` or
        `direct`.
        """
        runtime = Reporting(progress)
        started = init(Path(folder), choices, _paths(sources), hook, runtime, encoding)
        if isinstance(started.hook, AuthorityError):
            runtime.tell(str(started.hook), started.hook.remedy)
        file = cls(started.root)
        file._repository.runtime = runtime
        file.started = started
        return file

    def get(self, record: str) -> Copy:
        """One record. Raises `NotFoundError`, or `AmbiguousError` if several have the name."""
        return Copy.of(records.get(self._repository, record).record)

    def records(self, *, deleted: bool = False) -> Iterator[Copy]:
        """Every record as it is when the first is asked for. They may be changed meanwhile."""
        yield from map(Copy.of, records.all_records(self._repository, deleted=deleted))

    def search(self, words: str, limit: int = 50) -> list[Copy]:
        """The records whose heading or a see reference has these words, best first."""
        hits = records.search(self._repository, words, limit)
        return [Copy.of(hit.authority.record, hit.variant) for hit in hits]

    def find(
        self, where: Iterable[str] = (), without: Iterable[str] = (), *, rule: str | None = None
    ) -> list[Copy]:
        """The records that meet all of `where` and none of `without`, such as `374a=Poets`."""
        return [*map(Copy.of, find_records(self._repository, _texts(where), _texts(without), rule))]

    def show(self, record: str) -> Shown:
        """A record with its references, the records that trace it, and its use codes explained."""
        return show(self._repository, record)

    def references(self, record: str) -> list[Reference]:
        """The cross references that a catalog displays for a record."""
        return show(self._repository, record).references

    def suggest(
        self, record: str, *, apply: bool = False, dry_run: bool = False, all_kinds: bool = False
    ) -> list[Suggestion]:
        """The see references that a record lacks. `apply` adds them.

        `all_kinds` gives an RDA record the kinds that LC seldom traces in one.
        """
        found = suggest(
            self._repository, [record], all_kinds=all_kinds, apply=apply, dry_run=dry_run
        )
        return [suggestion for _, suggestions in found for suggestion in suggestions]

    def suggest_all(
        self, *, apply: bool = False, dry_run: bool = False, all_kinds: bool = False
    ) -> dict[str, list[Suggestion]]:
        """`suggest` for the whole file, by the id of each record that lacks any."""
        found = suggest(self._repository, all_kinds=all_kinds, apply=apply, dry_run=dry_run)
        return {authority.id: suggestions for authority, suggestions in found}

    def rules(self, name: str | None = None) -> list[Rule]:
        """All the rules, or the one named, with the severities that they have here."""
        return rules(self._repository, name)

    def check(
        self,
        *paths: AnyPath,
        staged: bool = False,
        base: str | None = None,
        baseline: bool = True,
        rules: Iterable[str] = (),
    ) -> Outcome:
        """Check the work tree, what is `staged`, or the result of merging into `base`.

        With `paths`, only the findings in those files, folders and records are given, and with
        `rules` only theirs.
        """
        names = [fspath(path) for path in paths]
        return check(
            self._repository,
            names,
            staged=staged,
            base=base,
            use_baseline=baseline,
            rules=_texts(rules),
        )

    def summary(
        self,
        *paths: AnyPath,
        staged: bool = False,
        base: str | None = None,
        baseline: bool = True,
        rules: Iterable[str] = (),
    ) -> str:
        """`check`, as the summary of a change for its reviewer, in Markdown."""
        names = [fspath(path) for path in paths]
        _, markdown = summarize(
            self._repository,
            names,
            staged=staged,
            base=base,
            use_baseline=baseline,
            rules=_texts(rules),
        )
        return markdown

    def baseline(self, *, prune: bool = False, dry_run: bool = False) -> AcceptedFindings:
        """Accept the present findings. `prune` only drops the entries that are not needed."""
        accepted = update_baseline(self._repository, prune=prune, dry_run=dry_run)
        added = AcceptedFindings(accepted.added)
        added.dropped, added.refused = accepted.dropped, accepted.refused
        return added

    def upgrade(
        self, *, defaults: bool = False, source: str | None = None, dry_run: bool = False
    ) -> Upgraded:
        """Apply the newer rules, accepting their present findings, and renew unedited templates.

        `defaults` also takes the newer default settings. `source` is where CI is to install from.
        """
        return upgrade(self._repository, defaults=defaults, source=source, dry_run=dry_run)

    def fix(
        self,
        *paths: AnyPath,
        unsafe: bool = False,
        rules: Iterable[str] = (),
        dry_run: bool = False,
    ) -> FixedRecords:
        """Apply the fixes for the findings in these places and of these rules; by default, all."""
        names = [fspath(path) for path in paths]
        wanted = _texts(rules)
        changes, fixes = fix(self._repository, names, unsafe=unsafe, rules=wanted, dry_run=dry_run)
        fixed = FixedRecords(map(Changed.of, changes))
        fixed.fixed, fixed.refused, fixed.remaining = fixes.mended, fixes.refused, fixes.remaining
        return fixed

    def import_records(
        self,
        sources: Iterable[AnyPath | pymarc.Record],
        *,
        encoding: str | None = None,
        **options: Unpack[Importing],
    ) -> Imported:
        """Add records and update those held. A record from `get` is joined, as by `edit`.

        `options` are `accept`, `only_held`, `needed`, `replace`, `take_proposed` and `dry_run`.
        """
        given = [sources] if isinstance(sources, str | PathLike | pymarc.Record) else list(sources)
        inputs = [_content(s) if isinstance(s, pymarc.Record) else Path(s) for s in given]
        imported = import_records(self._repository, inputs, encoding=encoding, **options)
        if not options.get("dry_run"):
            _note_saved(*given)
        return imported

    def fetch(
        self,
        *wanted: AnyField,
        source: str = LC,
        thesaurus: str | None = None,
        needed: bool = False,
        limit: int = LIMIT,
        again: bool = False,
        **options: Unpack[Taking],
    ) -> Fetched:
        """Take the records with these LCCNs or headings from a source, as `import_records` would.

        `options` are `accept`, `replace`, `take_proposed` and `dry_run`. A source's failure is
        not raised, since what came before it is taken: see `has_failed`.
        """
        typed = [_heading(each) for each in wanted]
        return fetch(
            self._repository,
            typed,
            source=source,
            thesaurus=thesaurus,
            needed=needed,
            limit=limit,
            again=again,
            **options,
        )

    def update(
        self,
        *,
        propose: bool = False,
        since: date | str | None = None,
        every_record: bool = False,
        accept: bool = False,
        take_proposed: TakeProposed = False,
        dry_run: bool = False,
    ) -> Updated:
        """Take LC's changes to the records held. If LC fails, the result says `has_failed`."""
        run = propose_update if propose else update
        return run(
            self._repository,
            since=since,
            every_record=every_record,
            accept=accept,
            take_proposed=take_proposed,
            dry_run=dry_run,
        )

    def export(
        self, out: AnyPath | BinaryIO, *records: str, to: str | None = None, encoding: str = "utf-8"
    ) -> int:
        """Write the records named, or all, to a file or stream, and return their number.

        `to` is `mrc`, `xml`, `json` or `mrk`; by default, what the file's name ends in. For
        `mrc`, the `encoding` may be `marc-8`.
        """
        target = Path(out) if isinstance(out, str | PathLike) else out
        return export(self._repository, target, records, to, encoding=encoding)

    def new(
        self,
        heading: AnyField,
        *others: AnyField,
        see: Iterable[AnyField] = (),
        see_also: Iterable[AnyField] = (),
        sources: Iterable[AnyField] = (),
        thesaurus: str | None = None,
        subject: bool = False,
        series: bool = False,
        aacr2: bool = False,
        suggestions: bool | Sequence[Suggestion] = False,
        dry_run: bool = False,
        force: bool = False,
    ) -> Result:
        """Make a record for a heading. References and sources (670) may be plain text.

        The result has its `near_duplicates`, and the `suggestions` that it was not given. Pass
        some of a dry run's to add them, or True for all.
        """
        made = new(
            self._repository,
            _text_or_field(heading),
            [*map(_text_or_field, others)],
            see=_texts_or_fields(see),
            see_also=_texts_or_fields(see_also),
            sources=_texts_or_fields(sources),
            thesaurus=thesaurus,
            subject=subject,
            series=series,
            aacr2=aacr2,
            suggestions=suggestions,
            dry_run=dry_run,
            force=force,
        )
        result = Result.of(made.change_set)
        result.near_duplicates, result.suggestions = made.near_duplicates, made.suggestions
        return result

    def edit(
        self,
        record: str,
        content: pymarc.Record,
        *,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
    ) -> Result:
        """Give a record new content. A changed heading is carried into those that cite it.

        Content from `get`, `records` or `search` is joined by fields with what has happened to the
        record since. Where both changed one field, this raises `StaleError`.
        """
        edited = edit(
            self._repository,
            record,
            _content(content),
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
        if not dry_run:
            _note_saved(content)
        return Result.of(edited.change_set)

    def rename(
        self,
        record: str,
        heading: AnyField,
        *,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
    ) -> Result:
        """Change a heading, and all that cites it. Plain text is coded as the old heading is."""
        done = heading_changes.rename(
            self._repository,
            record,
            _heading(heading),
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
        return Result.of(done)

    def merge(
        self,
        one: str,
        other: str,
        *more: str,
        into: str | None = None,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
    ) -> Result:
        """Make one record of two or more. The result names the `survivor`, and the `reason`."""
        done = heading_changes.merge(
            self._repository,
            one,
            other,
            *more,
            into=into,
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
        result = Result.of(done.change_set)
        result.survivor, result.reason = done.survivor, done.reason
        return result

    def merge_duplicates(
        self, *, dry_run: bool = False, force: bool = False, take_proposed: TakeProposed = False
    ) -> Result:
        """Merge the records that share a heading and are surely one. The others are `left`."""
        done = merge_duplicates(
            self._repository, dry_run=dry_run, force=force, take_proposed=take_proposed
        )
        result = Result.of(done.change_set)
        result.left = done.left
        return result

    def batch(
        self,
        where: Iterable[str] = (),
        without: Iterable[str] = (),
        *,
        rule: str | None = None,
        add: Iterable[AnyField] = (),
        remove: Iterable[str] = (),
        replace: Mapping[str, str] | None = None,
        every_record: bool = False,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
    ) -> Result:
        """Change the records that `find` gives. `replace` has the new text for each condition."""
        actions = _texts_or_fields(add), _texts(remove), list((replace or {}).items())
        wanted = Batch(_texts(where), _texts(without), rule, *actions, every_record)
        done = batch(
            self._repository, wanted, dry_run=dry_run, force=force, take_proposed=take_proposed
        )
        return Result.of(done)

    def undo(
        self, *records: str, change: str | None = None, dry_run: bool = False, force: bool = False
    ) -> Result:
        """Take back unproposed work or a past `change`, whole or these records' part.

        Undoing the change that the result is `kept_as` brings it back. Raises `UndoClashError`.
        """
        done = undo(self._repository, records, change, dry_run=dry_run, force=force)
        result = Result.of(done.change_set)
        result.kept_as, result.other_files = done.kept_as, done.other_files
        result.ended_merge = done.ended_merge
        return result

    def split(
        self,
        record: str,
        *headings: AnyField,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
    ) -> Result:
        """Replace a heading by two or more. If the record's own is among them, it stays."""
        done = heading_changes.split(
            self._repository,
            record,
            [*map(_heading, headings)],
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
        return Result.of(done)

    def delete(
        self,
        record: str,
        reason: str = "",
        *,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
    ) -> Result:
        """Mark a record as deleted, and remove the see also references to it."""
        done = heading_changes.delete(
            self._repository,
            record,
            reason,
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
        return Result.of(done)

    def revise(
        self,
        file: AnyPath,
        *,
        thesaurus: str | None = None,
        dry_run: bool = False,
        force: bool = False,
        take_proposed: TakeProposed = False,
        encoding: str | None = None,
    ) -> Result:
        """Apply a list of cancelled and replacement headings."""
        done = revise(
            self._repository,
            Path(file),
            thesaurus=thesaurus,
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
            encoding=encoding,
        )
        result = Result.of(done.change_set)
        result.unused = done.unused
        return result

    def scan_usage(
        self,
        files: Iterable[AnyPath],
        unit: str | None = None,
        *,
        unit_from: str | None = None,
        add: bool = False,
        dry_run: bool = False,
        encoding: str | None = None,
    ) -> Scan:
        """Write a unit's usage snapshot from its whole catalog, or `add` new cataloging to it."""
        return scan_usage(
            self._repository,
            _paths(files),
            unit,
            unit_from=unit_from,
            add=add,
            dry_run=dry_run,
            encoding=encoding,
        )

    def report(
        self,
        name: str,
        *,
        since: str | None = None,
        unit: str | None = None,
        out: AnyPath | None = None,
        output: str = "text",
        thesauri: Sequence[str] = (),
        kinds: Sequence[str] = (),
        min_count: int = 0,
        plain: bool = False,
    ) -> list[Row]:
        """A report's rows. With `out` it is written too, as `text`, `csv`, `json` or `html`."""
        made = report(self._repository, name, since=since, unit=unit)
        thesauri, kinds = _texts(thesauri), _texts(kinds)
        shown = partial(to_show, made, thesauri=thesauri, kinds=kinds, least=min_count, plain=plain)
        if out:
            write_report(shown(output), output, Path(out))
        return shown("json").rows

    def uses(self, record: str, files: Iterable[AnyPath], *, encoding: str | None = None) -> Uses:
        """The fields, in files of bibliographic records, that cite a record."""
        return uses(self._repository, record, _paths(files), encoding=encoding)

    def flip(
        self,
        file: AnyPath,
        out: AnyPath | None = None,
        *,
        revisions: AnyPath | None = None,
        since: str | None = None,
        add_ids: bool = False,
        dry_run: bool = False,
        listing: Callable[[RecordFlips], object] | None = None,
        encoding: str | None = None,
        take_proposed: bool = False,
        diacritics: bool = False,
        drop_links: bool = False,
    ) -> dict[str, int]:
        """Write bibliographic records with their headings established, and return the counts.

        `listing` is given each record in which a heading was changed or left alone, first
        those that deserve a look.
        """
        return flip(
            self._repository,
            Path(file),
            Path(out) if out and not dry_run else None,
            listing,
            revisions=Path(revisions) if revisions else None,
            since=since,
            options=Options(add_ids, take_proposed, diacritics, drop_links),
            encoding=encoding,
        )

    def build(
        self,
        out: AnyPath | None = None,
        *,
        since: str | None = None,
        site: bool = False,
        allow_loss: bool = False,
    ) -> Build:
        """Write the files that library systems load. Errors raise `BuildRefusedError`.

        Changes `since` that delete most of the file need `allow_loss`.
        """
        return build(
            self._repository,
            Path(out) if out else None,
            since=since,
            site=site,
            allow_loss=allow_loss,
        )

    def serve(
        self,
        host: str = "127.0.0.1",
        port: int = 8210,
        *,
        base_url: str = "",
        admin_email: str = "",
        redate: bool = False,
    ) -> "Server":
        """Start serving the accepted main branch to other systems, until the result is closed."""
        from authority_file.server.running import Server

        return Server(
            self._repository, host, port, base_url=base_url, admin_email=admin_email, redate=redate
        )

    def diff(self, old: str | None = None, new: str | None = None) -> ChangedRecords:
        """From the last commit, or `old`, to the work tree, or `new`. `old` may be a range."""
        found = diff(self._repository, old or "", new or "", Changed.of)
        changed = ChangedRecords(found.changes)
        changed.unreadable, changed.other_files = found.unreadable, found.other_files
        return changed

    def log(self, record: str, *, limit: int | None = None) -> list[Logged]:
        """Each change to a record, newest first, with its `author`, `date` and `message`."""
        return [*map(Logged.of, log(self._repository, record, limit))]

    def propose(
        self, message: str, *, branch: str = "", new: bool | None = None, dry_run: bool = False
    ) -> Proposal:
        """Check the changes, commit them on a branch and push that. With errors nothing is sent.

        `new` says whether they are a proposal of their own or part of the one in hand.
        """
        return propose(self._repository, message, branch=branch, new=new, dry_run=dry_run)

    def sync(self) -> Synced:
        """Bring in what was accepted, keep unproposed work, and learn how one's proposals ended."""
        return sync(self._repository)

    def status(self) -> Status:
        """The changes that are not proposed yet, and everyone's open and lately ended proposals."""
        return status(self._repository)

    def pending(self, words: str) -> list[Pending]:
        """The records with these words that open proposals add or change, as last fetched."""
        return records.pending(self._repository, words)

    def review(self, proposal: str) -> Review:
        """A proposal as it would be once merged. `status` lists them."""
        return review(self._repository, proposal)

    def accept(self, proposal: str, *, dry_run: bool = False) -> Decision:
        """Merge a proposal by fields and push that, unless the result's `outcome` has errors."""
        return decisions.accept(self._repository, proposal, dry_run=dry_run)

    def reject(self, proposal: str, reason: str) -> Decision:
        """End a proposal, with a reason for its author."""
        return decisions.reject(self._repository, proposal, reason)

    def withdraw(self, proposal: str | None = None) -> Decision:
        """End one's own proposal: the one named, the one in hand, or the only one."""
        return decisions.withdraw(self._repository, proposal)

    def resume(self, proposal: str) -> Resumed:
        """Go on with an open proposal, or bring an ended one's changes back as unproposed work."""
        return decisions.resume(self._repository, proposal)


def _paths(paths: Iterable[AnyPath]) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | PathLike) else [*map(Path, paths)]


def _texts(texts: Iterable[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)


def _text_or_field(field: AnyField) -> Typed:
    if isinstance(field, str):
        return field
    return from_pymarc(pymarc.Record(fields=[field])).fields[0]


def _texts_or_fields(fields: Iterable[AnyField]) -> list[Typed]:
    if isinstance(fields, str | pymarc.Field):
        return [_text_or_field(fields)]
    return [*map(_text_or_field, fields)]


def _heading(field: AnyField) -> Typed:
    """In this interface a heading's tag is enough to make text a field, as in `150 Cats`."""
    if isinstance(field, str) and re.match(r"\s*=?1\d\d\s", field):
        return typed_field(field)
    return _text_or_field(field)


def _content(record: pymarc.Record) -> Record | EditedCopy:
    if isinstance(record, Copy):
        return EditedCopy(from_pymarc(record), record.basis)
    return from_pymarc(record)


def _note_saved(*saved: object) -> None:
    """Further edits of a copy count from what was saved, so that one can take back another."""
    for copy in saved:
        if isinstance(copy, Copy):
            copy.basis = from_pymarc(copy)

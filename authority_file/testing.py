"""Trying rules on records written in shorthand, with no repository.

Records are in line form, with a blank line between them. Each gets the leader, 001, 003, 008 and
040 of a new record of its kind unless it has its own, and the ids r1, r2 and so on. Other lines:

    008/10 c      codes at a position of the 008; LDR/05 d likewise
    NO 008        the record lacks this field
    FILE x.xml    the file's path, from authorities/

`findings_for` and `fixed_files` leave out the rules that came after the first edition, unless the
settings give a `rules-version` or name them: a new release must not fail a library's tests.
"""

import posixpath
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing, contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from authority_file.checks.check import check_all, check_change
from authority_file.checks.findings import Finding
from authority_file.checks.registry import all_rules
from authority_file.editing.draft import Draft
from authority_file.editing.fix import fix_records
from authority_file.headings.authority import HEADING_TAGS
from authority_file.headings.templates import new_record
from authority_file.marc import stored
from authority_file.marc.lines import parse_record
from authority_file.marc.record import Field, Record
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import RULES_VERSION
from authority_file.store import cache, paths
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot, proposed
from authority_file.usage.shards import ABOUT, ABOUT_TEXT, shard_bytes, shard_path
from authority_file.usage.tally import Tally

_DIRECTIVE = re.compile(r"^(008/[0-9]+|LDR/[0-9]+|NO|FILE) +(.*)\n?", re.MULTILINE)


def make_record(text: str, id: str = "r1") -> Record:
    """One record from its shorthand."""
    text = "\n".join(line.strip() for line in text.split("\n"))
    given = parse_record(_DIRECTIVE.sub("", text))
    others = list(given.fields)
    heading = next((field for field in others if field.tag in HEADING_TAGS), None)
    start = heading or Field("100", "1 ")
    usual = new_record(start, given.tagged("4", "5"), id=id, org="local", entered="260101")
    supplied = [field for field in usual.tagged("0") if not given.get(field.tag)]
    record = Record(given.leader or usual.leader, given.fields).add(*supplied)
    for directive, value in _DIRECTIVE.findall(text):
        part, _, position = directive.partition("/")
        if part == "NO":
            record = record.with_fields(field for field in record.fields if field.tag != value)
        elif part == "008":
            record = record.with_fixed(int(position), value.replace("#", " "))
        elif part == "LDR":
            record = record.with_leader(int(position), value.replace("#", " "))
    return record


def record_files(text: str, suffix: str = ".xml") -> dict[str, bytes]:
    """The files that hold these records. A block that starts with `<` is a file as it stands."""
    files = {}
    blocks = [block for block in re.split(r"\n\s*\n", text.strip()) if block]
    for number, block in enumerate(blocks, start=1):
        id, name = f"r{number}", re.search(r"^\s*FILE +(.*)", block, re.MULTILINE)
        if block.lstrip().startswith("<"):
            files[paths.record_path(id, ".xml")] = block.strip().encode()
            continue
        record = make_record(block, id)
        path = paths.record_path(paths.plain_id(record) or id, suffix)
        if name:
            path = posixpath.normpath(f"{paths.RECORDS}/{name[1]}")
        files[path] = stored.serialize(record, paths.split_name(path)[1])
    return files


def bibliographic_records(text: str) -> list[Record]:
    """Records in line form. Each gets a book's leader, and b1, b2 and so on as its 001."""
    records = []
    for number, block in enumerate(filter(None, re.split(r"\n\s*\n", text.strip())), start=1):
        record = parse_record("\n".join(line.strip() for line in block.split("\n")))
        record = record._replace(leader=record.leader or "00000nam a2200000 a 4500")
        if not record.get("001"):
            record = record.with_control("001", f"b{number}")
        records.append(record)
    return records


def usage_files(bibliographic: str, unit: str = "MAIN") -> dict[str, bytes]:
    """The usage snapshot of these bibliographic records; with none, no snapshot."""
    tally, records = Tally(BytesIO()), bibliographic_records(bibliographic)
    for record in records:
        tally.add(record, record.control("001"), [unit], provisional=False)
    if not records:
        return {}
    files = {shard_path(unit, n): shard_bytes(lines) for n, lines in tally.shards(unit)}
    return files | {f"{paths.USAGE}/{unit}/{ABOUT}": ABOUT_TEXT}


@contextmanager
def session_on(files: Mapping[str, bytes]) -> Iterator[Session]:
    """A session on files that exist only in memory."""
    with TemporaryDirectory() as folder, closing(cache.in_memory()) as database:
        repository = Repository(Path(folder))
        yield Session(repository, database, _snapshot(repository, files))


def findings_for(
    records: str, *, before: str = "", settings: str = "", bibliographic: str = ""
) -> list[Finding]:
    """Check records, or with `before` a change. `settings` is the text of authority.toml."""
    others = {SETTINGS_FILE: settings.encode()} | usage_files(bibliographic)
    with session_on(record_files(records) | others) as session:
        if before:
            old = _snapshot(session.repository, record_files(before) | others)
            findings = check_change(session, old).findings
        else:
            findings = check_all(session).findings
    left_out = _unasked_rules(settings)
    return [finding for finding in findings if finding.rule not in left_out]


def fixed_files(
    records: str, *, rules: Collection[str] = (), settings: str = "", bibliographic: str = ""
) -> dict[str, bytes]:
    """The records' files after all fixes, unsafe ones too. See `record_files`."""
    files = record_files(records)
    others = {SETTINGS_FILE: settings.encode()} | usage_files(bibliographic)
    with session_on(files | others) as session:
        draft = Draft(session)
        wanted = rules or all_rules().keys() - _unasked_rules(settings)
        fix_records(draft, unsafe=True, rules=wanted)
        for before, after in draft.edits:
            if before and after:
                del files[before.path]
                files[after.path] = stored.serialize(after.record, paths.split_name(after.path)[1])
    return files


def _unasked_rules(settings: str) -> set[str]:
    if "rules-version" in settings:
        return set()
    return {name for name, rule in all_rules().items() if rule.since > 1 and name not in settings}


def _snapshot(repository: Repository, files: Mapping[str, bytes]) -> Snapshot:
    settings = files.get(SETTINGS_FILE, b"")
    if b"rules-version" not in settings:
        settings = f"rules-version = {RULES_VERSION}\n".encode() + settings
    return proposed(repository, Snapshot(repository.empty_tree), {**files, SETTINGS_FILE: settings})

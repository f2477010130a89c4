"""Turning files of bibliographic records into the usage snapshots of processing units."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile

from authority_file.errors import AuthorityError
from authority_file.marc import fixed
from authority_file.marc.inputs import Inputs
from authority_file.marc.reading import Unreadable, read_records
from authority_file.marc.record import Record
from authority_file.remedy import again_with
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store.known_settings import read_settings
from authority_file.store.paths import USAGE, safe_name
from authority_file.store.repository import Repository
from authority_file.store.transaction import Transaction
from authority_file.store.usage_lines import USAGE_LINE
from authority_file.usage import shards
from authority_file.usage.extraction import HEADING_CODES, is_bibliographic
from authority_file.usage.tally import Tally
from authority_file.wording import counted

_TAGS = frozenset({"001", "490", *HEADING_CODES})
_SUBFIELD = re.compile(r"([0-9A-Za-z]{3}) *[$‡ǂ|]? *([0-9a-z])")
# More than this is a call number or a barcode, named by mistake.
_MOST_UNITS = 500
_ENCODING_LEVEL = 17


@dataclass
class UnitScan:
    records: int = 0
    uses: int = 0
    """The lines that the records gave: a heading or stem in one role."""
    new: int = 0
    gone: int = 0
    is_repeat: bool = False
    """With `add`: the snapshot held this batch already, and was left alone."""

    @property
    def summary(self) -> str:
        records = counted(self.records, "bibliographic record")
        if self.is_repeat:
            return f"this batch of {records} is in the snapshot already, and was not added again."
        uses = counted(self.uses, "use")
        return f"{records}, {uses} of headings ({self.new:,} new, {self.gone:,} gone)."


@dataclass
class Scan:
    units: dict[str, UnitScan] = field(default_factory=dict)
    unreadable: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    """Records that were read but not counted, by the reason."""
    repairs: dict[str, tuple[int, str]] = field(default_factory=dict)
    """What had to be mended or guessed in reading: in how many records, and the first of them."""

    @property
    def remarks(self) -> list[str]:
        """The repairs, and what was left out."""
        said = [
            f"In {counted(count, 'record')}: {repair} (first: {first})."
            for repair, (count, first) in self.repairs.items()
        ]
        for cause, count in self.skipped.items():
            said.append(f"Left out {counted(count, 'record')}: {cause}.")
        if self.unreadable:
            said.append(f"Left out {counted(self.unreadable, 'unreadable record')}, named above.")
        return said


def scan(
    repository: Repository,
    files: Sequence[Path],
    unit: str | None = None,
    *,
    unit_from: str | None = None,
    add: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
) -> Scan:
    """Write the snapshot of a unit, or with `add` fold the records into it.

    `unit_from` names a subfield, such as `852$b`, that gives each record's units. Records without
    it then go to `unit`. Each unreadable record is named through the repository's runtime.
    """
    repository.require_work_tree()
    levels = read_settings(repository, repository.read(SETTINGS_FILE)).usage.provisional_levels
    levels = levels.replace("#", " ")
    result = Scan()
    with (
        repository.writing(dry_run=dry_run) as pending,
        TemporaryFile(dir=repository.state_folder) as scratch,
    ):
        units, tally = _Units(repository, unit, unit_from), Tally(scratch)
        inputs = Inputs(dict.fromkeys(files), repository.runtime.tell, encoding)
        records = _records(inputs, _TAGS | {units.tag}, repository, result, add)
        for record in repository.runtime.track(records, "Scanning records"):
            codes = units.of(record)
            number = "".join(record.control("001").split()) or shards.NO_NUMBER
            tally.add(record, number, codes, record.leader[_ENCODING_LEVEL] in levels)
            for code in codes:
                result.units.setdefault(code, UnitScan()).records += 1
            if not codes:
                result.skipped[f"without {unit_from}"] += 1
        if not result.units:
            _refuse_if_mistaken(result, files)
            result.units = {code: UnitScan() for code in units.default}
        for code, counts in result.units.items():
            counts.is_repeat = add and _is_repeat(repository, tally, code)
            if not counts.is_repeat:
                _write(repository, pending, tally, code, counts, add=add)
    return result


class _Units:
    """Each record's units, spelled as their folders are: GL and gl are one folder on Windows."""

    def __init__(self, repository: Repository, unit: str | None, subfield: str | None) -> None:
        folder = repository.root / USAGE
        held = sorted(folder.glob("*"))
        self._spellings = {path.name.lower(): path.name for path in held if path.is_dir()}
        if unit is None and subfield is None:
            raise AuthorityError(
                "Name the processing unit, or the subfield that gives each record's unit.",
                remedy=again_with(unit="CODE"),
            )
        if unit is not None and (not unit or safe_name(unit) != unit):
            raise AuthorityError(
                f'"{unit}" cannot be a unit\'s code, which names a folder. Use letters, digits, '
                "- and _, as in GL, and no name that Windows keeps for a device."
            )
        self.default = [self._spelled(unit)] if unit else []
        self.tag = self._code = ""
        if subfield is not None:
            parts = _SUBFIELD.fullmatch(subfield.strip())
            if not parts:
                raise AuthorityError(
                    f'"{subfield}" is not a tag and a subfield code, such as 852b.'
                )
            self.tag, self._code = parts.groups()

    def of(self, record: Record) -> list[str]:
        if not self.tag:
            return self.default
        values = [value.strip(" .") for value in record.values(self.tag, self._code)]
        codes = {self._spelled(safe_name("-".join(value.split()))) for value in values if value}
        return sorted(codes) or self.default

    def _spelled(self, code: str) -> str:
        if len(self._spellings) > _MOST_UNITS:
            raise AuthorityError(
                f"There are over {_MOST_UNITS} units, the last of them {code}. "
                "Units must come from a subfield that holds a library or location.",
                remedy=again_with(unit_from="SUBFIELD"),
            )
        return self._spellings.setdefault(code.lower(), code)


def _records(
    inputs: Inputs, tags: frozenset[str], repository: Repository, result: Scan, add: bool
) -> Iterator[Record]:
    for file in inputs:
        for item in read_records(file, tags=tags):
            if isinstance(item, Unreadable):
                if item.is_break and not add:
                    raise AuthorityError(
                        f"{file}, {item.place}: {item.cause} Part of the catalog is missing, so "
                        "nothing was changed. Export it again."
                    )
                result.unreadable += 1
                repository.runtime.tell(f"{file}: {item.place} is unreadable. {item.cause}")
            elif not is_bibliographic(item.record):
                result.skipped["not bibliographic (leader/06)"] += 1
            elif item.record.leader[fixed.STATUS] == fixed.DELETED:
                result.skipped["deleted (leader/05)"] += 1
            else:
                for repair in item.repairs:
                    count, first = result.repairs.get(repair, (0, f"{file}, {item.place}"))
                    result.repairs[repair] = (count + 1, first)
                yield item.record


def _refuse_if_mistaken(result: Scan, files: Sequence[Path]) -> None:
    """Scanning the wrong file must not empty a snapshot."""
    causes = [f"{count:,} {cause}" for cause, count in result.skipped.items()]
    if result.unreadable:
        causes.append(f"{result.unreadable:,} unreadable")
    if causes:
        raise AuthorityError(
            f"{', '.join(map(str, files))}: no bibliographic record could be counted: "
            f"{'; '.join(causes)}. Nothing was changed."
        )


def _stored(repository: Repository, path: str) -> shards.Lines:
    return shards.read_lines(repository.read(path) or b"", path)


def _is_repeat(repository: Repository, tally: Tally, unit: str) -> bool:
    """Whether a batch brings nothing new, and a use that began in it is counted already."""
    began_here = False
    for shard, lines in tally.shards(unit):
        stored = _stored(repository, shards.shard_path(unit, shard))
        if not lines.keys() <= stored.keys():
            return False
        for head, rest in lines.items():
            old, new = shards.Counts.parse(stored[head]), shards.Counts.parse(rest)
            if old.records < new.records:
                return False
            if old.starts_like(new):
                began_here = True
    return began_here


def _write(
    repository: Repository,
    pending: Transaction,
    tally: Tally,
    unit: str,
    counts: UnitScan,
    *,
    add: bool,
) -> None:
    folder = f"{USAGE}/{unit}"
    about = f"{folder}/{shards.ABOUT}"
    stale = {f"{folder}/{file.name}" for file in (repository.root / folder).glob("*.tsv")} - {about}
    if repository.read(about) != shards.ABOUT_TEXT:
        pending.write(about, shards.ABOUT_TEXT)
    for shard, lines in tally.shards(unit):
        path = shards.shard_path(unit, shard)
        stale.discard(path)
        counts.uses += len(lines)
        stored = repository.read(path) or b""
        if add:
            batch, lines = lines, shards.read_lines(stored, path)
            counts.new += len(batch.keys() - lines.keys())
            shards.add_lines(lines, batch)
        data = shards.shard_bytes(lines)
        if data != stored:
            pending.write(path, data)
            if not add:
                had = _heads(stored)
                counts.new += len(lines.keys() - had)
                counts.gone += len(had - lines.keys())
    if add:
        return
    for path in sorted(stale):
        counts.gone += len(_heads(repository.read(path) or b""))
        pending.delete(path)


def _heads(data: bytes) -> set[str]:
    """What a shard has lines for. It may be damaged: a whole scan is the cure for that."""
    lines = map(USAGE_LINE, data.decode(errors="replace").split("\n"))
    return {parts[1] for parts in lines if parts}

"""What is valid MARC 21, but would mislead the system that loads it. The build warns of each."""

import json
import re
import sqlite3
from collections.abc import Iterable, Iterator

from authority_file.marc.record import Record
from authority_file.settings import FILE_NAME, Settings
from authority_file.store.paths import id_prefix
from authority_file.wording import counted, listed

Mark = tuple[str, str, str]
"""A kind of hazard, the value in question and the record's id."""

_EVERGREEN_ID, _MATCH_POINT, _PREFIX = "901", "035", "001"
_MATCH_ON_035 = ("koha", "evergreen", "alma")
_MOST_SHARED_SHOWN = 20


def marks(record: Record, id: str, settings: Settings) -> Iterator[Mark]:
    """What there is to note about a record as it is distributed."""
    export = settings.export
    if export.system in ("", "evergreen") and record.values("901", "c"):
        yield _EVERGREEN_ID, "", id
    if export.id_in_035 or export.system in _MATCH_ON_035:
        for value in record.values("035", "a"):
            yield _MATCH_POINT, "".join(value.split()), id
    if export.system == "folio":
        prefix = _leading_letters(record.control("001"))
        if prefix not in (*export.folio_prefixes, _leading_letters(id_prefix(settings.org))):
            yield _PREFIX, prefix, id


class Hazards:
    def __init__(self, scratch: sqlite3.Connection) -> None:
        self._scratch = scratch
        scratch.execute("CREATE TABLE marks (kind, value, id)")

    def add(self, found: Iterable[Mark]) -> None:
        self._scratch.executemany("INSERT INTO marks VALUES (?, ?, ?)", found)

    def warnings(self) -> list[str]:
        return [*self._evergreen_ids(), *self._shared_match_points(), *self._unknown_prefixes()]

    def _evergreen_ids(self) -> Iterator[str]:
        ids = [id for _, id in self._marked(_EVERGREEN_ID)]
        if ids:
            yield (
                f"{counted(len(ids), 'record has', 'records have')} a 901 $c ({listed(ids)}). "
                "Evergreen overlays whichever of its records has that number. Under [export] in "
                f'{FILE_NAME}, name your system: system = "evergreen" omits the 901, unless omit '
                "says otherwise."
            )

    def _shared_match_points(self) -> Iterator[str]:
        query = """SELECT min(value), json_group_array(DISTINCT id) FROM marks
            WHERE kind = ? AND value != '' GROUP BY lower(value) HAVING count(DISTINCT id) > 1
            ORDER BY 1"""
        shared = self._scratch.execute(query, (_MATCH_POINT,)).fetchall()
        for value, ids in shared[:_MOST_SHARED_SHOWN]:
            yield (
                f"{listed(sorted(json.loads(ids)))} share the 035 $a {value}, so a match on 035 "
                "can overlay one with another. Move it to $z in all but one."
            )
        if len(shared) > _MOST_SHARED_SHOWN:
            yield f"In all, {len(shared):,} numbers in 035 $a are shared."

    def _unknown_prefixes(self) -> Iterator[str]:
        marked = self._marked(_PREFIX)
        if marked:
            prefixes = sorted({f'"{prefix}"' for prefix, _ in marked})
            yield (
                f"FOLIO will put {counted(len(marked), 'record')} in no authority file "
                f"({listed([id for _, id in marked])}): it goes by all the letters that start the "
                f"001, here {listed(prefixes, 10)}. Define a prefix in FOLIO, and add it to "
                f"folio-prefixes under [export] in {FILE_NAME}."
            )

    def _marked(self, kind: str) -> list[tuple[str, str]]:
        query = "SELECT value, id FROM marks WHERE kind = ? ORDER BY id"
        return self._scratch.execute(query, (kind,)).fetchall()


def _leading_letters(number: str) -> str:
    return re.split("[^A-Za-z]", number.strip())[0]

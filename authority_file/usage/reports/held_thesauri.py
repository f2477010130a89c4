"""Which headings in use are of a thesaurus that the authority file does not hold."""

from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.pools import NAME_TAGS, NAMES
from authority_file.store import cache
from authority_file.store.catalog import Catalog
from authority_file.usage.matching import serves
from authority_file.usage.reports.scope import Row, thesauri_of

_DECIDING_THE_POOL = HEADING_TAGS | {"008", "040"}


def mark_foreign(rows: list[Row], catalog: Catalog) -> None:
    """Set `is_foreign` on those rows. Names alone do not make a file hold LC's topics."""
    subjects = [row for row in rows if NAMES not in thesauri_of(row)]
    # A file with no records yet has still to choose its thesauri.
    unheld = set(map(_sort_of, subjects)) if catalog.count() else set()
    for _, content in catalog.packed_records():
        if not unheld:
            break
        record = Authority(cache.unpack_fields(content, _DECIDING_THE_POOL), keys=[""])
        if not record.is_deleted:
            unheld -= {sort for sort in unheld if _holds(record, *sort)}
    for row in subjects:
        row["is_foreign"] = _sort_of(row) in unheld


def _sort_of(row: Row) -> tuple[str, bool]:
    return row["thesaurus"], row["tag"] in NAME_TAGS


def _holds(record: Authority, thesaurus: str, is_for_a_name: bool) -> bool:
    return serves(record, thesaurus) and (is_for_a_name or not record.is_name)

"""Geographic subdivision that the authority records do not allow (008/06, 781)."""

from collections.abc import Iterator

from authority_file.citations.places import stated_subdivisions
from authority_file.headings.authority import Authority
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import DELIMITER, subfields_key
from authority_file.headings.tracing import SUBJECT
from authority_file.store.catalog import Catalog
from authority_file.usage.jurisdictions import forms_in_z, is_place
from authority_file.usage.matching import established, pools_served
from authority_file.usage.reports.scope import Row, Scope, heading_cells, sorted_rows, use_cells
from authority_file.usage.shards import SUBDIVISION, Use

_PLACE = DELIMITER + "z"
_NOT_SUBDIVIDED = " "


def subdivisions(scope: Scope) -> list[Row]:
    places, found = _Places(scope.catalog), []
    for uses in scope.uses():
        alike: dict[tuple[str, ...], list[Use]] = {}
        for use in uses:
            if _PLACE in use.key:
                alike.setdefault(use.identity, []).append(use)
        for same in alike.values():
            use = same[0]
            if use.role == SUBDIVISION:
                faults = places.faults(use)
            else:
                faults = _forbidden(use, scope.catalog)
            for authority, problem in faults:
                row = (
                    use_cells(same) | heading_cells(same) | {"problem": problem, "id": authority.id}
                )
                if use.role == SUBDIVISION:
                    row["heading"] = "--" + row["heading"]
                found.append(((use.role == SUBDIVISION, filing_key(use.key)), row))
    return sorted_rows(found)


def _forbidden(use: Use, catalog: Catalog) -> Iterator[tuple[Authority, str]]:
    """A place follows the heading, or else the subdivision, whose record decides."""
    stem, _, last = use.key.rpartition(DELIMITER)
    before = DELIMITER + stem.split(DELIMITER)[-1]
    if use.role != SUBJECT or not last.startswith("z") or before.startswith(_PLACE):
        return
    records = established(stem, use.kinds, use.pool, catalog)
    if not records and before != stem:
        found = catalog.established(before, use.pool)
        records = [other for other in found if other.heading.tag.startswith("18")]
    if records and all(o.fixed.geographic_subdivision == _NOT_SUBDIVIDED for o in records):
        yield records[0], f"{records[0].label} is not subdivided geographically (008/06)"


def _last_place(key: str) -> str:
    return key[key.rindex(_PLACE) :]


class _Places:
    """The forms that the file's places take in $z, and the forms given by mistake."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._right: set[tuple[str, str]] = set()
        self._wrong: dict[str, list[str]] = {}
        self._direct: dict[str, list[str]] = {}
        for place in filter(is_place, catalog.records()):
            stated = [subfields_key(form) for form in stated_subdivisions(place)]
            possible = [subfields_key(form) for form in forms_in_z(place)]
            self._right.update(
                (k, pool) for k in stated or possible for pool in pools_served(place)
            )
            if not stated:
                continue
            # Without its larger place, the name of a local place is wrong too.
            for key in {*possible, _last_place(stated[0])}.difference(stated):
                self._wrong.setdefault(key, []).append(place.path)
            # A name with no qualifier may have namesakes: Lebanon, and Ohio--Lebanon.
            if "(" in place.label or not place.is_name or "island" in place.text.lower():
                self._direct.setdefault(subfields_key([("z", place.label)]), []).append(place.path)

    def faults(self, use: Use) -> Iterator[tuple[Authority, str]]:
        if (use.key, use.pool) in self._right:
            return
        for path in self._wrong.get(use.key) or self._direct.get(_last_place(use.key), []):
            place = self._catalog.at(path)
            if place and use.pool in pools_served(place):
                form = "".join(f"--{name}" for _, name in stated_subdivisions(place)[0])
                yield place, f"{place.label} is given as {form} (781)"

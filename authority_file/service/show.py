"""`show`: a record with what the rest of the file says of it."""

from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.references import Reference, linking_references, references
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.usage.codes import explain_codes

__all__ = ["Reference", "Shown", "show"]


class Shown(NamedTuple):
    authority: Authority
    references: list[Reference]
    """Those that a catalog displays."""
    linking_references: list[Reference]
    traced_in: list[Authority]
    """The other records that have its heading as a 5XX."""
    use_codes: list[str]
    """Lines that explain 008/14-16. A deleted record has none."""


@retry_on_damaged_cache
def show(repository: Repository, name: str) -> Shown:
    with reading_session(repository) as session:
        authority, catalog = find_record(session, name), session.catalog
        style, tracing = session.settings.style, catalog.with_see_also(authority.key)
        return Shown(
            authority,
            list(references(authority, style)),
            list(linking_references(authority, style)),
            [other for other in tracing if other.path != authority.path],
            [] if authority.is_deleted else list(explain_codes(authority, catalog)),
        )

"""Drafts on records in memory."""

from contextlib import contextmanager

from authority_file.editing.draft import Draft
from authority_file.testing import record_files, session_on
from support import for_brief_records


class Desk(Draft):
    """A draft that a test can read by id."""

    def __getitem__(self, id):
        [authority] = [found for found in self.catalog.numbered(id) if found.id == id]
        return authority

    def fields(self, id, *tags):
        wanted = tags or ("1", "2", "3", "4", "5", "6")
        return [str(field) for field in self[id].record.tagged(*wanted)]

    def headings(self):
        return sorted(str(authority.heading) for authority in self.catalog.records())

    def rules(self):
        """Those that the change newly offends."""
        return sorted(finding.rule for finding in self.findings())


@contextmanager
def desk_with(records, settings=""):
    settings = for_brief_records(settings)
    with session_on(record_files(records) | {"authority.toml": settings.encode()}) as session:
        yield Desk(session)

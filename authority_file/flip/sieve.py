"""Which fields are worth flip's steps. Most need nothing, and it is quick to tell."""

from collections.abc import Sequence

from authority_file.citations.numbers import NUMBER_CODES
from authority_file.editing.revise.lists import Revision
from authority_file.flip.former import FormerHeadings
from authority_file.flip.headings import Options
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.marc.record import Field
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.usage.earlier_texts import EarlierTexts
from authority_file.usage.extraction import HEADING_CODES, reads_as_written


class Sieve:
    def __init__(
        self,
        catalog: Catalog,
        former: FormerHeadings,
        options: Options,
        revisions: Sequence[Revision],
    ) -> None:
        watched = list(former.dropped)
        if options.diacritics or former.respelled:
            watched += catalog.texts(keys.HEADING)
        self._texts = EarlierTexts(catalog, watched)
        self._codes = NUMBER_CODES + (SUBDIVISION_CODES if revisions else "")
        """The subfields that call for the steps, whatever they hold."""

    def catches(self, field: Field) -> bool:
        """Whether any step may have a verdict on this field, whose tag is that of a heading."""
        if field.has(self._codes) or not reads_as_written(field):
            return True
        return self._texts.may_be_in(field, HEADING_CODES[field.tag])

"""For rules: where a field names another record, how it reads after a change, and 880 pairs."""

from authority_file.citations.finding import Citation, Kind, citations_in, qualifiers_in
from authority_file.citations.numbers import NUMBER_CODES, Named, renumbered, whom
from authority_file.citations.pairs import (
    OTHER_SCRIPT,
    UNPAIRED,
    linkage_of,
    partners,
    replace_paired,
)
from authority_file.citations.places import qualifier_form, stated_subdivisions
from authority_file.citations.rewriting import rewrite
from authority_file.citations.succession import under_former_headings
from authority_file.citations.vocabulary import BUILT_ON_NAMES, may_mean, pool_cited
from authority_file.store.citing import CitingField, dangling, number_of_another
from authority_file.store.successors import successors

__all__ = [
    "BUILT_ON_NAMES", "NUMBER_CODES", "OTHER_SCRIPT", "UNPAIRED", "Citation", "CitingField", "Kind",
    "Named", "citations_in", "dangling", "linkage_of", "may_mean", "number_of_another", "partners",
    "pool_cited", "qualifier_form", "qualifiers_in", "renumbered", "replace_paired", "rewrite",
    "stated_subdivisions", "successors", "under_former_headings", "whom",
]  # fmt: skip

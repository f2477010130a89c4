"""For rules: the parts of personal names and of qualifiers, and the word lists."""

from authority_file.headings.personal_names import (
    abbreviates,
    forename_words,
    is_connective,
    is_initial,
    is_prefix,
    personal_name,
)
from authority_file.headings.places import (
    abbreviation_of,
    larger_place_headings,
    qualifier_parts,
    split_qualifier,
)
from authority_file.headings.word_lists import fold, is_listed, word_set

__all__ = [
    "abbreviates", "abbreviation_of", "fold", "forename_words", "is_connective", "is_initial",
    "is_listed", "is_prefix", "larger_place_headings", "personal_name", "qualifier_parts",
    "split_qualifier", "word_set",
]  # fmt: skip

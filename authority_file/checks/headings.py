"""For rules: the kinds, elements, pools and punctuation of headings, and making tracings."""

from authority_file.citations.numbers import names_record
from authority_file.headings.authority import HEADING_TAGS
from authority_file.headings.elements import (
    BODY,
    GENRE,
    MEETING,
    PERSON,
    PLACE,
    SUBDIVISION_CODES,
    TITLE,
    TOPIC,
    elements,
    heading_subfields,
    is_family,
    is_in_direct_order,
    is_name_or_title,
    is_non_latin,
    is_person,
    is_under_jurisdiction,
    is_unevaluated,
    stem_keys,
)
from authority_file.headings.identity import identifiers, surname_and_birth, undated_name
from authority_file.headings.pools import LCSH, MESH, NAMES, may_point_to
from authority_file.headings.punctuation import (
    has_closing_period,
    last_word,
    with_dates,
    with_period,
    without_closing_period,
    without_final_mark,
)
from authority_file.headings.references import cited_headings, names_heading
from authority_file.headings.stems import are_comparable, as_tracing, can_lead, rebased
from authority_file.headings.subject_use import barred_from_subject_use, is_barred_from_subject_use
from authority_file.headings.templates import with_reference_evaluation

__all__ = [
    "BODY", "GENRE", "HEADING_TAGS", "LCSH", "MEETING", "MESH", "NAMES", "PERSON", "PLACE",
    "SUBDIVISION_CODES", "TITLE", "TOPIC", "are_comparable", "as_tracing",
    "barred_from_subject_use", "can_lead", "cited_headings", "elements", "has_closing_period",
    "heading_subfields", "identifiers", "is_barred_from_subject_use", "is_family",
    "is_in_direct_order", "is_name_or_title", "is_non_latin", "is_person", "is_under_jurisdiction",
    "is_unevaluated", "last_word", "may_point_to", "names_heading", "names_record", "rebased",
    "stem_keys", "surname_and_birth", "undated_name", "with_dates", "with_period",
    "with_reference_evaluation", "without_closing_period", "without_final_mark",
]  # fmt: skip

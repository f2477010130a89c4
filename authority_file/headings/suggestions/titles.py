"""References to a work or an expression from its other titles."""

import re
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields, is_person, is_under_jurisdiction
from authority_file.headings.punctuation import with_period, without_final_mark
from authority_file.headings.suggestions.cited_titles import cited_title
from authority_file.headings.suggestions.languages import is_function_word
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import name_and_qualifier
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field


def title_references(authority: Authority) -> Iterator[Suggestion]:
    heading = authority.heading
    title = heading.get("t") or heading.get("a")
    proper = _title_proper(authority, title)
    if proper:
        reason = "The title of the publication that the first 670 cites."
        yield Suggestion(_with_title(heading, proper), reason, "title-proper")
    if _is_law(authority):
        name = proper if heading.has("l") else without_final_mark(title)
        reason = "The law's title, without its jurisdiction."
        yield Suggestion(_title_alone(name), reason, "law-title")
    if _ends_in_distinctive_part(heading):
        part = without_final_mark(heading.values("p")[-1])
        reason = "The title of the part, directly under the name."
        yield Suggestion(_with_title(heading, part), reason, "part-title")


def _title_proper(authority: Authority, title: str) -> str:
    """The title under which a translation or a collection was published."""
    if not authority.heading.has("lk") and not _is_collective(title):
        return ""
    proper = cited_title(authority)
    own = fold(name_and_qualifier(title)[0])
    # The note may cite the original, whose article is not that of the translation's language.
    first, _, rest = fold(proper).partition(" ")
    is_own = fold(proper) == own or (is_function_word(first) and rest == own)
    if is_own or _is_collective(proper):
        return ""
    return proper


def _is_collective(title: str) -> bool:
    name = name_and_qualifier(title)[0]
    return is_listed(name, "titles", "collective") or fold(name).split()[-1:] == ["music"]


def _is_law(authority: Authority) -> bool:
    """Whether the heading is a jurisdiction's own work, with a title that sets it apart."""
    heading = authority.heading
    codes = "".join(code for code, _ in heading_subfields(heading))
    if heading.tag != "110" or not is_under_jurisdiction(heading) or codes not in ("at", "atl"):
        return False
    title = name_and_qualifier(heading.get("t"))[0]
    is_shared = _is_collective(title) or is_listed(title, "titles", "common-laws")
    return not is_shared and not authority.is_series


def _ends_in_distinctive_part(heading: Field) -> bool:
    """A part named by one word or a number, such as Overture or Book 2, is not sought alone."""
    code, part = heading_subfields(heading)[-1]
    is_distinctive = " " in name_and_qualifier(part)[0] and not re.search(r"\d|\b[IVX]+$", part)
    return is_person(heading) and code == "p" and is_distinctive


def _with_title(heading: Field, title: str) -> Field:
    """The heading's name, if it has one, with another title."""
    subfields = heading_subfields(heading)
    codes = [code for code, _ in subfields]
    if "t" not in codes[1:]:
        return _title_alone(title)
    *name, (code, last) = subfields[: codes.index("t", 1)]
    name.append((code, with_period(last.rstrip(" ,"))))
    return Field("4" + heading.tag[1:], heading.indicators, (*name, ("t", title)))


def _title_alone(title: str) -> Field:
    return Field("430", " 0", (("a", title),))

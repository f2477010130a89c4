"""The heading and the 670 that a short form's answers make (punctuation: LC-PCC PS 1.7.1)."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping

from authority_file.editing.typed_fields import coded_name, is_field, source_note, typed_field
from authority_file.errors import AuthorityError
from authority_file.headings.elements import PERSON, heading_subfields
from authority_file.headings.punctuation import with_dates, with_period, without_closing_period
from authority_file.marc.record import Field, Subfield

Answers = Mapping[str, str]
"""By the name of each question. One that is not answered gives an empty string."""

# These are part of the name, and so precede its fuller form (RDA 9.2.2.9.3 to 9.2.2.9.5).
_PART_OF_NAME = re.compile(r"Jr\.?|Sr\.?|Mrs\.?|[IVX]+|fils|père")


def tidied(answers: Answers) -> Answers:
    return defaultdict(str, {name: " ".join(text.split()) for name, text in answers.items()})


def answers_in(kind: str, words: str) -> dict[str, str]:
    """A heading in plain words as a form's first answers, for the user to put right."""
    if kind != "person":
        return {"name": words}
    parts = dict(coded_name(words, PERSON))
    surname, _, forenames = parts.get("a", "").rstrip(",").partition(", ")
    fuller = parts.get("q", "").strip("(),")
    return {"name": surname, "forenames": forenames, "fuller": fuller, "born": parts.get("d", "")}


def heading_of(kind: str, answers: Answers, find_author: Callable[[str], Field]) -> Field | None:
    """None while the form says too little. A whole 1XX that is typed outranks the parts."""
    if answers["heading"]:
        return typed_field(answers["heading"])
    if not (answers["name"] or answers["forenames"]):
        return None
    if kind in ("work", "series"):
        heading = _work(answers, find_author)
    elif kind in _BUILDERS:
        heading = _BUILDERS[kind](answers)
    else:
        return None
    return without_closing_period(heading)


def source_of(answers: Answers) -> Field | None:
    cited, found, address = answers["source"], answers["found"], answers["address"]
    if not cited:
        if found or address:
            raise AuthorityError("Name the source in which this was found.")
        return None
    note = source_note(cited)
    subfields = list(note.subfields)
    if found:
        code, value = subfields.pop()
        subfields += [(code, value.rstrip(" :") + ":"), ("b", found)]
    if address:
        subfields.append(("u", address))
    return note.with_subfields(subfields)


def _person(answers: Answers) -> Field:
    names = [name.rstrip(", ") for name in (answers["name"], answers["forenames"]) if name]
    subfields = [("a", ", ".join(names))]
    if answers["numeration"]:
        if answers["name"]:
            raise AuthorityError("A numeration follows a forename alone. Give it as the suffix.")
        subfields.append(("b", answers["numeration"]))
    title, fuller = answers["title"], _in_parentheses(answers["fuller"])
    is_early = _PART_OF_NAME.fullmatch(title)
    if fuller and not is_early:
        subfields.append(("q", fuller))
    if title:
        subfields = [*_ended(subfields, ","), ("c", title)]
    if fuller and is_early:
        subfields.append(("q", fuller))
    heading = Field("100", "1 " if answers["name"] else "0 ", tuple(subfields))
    born, died = answers["born"], answers["died"]
    if born or died:
        # "1888-1965" or "active 1850" may be typed whole.
        is_whole = not died and re.search("-|active|century", born)
        heading = with_dates(heading, born if is_whole else f"{born.rstrip('-')}-{died}")
    if answers["qualifier"]:
        occupation = ("c", _in_parentheses(answers["qualifier"]))
        heading = heading.with_subfields([*heading.subfields, occupation])
    return heading


def _family(answers: Answers) -> Field:
    parts = [("a", answers["type"] or "Family"), ("d", answers["dates"])]
    parts += [("c", answers["place"]), ("g", answers["member"])]
    (_, kind), *rest = _additions(parts)
    return Field("100", "3 ", (("a", f"{answers['name']} {kind}"), *rest))


def _body(answers: Answers) -> Field:
    if not answers["unit"]:
        if answers["government"]:
            raise AuthorityError("A government itself is a place. Name its agency as the unit.")
        return Field("110", "2 ", (("a", _qualified(answers["name"], answers)),))
    subfields = (("a", with_period(answers["name"])), ("b", _qualified(answers["unit"], answers)))
    return Field("110", "1 " if answers["government"] else "2 ", subfields)


def _meeting(answers: Answers) -> Field:
    parts = [("n", _ordinal(answers["number"])), ("d", answers["dates"]), ("c", answers["place"])]
    return Field("111", "2 ", (("a", answers["name"]), *_additions(parts)))


def _ordinal(number: str) -> str:
    """A meeting's number is an English ordinal. Anything but digits stays."""
    if not re.fullmatch("[0-9]+", number):
        return number
    endings = {} if number[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}
    return number + endings.get(number[-1], "th")


def _work(answers: Answers, find_author: Callable[[str], Field]) -> Field:
    title, author = _qualified(answers["name"], answers), answers["author"]
    heading = Field("130", " 0", (("a", title),))
    if author:
        name = typed_field(author) if is_field(author) else find_author(author)
        if name.tag == "151":
            name = name._replace(tag="110", indicators="1 ")
        if name.tag not in ("100", "110", "111") or name.has("tvxyz"):
            raise AuthorityError(f"{name} is no name of a person, a body or a meeting.")
        heading = name.with_subfields([*_ended(heading_subfields(name), "."), ("t", title)])
    if answers["language"]:
        subfields = [*_ended(list(heading.subfields), "."), ("l", answers["language"])]
        heading = heading.with_subfields(subfields)
    return heading


def _term(tag: str) -> Callable[[Answers], Field]:
    return lambda answers: Field(tag, "  ", (("a", _qualified(answers["name"], answers)),))


def _qualified(name: str, answers: Answers) -> str:
    return f"{name} {_in_parentheses(answers['qualifier'])}".rstrip()


def _in_parentheses(text: str) -> str:
    if not text or (text.startswith("(") and text.endswith(")")):
        return text
    return f"({text})"


def _additions(parts: list[Subfield]) -> list[Subfield]:
    """The parts that are given, in one pair of parentheses and with colons between them."""
    given = [(code, value) for code, value in parts if value]
    marked = []
    for place, (code, value) in enumerate(given, start=1):
        opening = "(" if place == 1 else ""
        closing = ")" if place == len(given) else " :"
        marked.append((code, opening + value + closing))
    return marked


def _ended(subfields: list[Subfield], mark: str) -> list[Subfield]:
    *most, (code, value) = subfields
    return [*most, (code, with_period(value) if mark == "." else value.rstrip(mark) + mark)]


_BUILDERS = {
    "person": _person,
    "family": _family,
    "body": _body,
    "meeting": _meeting,
    "place": _term("151"),
    "topic": _term("150"),
    "genre": _term("155"),
}

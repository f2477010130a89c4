"""The short forms for new records: what each kind asks."""

from typing import NamedTuple


class Question(NamedTuple):
    name: str
    label: str
    example: str = ""
    is_switch: bool = False
    default: str = ""
    advice: str = ""

    @property
    def hint(self) -> str:
        return self.advice or (self.example and f"e.g. {self.example}")


class Form(NamedTuple):
    title: str
    example: str
    questions: tuple[Question, ...]
    """The first is the name or term itself."""


_QUALIFIER = Question("qualifier", "Qualifier")
_THESAURUS = Question("thesaurus", "Thesaurus code", "lcsh, local, mesh", default="lcsh")
_AUTHOR = Question("author", "Author's heading, if any", "Twain, Mark, 1835-1910")

FORMS = {
    "person": Form(
        "Person",
        "Eliot, T. S. (Thomas Stearns), 1888-1965",
        (
            Question("name", "Surname", advice="Leave it empty for a forename alone"),
            Question("forenames", "Forenames", "T. S."),
            Question("born", "Born", "1888"),
            Question("died", "Died", "1965"),
            Question("fuller", "Fuller form", "Thomas Stearns"),
            Question("title", "Title or suffix", "Sir, Jr., Queen of England"),
            Question("numeration", "Numeration", "II, after a forename alone"),
            Question("qualifier", "Occupation, as a qualifier", "Poet"),
        ),
    ),
    "family": Form(
        "Family",
        "Medici (Royal house : 1434-1737)",
        (
            Question("name", "Family name", "Medici"),
            Question("type", "Type of family", "Family, Dynasty, Clan", default="Family"),
            Question("dates", "Dates", "1434-1737"),
            Question("place", "Place", "Florence, Italy"),
            Question("member", "Prominent member", "Medici, Cosimo de', 1389-1464"),
        ),
    ),
    "body": Form(
        "Corporate body",
        "Indiana University. Libraries",
        (
            Question("name", "Name, or that of the parent body", "Indiana University"),
            Question("unit", "Subordinate unit", "Libraries"),
            Question("qualifier", "Qualifier", "Bloomington, Ind."),
            Question("government", "The parent is a government", is_switch=True),
        ),
    ),
    "meeting": Form(
        "Meeting",
        "Olympic Games (21st : 1976 : Montréal, Québec)",
        (
            Question("name", "Name", "Olympic Games"),
            Question("number", "Number", "21st"),
            Question("dates", "Year", "1976"),
            Question("place", "Place", "Montréal, Québec"),
        ),
    ),
    "place": Form(
        "Place",
        "Bloomington (Ind.)",
        (
            Question("name", "Name", "Bloomington"),
            Question("qualifier", "Larger place", "Ind."),
            Question("feature", "It is no jurisdiction, so an LCSH subject", is_switch=True),
        ),
    ),
    "work": Form(
        "Work",
        "Twain, Mark, 1835-1910. Roughing it. French",
        (
            Question("name", "Title", advice="Without an initial article"),
            _AUTHOR,
            _QUALIFIER,
            Question("language", "Language of a translation", "French"),
        ),
    ),
    "series": Form(
        "Series",
        "Studies in folklore (Bloomington, Ind.)",
        (Question("name", "Title", advice="Without an initial article"), _QUALIFIER, _AUTHOR),
    ),
    "topic": Form(
        "Topic", "Cranes (Birds)", (Question("name", "Term", "Cranes"), _QUALIFIER, _THESAURUS)
    ),
    "genre": Form(
        "Genre or form",
        "Detective and mystery fiction",
        (Question("name", "Term"), _THESAURUS._replace(example="lcgft, local", default="lcgft")),
    ),
    "other": Form(
        "Any other heading",
        "A subdivision, an event, a period or a medium, typed as a field",
        (_THESAURUS._replace(advice="Empty for a name, or for LCSH", default=""),),
    ),
}

"""The title proper in the citation of a source note: `Jone, H. The moral theology, 1952:`."""

import re

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_non_latin
from authority_file.headings.suggestions.languages import language_of
from authority_file.headings.suggestions.text import capitalized
from authority_file.headings.word_lists import fold, is_listed, word_file, word_set
from authority_file.marc.record import Field

# A publication has a year, perhaps after a month. A source that was consulted has a day too.
_YEAR = r"\[?[c©℗p]?\d{4}(?:-<?(?:\d{4})?|, [c©℗p]\d{4})?[?\]>\s.:]*"
_DATED = re.compile(rf"(.+?)(?:,| \[\w+\],?) (?:[^\W\d]+ )?{_YEAR}")
_DAY = re.compile(r", (?:\w+ )?(?:\w+\.? \d\d?|\d\d? \w+\.?)$")
_POSSESSIVE = re.compile(r"(?:His|Her|Its|Their) (?=[^a-z])")
_INITIAL = r"[^\W\d][\u0300-\u036f]*\."
_INVERTED_NAME = re.compile(rf"((?:[^\s,]+ ){{0,2}}[^\s,]+), [^.,]{{1,30}}\.(?:[ -]?{_INITIAL})* ")
_AFTER_TITLE = re.compile(r" [:/;] | \[")
_ROMANIZED_ARTICLE = re.compile(r"(?:[Aa]l|ha|he)-")


def cited_title(authority: Authority) -> str:
    """The title that the first 670 cites, without its article; nothing if that is in doubt."""
    note = authority.record.get("670")
    dated = _DATED.fullmatch(note.get("a").strip()) if note else None
    if not dated or _DAY.search(dated[1]) or _is_reference_source(dated[1]):
        return ""
    # A title in another script comes first, then its romanization.
    titles = _without_author(dated[1], authority.heading).split(" = ")
    romanized = [title for title in titles if not is_non_latin(Field("430", " 0", (("a", title),)))]
    if not romanized:
        return ""
    title = _AFTER_TITLE.split(romanized[0])[0].strip()
    is_abridged = "…" in title or title.endswith("--")
    if is_abridged or title.startswith("(") or not fold(title):
        return ""
    return capitalized(_without_article(title, authority))


def _is_reference_source(citation: str) -> bool:
    words = f" {fold(citation)} "
    return any(f" {sign} " in words for sign in word_set("titles", "reference-sources"))


def _without_author(citation: str, heading: Field) -> str:
    """The citation from its title on, or nothing if it is of another author's publication."""
    own = fold(heading.get("a").partition(",")[0])
    possessive = _POSSESSIVE.match(citation)
    if possessive:
        return citation[possessive.end() :]
    inverted = _INVERTED_NAME.match(citation)
    if inverted:
        if fold(inverted[1]) == own:
            return citation[inverted.end() :]
        return ""
    # The author's name is there, but it cannot be told where it ends.
    if "," in citation and fold(citation.partition(",")[0]) == own:
        return ""
    author, period, title = citation.partition(". ")
    if period and heading.has("t") and fold(author) == own:
        return title
    return citation


def _without_article(title: str, authority: Authority) -> str:
    romanized = _ROMANIZED_ARTICLE.match(title)
    if romanized:
        return title[romanized.end() :]
    named = authority.heading.get("l").strip(" .")
    code = word_file("titles")["languages"].get(named) if named else language_of(title, authority)
    languages = word_file("languages")
    article = _initial_article(title, languages.get(code, {}))
    # In a language that is not known for certain, a word that is an article in others may be one.
    is_certain = named in word_file("titles")["languages"]
    is_doubtful = any(_initial_article(title, other) for other in languages.values())
    if named and is_listed(title.split()[0], "titles", "other-articles"):
        is_doubtful = True
    if is_doubtful and not article and not is_certain:
        return ""
    return title[len(article) :]


def _initial_article(title: str, language: dict[str, list[str]]) -> str:
    """The article that starts a title in this language, with the blank after it."""
    starts = [each if each.endswith("'") else f"{each} " for each in language.get("articles", [])]
    return next(filter(title.lower().replace("’", "'").startswith, starts), "")

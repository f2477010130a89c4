"""What people and spreadsheets put in a cell that is not one heading."""

import re
from collections.abc import Callable
from typing import NamedTuple, Self

from authority_file.marc.lines import LineError

IsHeld = Callable[[str], bool]
"""Whether a record has the heading in a cell."""


class Doubtful(str):
    """A cell that must not be taken as it reads. It does no harm in a column that is not used."""

    cause: str

    @classmethod
    def of(cls, text: str, cause: str) -> Self:
        cell = cls(text)
        cell.cause = cause
        return cell


class Row(NamedTuple):
    line: int
    """Where it starts."""
    cells: list[str]
    follows_gap: bool = False
    """Whether the row above is empty."""


TYPED_FIELD = re.compile(r"=?1[0-9]{2}\s.*[$ǂ‡][a-z]")
AS_TEXT = "Format the column as Text, and type the heading again."
_AS_FIELD = "If it is one heading, write it as a field, as in 150 ## $a Heading."
_ROW_EACH = "Give each heading a row of its own."

# Excel translates its errors, but always writes them in capitals: #N/A, #¡REF!, #ЗНАЧ!.
_ERROR = re.compile(r"#[^a-zа-яα-ω]*|Err:\d+|#Error!?|Loading\.\.\.")
_DITTO = re.compile(
    r"(?i)[-–— ]*(?:[\"“”„〃″'’´,]+|[»^↑]|do\.?|ditto\.?|dito|idem|id\.|ibid\.?)[-–— ]*"
    r"|(?:(?:same )?as|see) above\.?"
)
# What a CSV reader makes of the text between two unquoted ditto marks.
_SWALLOWED_ROW = re.compile(r"\n(?:.*[,;|\t] *)?|[,;|\t].*\n")
_PLACEHOLDER = re.compile(
    r"(?i)[(\[<]?(?:n[/.]?a\.?|none|null|nil|nan|tb[acd]|t\.b\.[acd]\.|to ?do|x+|\?+|ok|unknown"
    r"|pending|blank|empty|skip|keep|retain|remove[d]?|delete[d]?|del|drop|cancel(?:l?ed)?|obsolete"
    r"|withdrawn|unchanged|(?:the )?same(?: heading)?|not (?:applicable|available|used|needed)"
    r"|no (?:change|replacement|equivalent|match|heading)s?|do not use|see (?:notes?|below)"
    r"|to be (?:determined|decided|announced|confirmed|deleted|cancell?ed)"
    r"|(?:delete|remove|cancel|keep) (?:it|this|as is|(?:the |this )?(?:heading|record))"
    r"|(?:replacement|new|cancell?ed|old) headings?(?: \(cont\w*\.?\))?)[)\]>.!?]?"
)
_QUERY = re.compile(r".*(?:\(\?\)|\?\?|\s\?)")
_INSTRUCTION = re.compile(
    r"(?:USE|SEE|use|see|ask|check) .+|(?:See also|See under|(?i:replaced by|changed? to)) .+"
    r"|(?i:sources?|notes?|n\.?b\.?|comments?): .+"
)
# A title may end so, but then the heading that it replaces does too.
_DOUBTING_END = re.compile(r"(?:[^\W\d]\?|[a-z]{2}\*|\.\.\.|…)$")
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE_OR_NUMBER = re.compile(
    r"(?i)(?!\d{4}$)[+=]?[\d.,]+(?:e[+-]?\d+|%)?|\d{1,2}([/.-])\d{1,2}\1\d{2,4}(?: [\d:]+)?"
    r"|\d{4}-\d\d-\d\d(?:[ t][\d:]+)?|"
    rf"\d{{1,2}}[-. ]+(?:{_MONTH})(?:-\d+)?|(?:{_MONTH})-\d\d"
)
_MARKUP = re.compile(r"</?(?:[abip]|br|em|span|strong)\b[^<>]*>|&#?\w+;|\*\*.+\*\*|[\x00-\x1f]")
_FORMULA = re.compile(r"=(?!1[0-9]{2}\s)")
_TOTAL = r"(?:grand |sub-?)?totals?|count|sum|summe|gesamt|anzahl|totaal|totale|итого|合计|合計"
_THINGS = r"(?:rows?|headings?|records?|changes?|items?|entries|terms?|revisions?)"
_FOOTER = re.compile(
    rf"(?i)(?:{_TOTAL}|number)(?: of)?(?: \w+)?? ?(?:{_THINGS}(?: \w+)?)?"
    rf" ?[:=] ?[\d,. ]*(?:{_THINGS})?"
    rf"|(?:{_TOTAL})(?: of)?(?: {_THINGS})?(?: \(?[\d,. ]+\)?(?: ?{_THINGS})?)?"
    rf"|\(?[\d,.]+ {_THINGS}(?: \w+){{0,2}}\)?|page \d+(?: ?(?:of|/) ?\d+)?"
    r"|[-*= ]*end of (?:list|report|file)[-*=. ]*"
    r"|(?:printed|generated|exported|prepared|compiled|created|(?:last )?updated)"
    r"(?: (?:on|by|at|from) |:).*"
)
_LABEL_AND_COUNT = re.compile(r"[^\W\d][\w .]{0,30}[:=] ?\d{1,3}")
_IN_PARENTHESES = re.compile(r"\([^()]*\)")
# A series has its number after a semicolon, and an arrangement has "; arr.".
_LIST_SIGN = re.compile(
    r";(?! ?(?:arr|arranged|v|vol|no|nr|pt|bd)\b| ?\d| ?--|$)|[|•]| / | \+ |^1[.)] .+ 2[.)] ",
    re.IGNORECASE,
)
_CONJUNCTION = re.compile(r" (?:and|or|AND|OR|&|and/or) |, |/")


def is_error(text: str) -> bool:
    return len(text) > 1 and _ERROR.fullmatch(text) is not None


def is_footer(cells: list[str]) -> bool:
    """Whether a row holds only a total, a page number or the like."""
    texts = [cell for cell in cells if cell]
    others = [text for text in texts if not _FOOTER.fullmatch(text)]
    return len(others) < len(texts) and not any(map(_has_words, others))


def _has_words(text: str) -> bool:
    return not text.startswith("=") and any(sign.isalpha() for sign in text)


def require_headings(old: str, new: str, is_held: IsHeld) -> None:
    """Each cell must be one heading. One that a record has is, whatever it looks like."""
    for cell in filter(None, (old, new)):
        if isinstance(cell, Doubtful):
            raise LineError(cell.cause)
        if TYPED_FIELD.match(cell) or is_held(cell):
            continue
        fault = _fault(cell)
        if fault:
            raise LineError(fault)
        if cell is new and _DOUBTING_END.search(new) and not _DOUBTING_END.search(old):
            raise LineError(f'"{cell}" ends as if it were unsure or cut short. {_AS_FIELD}')
        # A replacement may keep the semicolon or slash of a heading that is known to be one.
        is_inherited = cell is new and _looks_several(old)
        if (_looks_several(cell) and not is_inherited) or _names_two_records(cell, is_held):
            raise LineError(f'"{cell}" seems to be several headings. {_ROW_EACH} {_AS_FIELD}')


def _fault(cell: str) -> str:
    """Why a cell is certainly not a heading, if it is not."""
    parts = [part.strip() for part in re.split("--|—", cell)]
    error = next(filter(is_error, parts), "")
    if error:
        return (
            f"{error} is a spreadsheet's error, not a heading. If it took a leading -- for a "
            "formula, type an apostrophe before the dashes."
        )
    if _DITTO.fullmatch(cell):
        return f"{cell} is a ditto mark. Write the heading out."
    if _PLACEHOLDER.fullmatch(cell) or _QUERY.fullmatch(cell):
        return f'"{cell}" is a remark, not a heading. Write the heading, or remove the row.'
    if _INSTRUCTION.fullmatch(cell):
        return f'"{cell}" is a remark, not a heading. Write only the heading. {_AS_FIELD}'
    if _MARKUP.search(cell):
        return f"{cell!r} has markup or a control character in it. Type it as plain text."
    if _FORMULA.match(cell):
        return f"{cell} is a formula, not a heading. {AS_TEXT}"
    if _DATE_OR_NUMBER.fullmatch(cell):
        return f'"{cell}" is a date or a number, which a spreadsheet may have made. {_AS_FIELD}'
    if _LABEL_AND_COUNT.fullmatch(cell) or _FOOTER.fullmatch(cell):
        return f'"{cell}" looks like a total or a footer. Remove it. {_AS_FIELD}'
    return ""


def _looks_several(cell: str) -> bool:
    text = _IN_PARENTHESES.sub("", cell)
    return bool(_LIST_SIGN.search(text)) or any(_are_alike(*pair) for pair in _halves(text))


def _names_two_records(cell: str, is_held: IsHeld) -> bool:
    # A comma is no sign here: Art, French is made of two headings too.
    pairs = [pair for pair in _halves(cell) if ", ".join(pair) != cell]
    return any(is_held(one) and is_held(other) for one, other in pairs)


def _halves(cell: str) -> list[tuple[str, str]]:
    """The ways to read a cell as two headings with "and", a comma or the like between them."""
    pairs = [(cell[: sign.start()], cell[sign.end() :]) for sign in _CONJUNCTION.finditer(cell)]
    return [(one.strip(), other) for one, other in pairs if other[:1].isupper()]


def _are_alike(one: str, other: str) -> bool:
    """The parts of a split mostly share a word: Radio game shows and Television game shows."""
    first, second = one.split(), other.split()
    if len(first) < 2 or len(second) < 2:
        return False
    shares_word = first[-1] == second[-1] or first[0] == second[0]
    return shares_word and first[-1].islower() and second[-1].islower()


def tidy(text: str) -> str:
    """A cell with its blanks trimmed. A line break may part two headings or wrap one."""
    plain = " ".join(text.split())
    lines = [line.strip() for line in text.strip().splitlines() if line.strip()]
    if len(lines) > 1:
        cause = (
            f'The cell "{" / ".join(lines)[:120]}" has several lines. {_ROW_EACH} '
            "If it is one heading, take out the line break."
        )
        return Doubtful.of(plain, cause)
    if _SWALLOWED_ROW.fullmatch(text):
        return Doubtful.of(plain or '"', '" is a ditto mark. Write the heading out.')
    if "\t" in text.strip():
        return Doubtful.of(plain, f'The cell "{plain}" has a tab in it. {_ROW_EACH}')
    return plain

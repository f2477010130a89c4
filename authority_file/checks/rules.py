"""What a rule is. Its name is its function's, and its docstring says what it checks and why."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.record import Field, Record
from authority_file.remedy import Remedy
from authority_file.settings import RULES_VERSION
from authority_file.store.catalog import Catalog
from authority_file.store.listing import Listed

ERROR, WARNING, OFF = "error", "warning", "off"
SAFE, UNSAFE = "safe", "unsafe"


class When:
    """What a record must be or have for a rule to run on it. Join several with `|`."""

    ALWAYS = 0
    """Deleted records too. Every other value implies `LIVE`."""
    LIVE = 1
    VARIANTS = 2
    SEE_ALSOS = 4
    TRACINGS = 8
    NAME = 16
    LCSH = 32
    AACR2 = 64
    SERIES = 128
    PERSON = 256
    BODY = 512
    """A corporate body or a meeting."""
    PLACE = 1024
    USAGE = 2048
    """The repository has a usage snapshot."""
    CONTROL_SUBFIELDS = 4096
    """A tracing has a $w that says more than `n`."""
    LC = 8192
    """It follows LC/NACO or LCSH practice, going by 008/11 and 040 $b, $e and $f."""
    RDA = 16384
    """A name that follows LC's practice under RDA."""
    OTHER_PRACTICE = 32768
    """It follows another agency's or thesaurus's practice."""
    UNUSUAL_TEXT = 65536
    """It has a character that is not printable ASCII."""
    FILE = 1 << 30
    """No record has this: it marks a `file_rule`."""


_KINDS = {"100": When.PERSON, "110": When.BODY, "111": When.BODY, "151": When.PLACE}


def traits(authority: Authority, has_usage: bool) -> int:
    """The `When` values that hold for a record."""
    if authority.is_deleted:
        return When.ALWAYS
    found = When.LIVE | _KINDS.get(authority.heading.tag, 0)
    if has_usage:
        found |= When.USAGE
    if authority.is_name:
        found |= When.NAME
    elif authority.is_lcsh:
        found |= When.LCSH
    found |= When.LC if authority.follows_lc else When.OTHER_PRACTICE
    if authority.is_rda:
        found |= When.RDA
    if authority.is_aacr2:
        found |= When.AACR2
    if authority.is_series:
        found |= When.SERIES
    if not (authority.text.isascii() and authority.text.isprintable()):
        found |= When.UNUSUAL_TEXT
    if not authority.tracings:
        return found
    found |= When.TRACINGS
    if authority.variants:
        found |= When.VARIANTS
    if authority.see_alsos:
        found |= When.SEE_ALSOS
    for tracing in authority.tracings:
        if tracing.control != "nnnn":
            return found | When.CONTROL_SUBFIELDS
    return found


class Fix(NamedTuple):
    """New content for a record: the one checked, or another. Safe means no judgment is needed."""

    authority: Authority
    record: Record
    safe: bool = True


class Problem(NamedTuple):
    message: str
    """With a field, this is printed under it and goes on from it: "is the same as ..."."""
    advice: str = ""
    """What to do, as a sentence."""
    field: Field | None = None
    related: Sequence[Authority] = ()
    fix: Fix | None = None
    warning: bool = False
    """This case is only a warning, though the rule gives errors."""
    detail: str = ""
    """What the baseline knows the finding by, where the field's text says too little or much."""
    at: Authority | None = None
    """For a change rule: the record to report on, if not the changed one."""
    remedy: Remedy | None = None
    """The operation that the advice speaks of."""
    since: int = 1
    """The `rules-version` that added this case to the rule, or made it more severe."""
    is_crowd: bool = False
    """`related` has only the first of very many records, each with a finding of its own."""


Problems = Iterable[Problem]


class Change(NamedTuple):
    """A record that stood before the change, and what it is now: None if its file is gone."""

    before: Authority
    after: Authority | None

    @property
    def live_after(self) -> Authority | None:
        if self.after is None or self.after.is_deleted:
            return None
        return self.after


class Example(NamedTuple):
    """Records in the shorthand of `authority_file.testing`, shown in the docs and run as tests."""

    wrong: str
    right: str
    before: str = ""
    """For a change rule: the records as they stood."""
    bibliographic: str = ""
    profile: str = "naco"


class Rule(NamedTuple):
    name: str
    check: Callable[[Any, Catalog], Problems]
    severity: str
    source: str
    when: int
    fix: str
    example: Example | None
    is_change_rule: bool
    since: int = 1
    """The `rules-version` that added the rule."""
    applies_up_to: int = RULES_VERSION
    """The latest `since` that is in force in the repository."""
    tags: frozenset[str] = frozenset()
    """If there are any, the rule runs only on records that have one of them."""

    def runs_on(self, traits: int, tags: Iterable[str]) -> bool:
        """Whether it is a rule for a record with these `traits` and tags."""
        is_concerned = not self.tags or not self.tags.isdisjoint(tags)
        return is_concerned and not self.is_change_rule and self.when & traits == self.when

    @property
    def summary(self) -> str:
        return self._paragraphs[0]

    @property
    def explanation(self) -> str:
        return "\n\n".join(self._paragraphs[1:])

    @property
    def _paragraphs(self) -> list[str]:
        return [" ".join(part.split()) for part in (self.check.__doc__ or "").split("\n\n")]


def rule(
    severity: str,
    source: str = "",
    *,
    when: int = When.LIVE,
    tags: Iterable[str] = (),
    fix: Literal["", "safe", "unsafe"] = "",
    example: Example | None = None,
    since: int = 1,
) -> Callable[[Callable[[Authority, Catalog], Problems]], Rule]:
    """Make a rule of a function that yields one record's problems. `source` cites a standard."""
    named = frozenset(tags)
    return lambda check: Rule(
        _name(check), check, severity, source, when, fix, example, False, since, tags=named
    )


def change_rule(
    severity: str, source: str = "", *, example: Example | None = None, since: int = 1
) -> Callable[[Callable[[Change, Catalog], Problems]], Rule]:
    """Make a rule that compares a record with what it was. The catalog shows the new state."""
    return lambda check: Rule(
        _name(check), check, severity, source, When.ALWAYS, "", example, True, since
    )


def file_rule(
    severity: str, *, example: Example | None = None, since: int = 1
) -> Callable[[Callable[[Listed, Catalog], Problems]], Rule]:
    """Make a rule about a file or folder. It may not be shown records whose names are in order."""
    return lambda check: Rule(
        _name(check), check, severity, "", When.FILE, "", example, False, since
    )


def _name(check: Callable[..., Problems]) -> str:
    return check.__name__.replace("_", "-")

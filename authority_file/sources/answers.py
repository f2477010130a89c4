"""What a source says to each thing asked, and asking for many without pestering it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from authority_file.errors import SourceError
from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten
from authority_file.sources.sought import Sought
from authority_file.store.runtime import Runtime

FOUND, VARIANT, CANCELLED, AMBIGUOUS = "found", "variant", "cancelled", "ambiguous"
MISSING, FAILED, NOT_ASKED = "missing", "failed", "not-asked"
WAITING = "waiting"
"""LC's feed tells of a change that its record does not show yet."""

_FATES = {FAILED: "Failed", NOT_ASKED: "Not asked for", WAITING: "Waiting"}
_MOST_FAILURES_IN_A_ROW = 3


class Lead(NamedTuple):
    """A record at the source that may be the one wanted. It can be fetched by its `number`."""

    number: str
    heading: str

    @classmethod
    def to(cls, authority: Authority) -> "Lead":
        _, number = authority.number
        return cls(authority.lccn or number, str(authority.heading))

    def __str__(self) -> str:
        return f"{self.number}  {self.heading}".strip()


class Cancellation(NamedTuple):
    lccn: str
    heading: str
    note: str = ""
    instead: tuple[str, ...] = ()
    """The LCCNs of its replacements."""
    date: str = ""
    """In the form of a 005."""


class Answer(NamedTuple):
    """What came of asking for one heading or number."""

    asked: str
    outcome: str
    """`found`, `variant`, `cancelled`, `ambiguous`, `missing`, `waiting`, `failed`, `not-asked`."""
    message: str = ""
    leads: Sequence[Lead] = ()
    records: Sequence[Authority] = ()
    """What there is to import: the record, or those that replace a cancelled one that is held."""
    cancellation: Cancellation | None = None
    """For a held record, which is to become a deleted one."""

    @property
    def is_taken(self) -> bool:
        return bool(self.records or self.cancellation)

    @property
    def fate(self) -> str:
        """The outcome in a word or two, to stand before what was asked."""
        if self.is_taken:
            return "Taken"
        return _FATES.get(self.outcome, "Not taken")

    @property
    def is_failure(self) -> bool:
        """Whether it says nothing of what the source has."""
        return self.outcome in (FAILED, NOT_ASKED)


def ask_each(
    wanted: Sequence[Sought], ask: Callable[[Sought], Answer], runtime: Runtime
) -> list[Answer]:
    """An answer for each. One failure stops nothing, but a failing server is left alone."""
    answers, failures = [], 0
    for sought in runtime.track(wanted, "Fetching", len(wanted)):
        try:
            answers.append(ask(sought))
            failures = 0
        except SourceError as error:
            answers.append(Answer(sought.text, FAILED, str(error)))
            failures += 1
            if error.is_general or failures == _MOST_FAILURES_IN_A_ROW:
                break
    return answers + [Answer(sought.text, NOT_ASKED) for sought in wanted[len(answers) :]]


def judged(
    sought: Sought,
    records: Sequence[Authority],
    where: str,
    variants: Sequence[Lead] = (),
    cancelled: Sequence[Answer] = (),
) -> Answer:
    """What the records that a search brought come to. Only one with the very heading is taken."""
    text = sought.text
    live = [record for record in records if not record.is_deleted]
    same = [record for record in live if sought.is_heading_of(record)]
    if len(same) == 1:
        return Answer(text, FOUND, records=same)
    if same:
        message = f"{len(same)} records {where} have this heading. Choose one by its number."
        return Answer(text, AMBIGUOUS, message, [*map(Lead.to, same)])
    if cancelled:
        return cancelled[0]._replace(asked=text)
    tracing = [Lead.to(record) for record in live if sought.is_variant_of(record)]
    leads = list({lead.number: lead for lead in [*variants, *tracing]}.values())
    if len(leads) == 1:
        return Answer(text, VARIANT, f"This is a see reference {where}, to:", leads)
    if leads:
        message = f"This is a see reference {where}, to {len(leads)} headings:"
        return Answer(text, AMBIGUOUS, message, leads)
    alike = [record for record in live if sought.reads_as(flatten(record.key))]
    if alike:
        message = f"A heading {where} reads the same, but has other coding or is for other uses:"
        return Answer(text, MISSING, message, [*map(Lead.to, alike)])
    return Answer(text, MISSING, f"No record {where} has this heading.")

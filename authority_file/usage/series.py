"""Series as a 490 gives them, and each processing unit's decision on their treatment."""

import re

from authority_file.headings.authority import Authority
from authority_file.headings.naco import subfields_key
from authority_file.headings.places import split_qualifier
from authority_file.headings.tracing import SERIES
from authority_file.store.catalog import Catalog
from authority_file.usage.shards import TRANSCRIBED, Use
from authority_file.usage.uses import uses_under

NOT_TRACED = "n"
"""The code in 645 and in a decision."""

_TRACED = "t"
# A unit's code, then the codes of 644, 645 and 646.
_DECISION = r"(?i)\s*(?P<unit>[\w.-]+)\s*:\s*[fpn](?P<tracing>[tn-]?)[cms-]?(?![a-z/])"


def transcribed_keys(series: Authority) -> set[str]:
    """A 490 has the title as the piece gives it: no author, no qualifier, and no subfields."""
    keys = set()
    for field in (series.heading, *(tracing.field for tracing in series.variants)):
        title_code = "t" if field.has("t") else "a"
        title = " ".join(field.values(title_code + "np"))
        for text in {title, split_qualifier(title)[0]}:
            keys.add(subfields_key([("a", text)]))
            keys.add(subfields_key([("a", text.replace(",", " "))]))
    return keys


def series_uses(series: Authority, catalog: Catalog) -> list[Use]:
    """Where the very heading is traced, or stands in a 490."""
    return [use for use in uses_under(series.key, catalog) if use.role in (SERIES, TRANSCRIBED)]


def tracing_decisions(series: Authority) -> dict[str, set[str]]:
    """The codes for tracing in `690 BB: fts`, by the unit in lower case. A code may be empty."""
    decisions: dict[str, set[str]] = {}
    for field in series.record.tagged("690"):
        decision = re.match(_DECISION, " ".join(value for _, value in field.subfields))
        if decision:
            code = decision["tracing"].strip("-").lower()
            decisions.setdefault(decision["unit"].lower(), set()).add(code)
    return decisions


def is_untraced_in_645(series: Authority, unit: str, org: str) -> bool:
    """Whether the 645s that bind a unit all say not to trace. Its decision outranks LC's 645."""
    ours = {unit.lower(), org.lower(), f"{org}-{unit}".lower()}
    fields = series.record.tagged("645")
    binding = [
        field
        for field in fields
        if not field.has("5") or ours & {code.strip().lower() for code in field.values("5")}
    ]
    if not binding and _TRACED not in tracing_decisions(series).get(unit.lower(), ()):
        binding = fields
    return {field.get("a").strip() for field in binding} == {NOT_TRACED}

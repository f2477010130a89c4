"""What the rules say of themselves: for the terminal, as JSON, and as docs/reference/rules.md."""

import re
import sys
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from authority_file.service.rules import PROFILES, Example, Rule
from authority_file.wording import printable

_WIDTH, _LONGEST_LINE = 100, 200
_INTRODUCTION = """\
# Rules

<!-- Generated from the rules: authority rules --output markdown > docs/reference/rules.md -->

`authority rules` lists the rules with the severities of your file, and `authority rules NAME` shows
one. An error blocks a commit, and a warning does not. [Fixes](fixes.md) says how to apply fixes,
[Settings](settings.md#rules) how to change a severity, and
[Local rules](../developers/local-rules.md) how to add a rule.

"AACR2" rules apply to records with 008/10 `c` or `d`, and "LCSH" rules to LCSH and LC's children's
headings. The examples show only the fields that matter, with a blank line between records. A line
such as `008/10 c` gives the codes at a position, and `NO 008` a field that the record lacks.
"""


def as_json(rule: Rule) -> dict[str, Any]:
    return {
        "name": rule.name,
        "severity": rule.severity,
        "fix": rule.fix or None,
        "summary": rule.summary,
        "explanation": rule.explanation,
        "source": rule.source or None,
        "example": rule.example and {k: v for k, v in rule.example._asdict().items() if v},
    }


def as_list(rules: list[Rule], width: int) -> Iterator[str]:
    """A rule a line, with its summary wrapped beside it or, if there is no room, under it."""
    longest = max(len(rule.name) for rule in rules)
    for rule in rules:
        start = f"{rule.name:{longest}}  {rule.severity:7}  {rule.fix and rule.fix + ' fix':10}  "
        if width - len(start) >= len(start):
            yield _wrapped(start + rule.summary, width, " " * len(start))
        else:
            yield start.rstrip()
            yield _wrapped("    " + rule.summary, width, "    ")


def as_text(rule: Rule, width: int) -> Iterator[str]:
    """Paragraphs."""
    yield f"{rule.name}: {rule.severity}{_fix_note(rule)}"
    yield from (_wrapped(text, width) for text in _prose(rule))
    for label, records in _parts(rule.example):
        yield f"{label}:\n{textwrap.indent(records, '  ')}"


def as_markdown(rules: list[Rule]) -> Iterator[str]:
    """Paragraphs of the reference, with the rules' own severities and those of the profiles."""
    yield _INTRODUCTION.rstrip()
    rows = [
        f"| [{rule.name}](#{rule.name}) | {rule.severity} | {rule.fix} | {_cell(rule.summary)} |"
        for rule in sorted(rules, key=lambda rule: rule.name)
    ]
    yield "\n".join(["| Rule | Severity | Fix | Reported when |", "|---|---|---|---|", *rows])
    for module, family in groupby(sorted(rules, key=_module), _module):
        summary = (sys.modules[module].__doc__ or "").partition("\n")[0]
        title = module.rpartition(".")[2].replace("_", " ")
        yield f"## {title.upper() if title.upper() in summary else title.capitalize()}"
        yield from filter(None, [_escaped(summary)])
        for rule in family:
            yield f"### {rule.name}"
            yield f"Severity: {', '.join(_severities(rule))}{_fix_note(rule)}."
            yield from (_wrapped(_escaped(text), _WIDTH) for text in _prose(rule))
            for label, records in _parts(rule.example):
                yield f"{label}:\n\n```\n{records}\n```"


def _module(rule: Rule) -> str:
    return rule.check.__module__


def _severities(rule: Rule) -> Iterator[str]:
    yield rule.severity
    for name, profile in PROFILES.items():
        if severity := profile.get("rules", {}).get(rule.name):
            yield f"{severity} in `{name}`"


def _fix_note(rule: Rule) -> str:
    if not rule.fix:
        return ""
    command = "authority fix --unsafe" if rule.fix == "unsafe" else "authority fix"
    return f"; fixed by `{command}`"


def _prose(rule: Rule) -> Iterable[str]:
    notes = [
        "It compares a change with what stood before it." if rule.is_change_rule else "",
        f"Source: {rule.source}." if rule.source else "",
    ]
    return filter(None, [rule.summary, *rule.explanation.split("\n\n"), " ".join(notes).strip()])


def _parts(example: Example | None) -> Iterator[tuple[str, str]]:
    if example is None:
        return
    profile = f", with the profile {example.profile}" if example.profile != "naco" else ""
    for label, records in (
        ("Before the change", example.before),
        ("Bibliographic records", example.bibliographic),
        ("Wrong" + profile, example.wrong),
        ("Right", example.right),
    ):
        if records:
            yield label, "\n".join(map(_shortened, records.strip().split("\n")))


def _shortened(line: str) -> str:
    if len(line) > _LONGEST_LINE:
        line = f"{line[: _WIDTH // 2]}... ({len(line):,} characters)"
    return printable(line)


def _wrapped(text: str, width: int, indent: str = "") -> str:
    return textwrap.fill(
        text, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _escaped(text: str) -> str:
    """Set subfield codes as code, since forges read what is between two dollar signs as math."""
    parts = re.split(r"(`[^`]*`)", text)
    parts[::2] = [re.sub(r"\$\w(/\d)?", r"`\g<0>`", part) for part in parts[::2]]
    return "".join(parts)


def _cell(text: str) -> str:
    return _escaped(text).replace("|", r"\|")

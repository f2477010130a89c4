"""The reviewer's summary of a change, in Markdown."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nsmallest

from authority_file.checks.check import Outcome
from authority_file.checks.findings import Finding, errors_first
from authority_file.headings.authority import Authority
from authority_file.markdown import markdown_code, markdown_list, markdown_text
from authority_file.review import diff_text, effects
from authority_file.review.effects import AffectedUses, TracedReference
from authority_file.review.summary_warnings import silencing, silencing_sections
from authority_file.store import history
from authority_file.store import snapshot as snapshots
from authority_file.store.catalog import Catalog
from authority_file.store.history import ADDED, CHANGED, DELETED, RecordChange
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot
from authority_file.wording import counted

_MOST_LISTED = 100
_MOST_LINES = 40
# GitHub drops a job summary of more than 1 MiB.
_MOST_BYTES = 900_000
_RENAMED = "renamed"
_TITLES = {
    _RENAMED: "Headings changed",
    DELETED: "Headings deleted",
    ADDED: "Headings added",
    CHANGED: "Other records changed",
}


def as_markdown(outcome: Outcome, session: Session) -> str:
    """A summary of the change that was checked; after a whole check, of what is uncommitted."""
    repository, after = session.repository, session.snapshot
    before = outcome.before or Snapshot(after.tree)
    changed = []
    if repository.git_folder:
        changed = list(snapshots.differences(repository, before, after))
    verdict = "Errors must be put right first." if outcome.errors else "No errors."
    blocks = ["## Authority check", f"**{verdict}** {outcome.summary}"]
    blocks += silencing_sections(
        silencing(repository, before, after, {found.path for found in changed})
    )
    if outcome.findings:
        findings = errors_first(outcome.findings)
        items = [_finding(finding) for finding in findings[:_MOST_LISTED]]
        blocks += ["### Findings", markdown_list(items, len(findings))]
    if outcome.before or changed:
        unreadable: list[str] = []
        changes = history.changes_in(repository, changed, after.unwritten, unreadable.append)
        blocks += _change_sections(changes, session.catalog)
        items = [markdown_code(path) for path in unreadable[:_MOST_LISTED]]
        blocks += _section("Changed files that cannot be read", items, len(unreadable))
    others = diff_text.other_files(changed)
    if others:
        items = [markdown_code(path) for path in others[:_MOST_LISTED]]
        blocks += ["### Other files changed", markdown_list(items, len(others))]
    page = "\n\n".join(blocks).encode(errors="replace")
    if len(page) > _MOST_BYTES:
        whole_lines, _, _ = page[:_MOST_BYTES].rpartition(b"\n")
        page = whole_lines + b"\n\nThe rest is too long to show."
    return page.decode()


def _change_sections(changes: Iterator[RecordChange], catalog: Catalog) -> Iterator[str]:
    kinds: Counter[str] = Counter()
    totals: Counter[str] = Counter()
    entries: dict[str, list[tuple[tuple[int, str, str], str]]] = {group: [] for group in _TITLES}
    gained: list[str] = []
    lost: list[str] = []
    affected: list[tuple[int, str]] = []
    for change in changes:
        kinds[change.kind] += 1
        group = _group(change)
        totals[group] += 1
        entries[group].append((diff_text.filing_order(change), _entry(change)))
        if len(entries[group]) > 10 * _MOST_LISTED:
            entries[group] = nsmallest(_MOST_LISTED, entries[group])
        change_lost, change_gained = effects.lost_and_gained(change)
        lost += map(_reference, change_lost)
        gained += map(_reference, change_gained)
        affected += map(_affected, effects.affected_uses(change, catalog))

    yield "### Changes"
    tally = diff_text.tally(kinds)
    if kinds:
        tally += f" {counted(len(gained), 'reference')} gained, {len(lost):,} lost."
    yield tally
    for group, title in _TITLES.items():
        yield from _section(title, [text for _, text in sorted(entries[group])], totals[group])
    yield from _section("References lost", sorted(lost), len(lost))
    yield from _section("References gained", sorted(gained), len(gained))
    if kinds:
        yield "### Bibliographic records affected"
        yield from _affected_blocks(sorted(affected, reverse=True), catalog)


def _group(change: RecordChange) -> str:
    return _RENAMED if change.is_renamed else change.kind


def _section(title: str, items: Sequence[str], total: int) -> list[str]:
    if not total:
        return []
    return [f"#### {title} ({total:,})", markdown_list(items[:_MOST_LISTED], total)]


def _finding(finding: Finding) -> str:
    place = markdown_code(f"{finding.path}:{finding.line}")
    lines = [f"**{finding.severity}** {markdown_code(finding.rule)} in {place}"]
    if finding.field:
        lines.append(markdown_code(finding.field))
    lines += [markdown_text(text) for text in (finding.message, finding.advice) if text]
    return "\\\n  ".join(lines)


def _name(authority: Authority) -> str:
    return markdown_text(authority.label or "(no heading)")


def _entry(change: RecordChange) -> str:
    now = change.latest
    title = f"{_name(now)} ({markdown_code(now.id)})"
    if change.before and change.is_renamed:
        title = f"{_name(change.before)} → {title}"
    lines = diff_text.change_lines(change)
    if not (change.before and change.after):
        # A whole record: its numbers and codes would bury the rest.
        lines = [line for line in lines if not line[len(diff_text.NEW) :].startswith("00")]
    shown = [markdown_code(line) for line in lines[:_MOST_LINES]]
    if len(lines) > _MOST_LINES:
        shown.append(f"and {counted(len(lines) - _MOST_LINES, 'more line')}")
    return "\\\n  ".join([title, *shown])


def _reference(reference: TracedReference) -> str:
    source, phrase, heading = reference
    return f"{markdown_text(source)} *{phrase}* {markdown_text(heading or '(no heading)')}"


def _affected(uses: AffectedUses) -> tuple[int, str]:
    heading, units, effect = uses
    if effect in (effects.TO_BE_CHANGED, effects.HEADING_DELETED):
        effect = f"**{effect}**"
    by_unit = ", ".join(f"{markdown_text(unit)} {units[unit]:,}" for unit in sorted(units))
    text = f"{markdown_text(heading)}: {counted(units.total(), 'record')} ({by_unit}), {effect}"
    return units.total(), text


def _affected_blocks(affected: list[tuple[int, str]], catalog: Catalog) -> list[str]:
    if not catalog.units:
        return ["Not known: there is no usage snapshot of the bibliographic records."]
    if not affected:
        return ["None: no bibliographic record uses these headings."]
    total = counted(sum(count for count, _ in affected), "bibliographic record")
    items = [text for _, text in affected[:_MOST_LISTED]]
    return [f"{total}, counted once for each heading.", markdown_list(items, len(affected))]

"""Measure suggested references against those that catalogers traced.

Each name record of FILE loses its 4XX, and what is then suggested is compared with them. A hash of
the 001 divides the records into a half to tune on and a half that is held out.
"""

import argparse
import hashlib
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.headings.authority import VARIANT_TAGS, Authority
from authority_file.headings.elements import display, is_non_latin
from authority_file.headings.naco import naco_key, normalize
from authority_file.headings.places import split_qualifier
from authority_file.headings.suggestions.suggest import suggest_references
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.marc.reading import Incoming, read_records
from authority_file.marc.record import Field

TUNING, HELD_OUT = "tuning", "held-out"


class Trial(NamedTuple):
    authority: Authority
    traced: list[Field]
    """In Latin script, and neither former headings nor suppressed."""
    suggested: list[Suggestion]


class Counts(NamedTuple):
    suggested: Counter[str]
    same: Counter[str]
    """By NACO key."""
    same_name: Counter[str]
    """Apart from dates, fuller forms, titles, qualifiers and a meeting's additions."""
    traced: Counter[str]
    found: Counter[str]


def half_of(authority: Authority) -> str:
    _, number = authority.number
    is_odd = hashlib.sha256(number.encode()).digest()[0] % 2
    return HELD_OUT if is_odd else TUNING


def name_records(path: Path, half: str | None) -> Iterator[Authority]:
    for item in read_records(path):
        if isinstance(item, Incoming):
            authority = Authority(item.record)
            is_wanted = half is None or half_of(authority) == half
            if is_wanted and authority.is_name and not authority.is_deleted:
                yield authority


def trial(authority: Authority, *, all_kinds: bool) -> Trial:
    record = authority.record
    bare = record.with_fields(field for field in record.fields if field.tag not in VARIANT_TAGS)
    traced = [
        each.field
        for each in authority.variants
        if not (each.is_former_heading or each.is_suppressed or is_non_latin(each.field))
    ]
    return Trial(authority, traced, suggest_references(Authority(bare), all_kinds=all_kinds))


def count(all_trials: Iterable[Trial]) -> Counts:
    counts = Counts(Counter(), Counter(), Counter(), Counter(), Counter())
    for authority, traced, suggested in all_trials:
        keys = {each.key for each in authority.variants}
        names = {name_of(each.field) for each in authority.variants}
        for field, _, kind in suggested:
            counts.suggested[kind] += 1
            counts.same[kind] += naco_key(field) in keys
            counts.same_name[kind] += name_of(field) in names
        offered = {name_of(each.field) for each in suggested}
        for field in traced:
            group = group_of(field, authority)
            counts.traced[group] += 1
            counts.found[group] += name_of(field) in offered
    return counts


def name_of(field: Field) -> str:
    parts = field.values("abtp")
    return normalize(" ".join(split_qualifier(part)[0] for part in parts))


def group_of(field: Field, authority: Authority) -> str:
    """What kind of reference a cataloger traced, judged by its words and not by the suggester."""
    heading = authority.heading
    if heading.has("t") or heading.tag == "130":
        return "titles and series"
    words, own = name_of(field).split(), name_of(heading).split()
    is_permuted = sorted(words) == sorted(own) and words != own
    if heading.tag != "100":
        if re.fullmatch(r"[A-Z. ]+", split_qualifier(field.get("a"))[0]) and not field.has("b"):
            return "bodies: initialism"
        if is_permuted:
            return "bodies: inversion"
        is_under_place = field[:2] == ("410", "1 ") and heading[:2] == ("110", "2 ")
        return "bodies: under a place" if is_under_place else "bodies and places: other"
    surname, _, forenames = field.get("a").partition(",")
    own_surname = normalize(heading.get("a").partition(",")[0])
    if is_permuted:
        if words[0] in own_surname.split() and heading.indicators[0] == "1":
            return "persons: later part of the surname"
        return "persons: other order of the words"
    if heading.has("q") and normalize(forenames).startswith(normalize(heading.get("q"))):
        return "persons: forenames from $q"
    notes = set(normalize(" ".join(authority.record.values("670", "b"))).split())
    is_cited = notes.issuperset(normalize(f"{surname} {forenames}").split())
    return "persons: words found in a 670" if is_cited else "persons: other"


def print_tables(counts: Counts) -> None:
    print("| Kind | Suggested | Traced as suggested | Traced, additions aside |\n|---|--:|--:|--:|")
    for kind, total in counts.suggested.most_common():
        same, name = _share(counts.same[kind], total), _share(counts.same_name[kind], total)
        print(f"| `{kind}` | {total:,} | {same} | {name} |")
    total = counts.suggested.total()
    same, name = _share(counts.same.total(), total), _share(counts.same_name.total(), total)
    print(f"| All | {total:,} | {same} | {name} |")
    print("\n| Reference | Traced | Suggested, additions aside |\n|---|--:|--:|")
    for group, total in sorted(counts.traced.items()):
        print(f"| {group} | {total:,} | {_share(counts.found[group], total)} |")
    total = counts.traced.total()
    print(f"| All | {total:,} | {_share(counts.found.total(), total)} |")


def print_totals(counts: Counts) -> None:
    suggested, traced = counts.suggested.total(), counts.traced.total()
    print(f"Suggested: {suggested:,}")
    print(f"  traced as suggested: {_share(counts.same.total(), suggested)}")
    print(f"  traced, additions aside: {_share(counts.same_name.total(), suggested)}")
    print(f"Traced: {traced:,}")
    print(f"  suggested, additions aside: {_share(counts.found.total(), traced)}")


def print_misses(all_trials: Iterable[Trial]) -> None:
    for authority, traced, suggested in all_trials:
        names = {name_of(each.field) for each in authority.variants}
        offered = {name_of(each.field) for each in suggested}
        lines = [f"  + {s.field}  [{s.kind}]" for s in suggested if name_of(s.field) not in names]
        lines += [f"  - {field}" for field in traced if name_of(field) not in offered]
        if lines:
            print(display(authority.heading), *lines, sep="\n")


def _share(part: int, whole: int) -> str:
    return f"{part:,} ({part / whole:.1%})" if whole else "0"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", metavar="FILE", type=Path, help="authority records, in any format")
    parser.add_argument(
        "--misses", action="store_true", help="list what was only suggested (+) or only traced (-)"
    )
    parser.add_argument(
        "--half", choices=[TUNING, HELD_OUT], help="only this half; held-out gives only totals"
    )
    parser.add_argument("--all", action="store_true", help="as with `suggest --all`")
    arguments = parser.parse_args()
    records = name_records(arguments.file, arguments.half)
    trials = (trial(each, all_kinds=arguments.all) for each in records)
    try:
        if arguments.half == HELD_OUT:
            print_totals(count(trials))
        elif arguments.misses:
            print_misses(trials)
        else:
            print_tables(count(trials))
    except (AuthorityError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()

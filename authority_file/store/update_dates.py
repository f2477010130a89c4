"""authority-update.txt: how far LC's feeds have been followed. It is committed with the records."""

from datetime import date, timedelta
from typing import NamedTuple

from authority_file.citations.numbers import LC_FILES
from authority_file.errors import AuthorityError, did_you_mean
from authority_file.marc.lccn import is_lccn
from authority_file.marc.text import decode_text
from authority_file.store.paths import UPDATE_DATES

_HEADER = """\
# The days up to which LC's feeds of changes have been followed.
# A line with an LCCN says since when a change in LC's feed has been waited for.
"""
_SCHEMES = {scheme.lower(): scheme for scheme in LC_FILES.values()}
_FIRST_DAY = date(1970, 1, 1)


class UpdateDates(NamedTuple):
    of: dict[str, date]
    """By scheme, such as `names`."""
    waiting: dict[str, date]
    """By LCCN."""


def parse(data: bytes | None) -> UpdateDates:
    dates = UpdateDates({}, {})
    for number, line in enumerate(decode_text(data or b"", UPDATE_DATES).splitlines(), start=1):
        words = line.partition("#")[0].split()
        if not words:
            continue
        place, name = f"{UPDATE_DATES}, line {number}", words[0].lower()
        if len(words) != 2:
            raise AuthorityError(f'{place}: this must be a scheme and a day: "names 2026-01-31".')
        if name in _SCHEMES:
            table, name = dates.of, _SCHEMES[name]
        elif is_lccn(name):
            table = dates.waiting
        else:
            hint = did_you_mean(name, _SCHEMES.values())
            raise AuthorityError(f'{place}: LC has no scheme "{words[0]}".{hint}')
        day = past_day(words[1], place)
        table[name] = min(day, table.get(name, day))
    return dates


def past_day(text: str, place: str) -> date:
    """The day that is written so. One in the future would pass over changes unseen."""
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise AuthorityError(f'{place}: "{text}" is no day in the form 2026-01-31.') from None
    # It may have been written in another time zone.
    if not _FIRST_DAY <= day <= date.today() + timedelta(days=1):
        raise AuthorityError(f"{place}: {day} is in the future, or before LC had a feed.")
    return min(day, date.today())


def serialize(dates: UpdateDates) -> bytes:
    lines = [f"{name} {day}\n" for table in dates for name, day in sorted(table.items())]
    return (_HEADER + "".join(lines)).encode()


def merge(base: bytes, ours: bytes, theirs: bytes) -> bytes:
    """Where both sides moved a date the earlier stands: reading a feed again does no harm."""
    merged = UpdateDates({}, {})
    for table, old, one, other in zip(merged, *map(parse, (base, ours, theirs)), strict=True):
        for name in one | other:
            changed = [side.get(name) for side in (one, other) if side.get(name) != old.get(name)]
            days = [day for day in changed or [old[name]] if day]
            if days:
                table[name] = min(days)
    return serialize(merged)

"""Damaged input gives a record or a message, and nothing else."""

import random
import re
from contextlib import suppress
from pathlib import Path

import pytest

from authority_file.errors import AuthorityError
from authority_file.marc import marcxml, stored
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.lines import LineError, parse_record
from authority_file.marc.reading import Incoming
from authority_file.marc.writing import FORMATS
from support.marc import SCRIPTS, WESTERN, written

SEEDS = range(300)
SPLINTERS = [
    *[bytes([byte]) for byte in b"\x00\x1b\x1d\x1e\x1f\r\n\t \"'$&<>/\\{}[],:=#|019az\x81\xe2\xff"],
    *"é ǂ ‡ ٣ ² \ufeff \uffff \u2028".encode().split(),
    *b"<!-- --> <![CDATA[ ]]> <record> </record> <?x?>".split(),
    *rb"&#0; &#xD800; &#x110000; &#13; &lt; &x; \ud800 \u0000 null {} [] 1e999".split(),
    *b"{esc} {acute} {U+D800} {1F} =LDR =001 \x1b$1 \x1b(N".split(b" "),
]


def damage(data, seed):
    chance = random.Random(seed)
    for _ in range(chance.choice([1, 1, 2, 5])):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        new = chance.choice([b"", data[other : other + 40], *chance.choices(SPLINTERS, k=4)])
        data = data[:at] + new + data[at + chance.choice([0, 0, 1, 1, 3, 30]) :]
    return data


@pytest.mark.parametrize("form", FORMATS)
def test_a_damaged_record_spoils_no_other(read, form):
    first, second, third = WESTERN
    data = written([first, second, SCRIPTS, second, third], form)
    start, end = data.index(b"Drabenderh"), data.rindex(b"Drabenderh")
    for seed in SEEDS:
        middle = damage(data[start:end], seed)
        items = read(data[:start] + middle + data[end:])
        assert items[0].record == first, seed
        assert items[-1][0] == third or "never closed" in items[-1].cause, seed
        for item in items:
            if isinstance(item, Incoming):
                for suffix in (".xml", ".json"):
                    kept = stored.serialize(item.record, suffix)
                    assert stored.parse(kept, suffix) == (item.record, None), seed
            else:
                assert item.cause.encode() and item.raw, seed


@pytest.mark.parametrize("form", FORMATS)
def test_a_file_is_read_or_refused(read, form):
    for seed in SEEDS:
        try:
            items = read(damage(written([SCRIPTS], form), seed))
        except AuthorityError as error:
            assert "records.dat" in str(error), seed
        else:
            assert [item.number for item in items] == list(range(1, len(items) + 1)) != [], seed


def test_patterns_read_marcxml_as_the_parser_does(read, monkeypatch):
    files = [damage(written(WESTERN, "xml"), seed) for seed in SEEDS]

    def results():
        for data in files:
            with suppress(AuthorityError):
                yield [(item[:3], set(item[3])) for item in read(data)]

    by_pattern = list(results())
    monkeypatch.setattr(marcxml, "read_plain", lambda *_: None)
    assert by_pattern == list(results())


@pytest.mark.parametrize("suffix", [".xml", ".json"])
def test_a_stored_record_is_read_alike_by_the_quick_and_the_full_reader(suffix):
    def outcome(data):
        try:
            return stored.parse(data, suffix)[0]
        except UnreadableRecord as error:
            assert str(error).encode() and error.line >= 1
            return None

    for seed in SEEDS:
        data = damage(stored.serialize(WESTERN[0], suffix), seed)
        assert outcome(data) == outcome(data + b"\n"), seed


def test_typed_lines_are_read_or_refused():
    typed = f"{WESTERN[0]}\n=400  1\\$aBoudin, E.$q(Eug{{grave}}ene)\n4001 Boudin, L. ǂd 1824-1898"
    for seed in SEEDS:
        try:
            record = parse_record(damage(typed.encode(), seed).decode(errors="replace"))
        except LineError as error:
            assert error.line >= 1
        else:
            for field in record.fields:
                assert len(field.tag) == 3 and len(field.indicators) in (0, 2), seed
                assert all(len(code) == 1 for code, _ in field.subfields), seed


def test_no_pattern_repeats_a_group_possessively():
    """Python matches such patterns wrongly before 3.11.5, and Debian 12 has 3.11.2."""
    for path in Path(stored.__file__).parent.glob("*.py"):
        assert not re.search(r"\)(?:[*+?]|\{[0-9,]+\})\+", path.read_text("utf-8")), path.name

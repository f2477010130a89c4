"""Fields made from the variants of real records come out whole."""

import random
from collections import Counter
from itertools import islice

import pytest

from authority_file.citations.numbers import names_record, number_of
from authority_file.citations.pairs import partners
from authority_file.flip.records import Flipper
from authority_file.flip.sieve import Sieve
from authority_file.headings.naco import normalize
from authority_file.marc import stored
from authority_file.marc.reading import read_records
from authority_file.marc.record import Field
from authority_file.testing import session_on
from authority_file.usage.extraction import HEADING_CODES
from support.variant_fields import records_from

NOT_REPEATABLE = "afloqrt236"


def embellished(record, own, stranger, chance):
    """The record with more in its last heading: a note, perhaps a number, perhaps an 880."""
    field = [field for field in record.fields if field.tag in HEADING_CODES][-1]
    subfields = [*field.subfields, ("8", "1\\p")]
    numbered = chance.choice([None, None, own, stranger])
    if numbered:
        subfields.append(("0", number_of(numbered)))
    if chance.random() < 0.3:
        subfields.insert(0, ("6", "880-01"))
        record = record.add(Field("880", field.indicators, (("6", f"{field.tag}-01"), ("a", "Я"))))
    return record.replace(field, field.with_subfields(subfields))


def uncontrolled(field):
    pairs = [pair for pair in field.subfields if pair[0] not in HEADING_CODES[field.tag] + "0"]
    return [normalize(value) for _, value in pairs]


def test_a_flipped_field_is_valid_whole_and_of_one_entity(shared):
    chance, records = random.Random(11), []
    for name in ("lc-names.mrc", "lcsh.mrc"):
        found = [item.record for item in read_records(shared / "data/authority" / name)]
        translations = [record for record in found if record.values("100", "l")]
        records += {*chance.sample(found, 120), *translations[:30]}
    records.sort()
    files = {f"authorities/{n}.xml": stored.serialize(r, ".xml") for n, r in enumerate(records)}
    changed = 0
    with session_on(files) as session:
        flipper = Flipper(session.catalog, add_ids=True, take_proposed=True)
        authorities = list(session.catalog.records())
        made = [(own, record) for own in authorities for record in records_from(own)]
        for own, record in chance.sample(made, 1000):
            record = embellished(record, own, chance.choice(authorities), chance)
            fields = list(record.fields)
            for outcome in flipper.flip(record):
                old, new = outcome.old, outcome.new
                fields[outcome.position] = new or fields[outcome.position]
                if not new or new.tag == "880":
                    continue
                changed += 1
                had, has = (Counter(code for code, _ in field.subfields) for field in (old, new))
                assert all(has[code] <= max(had[code], 1) for code in NOT_REPEATABLE), new
                assert uncontrolled(new) == uncontrolled(old), new
                if len(new.values("0")) > 1:
                    assert any(
                        all(names_record(v, a) for v in new.values("0")) for a in authorities
                    )
            after = record.with_fields(fields)
            assert all(partners(after, field) for field in fields if field.has("6")), after
            assert not any(outcome.new for outcome in flipper.flip(after)), after
    assert changed > 600


def misspelled(record):
    """The record with its headings in capitals, and their closing marks as some catalogs have."""
    return record.with_fields(
        field.with_subfields((code, f"{value.upper()} ;") for code, value in field.subfields)
        if field.tag in HEADING_CODES
        else field
        for field in record.fields
    )


@pytest.mark.parametrize("options", [{}, {"diacritics": True}])
def test_the_sieve_lets_nothing_by_that_the_steps_would_list(shared, monkeypatch, options):
    chance, records = random.Random(12), []
    for name in ("lc-names.mrc", "lcsh.mrc"):
        found = [item.record for item in read_records(shared / "data/authority" / name)]
        places = [record for record in found if record.get("151")]
        records += sorted({*chance.sample(found, 80), *places[:30]})
    files = {f"authorities/{n}.xml": stored.serialize(r, ".xml") for n, r in enumerate(records)}
    catalog = [item.record for item in islice(read_records(shared / "data/bib/uva-marc8.mrc"), 200)]
    with session_on(files) as session:
        for own in session.catalog.records():
            catalog += islice(records_from(own), 3)
            for place in [t.field.get("a") for t in own.variants if t.field.tag == "451"][:2]:
                subdivided = Field("650", " 0", (("a", "Kites"), ("z", place), ("x", "History.")))
                qualified = Field("710", "2 ", (("a", f"Kite Club ({place})"),))
                catalog.append(catalog[0].add(subdivided).add(qualified))
        catalog += map(misspelled, catalog[::5])
        sifted = list(map(Flipper(session.catalog, **options).flip, catalog))
        monkeypatch.setattr(Sieve, "catches", lambda *_: True)
        assert sifted == list(map(Flipper(session.catalog, **options).flip, catalog))
    assert sum(map(bool, sifted)) > 300

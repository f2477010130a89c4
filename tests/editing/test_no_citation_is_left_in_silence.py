"""After any change of heading, each citation is rewritten or listed, and 880s stay paired.

What counts as a citation is told here by searching the text, not by the code under test.
"""

import random
import re
from collections import Counter

import pytest

from authority_file.editing import operations
from authority_file.editing.importing.changed_headings import follow
from authority_file.marc import stored
from authority_file.marc.reading import Incoming, read_records
from authority_file.store.history import RecordChange
from authority_file.testing import record_files, session_on
from support.drafts import Desk

# No word is in two headings, so wherever one stands it is a citation.
HEADINGS = {
    "151 ## $a {}": ["Tarvia", "Ruvia", "Zelm"],
    "110 2# $a {}": ["Acme", "Brixo", "Corvex"],
    "150 ## $a {}": ["Apiarists", "Coopers", "Drovers"],
}
CITATIONS = [
    "550 ## $a Hats $z {place} $z Osk",
    "551 ## $w g $a Osk ({place})",
    "551 ## $a {place} $0 (local){place_id}",
    "451 ## $a Fen (Osk, {place} : Lake)",
    "410 1# $a {place}. $b Mint",
    "411 2# $a Fair $d (1990 : $c Osk, {place})",
    "510 2# $w r $i Employer: $a {body} $9 {body_id}",
    "510 2# $a Club ({body})",
    "370 ## $a Osk ({place}) $c {place} $2 naf",
    "370 ## $e Osk, {place}",
    "373 ## $a {body}. Library $2 naf",
    "373 ## $a Misspelt $0 (local){body_id}",
    "374 ## $a Poets $a {topic} $2 lcsh",
    "372 ## $a {topic}--{place} $2 lcsh",
    "710 20 $a {body} $0 (local){body_id}",
    "750 #0 $a {topic} $z {place}",
    "681 ## $i Example under $a {topic}--{place}",
]
CITING_HEADINGS = ["150 ## $a Hats{n} $z {place}", "150 ## $a {topic} $x Aspect{n}"]
OPERATIONS = ("rename", "merge", "split", "delete", "import")


def invented(rng):
    blocks = [[form.format(word)] for form, words in HEADINGS.items() for word in words]
    for n in range(8):
        values = {"n": n}
        for offset, (name, words) in enumerate(
            zip(("place", "body", "topic"), HEADINGS.values(), strict=True)
        ):
            chosen = rng.randrange(3)
            values |= {name: words[chosen], f"{name}_id": f"r{offset * 3 + chosen + 1}"}
        forms = [rng.choice(CITING_HEADINGS), *rng.sample(CITATIONS, 5)]
        blocks.append([form.format(**values) for form in forms])
    return "\n\n".join("\n".join(with_scripts(block, rng)) for block in blocks)


def with_scripts(lines, rng):
    scripts = []
    for line in lines:
        if rng.random() < 0.4:
            number = f"{len(scripts) + 1:02}"
            scripts.append(f"880 {line[4:6]} $6 {line[:3]}-{number} $a Ж{rng.randrange(10**6)}")
            line = f"{line[:6]} $6 880-{number}{line[6:]}"
        yield line
    yield from scripts


def operate(draft, operation, old, other):
    """The attention. `other` is a record of the same kind."""
    first, second = (old.heading.with_subfields([("a", word)]) for word in ("Newly", "Otherly"))
    if operation == "rename":
        return operations.rename(draft, old, first)
    if operation == "merge":
        return operations.merge(draft, old, other)
    if operation == "split":
        return operations.split(draft, old, [first, second])
    if operation == "delete":
        return operations.delete(draft, old)
    linkage = [pair for pair in old.heading.subfields if pair[0] == "6"]
    heading = first.with_subfields([*linkage, *first.subfields])
    new = old.with_record(old.record.replace(old.heading, heading))
    return follow(draft, [RecordChange(old, new)], {})


def unlisted(draft, attention, pattern):
    listed = {(item.authority.id, item.field.without("6")) for item in attention if item.field}
    return [
        f"{authority.id} {field}"
        for authority in draft.catalog.records()
        for field in authority.record.tagged("1", "26", "36", "370", "372", "373", "374", "38")
        + authority.record.tagged("4", "5", "663", "664", "68", "7")
        if re.search(pattern, str(field))
        and not re.search(r"\$w n?n[ae]", str(field))
        and (authority.id, field.without("6")) not in listed
    ]


def assert_paired(record):
    links = [
        (field.tag, *field.get("6")[:6].split("-")) for field in record.fields if field.has("6")
    ]
    regular = Counter((tag, number) for tag, _, number in links if tag != "880")
    scripts = {(to, number) for tag, to, number in links if tag == "880" and number != "00"}
    assert set(regular) == scripts
    assert len({number for _, number in regular}) == regular.total()


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("seed", range(6))
def test_invented_records(operation, seed):
    rng = random.Random(f"{operation} {seed}")
    with session_on(record_files(invented(rng))) as session:
        draft = Desk(session, take_proposed=bool(seed % 2))
        number = seed % 3 * 3 + 1
        old = draft[f"r{number}"]
        attention = operate(draft, operation, old, draft[f"r{number + 1}"])
        pattern = old.label
        if draft[old.id].is_deleted:
            pattern += rf"|\b{old.id}\b"
        assert unlisted(draft, attention, pattern) == []
        for authority in draft.catalog.records():
            assert_paired(authority.record)
        for item in attention:
            if item.proposed:
                assert not draft.take_proposed
                assert item.field in draft[item.authority.id].record.fields


@pytest.fixture(scope="module")
def real(shared):
    files = [shared / "data/authority" / name for name in ("lc-names.mrc", "lcsh.mrc")]
    return [i.record for file in files for i in read_records(file) if isinstance(i, Incoming)]


@pytest.mark.parametrize(
    ("operation", "place", "form"),
    [
        ("rename", "New York (State)", r"N\.Y\."),
        ("merge", "Italy", "Italy"),
        ("split", "Spain", "Spain"),
        ("delete", "Texas", r"Tex\."),
        ("import", "France", "France"),
    ],
)
def test_real_records(real, operation, place, form):
    name = re.escape(place)
    pattern = rf"(\(|, |: |\$c ){form}(\)| :)|\$[acefz] {name}( \$|$|--|\. \$)"
    citing = [record for record in real if re.search(pattern, str(record), re.MULTILINE)]
    files = record_files(f"151 ## $a {place}\n781 #0 $z {place}\n\n151 ## $a Elsewhere")
    for record in random.Random(place).sample(citing, min(len(citing), 60)):
        id = record.control("001").replace(" ", "")
        files[f"authorities/{id[-2:]}/{id}.xml"] = stored.serialize(record, ".xml")
    with session_on(files) as session:
        draft = Desk(session)
        assert len(unlisted(draft, [], pattern)) > 10
        attention = operate(draft, operation, draft["r1"], draft["r2"])
        assert unlisted(draft, attention, pattern) == []

"""Many records with one heading, and long chains: what is kept grows only as the file does."""

import pytest

from authority_file.api import AuthorityFile
from authority_file.checks import baseline, runner
from authority_file.testing import findings_for, record_files, session_on

DUPLICATE, CYCLE = "duplicate-heading", "broader-term-cycle"


def owls(numbers):
    return "\n\n".join(f"001 r{number}\n150 ## $a Owls" for number in numbers)


def term(number, broader):
    return f"001 t{number}\n150 ## $a Term {number}\n550 ## $w g $a Term {broader}"


def ring(size):
    return "\n\n".join(term(number, (number - 1) % size) for number in range(size))


def stored_size(records):
    """The bytes of the findings and the number of look-ups that the cache holds."""
    with session_on(record_files(records)) as session:
        findings = list(runner.all_findings(session))
        (reads,) = session.database.execute("SELECT count(*) FROM reads").fetchone()
    return len(repr(findings)), len(baseline.serialize(map(baseline.Entry.of, findings))), reads


def agreed(library, rule):
    """The ids with this rule's findings, which the staged, warm and cold checks must all give."""
    file = AuthorityFile(library.root)
    library.git("add", "-A")
    staged, warm = file.check(staged=True), file.check()
    for cache in (library.root / ".git/authority").glob("cache*.sqlite*"):
        cache.unlink()
    found = [[f for f in done.findings if f.rule == rule] for done in (staged, warm, file.check())]
    assert found[0] == found[1] == found[2]
    return [finding.id for finding in found[0]]


@pytest.mark.parametrize("shape", [lambda size: owls(range(size)), ring])
def test_ten_times_the_records_take_at_most_fifteen_times_the_room(shape):
    for small, large in zip(stored_size(shape(50)), stored_size(shape(500)), strict=True):
        assert large <= 15 * small


@pytest.mark.parametrize("as_released", [False, True])
def test_an_accepted_crowd_may_shrink_and_a_newcomer_is_reported(library, as_released):
    ids = [f"r{number}" for number in range(10, 34)]
    library.add(owls(range(10, 34)))
    AuthorityFile(library.root).baseline()
    if as_released:
        lines = [
            baseline.Entry(id, DUPLICATE, "150 ## $a Owls", " ".join(sorted({*ids} - {id})))
            for id in ids
        ]
        library.write(baseline.FILE_NAME, baseline.serialize(lines))
    library.commit()
    for number in (1, 99):
        [file] = library.add(owls([number]))
        assert agreed(library, DUPLICATE) == [f"r{number}"]
        file.unlink()
    for gone in (ids[:1], ids[1:20]):
        for id in gone:
            library.file(id).unlink()
        assert agreed(library, DUPLICATE) == []
        library.commit()


def test_leaving_an_unaccepted_crowd_causes_no_finding():
    found = findings_for(owls(range(1, 22)), before=owls(range(22)))
    assert DUPLICATE not in {finding.rule for finding in found}


@pytest.mark.parametrize(("size", "count"), [(12, 12), (13, 1), (60, 1)])
def test_closing_and_opening_a_cycle(library, size, count):
    library.add(ring(size))
    for number in (0, 5):
        library.add(term(number, "none"))
        assert agreed(library, CYCLE) == []
        library.commit()
        library.add(term(number, (number - 1) % size))
        assert len(agreed(library, CYCLE)) == count

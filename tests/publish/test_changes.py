import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from authority_file.errors import AuthorityError
from support import Library

EVERY_SETTING = """[export]
normalization = "NFD"
local-fields = false
id-in-035 = true
narrower-terms = true
"""
FILES = ("new", "changed", "deleted")
TERMS = ("Cafés", "Restaurants", "Bars", "Inns")


def statuses(dist):
    return {
        name: {id: r.leader[5] for id, r in dist.records(f"changes/{name}.mrc").items()}
        for name in FILES
    }


def changes_between(library, built, before, after, removed=()):
    library.add(before)
    library.commit()
    library.add(after)
    for id in removed:
        library.file(id).unlink()
    library.commit()
    return built(library, since="HEAD~")


def test_the_three_files(library, built):
    before = "\n\n".join(f"150 ## $a Term {number}" for number in range(1, 8))
    after = """
        150 ## $a Term 1

        150 ## $a Term 2
        667 ## $a A note

        LDR/05 s
        150 ## $a Term 3

        LDR/05 x
        150 ## $a Term 4

        001 r6
        FILE elsewhere/r6.json
        150 ## $a Term 6

        001 r8
        LDR/05 c
        150 ## $a Term 8

        001 r9
        LDR/05 d
        150 ## $a Never distributed
        """
    library.add(before)
    library.commit()
    for id in ("r5", "r6"):
        library.file(id).unlink()
    library.add(after)
    library.write(library.file("r7"), library.file("r7").read_bytes().replace(b"\n  ", b"\n"))
    library.commit()
    said = library.run("build", "--since", "HEAD~").output
    assert "1 new, 1 changed, 3 deleted." in said
    assert statuses(built(library, since="HEAD~")) == {
        "new": {"r8": "n"},
        "changed": {"r2": "c"},
        "deleted": {"r3": "s", "r4": "x", "r5": "d"},
    }


def test_since_a_date(library, built):
    for day, text in [(10, "Cats"), (20, "Dogs")]:
        library.add(f"001 r{day}\n150 ## $a {text}")
        library.commit(env={"GIT_COMMITTER_DATE": f"2090-01-{day}T12:00:00Z"})
    assert statuses(built(library, since="2090-01-15"))["new"] == {"r20": "n"}
    assert statuses(built(library, since="1999-01-01"))["new"] == {"r10": "n", "r20": "n"}
    with pytest.raises(AuthorityError, match="no branch, tag or commit"):
        built(library, since="last-week")


BEFORE = """
    150 ## $a Aeroplanes

    150 ## $a Assignments

    150 ## $a FamilySearch (Computer system)

    150 ## $a Nurses and nursing

    100 1# $a Twain, Mark

    150 ## $a Obsolete

    010 ## $a n  50000001
    100 1# $a Clemens, S.

    150 ## $a Flying machines

    008/10 n
    008/14 bab
    110 2# $a Willy-Brandt-Haus
    """
AFTER = """
    LDR/05 x
    150 ## $a Aeroplanes
    682 ## $i Replaced by $a Airplanes $0 (local)r20

    008/06 i
    150 ## $a Assignments (Law)

    LDR/05 d
    150 ## $a FamilySearch (Computer system)
    682 ## $i Covered by the name heading $a FamilySearch (Computer file)

    LDR/05 s
    150 ## $a Nurses and nursing
    682 ## $i Replaced by $a Nurses $i and $a Nursing

    010 ## $a n  79021164 $z n  50000001
    100 1# $a Twain, Mark, $d 1835-1910

    001 r20
    008/06 #
    150 ## $a Airplanes
    450 ## $a Flying machines

    001 r21
    130 #0 $a FamilySearch (Computer file)

    001 r22
    008/06 i
    150 ## $a Nurses

    001 r23
    110 2# $a Willy-Brandt-Haus
    """
BULLETIN = """
## New headings

### Subjects

- Airplanes
- Nurses *(May Subd Geog)*

### Names

- FamilySearch (Computer file)
- Willy-Brandt-Haus

## Revised headings

### Subjects

| Cancelled heading | Replacement heading | May Subd Geog |
|---|---|---|
| Aeroplanes | Airplanes | NO |
| Assignments | Assignments (Law) | YES |
| Flying machines | Airplanes | NO |
| Nurses and nursing | Nurses | YES |
| Nurses and nursing | Nursing |  |
| Obsolete | *No replacement* |  |

### Names

| Cancelled heading | Replacement heading |
|---|---|
| Clemens, S. | Twain, Mark, 1835-1910 |
| Twain, Mark | Twain, Mark, 1835-1910 |

## Subject headings replaced by name headings

| Cancelled subject heading | Replacement name heading |
|---|---|
| FamilySearch (Computer system) | FamilySearch (Computer file) |
| Willy-Brandt-Haus | Willy-Brandt-Haus |
"""


def test_headings_and_the_bulletin(library, built):
    dist = changes_between(library, built, BEFORE, AFTER, removed=["r6", "r7", "r8", "r9"])
    assert dist.text("changes/bulletin.md").endswith(BULLETIN)
    rows = dist.rows("changes/headings.csv")
    assert [(row["id"], row["kind"], row["new_id"]) for row in rows if row["old"]] == [
        ("r1", "replaced", "r20"),
        ("r2", "changed", "r2"),
        ("r7", "replaced", "r5"),
        ("r3", "replaced", "r21"),
        ("r8", "replaced", "r20"),
        ("r4", "split", "r22"),
        ("r4", "split", ""),
        ("r6", "deleted", ""),
        ("r5", "changed", "r5"),
        ("r9", "replaced", "r23"),
    ]
    assert {
        "old": "Twain, Mark",
        "new": "Twain, Mark, 1835-1910",
        "id": "r5",
        "kind": "changed",
        "new_id": "r5",
        "old_field": "100 1# $a Twain, Mark",
        "new_field": "100 1# $a Twain, Mark, $d 1835-1910",
    } in rows


def test_a_replacement_that_was_itself_replaced_is_followed(library, built):
    after = """
        LDR/05 x
        150 ## $a First
        682 ## $a Second $0 (local)r2

        LDR/05 x
        150 ## $a Second
        682 ## $a Third $0 (local)r3

        150 ## $a Third, since renamed
        """
    dist = changes_between(library, built, "150 ## $a First", after)
    first = dist.rows("changes/headings.csv")[0]
    assert (first["old"], first["new"]) == ("First", "Third, since renamed")


def test_headings_stay_text(library, built):
    text = '=cmd|"<script>alert(1)</script>" [x](y)'
    dist = changes_between(library, built, "150 ## $a @old", f"150 ## $a {text}")
    [row] = dist.rows("changes/headings.csv")
    assert (row["old"], row["new"]) == ("'@old", "'" + text)
    [line] = [line for line in dist.text("changes/bulletin.md").split("\n") if "alert" in line]
    assert "<" not in line and "\\[x\\]" in line
    assert line.replace("\\|", "").count("|") == 4


# What a commit does to one of four records: None removes its file, else the arguments of `write`.
states = st.none() | st.tuples(
    st.sampled_from("nnnndsx"),
    st.sampled_from(TERMS),
    st.sampled_from((*TERMS, "")),
    st.sampled_from(["", "667 ## $a Note", "952 ## $a Local", "003 Other"]),
    st.sampled_from(["a/{}.xml", "a/{}.xml", "b/{}.json"]),
)
commits = st.tuples(st.dictionaries(st.integers(1, 4), states, min_size=1), st.booleans())
CAFES, BARS = ("n", "Cafés", "", "", "a/{}.xml"), ("n", "Bars", "Cafés", "", "a/{}.xml")


def write(library, id, status, term, broader, extra, place):
    lines = [f"001 {id}", f"LDR/05 {status}", f"FILE {place.format(id)}", f"150 ## $a {term}"]
    lines += filter(None, [broader and f"550 ## $w g $a {broader}", extra])
    library.add("\n".join(lines))


def by_number(dist, name):
    """Leader/05 says which file a record came in, so it is not compared."""
    found = {}
    for record in dist.marc(name):
        data = record.as_marc()
        found[record["003"].data, record["001"].data] = data[:5] + data[6:]
    return found


@settings(max_examples=12)
@given(st.lists(commits, min_size=2, max_size=4))
@example([({1: CAFES, 2: BARS}, True), ({2: None}, True), ({2: BARS}, True)])
@example([({1: CAFES}, True), ({1: BARS}, True), ({1: CAFES}, True)])
@example([({1: CAFES, 2: BARS}, True), ({1: ("d", *CAFES[1:])}, True), ({1: CAFES}, False)])
def test_the_earlier_file_and_the_changes_give_the_later_file(tmp_path_factory, built, history):
    library = Library.create(tmp_path_factory.mktemp("history") / "library")
    full = {}
    for day, (edits, has_settings) in enumerate(history, start=1):
        library.write("authority.toml", EVERY_SETTING * has_settings)
        for number, state in edits.items():
            for file in library.root.glob(f"authorities/*/r{number}.*"):
                file.unlink()
            if state:
                write(library, f"r{number}", *state)
        library.commit(env={"GIT_COMMITTER_DATE": f"2090-01-0{day}T12:00:00Z"})
        library.git("tag", f"day{day}")
        full[f"day{day}"] = later = by_number(built(library), "authorities.mrc")
        for tag, earlier in list(full.items())[:-1]:
            dist = built(library, since=tag)
            new, changed, deleted = (by_number(dist, f"changes/{name}.mrc") for name in FILES)
            assert new.keys() == later.keys() - earlier.keys()
            assert deleted.keys() == earlier.keys() - later.keys()
            assert all(earlier[number] != changed[number] for number in changed)
            kept = {number: data for number, data in earlier.items() if number not in deleted}
            assert kept | new | changed == later == by_number(dist, "authorities.mrc")

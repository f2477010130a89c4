# ruff: noqa: E501 (an example a line)
"""The examples of the IO standards and the IUCAT guidelines."""

import pytest

from authority_file.headings.tracing import INDEXES
from authority_file.marc import stored
from authority_file.testing import findings_for, fixed_files, record_files, session_on, usage_files
from authority_file.usage.shards import PART
from authority_file.usage.uses import all_uses, records_for, usage_counts

SERIES = "008/12 aaaaa\n"
PLACE_AS_SUBJECT = "008/10 nannbab\n"
TWAIN = "100 1# $a Twain, Mark, $d 1835-1910."
BLOOMINGTON = "151 ## $a Bloomington (Ind.)"
PARKS = "710 1# $a Bloomington (Ind.). $b Dept. of Parks."
SWINE = "650 #0 $a Swine $z Indiana $z Bloomington."
FINE_ARTS = """110 2# $a Indiana University, Bloomington. $b Dept. of Fine Arts
410 2# $a Indiana University, Bloomington. $b College of Arts and Sciences. $b Dept. of Fine Arts"""
COLLEGE = "110 2# $a Indiana University, Bloomington. $b College of Arts and Sciences"
USE_OF_FINE_ARTS = "710 2# $a Indiana University, Bloomington. $b Dept. of Fine Arts."
WESTERN = "111 2# $a Conference on the History of Western America"
AXOLOTLS = (
    "111 2# $a Conference on the Laboratory Use of Axolotls $d (1990 : $c Indiana University)"
)

IO = {
    "A1": ("150 ## $a Dogs", "650 #0 $a Dogs $z United States.", "bcb"),
    "A2": ("110 2# $a Imaginary University", "110 2# $a Imaginary University. $b Department of the Absurd.", "cab"),
    "A3-1": ("150 ## $a Cats $z United States", "650 #0 $a Cats $z United States $x Litter.", "bcb"),
    "A3-2": ("110 1# $a Grenada. $b Ministry of Culture", "710 1# $a Grenada. $b Ministry of Culture. $b Department of Music.", "cab"),
    "A4-1": (PLACE_AS_SUBJECT + "151 ## $a Borneo", "650 #0 $a Cats $z Borneo.", "bab"),
    "A4-2": ("151 ## $a Princeton (N.J.)", "710 2# $a Institute for Advanced Study (Princeton, N.J.)", "aab"),
    "A5-name": ("110 2# $a Acme\n690 ## $a FORCE REFERENCES: NAME", "650 #0 $a Cats", "cab"),
    "A5-both": ("110 2# $a Acme\n690 ## $a FORCE REFERENCES: NAME SUBJ", "650 #0 $a Cats", "ccb"),
    "B1-440": (SERIES + "130 #0 $a Trends", "440 #0 $a Trends ; $v 4", "aac"),
    "B1-800": (f"{SERIES}{TWAIN} $t Works", f"8{TWAIN[1:]} $t Works ; $v 4.", "aac"),
    "B2": (SERIES + "130 #0 $a Trends", "490 0# $a Trends ; $v 4", "aaa"),
    "B3-B6": ("008/12 cnbbb\n130 #0 $a Pelican book", '500 ## $a "A Pelican book."', "bbb"),
    "B4": (SERIES + "130 #0 $a Trends", "730 0# $a Trends.\n830 #0 $a Trends.", "cac"),
    "B5": (SERIES + "130 #0 $a Trends", "630 00 $a Trends.\n830 #0 $a Trends.", "acc"),
    "name-in-8XX": (TWAIN, f"8{TWAIN[1:]} $t Works ; $v 4.", "cab"),
    "main-series": (SERIES + "130 #0 $a Trends", "830 #0 $a Trends. $p Data.", "aaa"),
    "dates": ("100 1# $a Smith, John", "100 1# $a Smith, John, $d 1950-", "aab"),
    "other-thesaurus": ("150 ## $a Dogs", "650 #2 $a Dogs.", "bab"),
    "last-use-gone": ("008/14 ccb\n" + TWAIN, "650 #0 $a Cats", "aab"),
    "no-iucat-title": ("130 #0 $a Guillaume (Chanson de geste)", "730 0# $a Guillaume (Chanson de geste)", "cab"),
    "no-iucat-reference": (f"{COLLEGE}\n\n{FINE_ARTS}", USE_OF_FINE_ARTS, "aab"),
}  # fmt: skip

IUCAT = {
    "title-1-unused": (f"{TWAIN} $t Adventures of Tom Sawyer", TWAIN, "aab"),
    "title-1-subject": (f"{TWAIN} $t Adventures of Tom Sawyer", "600 10 $a Twain, Mark, $d 1835-1910. $t Adventures of Tom Sawyer.", "acb"),
    "title-2": (f"{TWAIN} $t Adventures of Tom Sawyer. $l Hungarian", f"{TWAIN}\n240 10 $a Adventures of Tom Sawyer. $l Hungarian", "cab"),
    "title-2-related": (f"{TWAIN} $t Adventures of Tom Sawyer", f"{TWAIN}\n240 10 $a Adventures of Tom Sawyer. $l Hungarian", "cab"),
    "title-3": (f"{TWAIN} $t Short stories", f"{TWAIN}\n240 10 $a Short stories", "cab"),
    "title-4": (f"{TWAIN} $t Works. $f 1990", f"{TWAIN}\n240 10 $a Works. $f 1990", "cab"),
    "title-5": (f"{TWAIN} $t Selections. $f 1983", f"{TWAIN}\n240 10 $a Selections. $f 1983", "cab"),
    "series-1": (SERIES + "130 #0 $a Biblioteka komunikacijske znanosti", "440 #0 $a Biblioteka komunikacijske znanosti", "cac"),
    "series-2": (SERIES + "130 #0 $a Progress report (Florida. Marine Laboratory)", "830 #0 $a Progress report (Florida. Marine Laboratory) ; $v 2.", "cac"),
    "series-3": (f"{SERIES}{TWAIN} $t Works. $f 1972", f"8{TWAIN[1:]} $t Works. $f 1972 ; $v v. 4.", "cac"),
    "series-4-name": ("130 #0 $a Guillaume (Chanson de geste)", "130 0# $a Guillaume (Chanson de geste)", "cac"),
    "series-4-subject": ("130 #0 $a Guillaume (Chanson de geste)", "630 00 $a Guillaume (Chanson de geste)", "acc"),
    "series-4-gone": ("008/14 cac\n130 #0 $a Guillaume (Chanson de geste)", TWAIN, "aab"),
    "name-with-430": (f"{TWAIN} $t Poems\n430 #0 $a Verses", f"7{TWAIN[1:]} $t Poems.", "cac"),
    "see-through": (f"{COLLEGE}\n\n{FINE_ARTS}", USE_OF_FINE_ARTS, "cab"),
    "see-through-unused": (f"{COLLEGE}\n\n{FINE_ARTS}", TWAIN, "aab"),
    "see-through-twice": (f"110 2# $a Campus\n\n{COLLEGE}\n410 2# $a Campus. $b College\n\n{FINE_ARTS}", USE_OF_FINE_ARTS, "cab"),
    "leads-a-record": (f"110 2# $a Indiana University, Bloomington\n\n{FINE_ARTS}", "610 20" + USE_OF_FINE_ARTS[6:], "ccb"),
    "ongoing-conference": (WESTERN, f"{WESTERN} $n (1st : $d 1961 : $c Santa Fe, N.M.)", "cab"),
    "one-time-conference": (AXOLOTLS, AXOLOTLS, "cab"),
    "place-A-a": (PLACE_AS_SUBJECT + "151 ## $a West (U.S.)", "651 #0 $a West (U.S.) $x History.", "bcb"),
    "place-A-b": (PLACE_AS_SUBJECT + "151 ## $a Riviera (France)", "650 #0 $a Mines and mineral resources $z France $z Riviera.", "bab"),
    "place-B1": (f"{BLOOMINGTON}\n\n{BLOOMINGTON} $v Periodicals", "651 #0 $a Bloomington (Ind.) $v Periodicals.", "acb"),
    "place-B2": (BLOOMINGTON, SWINE, "aab"),
    "place-B3": (BLOOMINGTON, PARKS, "cab"),
    "place-B4": (BLOOMINGTON, f"{PARKS}\n651 #0 $a Bloomington (Ind.) $x Politics and government.", "ccb"),
    "place-B5": (BLOOMINGTON, f"{PARKS}\n{SWINE}", "cab"),
    "place-B6": (BLOOMINGTON, "710 2# $a Museum of Art (Bloomington, Ind.)\n830 #0 $a Trends (Bloomington, Ind.)", "aab"),
    "place-C": ("110 1# $a Ceylon\n690 ## $a DO NOT USE AS A SUBJECT (65X)", "610 10 $a Ceylon. $b Army.\n710 1# $a Ceylon.", "ccb"),
    "see-also": (f"100 1# $a Clemens, Samuel\n\n{TWAIN}\n500 1# $a Clemens, Samuel", TWAIN, "aab"),
}  # fmt: skip


@pytest.mark.parametrize(
    ("profile", "records", "bibliographic", "codes"),
    [
        pytest.param(profile, *example, id=f"{profile}-{name}")
        for profile, examples in (("io", IO), ("iucat", IUCAT))
        for name, example in examples.items()
    ],
)
def test_the_first_record_gets_these_codes(profile, records, bibliographic, codes):
    options = {"settings": f'profile = "{profile}"', "bibliographic": bibliographic}
    files = fixed_files(records, rules=["use-code-out-of-date"], **options)
    fixed = [stored.parse(files[path], ".xml")[0] for path in sorted(files)]
    assert fixed[0].control("008")[14:17] == codes
    findings = findings_for("\n\n".join(map(str, fixed)), **options)
    assert [finding.text for finding in findings if "code" in finding.rule] == []


BOSTON = ["151 ## $a Boston (Mass.)", "151 ## $a Massachusetts"]


@pytest.mark.parametrize(
    ("record", "required"),
    [
        (FINE_ARTS, [COLLEGE, "110 2# $a Indiana University, Bloomington"]),
        ("110 2# $a Newman Club (University of Maryland)", ["110 2# $a University of Maryland"]),
        ("130 #0 $a Bulletin (National Museum of Canada)", ["110 2# $a National Museum of Canada"]),
        ("110 1# $a Columbus (Ind.). $b Dept. of Parks and Recreation", ["151 ## $a Columbus (Ind.)", "151 ## $a Indiana"]),
        ("110 2# $a Center for Human Research (Boston, Mass.)", BOSTON),
        ("111 2# $a Conference on History $d (1980 : $c Boston, Mass.)", BOSTON),
        ("130 #0 $a Revista de literatura (Lima, Peru)", ["151 ## $a Lima (Peru)", "151 ## $a Peru"]),
        (AXOLOTLS, ["110 2# $a Indiana University"]),
        (f"{TWAIN} $t Adventures of Tom Sawyer. $l Hungarian", []),
        ("130 #0 $a Guillaume (Chanson de geste)", []),
        (PLACE_AS_SUBJECT + "151 ## $a West (U.S.)", []),
    ],
)  # fmt: skip
def test_required_related_records(record, required):
    def missing(*records):
        findings = findings_for("\n\n".join(records), settings='profile = "iucat"')
        return [finding for finding in findings if finding.rule == "missing-related-record"]

    assert [finding.severity for finding in missing(record)] == ["error"] * len(required)
    assert missing(record, *required) == []


def test_counts_are_of_records_by_index_and_unit():
    files = record_files("151 ## $a Indiana")
    files |= usage_files("651 #0 $a Indiana $v Maps.\n610 10 $a Indiana. $b Senate.", "GL")
    files |= usage_files("110 1# $a Indiana.\n\n710 1# $a Indiana.\n651 #0 $a Indiana.", "LL")
    with session_on(files) as session:
        [indiana] = session.catalog.records()
        counts = usage_counts(indiana, session.catalog)
        uses = [use for some in all_uses(session.catalog) for use in some]
        headings = [use for use in uses if use.role in INDEXES and use.kind != PART]
        lacking = [use.label for use in headings if not records_for(use, session.catalog)]
    assert counts == {"name": {"LL": 2}, "subject": {"GL": 1, "LL": 1}}
    assert lacking == ["Indiana. Senate", "Indiana--Maps"]

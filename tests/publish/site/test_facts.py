import pytest

from authority_file.api import AuthorityFile
from authority_file.publish.site import hosts
from authority_file.publish.site.facts import date_in_words, facts, sources
from authority_file.publish.site.writing import write_site
from authority_file.testing import make_record, record_files, session_on

TWAIN = """
001 twain
010 ## $a n  79021164
046 ## $f 1835-11-30 $g 19100421
100 1# $a Twain, Mark, $d 1835-1910
370 ## $a Florida (Mo.) $b Redding (Conn.) $2 naf
374 ## $a Authors $a Humorists $2 lcsh
374 ## $a Pilots $s 1859 $t 1861
377 ## $a eng
670 ## $a Roughing it, 1872: $b title page (Mark Twain) $u javascript:alert(1)
675 ## $a BnF; $a DNB
"""


@pytest.mark.parametrize(
    ("coded", "words"),
    [
        ("1835-11", "November 1835"),
        ("0354", "354"),
        ("-0383", "384 B.C."),
        ("-0069~", "about 70 B.C."),
        ("1817?", "probably 1817"),
        ("[1666,1667]", "1666 or 1667"),
        ("19", "the 1900s"),
        *((odd, odd) for odd in ("1835-13-01", "1900/1910", "[..1760]", "195X", "2001-21", "")),
    ],
)
def test_a_date_in_words(coded, words):
    assert date_in_words(coded) == words


def test_a_person_in_words():
    record = make_record(TWAIN)
    assert list(facts(record).items()) == [
        ("Born", ["November 30, 1835"]),
        ("Place of birth", ["Florida (Mo.)"]),
        ("Died", ["April 21, 1910"]),
        ("Place of death", ["Redding (Conn.)"]),
        ("Occupation", ["Authors", "Humorists", "Pilots (1859–1861)"]),
        ("Language", ["English"]),
    ]
    assert list(sources(record)) == [
        ("Roughing it, 1872:", "title page (Mark Twain)", "", False),
        ("BnF", "", "", True),
        ("DNB", "", "", True),
    ]


@pytest.mark.parametrize("has_names", [True, False])
def test_the_subject_list_can_leave_names_out(tmp_path, has_names):
    files = record_files(f"{TWAIN}400 1# $a Twain, M.\n\n150 ## $a Cats")
    files["authority.toml"] = f"[site]\nnames-in-subjects = {str(has_names).lower()}".encode()
    with session_on(files) as session:
        write_site(session, tmp_path)
    subjects = (tmp_path / "subject/index.html").read_text("utf-8")
    assert ("Cats" in subjects, "Twain" in subjects) == (True, has_names)
    assert "Twain, M." in (tmp_path / "name/index.html").read_text("utf-8")
    page = (tmp_path / "records/in/twain.html").read_text("utf-8")
    assert 'href="https://id.loc.gov/authorities/names/n79021164"' in page
    assert "November 30, 1835" in page


def test_a_site_past_a_hosts_limit_is_warned_of(library, monkeypatch):
    library.add(TWAIN)
    file = AuthorityFile(library.root)
    assert file.build(site=True).warnings == []
    monkeypatch.setattr(hosts, "GITLAB_ENTRIES", 10)
    monkeypatch.setattr(hosts, "GITHUB_BYTES", 10)
    gitlab, github = file.build(site=True).warnings
    assert "GitLab Pages takes at most 10. Set file-url" in gitlab
    assert "GitHub Pages" in github

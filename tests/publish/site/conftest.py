import pytest

from support import Library

HOSTILE = "=<script>alert(1)</script> \"A\" & 'B' <img src=x onerror=alert(2)>"
RECORDS = f"""
100 1# $a Dvořák, Antonín, $d 1841-1904
010 ## $a n  80000123
400 1# $a Dworschak, Anton, $d 1841-1904
400 1# $a דבוז׳אק, אנטונין, $d 1841-1904

110 2# $a First Society
510 2# $w b $a Second Society

110 2# $a Second Society
410 2# $a Société de l'Académie de Łódź
510 2# $w a $a First Society
510 2# $w b $a Third Society

150 ## $a Animals
550 ## $w g $a Cats

150 ## $a Cats
550 ## $w g $a Animals

110 2# $a {HOSTILE}
410 2# $a </title></svg> {HOSTILE}
510 2# $w a $a First Society
680 ## $i {HOSTILE}

LDR/05 x
150 ## $a Pussycats
682 ## $i Replaced by $a Cats

008/12 a
008/16 a
130 #4 $a The Zoo books

151 ## $a Beijing (China)
451 ## $a 中国北京市
"""


@pytest.fixture(scope="session")
def hostile():
    return HOSTILE


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """A library with some history and usage, built with --site."""
    library = Library.create(tmp_path_factory.mktemp("site") / "a #library")
    library.add(RECORDS.replace("150 ## $a Cats", "150 ## $a Kats"))
    library.commit(HOSTILE)
    library.add(RECORDS)
    library.commit("Spell Cats right")
    library.git("mv", "authorities/r5", "authorities/moved")
    library.commit("Only move a file")
    bib = library.root.parent / "bib.mrk"
    bib.write_text("=LDR  00000nam a2200000 a 4500\n=001  b1\n=650  \\0$aCats$zBorneo.\n")
    library.run("usage", "scan", "--unit", "GL", bib)
    library.run("baseline")
    library.commit("Accept the findings")
    library.run("build", "--site")
    return library


@pytest.fixture(scope="session")
def site(published):
    return published.root / "dist/site"

import pytest

from authority_file.api import AuthorityFile
from support import Library
from support.serving import serving

RECORDS = """
001 twain
010 ## $a n  79021164 $z n  88274847
100 1# $a Twain, Mark, $d 1835-1910
374 ## $a Authors $a Lecturers
400 1# $a Clemens, Samuel Langhorne, $d 1835-1910
400 1# $w nne $a Snodgrass, Quintus Curtius
999 ## $a Secret shelf

001 sawyer
100 1# $a Twain, Mark, $d 1835-1910. $t Adventures of Tom Sawyer

001 smith1
010 ## $a n  50000001
100 1# $a Smith, John, $d 1900-1980

001 smith2
010 ## $a n  50000002
100 1# $a Smith, John, $d 1950-

001 brown
008/32 b
100 1# $a Brown, Ann

001 dvorak
046 ## $f 1841-09-08 $2 edtf
100 1# $a Dvořák, Antonín

001 thomas
100 1# $a Thomas, James

001 lewis
100 1# $a Lewis, C. S. $q (Clive Staples), $d 1898-1963

001 society
110 2# $a Mark Twain Society
410 2# $a MTS

001 congress
111 2# $a Congress on Cats & Dogs $n (2nd : $d 1999 : $c Paris, France)

001 place
151 ## $a Paris (France)

001 series
008/12 a
130 #0 $a Studies in <feline> history

001 cats
150 ## $a Cats
450 ## $a Felis catus

001 kittens
150 ## $a Kittens $x Behavior
550 ## $w g $a Cats

001 gone
LDR/05 d
150 ## $a Moggies
682 ## $i This heading has been replaced by $a Cats
"""


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """A client of a server that no test may change."""
    settings = "[export]\nlocal-fields = false"
    library = Library.create(tmp_path_factory.mktemp("served") / "library", settings)
    library.add(RECORDS)
    library.commit("Add records")
    with serving(library.root) as client:
        client.library = library
        yield client


@pytest.fixture(scope="session")
def real(shared, tmp_path_factory):
    """A client of a server of LC's names."""
    export = shared / "data/authority/lc-names.mrc"
    file = AuthorityFile.init(tmp_path_factory.mktemp("real"), [export], hook="direct")
    with serving(file.root) as client:
        client.file = file
        yield client

"""A small authority file as `authority init` makes it."""

from authority_file.testing import make_record
from support import COMMAND, Library, run
from support.marc import written

TWAIN = "001 twain\n100 1# $a Twain, Mark, $d 1835-1910"
ELIOT = "001 eliot\n100 1# $a Eliot, George, $d 1819-1880"
CATS = "001 cats\n150 ## $a Cats\n550 ## $w g $a Pets"
PETS = "001 pets\n150 ## $a Pets"
FAULTY = "001 faulty\n100 1# $a Sand, George\n400 1# $a Sand, George"
"""Comes in with an error, which the baseline accepts."""

AUSTEN = "001 austen\n100 1# $a Austen, Jane, $d 1775-1817"
CLASH = "001 clash\n100 1# $a Clemens, Samuel, $d 1835-1910\n400 1# $a Twain, Mark, $d 1835-1910"
CLASH_RULE = "reference-matches-other-heading"
HELD = (TWAIN, ELIOT, CATS, PETS, FAULTY)


def export_file(path, records=HELD):
    """A library's export in ISO 2709."""
    path.write_bytes(written(map(make_record, records), "mrc"))
    return path


def started(root, *options, command=COMMAND, **keywords):
    export = export_file(root.parent / "export.mrc")
    run([*command, "init", root, *options, "--from", export], root.parent, **keywords)
    return Library(root)


def refused(library, *arguments, **options):
    """Run a Git command that must make no commit, and return what it printed."""
    before = library.git("rev-list", "--all").stdout
    done = library.git(*arguments, status=1, **options)
    assert library.git("rev-list", "--all").stdout == before
    return done.output


def assert_guarded(library, **options):
    """A sound record can be committed here, and a conflicting one cannot."""
    library.git("add", *library.add(AUSTEN))
    library.git("commit", "-m", "Add Austen", **options)
    library.git("add", *library.add(CLASH))
    assert CLASH_RULE in refused(library, "commit", "-m", "Clash", **options)

"""What Git calls in a clone that is set up: the line form for `git diff`, and merging by fields."""

from pathlib import Path
from typing import NamedTuple

from authority_file.editing.edit.record_text import record_text
from authority_file.marc import stored
from authority_file.records.merge import Clash
from authority_file.review.merge_driver import clash_lines, join_file
from authority_file.store import git

__all__ = ["FileMerge", "clash_lines", "line_form", "merge_file"]


class FileMerge(NamedTuple):
    is_clean: bool
    clashes: list[Clash]
    """Empty for a file that could only be merged by lines."""


def line_form(file: Path) -> bytes:
    """A record's file with a field a line. A file that is no record stays as it is."""
    data = file.read_bytes()
    try:
        record, _ = stored.parse(data, file.suffix)
    except stored.UnreadableRecord:
        return data
    return record_text(record._replace(leader=stored.zero_lengths(record.leader))).encode()


def merge_file(base: Path, ours: Path, theirs: Path, path: str) -> FileMerge:
    """Join three versions of the file at `path` into `ours`, with markers around each clash."""
    joined = join_file(path, base.read_bytes(), ours.read_bytes(), theirs.read_bytes())
    if joined is None:
        labels = ("-L", "ours", "-L", "before", "-L", "theirs")
        done = git.run(Path.cwd(), "merge-file", *labels, str(ours), str(base), str(theirs))
        return FileMerge(done.returncode == 0, [])
    ours.write_bytes(joined.content)
    return FileMerge(not joined.clashes, joined.clashes)

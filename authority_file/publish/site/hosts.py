"""Whether a site is larger than the hosts that the CI templates publish on will take."""

import os
from collections.abc import Iterator
from pathlib import Path

from authority_file.settings import Settings

GITLAB_ENTRIES = 200_000
GITHUB_BYTES = 1_000_000_000


def size_warnings(folder: Path, settings: Settings) -> Iterator[str]:
    entries, size = _measure(str(folder))
    advice = ""
    if not settings.site.file_url.strip():
        advice = " Set file-url under [site], and it needs no copy of each record's file."
    if entries > GITLAB_ENTRIES:
        yield (
            f"The site has {entries:,} files and folders, and GitLab Pages takes at most "
            f"{GITLAB_ENTRIES:,}.{advice}"
        )
    if size > GITHUB_BYTES:
        yield f"The site has {size / 1e9:.2f} GB, and GitHub Pages takes at most 1 GB.{advice}"


def _measure(folder: str) -> tuple[int, int]:
    """The number of files and folders in it, and their bytes."""
    count = size = 0
    with os.scandir(folder) as entries:
        for entry in entries:
            within, bytes_ = _measure(entry.path) if entry.is_dir() else (0, entry.stat().st_size)
            count, size = count + 1 + within, size + bytes_
    return count, size

"""manifest.json: what a build came from and what it holds. It also marks a folder as a build."""

import hashlib
import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

import authority_file
from authority_file.errors import AuthorityError
from authority_file.remedy import again_with
from authority_file.store.paths import RECORDS, USAGE
from authority_file.store.repository import Repository

FILE_NAME = "manifest.json"
_GENERATOR = "authority-file"
_ELSEWHERE = again_with(out="DIR")
# What file managers, and SQLite while someone reads the index, leave in a folder.
_LITTER = {".ds_store", "thumbs.db", "desktop.ini", "index.sqlite-journal"}


def write_manifest(folder: Path, facts: Mapping[str, object], known: dict[str, str]) -> None:
    """`known` has the digests of some files. It is emptied, so that none is held twice."""
    digests = {}
    for name in sorted(_files(folder)):
        digests[name] = known.pop(name, "") or _digest(f"{folder}/{name}")
    manifest = {"generator": _GENERATOR, "version": authority_file.__version__, **facts}
    text = json.dumps({**manifest, "files": digests}, ensure_ascii=False, indent=1)
    (folder / FILE_NAME).write_bytes(text.encode() + b"\n")


def require_replaceable(out: Path, repository: Repository) -> None:
    """A build replaces its folder whole, so that must hold nothing but an earlier build."""
    reserved = (repository.root / name for name in (RECORDS, USAGE, ".git"))
    if any(out.is_relative_to(folder) for folder in reserved):
        raise AuthorityError(f"{out} is part of the authority file itself. Build somewhere else.")
    if not out.exists():
        return
    if not out.is_dir():
        raise AuthorityError(f"{out} is a file. A build needs a folder.", remedy=_ELSEWHERE)
    built = _listed_in(out / FILE_NAME)
    strangers = (name for name in _files(out) if name not in built and not _is_litter(name))
    stranger = next(strangers, None)
    if stranger:
        raise AuthorityError(
            f"{out} holds {stranger}, which is not from an earlier build, and a build replaces its "
            "folder whole. Move that out, or build into a new or empty folder.",
            remedy=_ELSEWHERE,
        )
    if Path.cwd().resolve().is_relative_to(out):
        raise AuthorityError(f"A build replaces {out} whole, so run it from outside that folder.")


def _digest(name: str) -> str:
    # A site has many small files: `file_digest` would clear a large buffer for each.
    digest = hashlib.sha256()
    with open(name, "rb", buffering=0) as file:  # noqa: PTH123
        while chunk := file.read(1 << 16):
            digest.update(chunk)
    return digest.hexdigest()


def _is_litter(path: str) -> bool:
    return PurePosixPath(path).name.lower() in _LITTER


def _listed_in(manifest: Path) -> set[str]:
    try:
        content = json.loads(manifest.read_bytes())
        if content["generator"] != _GENERATOR:
            return set()
        return {FILE_NAME, *content["files"]}
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return set()


def _files(folder: Path, prefix: str = "") -> Iterator[str]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.is_dir(follow_symlinks=False):
            yield from _files(Path(entry), f"{prefix}{entry.name}/")
        else:
            yield prefix + entry.name

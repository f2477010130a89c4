"""Starting an authority file, or setting up a clone of one. Running it again is harmless."""

import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.baseline_update import accept
from authority_file.editing.importing.import_records import import_records
from authority_file.editing.importing.imported import Imported
from authority_file.editing.importing.sources import require_authorities
from authority_file.errors import AuthorityError
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import parse_settings
from authority_file.setup import clone
from authority_file.setup.files import (
    HOOK_CONFIG,
    LISTS,
    WORKFLOWS,
    Choices,
    starting_files,
    with_our_hook,
)
from authority_file.setup.source import SETTING, given_source, installed_source
from authority_file.store import git, patches
from authority_file.store.paths import RECORDS, USAGE
from authority_file.store.repository import Repository
from authority_file.store.runtime import Runtime
from authority_file.store.session import open_session
from authority_file.store.snapshot import Snapshot

_STAND_IN = {"user.name": "authority init", "user.email": "authority@localhost"}
_CI_LINE = "authority check --base"
"""What a workflow of the user's own must run."""
_WORKFLOW_FILES = " or ".join(WORKFLOWS)
_NO_SOURCE = (
    "This copy of authority-file came from no address that CI could reach. CI will fail until you "
    f"set {SETTING} to its Git URL in {_WORKFLOW_FILES}."
)


class Started(NamedTuple):
    root: Path
    hook: str | AuthorityError
    """The kind of hook that was installed, or why none was. All else is done either way."""
    imported: Imported | None
    committed: bool
    has_identity: bool
    """Whether Git knows the user's name and address, which it needs for the next commit."""


def start(
    folder: Path,
    given: Mapping[str, str],
    sources: Sequence[Path] = (),
    hook: str | None = None,
    runtime: Runtime | None = None,
    encoding: str | None = None,
) -> Started:
    """Start an authority file, or set up a clone. `given` has the `Choices` that the user made."""
    if sources:
        require_authorities(sources, encoding)
    origin = given_source(given["source"]) if "source" in given else installed_source()
    files = starting_files(Choices(**{**given, "source": origin}))
    _refuse_other_settings(folder, given)
    _make_repository(folder)
    repository = Repository.find(folder, runtime)
    patches.recover(repository)
    is_new = git.read_objects(repository.root, [f"HEAD:{SETTINGS_FILE}"]) == [None]
    identity = [
        option
        for name, value in _STAND_IN.items()
        if not repository.git("config", "--default=", name)
        for option in ("-c", f"{name}={value}")
    ]
    imported = None
    with repository.changing_git(), repository.locked():
        clone.configure(repository)
        if is_new:
            _write_missing(repository, files)
            _pack_records(repository)
            if not origin:
                repository.runtime.tell(_NO_SOURCE)
        elif "source" in given:
            repository.runtime.tell(f"To change CI's source, edit {SETTING} in {_WORKFLOW_FILES}.")
        if sources:
            with open_session(repository) as session, git.packing(repository.root) as store:
                imported = import_records(
                    session, sources, accept=not is_new, encoding=encoding, store=store
                )
        if is_new:
            accepted = _stage(repository, list(files), accept_findings=bool(sources))
            imported = imported and imported._replace(accepted=accepted)
            # Not through the hook, if one is there: it would wait for this command's lock.
            commit = ("commit", "--quiet", "--no-verify", "-m", "Start the authority file")
            repository.git(*identity, *commit, *_only_ours(repository, list(files)))
    installed: str | AuthorityError
    try:
        installed = clone.install_hook(repository, hook)
    except AuthorityError as error:
        installed = error
    return Started(repository.root, installed, imported, is_new, not identity)


def _make_repository(folder: Path) -> None:
    """Git's folder is made aside and then moved, since Git disowns a half-made one."""
    aside = folder / ".authority-init"
    if not (folder / ".git").exists():
        shutil.rmtree(aside, ignore_errors=True)
        aside.mkdir(parents=True)
        git.git(aside, "init", "--quiet", "--initial-branch=main")
        (aside / ".git").rename(folder / ".git")
    with suppress(OSError):
        aside.rmdir()


def _refuse_other_settings(folder: Path, given: Mapping[str, str]) -> None:
    file = folder / SETTINGS_FILE
    if file.is_file():
        settings = parse_settings(file.read_bytes())._asdict()
        for name, value in given.items():
            if settings.get(name, value) != value:
                key = name.replace("_", "-")
                raise AuthorityError(
                    f'{file} exists and has {key} = "{settings[name]}". To change that, edit it.'
                )


def _write_missing(repository: Repository, files: Mapping[str, bytes]) -> None:
    with repository.writing() as pending:
        for path, content in files.items():
            old = repository.read(path)
            if old is None:
                pending.write(path, content)
            elif path in LISTS and content not in old.replace(b"\r\n", b"\n"):
                pending.write(path, old.rstrip(b"\r\n") + b"\n\n" + content)
            elif path in WORKFLOWS and b"authority check" not in old:
                repository.runtime.tell(
                    f"{path} exists and was left alone. Add a job to it that runs "
                    f"`{_CI_LINE}`, or merge requests will not be checked."
                )
            elif path == HOOK_CONFIG:
                pending.write(path, with_our_hook(old, content) or old)


def _our_paths(repository: Repository, files: list[str]) -> list[str]:
    paths = [*files, baseline.FILE_NAME, RECORDS, USAGE]
    return [path for path in paths if (repository.root / path).exists()]


def _pack_records(repository: Repository) -> None:
    """Store the records that are there already, as in a downloaded copy."""
    paths = git.entries(repository.root, "ls-files", "-z", "--others", "--", RECORDS)
    contents = (repository.read(path) for path in repository.runtime.track(paths, "Storing in Git"))
    git.pack_blobs(repository.root, filter(None, contents))


def _stage(repository: Repository, files: list[str], *, accept_findings: bool) -> int:
    """Stage the records, and a baseline of their findings. Returns the number accepted."""
    repository.git("add", "--", *_our_paths(repository, files))
    if not accept_findings:
        return 0
    with open_session(repository, Snapshot(repository.git("write-tree"))) as session:
        accepted = accept(session)
    with repository.writing() as pending:
        pending.write(baseline.FILE_NAME, accepted.content)
    repository.git("add", "--", baseline.FILE_NAME)
    return len(accepted.added)


def _only_ours(repository: Repository, files: list[str]) -> list[str]:
    """Arguments that keep out of the commit whatever else the user had staged."""
    ours = _our_paths(repository, files)
    others = [f":(exclude){path}" for path in ours]
    staged = ("diff", "--cached", "--name-only", "--")
    if not repository.git(*staged, *others):
        return []
    return ["--", *(path for path in ours if repository.git(*staged, path))]

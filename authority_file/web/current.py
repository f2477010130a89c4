"""What every page works with: the repository, and the notices that wait to be shown."""

from pathlib import Path
from typing import NamedTuple

import flask

from authority_file.remedy import Remedy
from authority_file.service.opening import WAITING, Reporting, Repository, open_repository

_SECONDS_OF_PATIENCE = 20


class Notice(NamedTuple):
    message: str
    remedy: Remedy | None = None
    kind: str = "note"
    """`done`, `note` or `error`."""


class _State(NamedTuple):
    folder: Path
    jobs: int
    notices: list[Notice]
    """One person uses the workspace, so the next page that is shown takes them all."""


def install(app: flask.Flask, folder: Path, jobs: int) -> None:
    app.extensions["workspace"] = _State(folder, jobs, [])


def repository() -> Repository:
    """The authority file. What the service tells the user meanwhile becomes a notice."""
    if "repository" not in flask.g:
        state = _state()

        def tell(message: str, remedy: Remedy | None) -> None:
            # By the time a page is shown, the waiting is over.
            if message != WAITING:
                state.notices.append(Notice(message, remedy))

        runtime = Reporting(notify=tell, timeout=_SECONDS_OF_PATIENCE, jobs=state.jobs)
        flask.g.repository = open_repository(state.folder, runtime)
    found: Repository = flask.g.repository
    return found


def folder() -> Path:
    return _state().folder


def folder_name() -> str:
    return folder().name


def notify(message: str, remedy: Remedy | None = None, kind: str = "done") -> None:
    """Say something at the top of the next page."""
    _state().notices.append(Notice(message, remedy, kind))


def take_notices() -> list[Notice]:
    waiting = _state().notices
    taken = waiting[:]
    del waiting[: len(taken)]
    return list(dict.fromkeys(taken))


def _state() -> _State:
    state: _State = flask.current_app.extensions["workspace"]
    return state

"""Long work. It runs in a thread while a page shows its progress, and a reload loses nothing.

`work` is given the repository and must not touch the request. `show` makes the page for its result,
each time that is asked for.
"""

import os
import secrets
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.remedy import Remedy
from authority_file.service.opening import WAITING, Reporting, Repository, open_repository
from authority_file.service.previews import state_of
from authority_file.web import current
from authority_file.web.failures import Failure, failure_of
from authority_file.wording import counted

T = TypeVar("T")

SECONDS_BEFORE_PROGRESS = 1.5
_MOST_KEPT = 12
_MOST_NOTICES = 10
_keeping = threading.Lock()


@dataclass
class Job:
    title: str
    show: Callable[[Any], ResponseReturnValue]
    back: str = ""
    """The address of the form that started it, with what was typed. A failure is shown there."""
    folder: Path | None = None
    """Where its uploaded files are, which its messages leave out."""
    id: str = field(default_factory=secrets.token_hex)
    key: Hashable = None
    progress: tuple[str, int, int | None] = ("", 0, None)
    notices: dict[current.Notice, None] = field(default_factory=dict)
    result: Any = None
    failure: Failure | None = None
    ended: threading.Event = field(default_factory=threading.Event)

    @property
    def url(self) -> str:
        """With `back`, so that what was typed outlives the workspace."""
        return f"/jobs/{self.id}?{urlencode({'back': self.back})}".removesuffix("?back=")

    def report(self, doing: str, done: int, total: int | None) -> None:
        self.progress = doing, done, total

    def tell(self, message: str, remedy: Remedy | None) -> None:
        if message == WAITING:
            self.report(message, 0, None)
        else:
            self.notices[current.Notice(without_folder(self.folder, message), remedy)] = None


def run(
    title: str,
    work: Callable[[Repository], T],
    show: Callable[[T], ResponseReturnValue],
    back: str = "",
) -> ResponseReturnValue:
    """The answer to a form that starts work: it leads to the job's own address."""
    return flask.redirect(start(Job(title, show, back), work).url, 303)


def computed(
    title: str,
    work: Callable[[Repository], T],
    show: Callable[[T], ResponseReturnValue],
    *key: str,
    back: str = "",
) -> ResponseReturnValue:
    """The answer to a page that only reads. Its result serves until `key` or a file changes."""
    wanted = (request.path, key, state_of(current.repository()))
    with _keeping:
        job = next((each for each in _kept().values() if each.key == wanted), None)
    job = job or start(Job(title, show, back, key=wanted), work)
    if not job.ended.wait(SECONDS_BEFORE_PROGRESS):
        return _progress_page(job)
    if job.failure:
        job.key = None
    return _outcome(job, show)


def start(job: Job, work: Callable[[Repository], object]) -> Job:
    runtime = Reporting(job.report, job.tell, jobs=current.repository().runtime.jobs)
    folder, context = current.folder(), flask.current_app.app_context()

    def do() -> None:
        with context:
            try:
                job.result = work(open_repository(folder, runtime))
            except Exception as error:
                found = failure_of(error)
                job.failure = found._replace(message=without_folder(job.folder, found.message))
            finally:
                job.ended.set()

    with _keeping:
        kept = _kept()
        for old in [each for each in kept.values() if each.ended.is_set()][:-_MOST_KEPT]:
            del kept[old.id]
        kept[job.id] = job
    # Stopping the workspace stops its work. That is safe: files are written all or none.
    threading.Thread(target=do, daemon=True).start()
    return job


def find(id: str) -> Job | None:
    """None if it is long past, or from before the workspace was last started."""
    with _keeping:
        if id in _kept():
            _kept().move_to_end(id)
        return _kept().get(id)


def page(job: Job) -> ResponseReturnValue:
    if not job.ended.wait(SECONDS_BEFORE_PROGRESS):
        return _progress_page(job)
    return _outcome(job, job.show)


def failure() -> Failure | None:
    """For the form at a job's `back`: why the job failed, if it has just done so."""
    job = find(request.args.get("failed", ""))
    return job.failure if job else None


def without_folder(folder: Path | None, message: str) -> str:
    return message.replace(f"{folder}{os.sep}", "") if folder else message


def _progress_page(job: Job) -> str:
    return flask.render_template("progress.html", job=job)


def _outcome(job: Job, show: Callable[[Any], ResponseReturnValue]) -> ResponseReturnValue:
    notices = list(job.notices)
    for notice in notices[:_MOST_NOTICES]:
        current.notify(*notice)
    if notices[_MOST_NOTICES:]:
        more = counted(len(notices) - _MOST_NOTICES, "more notice is", "more notices are")
        current.notify(f"{more} not shown.", kind="note")
    if not job.failure:
        return show(job.result)
    if job.back:
        joiner = "&" if "?" in job.back else "?"
        return flask.redirect(f"{job.back}{joiner}failed={job.id}", 303)
    return flask.render_template("failure.html", failure=job.failure, typed=[]), job.failure.status


def _kept() -> OrderedDict[str, Job]:
    kept: OrderedDict[str, Job] = flask.current_app.extensions.setdefault("jobs", OrderedDict())
    return kept

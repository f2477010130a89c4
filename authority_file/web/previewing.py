"""The course that every operation takes: a form, a preview, and then the change itself."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.service import previews
from authority_file.service.change_set import Attention
from authority_file.service.diff import tally
from authority_file.service.opening import Repository
from authority_file.service.previews import Change, Effect, OutdatedError, Preview
from authority_file.web import current, jobs
from authority_file.web.links import Action
from authority_file.web.uploads import Upload

_OTHER_TICKS = "The preview now goes by your ticks. Nothing is saved yet."


class Operation(NamedTuple):
    title: str
    change: Change
    back: str
    """The form's address with what was typed, as `form_url` gives it."""
    onward: Action | None = None
    """Where to go when it is saved, besides My changes."""
    upload: Upload | None = None
    section: str = ""


@dataclass
class _Shown:
    operation: Operation
    preview: Preview
    uncertain: list[Attention]
    """The preview's own leave out those that are ticked."""
    warning: str = ""
    sequel: jobs.Job | None = None
    """The job that saves it, so that a second click does not save it twice."""


class _Saved(NamedTuple):
    shown: _Shown
    effect: Effect


def form_url(path: str = "", **more: str) -> str:
    """The address that shows the form as it was sent."""
    typed = [pair for pair in request.form.items(multi=True) if pair[0] not in ("token", *more)]
    return f"{path or request.path}?{urlencode([*typed, *more.items()])}".rstrip("?")


def lines(name: str) -> list[str]:
    """What a form has under this name, with one item on each line."""
    typed = "\n".join(request.form.getlist(name)).split("\n")
    return [line.strip() for line in typed if line.strip()]


def begin(operation: Operation) -> ResponseReturnValue:
    """The answer to an operation's form."""

    def work(repository: Repository) -> _Shown:
        return _shown(operation, previews.preview(repository, operation.change), [])

    return _to(_start(operation, work))


def decide(job: jobs.Job) -> ResponseReturnValue:
    """The answer to a preview's form."""
    shown = job.result
    if not isinstance(shown, _Shown):
        return _to(job)
    operation, sequel = shown.operation, shown.sequel
    if sequel and not sequel.failure and jobs.find(sequel.id):
        return _to(sequel)
    if "cancel" in request.form:
        _tidy(operation)
        current.notify("Nothing was changed.", kind="note")
        return flask.redirect(operation.back, 303)
    ticks = request.form.getlist("take", type=int)
    taken = frozenset(item.key for number, item in enumerate(shown.uncertain) if number in ticks)
    if taken != shown.preview.taken:
        return _to(_start(operation, partial(_with_ticks, shown, taken)))
    if shown.preview.is_refused and "force" not in request.form:
        shown.warning = "Nothing was saved, because of the errors."
        return _to(job)
    shown.sequel = _start(operation, partial(_save, shown))
    return _to(shown.sequel)


def _start(operation: Operation, work: Callable[[Repository], object]) -> jobs.Job:
    folder = operation.upload.folder if operation.upload else None
    return jobs.start(jobs.Job(operation.title, _page, operation.back, folder), work)


def _to(job: jobs.Job) -> ResponseReturnValue:
    return flask.redirect(job.url, 303)


def _shown(
    operation: Operation, preview: Preview, earlier: list[Attention], warning: str = ""
) -> _Shown:
    untaken = {item.key: item for item in preview.effect.change_set.attention if item.key}
    kept = {item.key: item for item in earlier if item.key in preview.taken or item.key in untaken}
    return _Shown(operation, preview, list((kept | untaken).values()), warning)


def _with_ticks(shown: _Shown, taken: frozenset[str], repository: Repository) -> _Shown:
    # A citation that is taken may be a heading, whose change goes on into further records.
    fresh = previews.preview(repository, shown.operation.change, taken, shown.preview.id_seed)
    return _shown(shown.operation, fresh, shown.uncertain, _OTHER_TICKS)


def _save(shown: _Shown, repository: Repository) -> _Shown | _Saved:
    try:
        effect = previews.confirm(repository, shown.operation.change, shown.preview)
    except OutdatedError as error:
        warning = f"{error} This is what the change would do now."
        return _shown(shown.operation, error.preview, shown.uncertain, warning)
    _tidy(shown.operation)
    return _Saved(shown, effect)


def _tidy(operation: Operation) -> None:
    if operation.upload:
        operation.upload.remove()


def _page(result: _Shown | _Saved) -> str:
    if isinstance(result, _Saved):
        template, (shown, effect) = "saved.html", result
    else:
        template, shown, effect = "preview.html", result, result.preview.effect
    upload = shown.operation.upload
    kinds = Counter(change.kind for change in effect.change_set.changes)
    return flask.render_template(
        template,
        shown=shown,
        operation=shown.operation,
        section=shown.operation.section,
        effect=effect,
        plain=partial(jobs.without_folder, upload.folder if upload else None),
        summary=effect.summary or tally(kinds),
    )

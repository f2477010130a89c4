"""Fetching records and updating from LC. Only a form's button asks a source, and only once."""

from collections.abc import Iterable, Sequence
from functools import partial

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.service import fetch, update
from authority_file.service.change_set import ChangeSet, How
from authority_file.service.fetch import Answer, Fetched
from authority_file.service.import_records import Imported, Taking
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.service.update import Updated
from authority_file.web import current, jobs, previewing
from authority_file.web.import_effect import of_import
from authority_file.web.links import Action

pages = flask.Blueprint("sources", __name__)

_MOST_NEEDED = 25
_FAILED = "The source failed, so not all was asked for. Ask again later for the rest."


@pages.get("/fetch")
def fetch_form() -> str:
    names = list(fetch.sources(current.repository()))
    return flask.render_template("fetch.html", names=names, most_needed=_MOST_NEEDED)


@pages.get("/update")
def update_form() -> str:
    dates = update.committed_dates(current.repository())
    return flask.render_template("update.html", dates=dates.of)


@pages.post("/fetch")
def fetch_records() -> ResponseReturnValue:
    form, back = request.form, previewing.form_url()
    source, accept = form.get("source") or fetch.LC, "accept" in form
    title = "Fetch from " + ("LC" if source == fetch.LC else source)
    is_needed = "needed" in form
    ask = partial(
        fetch.ask,
        wanted=[] if is_needed else previewing.lines("wanted"),
        source=source,
        thesaurus=form.get("thesaurus", "").strip() or None,
        most_needed=_MOST_NEEDED if is_needed else 0,
    )

    def change(asked: Fetched, repository: Repository, how: How) -> Effect:
        done = fetch.take(repository, asked, **_taking(how, accept))
        return _effect(done.imported, done.answers, done.remarks, done.has_failed)

    def show(asked: Fetched) -> ResponseReturnValue:
        if not any(answer.is_taken for answer in asked.answers):
            return flask.render_template(
                "not_fetched.html", heading=title, asked=asked, source=source, back=back
            )
        onward = Action("Fetch more", "/fetch")
        return previewing.begin(
            previewing.Operation(title, partial(change, asked), back, onward, section="Import")
        )

    return jobs.run(title, ask, show, back)


@pages.post("/update")
def update_records() -> ResponseReturnValue:
    form, back, title = request.form, previewing.form_url(), "Update from LC"
    since, accept = form.get("since", "").strip(), "accept" in form
    ask = partial(update.ask_for_changes, since=since, every_record="all" in form)

    def change(asked: Updated, repository: Repository, how: How) -> Effect:
        done = update.take_changes(repository, asked, **_taking(how, accept))
        effect = _effect(done.imported, done.answers, done.remarks, done.has_failed)
        return effect._replace(changes_other_files=done.after != done.before)

    def show(asked: Updated) -> ResponseReturnValue:
        return previewing.begin(
            previewing.Operation(title, partial(change, asked), back, section="Import")
        )

    return jobs.run(title, ask, show, back)


def _taking(how: How, accept: bool) -> Taking:
    dry_run, take_proposed = how["dry_run"], how["take_proposed"]
    return Taking(accept=accept, dry_run=dry_run, take_proposed=take_proposed, in_full=True)


def _effect(
    imported: Imported | None, answers: Sequence[Answer], remarks: Iterable[str], has_failed: bool
) -> Effect:
    effect = Effect(ChangeSet([], [], [], [], False), summary="No record changes.")
    if imported:
        effect = of_import(imported)
    explained: dict[str, list[str]] = {}
    for answer in answers:
        if answer.message or not answer.is_taken:
            leads = "; ".join(map(str, answer.leads))
            line = f"{answer.asked}: {answer.message} {leads}".rstrip(": ")
            explained.setdefault(answer.fate, []).append(line)
    return effect._replace(
        remarks=[*effect.remarks, *remarks],
        lists=[*explained.items(), *effect.lists],
        doubts=[_FAILED] if has_failed else [],
    )

"""A job's own page, and its progress."""

import re

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.web import current, jobs, previewing

pages = flask.Blueprint("jobs", __name__)
pages.add_app_template_global(jobs.failure, "job_failure")

_OWN_ADDRESS = re.compile(r"/\w[!-~]*")


@pages.get("/jobs/<id>")
def job(id: str) -> ResponseReturnValue:
    found = jobs.find(id)
    return jobs.page(found) if found else forgotten()


@pages.post("/jobs/<id>")
def decide(id: str) -> ResponseReturnValue:
    found = jobs.find(id)
    return previewing.decide(found) if found else forgotten()


@pages.get("/jobs/<id>/progress")
def progress(id: str) -> dict[str, object]:
    found = jobs.find(id)
    if found is None or found.ended.is_set():
        return {"ended": True}
    doing, done, total = found.progress
    return {"ended": False, "doing": doing, "done": done, "total": total}


def forgotten() -> ResponseReturnValue:
    """Lead back to the form that started a job which is no longer kept."""
    message = (
        "That page is no longer kept, so please ask again. My changes shows all that was saved."
    )
    current.notify(message, kind="note")
    back = request.args.get("back", "")
    return flask.redirect(back if _OWN_ADDRESS.fullmatch(back) else "/", 303)

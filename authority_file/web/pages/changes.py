"""My changes, and Propose."""

from collections import Counter
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from authority_file.service.check import errors_first
from authority_file.service.clashes import first_clash
from authority_file.service.diff import tally
from authority_file.service.identity import has_identity
from authority_file.service.my_changes import my_changes
from authority_file.service.opening import Repository
from authority_file.service.propose import Proposal, propose
from authority_file.web import current, jobs
from authority_file.web.pages.identity import take_identity

pages = flask.Blueprint("changes", __name__)


@pages.get("/changes")
def changes() -> str:
    repository = current.repository()
    mine = my_changes(repository)
    return flask.render_template(
        "my_changes.html",
        mine=mine,
        tally=tally(Counter(change.kind for change in mine.diff.changes)),
        findings=errors_first(mine.outcome.findings) if mine.outcome else [],
        message=request.args.get("message") or mine.message,
        has_identity=has_identity(repository),
        failure=jobs.failure(),
    )


@pages.post("/changes")
def send() -> ResponseReturnValue:
    take_identity()
    message = request.form.get("message", "").replace("\r\n", "\n")
    new = {"new": True, "add": False}.get(request.form.get("part", ""))
    back = "/changes?" + urlencode({"message": message})

    def work(repository: Repository) -> Proposal:
        return propose(repository, message, new=new)

    return jobs.run("Proposing", work, lambda proposal: outcome_page(proposal, back), back)


def outcome_page(proposal: Proposal, back: str = "/changes") -> Response | str:
    """What became of a proposal, or the way back to what keeps it from being sent."""
    if not proposal.outcome.fails():
        return flask.render_template("proposed.html", proposal=proposal)
    if proposal.branch:
        return flask.render_template("not_sent.html", proposal=proposal, clash=_has_clash())
    current.notify("Nothing was proposed. Put the errors right first.", kind="error")
    return flask.redirect(back, 303)


def _has_clash() -> bool:
    return first_clash(current.repository()) is not None

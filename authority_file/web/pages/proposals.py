"""Proposals: their list, the review of one, what becomes of it, and Sync."""

from collections import Counter
from functools import partial
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import BadRequest

from authority_file.service import decisions
from authority_file.service.check import errors_first
from authority_file.service.decisions import Decision, ProtectedError, Resumed
from authority_file.service.diff import tally
from authority_file.service.identity import has_identity
from authority_file.service.opening import Repository
from authority_file.service.review import current_proposals, review
from authority_file.service.sync import OPEN, Synced, sync
from authority_file.web import current, jobs
from authority_file.web.links import proposal_url
from authority_file.web.pages.changes import outcome_page
from authority_file.web.pages.identity import take_identity

pages = flask.Blueprint("proposals", __name__)


@pages.get("/proposals")
def listing() -> str:
    found = current_proposals(current.repository())
    waiting = [each for each in found if each.state == OPEN]
    ended = [each for each in found if each.state != OPEN]
    return flask.render_template("proposals.html", waiting=waiting, ended=ended)


@pages.get("/proposals/<path:name>")
def review_page(name: str) -> str:
    repository = current.repository()
    made = review(repository, name)
    return flask.render_template(
        "review.html",
        review=made,
        tally=tally(Counter(change.kind for change in made.changes)),
        findings=errors_first(made.outcome.findings),
        has_identity=has_identity(repository),
        failure=jobs.failure(),
    )


@pages.post("/proposals/<path:name>")
def decide(name: str) -> ResponseReturnValue:
    take_identity()
    action, reason = request.form["action"], request.form.get("reason", "").replace("\r\n", "\n")
    back = f"{proposal_url(name)}?{urlencode({'reason': reason})}"
    if action == "accept":
        return jobs.run("Accepting", partial(_accept, name=name), _decided, back)
    if action == "reject":
        rejecting = partial(decisions.reject, name=name, reason=reason)
        return jobs.run("Rejecting", rejecting, _decided, back)
    if action == "withdraw":
        return jobs.run("Withdrawing", partial(decisions.withdraw, name=name), _decided, back)
    if action == "resume":
        return jobs.run("Resuming", partial(decisions.resume, name=name), _resumed, back)
    if action == "mend":
        joining = partial(decisions.take_in_accepted, name=name)
        return jobs.run("Bringing in accepted work", joining, outcome_page, back)
    raise BadRequest


@pages.get("/sync")
def sync_form() -> str:
    return _synced(None)


@pages.post("/sync")
def sync_now() -> ResponseReturnValue:
    return jobs.run("Syncing", sync, _synced, "/sync")


def _accept(repository: Repository, name: str) -> Decision | ProtectedError:
    try:
        return decisions.accept(repository, name)
    except ProtectedError as refusal:
        return refusal


def _decided(decision: Decision | ProtectedError) -> ResponseReturnValue:
    if isinstance(decision, ProtectedError):
        return flask.render_template("protected.html", refusal=decision)
    if decision.proposal.state == OPEN:
        current.notify("It was not accepted, as it would bring errors.", kind="error")
        return flask.redirect(proposal_url(decision.proposal.name), 303)
    return flask.render_template("decided.html", decided=decision.proposal, synced=decision.synced)


def _resumed(resumed: Resumed) -> ResponseReturnValue:
    title = resumed.proposal.title
    if resumed.proposal.state == OPEN:
        current.notify(f'You are working on "{title}" again. Edit its records, then propose.')
    else:
        current.notify(f'The changes of "{title}" are among your changes again.')
    return flask.redirect("/changes", 303)


def _synced(synced: Synced | None) -> str:
    return flask.render_template("sync.html", synced=synced, failure=jobs.failure())

"""The findings of the whole file by rule, and their fixes."""

from urllib.parse import quote

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.service import work_lists
from authority_file.service.change_set import Attention, ChangeSet, How
from authority_file.service.fix import fix
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.service.report import REPORTS
from authority_file.service.rules import installed_rules
from authority_file.service.work_lists import RuleCount, Task
from authority_file.spreadsheet import csv_line
from authority_file.web import downloads, jobs, previewing
from authority_file.web.links import Action
from authority_file.wording import counted

pages = flask.Blueprint("work", __name__)

_CHECKING = "Checking the whole file"


@pages.get("/work")
def overview() -> ResponseReturnValue:
    def show(counts: list[RuleCount]) -> str:
        rules = {rule.name: rule for rule in installed_rules()}
        return flask.render_template("work.html", counts=counts, rules=rules, reports=REPORTS)

    return jobs.computed(_CHECKING, work_lists.rule_counts, show)


@pages.get("/work/rules/<name>")
def of_rule(name: str) -> ResponseReturnValue:
    # A few findings, such as a clash, come from no rule.
    rule = next((rule for rule in installed_rules() if rule.name == name), None)

    def show(tasks: list[Task]) -> ResponseReturnValue:
        if not (tasks or rule):
            flask.abort(404)
        if "csv" in request.args:
            return downloads.of_csv(f"{name}.csv", _csv(tasks))
        return flask.render_template("work_rule.html", name=name, rule=rule, tasks=tasks)

    return jobs.computed(_CHECKING, lambda repository: work_lists.tasks(repository, name), show)


@pages.post("/work/fix")
def mend() -> ResponseReturnValue:
    """The fixes of a `rule` or of all, in the file at `path` or in all."""
    rules, paths = request.form.getlist("rule"), request.form.getlist("path")
    is_unsafe = "unsafe" in request.form

    def change(repository: Repository, how: How) -> Effect:
        edits, fixes = fix(repository, paths, unsafe=is_unsafe, rules=rules, dry_run=how["dry_run"])
        left = [
            Attention(f"{finding.id}: {finding.field or finding.message}\n{reason}")
            for finding, reason in fixes.refused
        ]
        change_set = ChangeSet(edits, [], [], left, bool(fixes.entries_dropped))
        return Effect(change_set, [f"This mends {counted(len(fixes.mended), 'finding')}."])

    back, title = "/work", "Make the safe fixes"
    if rules:
        back, title = f"/work/rules/{quote(rules[0], safe='')}", f"Fix {rules[0]}"
    onward = Action("Back to the list", back)
    return previewing.begin(previewing.Operation(title, change, back, onward, section="Work lists"))


def _csv(tasks: list[Task]) -> list[str]:
    lines = [csv_line(("id", "heading", "state", "field", "message", "advice", "related"))]
    for finding, heading, is_accepted in tasks:
        state = "baseline" if is_accepted else finding.severity
        about = (finding.field, finding.message, finding.advice, " ".join(finding.related))
        lines.append(csv_line((finding.id, heading, state, *about)))
    return lines

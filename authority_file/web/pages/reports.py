"""The reports, with a way to the remedy from each row."""

import re
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.service.report import (
    EVERY_THESAURUS,
    Report,
    Row,
    as_csv,
    kinds_of_row,
    report,
    thesauri_of,
    to_show,
    units,
)
from authority_file.web import current, downloads, jobs
from authority_file.web.links import Action, record_url

pages = flask.Blueprint("reports", __name__)

_KINDS = {
    "100": "person",
    "110": "body",
    "111": "meeting",
    "130": "work",
    "150": "topic",
    "151": "place",
    "155": "genre",
}
_ABOUT = {
    "new-headings": "Headings that the catalog has begun to use. With no date, every use is new.",
    "unestablished": "Headings in the catalog, by its last scan, that no record establishes.",
    "variants-in-use": "Headings in the catalog that are a see reference, or have been deleted.",
    "unused": "Records that neither the catalog, by its last scan, nor another record needs.",
    "naco-requests": "Records whose 690 says NACO UPDATE REQUESTED.",
    "unverified": "Records that have BNA in their 035.",
    "subdivisions": "Places in the catalog's subjects that disagree with an 008/06 or a 781.",
}
_OF_A_SUBJECT = re.compile(r"^100 3| \$[vxyz] ")
"""A family, or a subdivided heading."""


@pages.get("/work/reports/<name>")
def show_report(name: str) -> ResponseReturnValue:
    asked = request.args
    since, unit = asked.get("since", "").strip(), asked.get("unit", "")
    if "unproposed" in asked:
        since = "HEAD"
    has_failed = "failed" in asked
    if has_failed:
        # The form keeps what was typed, above the report as a whole.
        since = unit = ""

    def show(whole: Report) -> ResponseReturnValue:
        made = to_show(
            whole,
            "html",
            thesauri=asked.get("thesaurus", "").split(),
            kinds=asked.get("kind", "").split(),
            least=asked.get("least", 0, type=int),
        )
        if "csv" in asked and not has_failed:
            return downloads.of_csv(f"{name}.csv", as_csv(made))
        return flask.render_template(
            "work_report.html",
            thesauri=[EVERY_THESAURUS, *sorted(set().union(*map(thesauri_of, whole.rows)))],
            kinds=sorted(set().union(*map(kinds_of_row, whole.rows)) - {""}),
            report=made,
            about=_ABOUT.get(name),
            units=units(current.repository()),
            remedy_of=_remedy,
            kinds_by_tag=_KINDS,
        )

    return jobs.computed(
        "Making the report",
        lambda repository: report(repository, name, since=since or None, unit=unit or None),
        show,
        since,
        unit,
        back=request.full_path if since or unit else "",
    )


def _remedy(name: str, row: Row) -> Action | None:
    if name == "variants-in-use" or row.get("is_variant"):
        return Action("Flip the catalog", "/import/flip")
    if name == "unused":
        return Action("Delete", record_url(row["id"], "delete"))
    if "id" in row:
        return Action("Edit", record_url(row["id"], "edit"))
    if name == "new-headings" and row["ids"]:
        return None
    return Action("Establish", _new_record_url(row))


def _new_record_url(row: Row) -> str:
    kind = "series" if "series" in row["indexes"] else _KINDS.get(row["tag"], "other")
    typed = {"heading": row["field"], "thesaurus": row["thesaurus"]}
    # A name has one record, in the name file, for its use as an LC subject too.
    is_name = kind not in ("topic", "genre", "other") and not _OF_A_SUBJECT.search(row["field"])
    if is_name and row["thesaurus"] == "lcsh":
        del typed["thesaurus"]
    return f"/new/{kind}?{urlencode(typed)}"

"""The queries of `find`, put together in a form."""

import re
from functools import partial
from typing import NamedTuple
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service.find import Match, find
from authority_file.service.opening import Repository
from authority_file.service.rules import rules
from authority_file.web import current, jobs
from authority_file.web.failures import Failure, failure_of

pages = flask.Blueprint("find", __name__)

_TESTS = {"=": "equal to", "~": "containing"}
_FEWEST_ROWS = 2


class Row(NamedTuple):
    """A condition as the form has it."""

    mode: str = "where"
    place: str = ""
    test: str = "="
    text: str = ""

    @property
    def condition(self) -> str:
        """Catalogers write `374 $a`, and a condition has `374a`. It may be typed whole."""
        place, *comparison = re.split("([=~])", self.place, maxsplit=1)
        text = self.text.strip()
        if comparison and text:
            raise AuthorityError(f'"{self.place}" has a text already. Give "{text}" its own row.')
        if text:
            comparison = [self.test, text]
        return re.sub(r"[\s$ǂ‡]", "", place) + "".join(comparison)


@pages.get("/find")
def find_page() -> ResponseReturnValue:
    rows, rule = _rows(), request.args.get("rule", "")
    if not (rows or rule):
        return _page(rows, rule, "", None)
    try:
        where = [row.condition for row in rows if row.mode == "where"]
        without = [row.condition for row in rows if row.mode != "where"]
    except AuthorityError as error:
        return _page(rows, rule, "", failure_of(error))
    asked = urlencode({"where": where, "without": without}, doseq=True)

    def work(repository: Repository) -> list[Match] | Failure:
        try:
            return find(repository, where, without, rule or None)
        except AuthorityError as error:
            return failure_of(error)

    return jobs.computed("Finding records", work, partial(_page, rows, rule, asked), asked, rule)


def _page(
    rows: list[Row], rule: str, asked: str, found: list[Match] | Failure | None
) -> tuple[str, int]:
    failure = found if isinstance(found, Failure) else None
    page = flask.render_template(
        "find.html",
        rows=[*rows, *[Row()] * max(_FEWEST_ROWS - len(rows), 1)],
        tests=_TESTS,
        rule=rule,
        rules=[each.name for each in rules(current.repository()) if each.severity != "off"],
        found=None if failure else found,
        failure=failure,
        asked=asked,
    )
    return page, failure.status if failure else 200


def _rows() -> list[Row]:
    """The form's rows, and conditions that a link gives whole, as `?where=374a=Poets`."""
    columns = map(request.args.getlist, Row._fields)
    rows = [Row(*cells) for cells in zip(*columns, strict=False)]
    for mode in ("where", "without"):
        rows += [Row(mode, condition) for condition in request.args.getlist(mode)]
    return [row for row in rows if row.place.strip() or row.text.strip()]

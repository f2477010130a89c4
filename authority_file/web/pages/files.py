"""Changes that come as a file: records to import, a list of revised headings, a catalog to scan."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service.change_set import ChangeSet, How
from authority_file.service.import_records import import_records
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.service.report import units
from authority_file.service.revise import revise
from authority_file.service.usage import Scan, scan_usage
from authority_file.web import current, previewing, uploads
from authority_file.web.import_effect import of_import
from authority_file.web.links import Action
from authority_file.wording import counted, listed

pages = flask.Blueprint("files", __name__)
pages.add_app_template_global(uploads.kept, "kept_upload")

_FromFiles = Callable[[list[Path], Repository, How], Effect]


@pages.get("/import")
def import_form() -> str:
    return flask.render_template("import.html")


@pages.get("/import/revise")
def revise_form() -> str:
    return flask.render_template("revise.html")


@pages.get("/import/scan")
def scan_form() -> str:
    return flask.render_template("scan.html", units=units(current.repository()))


@pages.post("/import")
def bring_in() -> ResponseReturnValue:
    which, encoding = request.form.get("which"), _typed("encoding")
    run = partial(
        import_records,
        only_held=which == "held",
        needed=which == "needed",
        accept="accept" in request.form,
        replace="replace" in request.form,
        encoding=encoding,
        in_full=True,
    )

    def change(files: list[Path], repository: Repository, how: How) -> Effect:
        imported = run(
            repository, files, dry_run=how["dry_run"], take_proposed=how["take_proposed"]
        )
        return of_import(imported)

    return _begin("Import", change, Action("Import another file", "/import"))


@pages.post("/import/revise")
def apply_list() -> ResponseReturnValue:
    thesaurus, encoding = _typed("thesaurus"), _typed("encoding")

    def change(files: list[Path], repository: Repository, how: How) -> Effect:
        if len(files) > 1:
            raise AuthorityError("Give one list at a time.")
        done = revise(repository, files[0], thesaurus=thesaurus, encoding=encoding, **how)
        remark = f"The list cancels {counted(done.cancelled, 'heading')}."
        return Effect(done.change_set, [remark], [("Not in the file", done.unused)])

    return _begin("Apply", change, Action("Flip the catalog", "/import/flip"))


@pages.post("/import/scan")
def scan() -> ResponseReturnValue:
    is_added, unit = request.form.get("extent") == "new", _typed("unit")
    run = partial(
        scan_usage, unit_from=_typed("unit_from"), add=is_added, encoding=_typed("encoding")
    )

    def change(files: list[Path], repository: Repository, how: How) -> Effect:
        return _of_scan(run(repository, files, unit, dry_run=how["dry_run"]), is_added)

    onward = Action("See the new headings", "/work/reports/new-headings?unproposed=on")
    return _begin("Scan", change, onward)


def _typed(name: str) -> str | None:
    return request.form.get(name, "").strip() or None


def _begin(verb: str, change: _FromFiles, onward: Action) -> ResponseReturnValue:
    upload = uploads.received()
    if upload is None:
        return uploads.missing(previewing.form_url())
    title = f"{verb} {listed([file.name for file in upload.files])}"
    back = previewing.form_url(kept_files=upload.id)
    on_files = partial(change, upload.files)
    return previewing.begin(previewing.Operation(title, on_files, back, onward, upload, "Import"))


def _of_scan(done: Scan, is_added: bool) -> Effect:
    scanned = sorted(done.units.items())
    doubts = [
        f"Most of the uses of {code} would go. If this is only new cataloging, say so."
        for code, counts in scanned
        if not is_added and counts.gone > counts.uses
    ]
    return Effect(
        ChangeSet([], [], [], [], False),
        [f"{code}: {counts.summary}" for code, counts in scanned] + done.remarks,
        doubts=doubts,
        summary=f"A scan of {listed([code for code, _ in scanned])}.",
        changes_other_files=not all(counts.is_repeat for _, counts in scanned),
    )

"""The workspace as a Flask application."""

import mimetypes
from importlib import import_module
from pathlib import Path

import flask
import jinja2

from authority_file.remedy import by
from authority_file.service.diff import change_view
from authority_file.service.record_page import SITE_FUNCTIONS, SITE_PACKAGE
from authority_file.web import current, failures, guard, links, phrasing
from authority_file.web.paging import page_of
from authority_file.wording import counted, listed

FAMILIES = (
    "search",
    "records",
    "find",
    "changes",
    "clashes",
    "proposals",
    "identity",
    "editor",
    "drafts",
    "new",
    "jobs",
    "headings",
    "merge",
    "batch",
    "undo",
    "work",
    "reports",
    "files",
    "sources",
    "flip",
    "export",
)
"""The modules of `pages`."""

SECTIONS = {
    "Search": "/",
    "New": "/new",
    "My changes": "/changes",
    "Proposals": "/proposals",
    "Work lists": "/work",
    "Import": "/import",
}


def create_app(folder: Path, keys: guard.Keys, jobs: int = 1) -> flask.Flask:
    """The workspace of the authority file that holds this folder. Long work uses `jobs` cores."""
    app = flask.Flask(__package__)
    _set_up_templates(app)
    current.install(app, folder, jobs)
    guard.install(app, keys)
    failures.install(app)
    app.register_blueprint(flask.Blueprint("site", SITE_PACKAGE, static_folder="assets"))
    # Windows' registry may call a script plain text, which a browser then refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    for name in FAMILIES:
        app.register_blueprint(import_module(f"{__package__}.pages.{name}").pages)
    return app


def _set_up_templates(app: flask.Flask) -> None:
    # The workspace's come first, so that the site's pages stand in the workspace's base.html.
    loaders = [jinja2.PackageLoader(__package__), jinja2.PackageLoader(SITE_PACKAGE)]
    app.jinja_options = {
        "loader": jinja2.ChoiceLoader(loaders),
        "autoescape": True,
        "undefined": jinja2.StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    app.jinja_env.globals.update(
        SITE_FUNCTIONS,
        SECTIONS=SECTIONS,
        root="/",
        change_view=change_view,
        by=by,
        page_of=page_of,
        counted=counted,
        listed=listed,
        record_url=links.record_url,
        proposal_url=links.proposal_url,
        remedy_link=links.remedy_link,
        take_notices=current.take_notices,
        folder_name=current.folder_name,
    )
    app.jinja_env.filters.update(
        without_paths=phrasing.without_paths,
        headings_in=phrasing.headings_in,
        with_new_headings=phrasing.with_new_headings,
        file_in_words=phrasing.file_in_words,
    )

"""The addresses of records, and remedies as links."""

from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import quote, urlencode

from authority_file.remedy import Remedy

_PLACEHOLDERS = {"RECORD", "NAME", "FILE", "FIELD", "WORDS"}
_ON_A_RECORD = {"edit": "Edit", "rename": "Rename", "delete": "Delete", "split": "Split"}
_ON_A_PROPOSAL = ("review", "reject", "withdraw", "accept", "resume")


class Action(NamedTuple):
    label: str
    url: str


_PAGES = {
    "check": Action("See the findings", "/work"),
    "flip": Action("Flip the catalog", "/import/flip"),
    "import": Action("Import a file", "/import"),
    "propose": Action("Go to My changes", "/changes"),
    "revise": Action("Apply a change list", "/import/revise"),
    "search": Action("Search", "/"),
    "set-identity": Action("Give your name", "/identity"),
    "status": Action("See the proposals", "/proposals"),
    "sync": Action("Sync", "/sync"),
    "undo": Action("Undo", "/undo"),
    "usage scan": Action("Scan the catalog", "/import/scan"),
}


def record_url(id: str, page: str = "") -> str:
    """`/records/n79021164`, or with a `page` such as `edit`, `/records/n79021164/edit`."""
    return f"/records/{quote(id, safe='')}/{page}".rstrip("/")


def proposal_url(name: str) -> str:
    return f"/proposals/{quote(name)}"


def fetch_url(heading: str) -> str:
    """The form for fetching, filled in. Nothing is asked until its button is pressed."""
    return "/fetch?" + urlencode({"wanted": heading})


def remedy_link(remedy: Remedy | None) -> Action | None:
    """None where the workspace has no page for it. The message beside it is whole without."""
    if remedy is None:
        return None
    action = remedy.action
    named = [name for name in remedy.arguments if name not in _PLACEHOLDERS]
    if not named:
        return _PAGES.get(action)
    if action in _ON_A_RECORD:
        id = _id_of(named[0])
        return Action(f"{_ON_A_RECORD[action]} {id}", record_url(id, action))
    if action == "fetch":
        return Action("Fetch from LC", fetch_url(named[0]))
    if action == "log":
        return Action("See its history", record_url(_id_of(named[0])) + "#history")
    if action == "merge":
        into = [(name, id) for name, id in remedy.options if name == "into" and id in named]
        return Action("Merge them", "/merge?" + urlencode([*(("ids", id) for id in named), *into]))
    if action in _ON_A_PROPOSAL:
        return Action("Open the proposal", proposal_url(named[0]))
    return _PAGES.get(action)


def _id_of(name: str) -> str:
    return PurePosixPath(name).stem if "/" in name else name

"""Files that come from the browser or wait to be downloaded. Only the latest few are kept."""

import re
import secrets
import shutil
import time
import weakref
from contextlib import suppress
from pathlib import Path

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.web import current

_MOST_KEPT = 6
_SECONDS_UNTIL_STALE = 24 * 3600
_LONGEST_NAME = 60
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


class Upload:
    """A folder for some files. It goes, at the latest, when the workspace stops."""

    def __init__(self) -> None:
        self.id = secrets.token_hex(8)
        self.folder = _swept_folder() / self.id
        self.folder.mkdir()
        self.files: list[Path] = []
        self.remove = weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)

    def place(self, name: str) -> Path:
        """A new path in the folder. The name may come from anywhere, and is only a suggestion."""
        name = re.sub(r"[^\w .()-]", "_", re.split(r"[/\\]", name)[-1])
        name = name[-_LONGEST_NAME:].strip(" .") or "file"
        while _DEVICE.match(name) or (self.folder / name).exists():
            name = f"_{name}"
        self.files.append(self.folder / name)
        return self.files[-1]

    def keep(self) -> None:
        """Let `kept` find it, in the place of the oldest."""
        uploads = _uploads()
        for id in list(uploads)[:-_MOST_KEPT]:
            uploads.pop(id).remove()
        uploads[self.id] = self


def received(field: str = "files") -> Upload | None:
    """The files that the form sent, or else those that it sent before and names as kept."""
    earlier = kept(request.form.get(f"kept_{field}", ""))
    files = [file for file in request.files.getlist(field) if file.filename]
    if not files:
        return earlier
    if earlier:
        earlier.remove()
    upload = Upload()
    for file in files:
        file.save(upload.place(file.filename or ""))
    upload.keep()
    return upload


def missing(form_url: str) -> ResponseReturnValue:
    """The answer to a form that came without its file."""
    current.notify("Choose a file, or drop one on this page.", kind="error")
    return flask.redirect(form_url, 303)


def kept(id: str) -> Upload | None:
    upload = _uploads().get(id)
    return upload if upload and upload.remove.alive else None


def _uploads() -> dict[str, Upload]:
    uploads: dict[str, Upload] = flask.current_app.extensions.setdefault("uploads", {})
    return uploads


def _swept_folder() -> Path:
    """A workspace whose window is closed cannot clear up, so a later one does."""
    folder = current.repository().state_folder / "uploads"
    folder.mkdir(exist_ok=True)
    for old in folder.iterdir():
        with suppress(OSError):
            if old.stat().st_mtime < time.time() - _SECONDS_UNTIL_STALE:
                shutil.rmtree(old)
    return folder

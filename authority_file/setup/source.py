"""Where CI installs authority-file from. It is not on PyPI, so a bare name must never reach pip."""

import json
import re
from importlib import metadata
from urllib.parse import urlsplit

from authority_file.errors import AuthorityError
from authority_file.review.hosts import as_url, without_credentials

SETTING = "AUTHORITY_FILE_SOURCE"
_ARCHIVES = (".whl", ".zip", ".tar.gz")
_EXAMPLE = "Give a Git URL (https://HOST/PROJECT.git) or a path (./tools/authority-file)."


def given_source(text: str) -> str:
    """A Git URL, an archive's URL or a path, as pip needs it and without credentials."""
    url = as_url(text.strip())
    if "://" not in url:
        path = url.replace("\\", "/")
        if "/" not in path and not path.endswith(_ARCHIVES):
            raise AuthorityError(
                f'"{text}" is no source: authority-file is not on PyPI. {_EXAMPLE}'
            )
        if re.match(r"\.{0,2}/|[A-Za-z]:/", path):
            return path
        return f"./{path}"
    if "?" in url:
        raise AuthorityError(f"The source has a ? part, which could hold a token. {_EXAMPLE}")
    is_complete = url.startswith("git+") or url.partition("#")[0].endswith(_ARCHIVES)
    if not is_complete:
        url = f"git+{url}"
    return without_credentials(url)


def installed_source() -> str:
    """Where this installation came from (PEP 610), or an empty string if CI could not reach it."""
    try:
        origin = json.loads(
            metadata.distribution("authority-file").read_text("direct_url.json") or ""
        )
    except (metadata.PackageNotFoundError, ValueError):
        return ""
    url = origin["url"]
    if urlsplit(url).scheme in ("", "file") or "?" in url:
        return ""
    vcs = origin.get("vcs_info")
    if vcs:
        url = f"{vcs['vcs']}+{url}@{vcs['commit_id']}"
    url, folder = without_credentials(url), origin.get("subdirectory")
    if folder:
        url += f"#subdirectory={folder}"
    return url

"""Addresses on Git servers, and where a pull request is opened."""

import re
from urllib.parse import quote, urlencode, urlsplit

_SCP_LIKE = re.compile(r"([^:/\\]{2,}):(?!//)(.+)")
_OFFERED = re.compile(r"^remote:\s+(https?://\S+/(?:pull|merge_requests|compare)\S*)", re.MULTILINE)


def request_address(remote_url: str, branch: str, base: str, reply: str = "") -> str:
    """The page for a pull or merge request, or an empty string if the server has none that we know.

    `reply` is what the server said to the push: it knows best, and knows of an open request.
    """
    offered = _OFFERED.search(reply)
    if offered:
        return offered[1]
    site, project = _web_address(remote_url)
    if "gitlab" in site:
        branches = {"merge_request[source_branch]": branch, "merge_request[target_branch]": base}
        return f"{site}/{project}/-/merge_requests/new?{urlencode(branches)}"
    if "github" in site:
        return f"{site}/{project}/compare/{quote(base)}...{quote(branch)}?expand=1"
    return ""


def without_credentials(text: str) -> str:
    """Take passwords and tokens out of every URL in a text. SSH needs its user's name."""
    text = re.sub(r"(?i)(https?://)[^/\s]*@", r"\1", text)
    return re.sub(r"(://[^/\s:@]*):[^/\s]*@", r"\1@", text)


def as_url(address: str) -> str:
    """Git's short form for SSH, `git@host:path`, as a URL. Anything else stays as it is."""
    short = _SCP_LIKE.fullmatch(address)
    if not short:
        return address
    host, path = short.groups()
    return f"ssh://{host}/{path.lstrip('/')}"


def _web_address(url: str) -> tuple[str, str]:
    parts = urlsplit(without_credentials(as_url(url)))
    project = parts.path.strip("/").removesuffix(".git")
    if parts.scheme in ("http", "https"):
        return f"{parts.scheme}://{parts.netloc.lower()}", project
    # The port is SSH's own, and so are the hosts that offer it on port 443.
    host = re.sub(r"^(alt)?ssh\.", "", parts.hostname or "")
    # People with two accounts name the host github.com-work in their SSH settings.
    host = re.sub(r"^(git(?:hub|lab)\.com)[-_].*", r"\1", host)
    if "." not in host:
        return "", project
    return f"https://{host}", project

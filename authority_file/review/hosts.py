"""Where a pull request is opened."""

import re
from urllib.parse import quote, urlencode, urlsplit

_SCP_LIKE = re.compile(r"(?:[^@/]+@)?([^:/\\]{2,}):(?!//)(.+)")
_OFFERED = re.compile(r"^remote:\s+(https?://\S+/(?:pull|merge_requests|compare)\S*)", re.MULTILINE)


def request_address(remote_url: str, branch: str, base: str, reply: str = "") -> str:
    """The page for a pull or merge request, or an empty string if the server has none that we know.

    `reply` is what the server said to the push: it knows best, and knows of an open request.
    """
    if offered := _OFFERED.search(reply):
        return offered[1]
    site, project = _web_address(remote_url)
    if "gitlab" in site:
        branches = {"merge_request[source_branch]": branch, "merge_request[target_branch]": base}
        return f"{site}/{project}/-/merge_requests/new?{urlencode(branches)}"
    if "github" in site:
        return f"{site}/{project}/compare/{quote(base)}...{quote(branch)}?expand=1"
    return ""


def without_credentials(text: str) -> str:
    """Take the user's name and token out of every web address in a text."""
    return re.sub(r"(https?://)[^/\s]*@", r"\1", text)


def _web_address(url: str) -> tuple[str, str]:
    if scp := _SCP_LIKE.fullmatch(url):
        url = f"ssh://{scp[1]}/{scp[2]}"
    parts = urlsplit(without_credentials(url))
    project = parts.path.strip("/").removesuffix(".git")
    if parts.scheme in ("http", "https"):
        return f"{parts.scheme}://{parts.netloc.lower()}", project
    # The port is SSH's own, and so are the hosts that offer it on port 443.
    host = re.sub(r"^(alt)?ssh\.", "", parts.hostname or "")
    # People with two accounts name the host github.com-work in their SSH settings.
    host = re.sub(r"^(git(?:hub|lab)\.com)[-_].*", r"\1", host)
    return f"https://{host}" if "." in host else "", project

"""Addresses on Git servers, and where a pull request is opened."""

import re
from collections.abc import Sequence
from urllib.parse import quote, urlencode, urlsplit

from authority_file.markdown import markdown_text
from authority_file.wording import printable

_GITHUB_FORM = "/pull/new/"
# GitHub refuses a very long address, and a terminal shows it badly.
_LONGEST_TITLE, _LONGEST_DESCRIPTION = 200, 800
_SCP_LIKE = re.compile(r"([^:/\\]{2,}):(?!//)(.+)")
_OFFERED = re.compile(r"^remote:\s+(https?://\S+/(?:pull|merge_requests|compare)\S*)", re.MULTILINE)


def request_address(
    remote_url: str,
    branch: str,
    base: str,
    reply: str = "",
    *,
    title: str = "",
    lines: Sequence[str] = (),
) -> str:
    """The page for a pull or merge request, or an empty string if the server has none that we know.

    `reply` is what the server said to the push: it knows best, and knows of an open request.
    GitHub's form is filled in with the title and as many lines of description as fit.
    """
    site, project = _web_address(remote_url)
    home = f"{site}/{project}"
    offered = _OFFERED.search(reply)
    if offered and _GITHUB_FORM in offered[1]:
        home = offered[1].partition(_GITHUB_FORM)[0]
    elif offered:
        return offered[1]
    elif "gitlab" in site:
        branches = {"merge_request[source_branch]": branch, "merge_request[target_branch]": base}
        return f"{home}/-/merge_requests/new?{urlencode(branches)}"
    elif "github" not in site:
        return ""
    address = f"{home}/compare/{quote(base)}...{quote(branch)}?expand=1"
    if title:
        form = {
            "quick_pull": 1,
            "title": title[:_LONGEST_TITLE],
            "body": _description(lines, "\n- "),
        }
        address += "&" + urlencode(form, quote_via=quote)
    return address


def request_options(base: str, title: str, lines: Sequence[str]) -> list[str]:
    """The push options with which GitLab opens a merge request. None can hold a line end."""
    return [
        "merge_request.create",
        f"merge_request.target={base}",
        f"merge_request.title={printable(title)[:_LONGEST_TITLE]}",
        f"merge_request.description={_description(lines, '<br>')}",
        "merge_request.remove_source_branch",
    ]


def _description(lines: Sequence[str], between: str) -> str:
    shown: list[str] = []
    for line in map(markdown_text, lines):
        if len(quote(between.join([*shown, line]))) > _LONGEST_DESCRIPTION:
            shown.append(f"and {len(lines) - len(shown):,} more")
            break
        shown.append(line)
    return between.join(shown)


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

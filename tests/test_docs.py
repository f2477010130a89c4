"""The docs name only pages, sections, commands, options and defaults that exist."""

import re
from pathlib import Path

import click
import pytest

from authority_file.checks.registry import rule_named
from authority_file.cli.group import authority
from authority_file.settings import parse_settings

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*/*.md"), *ROOT.glob("samples/*.md")]
FENCED = r"(?ms)^ *```.*?^ *```"

each_page = pytest.mark.parametrize(
    "page", sorted(PAGES), ids=lambda page: page.relative_to(ROOT).as_posix()
)


def prose(page):
    return re.sub(FENCED, "", page.read_text("utf-8"))


def anchors(page):
    """As GitHub and GitLab make them."""
    titles = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def command_lines(page):
    """What follows `authority` in the page's code, without quoted text and comments."""
    blocks = "\n".join(re.findall(FENCED, page.read_text("utf-8")))
    spans = [" ".join(span.split()) for span in re.findall(r"`([^`]+)`", prose(page))]
    for line in [*blocks.split("\n"), *spans]:
        line = re.sub(r"""'[^']*'|"[^"]*"|\s#\s.*""", "", line)
        yield from re.findall(r"(?:^|\$ |bin/|&& |`)authority ([^&`;]+)", line)


def unknown_words(line):
    command, words = authority, re.findall(r"[^\s\[\]|=]+", line)
    context = click.Context(authority, resilient_parsing=True)
    while isinstance(command, click.Group) and words and re.fullmatch("[a-z][a-z-]*", words[0]):
        command = command.get_command(context, words[0])
        if command is None:
            return words[:1]
        words = words[1:]
    known = {"--help", *(name for p in command.params for name in [*p.opts, *p.secondary_opts])}
    return [word for word in words if re.fullmatch("--?[a-z][a-z-]*", word) and word not in known]


@each_page
def test_links_resolve(page):
    broken = []
    for link in re.findall(r"\]\(([^)\s]+)\)", re.sub("`[^`]*`", "", prose(page))):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if "://" not in link and (
            not target.exists() or (anchor and anchor not in anchors(target))
        ):
            broken.append(link)
    assert broken == []


@each_page
def test_commands_and_options_exist(page):
    assert {line: words for line in command_lines(page) if (words := unknown_words(line))} == {}


def test_a_wrong_command_or_option_would_be_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("`authority chek`\n```\n$ authority usage scan --unit A --ad 'x --y'\n```\n")
    assert [unknown_words(line) for line in command_lines(page)] == [["--ad"], ["chek"]]


def test_the_settings_shown_are_the_defaults():
    [shown] = re.findall(
        r"(?s)```toml\n(.*?)```", (ROOT / "docs/reference/settings.md").read_text("utf-8")
    )
    settings = parse_settings(shown.encode())
    assert settings._replace(rules={}) == parse_settings(b"")
    assert settings.rules == {name: rule_named(name).severity for name in settings.rules}

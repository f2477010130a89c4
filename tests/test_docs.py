"""The docs name only pages, sections, commands, options and defaults that exist."""

import re
import runpy
import tomllib
from pathlib import Path

import click
import pytest

from authority_file import resources
from authority_file.cli.group import authority
from authority_file.settings import PROFILES, parse_settings

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*/*.md"), *ROOT.glob("samples/*.md")]
SETTINGS = ROOT / "docs/reference/settings.md"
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
    command, words = authority, re.findall(r"[^\s\[\]|=]+", re.sub(r"^-C \S+", "", line))
    context = click.Context(authority, resilient_parsing=True)
    while isinstance(command, click.Group) and words and re.fullmatch("[a-z][a-z-]*", words[0]):
        command = command.get_command(context, words[0])
        if command is None:
            return words[:1]
        words = words[1:]
    known = {"--help", *(name for p in command.params for name in [*p.opts, *p.secondary_opts])}
    return [word for word in words if re.fullmatch("--?[a-z][a-z-]*", word) and word not in known]


def settings_section(title):
    return prose(SETTINGS).split(f"\n## {title}\n")[1].split("\n## ")[0]


def defaults_shown(title):
    rows = re.findall(r"(?m)^\| `(.+?)` \| `(.+?)` \|", settings_section(title))
    return tomllib.loads("\n".join(f"{key} = {default}" for key, default in rows))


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


def test_the_generated_pages_are_up_to_date():
    pages = runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]()
    stale = [path.name for path, text in pages.items() if path.read_text("utf-8") != text]
    assert stale == [], "Run: python docs/generate.py"


def test_a_bar_is_escaped_only_in_a_table():
    lines = prose(ROOT / "docs/reference/rules.md").split("\n")
    assert any('"|?' in line for line in lines)
    assert [line for line in lines if "\\|" in line and not line.startswith("|")] == []


def test_the_architecture_has_every_package_in_the_order_of_the_layers():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    layers = " | ".join(project["tool"]["importlinter"]["contracts"][0]["layers"]).split(" | ")
    cells = re.findall(r"(?m)^\| (`.*?) \|", prose(ROOT / "docs/developers/architecture.md"))
    assert re.findall(r"`(\w+)", " ".join(cells)) == layers
    assert {path.stem for path in ROOT.glob("authority_file/[a-z]*")} - {"py"} == set(layers)


def test_every_setting_is_shown_with_its_default():
    keys = resources.schema("settings.schema.json")["properties"]
    general = {name: key["default"] for name, key in keys.items() if key.get("type") != "object"}
    assert defaults_shown("General") == general
    for table in keys.keys() - general.keys():
        inner = keys[table].get("properties", {})
        defaults = {name: key.get("default") for name, key in inner.items()}
        if table == "phrases":  # The schema names these, but does not word them.
            defaults |= parse_settings(b"").phrases
        if table == "sources":  # It has a table for each source.
            kinds = {"lc": inner["lc"], "NAME": keys[table]["additionalProperties"]}
            defaults = {
                name: {k: key["default"] for k, key in kind["properties"].items() if k != "sru"}
                for name, kind in kinds.items()
            }
        assert defaults_shown(f"`[{table}]`") == defaults


def test_every_profile_is_shown_with_the_rules_that_it_sets():
    names = {*PROFILES, *(rule for each in PROFILES.values() for rule in each.get("rules", {}))}
    assert [name for name in names if f"`{name}`" not in settings_section("Profiles")] == []


def test_every_environment_variable_is_shown():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("authority_file/**/*.py"))
    variables = set(re.findall(r'"(AUTHORITY_[A-Z_]+|NO_COLOR)"', source))
    shown = set(re.findall(r"`(\w+)`", settings_section("Environment variables")))
    assert variables and variables <= shown


def test_the_example_of_settings_is_valid():
    [example] = re.findall(r"(?s)```toml\n(.*?)```", SETTINGS.read_text("utf-8"))
    assert parse_settings(example.encode()).local.fields == ("035",)

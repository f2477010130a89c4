"""The `authority` command and its subcommands."""

import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

import authority_file
from authority_file.cli import commands
from authority_file.cli.exits import quiet_stops
from authority_file.errors import AuthorityError, did_you_mean

_QUOTES = 'In the Command Prompt, put a heading or field in "double quotes", not in single ones.'
# What people type from habit with Git or a library system.
_ELSEWHERE = {
    "help": "--help",
    "pull": "sync",
    "approve": "accept",
    "revert": "undo",
    "history": "log",
    "validate": "check",
    "scan": "usage scan",
    **dict.fromkeys(["add", "create"], "new"),
    **dict.fromkeys(["list", "browse"], "search"),
    **dict.fromkeys(["commit", "push", "save"], "propose"),
}


class _Commands(click.Group):
    """Each module of `commands` defines `command`. Only the one that is asked for is imported."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
        return sorted(name.rstrip("_").replace("_", "-") for name in names)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        names = self.list_commands(ctx)
        if cmd_name not in names:
            if ctx.resilient_parsing:
                return None
            meant = _ELSEWHERE.get(cmd_name)
            hint = f" Try `authority {meant}`." if meant else did_you_mean(cmd_name, names)
            ctx.fail(f'There is no command "{cmd_name}".{hint}')
        module = "import_" if cmd_name == "import" else cmd_name.replace("-", "_")
        command: click.Command = import_module(f"{commands.__name__}.{module}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        with quiet_stops():
            try:
                return super().invoke(ctx)
            except (click.UsageError, AuthorityError):
                if _has_split_quotes(sys.argv[1:]):
                    raise click.UsageError(_QUOTES) from None
                raise


def _has_split_quotes(arguments: list[str]) -> bool:
    """Windows' Command Prompt takes single quotes for letters, and splits at each blank."""
    words = [word for word in arguments if " " not in word]
    opening = [n for n, word in enumerate(words) if word[:1] == "'" and word[-1] != "'"]
    return bool(opening) and any(word.endswith("'") for word in words[opening[0] :])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(authority_file.__version__, prog_name="authority-file")
@click.option(
    "-C",
    "folder",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Run as if started in this folder.",
)
def authority(folder: Path | None) -> None:
    """Keep a MARC 21 authority file in Git.

    Exit status: 0 if all is well, 1 if errors were found, 2 if the command could not run.
    """
    if folder:
        os.chdir(folder)

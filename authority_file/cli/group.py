"""The `authority` command and its subcommands."""

import os
import pkgutil
from importlib import import_module
from pathlib import Path
from typing import Any

import click

import authority_file
from authority_file.cli import commands
from authority_file.cli.exits import quiet_stops
from authority_file.errors import did_you_mean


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
            ctx.fail(f'There is no command "{cmd_name}".{did_you_mean(cmd_name, names)}')
        module = "import_" if cmd_name == "import" else cmd_name.replace("-", "_")
        command: click.Command = import_module(f"{commands.__name__}.{module}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        with quiet_stops():
            return super().invoke(ctx)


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

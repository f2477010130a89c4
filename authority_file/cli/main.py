"""The `authority` command, and the one place where errors become messages and exit statuses."""

import gc
import io
import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

import click

import authority_file
from authority_file.cli import commands
from authority_file.errors import AuthorityError, did_you_mean
from authority_file.store.cache import DamagedCacheError

COULD_NOT_RUN = 2
# What a shell reports for a program that SIGINT or SIGPIPE has ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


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
        """Click would exit with 1 in both these cases, which here means that errors were found."""
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            sys.exit(_INTERRUPTED)
        except BrokenPipeError:
            _drop_output()
            sys.exit(_PIPE_CLOSED)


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


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        # Redirected on Windows, these would be in a code page that cannot hold most headings.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Records are many small tuples without cycles; frequent collection only costs time.
    gc.set_threshold(200_000)
    try:
        _run()
    except AuthorityError as error:
        _stop(str(error))
    except UnicodeEncodeError as error:
        # Only a surrogate cannot be encoded, and those stand for stray bytes in an argument.
        _stop(f"{error.object!a} is not valid Unicode. Set the terminal to UTF-8 and retype it.")
    except OSError as error:
        place = error.filename2 or error.filename
        _stop(f"{place}: {error.strerror}." if place else f"{error.strerror or error}.")
    except Exception:
        import traceback

        traceback.print_exc()
        _stop("That is a fault in authority-file, not in your records. Please report it.")
    sys.exit(0)


def _run() -> None:
    start = Path.cwd()
    try:
        # Click would expand wildcards in every argument on Windows, headings included.
        authority(prog_name="authority", windows_expand_args=False)
    except DamagedCacheError:
        os.chdir(start)
        authority(prog_name="authority", windows_expand_args=False)


def _drop_output() -> None:
    """Python would try to write what is left once more on leaving, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _stop(message: str) -> NoReturn:
    _drop_output()
    click.echo(f"Error: {message}", err=True)
    sys.exit(COULD_NOT_RUN)

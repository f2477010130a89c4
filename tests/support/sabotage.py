"""Running `authority` in a real process that meets a fault at its Nth change to a file.

The processes are forked from one that has done the imports, which makes hundreds affordable.
"""

import errno
import multiprocessing
import os
import signal
import sys
from pathlib import Path
from typing import NamedTuple

_CHANGES = {"os.mkdir", "os.remove", "os.rename", "os.rmdir", "os.utime", "sqlite3.connect"}
_STRUCK = "<the fault struck>"
_COMMANDS = ("build", "check", "fix", "import_", "merge", "rename", "revise", "usage")


class Run(NamedTuple):
    status: int
    output: str
    struck: bool
    """False if the command ended before its Nth change."""


def kill(event, is_first):
    os.kill(os.getpid(), signal.SIGKILL)


def ctrl_c(event, is_first):
    if is_first:
        signal.raise_signal(signal.SIGINT)


def full_disk(event, is_first):
    """From now on no file can grow, SQLite's included, and no folder can be made."""
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
    if event == "os.mkdir":
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def run(folder, arguments, fault=None, at=0):
    context = multiprocessing.get_context("forkserver")
    commands = [f"authority_file.cli.commands.{name}" for name in _COMMANDS]
    rules = "authority_file.validators.usage"
    context.set_forkserver_preload(["pytest", "authority_file.cli.main", *commands, rules])
    reading, writing = context.Pipe(duplex=False)
    # Under the limit on file size, Git would die while refreshing its index.
    environment = {**os.environ, "GIT_OPTIONAL_LOCKS": "0"}
    task = (folder, [*map(str, arguments)], environment, writing, fault, at)
    process = context.Process(target=_command, args=task)
    process.start()
    writing.close()
    with reading, open(reading.fileno(), encoding="utf-8", closefd=False) as stream:
        output = stream.read()
    process.join()
    assert "Traceback" not in output, output
    return Run(process.exitcode, output.replace(_STRUCK, ""), _STRUCK in output)


def _command(folder, arguments, environment, pipe, fault, at):
    from authority_file.cli.main import main

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for stream in (1, 2):
        os.dup2(pipe.fileno(), stream)
    sys.stdout, sys.stderr = (os.fdopen(stream, "w", 1, closefd=False) for stream in (1, 2))
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.argv, sys.dont_write_bytecode = ["authority", *arguments], True
    count = 0

    def watch(event, details):
        nonlocal count
        opens = event == "open" and isinstance(details[0], str | os.PathLike)
        if event == "os.mkdir" and Path(details[0]).is_dir():
            return
        if event in _CHANGES or (opens and details[2] & os.O_CREAT):
            count += 1
            if count == at:
                os.write(2, _STRUCK.encode())
            if count >= at:
                fault(event, count == at)

    if fault:
        sys.addaudithook(watch)
    main()

"""Git's plumbing, run directly: importing GitPython would double the hook's start-up."""

import os
import subprocess
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from authority_file.errors import AuthorityError

_NO_GIT = "Git is not installed, or is not on PATH. Install it from https://git-scm.com/."

WhileWaiting = Callable[[], object] | None
"""Something to do while Git is at work."""


class GitError(AuthorityError):
    pass


def run(
    folder: Path, *arguments: str, input: bytes = b"", environment: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[bytes]:
    """Run Git and leave its exit status to the caller."""
    env = {**os.environ, **environment} if environment else None
    try:
        return subprocess.run(
            ["git", *arguments], cwd=folder, input=input, env=env, capture_output=True
        )
    except FileNotFoundError:
        raise AuthorityError(_NO_GIT) from None


def git(
    folder: Path, *arguments: str, input: bytes = b"", environment: Mapping[str, str] | None = None
) -> str:
    """Git's output without its last line end."""
    done = run(folder, *arguments, input=input, environment=environment)
    if done.returncode:
        raise _failure(arguments, done.stderr or done.stdout)
    return decode(done.stdout).removesuffix("\n")


def entries(folder: Path, *arguments: str, meanwhile: WhileWaiting = None) -> Iterator[str]:
    """The NUL-separated output of a command given `-z`, as it arrives."""
    pipe = subprocess.PIPE
    with subprocess.Popen(["git", *arguments], cwd=folder, stdout=pipe, stderr=pipe) as process:
        assert process.stdout and process.stderr
        if meanwhile:
            meanwhile()
        rest = b""
        while chunk := process.stdout.read(1 << 18):
            whole, separator, rest = (rest + chunk).rpartition(b"\0")
            if separator:
                yield from decode(whole).split("\0")
        complaint = process.stderr.read()
    if process.returncode:
        raise _failure(arguments, complaint)


def changed_files(folder: Path, *tree: str) -> Iterator[str]:
    """The files that Git knows and that differ from the index, or from a tree if one is given."""
    return entries(folder, "diff", "--name-only", "--no-renames", "-z", *tree, "--")


def read_objects(folder: Path, names: Sequence[str]) -> list[bytes | None]:
    """Read blobs, named by id or as `revision:path`, in one process. None for a missing one."""
    if not names:
        return []
    request = "".join(f"{name}\n" for name in names).encode(errors="surrogateescape")
    done = run(folder, "cat-file", "--batch", input=request)
    if done.returncode:
        raise _failure(["cat-file"], done.stderr)
    output, start = done.stdout, 0
    objects: list[bytes | None] = []
    for _ in names:
        end = output.index(b"\n", start)
        _, _, size = output[start:end].rpartition(b" ")
        start = end + 1
        if size.isdigit():
            objects.append(output[start : start + int(size)])
            start += int(size) + 1
        else:
            objects.append(None)
    return objects


def object_sizes(folder: Path, ids: Sequence[str]) -> dict[str, int]:
    """The size of each of these objects that Git has."""
    if not ids:
        return {}
    request = "".join(f"{id}\n" for id in ids).encode()
    answers = git(folder, "cat-file", "--batch-check", input=request)
    known = [line.split() for line in answers.splitlines() if not line.endswith("missing")]
    return {id: int(size) for id, _, size in known}


@contextmanager
def packing(folder: Path) -> Iterator[Callable[[bytes], None]]:
    """Give a function that stores a file's content in Git, which works meanwhile.

    All make one pack, where `git add` would write an object file for each.
    """
    command = ["git", "fast-import", "--quiet", "--depth=0"]
    # Or glibc hands zlib's buffers back to the system after each file, which doubles the time.
    env = {"MALLOC_TRIM_THRESHOLD_": str(2**24), **os.environ}
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=folder, env=env, stdin=pipe, stderr=pipe) as process:

        def store(data: bytes) -> None:
            assert process.stdin
            try:
                process.stdin.write(b"blob\ndata %d\n%b\n" % (len(data), data))
            except BrokenPipeError:
                raise _failure(["fast-import"], process.communicate()[1]) from None

        try:
            yield store
        finally:
            complaint = b"" if process.returncode else process.communicate()[1]
    if process.returncode:
        raise _failure(["fast-import"], complaint)


def pack_blobs(folder: Path, contents: Iterable[bytes]) -> None:
    with packing(folder) as store:
        for data in contents:
            store(data)


def decode(output: bytes) -> str:
    # Git writes paths in UTF-8 on Windows too, whatever the console's code page.
    return output.decode(errors="surrogateescape")


def _failure(arguments: Sequence[str], complaint: bytes) -> GitError:
    name = next(word for word in arguments if not word.startswith("-") and "=" not in word)
    return GitError(f"git {name} failed: {complaint.decode(errors='replace').strip()}")

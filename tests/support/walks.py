"""Running the `console` blocks of a page of the docs as they are printed."""

import re
import shlex
import shutil
from pathlib import Path

from support import COMMAND, run

ROOT = Path(__file__).parents[2]


def walk(page, folder, env=None, start="", end="\0"):
    """Each line shown must be printed, in that order. `...` stands for what is left out."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    text = text[text.index(start) :].partition(end)[0]
    steps = re.split(r"(?m)^\$ ", "".join(re.findall(r"(?s)```console\n(.*?)```", text)))[1:]
    assert len(steps) > 2
    for step in steps:
        command, *shown = step.splitlines()
        program, *arguments = shlex.split(command)
        if program == "cd":
            folder = (folder / arguments[0]).resolve()
        elif program == "cp":
            shutil.copytree(*[folder / name for name in arguments[-2:]])
        else:
            launch = COMMAND if program == "authority" else [program]
            done = run([*launch, *arguments], folder, status=int("error[" in step), env=env)
            pieces = re.split(r"\n?\.\.\.(?!\.)", "\n".join(shown))
            pattern = ".*".join(map(re.escape, pieces))
            assert re.search(pattern, done.output, re.DOTALL), f"{command}\n{done.output}"

import shlex
import sys

import pytest

from authority_file.cli.shortcut import shortcut
from support import Library
from support.workspace import Workspace


@pytest.mark.skipif(sys.platform != "linux", reason="it would write on the real desktop")
def test_the_shortcut_opens_the_workspace_from_anywhere(tmp_path):
    library = Library.create(tmp_path / "Łódź names")
    (tmp_path / "Desktop").mkdir()
    library.run("web", "--shortcut", env={"HOME": str(tmp_path)})
    text = (tmp_path / "Desktop/Łódź names workspace.desktop").read_text()
    *command, last = shlex.split(text.partition("Exec=")[2])
    assert last == "web"
    Workspace(Library(tmp_path), command=command).stop()


def test_the_shortcut_for_windows():
    suffix, text = shortcut("win32", "x", [r"C:\Python 3\python.exe", r"D:\100% R&D"])
    assert suffix == ".cmd"
    assert text.endswith('"C:\\Python 3\\python.exe" "D:\\100%% R&D" || pause\r\n')

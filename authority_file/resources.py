"""The data files that are installed with the package."""

import json
from importlib import import_module
from pathlib import Path
from typing import Any


def resource(package: str, name: str) -> bytes:
    """A file of `authority_file.<package>`, such as `schemas` or `hooks`."""
    # Importing importlib.resources would cost the hook 20 ms.
    folder, *_ = import_module(f"authority_file.{package}").__path__
    return Path(folder, name).read_bytes()


def schema(name: str) -> Any:
    return json.loads(resource("schemas", name))

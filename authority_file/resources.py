"""The data files that are installed with the package."""

import json
import pkgutil
from typing import Any


def resource(package: str, name: str) -> bytes:
    """A file of `authority_file.<package>`, such as `schemas` or `hooks`."""
    # pkgutil asks the same loader as importlib.resources, whose import would cost the hook 20 ms.
    data = pkgutil.get_data(f"authority_file.{package}", name)
    assert data is not None
    return data


def schema(name: str) -> Any:
    return json.loads(resource("schemas", name))

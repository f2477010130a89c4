"""What a user can do about an error, a finding or a notice, as data for each face to word."""

from typing import NamedTuple


class Remedy(NamedTuple):
    """The command line shows it as a command. The message beside it must be whole without it."""

    action: str
    """A command's name, a chore for Git such as `fetch-history`, or nothing for "this again"."""
    arguments: tuple[str, ...] = ()
    options: tuple[tuple[str, str], ...] = ()
    """Names as the service spells them, each with its value. A switch has an empty one."""


def by(action: str, *arguments: str, **options: str) -> Remedy:
    """`by("merge", "n1", "n2", into="n2")`, `by("import", "FILE", needed="")`."""
    return Remedy(action, arguments, tuple(options.items()))


def again_with(**options: str) -> Remedy:
    """The same call with other options: `again_with(thesaurus="CODE")`."""
    return by("", **options)

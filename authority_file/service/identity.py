"""The name and e-mail address that go on a person's proposals and decisions."""

import re
from contextlib import closing

from authority_file.errors import AuthorityError
from authority_file.review.clone import Clone
from authority_file.store.repository import Repository

__all__ = ["has_identity", "set_identity"]


def has_identity(repository: Repository) -> bool:
    with closing(Clone(repository)) as clone:
        return bool(clone.email)


def set_identity(repository: Repository, name: str, email: str) -> None:
    """For this clone only: the computer's other repositories are none of our business."""
    name, email = " ".join(name.split()), email.strip()
    if not (re.search(r"\w", name) and re.fullmatch(r"[^<>\x00-\x1f]+", name)):
        raise AuthorityError("Give your name as your colleagues know it.")
    if not re.fullmatch(r"[^\s<>@\x00]+@[^\s<>@\x00]+", email):
        raise AuthorityError(f'"{email}" is no e-mail address. One looks like name@example.org.')
    repository.git("config", "--local", "--", "user.name", name)
    repository.git("config", "--local", "--", "user.email", email)

"""Trying a function of the service again after a damaged cache."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from authority_file.store.cache import DamagedCacheError

P = ParamSpec("P")
R = TypeVar("R")


def retry_on_damaged_cache(function: Callable[P, R]) -> Callable[P, R]:
    """Run it once more if the cache proves damaged: the first try has thrown that away.

    So the function takes no iterator, and saves or hands out nothing before its last look-up.
    """

    @wraps(function)
    def with_retry(*arguments: P.args, **options: P.kwargs) -> R:
        try:
            return function(*arguments, **options)
        except DamagedCacheError:
            return function(*arguments, **options)

    return with_retry

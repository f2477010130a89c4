"""A long list, a page at a time. The macro `pager` of previews.html leads to the other pages."""

from collections.abc import Sequence
from math import ceil
from typing import Generic, NamedTuple, TypeVar
from urllib.parse import urlencode

from flask import request

T = TypeVar("T")

PAGE_SIZE = 100


class Page(NamedTuple, Generic[T]):
    items: Sequence[T]
    number: int
    last: int
    total: int
    parameter: str

    @property
    def span(self) -> str:
        """`101–200 of 1,234`."""
        first = (self.number - 1) * PAGE_SIZE
        return f"{first + 1:,}–{first + len(self.items):,} of {self.total:,}"

    def url(self, number: int) -> str:
        others = [pair for pair in request.args.items(multi=True) if pair[0] != self.parameter]
        return f"?{urlencode([*others, (self.parameter, number)])}#{self.parameter}"


def page_of(items: Sequence[T], parameter: str = "page") -> Page[T]:
    """The page that the request asks for. Each list on a page has a `parameter` of its own."""
    last = max(ceil(len(items) / PAGE_SIZE), 1)
    number = min(max(request.args.get(parameter, 1, type=int), 1), last)
    shown = items[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
    return Page(shown, number, last, len(items), parameter)

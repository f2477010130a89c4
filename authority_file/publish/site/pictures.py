"""Laying out a heading among its earlier and later names, or its broader and narrower terms."""

import textwrap
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.relationships import EARLIER_FORMS, INVERSES
from authority_file.publish.site import relations as roles
from authority_file.publish.site.relations import Relations

_MOST_LEVELS, _MOST_IN_ROW = 4, 4
_WIDTH, _GAP, _ARROW_ROOM, _MARGIN = 684, 12, 38, 4
_NARROW_BOX, _WIDEST_BOX = 152, 310
_LETTER_WIDTH, _LINE_HEIGHT, _ASCENT, _PADDING = 7.4, 17, 13, 8


class Axis(NamedTuple):
    title: str
    caption: str
    above: frozenset[str]
    below: frozenset[str]


def _axis(title: str, caption: str, *pairs: tuple[str, str]) -> Axis:
    above, below = zip(*pairs, strict=True)
    return Axis(title, caption, frozenset(above), frozenset(below))


_AXES = (
    _axis(
        "Earlier and later names",
        "Arrows lead from earlier to later.",
        (roles.EARLIER, roles.LATER),
        *((role.capitalize(), INVERSES[role].capitalize()) for role in EARLIER_FORMS),
        ("Absorbed corporate body", "Absorbing corporate body"),
    ),
    _axis(
        "Broader and narrower terms",
        "Arrows lead from broader to narrower.",
        (roles.BROADER, roles.NARROWER),
    ),
    _axis(
        "Higher and subordinate bodies",
        "Arrows lead from higher to subordinate.",
        (roles.SUPERIOR, roles.SUBORDINATE),
    ),
)


class Node(NamedTuple):
    label: str
    path: str
    is_remainder: bool = False
    """Whether it stands for the headings that a row has no room for."""


class Box(NamedTuple):
    node: Node
    lines: list[str]
    x: int
    """The place of the box's middle."""
    y: int
    width: int
    height: int

    @property
    def placed_lines(self) -> list[tuple[int, str]]:
        """Each line with the height of its baseline."""
        first = self.y + (self.height - len(self.lines) * _LINE_HEIGHT) // 2 + _ASCENT
        return [(first + n * _LINE_HEIGHT, line) for n, line in enumerate(self.lines)]


class Picture(NamedTuple):
    axis: Axis
    width: int
    height: int
    boxes: list[Box]
    arrows: list[str]
    """SVG path data."""

    @property
    def has_absent(self) -> bool:
        return any(not box.node.path and not box.node.is_remainder for box in self.boxes)


def pictures(authority: Authority, relations: Relations) -> Iterator[Picture]:
    own = Node(authority.label, authority.path)
    present = {relation.role for relation in relations(own.path)}
    for axis in _AXES:
        if present & (axis.above | axis.below):
            seen = {own}
            above, rising = _rows(own, axis.above, relations, seen)
            below, falling = _rows(own, axis.below, relations, seen)
            links = falling | {(upper, lower) for lower, upper in rising}
            yield _lay_out(axis, [*reversed(above), [own], *below], links)


def _rows(
    start: Node, wanted: frozenset[str], relations: Relations, seen: set[Node]
) -> tuple[list[list[Node]], set[tuple[Node, Node]]]:
    """The rows outward from a heading, and the links between them, each from its nearer end."""
    rows, links = [[start]], set()
    for _ in range(_MOST_LEVELS):
        found = [
            (node, Node(relation.label, relation.path))
            for node in rows[-1]
            if node.path
            for relation in relations(node.path)
            if relation.role in wanted
        ]
        row = list(dict.fromkeys(far for _, far in found if far not in seen))
        if not row:
            break
        if len(row) > _MOST_IN_ROW:
            left_out = set(row[_MOST_IN_ROW - 1 :])
            remainder = Node(f"and {len(left_out):,} more", "", is_remainder=True)
            row = [*row[: _MOST_IN_ROW - 1], remainder]
            found = [(near, remainder if far in left_out else far) for near, far in found]
        seen.update(row)
        links.update(found)
        rows.append(row)
    return rows[1:], links


def _lay_out(axis: Axis, rows: list[list[Node]], links: set[tuple[Node, Node]]) -> Picture:
    widths = [*map(_box_width, rows)]
    whole = max(len(row) * (width + _GAP) for row, width in zip(rows, widths, strict=True))
    placed, y = [], _MARGIN
    for row, width in zip(rows, widths, strict=True):
        texts = [_wrapped(node.label, width) for node in row]
        height = max(map(len, texts)) * _LINE_HEIGHT + 2 * _PADDING
        first = (whole - (len(row) - 1) * (width + _GAP)) // 2
        placed.append(
            [
                Box(node, lines, first + place * (width + _GAP), y, width, height)
                for place, (node, lines) in enumerate(zip(row, texts, strict=True))
            ]
        )
        y += height + _ARROW_ROOM
    arrows = [
        _arrow(upper, lower)
        for above, below in pairwise(placed)
        for upper in above
        for lower in below
        if (upper.node, lower.node) in links
    ]
    boxes = [box for row in placed for box in row]
    return Picture(axis, whole, y - _ARROW_ROOM + _MARGIN, boxes, arrows)


def _box_width(row: list[Node]) -> int:
    """Boxes are narrow where the labels allow, so that two fit side by side on a phone."""
    if len(row) > 1 and all(len(_wrapped(node.label, _NARROW_BOX)) <= 3 for node in row):
        return _NARROW_BOX
    needed = int(max(len(node.label) + 1 for node in row) * _LETTER_WIDTH) + 2 * _PADDING + 1
    return min(max(needed, _NARROW_BOX), _WIDEST_BOX, _WIDTH // len(row) - _GAP)


def _wrapped(label: str, width: int) -> list[str]:
    letters = int((width - 2 * _PADDING) / _LETTER_WIDTH)
    return textwrap.wrap(label, letters, max_lines=5, placeholder=" …")


def _arrow(upper: Box, lower: Box) -> str:
    top, tip = upper.y + upper.height, lower.y - 1
    bend = top + _ARROW_ROOM // 2 - 4
    curve = f"M{upper.x} {top}C{upper.x} {bend + 8} {lower.x} {bend - 8} {lower.x} {tip - 8}"
    return f"{curve}V{tip}m-4-6l4 6l4-6"

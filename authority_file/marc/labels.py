"""MARC 21's definitions with their names in words, as the editor's help and menus show them.

The names are a file of their own, which the hook need not read. It gives a subfield's name once:
a 4XX, 5XX or 7XX takes the names of its 1XX, and every field the usual ones of control subfields.
"""

from functools import cache
from typing import Any, Literal

from authority_file import resources
from authority_file.marc.connexion import LABELS
from authority_file.marc.definitions import field_definition, positions


@cache
def described() -> dict[str, Any]:
    """Every field, and every position that has a choice of codes, as plain data."""
    labels = resources.schema("marc21-labels.json")
    return {
        "fields": {tag: _field(tag, labels) for tag in labels["fields"]},
        "LDR": _positions("leader", labels),
        "008": _positions("008", labels),
        "tracingControl": _positions("tracing-w", labels),
        "linkControl": _positions("link-w", labels),
    }


def _field(tag: str, labels: dict[str, Any]) -> dict[str, Any]:
    entry, definition = labels["fields"][tag], field_definition(tag)
    assert definition
    names = dict(labels["subfields"])
    if tag[0] in "457":
        names |= labels["fields"].get("1" + tag[1:], {}).get("subfields", {})
    names |= entry.get("subfields", {})
    codes = sorted(definition.once + definition.many, key=lambda code: (code.isdigit(), code))
    return {
        "name": entry["name"],
        "repeats": definition.repeats,
        "indicators": [entry.get("indicator1"), entry.get("indicator2")],
        "subfields": [
            {"code": code, "name": names.get(code, ""), "repeats": code in definition.many}
            for code in codes
        ],
    }


def _positions(
    of: Literal["leader", "008", "tracing-w", "link-w"], labels: dict[str, Any]
) -> list[dict[str, Any]]:
    short_names = {position: label for label, position in LABELS.items() if of == "008"}
    return [
        {
            "first": position.first,
            "last": position.last,
            "name": position.name.capitalize(),
            "short": short_names.get(position.first, ""),
            "codes": list(labels[of].get(str(position.first), {}).items()),
        }
        for position in positions(of)
    ]

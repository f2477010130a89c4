"""The markup that a site has millions of: fields and links. As macros they took half of its time.

Record text stands in <bdi>, so that right-to-left scripts do not disturb what is around them.
"""

from collections.abc import Iterable
from html import escape

from markupsafe import Markup

from authority_file.marc.record import Field

_ROW_CLASSES = {"": "", "+": ' class="gained"', "−": ' class="lost"'}


def link_to(root: str, link: tuple[str, str]) -> Markup:
    text, address = link
    if address:
        return Markup(f'<a href="{root}{escape(address)}"><bdi>{escape(text)}</bdi></a>')
    return Markup(f"<bdi>{escape(text)}</bdi>")


def field_text(field: Field) -> Markup:
    """A field's data or subfields."""
    return Markup(_text(field))


def field_rows(fields: Iterable[Field], sign: str = "") -> Markup:
    """Rows for a table of the class `marc`. The sign is + or − in a comparison."""
    start = f"<tr{_ROW_CLASSES[sign]}><th>{sign}"
    rows = [
        f'{start}{_codes(field.tag)}</th><td class="indicators">{_codes(field.indicators)}</td>'
        f"<td>{_text(field)}</td></tr>\n"
        for field in fields
    ]
    return Markup("".join(rows))


def _text(field: Field) -> str:
    if field.is_control:
        return _codes(field.data)
    parts = [
        f"<b>${_codes(code)}</b>&nbsp;<bdi>{escape(value)}</bdi> "
        for code, value in field.subfields
    ]
    return "".join(parts)


def _codes(text: str) -> str:
    if text.isalnum():
        return text
    return escape(text.replace(" ", "#"))


FUNCTIONS = {"link_to": link_to, "field_text": field_text, "field_rows": field_rows}
"""What the site's templates need among their globals."""

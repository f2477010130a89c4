"""Writing XML replies as text, so that a long list can be sent as it is made."""

import re
from collections.abc import Iterable
from html import escape

from flask import Response

XSI = "http://www.w3.org/2001/XMLSchema-instance"
DC = "http://purl.org/dc/elements/1.1/"
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def text(value: object) -> str:
    """Any value, whatever a client put in it, as the text of an element or an attribute."""
    return escape(_NOT_IN_XML.sub("\ufffd", str(value)))


def element(tag: str, *content: str, **attributes: object) -> str:
    """An element around content that is XML already."""
    return f"{start_tag(tag, **attributes)}{''.join(content)}</{tag}>"


def leaf(tag: str, value: object, **attributes: object) -> str:
    return element(tag, text(value), **attributes)


def start_tag(tag: str, /, **attributes: object) -> str:
    given = "".join(f' {name}="{text(value)}"' for name, value in attributes.items())
    return f"<{tag}{given}>"


def dc_elements(elements: Iterable[tuple[str, str]]) -> str:
    return "".join(leaf(f"dc:{name}", value) for name, value in elements)


def xml_response(body: str | Iterable[str]) -> Response:
    return Response(body, content_type="text/xml; charset=utf-8")

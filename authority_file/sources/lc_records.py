"""id.loc.gov's record for an LCCN, or the word that it was cancelled."""

import re
from typing import TYPE_CHECKING

from authority_file.citations.numbers import lccn_in
from authority_file.errors import SourceError
from authority_file.headings.authority import Authority
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.xml_text import local_name
from authority_file.sources.answers import CANCELLED, FOUND, MISSING, Answer, Cancellation, Lead
from authority_file.sources.client import NOT_FOUND, Client
from authority_file.sources.replies import authority_in, named, text_of, xml_in
from authority_file.sources.sought import scheme_of
from authority_file.sources.transport import Reply

if TYPE_CHECKING:
    from lxml.etree import _Element

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_DEPRECATED = "DeprecatedAuthority"
_NUMBER_IN_NOTE = re.compile(r"\(DLC\) ?[a-z]{1,2} *[0-9]{8,10}")
_MOST_REPLACEMENTS = 30


def look_up(client: Client, lccn: str) -> Authority | Cancellation | None:
    """The RDF is asked for first: a cancelled record still answers, and only that says so."""
    stem = f"{client.address}/authorities/{scheme_of(lccn)}/{lccn}"
    cancellation = client.get(f"{stem}.madsrdf.rdf", lambda r: _cancellation(r, lccn, client.host))
    return cancellation or client.get(
        f"{stem}.marcxml.xml", lambda r: _record(r, lccn, client.host)
    )


def by_number(client: Client, lccn: str, *, is_held: bool) -> Answer:
    """The cancellation of a record that `is_held` comes with all that it takes to follow it."""
    found = look_up(client, lccn)
    if found is None:
        return Answer(lccn, MISSING, f"{client.host} has no record with this number.")
    if isinstance(found, Authority):
        return Answer(lccn, FOUND, records=[found])
    return cancelled(client, found, is_held=is_held)


def cancelled(client: Client, gone: Cancellation, *, is_held: bool = False) -> Answer:
    heirs, lacking = _replacements(client, gone)
    which = f'{gone.lccn}, "{gone.heading}",' if gone.heading else gone.lccn
    message = f"{which} was cancelled. {gone.note}".strip().rstrip(".") + "."
    leads = [Lead.to(heir) for heir in heirs] + [
        Lead(number, "(not to be had)") for number in lacking
    ]
    if leads:
        message += " In its place:"
    if is_held and not lacking:
        return Answer(gone.lccn, CANCELLED, message, leads, heirs, gone)
    return Answer(gone.lccn, CANCELLED, message, leads)


def _replacements(client: Client, gone: Cancellation) -> tuple[list[Authority], list[str]]:
    """The live records that it leads to, through later cancellations, and the numbers of none."""
    heirs, lacking = [], []
    numbers = list(dict.fromkeys(gone.instead))
    for place, number in enumerate(numbers):
        found = None
        if scheme_of(number) and place < _MOST_REPLACEMENTS:
            found = look_up(client, number)
        if found is None:
            lacking.append(number)
        elif isinstance(found, Authority):
            heirs.append(found)
        else:
            numbers += [later for later in found.instead if later not in numbers]
    return heirs, lacking


def _record(reply: Reply, lccn: str, host: str) -> Authority | Cancellation | None:
    if reply.status == NOT_FOUND:
        return None
    xml_in(reply.body, host)
    authority = authority_in(reply.body, host)
    _, number = authority.number
    own = authority.lccn or normalize_lccn(number)
    if own != lccn and lccn in authority.cancelled_lccns:
        return Cancellation(lccn, "", instead=(own,))
    if own != lccn:
        raise SourceError(f"{host} was asked for {lccn}, and sent {own or 'another record'}.")
    if not (authority.is_deleted or authority.key):
        raise SourceError(f"The record that {host} sent for {lccn} has no heading.")
    return authority


def _cancellation(reply: Reply, lccn: str, host: str) -> Cancellation | None:
    if reply.status == NOT_FOUND:
        return None
    root = xml_in(reply.body, host)
    if local_name(root) != "RDF":
        raise SourceError(f"What {host} sent for {lccn} is not RDF.")
    # Related headings are described further in, and may be cancelled themselves.
    for node in root.iterfind("*"):
        types = [local_name(node), *map(_target, named(node, "type"))]
        is_cancelled = any(each.endswith(_DEPRECATED) for each in types)
        if is_cancelled and lccn_in(node.get(f"{_RDF}about", "")) == lccn:
            note = text_of(node, "deletionNote")
            named_instead = [*map(_target, named(node, "useInstead"))]
            instead = named_instead or _NUMBER_IN_NOTE.findall(note)
            numbers = tuple(lccn_in(each) or each for each in instead)
            heading = text_of(node, "variantLabel") or text_of(node, "authoritativeLabel")
            return Cancellation(lccn, heading, note, numbers, _last_change(node))
    return None


def _target(link: "_Element") -> str:
    """RDF gives what a link leads to as an attribute, or describes it inside."""
    inside = (child.get(f"{_RDF}about", "") for child in link.iterfind("*"))
    return link.get(f"{_RDF}resource") or next(inside, "")


def _last_change(node: "_Element") -> str:
    stamps = node.iterfind("{*}adminMetadata/*/{*}recordChangeDate")
    dates = [re.sub("[^0-9]", "", stamp.text or "")[:14] for stamp in stamps]
    return max((f"{date}.0" for date in dates if len(date) == 14), default="")

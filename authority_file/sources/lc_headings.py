"""Finding a heading at id.loc.gov. Its search and redirects only suggest; the record decides."""

from typing import Any, NamedTuple
from unicodedata import normalize
from urllib.parse import quote, urlencode

from authority_file.citations.numbers import lccn_in
from authority_file.errors import SourceError
from authority_file.headings.authority import Authority
from authority_file.headings.pools import CHILDRENS, LCSH, NAMES
from authority_file.sources import lc_records
from authority_file.sources.answers import MISSING, Answer, Lead, judged
from authority_file.sources.client import NOT_FOUND, REDIRECTS, Client
from authority_file.sources.replies import as_texts, list_in
from authority_file.sources.sought import Sought, scheme_of
from authority_file.sources.transport import Reply
from authority_file.wording import listed

SCHEMES = {
    NAMES: ("names",),
    LCSH: ("names", "subjects"),
    CHILDRENS: ("names", "childrensSubjects"),
    "lcgft": ("genreForms",),
    "lcdgt": ("demographicTerms",),
    "lcmpt": ("performanceMediums",),
}
"""For each pool, the parts of id.loc.gov that have its headings."""

_KINDS_OF_NAMES = ("person", "body", "meeting", "title", "place")
_MOST_HITS, _MOST_NEAR = 50, 5


class _Hit(NamedTuple):
    lead: Lead
    variants: list[str]


def by_heading(client: Client, sought: Sought) -> Answer:
    schemes = schemes_for(sought)
    hits: list[_Hit] = []
    numbers: list[str] = []
    for scheme in schemes:
        found = _search(client, scheme, sought.text)
        hits += found or []
        same = [hit.lead.number for hit in found or [] if sought.reads_as(hit.lead.heading)]
        # Search leaves cancelled headings out, and a short heading can be lost among its hits.
        numbers += same or _known_label(client, scheme, sought.text)
        if found is None and not numbers:
            raise SourceError(f"{client.address} has no search of LC's {scheme}.", is_general=True)
    records, cancelled = [], []
    for lccn in dict.fromkeys(numbers):
        record = lc_records.look_up(client, lccn)
        if record is None:
            raise SourceError(
                f"{client.host} lists this heading as {lccn}, but has no such record."
            )
        if isinstance(record, Authority):
            records.append(record)
        else:
            cancelled.append(lc_records.cancelled(client, record))
    variants = [hit.lead for hit in hits if any(map(sought.reads_as, hit.variants))]
    variants = [lead for lead in variants if not sought.reads_as(lead.heading)]
    answer = judged(sought, records, f"in LC's {listed(schemes)}", variants, cancelled)
    near = {lead.number: lead for lead in [*map(Lead.to, records), *(hit.lead for hit in hits)]}
    if answer.outcome == MISSING and near and not answer.leads:
        leads = list(near.values())[:_MOST_NEAR]
        return answer._replace(message=f"{answer.message} Near it:", leads=leads)
    return answer


def schemes_for(sought: Sought) -> list[str]:
    """None for a heading of a thesaurus that LC does not keep."""
    pools = sought.pools or (("lcgft",) if "genre" in sought.kinds else (LCSH,))
    schemes = dict.fromkeys(scheme for pool in pools for scheme in SCHEMES.get(pool, ()))
    may_be_name = not sought.key or any(kind in _KINDS_OF_NAMES for kind in sought.kinds)
    return [scheme for scheme in schemes if may_be_name or scheme != "names"]


def _search(client: Client, scheme: str, text: str) -> list[_Hit] | None:
    """The headings that start so, or have a variant that does. None if there is no search."""

    def read(reply: Reply) -> list[_Hit] | None:
        if reply.status == NOT_FOUND:
            return None
        _, hits = list_in(reply.body, "hits", client.host)
        return [hit for hit in map(_hit, hits) if scheme_of(hit.lead.number)]

    words = normalize("NFC", text.rstrip(" .,") or text)
    query = urlencode({"q": words, "count": _MOST_HITS, "searchtype": "left"}, quote_via=quote)
    return client.get(f"{client.address}/authorities/{scheme}/suggest2?{query}", read)


def _hit(hit: dict[str, Any]) -> _Hit:
    variants = as_texts(hit.get("vLabel"))
    if isinstance(hit.get("more"), dict):
        variants += as_texts(hit["more"].get("variantLabels"))
    # A place's form as a subdivision has an id of its own, ending in -781, and no record.
    number = str(hit.get("uri", "")).rpartition("/")[2]
    return _Hit(Lead(number, str(hit.get("aLabel", ""))), variants)


def _known_label(client: Client, scheme: str, text: str) -> list[str]:
    """The LCCN to which the label redirects, as variants and undated names do too."""

    def read(reply: Reply) -> list[str]:
        if reply.status == NOT_FOUND:
            return []
        target = reply.headers.get("x-uri", "")
        if not target and reply.status in REDIRECTS:
            target = reply.headers.get("location", "")
        # A mirror may give its own address, or none.
        _, start, rest = target.partition("/authorities/")
        lccn = lccn_in(f"http://id.loc.gov{start}{rest}")
        if not scheme_of(lccn):
            raise SourceError(f"{client.host} answered {reply.status_text}, but named no record.")
        return [lccn]

    label = quote(normalize("NFC", text), safe="")
    return client.get(f"{client.address}/authorities/{scheme}/label/{label}", read, follow=False)

"""authorities.ttl: the file as SKOS, in Turtle."""

import re
from collections.abc import Iterator, Sequence

# Turtle's strings take JSON's escapes.
from json.encoder import encode_basestring as literal
from urllib.parse import quote

from authority_file.citations.numbers import LC_FILES
from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.headings.naco import flatten
from authority_file.headings.relationships import INVERSES, PREDECESSORS
from authority_file.headings.tracing import BROADER, DESIGNATOR, EARLIER, LATER, NARROWER, Tracing
from authority_file.marc.fixed import REFERENCE_KINDS
from authority_file.settings import Settings
from authority_file.store import keys
from authority_file.store.catalog import Catalog

_PREFIXES = """\
@prefix dcterms: <http://purl.org/dc/terms/> .
@prefix madsrdf: <http://www.loc.gov/mads/rdf/v1#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
"""
# SKOS has no earlier and later names, so those are also `related`, for readers of SKOS alone.
_PROPERTIES = {
    BROADER: ("skos:broader",),
    NARROWER: ("skos:narrower",),
    EARLIER: ("madsrdf:hasEarlierEstablishedForm", "skos:related"),
    LATER: ("madsrdf:hasLaterEstablishedForm", "skos:related"),
}
_INVERSE_PROPERTIES = {"skos:broader": "skos:narrower", "skos:narrower": "skos:broader"}
_BY_DESIGNATOR = {
    **dict.fromkeys(PREDECESSORS, EARLIER),
    **{INVERSES[designator]: LATER for designator in PREDECESSORS},
}
_LCCN = re.compile("(?P<prefix>[a-z]+)(?:[0-9]{8}|[0-9]{10})")
_URI = re.compile(r"(?:\(uri\) ?)?(https?://\S+)")
_KEPT_IN_URIS = "%/:?#@!$&'()*+,;="


def header(settings: Settings) -> str:
    title = literal(settings.site.title)
    return f"{_PREFIXES}\n<{_base(settings)}> a skos:ConceptScheme ;\n  dcterms:title {title} .\n"


def concepts(authorities: Sequence[Authority], catalog: Catalog) -> str:
    """A reference record is no concept: its heading is one not to use."""
    catalog.prefetch(keys.HEADING + flatten(t.key) for a in authorities for t in a.see_alsos)
    base = _base(catalog.settings)
    return "".join(
        _concept(authority, base, catalog)
        for authority in authorities
        if authority.key and authority.fixed.kind not in REFERENCE_KINDS
    )


def _concept(authority: Authority, base: str, catalog: Catalog) -> str:
    subject = _iri(base, authority)
    statements = [
        f"\n{subject} a skos:Concept",
        f"skos:inScheme <{base}>",
        f"skos:notation {literal(authority.id)}",
        *_labels(authority),
    ]
    lccn = _LCCN.fullmatch(authority.lccn)
    if lccn and lccn["prefix"] in LC_FILES:
        address = f"http://id.loc.gov/authorities/{LC_FILES[lccn['prefix']]}/{authority.lccn}"
        statements.append(f"skos:exactMatch <{address}>")
    for field in authority.record.fields:
        if field.tag == "680":
            statements.append(f"skos:scopeNote {literal(' '.join(field.values('ia')))}")
    inverses = ""
    for tracing in authority.see_alsos:
        targets = catalog.targets(tracing.key, authority.pool)
        is_held = len(targets) == 1
        node = _iri(base, targets[0]) if is_held else _outside(tracing)
        if node == subject or not tracing.key:
            continue
        code = tracing.relationship
        if code == DESIGNATOR:
            code = _BY_DESIGNATOR.get(tracing.designator, code)
        for name in _PROPERTIES.get(code, ("skos:related",)):
            statements.append(f"{name} {node}")
            if is_held and name in _INVERSE_PROPERTIES:
                inverses += f"{node} {_INVERSE_PROPERTIES[name]} {subject} .\n"
    return " ;\n  ".join(statements) + " .\n" + inverses


def _labels(authority: Authority) -> Iterator[str]:
    """SKOS lets a concept have one text as only one kind of label."""
    labels = {authority.label: "prefLabel"}
    for tracing in sorted(authority.variants, key=lambda tracing: tracing.is_suppressed):
        kind = "hiddenLabel" if tracing.is_suppressed else "altLabel"
        labels.setdefault(display(tracing.field), kind)
    return (f"skos:{kind} {literal(text)}" for text, kind in labels.items() if text)


def _outside(tracing: Tracing) -> str:
    """A heading that is no one record here: its $0, or a blank node with its text."""
    for value in tracing.field.values("0"):
        found = _URI.fullmatch(value.strip())
        if found:
            return f"<{quote(found[1], _KEPT_IN_URIS)}>"
    return f"[ rdfs:label {literal(display(tracing.field))} ]"


def _base(settings: Settings) -> str:
    url = settings.site.url.strip()
    if url:
        return quote(url.rstrip("/"), _KEPT_IN_URIS) + "/id/"
    return f"urn:authority-file:{quote(settings.org, '')}:"


def _iri(base: str, authority: Authority) -> str:
    id = authority.id
    if not (id.isalnum() and id.isascii()):
        id = quote(id, "")
    return f"<{base}{id}>"

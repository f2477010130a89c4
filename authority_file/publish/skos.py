"""authorities.ttl: the file as SKOS, in Turtle."""

import re
from collections.abc import Iterator, Sequence

# Turtle's strings take JSON's escapes.
from json.encoder import encode_basestring as literal
from urllib.parse import quote

from authority_file.citations.finding import LINK_TAGS
from authority_file.citations.numbers import address_at_lc, lccn_in
from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten
from authority_file.headings.references import names_heading
from authority_file.headings.relationships import INVERSES, PREDECESSORS, standard_designator
from authority_file.headings.tracing import BROADER, DESIGNATOR, EARLIER, LATER, NARROWER, Tracing
from authority_file.marc.fixed import REFERENCE_KINDS
from authority_file.publish.skos_languages import record_language, variant_language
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
# The codes of ISO 25964 in a 7XX's $4, which may also hold the property's own URI.
_MATCHES = {"=EQ": "exact", "EQ": "exact", "BM": "broad", "NM": "narrow", "RM": "related"}
_MATCH_URI = re.compile(r"/skos/core#(exact|close|broad|narrow|related)Match$")
_URI = re.compile(r"(?:\(uri\) ?)?(https?://\S+)")
_KEPT_IN_URIS = "%/:?#@!$&'()*+,;="


def header(settings: Settings) -> str:
    title = literal(settings.site.title)
    scheme = f"<{concept_base(settings)}> a skos:ConceptScheme"
    return f"{_PREFIXES}\n{scheme} ;\n  dcterms:title {title} ;\n  rdfs:label {title} .\n"


def concepts(authorities: Sequence[Authority], catalog: Catalog) -> str:
    """A reference record is no concept: its heading is one not to use."""
    catalog.prefetch(keys.HEADING + flatten(t.key) for a in authorities for t in a.see_alsos)
    base = concept_base(catalog.settings)
    return "".join(
        _concept(authority, base, catalog)
        for authority in authorities
        if authority.key and authority.fixed.kind not in REFERENCE_KINDS
    )


def _concept(authority: Authority, base: str, catalog: Catalog) -> str:
    subject, language = _iri(base, authority), record_language(authority)
    statements = [
        f"\n{subject} a skos:Concept",
        f"skos:inScheme <{base}>",
        f"skos:notation {literal(authority.id)}",
        *_labels(authority, language),
    ]
    matches = _matches(authority)
    statements += [f"skos:{kind}Match {node}" for node, kind in matches.items() if node != subject]
    for field in authority.record.fields:
        if field.tag == "680":
            note = " ".join(field.values("ia")).strip()
            if note:
                statements.append(f"skos:scopeNote {_text(note, language)}")
    inverses = ""
    if _is_top_concept(authority, catalog):
        statements.append(f"skos:topConceptOf <{base}>")
        inverses += f"<{base}> skos:hasTopConcept {subject} .\n"
    for tracing in authority.see_alsos:
        targets = catalog.targets(tracing.key, authority.pool)
        is_held = len(targets) == 1
        node = _iri(base, targets[0]) if is_held else _outside(tracing, authority)
        if node == subject or not names_heading(tracing, authority):
            continue
        code = tracing.relationship
        if code == DESIGNATOR:
            code = _BY_DESIGNATOR.get(standard_designator(tracing.designator), code)
        for name in _PROPERTIES.get(code, ("skos:related",)):
            statements.append(f"{name} {node}")
            if is_held and name in _INVERSE_PROPERTIES:
                inverses += f"{node} {_INVERSE_PROPERTIES[name]} {subject} .\n"
    return " ;\n  ".join(statements) + " .\n" + inverses


def _labels(authority: Authority, language: str) -> Iterator[str]:
    """SKOS lets a concept have one text as only one kind of label."""
    labels = {authority.label: ("prefLabel", language)}
    for tracing in sorted(authority.variants, key=lambda tracing: tracing.is_suppressed):
        if names_heading(tracing, authority):
            kind = "hiddenLabel" if tracing.is_suppressed else "altLabel"
            own = variant_language(tracing.field, authority, language)
            labels.setdefault(authority.shown(tracing.field), (kind, own))
    return (f"skos:{kind} {_text(text, own)}" for text, (kind, own) in labels.items() if text)


def _text(text: str, language: str) -> str:
    return f"{literal(text)}@{language}" if language else literal(text)


def _is_top_concept(authority: Authority, catalog: Catalog) -> bool:
    """Whether it is a subject that nothing in the file is broader than."""
    if authority.is_name or not authority.is_established:
        return False
    broader = [t.key for t in authority.see_alsos if t.relationship == BROADER]
    if any(catalog.targets(key, authority.pool) for key in broader):
        return False
    return not any(
        (tracing.key, tracing.relationship, other.pool) == (authority.key, NARROWER, authority.pool)
        for other in catalog.with_see_also(authority.key)
        for tracing in other.see_alsos
    )


def _matches(authority: Authority) -> dict[str, str]:
    """The kind of match with each concept elsewhere: SKOS allows only one."""
    found = {_at_lc(authority.lccn): "exact"}
    for field in authority.record.fields:
        if field.tag == "024":
            for value in field.values("a01"):
                found.setdefault(_uri(value), "exact")
        elif field.tag in LINK_TAGS:
            for value in field.values("01"):
                node = _uri(value) or _at_lc(lccn_in(value))
                found.setdefault(node, _kind_of_match(field.values("4")))
    return {node: kind for node, kind in found.items() if node}


def _kind_of_match(codes: list[str]) -> str:
    for code in map(str.strip, codes):
        named = _MATCH_URI.search(code)
        if named:
            return named[1]
        if code in _MATCHES:
            return _MATCHES[code]
    return "close"


def _at_lc(lccn: str) -> str:
    address = address_at_lc(lccn)
    return address and f"<{address}>"


def _uri(value: str) -> str:
    found = _URI.fullmatch(value.strip())
    return f"<{quote(found[1], _KEPT_IN_URIS)}>" if found else ""


def _outside(tracing: Tracing, authority: Authority) -> str:
    """A heading that is no one record here: its $0, or a blank node with its text."""
    for value in tracing.field.values("0"):
        if _uri(value):
            return _uri(value)
    return f"[ rdfs:label {literal(authority.shown(tracing.field))} ]"


def concept_base(settings: Settings) -> str:
    """What stands before a record's id in its IRI."""
    url = settings.site.url.strip()
    if url:
        return quote(url.rstrip("/"), _KEPT_IN_URIS) + "/id/"
    return f"urn:authority-file:{quote(settings.org, '')}:"


def _iri(base: str, authority: Authority) -> str:
    id = authority.id
    if not (id.isalnum() and id.isascii()):
        id = quote(id, "")
    return f"<{base}{id}>"

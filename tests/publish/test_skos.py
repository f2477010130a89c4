from pathlib import Path
from shutil import copytree

from rdflib import RDF, RDFS, SKOS, Graph, Literal, Namespace, URIRef

from support import Library

MADS = Namespace("http://www.loc.gov/mads/rdf/v1#")
HERE = Namespace("urn:authority-file:local:")


def graph_of(dist):
    return Graph().parse(dist.folder / "authorities.ttl")


def test_labels_and_relations(dist_of):
    graph = graph_of(
        dist_of("""
            010 ## $a sh 85021262
            150 ## $a Cats
            450 ## $a Felis "catus" \\ <b>
            450 ## $w nnea $a Cat
            550 ## $w g $a Pets
            550 ## $w g $a Felidae
            550 ## $a Kittens $0 http://example.org/a<b>
            680 ## $i Here are entered works on $a Cats

            150 ## $a Pets

            110 2# $a New Society
            510 2# $w a $a Old Society

            110 2# $a Old Society
            510 2# $w r $i Successor: $a New Society

            LDR/05 d
            150 ## $a Felidae
            """)
    )
    cats, pets, new, old = HERE.r1, HERE.r2, HERE.r3, HERE.r4
    assert set(graph.subjects(RDF.type, SKOS.Concept)) == {cats, pets, new, old}
    assert set(graph) >= {
        (cats, SKOS.prefLabel, Literal("Cats", lang="en")),
        (cats, SKOS.altLabel, Literal('Felis "catus" \\ <b>', lang="en")),
        (cats, SKOS.hiddenLabel, Literal("Cat", lang="en")),
        (cats, SKOS.scopeNote, Literal("Here are entered works on Cats", lang="en")),
        (cats, SKOS.exactMatch, URIRef("http://id.loc.gov/authorities/subjects/sh85021262")),
        (cats, SKOS.broader, pets),
        (pets, SKOS.narrower, cats),
        (cats, SKOS.related, URIRef("http://example.org/a%3Cb%3E")),
        (new, MADS.hasEarlierEstablishedForm, old),
        (old, MADS.hasLaterEstablishedForm, new),
    }
    assert list(graph.objects(cats, SKOS.broader / RDFS.label)) == [Literal("Felidae")]


def test_uris_in_024_and_7xx_are_mappings(dist_of):
    graph = graph_of(
        dist_of("""
            024 7# $a http://example.org/own/1 $2 uri
            150 ## $a Marsh gods
            680 ## $i
            750 #0 $a Gods of marshes $0 (DLC)sh2099000001
            750 #7 $a Suon jumalat $1 http://example.org/p1 $2 yso
            750 #7 $a Jumalat $0 http://example.org/p2 $2 yso $4 BM
            """)
    )
    assert {(kind, str(node)) for kind, node in graph[HERE.r1] if kind.endswith("Match")} == {
        (SKOS.exactMatch, "http://example.org/own/1"),
        (SKOS.closeMatch, "http://id.loc.gov/authorities/subjects/sh2099000001"),
        (SKOS.closeMatch, "http://example.org/p1"),
        (SKOS.broadMatch, "http://example.org/p2"),
    }
    assert (None, SKOS.scopeNote, None) not in graph


def test_the_scheme_has_a_label_and_top_concepts(dist_of):
    records = "150 ## $a Pets\n\n150 ## $a Cats\n550 ## $w g $a Pets\n\n100 1# $a Finch, Ada"
    graph, scheme = graph_of(dist_of(records)), URIRef(str(HERE))
    assert graph.value(scheme, RDFS.label)
    assert list(graph.objects(scheme, SKOS.hasTopConcept)) == [HERE.r1]
    assert list(graph.subjects(SKOS.topConceptOf, scheme)) == [HERE.r1]


def test_labels_have_the_language_that_the_record_gives(dist_of):
    graph = graph_of(
        dist_of("""
            008/11 z
            040 ## $a FI-NL $b fin $f yso/swe
            150 ## $a öar
            450 ## $a saaret $7 (bcp47)fi
            450 ## $a острова
            """)
    )
    assert graph.value(HERE.r1, SKOS.prefLabel) == Literal("öar", lang="sv")
    variants = set(graph.objects(HERE.r1, SKOS.altLabel))
    assert variants == {Literal("saaret", lang="fi"), Literal("острова")}


def test_identifiers_start_with_the_address_of_the_site(dist_of):
    dist = dist_of("150 ## $a Cats", '[site]\nurl = "https://example.org/our file"')
    concepts = list(graph_of(dist).subjects(RDF.type, SKOS.Concept))
    assert concepts == [URIRef("https://example.org/our%20file/id/r1")]


def test_the_embedded_file(tmp_path, built):
    top = Path(__file__).parents[2]
    library = Library(tmp_path)
    copytree(top / "authorities", tmp_path / "authorities")
    library.write("authority.toml", (top / "authority.toml").read_bytes())
    dist = built(library)
    graph = graph_of(dist)
    concepts = [r for r in dist.records().values() if r.control("008")[9] not in "bc"]
    assert len(list(graph.objects(None, SKOS.prefLabel))) == len(concepts) > 100
    assert (None, SKOS.narrower, None) in graph
    assert (None, MADS.hasLaterEstablishedForm, None) in graph

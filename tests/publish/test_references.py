import pytest

TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"


def test_a_tracing_that_repeats_the_heading_gives_no_reference(dist_of):
    found = dist_of("100 1# $a Lee, Ann\n400 1# $a Lee, Ann\n400 1# $a Lée, Ann").references()
    assert found == [("Lée, Ann", "search under", "Lee, Ann")]


@pytest.mark.parametrize(
    ("tracing", "phrase"),
    [
        ("400 1# $a Other", "search under"),
        ("400 1# $w nne $a Other", "search under"),
        ("400 1# $w d $a Other", "search under the full form of the heading"),
        ("400 1# $w i $i For his novels see $a Other", "For his novels see"),
        ("500 1# $a Other $0 (DLC)n1 $5 DLC", "search also under"),
        ("500 1# $w |||| $a Other", "search also under"),
        (
            "500 1# $w f $a Other",
            "for a musical composition based on this work, search also under",
        ),
        ("500 1# $w g $a Other", "search also under the narrower term"),
        ("500 1# $w h $a Other", "search also under the broader term"),
        ("500 1# $w r $i Real identity: $a Other", "search also under the alternate identity"),
        ("500 1# $i Predecessor: $a Other $w r", "search also under the successor"),
        ("500 1# $w r $i Pen pal: $a Other", "search also under"),
    ],
)
def test_phrases(dist_of, tracing, phrase):
    found = dist_of(f"{TWAIN}\n{tracing}").references()
    assert found == [("Other", phrase, "Twain, Mark, 1835-1910")]


@pytest.mark.parametrize(
    ("heading", "designator", "role"),
    [
        ("100 1# $a Voralek, Ondra", "Founded corporate body", "founder"),
        ("100 1# $a Voralek, Ondra", "Founder of", "founder"),
        ("100 3# $a Voralek (Family)", "Founder of", "founding family"),
        ("110 2# $a Voralek Trust", "Founded corporate body", "founding corporate body"),
        ("110 2# $a Voralek Trust", "Founding corporate body", "founded corporate body"),
        ("110 2# $a Voralek Trust", "Founder", "founded corporate body"),
        ("100 1# $a Voralek, Ondra", "Member of", "member"),
        ("110 2# $a Voralek Trust", "Predecessor before split", "product of split"),
    ],
)
def test_the_inverse_of_a_designator_fits_the_heading(dist_of, heading, designator, role):
    dist = dist_of(f"{heading}\n510 2# $w r $i {designator}: $a Kite Guild")
    [(_, phrase, _)] = dist.references()
    assert phrase == f"search also under the {role}"


def test_dates_and_local_fields_are_no_references_and_omitted_marks_are_supplied(dist_of):
    dist = dist_of("""
        LDR/18 c
        040 ## $a XX $b ger
        100 1# $a Voralek, Ondra $d 1971-
        400 1# $a Woralek, Ondrej $d 1971-
        510 2# $a Universität Kiel $b Institut für Drachen $g Kiel
        548 ## $a 1971- $4 datl $w r $i Lebensdaten
        549 ## $w i $i Zeitcode $a 02
        """)
    heading = "Voralek, Ondra, 1971-"
    assert dist.references() == [
        ("Universität Kiel. Institut für Drachen (Kiel)", "search also under", heading),
        ("Woralek, Ondrej, 1971-", "search under", heading),
    ]


def test_a_parent_body_is_referred_to_not_from(dist_of):
    found = dist_of("110 2# $a Branch\n510 2# $w t $a Head Office").references()
    assert found == [("Branch", "search also under the immediate parent body", "Head Office")]


def test_phrases_are_settings(dist_of):
    dist = dist_of(f"{TWAIN}\n400 1# $a Tven, Mark", '[phrases]\nsee = "voir"')
    assert dist.text("references.txt") == "Tven, Mark\n  voir\n    Twain, Mark, 1835-1910\n"


@pytest.mark.parametrize("control", ["nnna", "nnnb", "nnnc", "nnnd", "nnea", "nh"])
def test_suppressed(dist_of, control):
    assert dist_of(f"{TWAIN}\n400 1# $w {control} $a Tven, Mark").references() == []


@pytest.mark.parametrize(
    ("settings", "codes", "control", "indexes"),
    [
        ("", "aab", "n", ["name", "subject"]),
        ("", "abb", "n", ["name"]),
        ("", "aab", "nc", ["series"]),
        ("", "abb", "nf", ["subject", "series"]),
        ("", "|||", "n", ["name", "subject"]),
        ('profile = "io"', "cab", "n", ["name"]),
        ('profile = "io"', "ccb", "nb", ["subject"]),
        ('profile = "io"', "cab", "nb", None),
        ('profile = "io"', "aab", "n", None),
    ],
)
def test_indexes_of_a_reference(dist_of, settings, codes, control, indexes):
    dist = dist_of(f"008/14 {codes}\n{TWAIN}\n400 1# $w {control} $a Tven, Mark", settings)
    assert [row["indexes"] for row in dist.rows("references.jsonl")] == [indexes] * bool(indexes)
    for index in ("name", "subject", "series"):
        assert ("Tven" in dist.text(f"indexes/{index}.tsv")) == (index in (indexes or ()))


@pytest.mark.parametrize(("control", "displayed"), [("nna", 1), ("nnaa", 0)])
def test_linking_references(dist_of, control, displayed):
    old, new = "Delaware. Racing Commission", "Delaware Racing Commission"
    dist = dist_of(f"110 2# $a {new}\n410 1# $w {control} $a Delaware. $b Racing Commission")
    assert len(dist.references()) == displayed
    assert dist.references("linking-references.jsonl") == [
        (old, "For works cataloged after 1980 search under", new),
        (new, "For works cataloged before 1981 search under", old),
    ]
    assert dist.text("linking-references.txt").startswith(f"{old}\n  For works cataloged after")


def test_complex_references(dist_of):
    dist = dist_of("""
        100 1# $a Japp, Alexander H.
        500 1# $w nnnc $a Gray, E. Condor
        663 ## $a For his pseudonyms, search also under $b Gray, E. Condor, $b Page, H. A.

        008/09 b
        150 ## $a Catalogue . . .
        260 ## $i subject headings beginning with the word $a Catalog

        150 ## $a Fuel tanks
        360 ## $i subdivision $a Fuel tanks $i under vehicles

        008/09 b
        100 1# $a De la
        666 ## $a Names beginning with this prefix are also entered under La.
        """)
    assert [(row["kind"], row["phrase"], row["to"]) for row in dist.rows("references.csv")] == [
        ("complex-see", "search under", "subject headings beginning with the word Catalog"),
        ("explanation", "Names beginning with this prefix are also entered under La.", ""),
        ("complex-see-also", "search also under", "subdivision Fuel tanks under vehicles"),
        ("complex-see-also", "For his pseudonyms, search also under", "Gray, E. Condor"),
        ("complex-see-also", "For his pseudonyms, search also under", "Page, H. A."),
    ]


def test_one_form_gives_two_references_and_one_reference_is_listed_once(dist_of):
    dist = dist_of("""
        110 2# $a World Meteorological Organization
        410 2# $w na $a WMO
        410 2# $w nb $a WMO

        110 2# $a World Medical Organization
        410 2# $a WMO

        110 2# $a World Medical Organization
        410 2# $a WMO

        LDR/05 d
        110 2# $a World Moribund Organization
        410 2# $a WMO
        """)
    assert [(row["to"], row["indexes"], row["id"]) for row in dist.rows("references.csv")] == [
        ("World Medical Organization", "name subject", "r2"),
        ("World Meteorological Organization", "name subject", "r1"),
    ]


def test_browse_lists_interfile_word_by_word(dist_of):
    dist = dist_of("""
        150 ## $a Catskill cookery

        150 ## $a Cats in art
        550 ## $w g $a Cats

        150 ## $a Cats $z Borneo
        450 ## $a Çats $x Borneo breeds

        150 ## $a Cats
        450 ## $a Felis catus

        100 1# $a Cats, Jacob
        """)
    assert [(r["heading"], r["kind"], r["to"]) for r in dist.rows("indexes/subject.tsv")] == [
        ("Cats", "heading", ""),
        ("Cats", "see-also", "Cats in art"),
        ("Cats--Borneo", "heading", ""),
        ("Çats--Borneo breeds", "see", "Cats--Borneo"),
        ("Cats, Jacob", "heading", ""),
        ("Cats in art", "heading", ""),
        ("Catskill cookery", "heading", ""),
        ("Felis catus", "see", "Cats"),
    ]
    assert [row["heading"] for row in dist.rows("indexes/name.tsv")] == ["Cats, Jacob"]


def test_browse_lists_count_uses(library, built):
    library.add(f"{TWAIN}\n400 1# $a Tven, Mark, $d 1835-1910\n\n100 1# $a Unused, Una")
    assert {row["uses"] for row in built(library).rows("indexes/name.tsv")} == {""}
    bib = "=LDR  00000nam a2200000 a 4500\n=001  {}\n={}  10$aTwain, Mark,$d1835-1910.\n\n"
    library.write("bib.mrk", bib.format(1, 100) + bib.format(2, 700) + bib.format(3, 600))
    library.run("usage", "scan", "--unit", "main", "bib.mrk")
    dist = built(library)
    assert [row["uses"] for row in dist.rows("indexes/name.tsv")] == ["2", "2", "0"]
    assert [row["uses"] for row in dist.rows("indexes/subject.tsv")] == ["1", "1", "0"]


@pytest.mark.parametrize("text", ["=1+1", "+SUM(A1)", "-ing (Suffix)", "@home"])
def test_a_heading_is_no_formula_in_a_spreadsheet(dist_of, text):
    dist = dist_of(f'150 ## $a {text}\n450 ## $a {text} "x"; y, z')
    assert dist.references("references.csv") == [
        (f'\'{text} "x"; y, z', "search under", f"'{text}")
    ]
    assert dist.rows("indexes/subject.tsv")[0]["heading"] == f"'{text}"
    assert dist.references() == [(f'{text} "x"; y, z', "search under", text)]

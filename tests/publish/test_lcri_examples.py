"""The examples of LCRI 26.3B-C (Cataloging Service Bulletin 21), whose byte 14 is today's $w/0.

Each is a file of records, and all the references that the build makes of them.
"""

import pytest

SEE = "search under"
ALSO = "search also under"
LATER = "search also under the later heading"
EARLIER = "search also under the earlier heading"

CHAMPS, PARIS = "Ballets des Champs Elysées", "Ballets de Paris"
CHICAGO = "College of Physicians and Surgeons of Chicago"
URBANA = "University of Illinois (Urbana-Champaign campus). $b College of Medicine"
CENTER = "University of Illinois at the Medical Center. $b College of Medicine"
HANDLING = "American Material Handling Society"
MANAGEMENT = "International Material Management Society"
IUAR, UAR = "International Union of American Republics", "Union of American Republics"
OAS = "Organization of American States"
SCREEN, RADIO = "Screen Writers' Guild", "Radio Writers Guild"
WEST = "Writers Guild of America, West"
ASIAN, AFRO = "American-Asian Education Exchange", "American Afro-Asian Education Exchange"
DRABENDER, BIELSTEIN, WIEHL = "Drabenderhöhe (Germany)", "Bielstein (Germany)", "Wiehl (Germany)"
FACTORY = "International Federation of General Factory Workers"
INDUSTRIAL = "International Federation of Industrial Organizations and General Workers Unions"
CHEMICAL = "International Federation of Chemical and General Workers' Unions"
PLASMA = "Symposium on the Plasma Membrane $d (1961 : $c New York, N.Y.)"
METABOLISM = "Symposium on Macromolecular Metabolism $d (1965 : $c New York, N.Y.)"
BASIC = "Basic Science Symposium"
RESOURCES = "Arkansas Resources and Development Commission"
ARKANSAS = [
    "Arkansas Geological Commission",
    "Arkansas. $b State Geologist",
    "Arkansas. $b Office of the State Geologist",
    "Arkansas. $b Division of Geology",
    "Arkansas Geological and Conservation Commission",
]
OFFICE = "Iran. $b Shah (1941-1979 : Mohammed Reza Pahlavi)"
SHAH = "Mohammed Reza Pahlavi, $c Shah of Iran, $d 1919-"


def record(heading, *see_alsos, kind="10 2#"):
    """`see_alsos` are pairs of a $w code and a heading."""
    tracings = [f"5{kind} $w {code} $a {text}" for code, text in see_alsos]
    return "\n".join([f"1{kind} $a {heading}", *tracings])


EXAMPLES = {
    "1 related bodies": (
        [record(CHAMPS, ("n", PARIS)), record(PARIS, ("n", CHAMPS))],
        [(PARIS, ALSO, CHAMPS), (CHAMPS, ALSO, PARIS)],
    ),
    "2 an unclear relationship": (
        [
            record(CHICAGO, ("n", URBANA), ("n", CENTER)),
            record(URBANA, ("n", CHICAGO), ("n", CENTER)),
            record(CENTER, ("n", CHICAGO), ("n", URBANA)),
        ],
        [
            (URBANA, ALSO, CHICAGO),
            (CENTER, ALSO, CHICAGO),
            (CHICAGO, ALSO, URBANA),
            (CENTER, ALSO, URBANA),
            (CHICAGO, ALSO, CENTER),
            (URBANA, ALSO, CENTER),
        ],
    ),
    "3 a change of name": (
        [record(HANDLING, ("b", MANAGEMENT)), record(MANAGEMENT, ("a", HANDLING))],
        [(MANAGEMENT, EARLIER, HANDLING), (HANDLING, LATER, MANAGEMENT)],
    ),
    "4 two changes": (
        [record(IUAR, ("b", UAR)), record(UAR, ("a", IUAR), ("b", OAS)), record(OAS, ("a", UAR))],
        [(UAR, EARLIER, IUAR), (IUAR, LATER, UAR), (OAS, EARLIER, UAR), (UAR, LATER, OAS)],
    ),
    "5 a merger": (
        [
            record(SCREEN, ("b", WEST)),
            record(RADIO, ("b", WEST)),
            record(WEST, ("a", SCREEN), ("a", RADIO)),
        ],
        [
            (WEST, EARLIER, SCREEN),
            (WEST, EARLIER, RADIO),
            (SCREEN, LATER, WEST),
            (RADIO, LATER, WEST),
        ],
    ),
    "6 a name resumed": (
        [record(ASIAN, ("n", AFRO)), record(AFRO, ("n", ASIAN))],
        [(AFRO, ALSO, ASIAN), (ASIAN, ALSO, AFRO)],
    ),
    "7 places": (
        [
            record(DRABENDER, ("b", BIELSTEIN), kind="51 ##"),
            record(BIELSTEIN, ("a", DRABENDER), ("n", WIEHL), kind="51 ##"),
            record(WIEHL, ("n", BIELSTEIN), kind="51 ##"),
        ],
        [
            (BIELSTEIN, EARLIER, DRABENDER),
            (DRABENDER, LATER, BIELSTEIN),
            (WIEHL, ALSO, BIELSTEIN),
            (BIELSTEIN, ALSO, WIEHL),
        ],
    ),
    "8a the earliest name not yet a heading": (
        [
            record(INDUSTRIAL, ("b", CHEMICAL)) + f"\n410 2# $w b $a {FACTORY}",
            record(CHEMICAL, ("a", INDUSTRIAL)),
        ],
        [
            (FACTORY, SEE, INDUSTRIAL),
            (CHEMICAL, EARLIER, INDUSTRIAL),
            (INDUSTRIAL, LATER, CHEMICAL),
        ],
    ),
    "8b the earliest name established": (
        [
            record(FACTORY, ("b", INDUSTRIAL)),
            record(INDUSTRIAL, ("a", FACTORY), ("b", CHEMICAL)),
        ],
        [
            (INDUSTRIAL, EARLIER, FACTORY),
            (FACTORY, LATER, INDUSTRIAL),
            (CHEMICAL, EARLIER, INDUSTRIAL),
        ],
    ),
    "9 meetings": (
        [
            record(PLASMA, ("b", METABOLISM), kind="11 2#"),
            record(METABOLISM, ("a", PLASMA), ("b", BASIC), kind="11 2#"),
            record(BASIC, ("a", METABOLISM), kind="11 2#"),
        ],
        [
            (METABOLISM, EARLIER, PLASMA),
            (PLASMA, LATER, METABOLISM),
            (BASIC, EARLIER, METABOLISM),
            (METABOLISM, LATER, BASIC),
        ],
    ),
    "10 all connected to all": (
        [record(RESOURCES, *[("n", body) for body in ARKANSAS])],
        [(body, ALSO, RESOURCES) for body in ARKANSAS],
    ),
    "a head of state": ([f"100 0# $a {SHAH}\n510 1# $a {OFFICE}"], [(OFFICE, ALSO, SHAH)]),
}


def plain(heading):
    return " ".join(word for word in heading.split() if not word.startswith("$"))


@pytest.mark.parametrize(("records", "resulting"), EXAMPLES.values(), ids=EXAMPLES)
def test_resulting_references(dist_of, records, resulting):
    printed = dist_of("\n\n".join(records)).text("references.txt")
    assert sorted(printed.strip().split("\n\n")) == sorted(
        f"{plain(source)}\n  {phrase}\n    {plain(target)}" for source, phrase, target in resulting
    )

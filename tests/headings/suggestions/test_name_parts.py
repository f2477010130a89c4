import unicodedata

import pytest

from authority_file.headings.personal_names import abbreviates, personal_name, surname_words
from authority_file.headings.places import place_headings, qualifier_parts, split_qualifier
from authority_file.marc.lines import parse_field


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize(
    ("surname", "roles"),
    [
        ("García de la Sienra", "element prefix prefix element"),
        ("Ortega y Gasset", "element connective element"),
        ("Meier-David", "element element"),
        ("Jara S.", "element initial"),
        ("Ben-Gurion", "element bound"),
        ("ʻAbd al-Raḥmān", "element bound bound"),
        ("Ó Gráda", "element bound"),
        ("Câmara Júnior", "element bound"),
        ("El-Hawary", "prefix element"),
        ("Le", "element"),
    ],
)
def test_the_words_of_a_surname(surname, roles, form):
    surname = unicodedata.normalize(form, surname)
    words = surname_words(surname)
    assert " ".join(word.role for word in words) == roles
    assert "".join(word.text for word in words) == surname


@pytest.mark.parametrize(
    ("line", "parts"),
    [
        ("$a Roos, S. H. de $q (Sjoerd H.), $d 1877-", ("Roos", "S. H.", "de", "Sjoerd H.")),
        ("$a Kamp, Harry van der.", ("Kamp", "Harry", "van der", "")),
        ("$a Hays, James D., $d 1926-", ("Hays", "James D.", "", "")),
        ("$a Walker, Geo.", ("Walker", "Geo.", "", "")),
    ],
)
def test_the_parts_of_a_name(line, parts):
    assert personal_name(parse_field(f"100 1# {line}")) == parts


def test_initials_and_contractions_abbreviate():
    assert abbreviates("É.", "Emile") and abbreviates("Chas.", "Charles")
    assert not abbreviates("Dan", "Daniel") and not abbreviates("J.", "Karl")


@pytest.mark.parametrize(
    ("part", "headings"),
    [
        ("Boston, Mass.", ["Boston (Mass.)", "Massachusetts"]),
        ("New York, N. Y.", ["New York (N. Y.)", "New York (State)"]),
        ("Minato-ku, Tokyo, Japan", ["Minato-ku (Tokyo, Japan)", "Tokyo (Japan)", "Japan"]),
        ("U.S.", ["United States"]),
        ("Firm", []),
        ("University of Maryland, College Park", []),
    ],
)
def test_the_places_in_a_qualifier(part, headings):
    assert place_headings(part) == headings


def test_a_qualifier_is_split_from_its_name():
    name, qualifier = split_qualifier("Bulletin (Museum (Lima, Peru) : 1980).")
    assert (name, qualifier_parts(qualifier)) == ("Bulletin", ["Museum (Lima, Peru)", "1980"])

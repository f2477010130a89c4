import unicodedata

import pytest

RECORD = """
    008/14 cab
    100 1# $a Dvořák, Antonín $9 12
    400 1# $a Dvor\u030cak, Anton
    690 ## $a A local note
    856 ## $u http://example.org/
    952 ## $a Local
    """


def fields(dist, id, *tags):
    return [str(field) for field in dist.records()[id].tagged(*tags)]


@pytest.mark.parametrize(("keep", "codes"), [("false", "aab"), ("true", "cab")])
def test_notis_codes(dist_of, keep, codes):
    dist = dist_of(RECORD, f'profile = "io"\n[export]\nkeep-notis-codes = {keep}')
    for name in ("authorities.mrc", "authorities.xml", "authorities.jsonl", "by-type/names.mrc"):
        assert dist.records(name)["r1"].control("008")[14:17] == codes


def test_composition_is_left_alone_by_default(dist_of):
    text = dist_of(RECORD).text("authorities.mrc")
    assert "Dvořák" in text and "Dvor\u030cak" in text


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_normalization(dist_of, form):
    dist = dist_of(RECORD, f'[export]\nnormalization = "{form}"')
    assert unicodedata.is_normalized(form, dist.text("authorities.xml"))
    assert dist.marc("authorities.mrc")[0]["100"]["a"] == unicodedata.normalize(
        form, "Dvořák, Antonín"
    )


def test_local_fields(dist_of):
    assert len(fields(dist_of(RECORD), "r1", "690", "856", "952")) == 3
    dist = dist_of(RECORD, '[local]\nfields = ["856"]\n[export]\nlocal-fields = false')
    assert fields(dist, "r1", "1", "6", "8", "9") == ["100 1# $a Dvořák, Antonín"]
    assert b"A local note" not in b"".join(dist.files().values())


def test_id_in_035(dist_of):
    records = """
        001 n  79021164
        003 DLC
        100 1# $a Twain, Mark

        035 ## $a (local)r2
        100 1# $a Clemens, Samuel

        NO 003
        100 1# $a Snodgrass, Quintus
        """
    dist = dist_of(records, "[export]\nid-in-035 = true")
    numbers = sorted(record.values("035", "a") for record in dist.records().values())
    assert numbers == [["(DLC)n79021164"], ["(local)r2"], ["(local)r3"]]


def test_narrower_terms(dist_of):
    records = """
        150 ## $a Islands

        151 ## $a Tinos Island (Greece)
        008/10 n
        008/14 bab
        550 ## $w g $a Islands

        150 ## $a Atolls $0 (local)x
        550 ## $w g $a Islands

        150 ## $a Island ecology
        550 ## $a Islands

        008/11 c
        150 ## $a Islets
        550 ## $w g $a Islands

        150 ## $a Lagoons
        550 ## $w g $a Atolls
        """
    assert fields(dist_of(records), "r1", "5") == []
    dist = dist_of(records, "[export]\nnarrower-terms = true")
    assert fields(dist, "r1", "5") == [
        "550 ## $w h $a Atolls",
        "551 ## $w h $a Tinos Island (Greece)",
    ]
    assert dist.records()["r1"].control("008")[29] == "a"
    assert fields(dist, "r3", "5") == ["550 ## $w g $a Islands", "550 ## $w h $a Lagoons"]


def test_a_narrower_term_that_is_traced_is_not_added_again(dist_of):
    records = "150 ## $a Islands\n550 ## $w h $a Atolls\n\n150 ## $a Atolls\n550 ## $w g $a Islands"
    dist = dist_of(records, "[export]\nnarrower-terms = true")
    assert fields(dist, "r1", "5") == ["550 ## $w h $a Atolls"]

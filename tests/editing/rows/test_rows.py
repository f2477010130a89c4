import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_file.editing.rows.pasting import paste
from authority_file.editing.rows.rows import Row, read_rows, rows_of
from authority_file.editing.rows.sheet import Sheet
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc.lines import parse_record
from authority_file.marc.reading import Incoming, read_records
from authority_file.marc.record import Field, Record

TWAIN = parse_record("""
LDR 00000nz##a2200000n##4500
001 x1
008 790418n|#azannaabn##########|a#aaa######
040 ## $a DLC $c DLC
100 1# $a Twain, Mark, $d 1835-1910
400 1# $a Clemens, Samuel
670 ## $a Roughing it, 1872
""")
CONNEXION = """ARN\t255326\r
Rec stat\tc\tEntered\t19790418\tReplaced\t20120730073916.0\r
Type\tz\tUpd status\ta\tEnc lvl\tn\tSource\tc\r
Roman\t■\tRef status\tb\tMod rec\t\tName use\ta\r
Govt agn\t■\tAuth status\ta\tSubj\ta\tSubj use\ta\r
Series\tn\tAuth/Ref\ta\tGeo subd\tn\tSer use\tb\r
Ser num\tn\tName\ta\tSubdiv tp\tn\tRules\tc\r
\r
040  DLC ǂb eng ǂc DLC\r
1001 Twain, Mark, ǂd 1835-1910\r
4001 Snodgrass, Quintus Curtius, ǂd 1835-1910\r
670  The $30,000 bequest, 1906: ǂb t.p. (Mark Twain)\r
"""
TEXT = st.text(st.sampled_from("a #$\\{}dolr\n\xa0\u0301\u202eǂ<U+0A>"), max_size=8)


def pasted(text, way="added"):
    sheet = Sheet.of(Authority(TWAIN, "x1"))
    layout = getattr(paste(sheet, text), way)
    return [str(sheet.rows[each] if isinstance(each, int) else each) for each in layout]


@given(st.lists(st.tuples(st.sampled_from("ab$ "), TEXT), max_size=3), TEXT)
def test_untouched_rows_give_their_very_fields(subfields, data):
    odd = (Field("009", data=data), Field("500", "#x", tuple(subfields)))
    record = Record(TWAIN.leader, (*odd, *TWAIN.fields, *odd))
    assert read_rows(rows_of(record), record).record == record


def test_real_records_come_back_byte_for_byte(shared):
    items = [item for file in (shared / "data/authority").iterdir() for item in read_records(file)]
    records = [item.record for item in items if isinstance(item, Incoming)]
    assert len(records) > 1000
    for record in records:
        assert read_rows(rows_of(record), record).record == record


def test_a_touched_field_keeps_the_blanks_of_its_other_subfields():
    basis = Record(TWAIN.leader, (Field("010", "  ", (("a", "n  79021164 "),)),))
    leader, row = rows_of(basis)
    [field] = read_rows([leader, row._replace(text=row.text + "$z n 1")], basis).record.fields
    assert field.subfields == (("a", "n  79021164 "), ("z", "n 1"))


@pytest.mark.parametrize(
    ("row", "indicators", "subfields"),
    [
        (Row("400", "1", "X $d 1900"), "1 ", [("a", "X"), ("d", "1900")]),
        (Row("430", "0", "$a Title"), " 0", [("a", "Title")]),
        (Row("670", "", "1 for {dollar}5"), "  ", [("a", "1 for $5")]),
        (Row("400", "1#", "$a Łukasz, ǂd 1900"), "1 ", [("a", "Łukasz,"), ("d", "1900")]),
        (Row("450", "", "$a ǂKhomani"), "  ", [("a", "ǂKhomani")]),
    ],
)
def test_typed_rows(row, indicators, subfields):
    [field] = read_rows([row], TWAIN).record.fields
    assert field == Field(row.tag, indicators, tuple(subfields))


@pytest.mark.parametrize(
    "row",
    [Row("#40", "", "x"), Row("", "", "x"), Row("400", "$a", "x"), Row("670", "", "$a US$ 5")],
)
def test_a_row_that_is_no_field_is_a_fault_and_not_passed_over(row):
    assert list(read_rows([Row("", "", ""), row], TWAIN).faults) == [1]


def test_pasted_fields_go_to_their_places_and_no_line_is_lost():
    rows = pasted(
        "=400  1\\$aClemens, Samuel\n=410  2\\$aCaf{acute}e {dollar}5\nstray\n=374  \\\\$aPilots"
    )
    assert rows[4:] == [
        "100 1# $a Twain, Mark, $d 1835-1910",
        "374 ## $a Pilots",
        "400 1# $a Clemens, Samuel",
        "410 2# $a Cafe\u0301 {dollar}5",
        "670 ## $a Roughing it, 1872",
        "stray",
    ]


def test_a_whole_record_from_connexion_replaces_all_but_the_number():
    assert pasted(CONNEXION, "replaced") == [
        "LDR 00000cz##a2200000n##4500",
        "001 x1",
        "008 790418n|#acannaabn##########|b#aaa#####c",
        "040 ## $a DLC $b eng $c DLC",
        "100 1# $a Twain, Mark, $d 1835-1910",
        "400 1# $a Snodgrass, Quintus Curtius, $d 1835-1910",
        "670 ## $a The {dollar}30,000 bequest, 1906: $b t.p. (Mark Twain)",
    ]


def test_connexions_labels_in_any_case_and_its_other_fill_character():
    text = CONNEXION.replace("Auth/Ref", "Auth/ref").replace("Rules", "RULES").replace("■", "▮")
    assert pasted(text, "replaced") == pasted(CONNEXION, "replaced")


def test_a_whole_record_can_add_only_what_is_missing():
    assert [row[:3] for row in pasted(CONNEXION)[3:]] == ["040", "100", "400", "400", "670", "670"]
    [left_out] = paste(Sheet.of(Authority(TWAIN, "x1")), CONNEXION).left_out
    assert left_out.tag == "040"


def test_two_records_are_not_run_together():
    with pytest.raises(AuthorityError, match="more than one record"):
        pasted(CONNEXION * 2)

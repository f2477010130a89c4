"""The habits of spreadsheets and of those who fill them in."""

import csv
import io
from datetime import date

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from authority_file.editing.revise.lists import parse_revisions
from authority_file.errors import AuthorityError

HEADER = ["Cancelled Heading", "Replacement Heading"]
OWLS = ["Owl", "Owls"]


def as_csv(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def as_xlsx(*rows):
    return saved(workbook(*rows))


def read(data, held=(), told=None, encoding=None):
    tell = ([] if told is None else told).append
    rows = parse_revisions(data, "list", lambda cell: cell in held, tell, encoding)
    return {str(row.cancelled): [*map(str, row.replacements)] for row in rows}


NOT_ONE_HEADING = {
    "several lines": ["Radio shows\nTV shows"],
    "several headings": [
        "Radio shows; Television",
        "Radio shows / Television",
        "Radio shows | Television",
        "Radio game shows and Television game shows",
        "Radio game shows, Television game shows",
        "Cats or Dogs",
        "Kite builders or Kite artisans",
        "1. Radio shows 2. Television",
    ],
    "Write only the heading": ["USE Owls", "see Owls", "ask the vendor", "Source: Weekly list"],
    "ditto mark": ['"', "〃", "do.", "Ditto", '-"-', "same as above"],
    "remark": ["n/a", "None", "TBD", "?", "same", "[delete]", "No change", "Quiz shows (?)"],
    "error": ["#N/A", "#REF!", "#BEZUG!", "#¡VALOR!", "#ЗНАЧ!", "#名前?", "Err:502", "Owls--#NV"],
    "date or a number": ["11-Sep", "9/11/2001", "1.2E+10", "42"],
    "markup": ["<b>Owls</b>", "**Owls**", "Owls&nbsp;"],
    "a tab": ["Radio\tTelevision"],
    "total or a footer": ["Zusammen: 3"],
}


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize("cause", NOT_ONE_HEADING)
def test_a_cell_that_is_not_one_heading_is_refused_with_its_row(save, cause):
    for cell in NOT_ONE_HEADING[cause]:
        for row in (["Shows", cell], [cell, "Shows"]):
            with pytest.raises(AuthorityError, match=f"(?s)(line|row) 3: .*{cause}"):
                read(save(HEADER, OWLS, row), held=("Cats", "Dogs"))


@pytest.mark.parametrize(
    "heading",
    [
        "Sonatas, piano; arranged",
        "Studies in logic ; 12",
        "Congress (1990 : Paris, France; London, England)",
        "Client/server computing",
        "Bosnia and Herzegovina",
        "Total quality management",
        "#MeToo movement",
        "Same-sex marriage",
        "Rock; a history",
    ],
)
def test_real_headings_pass(heading):
    assert read(as_csv(["Old one", heading]), held=["Rock; a history"]) == {"Old one": [heading]}


def test_a_field_is_taken_as_it_is():
    assert read(as_csv(["Nil", "150 ## $a None"]), held=["Nil"]) == {"Nil": ["None"]}


@pytest.mark.parametrize("text", ['Owl,Owls\nCat,"\nDog,"\n', 'Owl\tOwls\n"\tCats\n"\tDogs\n'])
def test_unquoted_ditto_marks_swallow_no_row(text):
    with pytest.raises(AuthorityError, match="line 2"):
        read(text.encode())


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize(
    "footer", [["", "Total: 1"], ["Total", 1], ["Page 1 of 2"], ["", "1 heading changed"]]
)
def test_footers_are_passed_over_aloud_and_headers_may_repeat(save, footer):
    told = []
    data = save(HEADER, OWLS, [], footer, HEADER, ["Cat", "Cats"])
    assert read(data, told=told) == {"Owl": ["Owls"], "Cat": ["Cats"]}
    assert len(told) == 1 and " 4: passed over the footer" in told[0]


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
def test_a_remark_below_the_list_is_no_replacement(save):
    with pytest.raises(AuthorityError, match=r"4: .* alone below an empty row"):
        read(save(HEADER, OWLS, [], ["", "Approved in committee"]))


def test_merged_cells_stand_in_each_row_and_unused_columns_do_no_harm():
    book = workbook([*HEADER, "Date"], ["Shows", "Radio", date(2020, 1, 2)], [None, "TV", "=A1"])
    book.active.append(["Owl", "Owls"])
    book.active.append(["Owlet"])
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("B4:B5")
    assert read(saved(book)) == {"Shows": ["Radio", "TV"], "Owl": ["Owls"], "Owlet": ["Owls"]}


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("=A3", "B3 has a formula with no saved value"),
        (date(2001, 9, 11), "B3 holds a date"),
        (1984, "B3 holds a number"),
        (CellRichText(TextBlock(InlineFont(strike=True), "Felines"), " Cats"), "struck through"),
    ],
)
def test_cells_that_are_not_plain_text(value, cause):
    with pytest.raises(AuthorityError, match=f'list, sheet "Sheet", row 3: .*{cause}'):
        read(as_xlsx(HEADER, OWLS, ["Cat", value]))


def test_struck_and_hidden_rows_are_neither_applied_nor_dropped():
    book = workbook(HEADER, OWLS, ["Cat", "Cats"])
    book.active.row_dimensions[3].hidden = True
    with pytest.raises(AuthorityError, match="row 3: The row is hidden"):
        read(saved(book))
    book.active["A2"].font = Font(strike=True)
    with pytest.raises(AuthorityError, match=r"row 2: .* struck through"):
        read(saved(book))


def test_the_sheet_is_never_guessed():
    book, told = workbook(["How to fill this in"]), []
    for title in ("May", "June"):
        sheet = book.create_sheet(title)
        sheet.append(HEADER)
        sheet.append([f"Old {title}", title])
    with pytest.raises(AuthorityError, match=r'several sheets .*"May".*"June"'):
        read(saved(book))
    book["May"].sheet_state = "hidden"
    assert read(saved(book), told=told) == {"Old June": ["June"]}
    assert [message.split('"')[1] for message in told] == ["Sheet", "May"]


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls\)"),
        (b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet", r"\.ods\)"),
        (b"<html><table>", "web page"),
    ],
)
def test_other_workbooks_are_refused_by_name(data, kind):
    with pytest.raises(AuthorityError, match=kind):
        read(data)


def test_a_code_page_is_named_or_refused():
    data = "Совы,Филины".encode("cp1251")
    assert read(data, encoding="cp1251") == {"Совы": ["Филины"]}
    with pytest.raises(AuthorityError, match="does not look like Windows-1252"):
        read(data)


@pytest.mark.parametrize("ending", ["?", "*", "...", "…"])
def test_a_replacement_that_ends_in_doubt_is_refused_unless_the_old_heading_did(ending):
    with pytest.raises(AuthorityError, match=r"line 2: .*unsure or cut short"):
        read(as_csv(HEADER, ["Shows", f"Quiz shows{ending}"]))
    assert read(as_csv(HEADER, ["Who cares?", "Who minds?"])) == {"Who cares?": ["Who minds?"]}

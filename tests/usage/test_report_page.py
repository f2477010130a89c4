"""A report's HTML in a browser."""

from authority_file.testing import record_files, session_on, usage_files
from authority_file.usage.reports.rendering import as_html
from authority_file.usage.reports.report import make_report
from support.workspace import assert_accessible

CATALOG = "\n\n".join(
    ["650 #0 $a Owls."] * 10 + ["650 #0 $a Bats."] * 2 + ["700 1# $a Mörk, <i>Zoë</i>."]
)


def test_the_page_sorts_and_filters(browser, tmp_path):
    with session_on(record_files("150 ## $a Cats") | usage_files(CATALOG, "GL")) as session:
        html = "".join(as_html(make_report(session, "unestablished")))
    (tmp_path / "report.html").write_text(html, encoding="utf-8")
    page = browser.new_page()
    page.goto((tmp_path / "report.html").as_uri())

    def headings():
        return page.locator("tr:visible td.heading").all_inner_texts()

    assert headings() == ["Owls", "Bats", "Mörk, <i>Zoë</i>"]
    page.get_by_role("button", name="Count").click()
    assert headings() == ["Mörk, <i>Zoë</i>", "Bats", "Owls"]
    page.get_by_role("button", name="Count").press("Enter")
    page.get_by_label("Tag").select_option("150")
    assert headings() == ["Owls", "Bats"]
    page.get_by_label("Tag").select_option("")
    page.get_by_label("Words").fill("mork")
    assert headings() == ["Mörk, <i>Zoë</i>"]
    assert page.locator("output").inner_text() == "1 of 3 lines"
    assert_accessible(page)
    page.close()

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from authority_file.publish.site import search_index
from authority_file.publish.site.writing import write_site
from authority_file.testing import record_files, session_on

playwright = pytest.importorskip("playwright.sync_api")
DVORAK = "Dvořák, Antonín, 1841-1904"


@pytest.fixture(scope="module")
def tab(browser):
    return browser.new_page()


@pytest.fixture
def page(tab, site):
    """The home page, opened from its folder. A script error or an alert fails the test."""
    trouble = []

    def note(event):
        trouble.append(event)

    for kind in ("pageerror", "dialog"):
        tab.on(kind, note)
    tab.goto((site / "index.html").as_uri())
    yield tab
    for kind in ("pageerror", "dialog"):
        tab.remove_listener(kind, note)
    assert not trouble


def search(page, text):
    page.fill("input", text)
    page.wait_for_function(
        "text => document.getElementById('found').dataset.query === text", arg=text
    )
    return page.locator("[role=option] > bdi").all_text_contents()


def test_a_variant_leads_to_its_heading_by_keyboard(page):
    assert search(page, "dworschak") == ["Dworschak, Anton, 1841-1904"]
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    playwright.expect(page.locator("h1")).to_have_text(DVORAK)
    page.wait_for_load_state()
    page.keyboard.press("/")
    page.keyboard.type("society")
    page.keyboard.press("Enter")
    playwright.expect(page.locator(".in-page [role=option]")).to_have_count(2)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("DVORAK, ant", DVORAK),
        ("1904 antonin", DVORAK),
        ("n 80-123", DVORAK),
        ("lodz academie", "Société de l'Académie de Łódź"),
        ("אנטונין", "דבוז׳אק, אנטונין, 1841-1904"),
        ("北京", "中国北京市"),
        ("pussy", "Pussycats"),
        ("dvorak cats", None),
        ("?", None),
    ],
)
def test_search(page, text, found):
    assert search(page, text) == ([found] if found else [])


def test_markup_in_a_heading_stays_text(page, hostile):
    assert search(page, "<script>alert") == [hostile]
    page.click("[role=option]")
    playwright.expect(page.locator("h1")).to_have_text(hostile)
    assert page.title().startswith(hostile)


def test_the_script_folds_text_as_the_build_does(page):
    letters = [chr(point) for point in [*range(0x20, 0x700), *range(0x1E00, 0x2070), 0xAC01]]
    samples = [f"a{letter}b" for letter in letters] + ["がっこう", "𠀋x", "!!!", "ΟΔΟΣ οδός"]
    folded = page.evaluate("texts => texts.map(authoritySearch.fold)", samples)
    # Unicode 16 gave capitals to two letters, and Python may be older than the browser.
    differing = {s for s, f in zip(samples, folded, strict=True) if f != search_index.fold(s)}
    assert differing <= {"aƛb", "aɤb"}


def test_a_phone_needs_no_sideways_scrolling_and_hebrew_runs_right_to_left(browser, site):
    page = browser.new_page(viewport={"width": 360, "height": 700})
    for place in ("name/index.html", "changes.html", "records/r2/r2.html", "records/r1/r1.html"):
        page.goto((site / place).as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, place
    hebrew = page.locator("dd bdi", has_text="אנטונין")
    assert hebrew.evaluate("e => getComputedStyle(e).direction") == "rtl"


def test_on_a_host_only_the_shards_that_a_search_needs_are_loaded(page, tmp_path, monkeypatch):
    monkeypatch.setattr(search_index, "_FORMS_IN_SHARD", 4)
    monkeypatch.setattr(search_index, "_NUMBERS_IN_SHARD", 20)
    names = [f"Name{n:02}, {('Ann', 'Bob', 'Cy')[n % 3]}" for n in range(60)]
    with session_on(record_files("\n\n".join(f"100 1# $a {n}" for n in names))) as session:
        write_site(session, tmp_path / "under/a/path")
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            top = f"http://127.0.0.1:{server.server_port}/under/a/path/"
            page.goto(top + "search.html")
            assert search(page, "name3") == names[30:40]
            loaded = page.evaluate("performance.getEntriesByType('resource').map(r => r.name)")
            assert search(page, "bob") == names[1::3]
        finally:
            server.shutdown()
    assert all(address.startswith(top) for address in loaded)
    assert 0 < sum(Path(address).name.startswith("f") for address in loaded) <= 4

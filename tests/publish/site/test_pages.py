from urllib.parse import unquote

import lxml.html

from authority_file.publish.site.writing import write_site
from authority_file.testing import record_files, session_on
from support import Library


def page(site, name):
    place = name if name.endswith(".html") else f"records/{name[-2:]}/{name}.html"
    return lxml.html.fromstring((site / place).read_bytes())


def texts(element, path):
    return [" ".join(found.text_content().split()) for found in element.xpath(path)]


def card(document, title):
    [text] = texts(document, f"//section[h2='{title}']")
    return text


def files(folder):
    return {f.relative_to(folder): f.read_bytes() for f in folder.rglob("*") if f.is_file()}


def assert_links_lead_somewhere(site):
    for file in site.rglob("*.html"):
        for address in lxml.html.fromstring(file.read_bytes()).xpath("//@href|//@src|//@action"):
            if address.startswith("https://id.loc.gov/authorities/"):
                continue
            place, _, fragment = address.partition("#")
            target = (file.parent / unquote(place)).resolve() if place else file
            assert target.is_file() and target.is_relative_to(site), (file, address)
            assert not fragment or f'id="{fragment}"' in target.read_text("utf-8")


def test_every_link_stays_in_the_site_and_leads_somewhere(site):
    assert_links_lead_somewhere(site)


def test_lists_interfile_references_as_the_indexes_do(site):
    for index in ("name", "subject", "series"):
        rows = (site.parent / f"indexes/{index}.tsv").read_text("utf-8").splitlines()[1:]
        expected = dict.fromkeys(row.split("\t")[0].removeprefix("'") for row in rows)
        assert texts(page(site, f"{index}/index.html"), "//li/span[bdi or a]") == list(expected)
    assert "Dworschak, Anton, 1841-1904 search under Dvořák, Antonín, 1841-1904" in texts(
        page(site, "name/index.html"), "//li"
    )
    assert texts(page(site, "series/index.html"), "//nav[@class='letters']/a") == ["Z"]


def test_a_record_has_its_codes_usage_history_and_file(site, published):
    cats = page(site, "r5")
    assert "SUBJaMay be used" in card(cats, "Use codes")
    assert card(cats, "Usage").endswith("SubjectGL1")
    assert "150##$a Cats" in card(cats, "MARC record")
    history = card(cats, "History")
    assert "−150##$a Kats +150##$a Cats" in history and "Added" in history
    assert "Only move" not in history
    assert (site / "records/r5/r5.xml").read_bytes() == published.file("r5").read_bytes()
    assert texts(page(site, "r7"), "//div[contains(@class, 'notice')]//a") == ["Cats"]


def test_pictures_run_from_earlier_to_later_and_survive_a_cycle(site):
    assert texts(page(site, "r3"), "//svg//title") == [
        "First Society",
        "Second Society",
        "Third Society",
    ]
    assert texts(page(site, "r3"), "//svg/g[@class='absent']/title") == ["Third Society"]
    assert texts(page(site, "r5"), "//svg//title") == ["Animals", "Cats"]


def test_recent_changes_pass_over_a_move(site, hostile):
    changes = page(site, "changes.html")
    assert texts(changes, "//strong") == ["Spell Cats right", hostile]
    assert "ChangedCats was Kats" in texts(changes, "//ul/li")


def test_record_text_stays_text(site, hostile):
    assert texts(page(site, "r6"), "//h1") == [hostile]
    for file in site.rglob("*.html"):
        document = lxml.html.fromstring(file.read_bytes())
        assert len(document.xpath("//script")) == 2 and not document.xpath("//img|//@onerror")


def test_a_commit_gives_the_same_site_anywhere(site, published, tmp_path):
    published.git("clone", "-q", published.root, tmp_path / "clone")
    clone = Library(tmp_path / "clone")
    for setting in ("log.showRoot", "diff.renames", "log.mailmap"):
        clone.git("config", setting, "false")
    clone.run("build", "--site", env={"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "7"})
    assert files(clone.root / "dist/site") == files(site)


def test_a_shallow_clone_invents_no_history(published, tmp_path):
    published.git("clone", "-q", "--depth=1", published.root.as_uri(), tmp_path / "clone")
    Library(tmp_path / "clone").run("build", "--site")
    assert not texts(page(tmp_path / "clone/dist/site", "r5"), "//h2[.='History']")


def test_settings_name_the_files_address_and_keep_local_fields_out(tmp_path):
    settings = (
        b'[export]\nlocal-fields = false\n[site]\nfile-url = "https://example.org/blob/main"\n'
    )
    records = record_files("150 ## $a Cats\n690 ## $a For staff only")
    with session_on(records | {"authority.toml": settings}) as session:
        write_site(session, tmp_path)
    link = "https://example.org/blob/main/authorities/r1/r1.xml"
    assert link in page(tmp_path, "r1").xpath("//@href")
    assert not any(b"For staff" in content for content in files(tmp_path).values())


def test_long_lists_duplicate_ids_and_faulty_records(tmp_path):
    narrower = [f"150 ## $a Topic {n:03}\n550 ## $w g $a Topics" for n in range(160)]
    odd = ["150 ## $a Topics", "001 R1\n150 ## $a Twin", "670 ## $a No heading", "<broken"]
    with session_on(record_files("\n\n".join(narrower + odd))) as session:
        write_site(session, tmp_path)
    assert texts(page(tmp_path, "subject/2.html"), "//li/span")[0] == "Topic 150"
    assert texts(page(tmp_path, "r161"), "//svg//title")[-1] == "and 157 more"
    names = [file.name.lower() for file in tmp_path.glob("records/*/*.html")]
    assert len(set(names)) == 163
    assert_links_lead_somewhere(tmp_path)


def test_an_empty_file_has_a_site(tmp_path):
    with session_on({}) as session:
        write_site(session, tmp_path)
    assert_links_lead_somewhere(tmp_path)

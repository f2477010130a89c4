import re
from urllib.parse import urljoin

from authority_file.api import AuthorityFile
from authority_file.publish.served import site
from authority_file.publish.site import browse_lists
from support.serving import serving


def words(page):
    return re.sub(r"<[^>]*>", " ", page).split()


def test_the_lists_read_as_those_of_the_static_site(library, monkeypatch):
    for module in (site, browse_lists):
        monkeypatch.setattr(module, "FORMS_ON_A_PAGE", 3)
    library.add("\n\n".join(f"001 r{n}\n150 ## $a Topic {n}\n450 ## $a Variant" for n in range(7)))
    library.commit()
    with serving(library.root) as client:
        client.ask("")
        library.add("001 r0\n150 ## $a Apples\n550 ## $w g $a Topic 1")
        library.commit()
        static = AuthorityFile(library.root).build(site=True).folder / "site"
        pages = [file.relative_to(static).as_posix() for file in static.glob("[ns]*/*.html")]
        assert len(pages) == 5
        for page in (*pages, "index.html", "changes.html"):
            assert words(client.ask(page).data.decode()) == words(
                (static / page).read_text("utf-8")
            )
        assert client.ask("subject/4.html").status == 404
        assert client.ask("subject/?at=r4").headers["Location"] == "../subject/2.html#e2"


def test_every_link_leads_to_a_page_without_local_fields(small):
    waiting, seen = ["", "records/gone"], set()
    while waiting:
        path = waiting.pop()
        if path not in seen:
            seen.add(path)
            reply = small.ask(path)
            assert reply.status in (200, 302), path
            assert b"Secret shelf" not in reply.data
            links = re.findall(r'(?:href|src|action)="([^"#:]+)["#]', reply.data.decode())
            waiting += [urljoin("/" + path, link)[1:] for link in links]
    assert {"records/in/twain.html", "records/cats", "assets/search.js", "search.html"} <= seen


def test_the_search_box(small):
    [found] = small.ask("search.json", {"q": "clem sam"}).json()["results"]
    assert found == {
        "form": "Clemens, Samuel Langhorne, 1835-1910",
        "heading": "Twain, Mark, 1835-1910",
        "kind": "Person",
        "page": "records/in/twain.html",
    }
    assert small.ask("search.json", {"q": "smith", "most": 1}).json()["more"]

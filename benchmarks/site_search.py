"""Time searches on a built site, each in a new page that has loaded none of the index.

python benchmarks/site_search.py dist/site
"""

import shutil
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import click
from playwright.sync_api import sync_playwright

QUERIES = ("s", "muller", "john s", "university of", "history 20th century", "a b c", "zzzz")
SEARCH = """async (text) => {
  const start = performance.now();
  await authoritySearch.find(text, 12);
  return [performance.now() - start, [...document.scripts].map((script) => script.src)];
}"""


@click.command(help=__doc__)
@click.argument("site", type=Path)
def main(site: Path) -> None:
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        for query in QUERIES:
            page = browser.new_page()
            page.goto((site.resolve() / "changes.html").as_uri())
            milliseconds, scripts = page.evaluate(SEARCH, query)
            files = [Path(url2pathname(urlsplit(address).path)) for address in scripts]
            sizes = [file.stat().st_size for file in files if file.parent.name == "search"]
            print(f"{query:<22}{milliseconds:5.0f} ms{len(sizes):4} files{sum(sizes) >> 10:6} KB")
            page.close()


if __name__ == "__main__":
    main()

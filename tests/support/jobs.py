"""Following the workspace's forms through their jobs, with Flask's test client."""

import io

import lxml.html


def outcome(client, url):
    """The page at an address, once it no longer shows progress."""
    page = client.get(url, follow_redirects=True)
    while b"data-job" in page.data:
        page = client.get(page.request.full_path, follow_redirects=True)
    return page


def send(client, url, **form):
    return outcome(client, client.post(url, data=form).location)


def decide(client, preview, **form):
    """Send a preview's form, which saves it unless `form` says otherwise."""
    return send(client, preview.request.full_path, **form)


def upload(name, content):
    return io.BytesIO(content.encode() if isinstance(content, str) else content), name


def found(page, xpath):
    return lxml.html.fromstring(page.text).xpath(xpath)


def link(page, text):
    """The address of the first link in the page's main part that starts with this text."""
    return found(page, f"//main//a[starts-with(., '{text}')]/@href")[0]

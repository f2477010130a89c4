from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from authority_file.markdown import markdown_code, markdown_text

PIECES = [*"\\`*_[]()<>|~$#!&-+=.: 1a", "<b>", "&amp;", "[a](b)", "http://a.org", "1. ", "---"]


@given(st.lists(st.sampled_from(PIECES)).map("".join).filter(str.strip))
def test_any_text_is_shown_as_it_is(text):
    reader = MarkdownIt().enable(["table", "strikethrough"])
    for escaped in (markdown_text(text), markdown_code(text)):
        for page in (escaped, f"- {escaped}", f"| {escaped} |\n|-|"):
            [inline] = [token for token in reader.parse(page) if token.type == "inline"]
            [child] = inline.children
            assert child.type in ("text", "code_inline")
            assert child.content == text.strip()


def test_a_usual_heading_is_left_readable():
    heading = "Dun & Bradstreet (Firm : 1933- ). Library--History"
    assert markdown_text(heading) == heading

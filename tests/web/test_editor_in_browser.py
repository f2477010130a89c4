"""The editor in Chromium, as a cataloger types in it."""

import pytest

from support.workspace import assert_accessible

RECORDS = """
001 twain
100 1# $a Twain, Mark, $d 1835-1910
400 1# $a טוויין, מרק, $d 1835-1910
670 ## $a Roughing it, 1872

001 harte
100 1# $a Harte, Bret

001 pilots
150 ## $a Pilots
"""


@pytest.fixture
def page(library, open_workspace):
    library.add(RECORDS)
    library.commit()
    page = open_workspace(library)
    page.goto("/records/twain/edit")
    checked(page)
    return page


def checked(page):
    page.wait_for_selector("#editor[data-checked]:not([inert])")


def rows(page):
    """Those from the heading on."""
    read = """rows => rows.map(row => [...row.querySelectorAll('[data-part]')]
        .map(part => part.value ?? part.textContent).filter(Boolean).join(' '))"""
    return [row for row in page.eval_on_selector_all(".row", read) if row[0] not in "0L"]


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def add(page, field):
    press(page, "Enter")
    page.keyboard.type(field)


def paste(page, text):
    page.context.grant_permissions(["clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    press(page, "Control+v")


def save(page):
    press(page, "Control+s")
    page.wait_for_url("**/changes")


def test_a_record_is_edited_with_the_keyboard_alone(library, page):
    add(page, "670 For $$5, 1900: $b t.p.")
    add(page, "4001 Clemens, Sam")
    press(page, "Control+Enter", "Tab", "Tab", "End")
    page.keyboard.type("ue")
    press(page, "F2")
    page.keyboard.type("polish small")
    press(page, "Enter")
    page.wait_for_selector(".text:focus:has-text('Samueł')")
    press(page, "Alt+ArrowUp", "ArrowDown", "Alt+Delete", "Control+z", "Control+y", "Control+z")
    add(page, "374 pil")
    page.wait_for_selector("#completions")
    assert "$a Occupation" in page.inner_text("#hint")
    assert_accessible(page)
    press(page, "ArrowDown", "Enter")
    save(page)
    assert library.fields("twain", "3", "4", "6") == [
        "374 ## $a Pilots $2 lcsh",
        "400 1# $a טוויין, מרק, $d 1835-1910",
        "400 1# $a Clemens, Samueł",
        "400 1# $a Clemens, Sam",
        "670 ## $a Roughing it, 1872",
        "670 ## $a For {dollar}5, 1900: $b t.p.",
    ]


def test_altgr_an_input_method_and_right_to_left_text(page):
    add(page, "4000 ")
    device = page.context.new_cdp_session(page)
    # Windows reports AltGr as Ctrl and Alt together.
    for letter, code in (("ż", "KeyZ"), ("ś", "KeyS")):
        event = {"key": letter, "code": code, "modifiers": 3}
        device.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", **event})
        page.keyboard.insert_text(letter)
    device.send("Input.imeSetComposition", {"text": "ma", "selectionStart": 2, "selectionEnd": 2})
    checked(page)
    device.send("Input.insertText", {"text": "馬"})
    page.keyboard.type(" עולם, $5 x")
    assert rows(page)[1] == "400 0# $a żś馬 עולם, $5 x"
    lefts = "all => all.map(each => each.getBoundingClientRect().left)"
    places = page.eval_on_selector_all(".text:focus > *", lefts)
    assert len(places) == 4
    assert places == sorted(places)


def test_pasting(library, page):
    paste(page, "=670  \\\\$aLetters, 1917\r\n=400  1\\$aConte, Louis de\r\n")
    page.wait_for_selector(".text:has-text('Conte')")
    assert [row[:3] for row in rows(page)] == ["100", "400", "400", "670", "670"]
    paste(page, ": ǂb p. 1 ($20 prize)")
    assert rows(page)[-1] == "670 ## $a Letters, 1917: $b p. 1 ({dollar}20 prize)"
    paste(page, "Rec stat\tc\tEntered\t19790418\n1001 Twain, Mark, ǂd 1835-1910\n670  Works")
    page.get_by_role("button", name="Replace the fields").click()
    page.wait_for_selector(".text:has-text('Works')")
    assert rows(page) == ["100 1# $a Twain, Mark, $d 1835-1910", "670 ## $a Works"]
    page.click("#codes summary")
    assert page.get_by_label("Record status").input_value() == "c"
    page.get_by_label("Level of establishment").select_option("c")
    assert page.get_by_label("Text of 008").inner_text()[33] == "c"


def test_a_finding_comes_beside_its_field_and_is_fixed(page):
    add(page, "4001 Harte, Bret")
    checked(page)
    note = page.locator(".row:has(.text:focus) .notes .error")
    assert note.get_by_role("link", name="Harte, Bret").get_attribute("href") == "/records/harte"
    page.keyboard.type("t, $d 1835-1910.")
    checked(page)
    assert note.count() == 0
    assert_accessible(page)
    press(page, "Tab", "Enter")
    page.wait_for_selector(".text:focus:not(:has-text('1910.'))")
    assert rows(page)[1] == "400 1# $a Harte, Brett, $d 1835-1910"


def test_a_late_answer_does_not_undo_typing(page):
    waiting = []
    page.route("**/editor/check", lambda route: waiting.append(route), times=1)
    with page.expect_request("**/editor/check"):
        add(page, "4001 Harte, Bret")
        page.wait_for_timeout(300)
    page.keyboard.type("t")
    waiting[0].continue_()
    checked(page)
    assert page.inner_text(".text:focus") == "$a Harte, Brett"
    assert page.locator(".notes .error").count() == 0


def test_a_draft_survives_a_stopped_server(library, page, open_workspace):
    add(page, "670 Before the stop")
    page.wait_for_selector("#kept:text-is('Draft kept')")
    page.workspace.process.kill()
    add(page, "670 After the stop")
    press(page, "Control+s")
    assert "not running" in page.inner_text("#said .message")
    assert rows(page)[-1] == "670 $a After the stop"
    browser = page.context
    page.close()

    elsewhere = open_workspace(library)
    elsewhere.goto("/changes")
    elsewhere.locator("#drafts a").click()
    checked(elsewhere)
    assert rows(elsewhere)[-1] == "670 $a Before the stop"

    again = browser.new_page()
    again.goto(open_workspace(library, port=page.workspace.port).workspace.address)
    again.goto("/records/twain/edit")
    again.wait_for_selector("#editor:not([inert]) .text:has-text('After the stop')")
    save(again)
    assert len(library.fields("twain", "670")) == 3
    assert again.locator("#drafts a").count() == 0


def test_a_clash_with_another_edit_is_settled_by_choosing(library, page):
    library.add(
        RECORDS.replace("1872", "1872: $b t.p.").replace(
            "100 1# $a Tw", "046 ## $f 1835 $2 edtf\n100 1# $a Tw"
        )
    )
    press(page, "ArrowDown", "ArrowDown", "End")
    page.keyboard.type(": $b cover")
    press(page, "Control+s")
    page.get_by_label("Keep both").check()
    assert_accessible(page)
    page.get_by_role("button", name="Keep what I chose").click()
    checked(page)
    save(page)
    assert library.fields("twain", "046", "670") == [
        "046 ## $f 1835 $2 edtf",
        "670 ## $a Roughing it, 1872: $b cover",
        "670 ## $a Roughing it, 1872: $b t.p.",
    ]


def test_a_new_record_from_its_form_with_a_suggested_reference(library, page):
    page.goto("/new/person")
    page.keyboard.type("Harte")
    page.get_by_label("Forenames").fill("B.")
    page.wait_for_selector("#alike a:has-text('Harte, Bret')")
    assert_accessible(page)
    page.get_by_label("Surname").fill("Lloyd Webber")
    press(page, "Enter")
    page.get_by_role("checkbox", name="Webber, B. Lloyd").check()
    page.wait_for_selector("#references li:has-text('Webber, B. Lloyd')")
    assert library.is_clean()
    save(page)
    assert "Lloyd Webber, B." in library.run("search", "Webber, B. Lloyd").stdout

// The rows on the page. They are changed in place, so the focus stays where it is.

import { element } from "../dom.js";
import * as sheet from "./sheet.js";
import { makeTextBox, placeCaret, selectionIn, showText } from "./text_box.js";

export const list = document.querySelector("#rows");
const views = new Map();

export const viewOf = (key) => views.get(key);
export const keyAround = (node) => Number(node.closest(".row")?.dataset.key);

function makeView(key) {
  const input = (part, length, placeholder) =>
    element("input", { class: part, "data-part": part, maxlength: length, placeholder, autocomplete: "off", spellcheck: "false" });
  const view = {
    tag: input("tag", 3, "Tag"),
    indicators: input("indicators", 2, "##"),
    text: makeTextBox(),
    remove: element("button", { type: "button", class: "remove", tabindex: -1, "data-command": "remove" }, "×"),
    notes: element("ul", { class: "notes", id: `notes-${key}` }),
  };
  view.tag.className = "field-tag";
  view.text.setAttribute("aria-describedby", view.notes.id);
  view.item = element("li", { class: "row", "data-key": key }, view.tag, view.indicators, view.text, view.remove, view.notes);
  return view;
}

function show(view, row) {
  if (view.row === row) return;
  view.row = row;
  for (const part of ["tag", "indicators"]) {
    if (view[part].value !== row[part]) view[part].value = row[part];
  }
  const name = row.tag || "new field";
  view.tag.ariaLabel = `Tag of ${name}`;
  view.indicators.ariaLabel = `Indicators of ${name}`;
  view.text.ariaLabel = `Text of ${name}`;
  view.remove.ariaLabel = view.remove.title = `Remove ${name}`;
  view.tag.readOnly = view.remove.disabled = row === sheet.state.rows[0] && row.tag === "LDR";
  view.indicators.disabled = sheet.isControl(row) && /^(00|LDR)/.test(row.tag);
  view.item.classList.toggle("heading", row.tag.startsWith("1"));
  showText(view.text, row.text, !sheet.isControl(row));
}

// Moving an element takes the focus from it, so the others are moved round the one that has it.
function arrange(items) {
  const focused = items.findIndex((item) => item.contains(document.activeElement));
  const anchor = Math.max(focused, 0);
  if (!items[anchor].isConnected) list.prepend(items[anchor]);
  for (let n = anchor - 1; n >= 0; n--) {
    if (items[n].nextElementSibling !== items[n + 1]) items[n + 1].before(items[n]);
  }
  for (let n = anchor + 1; n < items.length; n++) {
    if (items[n - 1].nextElementSibling !== items[n]) items[n - 1].after(items[n]);
  }
}

function render(to) {
  const keys = new Set(sheet.state.rows.map((row) => row.key));
  for (const [key, view] of views) {
    if (keys.has(key)) continue;
    views.delete(key);
    view.item.remove();
  }
  for (const row of sheet.state.rows) {
    if (!views.has(row.key)) views.set(row.key, makeView(row.key));
    show(views.get(row.key), row);
  }
  arrange(sheet.state.rows.map((row) => views.get(row.key).item));
  if (to) goTo(to);
}

export function goTo({ key, part, offset }) {
  const view = views.get(key);
  const box = view[part].disabled ? view.text : view[part];
  placeCaret(box, offset);
  box.scrollIntoView({ block: "nearest" });
  followCursor();
}

function followCursor() {
  const box = document.activeElement;
  if (!list.contains(box) || !box.dataset.part) return;
  sheet.noteCursor({ key: keyAround(box), part: box.dataset.part, offset: selectionIn(box)[1] });
  list.querySelector(".current")?.classList.remove("current");
  box.closest(".row").classList.add("current");
  list.dispatchEvent(new Event("cursor"));
}

sheet.onChange(render);
document.addEventListener("selectionchange", followCursor);
list.addEventListener("focusin", followCursor);
render();

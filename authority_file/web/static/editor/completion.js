// A list of the file's headings under a 5XX or an attribute, while that is typed.

import { element } from "../dom.js";
import { post } from "../request.js";
import { list, viewOf } from "./rows.js";
import * as sheet from "./sheet.js";

const PAUSE = 120;
const menu = element("div", { id: "completions", class: "found", role: "listbox", "aria-label": "Headings in the file" });
let open = null;
let timer;

function close() {
  clearTimeout(timer);
  for (const name of ["aria-controls", "aria-activedescendant"]) open?.box.removeAttribute(name);
  menu.remove();
  open = null;
}

async function look() {
  const { state, cursor } = sheet;
  const row = sheet.rowAt(cursor.key);
  if (cursor.part !== "text" || !/^[35]/.test(row.tag)) return;
  // The server counts characters, where a browser counts some of them twice.
  const caret = [...row.text.slice(0, cursor.offset)].length;
  const { found } = await post("/editor/complete", { sheet: sheet.asSent(), row: sheet.indexOf(row.key), caret });
  const box = viewOf(row.key)?.text;
  if (state !== sheet.state || document.activeElement !== box || !found.length) return;
  open = { box, row, found, at: -1 };
  menu.replaceChildren(...found.map(makeOption));
  box.setAttribute("aria-controls", menu.id);
  box.after(menu);
}

function makeOption(each, n) {
  const option = element("a", { role: "option", id: `completion-${n}` }, element("span", { class: "tag" }, each.source), element("bdi", {}, each.label));
  if (each.variant) option.append(element("small", {}, "used for ", element("bdi", {}, each.variant)));
  option.addEventListener("click", () => take(each));
  return option;
}

function take(completion) {
  const at = sheet.indexOf(open.row.key);
  const rows = completion.rows.map(sheet.makeRow);
  sheet.change({ rows: sheet.state.rows.toSpliced(at, 1, ...rows) }, sheet.endOf(rows.at(-1)));
}

function select(at) {
  open.at = (at + open.found.length) % open.found.length;
  [...menu.children].forEach((option, n) => (option.ariaSelected = String(n === open.at)));
  open.box.setAttribute("aria-activedescendant", menu.children[open.at].id);
  menu.children[open.at].scrollIntoView({ block: "nearest" });
}

list.addEventListener("keydown", (event) => {
  if (!open || event.isComposing || event.altKey || event.ctrlKey) return;
  if (event.key === "ArrowDown") select(open.at + 1);
  else if (event.key === "ArrowUp" && open.at >= 0) select(open.at - 1);
  else if (["Enter", "Tab"].includes(event.key) && open.at >= 0) take(open.found[open.at]);
  else if (event.key === "Escape") close();
  else return;
  event.preventDefault();
});
// Only typing opens the list. A failure to complete is not worth a message: the check gives one.
for (const name of ["input", "compositionend", "paste"]) {
  list.addEventListener(name, (event) => {
    if (event.isComposing) return;
    clearTimeout(timer);
    timer = setTimeout(() => look().catch(close), PAUSE);
  });
}
sheet.onChange(close);
list.addEventListener("focusout", () => open && close());
menu.addEventListener("mousedown", (event) => event.preventDefault());

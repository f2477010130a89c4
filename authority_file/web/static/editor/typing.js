// What is typed in a row goes into the sheet. A whole field can be typed straight through:
// what overflows the tag goes to the indicators, and what overflows those to the text.

import { goTo, keyAround, list } from "./rows.js";
import * as sheet from "./sheet.js";
import { selectionIn } from "./text_box.js";

const DOLLAR = "{dollar}";

// Put text in the place of the selection in the current row's text.
export function insert(text, [start, end] = currentSelection()) {
  const row = sheet.rowAt(sheet.cursor.key);
  setText(row, row.text.slice(0, start) + text + row.text.slice(end), start + text.length, true);
}

export function currentSelection() {
  const { key, part, offset } = sheet.cursor;
  const box = document.activeElement;
  if (box.dataset.part === "text") return selectionIn(box);
  const at = part === "text" ? offset : sheet.rowAt(key).text.length;
  return [at, at];
}

function setText(row, text, offset, isInsertion, step = "") {
  let before = text.slice(0, offset);
  const after = text.slice(offset);
  if (isInsertion && !sheet.isControl(row)) {
    before = before.replace(/\$\$$/, DOLLAR).replace(/(?<=^| )[ǂ‡](?=[a-z0-9] $)/, "$");
    const lacksCode = !after && before.trim() && !/^\s*[$ǂ‡]/.test(before);
    if (lacksCode) before = "$a " + before.trimStart();
  }
  if (sheet.isControl(row)) before = before.replaceAll(" ", "#");
  const to = { key: row.key, part: "text", offset: before.length };
  sheet.changeRow(row.key, { text: before + after }, to, step);
}

function take(box, isInsertion) {
  const row = sheet.rowAt(keyAround(box));
  const part = box.dataset.part;
  const [, offset] = selectionIn(box);
  const step = `${row.key} ${part}`;
  if (part === "text") {
    // A browser leaves a line end in a box that has been emptied.
    const text = box.textContent.replace(/\n$/, "").replaceAll("\n", " ");
    return setText(row, text, Math.min(offset, text.length), isInsertion, step);
  }
  const to = { key: row.key, part, offset };
  if (part === "indicators") {
    return sheet.changeRow(row.key, { indicators: box.value.replace(/[ _\\]/g, "#") }, to, step);
  }
  const retagged = { ...row, tag: box.value.toUpperCase() };
  const rows = sheet.state.rows.map((other) => (other === row ? retagged : other));
  const isWhole = /^\d{3}$/.test(retagged.tag);
  if (isWhole && retagged.tag.startsWith("00")) retagged.indicators = "";
  sheet.change({ rows: isWhole ? sheet.inTagOrder(rows, retagged) : rows }, to, step);
}

function overflow(event) {
  const box = event.target;
  const row = sheet.rowAt(keyAround(box));
  const isFull = box.value.length >= box.maxLength && box.selectionStart === box.value.length;
  const isIndicator = /^[\d#_\\ ]$/.test(event.data);
  const isInTag = box.dataset.part === "tag";
  if (!isFull && (isInTag || isIndicator || box.selectionStart < box.value.length)) return;
  event.preventDefault();
  if (isInTag && isIndicator && !sheet.isControl(row)) {
    goTo({ key: row.key, part: "indicators", offset: 0 });
    if (event.data === " ") return document.activeElement.select();
    document.activeElement.value = event.data;
    return take(document.activeElement, true);
  }
  goTo(sheet.endOf(row));
  if (event.data !== " " && !row.text) insert(event.data);
}

// In the leader and the 008 a code takes the place of another, so that the rest do not shift.
function overwrite(event) {
  const row = sheet.rowAt(keyAround(event.target));
  const [start, end] = selectionIn(event.target);
  const isWhole = row.text.length === { LDR: 24, "008": 40 }[row.tag];
  if (!isWhole || start !== end || end === row.text.length) return;
  event.preventDefault();
  insert(event.data, [start, start + event.data.length]);
}

list.addEventListener("beforeinput", (event) => {
  const kind = event.inputType;
  if (kind.startsWith("history")) {
    event.preventDefault();
    sheet.travel(kind === "historyUndo" ? "undo" : "redo");
  } else if (/^format|Paragraph|LineBreak|FromDrop|ByDrag/.test(kind)) {
    event.preventDefault();
  } else if (kind === "insertText" && event.data) {
    (event.target.dataset.part === "text" ? overwrite : overflow)(event);
  }
});
// Until an input method has finished, the text is the browser's, and is not touched.
list.addEventListener("input", (event) => {
  if (!event.isComposing) take(event.target, event.inputType?.startsWith("insert"));
});
list.addEventListener("compositionend", (event) => take(event.target, true));

// What the buttons and the keys do. The keys avoid Ctrl+Alt, which is AltGr on Windows.

import { pickCharacter } from "./characters.js";
import { say } from "./messages.js";
import { goTo, keyAround, list, viewOf } from "./rows.js";
import { save } from "./saving.js";
import * as sheet from "./sheet.js";
import { isAtEdge } from "./text_box.js";

const current = () => sheet.indexOf(sheet.cursor.key);

function putAfterCurrent(row) {
  const rows = sheet.state.rows.toSpliced(current() + 1, 0, row);
  sheet.change({ rows }, { key: row.key, part: "tag", offset: 0 });
  viewOf(row.key).tag.select();
}

// The first row is the leader, which stays.
function move(by) {
  const [from, to] = [current(), current() + by];
  const rows = sheet.state.rows;
  if (from < 1 || to < 1 || to >= rows.length) return;
  sheet.change({ rows: rows.with(from, rows[to]).with(to, rows[from]) }, sheet.cursor);
}

function remove() {
  const at = current();
  if (at < 1) return;
  const rows = sheet.state.rows.toSpliced(at, 1);
  sheet.change({ rows }, sheet.endOf(rows[at] ?? rows[at - 1]));
}

function step(by) {
  const row = sheet.state.rows[current() + by];
  if (row) goTo({ ...sheet.cursor, key: row.key });
}

function nextFinding() {
  const rows = sheet.state.rows;
  const onward = [...rows.slice(current() + 1), ...rows.slice(0, current() + 1)];
  const row = onward.find((each) => viewOf(each.key).notes.childElementCount);
  if (row) goTo(sheet.endOf(row));
  else document.querySelector("#elsewhere:not([hidden])")?.focus();
}

async function copyText() {
  const lines = sheet.state.rows.map((row) => sheet.plain(row).filter(Boolean).join(" "));
  await navigator.clipboard.writeText(lines.join("\n"));
  say("The whole record is on the clipboard.");
}

const ON_A_ROW = {
  add: () => putAfterCurrent(sheet.makeRow()),
  copy: () => current() > 0 && putAfterCurrent(sheet.makeRow(sheet.plain(sheet.state.rows[current()]))),
  up: () => move(-1),
  down: () => move(1),
  remove,
};
const COMMANDS = {
  ...ON_A_ROW,
  undo: () => sheet.travel("undo"),
  redo: () => sheet.travel("redo"),
  characters: pickCharacter,
  nextFinding,
  copyText,
  save,
};
const KEYS = {
  Enter: "add",
  "Ctrl+Enter": "copy",
  "Alt+ArrowUp": "up",
  "Alt+ArrowDown": "down",
  "Alt+Delete": "remove",
  "Ctrl+z": "undo",
  "Ctrl+y": "redo",
  "Ctrl+Shift+z": "redo",
  "Ctrl+s": "save",
  F2: "characters",
  F8: "nextFinding",
};

function nameOf(event) {
  // On a Cyrillic or Hebrew keyboard the S key gives another letter.
  let key = event.key.length > 1 ? event.key : event.key.toLowerCase();
  if (/^[^ -~]$/.test(key)) key = event.code.replace("Key", "").toLowerCase();
  const held = [(event.ctrlKey || event.metaKey) && "Ctrl", event.altKey && "Alt", event.shiftKey && "Shift"];
  return [...held.filter(Boolean), key].join("+");
}

document.addEventListener("keydown", (event) => {
  const isTaken = event.defaultPrevented || event.isComposing || event.getModifierState("AltGraph");
  if (isTaken || document.querySelector("dialog[open]")) return;
  const name = nameOf(event);
  const isInRow = list.contains(event.target) && event.target.dataset.part;
  const by = { ArrowUp: -1, ArrowDown: 1 }[name];
  if (by && isInRow && isAtEdge(event.target, by)) {
    event.preventDefault();
    return step(by);
  }
  const command = KEYS[name];
  if (!command || (command in ON_A_ROW && !isInRow)) return;
  event.preventDefault();
  COMMANDS[command]();
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-command]");
  if (!button) return;
  if (list.contains(button)) sheet.noteCursor(sheet.endOf(sheet.rowAt(keyAround(button))));
  COMMANDS[button.dataset.command]();
});

function showHistory() {
  for (const direction of ["undo", "redo"]) {
    document.querySelector(`[data-command=${direction}]`).disabled = !sheet.canTravel(direction);
  }
}
sheet.onChange(showHistory);
showHistory();

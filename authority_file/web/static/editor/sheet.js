// What is being edited, and its history. Rows never change: an edit makes new ones.
// A row is { key, tag, indicators, text }, and a cursor { key, part, offset }.

export const opened = JSON.parse(document.querySelector("#editor").dataset.opened);

const MILLISECONDS_OF_ONE_STEP = 1200;
const listeners = [];
const history = { undo: [], redo: [] };
let lastKey = 0;
let lastStep = { name: "", time: 0 };

// `state` is another object after each change, so a late answer can tell that it is late.
export let state = { ...opened.sheet, rows: opened.sheet.rows.map(makeRow) };
export let cursor = { key: state.rows[0].key, part: "text", offset: 0 };

export function makeRow([tag, indicators, text] = ["", "", ""]) {
  return { key: ++lastKey, tag, indicators, text };
}

export const plain = (row) => [row.tag, row.indicators, row.text];
export const isControl = (row) => /^(00|[A-Z])/.test(row.tag) && !row.indicators;
export const rowAt = (key) => state.rows.find((row) => row.key === key);
export const indexOf = (key) => state.rows.findIndex((row) => row.key === key);
export const endOf = (row) => ({ key: row.key, part: "text", offset: row.text.length });

// As the server reads it.
export function asSent() {
  return { ...state, rows: state.rows.map(plain) };
}

// A listener is given the cursor to go to, if the change has one.
export function onChange(listener) {
  listeners.push(listener);
}

export function noteCursor(now) {
  cursor = now;
}

// Quick changes with the same `step` are undone together.
export function change(parts, to = null, step = "") {
  const goesOn = step && step === lastStep.name && Date.now() - lastStep.time < MILLISECONDS_OF_ONE_STEP;
  if (!goesOn) history.undo.push({ state, cursor });
  history.redo.length = 0;
  lastStep = { name: step, time: Date.now() };
  become({ ...state, ...parts }, to);
}

export function changeRow(key, parts, to = null, step = "") {
  change({ rows: state.rows.map((row) => (row.key === key ? { ...row, ...parts } : row)) }, to, step);
}

// `direction` is "undo" or "redo".
export function travel(direction) {
  const entry = history[direction].pop();
  if (!entry) return;
  history[direction === "undo" ? "redo" : "undo"].push({ state, cursor });
  lastStep.name = "";
  become({ ...entry.state }, entry.cursor);
}

export const canTravel = (direction) => history[direction].length > 0;

function become(next, to) {
  state = next;
  cursor = to ?? cursor;
  if (!rowAt(cursor.key)) cursor = endOf(state.rows.at(-1));
  for (const listener of listeners) listener(to && cursor);
}

// The server describes a change as a layout: new rows, and the indexes of those that stay.
export function applyLayout(layout) {
  const rows = layout.map((entry) => (Array.isArray(entry) ? makeRow(entry) : state.rows[entry]));
  const fresh = rows.filter((row) => !state.rows.includes(row));
  const stays = rows.find((row) => row.key === cursor.key);
  const near = rows[Math.min(indexOf(cursor.key), rows.length - 1)];
  return { rows, to: endOf(fresh.at(-1) ?? stays ?? near) };
}

// References are filed by their text, whatever their tags.
function rank(tag) {
  if (tag === "LDR") return "000";
  return /^[45][0-8]/.test(tag) ? tag[0] + "00" : tag;
}

// The rows with this one at its place by tag. If it stands well where it is, it stays there.
export function inTagOrder(rows, row) {
  const hasTag = (other) => other.tag.length === 3;
  const at = rows.indexOf(row);
  const own = rank(row.tag);
  if (at >= 0) {
    const before = rows.slice(0, at).findLast(hasTag);
    const after = rows.slice(at + 1).find(hasTag);
    if ((!before || rank(before.tag) <= own) && (!after || own <= rank(after.tag))) return rows;
  }
  const others = rows.filter((other) => other !== row);
  const place = others.findLastIndex((other) => hasTag(other) && rank(other.tag) <= own) + 1;
  return others.toSpliced(place, 0, row);
}

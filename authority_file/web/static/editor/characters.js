// The picker for diacritics and special characters. The page lists them; this searches and inserts.

import { ask } from "./messages.js";
import { goTo } from "./rows.js";
import * as sheet from "./sheet.js";
import { currentSelection, insert } from "./typing.js";

const dialog = document.querySelector("#characters");
const search = dialog.querySelector("input");
const buttons = [...dialog.querySelectorAll(".characters button")];
const shown = () => buttons.filter((button) => !button.hidden);

export async function pickCharacter() {
  const selection = currentSelection();
  const cursor = sheet.cursor;
  search.value = "";
  filter();
  const character = await ask("#characters");
  goTo(cursor);
  if (character) insert(character, selection);
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const button of buttons) {
    button.hidden = !words.every((word) => ` ${button.title}`.toLowerCase().includes(` ${word}`));
  }
  for (const group of dialog.querySelectorAll("section")) {
    group.hidden = !group.querySelector("button:not([hidden])");
  }
}

function chosen() {
  const number = search.value.trim().match(/^u\+([0-9a-f]{4,5})$/i);
  const character = number ? String.fromCodePoint(parseInt(number[1], 16)) : shown()[0]?.value;
  return character?.isWellFormed() ? character : "";
}

search.addEventListener("input", filter);
// An ayn, an alif and a soft sign look much alike.
for (const name of ["focusin", "mouseover", "input"]) {
  dialog.addEventListener(name, ({ target }) => {
    dialog.querySelector("output").value = (target === search && search.value ? shown()[0] : target)?.title ?? "";
  });
}
dialog.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  const isInSearch = event.target === search;
  if (isInSearch && event.key === "Enter") {
    event.preventDefault();
    if (chosen()) dialog.close(chosen());
  }
  const by = { ArrowDown: 1, ArrowUp: -1, ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!by || (isInSearch && event.key !== "ArrowDown")) return;
  event.preventDefault();
  (shown()[shown().indexOf(event.target) + by] ?? search).focus();
});

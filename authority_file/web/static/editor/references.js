// The former heading and suggested references to tick, and the references as the public will see them.

import { element } from "../dom.js";
import { onAnswer } from "./checking.js";
import { fill } from "./lists.js";
import * as sheet from "./sheet.js";

const suggestions = document.querySelector("#suggestions");
const references = document.querySelector("#references");
const former = document.querySelector("#former");
let offered = [];

const rowFor = (suggestion) => sheet.state.rows.find((row) => String(sheet.plain(row)) === String(suggestion.row));

function toggle(suggestion) {
  const held = rowFor(suggestion);
  const { rows } = sheet.state;
  sheet.change({ rows: held ? rows.filter((row) => row !== held) : sheet.inTagOrder(rows, sheet.makeRow(suggestion.row)) });
}

function makeSuggestion(suggestion) {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => toggle(suggestion));
  const words = element("span", {}, element("span", { class: "marc" }, suggestion.row.join(" ")), element("small", {}, suggestion.reason));
  return element("li", {}, element("label", {}, box, words));
}

function showTicks() {
  former.querySelector("input").checked = sheet.state.keepsFormer;
  suggestions.querySelectorAll("input").forEach((box, n) => (box.checked = Boolean(rowFor(offered[n]))));
}

function makeReference({ source, phrase, target }) {
  const line = (name, text) => element("div", { class: name }, element("bdi", {}, text));
  return element("li", {}, line("", source), line("phrase", phrase), line("target", target));
}

onAnswer((answer) => {
  if (!answer) return;
  former.hidden = !answer.formerHeading;
  former.querySelector("bdi").textContent = answer.formerHeading;
  // One that was ticked is no longer suggested, but stays so that it can be unticked.
  const isIn = (list, suggestion) => list.some((other) => String(other.row) === String(suggestion.row));
  offered = offered.filter((each) => rowFor(each) || isIn(answer.suggestions, each));
  offered.push(...answer.suggestions.filter((each) => !isIn(offered, each)));
  fill(suggestions.querySelector("ul"), offered, makeSuggestion);
  suggestions.hidden = !offered.length;
  showTicks();
  fill(references.querySelector("ul"), answer.references, makeReference);
  references.querySelector("p").hidden = answer.references.length > 0;
});
former.addEventListener("change", (event) => sheet.change({ keepsFormer: event.target.checked }));
sheet.onChange(showTicks);

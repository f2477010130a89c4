// Findings beside their fields, with their fixes.

import { element } from "../dom.js";
import { checked, onAnswer } from "./checking.js";
import { fill } from "./lists.js";
import { link, report } from "./messages.js";
import { viewOf } from "./rows.js";
import * as sheet from "./sheet.js";

const WORDS = { error: "Error", warning: "Warning", accepted: "Accepted", chosen: "On saving" };
const elsewhere = document.querySelector("#elsewhere");
const verdict = document.querySelector("#verdict");
const fixAll = document.querySelector("#fix-all");

// A layout fits only the rows that it was made for, so the fix is taken from a fresh answer.
async function applyFix(note) {
  const answer = await checked();
  const fix = answer.notes.find((other) => other.name === note.name)?.fix;
  if (fix?.choice) sheet.change({ fixes: [...sheet.state.fixes, fix.choice] }, sheet.cursor);
  if (!fix?.layout) return;
  const { rows, to } = sheet.applyLayout(fix.layout);
  sheet.change({ rows }, to);
}

const isSafeHere = (note) => note.fix?.isSafe && note.fix.layout && note.kind !== "accepted";

async function applySafeFixes() {
  for (const note of (await checked()).notes.filter(isSafeHere)) await applyFix(note);
}

function dropFix(note) {
  const fixes = sheet.state.fixes.filter((choice) => String(choice) !== String(note.fix.choice));
  sheet.change({ fixes }, sheet.cursor);
}

function fixPart(note) {
  const { fix } = note;
  const isChosen = note.kind === "chosen";
  let label = fix.other ? `Fix in ${fix.other}` : "Fix";
  if (!fix.isSafe) label += ", if this is right";
  const button = element("button", { type: "button", class: fix.isSafe ? "small" : "small unsafe" }, isChosen ? "Leave it" : label);
  button.addEventListener("click", () => (isChosen ? dropFix(note) : applyFix(note).catch(report)));
  const lines = [...fix.removes.map((line) => element("del", {}, line)), ...fix.adds.map((line) => element("ins", {}, line))];
  return element("div", { class: "fix" }, button, element("div", { class: "marc" }, ...lines));
}

export function makeNote(note) {
  const links = note.links.flatMap((each) => [link(each), " · "]);
  const body = element("div");
  if (note.field) body.append(element("div", { class: "marc" }, note.field));
  body.append(element("div", {}, note.message), element("div", {}, note.advice), element("small", {}, ...links, note.rule));
  if (note.fix) body.append(fixPart(note));
  return element("li", { class: note.kind }, element("span", { class: `tag ${note.kind}` }, WORDS[note.kind]), body);
}

function counted(notes, kind) {
  const count = notes.filter((note) => note.kind === kind).length;
  return count ? [`${count} ${kind}${count > 1 ? "s" : ""}`] : [];
}

fixAll.addEventListener("click", () => applySafeFixes().catch(report));
onAnswer((answer, failure) => {
  if (!answer) {
    verdict.className = "error";
    verdict.textContent = `Not checked. ${failure.message}`;
    return;
  }
  const at = (row) =>
    answer.notes
      .filter((note) => note.row === row)
      .map((note) => ({ ...note, row: 0, fix: note.fix && { ...note.fix, layout: null } }));
  sheet.state.rows.forEach((row, index) => {
    const [view, notes] = [viewOf(row.key), at(index)];
    fill(view.notes, notes, makeNote);
    view.text.ariaInvalid = String(notes.some((note) => note.kind === "error"));
  });
  fill(elsewhere.querySelector("ul"), at(null), makeNote);
  elsewhere.hidden = !at(null).length;
  fixAll.hidden = answer.notes.filter(isSafeHere).length < 2;
  const counts = [...counted(answer.notes, "error"), ...counted(answer.notes, "warning")];
  verdict.className = counts[0]?.match(/error|warning/)[0] ?? "good";
  const text = [`${counts.join(", ") || "No findings"}.`, ...answer.remarks].join(" ");
  if (verdict.textContent !== text) verdict.textContent = text;
  if (answer.label) document.querySelector("h1 bdi").textContent = answer.label;
});

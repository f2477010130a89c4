// Help for the tag, the indicators and the subfield or position at the cursor.

import { element } from "../dom.js";
import { definitions, shown } from "./definitions.js";
import { list } from "./rows.js";
import * as sheet from "./sheet.js";

const hint = document.querySelector("#hint");
const panel = document.querySelector("#help");
const lists = panel.querySelector("div");

function table(title, entries, isCurrent) {
  const lines = entries.map(([code, name]) =>
    element("li", isCurrent(code) ? { class: "here" } : {}, element("code", {}, code), element("span", {}, name)),
  );
  return [element("h3", {}, title), element("ul", {}, ...lines)];
}

function ofPosition(positions, text, offset, prefix) {
  const position = positions.find(({ first, last }) => first <= offset && offset <= last);
  if (!position) return { hint: "", parts: [] };
  const codes = position.codes.map(([code, name]) => [shown(code), name]);
  const title = `${prefix}/${String(offset).padStart(prefix === "$w" ? 1 : 2, "0")} ${position.name}`;
  const meaning = codes.find(([code]) => code === text[offset])?.[1];
  return { hint: meaning ? `${title}: ${meaning}` : title, parts: table(title, codes, (code) => code === text[offset]) };
}

function ofUnknownTag(tag) {
  if (tag.length === 3) return { title: tag, hint: "MARC 21 does not define this tag for authority records.", parts: [] };
  const fitting = Object.keys(definitions.fields).filter((other) => tag && other.startsWith(tag)).sort();
  const entries = fitting.map((other) => [other, definitions.fields[other].name]);
  return { title: "New field", hint: "Type a tag, or a whole field, or paste fields.", parts: tag ? table("Tags", entries, () => false) : [] };
}

function ofDataField(field, row, { part, offset }) {
  const [, code, value] = row.text.slice(0, offset).match(/\$([a-z0-9]) ?([^$]*)$/) ?? [];
  const parts = [];
  let text = [];
  field.indicators.forEach((indicator, n) => {
    if (!indicator) return;
    const title = `${["First", "Second"][n]} indicator: ${indicator.name}`;
    const entries = Object.entries(indicator.codes).map(([each, name]) => [shown(each), name]);
    parts.push(...table(title, entries, (each) => each === (row.indicators[n] ?? "#")));
    text.push(`${title} ${entries.map((entry) => entry.join(" ")).join(", ")}`.trim());
  });
  if (part === "indicators" && !text.length) text = ["Both indicators are blank."];
  if (part !== "indicators") text = [];
  const subfield = part === "text" && field.subfields.find((each) => each.code === code);
  if (subfield) text = [`$${code} ${subfield.name}`];
  if (subfield && code === "w" && /^[457]/.test(row.tag)) {
    const positions = row.tag[0] === "7" ? definitions.linkControl : definitions.tracingControl;
    const control = ofPosition(positions, value, Math.max(value.trim().length - 1, 0), "$w");
    text = [control.hint];
    parts.unshift(...control.parts);
  }
  const entries = field.subfields.map((each) => [`$${each.code}`, each.name + (each.repeats ? " (R)" : "")]);
  if (entries.length) parts.push(...table("Subfields", entries, (each) => subfield && each === `$${code}`));
  return { hint: text.join(". "), parts };
}

function helpAt(cursor) {
  const row = sheet.rowAt(cursor.key);
  if (row.tag === "LDR" || row.tag === "008") {
    const title = row.tag === "LDR" ? "Leader" : `008 ${definitions.fields["008"].name}`;
    return { title, ...ofPosition(definitions[row.tag], row.text, cursor.offset, row.tag) };
  }
  // An 880 is defined by the field that its $6 names.
  const tag = (row.tag === "880" && row.text.match(/\$6 ?(\d{3})/)?.[1]) || row.tag;
  const field = definitions.fields[tag];
  if (!field) return ofUnknownTag(row.tag);
  return { title: `${tag} ${field.name}${field.repeats ? " (R)" : ""}`, ...ofDataField(field, { ...row, tag }, cursor) };
}

function show() {
  const help = helpAt(sheet.cursor);
  hint.replaceChildren(element("b", {}, help.title), help.hint && ` · ${help.hint}`);
  panel.querySelector("h2").textContent = help.title;
  lists.replaceChildren(...help.parts);
  const isOnSubfield = /^\$(?!w\/)/.test(help.hint);
  const here = isOnSubfield && lists.lastElementChild.querySelector(".here");
  lists.scrollTop = here ? here.offsetTop + here.offsetHeight - lists.offsetTop - lists.clientHeight : 0;
}

list.addEventListener("cursor", show);
sheet.onChange(show);
show();

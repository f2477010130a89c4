// The leader and the 008 by name, with a menu for each position.

import { element } from "../dom.js";
import { definitions, shown } from "./definitions.js";
import * as sheet from "./sheet.js";

const LENGTHS = { LDR: 24, "008": 40 };
const panel = document.querySelector("#codes");
const rowOf = (tag) => sheet.state.rows.find((row) => row.tag === tag);

function makeMenu(tag, position) {
  const options = position.codes.map(([code, name]) => element("option", { value: shown(code) }, `${shown(code)} – ${name}`));
  const other = element("option");
  const select = element("select", {}, ...options, other);
  const place = `${tag}/${String(position.first).padStart(2, "0")} ${position.short}`;
  const label = element("label", {}, element("span", {}, `${position.name} `, element("small", {}, place)), select);
  select.addEventListener("change", () => {
    const { key, text } = rowOf(tag);
    sheet.changeRow(key, { text: text.slice(0, position.first) + select.value + text.slice(position.first + 1) });
  });

  function update() {
    const text = rowOf(tag)?.text ?? "";
    const code = text[position.first] ?? "";
    // In one of another length, nobody can say at which position a code stands.
    select.disabled = text.length !== LENGTHS[tag];
    other.hidden = other.disabled = options.some((option) => option.value === code);
    other.value = other.hidden ? "" : code;
    other.textContent = `${code} – not a code of MARC 21`;
    select.value = code;
  }
  sheet.onChange(update);
  update();
  return label;
}

for (const tag of Object.keys(LENGTHS)) {
  const menus = definitions[tag].filter((position) => position.codes.length).map((position) => makeMenu(tag, position));
  panel.querySelector("div").append(...menus);
}

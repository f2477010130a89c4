// The record editor. Each module sets itself up.

import "./typing.js";
import "./pasting.js";
import "./completion.js";
import "./findings.js";
import "./references.js";
import "./commands.js";
import { goTo } from "./rows.js";
import * as sheet from "./sheet.js";
import { sendWaiting } from "./waiting.js";

const editor = document.querySelector("#editor");
const bar = document.querySelector(".bar");
// A row that is scrolled to must not end under the buttons.
new ResizeObserver(() => {
  document.documentElement.style.scrollPaddingTop = `${bar.offsetHeight + 12}px`;
}).observe(bar);

if (!(await sendWaiting())) {
  editor.inert = false;
  const { rows } = sheet.state;
  goTo(sheet.endOf(rows.find((row) => row.tag.startsWith("1")) ?? rows.at(-1)));
  await Promise.all([import("./help.js"), import("./codes.js")]);
}

// Pasting: lines of fields go to the server's readers, and other text into the row.

import { ask, report, say } from "./messages.js";
import { post } from "../request.js";
import { keyAround, list } from "./rows.js";
import * as sheet from "./sheet.js";
import { insert } from "./typing.js";

const TAGGED = /^[\s\ufeff]*=?(\d{3}|LDR)[\s\d#\\_]/;
// "100 years of solitude" is text, even at the start of a line.
const CODED = /^[\s\ufeff]*(=\d{3}\s|=LDR|(\d{3})[\s\d#\\_]{1,5}[$ǂ‡|][a-z0-9]|\d{3}\s*[\d#\\_ ]{2}.*[ǂ‡][a-z0-9])/;

function holdsFields(text, box) {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  const tagged = lines.filter((line) => TAGGED.test(line));
  if (tagged.length > 1 || lines.some((line) => CODED.test(line)) || /^\s*Rec stat\b/m.test(text)) return true;
  const row = sheet.rowAt(keyAround(box));
  return box.dataset.part === "text" ? !row.tag && tagged.length > 0 : text.trim().length > 3;
}

// Where ǂ is the delimiter, or where a price follows, a dollar sign is only that.
function asRowText(text) {
  const delimiter = /(?<=^| )[ǂ‡](?=[a-z0-9] )/g;
  const dollar = text.match(delimiter) ? /\$/g : /\$(?![a-z]|\d(?![\d.,]))/g;
  const line = text.replace(/^[\r\n]+|[\r\n]+$/g, "").replace(/\s*[\r\n\t]\s*/g, " ");
  return line.replace(dollar, "{dollar}").replace(delimiter, "$");
}

async function pasteFields(text) {
  let sent, answer, whole;
  do {
    sent = sheet.state;
    answer = await post("/editor/paste", { sheet: sheet.asSent(), text });
    if (answer.replaced) whole ??= await ask("#whole-record");
  } while (sent !== sheet.state);
  if (whole === "") return;
  const emptyKey = sheet.cursor.key;
  const { rows, to } = sheet.applyLayout(whole === "replace" ? answer.replaced : answer.added);
  const added = rows.filter((row) => !sent.rows.includes(row)).length;
  const kept = rows.filter((row) => row.key !== emptyKey || row.text || row.key === to.key);
  sheet.change({ rows: kept }, to);
  const leftOut = whole === "add" ? answer.leftOut : [];
  if (leftOut.length) say(["Left out, since the record has its own:", ...leftOut].join("\n"));
  else if (!added) say("The record has these fields already. Its 001, 003 and 005 are never pasted.");
}

list.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const box = document.activeElement;
  if (!box.dataset.part) return;
  if (holdsFields(text, box)) {
    event.preventDefault();
    pasteFields(text).catch(report);
  } else if (box.dataset.part === "text") {
    event.preventDefault();
    insert(asRowText(text));
  }
});

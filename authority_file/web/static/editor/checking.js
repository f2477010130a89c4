// Asking the server to check the sheet. One request is on its way at a time, and an answer counts
// only if nothing was typed since it was asked for.

import { post } from "../request.js";
import * as sheet from "./sheet.js";

const PAUSE = 200;
const PAUSE_AFTER_FAILURE = 4000;
const editor = document.querySelector("#editor");
const listeners = [];
let timer;
let running = null;
let latest = { state: null };

// A listener is given the answer, or null and the failure.
export function onAnswer(listener) {
  listeners.push(listener);
}

// The answer for the sheet as it is now.
export async function checked() {
  while (latest.state !== sheet.state) await (running ??= check().finally(() => (running = null)));
  return latest.answer;
}

export function checkAgain() {
  latest = { state: null };
  checkSoon(0);
}

async function check() {
  const state = sheet.state;
  const answer = await post("/editor/check", { sheet: sheet.asSent() });
  if (state !== sheet.state) return;
  latest = { state, answer };
  for (const listener of listeners) listener(answer);
  editor.dataset.checked = "";
}

function checkSoon(pause) {
  delete editor.dataset.checked;
  clearTimeout(timer);
  timer = setTimeout(() => checked().catch(fail), pause);
}

function fail(failure) {
  for (const listener of listeners) listener(null, failure);
  if (failure.status !== 422) checkSoon(PAUSE_AFTER_FAILURE);
}

sheet.onChange(() => checkSoon(PAUSE));
// Another tab or a command may have changed the file meanwhile.
document.addEventListener("visibilitychange", () => document.hidden || checkAgain());
checkSoon(0);

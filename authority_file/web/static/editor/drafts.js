// Keeping what is typed as a draft: at once in the browser, and a moment later in the clone.

import { post } from "../request.js";
import * as sheet from "./sheet.js";
import { hold, release } from "./waiting.js";

const PAUSE = 250;
const PAUSE_AFTER_FAILURE = 3000;
const key = crypto.randomUUID().replaceAll("-", "");
const status = document.querySelector("#kept");
let stamp = sheet.opened.resumes?.stamp ?? 0;
let confirmed = stamp;
let sending = null;
let isPaused = false;
let hasFailed = false;

export function draft() {
  return { key, stamp: stamp || Date.now(), resumes: sheet.opened.resumes, sheet: sheet.asSent() };
}

async function send() {
  while (confirmed < stamp && !isPaused) {
    const sent = draft();
    try {
      await post("/editor/draft", sent);
      confirmed = sent.stamp;
      hasFailed = false;
    } catch {
      hasFailed = true;
      status.textContent = "Draft kept in this browser only";
      setTimeout(start, PAUSE_AFTER_FAILURE);
      return;
    }
    if (confirmed === stamp) {
      release(key);
      status.textContent = "Draft kept";
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
  }
}

function start() {
  sending ??= send().finally(() => (sending = null));
}

// Run work that ends the draft. A request that came after it would bring the draft back.
// The work gives true if it has ended it.
export async function withDraftStill(work) {
  isPaused = true;
  let hasEnded = false;
  try {
    await sending;
    hasEnded = await work(draft());
  } finally {
    isPaused = hasEnded;
    hasFailed &&= !hasEnded;
    if (hasEnded) release(key);
    else start();
  }
}

sheet.onChange(() => {
  stamp = Math.max(Date.now(), stamp + 1);
  status.textContent = "";
  hold(draft());
  start();
});
addEventListener("beforeunload", (event) => hasFailed && event.preventDefault());

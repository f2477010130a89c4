// Saving, and throwing the draft away.

import { element } from "../dom.js";
import { post } from "../request.js";
import { checkAgain } from "./checking.js";
import { withDraftStill } from "./drafts.js";
import { makeNote } from "./findings.js";
import { ask, report, say, unsay } from "./messages.js";
import { goTo, list } from "./rows.js";
import * as sheet from "./sheet.js";

let isBusy = false;

async function end(url) {
  if (isBusy) return;
  // What was typed from now on would be in neither the record nor a draft.
  setBusy(true);
  unsay();
  try {
    await withDraftStill(async (draft) => {
      const answer = await post(url, draft);
      if (answer.go) location.assign(answer.go);
      else refuse(answer);
      return Boolean(answer.go);
    });
  } catch (failure) {
    resume();
    report(failure);
  }
}

function setBusy(now) {
  isBusy = list.closest("#editor").inert = now;
  document.querySelector("[data-command=save]").classList.toggle("busy", now);
}

function resume() {
  setBusy(false);
  goTo(sheet.cursor);
}

function refuse({ message, notes }) {
  resume();
  say(message, "error", element("ul", { class: "notes" }, ...notes.map(makeNote)));
  checkAgain();
}

export const save = () => end("/editor/save");

document.querySelector("#discard").addEventListener("click", async () => {
  if (await ask("#discarding")) end("/editor/discard");
});
sheet.onChange(unsay);
addEventListener("pageshow", (event) => event.persisted && location.reload());

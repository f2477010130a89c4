// Drafts that the server has not yet confirmed wait in this browser's storage.

import { post } from "../request.js";

// Another authority file may be opened at the same address tomorrow.
const prefix = `draft ${document.querySelector("[data-place]").dataset.place} `;

// Storage may be full or turned off. Then the server's copy is the only one.
function withStorage(work) {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

export const hold = (draft) => withStorage((storage) => storage.setItem(prefix + draft.key, JSON.stringify(draft)));
export const release = (key) => withStorage((storage) => storage.removeItem(prefix + key));

// Hand the server what earlier tabs left, and show the page again with it.
export async function sendWaiting() {
  const entries = withStorage((storage) => Object.entries(storage)) ?? [];
  let isSent = false;
  for (const [name, text] of entries.filter(([name]) => name.startsWith(prefix))) {
    try {
      await post("/editor/draft", JSON.parse(text));
    } catch {
      continue;
    }
    localStorage.removeItem(name);
    isSent = true;
  }
  if (isSent) location.reload();
  return isSent;
}

// The list of drafts on My changes.

import { sendWaiting } from "./waiting.js";

for (const form of document.querySelectorAll("#drafts form")) {
  form.addEventListener("submit", (event) => {
    if (!confirm("Throw this draft away? That cannot be undone.")) event.preventDefault();
  });
}
sendWaiting();

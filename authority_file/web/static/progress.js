// Shows how far a job is, and loads the page again when it has ended.

import { get } from "./request.js";

const card = document.querySelector("[data-job]");
const [bar, words] = ["progress", "[role=status]"].map((name) => card.querySelector(name));
const number = new Intl.NumberFormat("en").format;

function show({ doing, done, total }) {
  words.textContent = doing || "Working…";
  if (done) words.append(`: ${number(done)}`, total ? ` of ${number(total)}` : "");
  if (total && done < total) bar.value = done / total;
  else bar.removeAttribute("value");
}

async function watch() {
  try {
    const progress = await get(`/jobs/${card.dataset.job}/progress`);
    if (progress.ended) return location.reload();
    show(progress);
  } catch (failure) {
    words.textContent = failure.message;
  }
  setTimeout(watch, 500);
}

watch();

// What the operations' forms gain from a script: type-ahead, dropped files, and an honest button.

import { typeAhead } from "./type-ahead.js";

for (const input of document.querySelectorAll("[data-record]")) {
  const chosen = input.parentElement.appendChild(document.createElement("small"));
  typeAhead(input, (result) => {
    // Two records may have one heading, so it is the id that is sent.
    input.value = result.id;
    chosen.textContent = result.heading;
    if ("submit" in input.dataset) input.form.requestSubmit();
  });
  input.addEventListener("input", () => (chosen.textContent = ""));
}

const zone = document.querySelector(".drop");
if (zone) {
  const input = zone.querySelector("input");
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if (!hasFiles(event) || (event.target !== input && event.target.type === "file")) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    if ("sendOnDrop" in input.form.dataset) input.form.requestSubmit(input.form.querySelector(".primary"));
  });
}

// Other ticks make another change, which is previewed before it can be saved.
const save = document.querySelector("[data-save]");
if (save) {
  const boxes = [...save.form.querySelectorAll("[name=take]")];
  const relabel = () => {
    const isSame = boxes.every((box) => box.checked === box.defaultChecked);
    save.textContent = isSame ? "Save" : "Preview with these ticks";
  };
  save.form.addEventListener("change", relabel);
  addEventListener("pageshow", relabel);
}

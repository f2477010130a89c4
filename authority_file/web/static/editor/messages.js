// The editor's own message, which stays in view with the buttons, and its questions.

import { element } from "../dom.js";

const place = document.querySelector("#said");

export function say(text, kind = "note", ...more) {
  const close = element("button", { type: "button", class: "small" }, "Dismiss");
  close.addEventListener("click", unsay);
  place.replaceChildren(element("div", { class: `message ${kind}` }, element("div", {}, element("p", {}, text), ...more), close));
}

export function unsay() {
  place.replaceChildren();
}

export function link({ label, url }) {
  // Another tab, so that the editor stays as it is.
  return element("a", { href: url, target: "_blank" }, element("bdi", {}, label));
}

export function report(failure) {
  say(failure.message, "error", ...(failure.remedy ? [link(failure.remedy)] : []));
}

// The value of the button that closes a dialog; "" for Escape.
export function ask(selector) {
  const dialog = document.querySelector(selector);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

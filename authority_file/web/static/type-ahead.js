// Headings from the file under an input: a combobox as the WAI-ARIA Authoring Practices describe it.

import { element } from "./dom.js";
import { get } from "./request.js";

let count = 0;

// The list goes after the input, whose parent must be positioned. `choose` is given the result:
// { id, heading, field, tag, kind, pool, variant, url }. `query` gives { words, tags }, or null
// where nothing is to be offered. With `takesSole`, Enter chooses a result that stands alone.
export function typeAhead(input, choose, { query = () => ({ words: input.value }), takesSole = false } = {}) {
  const id = `found-${++count}`;
  const list = element("div", { id, role: "listbox", "aria-label": "Headings found" });
  const status = element("p", { role: "status" });
  const panel = element("div", { class: "found", hidden: "" }, list, status);
  let results = [];
  let selected = -1;
  let asking = null;
  let answered = null;

  input.after(panel);
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", id);
  input.autocomplete = "off";
  show(false);

  function show(isOpen) {
    panel.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
    if (!isOpen) select(-1);
  }

  function select(number) {
    selected = number;
    [...list.children].forEach((option, i) => option.setAttribute("aria-selected", i === number));
    input.setAttribute("aria-activedescendant", list.children[number]?.id ?? "");
    list.children[number]?.scrollIntoView({ block: "nearest" });
  }

  function take(result) {
    show(false);
    choose(result);
  }

  function option(result, number) {
    const made = element(
      "a",
      { id: `${id}-${number}`, role: "option", href: result.url, tabindex: -1 },
      element("span", { class: result.kind === "Deleted" ? "tag deleted" : "tag" }, result.kind),
      element("bdi", {}, result.variant || result.heading),
    );
    if (result.variant) {
      made.append(element("small", {}, element("i", {}, "see "), element("b", {}, element("bdi", {}, result.heading))));
    }
    made.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      take(result);
    });
    return made;
  }

  // One question is out at a time, so that a slow file is not asked about every letter.
  async function ask() {
    if (asking) return;
    const typed = input.value;
    const { words = "", tags = [] } = query() ?? {};
    if (!words.trim()) return show(false);
    asking = get("/type-ahead", [["q", words], ...tags.map((tag) => ["tag", tag])]);
    const answer = await asking.catch((error) => ({ results: [], error }));
    asking = null;
    results = answer.results;
    answered = list.dataset.query = typed;
    list.replaceChildren(...results.map(option));
    list.hidden = !results.length;
    status.textContent = answer.error?.message ?? summary(results.length, answer.more);
    select(-1);
    show(document.activeElement === input);
    if (input.value !== typed) ask();
  }

  input.addEventListener("input", ask);
  input.addEventListener("blur", () => show(false));
  // Safari gives a clicked link no focus, so the list would close under the pointer.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (panel.hidden || event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const isSole = takesSole && results.length === 1 && answered === input.value;
    const chosen = results[isSole ? 0 : selected];
    if (step) {
      const places = results.length + 1;
      select(((selected + 1 + step + places) % places) - 1);
    } else if (event.key === "Escape") {
      show(false);
    } else if (event.key === "Enter" && chosen) {
      take(chosen);
    } else {
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
  });
}

function summary(found, hasMore) {
  if (hasMore) return "There are more. Go on typing.";
  if (!found) return "No heading or see reference has these words.";
  return `${found} ${found === 1 ? "heading" : "headings"}`;
}

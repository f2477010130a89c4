// The search box: a combobox as the WAI-ARIA Authoring Practices describe it.
"use strict";

(() => {
  const { fold, find, directory } = authoritySearch;
  const form = document.querySelector(".search");
  const input = form.querySelector("input");
  const panel = form.querySelector(".found");
  const list = panel.querySelector("[role=listbox]");
  const status = panel.querySelector("[role=status]");
  const inPage = panel.classList.contains("in-page");
  const most = inPage ? 200 : 12;
  let selected = -1;
  let latest = 0;

  // Record text only ever becomes text nodes.
  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function marked(text, words) {
    const matches = (part) => words.some((word) => fold(part).startsWith(word));
    const parts = text.split(/([\p{L}\p{M}\p{N}'’]+)/u);
    return parts.map((part, i) => (i % 2 && matches(part) ? element("mark", {}, part) : part));
  }

  function option(result, number, words) {
    const link = element(
      "a",
      { href: result.href, id: `found-${number}`, tabIndex: -1 },
      element("span", { className: result.kind === "Deleted" ? "tag deleted" : "tag" }, result.kind),
      element("bdi", {}, ...marked(result.form, words)),
    );
    link.setAttribute("role", "option");
    if (result.heading) {
      const heading = element("b", {}, element("bdi", {}, result.heading));
      link.append(element("small", {}, element("i", {}, form.dataset.see), " ", heading));
    }
    return link;
  }

  function show(isOpen) {
    panel.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
  }

  function select(number) {
    selected = number;
    [...list.children].forEach((link, i) => link.setAttribute("aria-selected", i === number));
    input.setAttribute("aria-activedescendant", list.children[number]?.id ?? "");
    list.children[number]?.scrollIntoView({ block: "nearest" });
  }

  function summary(count, more) {
    if (more) return `The first ${count}. ${inPage ? "Add a word to narrow them." : "Press Enter for more."}`;
    return count ? `${count} ${count === 1 ? "heading" : "headings"}` : "No heading or variant has these words.";
  }

  async function search() {
    const text = input.value.trim();
    const turn = ++latest;
    select(-1);
    if (!text) return show(false);
    let options = [];
    let message;
    try {
      const { results, more } = await find(text, most);
      const words = fold(text).split(" ");
      options = [...results.values()].map((result, number) => option(result, number, words));
      message = summary(results.size, more);
    } catch {
      message = "The search index could not be loaded. Reload the page and try again.";
    }
    if (turn !== latest) return;
    list.replaceChildren(...options);
    list.dataset.query = text;
    select(-1);
    show(inPage || document.activeElement === input);
    status.textContent = message;
    if (inPage) history.replaceState(null, "", `?q=${encodeURIComponent(text)}`);
  }

  input.addEventListener("input", search);
  input.addEventListener("focus", () => (input.value && !inPage ? search() : directory().catch(() => {})));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && input.value.trim() && !event.isComposing) {
      const places = list.children.length + 1;
      show(true);
      select(((selected + 1 + step + places) % places) - 1);
      event.preventDefault();
    } else if (event.key === "Escape" && !panel.hidden && !inPage) {
      select(-1);
      show(false);
      event.preventDefault();
    }
  });
  form.addEventListener("submit", (event) => {
    const isSole = list.children.length === 1 && list.dataset.query === input.value.trim();
    const link = list.children[isSole ? 0 : selected];
    if (link || inPage) event.preventDefault();
    link?.click();
  });
  // Safari gives a clicked link no focus, so the list would close under the pointer.
  panel.addEventListener("mousedown", (event) => inPage || event.preventDefault());
  input.addEventListener("blur", () => inPage || show(false));
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== input && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      input.select();
      input.focus();
    }
  });

  if (inPage) {
    input.value = new URLSearchParams(location.search).get("q") ?? "";
    search();
  }
  for (const picture of document.querySelectorAll(".picture")) {
    picture.scrollLeft = (picture.scrollWidth - picture.clientWidth) / 2;
  }
})();

// Making elements. Record text only ever becomes text nodes.

// element("a", { href: url, "aria-label": "Open" }, "text", child)
export function element(name, attributes = {}, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

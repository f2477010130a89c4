// Lists that a check's answer fills, without taking the focus from anyone.

import { goTo } from "./rows.js";
import * as sheet from "./sheet.js";

const shown = new WeakMap();

// An item that is as it was keeps its element. `make` builds the others.
export function fill(list, items, make) {
  const hadFocus = list.contains(document.activeElement);
  const old = new Set(list.children);
  const wanted = items.map((item) => {
    const text = JSON.stringify(item);
    const kept = [...old].find((child) => shown.get(child) === text);
    old.delete(kept);
    const child = kept ?? make(item);
    shown.set(child, text);
    return child;
  });
  for (const child of old) child.remove();
  wanted.forEach((child, n) => {
    if (list.children[n] !== child) list.insertBefore(child, list.children[n] ?? null);
  });
  if (hadFocus && !list.contains(document.activeElement)) goTo(sheet.cursor);
}

// A row's text. Each value stands in a <bdi>, so a script that runs from right to left reads
// properly and the subfield codes stay in their places. A <textarea> cannot do that.

import { element } from "../dom.js";

export function makeTextBox() {
  const box = element("div", { class: "text", role: "textbox", "data-part": "text", dir: "ltr" });
  Object.assign(box, { tabIndex: 0, spellcheck: false, autocapitalize: "off", translate: false });
  try {
    box.contentEditable = "plaintext-only";
  } catch {
    box.contentEditable = "true";
  }
  return box;
}

export function showText(box, text, hasCodes) {
  const pieces = hasCodes ? text.split(/( ?\$[a-z0-9]? ?|\{dollar\})/) : [text];
  const wanted = pieces.flatMap((piece, index) => {
    if (!piece) return [];
    const name = piece === "{dollar}" ? "i" : ["bdi", "b"][index % 2];
    return [element(name, name === "bdi" ? {} : { dir: "ltr" }, piece)];
  });
  const shown = [...box.childNodes];
  const isSame = shown.length === wanted.length && wanted.every((node, n) => node.isEqualNode(shown[n]));
  if (!isSame) box.replaceChildren(...wanted);
}

// The start and end of the selection, in an <input> or a text box.
export function selectionIn(box) {
  if (box instanceof HTMLInputElement) return [box.selectionStart, box.selectionEnd];
  const selection = getSelection();
  const end = box.textContent.length;
  if (!selection.rangeCount || !box.contains(selection.anchorNode)) return [end, end];
  const range = selection.getRangeAt(0);
  const before = range.cloneRange();
  before.setStart(box, 0);
  const last = Math.min(before.toString().length, end);
  return [Math.max(last - range.toString().length, 0), last];
}

export function placeCaret(box, offset) {
  if (document.activeElement !== box) box.focus();
  if (box instanceof HTMLInputElement) return box.setSelectionRange(offset, offset);
  if (getSelection().isCollapsed && box.contains(getSelection().anchorNode)) {
    if (selectionIn(box)[0] === offset) return;
  }
  const texts = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    if (offset <= texts.currentNode.length) return getSelection().collapse(texts.currentNode, offset);
    offset -= texts.currentNode.length;
  }
  getSelection().collapse(box, box.childNodes.length);
}

// Whether the caret is on the first (-1) or the last (1) line of a text that may be wrapped.
export function isAtEdge(box, direction) {
  if (box instanceof HTMLInputElement || !getSelection().rangeCount) return true;
  const caret = [...getSelection().getRangeAt(0).getClientRects()].at(-1);
  if (!caret) return true;
  const edges = box.getBoundingClientRect();
  return (direction < 0 ? caret.top - edges.top : edges.bottom - caret.bottom) < caret.height;
}

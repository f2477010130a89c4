// Sorting and filtering. Without scripts the page is the same report, whole and in order.
const MENUS = ["tag", "kind", "thesaurus", "indexes", "units", "matches", "status"];
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const form = document.querySelector("form");
const rows = [...document.querySelectorAll("tbody tr")];
const menus = new Map();

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const linesOf = (cell) => [...cell.childNodes].map((node) => node.textContent).filter(Boolean);
const words = new Map(rows.map((row) => [row, folded([...row.cells].flatMap(linesOf).join(" "))]));

function addMenu(header) {
  const values = new Set(rows.flatMap((row) => linesOf(row.cells[header.cellIndex])));
  if (values.size < 2) return;
  const menu = document.createElement("select");
  menu.append(new Option("All", ""), ...[...values].sort().map((value) => new Option(value)));
  const label = document.createElement("label");
  label.append(`${header.textContent} `, menu);
  form.querySelector("output").before(label);
  menus.set(header.cellIndex, menu);
}

function filter() {
  const sought = folded(form.querySelector("input").value).split(/\s+/);
  const chosen = [...menus].filter(([, menu]) => menu.value);
  let shown = 0;
  for (const row of rows) {
    const hasWords = sought.every((word) => words.get(row).includes(word));
    const isChosen = chosen.every(([place, menu]) => linesOf(row.cells[place]).includes(menu.value));
    row.hidden = !(hasWords && isChosen);
    if (!row.hidden) shown += 1;
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector("tbody tr:not([hidden])");
  }
  form.querySelector("output").value = shown < rows.length ? `${shown} of ${rows.length} lines` : "";
}

function sortBy(header) {
  const isDescending = header.ariaSort === "ascending";
  const body = header.closest("table").tBodies[0];
  // The New Headings List gives a count above 9 as +.
  const value = (row) => row.cells[header.cellIndex].textContent.replace(/^\+$/, "10");
  const sorted = [...body.rows].map((row) => [value(row), row]);
  sorted.sort(([one], [other]) => collator.compare(one, other) * (isDescending ? -1 : 1));
  // Taking rows out one by one is very slow in a long table.
  body.replaceChildren();
  for (const [, row] of sorted) body.append(row);
  for (const other of header.parentElement.cells) other.ariaSort = null;
  header.ariaSort = isDescending ? "descending" : "ascending";
}

for (const header of document.querySelector("thead tr")?.cells ?? []) {
  if (MENUS.includes(header.classList[0])) addMenu(header);
}
for (const header of document.querySelectorAll("th")) {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  button.addEventListener("click", () => sortBy(header));
  header.append(button);
}
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
form.hidden = !rows.length;

// While a new heading is typed: how it will read, and what the file has that is like it.

import { element } from "../dom.js";
import { post } from "../request.js";
import { typeAhead } from "../type-ahead.js";

const PAUSE = 250;
const form = document.querySelector("#new");
const made = document.querySelector("#made");
const alike = document.querySelector("#alike");
const elsewhere = document.querySelector("#elsewhere");
let timer;
let asked = 0;

function makeEntry({ style, words, label, url, detail }) {
  const link = element("a", { href: url }, element("bdi", {}, label));
  return element("li", {}, element("span", { class: `tag ${style}` }, words), element("div", {}, link, element("small", {}, detail)));
}

function show({ fields = [], doubts = [], like = [], fetchUrl = "" }) {
  made.replaceChildren(...fields.map((line) => element("p", { class: "marc" }, line)), ...doubts.map((text) => element("p", { class: "doubt" }, text)));
  alike.querySelector("ul").replaceChildren(...like.map(makeEntry));
  elsewhere.hidden = !fetchUrl;
  elsewhere.querySelector("a").href = fetchUrl;
  const nothing = fields.length ? "Nothing in the file or in an open proposal is like it." : "Type the heading to see what is like it.";
  alike.querySelector("h2 + p").textContent = like.length ? "Is it one of these? If so, use that record." : nothing;
}

async function look() {
  const number = ++asked;
  const answer = await post(`${form.getAttribute("action")}/preview`, new FormData(form)).catch((failure) => ({ doubts: [failure.message] }));
  if (number === asked) show(answer);
}

form.addEventListener("input", () => {
  asked++;
  clearTimeout(timer);
  timer = setTimeout(look, PAUSE);
});

const author = form.elements.author;
if (author) {
  const query = () => ({ words: author.value, tags: ["100", "110", "111", "151"] });
  const choose = (result) => {
    author.value = result.heading;
    look();
  };
  typeAhead(author, choose, { query });
}
look();

// Looks headings up in the files under search/, which search_index.py writes and explains.
// They are scripts because a page opened from a folder may not fetch.
"use strict";

const authoritySearch = (() => {
  const root = new URL("..", document.currentScript.src);
  const LETTERS = { Æ: "AE", Œ: "OE", Ø: "O", Þ: "TH", Đ: "D", Ð: "D", Ł: "L" };
  const received = new Map();
  const requested = new Map();

  // The twin of fold() in search_index.py.
  function fold(text) {
    const folded = text
      .normalize("NFKD")
      .replace(/[\p{M}\p{Lm}\p{Cf}\u0098\u009c'’[\]]/gu, "")
      .toUpperCase()
      .replace(/[ÆŒØÞĐÐŁ]/g, (letter) => LETTERS[letter])
      .replace(/[\u3040-\u30ff\u3400-\u9fff]/g, " $& ")
      .replace(/[^\p{L}\p{N}]+/gu, " ");
    return folded.trim() || text.trim();
  }

  function load(name, version) {
    if (!requested.has(name)) {
      requested.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = new URL(`search/${name}.js?${version}`, root);
        script.onload = () => resolve(received.get(name));
        script.onerror = () => {
          requested.delete(name);
          reject(new Error(`search/${name}.js did not load`));
        };
        document.head.append(script);
      }));
    }
    return requested.get(name);
  }

  // Asked for anew each minute, so that a cached copy does not outlive a build.
  const directory = () => load("directory", Math.floor(Date.now() / 60000));

  // The numbers of the shards that may hold keys with this prefix, given each shard's first key.
  function shardsFor(firstKeys, prefix) {
    return firstKeys.flatMap((first, number) => {
      const next = firstKeys[number + 1];
      const startsInTime = first < prefix || first.startsWith(prefix);
      return startsInTime && (next === undefined || next >= prefix) ? [number] : [];
    });
  }

  async function* startingWith(index, query) {
    for (const shard of shardsFor(index.forms, query)) {
      const forms = await load(`f${shard}`, index.version);
      yield* forms.filter((form) => (form.key ??= fold(form[0])).startsWith(query));
    }
  }

  async function numbersWith(index, prefix) {
    const shards = shardsFor(index.words, prefix).map((shard) => load(`w${shard}`, index.version));
    const numbers = new Set();
    for (const [word, ...steps] of (await Promise.all(shards)).flat()) {
      let number = 0;
      if (word.startsWith(prefix)) for (const step of steps) numbers.add((number += step));
    }
    return numbers;
  }

  async function* containing(index, query, batch) {
    const sets = await Promise.all(query.split(" ").map((word) => numbersWith(index, word)));
    sets.sort((a, b) => a.size - b.size);
    const numbers = [...sets[0]].filter((n) => sets.every((set) => set.has(n))).sort((a, b) => a - b);
    const form = async (n) => (await load(`f${Math.floor(n / index.size)}`, index.version))[n % index.size];
    for (let start = 0; start < numbers.length; start += batch) {
      yield* await Promise.all(numbers.slice(start, start + batch).map(form));
    }
  }

  // "n 79-21164" as the file has it: N79021164.
  function asNumber(text) {
    const parts = /^([a-z]{1,3})\s*(\d+)(?:-(\d{1,6}))?$/i.exec(text.trim());
    return parts && fold(parts[1] + parts[2] + (parts[3]?.padStart(6, "0") ?? ""));
  }

  // A result for each record: forms that start with the text, then those with all of its words.
  async function find(text, most) {
    const index = await directory();
    const query = fold(text);
    const sources = [startingWith(index, query), containing(index, query, most)];
    if (asNumber(text)) sources.push(containing(index, asNumber(text), most));
    const results = new Map();
    for (const source of sources) {
      for await (const [form, page, kind, heading] of source) {
        if (!results.has(page) && results.size === most) return { results, more: true };
        if (!results.has(page) || !heading) results.set(page, { form, kind, heading, href: new URL(page, root) });
      }
    }
    return { results, more: false };
  }

  return { root, fold, find, directory, receive: (name, content) => received.set(name, content) };
})();

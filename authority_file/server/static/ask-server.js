
// A site that is made on request has no search files, and asks its server.
authoritySearch.directory = async () => {};
authoritySearch.find = async (text, most) => {
  const { root } = authoritySearch;
  const reply = await fetch(new URL(`search.json?${new URLSearchParams({ q: text, most })}`, root));
  const { results, more } = await reply.json();
  const linked = results.map((result) => [result.page, { ...result, href: new URL(result.page, root) }]);
  return { results: new Map(linked), more };
};

// Requests for JSON, with the token that the guard wants.

const token = document.querySelector("meta[name=token]");
const STOPPED = "The workspace is not running. Start it again; what you typed is still here.";

// A failure has a message for the user, the status, and perhaps a remedy: { label, url }.
export class Failure extends Error {
  constructor(message, status = 0, remedy = null) {
    super(message);
    Object.assign(this, { status, remedy });
  }
}

async function send(url, options) {
  const headers = { Accept: "application/json", "X-Token": token.content, ...options.headers };
  let response;
  try {
    response = await fetch(url, { ...options, headers });
  } catch (error) {
    throw error.name === "AbortError" ? error : new Failure(STOPPED);
  }
  const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
  const answer = isJson ? await response.json() : { error: await response.text() };
  if (!response.ok) throw new Failure(answer.error, response.status, answer.remedy);
  return answer;
}

// A tab that outlives the workspace has the token of its last run.
export async function renewToken() {
  token.content = (await send("/token", {})).token;
  for (const field of document.querySelectorAll("input[name=token]")) field.value = token.content;
}

export function get(url, parameters = {}, signal = undefined) {
  return send(`${url}?${new URLSearchParams(parameters)}`, { signal });
}

// The body is FormData, or anything that can be JSON.
export async function post(url, body = {}, signal = undefined) {
  const options = { method: "POST", body, signal };
  if (!(body instanceof FormData)) {
    options.body = JSON.stringify(body);
    options.headers = { "Content-Type": "application/json" };
  }
  try {
    return await send(url, options);
  } catch (error) {
    if (error.status !== 403) throw error;
    await renewToken();
    return send(url, options);
  }
}

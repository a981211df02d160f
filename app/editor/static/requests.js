// Requests to the editor's server. Addresses are relative, so each carries the page's token.

async function answer(address, options) {
  let response;
  try {
    response = await fetch(address, options);
  } catch {
    throw new Error("the editor is no longer running; start it again with edgecasing edit");
  }
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

export const get = (address) => answer(address);

export const post = (address, body = {}) =>
  answer(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

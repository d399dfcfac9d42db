// Talks to Polder. Addresses are relative, so that each carries the token.
const PATIENCE = 35000;

/** Resolves to the answer, or rejects with a `reason`, and whether trying again could help. */
export async function ask(address, body) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE);
  let response;
  let answer;
  try {
    response = await fetch(address, {
      ...(body && { method: "POST", body: JSON.stringify(body) }),
      signal: stop.signal,
    });
    answer = await response.json();
  } catch {
    throw { reason: response?.status === 403 ? "expired" : "offline", again: true };
  } finally {
    clearTimeout(timer);
  }
  if (!response.ok) {
    throw {
      ...answer,
      reason: `refused.${answer.reason}`,
      again: response.status === 429 || response.status >= 500,
    };
  }
  return answer;
}

export function pause() {
  return new Promise((resolve) => setTimeout(resolve, 2000));
}

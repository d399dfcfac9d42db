// What the phone remembers across a reload, a lost connection and a new link.
const KEY = "polder";

export function newId() {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");
}

function load() {
  try {
    return JSON.parse(localStorage.getItem(KEY));
  } catch {
    return null;
  }
}

/** The outbox holds drafts that were sent and not yet acknowledged, oldest first. */
export const store = {
  participant: newId(),
  name: "",
  language: navigator.language.startsWith("nl") ? "nl" : "en",
  draft: null,
  outbox: [],
  ...load(),
};

export function save() {
  try {
    localStorage.setItem(KEY, JSON.stringify(store));
  } catch {
    // With storage full or forbidden, the draft lasts as long as the page does.
  }
}

// The page: a name, a draft, the outbox and the vote. What others wrote only ever goes into textContent.
import { onTap, showDraft, showShapes, showTiles } from "./map.js";
import { ask, pause } from "./server.js";
import { newId, save, store } from "./store.js";
import { text } from "./texts.js";

const LEAST_POINTS = { area: 3, dyke: 2, route: 2, marker: 1 };
const $ = (id) => document.getElementById(id);
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
let state;
let layersShown;
let sending = false;
let fading;

function say(message, problem = false, lasting = false) {
  clearTimeout(fading);
  Object.assign($("message"), {
    textContent: message,
    hidden: false,
    className: problem ? "problem" : "",
  });
  if (!lasting) fading = setTimeout(() => ($("message").hidden = true), problem ? 7000 : 3500);
}

function complain(failure) {
  say(text(failure.reason, failure.limit) ?? failure.message, true, failure.again);
}

function showPage() {
  document.documentElement.lang = store.language;
  document
    .querySelectorAll("[data-text]")
    .forEach((node) => (node.textContent = text(node.dataset.text)));
  $("myName").textContent = store.name;
  const draft = store.draft;
  $("tools").hidden = Boolean(draft);
  $("draft").hidden = !draft;
  $("vote").hidden = !state?.vote || Boolean(draft);
  if (state) showDraft(draft, state.colour, save);
  if (!draft) return;
  $("hint").textContent = text(`hint.${draft.kind}`, draft.file?.name);
  $("heightRow").hidden = draft.kind !== "dyke";
  $("heightLabel").textContent = text("height", draft.height);
  $("height").value = draft.height;
  $("comment").placeholder = text(draft.kind === "comment" ? "say" : "why");
  if ($("comment").value !== draft.comment) $("comment").value = draft.comment;
  $("undo").hidden = !(draft.kind in LEAST_POINTS);
  $("undo").disabled = draft.points.length === 0;
  $("send").disabled =
    draft.kind === "comment"
      ? !draft.comment.trim()
      : draft.points.length < (LEAST_POINTS[draft.kind] ?? 0);
}

function change(edit) {
  edit();
  save();
  showPage();
}

async function vote(option) {
  try {
    await show(
      await ask("ballots", { participant: store.participant, vote: state.vote.id, option }),
    );
    say(text("voted"));
  } catch (failure) {
    complain({ ...failure, again: false });
  }
}

function showLists() {
  $("vote").hidden = !state.vote || Boolean(store.draft);
  $("question").textContent = state.vote?.question;
  $("options").replaceChildren(
    ...(state.vote?.options ?? []).map((name, option) => {
      const button = Object.assign(element("button", name), { onclick: () => vote(option) });
      button.setAttribute("aria-pressed", option === state.vote.chosen);
      return button;
    }),
  );
  $("mineTitle").hidden = state.mine.length === 0;
  $("mine").replaceChildren(
    ...state.mine.map((proposal) => {
      const row = element(
        "li",
        [text(proposal.kind) ?? text("file"), proposal.comment].filter(Boolean).join(": "),
      );
      row.append(element("small", text(`state.${proposal.state}`)));
      return row;
    }),
  );
}

async function show(next) {
  const first = !state;
  state = next;
  document.documentElement.style.setProperty("--own", state.colour);
  $("scenario").textContent = state.scenario;
  $("figures").textContent = state.figures;
  $("earth").hidden = !state.kml;
  showTiles(state);
  showShapes(
    "mine",
    state.mine.flatMap((proposal) => proposal.shapes),
    state.colour,
  );
  showLists();
  if (first) showPage();
  if (layersShown !== next.layers) {
    showShapes("layers", await ask("layers"));
    layersShown = next.layers;
  }
}

async function follow() {
  for (let lost = false; ; ) {
    try {
      await show(
        await ask(
          `state?participant=${store.participant}&after=${lost ? 0 : (state?.version ?? 0)}`,
        ),
      );
      if (lost) $("message").hidden = true;
      lost = false;
    } catch (failure) {
      lost = true;
      complain(failure);
      await pause();
    }
  }
}

/** A draft keeps its id however often it is sent, so Polder takes it once. */
async function flush() {
  if (sending) return;
  sending = true;
  while (store.outbox.length > 0) {
    const draft = store.outbox[0];
    try {
      const answer = await ask("proposals", {
        ...draft,
        participant: store.participant,
        name: store.name,
      });
      change(() => store.outbox.shift());
      say(text("sent"));
      show(answer).catch(complain);
    } catch (failure) {
      complain(failure);
      if (failure.again) {
        await pause();
      } else {
        // Back to its author, to mend.
        change(() => {
          store.outbox.shift();
          store.draft ??= draft.file ? null : draft;
        });
      }
    }
  }
  sending = false;
}

function start(kind, file) {
  change(() => (store.draft = { id: newId(), kind, points: [], height: 2, comment: "", file }));
}

function choose(file) {
  if (file.size > state.limits.file) {
    say(text("refused.large", state.limits.file / 2 ** 20), true);
    return;
  }
  const reader = new FileReader();
  reader.onload = () => start("file", { name: file.name, data: reader.result.split(",")[1] ?? "" });
  reader.readAsDataURL(file);
}

function onSubmit(form, edit) {
  $(form).onsubmit = (event) => {
    event.preventDefault();
    change(edit);
    flush();
  };
}

onTap((point) => {
  const draft = store.draft;
  if (!draft || !(draft.kind in LEAST_POINTS)) return;
  if (draft.points.length >= state.limits.corners)
    say(text("refused.corners", state.limits.corners), true);
  else change(() => (draft.points = draft.kind === "marker" ? [point] : [...draft.points, point]));
});
onSubmit("draft", () => {
  if (store.draft) store.outbox.push(store.draft);
  store.draft = null;
});
onSubmit("join", () => {
  store.name = $("name").value.trim();
  $("profile").hidden = true;
});
document
  .querySelectorAll("[data-kind]")
  .forEach((button) => (button.onclick = () => start(button.dataset.kind)));
$("upload").onclick = () => Object.assign($("file"), { value: "" }).click();
$("file").onchange = () => $("file").files[0] && choose($("file").files[0]);
$("height").oninput = () => change(() => (store.draft.height = Number($("height").value)));
$("comment").oninput = () => change(() => (store.draft.comment = $("comment").value));
$("undo").onclick = () => change(() => store.draft.points.pop());
$("cancel").onclick = () => change(() => (store.draft = null));
$("me").onclick = () => ($("profile").hidden = false);
$("language").onclick = () => {
  change(() => (store.language = store.language === "nl" ? "en" : "nl"));
  if (state) showLists();
};
$("name").value = store.name;
$("profile").hidden = Boolean(store.name);
change(() => {});
follow();
flush();

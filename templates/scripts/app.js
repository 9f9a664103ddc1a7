"use strict";
// Every page works as a plain form. This adds the live preview, checking in place, and saved progress.
document.documentElement.classList.add("has-script");

const TYPING_PAUSE_MS = 180;

// Storage can be full, or barred in a private window. The page then simply does not remember.
const store = {
  name: (key) => `beam-grader:${JSON.stringify(key)}`,
  get(key) {
    try {
      return JSON.parse(localStorage.getItem(this.name(key))) ?? {};
    } catch {
      return {};
    }
  },
  set(key, value) {
    try {
      if (value) localStorage.setItem(this.name(key), JSON.stringify(value));
      else localStorage.removeItem(this.name(key));
    } catch {}
  },
};

function afterPause(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, TYPING_PAUSE_MS);
  };
}

async function request(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error("The server cannot be reached. Your answers are still here: try again in a moment.");
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  throw new Error(refusal.error ?? "The server could not do that. Try again in a moment.");
}

// Posts JSON, with the page's CSRF token if it has one, and gives the reply.
async function postJson(address, data, options = {}) {
  const token = document.querySelector('meta[name="csrf-token"]')?.content;
  const headers = { "Content-Type": "application/json", ...(token && { "X-CSRFToken": token }) };
  return (await request(address, { method: "POST", headers, body: JSON.stringify(data), ...options })).json();
}

async function requestPage(address, options) {
  return new DOMParser().parseFromString(await (await request(address, options)).text(), "text/html");
}

// The stylesheet says "Working…" in a place that stays busy for more than a moment.
async function whileBusy(place, work) {
  place.classList.add("busy");
  try {
    return await work;
  } finally {
    place.classList.remove("busy");
  }
}

function showFailure(place, error) {
  place.replaceChildren(Object.assign(document.createElement("p"), { className: "notice", textContent: error.message }));
}

// Where one part is answered.
class Box {
  constructor(form, element, all) {
    Object.assign(this, { form, element, all }, element.dataset);
    this.field = form.elements[element.id];
    this.preview = element.querySelector(".preview");
    this.feedback = element.querySelector(".feedback");
    const { assignment, student, numbers } = form.dataset;
    this.key = ["answer", assignment, student, numbers, element.id];
    const previewSoon = afterPause(() => this.showPreview());
    element.addEventListener("input", () => {
      this.feedback.replaceChildren();
      store.set(this.key, { text: this.field.value });
      previewSoon();
    });
    element.addEventListener("keydown", (event) => {
      // Left to itself, Enter would press the form's first button, which is another part's.
      if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
      event.preventDefault();
      this.check();
    });
  }

  // Shows the reply in `place`, unless the answer has changed in the meantime.
  async ask(address, place, extra = {}) {
    const { student, numbers } = this.form.dataset;
    const answer = this.field.value;
    try {
      const reply = await postJson(address, { problem: this.problem, part: this.part, answer, student, numbers, ...extra });
      if (answer !== this.field.value) return null;
      place.innerHTML = reply.html;
      return reply;
    } catch (error) {
      showFailure(place, error);
      return null;
    }
  }

  showPreview() {
    if (this.preview) this.ask(this.form.dataset.preview, this.preview);
  }

  async check() {
    this.showPreview();
    if (!this.form.dataset.check) return;
    const others = this.all.filter((box) => box !== this && box.problem === this.problem);
    const answers = Object.fromEntries(others.map((box) => [box.part, box.field.value]));
    const reply = await whileBusy(this.feedback, this.ask(this.form.dataset.check, this.feedback, { others: answers }));
    if (!reply) return;
    store.set(this.key, { text: this.field.value, checked: true });
    const isOptional = this.element.closest("details");
    if (reply.verdict === "correct" && !this.form.dataset.assignment && !isOptional) {
      store.set(["solved", this.problem], { ...store.get(["solved", this.problem]), [this.part]: true });
    }
  }

  restore() {
    this.field.value ||= store.get(this.key).text ?? "";
  }

  refresh() {
    if (!this.field.value) return;
    if (store.get(this.key).checked) this.check();
    else this.showPreview();
  }

  forget() {
    store.set(this.key, null);
    for (const input of this.element.querySelectorAll("input, textarea")) {
      if (input.type === "radio") input.checked = false;
      else input.value = "";
    }
    this.preview?.replaceChildren();
    this.feedback.replaceChildren();
  }
}

async function fill(form, place, show) {
  const body = new URLSearchParams([...new FormData(form), ["show", show]]);
  try {
    const page = await whileBusy(place, requestPage(location.href, { method: "POST", body }));
    place.replaceChildren(...page.getElementById(place.id).childNodes);
    place.dataset.shown = show;
  } catch (error) {
    const retry = place.querySelectorAll("button[name=show]");
    showFailure(place, error);
    place.append(...retry);
  }
}

async function reveal(form, button) {
  const place = document.getElementById(decodeURIComponent(new URL(button.formAction).hash.slice(1)));
  await fill(form, place, button.value);
  place.focus({ preventScroll: true });
  if (place.matches(".hints")) place.lastElementChild.scrollIntoView({ block: "nearest" });
  else place.scrollIntoView();
}

// What is already shown of a problem's hints and solution is shown again by the new method.
function changeMethod(form, select) {
  const problem = select.name.slice("method:".length);
  for (const place of form.querySelectorAll("[data-shown]")) {
    const [what, id, part] = place.dataset.shown.split(":");
    if (id !== problem || what === "key") continue;
    const value = what === "hint" ? `hint:${id}:${part}:1` : place.dataset.shown;
    fill(form, place, value);
  }
}

function startWorksheet(form) {
  const boxes = [];
  for (const element of form.querySelectorAll("[data-part]")) boxes.push(new Box(form, element, boxes));
  for (const box of boxes) box.restore();
  for (const box of boxes) box.refresh();
  form.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (button.id === "download") return;
    event.preventDefault();
    if (button.name === "show") reveal(form, button);
    else boxes.find((box) => box.element.contains(button)).check();
  });
  form.addEventListener("change", (event) => {
    if (event.target.matches(".method select")) changeMethod(form, event.target);
  });
  document.getElementById("hand-in")?.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    document.getElementById("download").click();
  });
  document.getElementById("forget")?.addEventListener("click", () => {
    if (!confirm("Clear every answer on this page?")) return;
    for (const box of boxes) box.forget();
    form.querySelectorAll("[data-working]").forEach(forgetWorking);
  });
}

function showProgress() {
  for (const badge of document.querySelectorAll(".progress")) {
    const solved = Object.keys(store.get(["solved", badge.dataset.problem])).length;
    const parts = Number(badge.dataset.parts);
    badge.textContent = solved >= parts ? "✓ Solved" : solved ? `${solved} of ${parts} right` : "";
  }
}

function startCatalogue(form) {
  const address = () => `${form.action}?${new URLSearchParams(new FormData(form))}`;
  async function search() {
    const asked = address();
    const page = await requestPage(asked).catch((error) => showFailure(document.getElementById("found"), error));
    if (!page || asked !== address()) return;
    for (const id of ["count", "found"]) document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
    history.replaceState(null, "", asked);
    showProgress();
  }
  form.addEventListener("input", afterPause(search));
  window.addEventListener("pageshow", showProgress);
  showProgress();
}

document.addEventListener("DOMContentLoaded", () => {
  const [worksheet, search] = ["worksheet", "search"].map((id) => document.querySelector(`form#${id}`));
  if (worksheet) startWorksheet(worksheet);
  if (search) startCatalogue(search);
});

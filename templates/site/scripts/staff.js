// The staff's pages. Each works as plain forms; this changes parts of them in place, and keeps them live.

// Puts the parts of a page that have these ids in place of ours. What was open, scrolled or in focus stays so.
function replaceParts(page, ids) {
  const focused = document.activeElement;
  for (const id of ids) {
    const [old, fresh] = [document, page].map((one) => one.getElementById(id));
    if (!old || !fresh || old.outerHTML === fresh.outerHTML) continue;
    const hadFocus = old.contains(focused);
    const states = [...old.querySelectorAll("details[id], .scroll[id]")].map((one) => [one.id, one.open, one.scrollLeft]);
    old.replaceWith(fresh);
    for (const [name, open, scrollLeft] of states) Object.assign(document.getElementById(name) ?? {}, { open, scrollLeft });
    if (hadFocus) (document.getElementById(focused.id) ?? fresh).focus({ preventScroll: true });
  }
}

// The first `data-live` gives the seconds between looks.
function keepLive() {
  const parts = [...document.querySelectorAll("[data-live]")];
  if (!parts.length) return;
  setTimeout(async () => {
    try {
      const isWatched = !document.hidden && getSelection().isCollapsed;
      if (isWatched) replaceParts(await requestPage(location.href), ["tabs", ...parts.map((part) => part.id)]);
    } catch {
      const textContent = "This page cannot be kept up to date just now. If that lasts, reload it.";
      parts[0].querySelector(".offline")?.remove();
      parts[0].prepend(Object.assign(document.createElement("p"), { className: "notice offline", textContent }));
    }
    keepLive();
  }, 1000 * parts[0].dataset.live);
}

// A long form, whose buttons with `data-swap` post it and take only those parts from the reply.
class DraftForm {
  constructor(form) {
    this.form = form;
    this.unsaved = form.dataset.draft === "unsaved";
    this.queue = Promise.resolve();
    this.waiting = 0;
    this.status = form.querySelector("#tally, #preview-state");
    const searchSoon = afterPause(() => this.swap("search", ["found"]));
    form.addEventListener("input", (event) => (event.target.matches("[data-searches]") ? searchSoon() : this.changed()));
    form.addEventListener("submit", (event) => this.submit(event));
    for (const control of form.querySelectorAll("[data-fills]")) {
      control.addEventListener(control.type === "file" ? "change" : "click", () => this.takePicture(control));
    }
    // A field that is refused must be in view.
    form.addEventListener("invalid", (event) => event.target.closest("details")?.setAttribute("open", ""), true);
    window.addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
    this.refresh();
  }

  fields(action) {
    return new URLSearchParams([...new FormData(this.form), ["action", action]]);
  }

  submit(event) {
    const button = event.submitter;
    if (button.dataset.swap) {
      event.preventDefault();
      this.swap(button.value, button.dataset.swap.split(" "), "addsRow" in button.dataset);
    } else if ("previews" in button.dataset) {
      event.preventDefault();
    } else if (this.waiting) {
      event.preventDefault();
      this.queue.then(() => this.form.requestSubmit(button));
    } else {
      this.unsaved = false;
    }
  }

  // One at a time, since each posts the form as the one before has left it.
  swap(action, ids, addsRow = false) {
    this.waiting += 1;
    this.queue = this.queue.then(async () => {
      try {
        replaceParts(await requestPage(location.href, { method: "POST", body: this.fields(action) }), ids);
        const part = document.getElementById(ids.at(-1));
        if (addsRow) [...part.querySelectorAll(".line")].at(-1).querySelector("input, select").focus();
        if (/^(search|page)/.test(action)) document.getElementById("found-count").textContent = part.dataset.says;
        else this.changed();
      } catch (error) {
        this.status.textContent = error.message;
      }
      this.waiting -= 1;
    });
  }

  // A picture travels as text in a hidden field, so that it is not lost when the form comes back.
  takePicture(control) {
    const [file] = control.files ?? [];
    const picker = this.form.querySelector("input[data-fills]");
    const isTooLarge = file?.size > picker.dataset.largest;
    const take = (address) => {
      this.form.elements[control.dataset.fills].value = address;
      this.changed();
    };
    picker.setCustomValidity(isTooLarge ? "This picture is too large. Choose a smaller one, or No picture." : "");
    if (isTooLarge) return picker.reportValidity();
    if (file) return Object.assign(new FileReader(), { onload: (event) => take(event.target.result) }).readAsDataURL(file);
    picker.value = "";
    take("");
  }

  changed() {
    this.unsaved = true;
    this.refresh();
  }

  refresh() {
    if (this.form.dataset.preview) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.preview(), 2 * TYPING_PAUSE_MS);
    } else if (this.status) {
      const asked = [...this.form.querySelectorAll(".asked:has(:checked) > input")].map((one) => Number(one.value || 1));
      const working = [...this.form.querySelectorAll('[name$=".working"]')].map((one) => Number(one.value));
      const points = Number([...asked, ...working].reduce((sum, one) => sum + one, 0).toFixed(2));
      const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
      this.status.textContent = `${counted(this.form.querySelectorAll(".chosen").length, "problem")}, ${counted(points, "point")}`;
    }
  }

  // Only one is solved at a time. While the form has a mistake, the last figure stays, faded.
  async preview() {
    if (this.solving) return;
    const body = this.fields("preview");
    this.solving = true;
    this.status.textContent = "Solving…";
    try {
      const page = await requestPage(this.form.dataset.preview, { method: "POST", body });
      const [place, error] = [document.getElementById("preview"), page.querySelector("[data-error]")];
      const isBare = error && page.body.children.length === 1;
      place.querySelector("[data-error]")?.remove();
      if (place.querySelector("details[open]")) page.querySelector("details")?.setAttribute("open", "");
      if (isBare) place.prepend(error);
      else place.replaceChildren(...page.body.childNodes);
      place.classList.toggle("outdated", Boolean(isBare));
      this.status.textContent = error ? "Something needs fixing" : "Up to date";
    } catch (error) {
      this.status.textContent = error.message;
    }
    this.solving = false;
    if (String(body) !== String(this.fields("preview"))) this.preview();
  }
}

// A form that takes a while says so, and is not sent twice. One marked `data-stays` leaves the page where it is.
function guardAgainstRepeats(event) {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post" || "stays" in form.dataset) return;
  if (form.querySelector("button[aria-busy]")) event.preventDefault();
  else event.submitter?.setAttribute("aria-busy", "true");
}

async function copyLink(button) {
  const link = button.parentElement.querySelector("code");
  getSelection().selectAllChildren(link);
  // The clipboard is barred on plain HTTP. The link is then selected, ready to copy.
  await navigator.clipboard?.writeText(link.textContent).then(() => (button.textContent = "Copied"), () => {});
}

// Shows a problem of the gallery, with its keys and solution, over the form.
async function peek(link) {
  const dialog = document.getElementById("peek");
  const place = dialog.lastElementChild;
  place.replaceChildren();
  dialog.showModal();
  const page = await whileBusy(place, requestPage(link.href)).catch((error) => showFailure(place, error));
  if (!page) return;
  const title = Object.assign(document.createElement("h2"), { textContent: link.textContent });
  place.replaceChildren(title, ...page.querySelectorAll("main > .card"));
}

document.addEventListener("DOMContentLoaded", () => {
  if (!location.pathname.includes("/staff/")) return;
  for (const form of document.querySelectorAll("form[data-draft]")) new DraftForm(form);
  document.addEventListener("submit", guardAgainstRepeats);
  window.addEventListener("pageshow", () => document.querySelector("button[aria-busy]")?.removeAttribute("aria-busy"));
  document.addEventListener("click", (event) => {
    const { target } = event;
    if (target.matches("[data-peek]") && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      peek(target);
    }
    if (target.matches("[data-copy]")) copyLink(target);
    if (target.matches("[data-print]")) print();
  });
  const [zones, here] = [document.querySelector("[data-guess-zone]"), Intl.DateTimeFormat().resolvedOptions().timeZone];
  if (zones?.querySelector(`[value="${here}"]`)) zones.value = here;
  // Inside an LMS's frame, a new tab would not be signed in.
  if (window.top !== window) for (const one of document.querySelectorAll("[target]")) one.removeAttribute("target");
  keepLive();
});

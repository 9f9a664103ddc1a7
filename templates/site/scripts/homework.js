// A student's problem page. It works as plain forms; this adds the live reading, drafts, and handing in in place.

const DRAFT_PAUSE_MS = 2000;
const SLOWEST_RELOAD_MS = 30000;

let lastPost = Promise.resolve();

// Posts a form, and copies into this page what has changed. Gives the pieces that were sent.
// Posts go one at a time, so that an older reply cannot replace a newer one.
async function postInPlace(form) {
  const body = new URLSearchParams(new FormData(form));
  body.set("version", document.getElementById("version").textContent);
  const reply = lastPost.then(() => requestPage(form.action, { method: "POST", headers: { "X-In-Place": "1" }, body }));
  lastPost = reply.catch(() => null);
  const page = await reply;
  for (const live of document.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(live.id);
    if (!fresh) continue;
    const opened = [...live.querySelectorAll("details")].map((details) => details.open);
    live.replaceChildren(...fresh.childNodes);
    live.querySelectorAll("details").forEach((details, index) => (details.open = opened[index] ?? details.open));
  }
  return page;
}

class HomeworkPart {
  constructor(homework, element, all) {
    Object.assign(this, { addresses: homework.dataset, element, all, tag: element.id });
    this.form = element.querySelector("form.answering");
    this.field = this.form.elements[this.tag];
    this.entry = document.getElementById(`entry-${this.tag}`);
    this.feedback = document.getElementById(`feedback-${this.tag}`);
    this.preview = this.form.querySelector(".preview");
    // The browser keeps only what the site has not yet got, or has only just got.
    this.key = ["draft", homework.dataset.drafts, homework.dataset.owner, this.tag];
    const previewSoon = afterPause(() => this.showPreview());
    this.form.addEventListener("input", () => {
      this.edited = true;
      this.feedback.replaceChildren();
      this.keep();
      clearTimeout(this.draftTimer);
      this.draftTimer = setTimeout(() => this.saveDraft(), DRAFT_PAUSE_MS);
      previewSoon();
    });
    element.addEventListener("submit", (event) => {
      event.preventDefault();
      if (event.target === this.form) this.handIn();
      else this.send(event.target);
    });
    this.sent = [this.field.value];
    const { text, sent } = store.get(this.key);
    store.set(this.key, null);
    // If the site has a text that this browser never knew, that one came later.
    if (sent?.includes(this.field.value) && text !== this.field.value) this.resume(text);
  }

  resume(text) {
    if (this.entry.disabled) return store.set(this.key, { text, sent: this.sent });
    this.field.value = text;
    this.form.dispatchEvent(new Event("input"));
  }

  // Keeps the text in this browser, with those that the site may have instead.
  keep(sending) {
    if (sending !== undefined && !this.sent.includes(sending)) this.sent.push(sending);
    store.set(this.key, { text: this.field.value, sent: this.sent });
  }

  typed() {
    const { problem, part } = this.form.elements;
    return { problem: problem.value, part: part.value, answer: this.field.value };
  }

  async showPreview() {
    if (!this.preview) return;
    const typed = this.typed();
    const reply = await postJson(this.addresses.preview, typed).catch((error) => error);
    if (typed.answer !== this.field.value) return;
    if (reply instanceof Error) showFailure(this.preview, reply);
    else this.preview.innerHTML = reply.html;
  }

  async saveDraft() {
    if (!this.edited || this.entry.disabled) return;
    const typed = this.typed();
    this.keep(typed.answer);
    const saved = await postJson(this.addresses.drafts, typed, { keepalive: true }).catch(() => null);
    if (!saved || typed.answer !== this.field.value) return;
    this.edited = false;
    // A reload that is under way may have been drawn before the site had this text, so our copy stays a while.
    setTimeout(() => this.edited || this.stored(typed.answer), SLOWEST_RELOAD_MS);
  }

  stored(text) {
    if (text !== this.field.value) return;
    this.edited = false;
    this.sent = [text];
    store.set(this.key, null);
  }

  // Sending the same answer twice uses one try, so it is always safe to press again.
  async handIn() {
    const text = this.field.value;
    if (this.sending) return;
    if (!text.trim()) return showFailure(this.feedback, new Error("Give an answer first."));
    this.sending = true;
    this.keep(text);
    try {
      const page = await whileBusy(this.feedback, postInPlace(this.form));
      this.stored(text);
      const hadFocus = this.entry.contains(document.activeElement);
      for (const part of this.all) part.follow(page);
      // Where the mark of a working lists its lines too, an earlier check would only push it off the screen.
      if (this.feedback.querySelector(".working-lines")) workingBoxOf(this.field)?.querySelector(".working-marks").replaceChildren();
      if (hadFocus && this.entry.disabled) this.feedback.focus();
    } catch (error) {
      showFailure(this.feedback, new Error(`Not confirmed as handed in. ${error.message}`));
    } finally {
      this.sending = false;
    }
  }

  // Takes this part's state from a newer copy of the page. One answer can change another part's mark.
  follow(page) {
    const [entry, feedback, query] = ["entry", "feedback", "query"].map((name) => page.getElementById(`${name}-${this.tag}`));
    if (!entry) return;
    const text = entry.closest("form").elements[this.tag].value;
    if (entry.disabled && !this.entry.disabled) {
      this.entry.disabled = true;
      this.field.value = text;
      this.preview?.replaceChildren(...entry.querySelector(".preview").childNodes);
    } else if (!entry.disabled && this.entry.disabled) {
      this.entry.disabled = false;
      this.field.value = text;
      this.preview?.replaceChildren();
    }
    if (text === this.field.value && feedback.innerHTML !== this.feedback.innerHTML) {
      this.feedback.replaceChildren(...feedback.childNodes);
    }
    document.getElementById(query.id).hidden = query.hidden;
  }

  // A query or a request for a hint.
  async send(form) {
    try {
      const page = await postInPlace(form);
      for (const part of this.all) part.follow(page);
      form.reset();
      form.closest(".querying")?.removeAttribute("open");
      document.getElementById(form.dataset.shows).focus();
    } catch (error) {
      showFailure(this.feedback, error);
    }
  }
}

document.addEventListener("DOMContentLoaded", () => {
  const homework = document.getElementById("homework");
  if (!homework) return;
  const parts = [];
  for (const form of homework.querySelectorAll("form.answering")) parts.push(new HomeworkPart(homework, form.parentElement, parts));
  const saveDrafts = () => parts.forEach((part) => part.saveDraft());
  document.addEventListener("visibilitychange", saveDrafts);
  window.addEventListener("online", () => {
    saveDrafts();
    for (const part of parts) if (part.edited) part.showPreview();
  });
});

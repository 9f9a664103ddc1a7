// "Check my working". The listeners are on the document, so a box needs no call to start.
function workingField(box) {
  return box.querySelector("textarea") ?? document.getElementById(box.dataset.field);
}

async function checkWorking(box) {
  const [field, marks] = [workingField(box), box.querySelector(".working-marks")];
  const text = field.value;
  try {
    marks.innerHTML = (await whileBusy(marks, postJson(box.dataset.working, { text }))).html;
  } catch (error) {
    showFailure(marks, error);
  }
  marks.classList.toggle("stale", text !== field.value);
}

function forgetWorking(box) {
  store.set(["working", box.dataset.working], null);
  workingField(box).value = "";
  box.querySelector(".working-marks").replaceChildren();
}

document.addEventListener("click", (event) => {
  if (event.target.matches("[data-working] > button")) checkWorking(event.target.parentElement);
});

function workingBoxOf(field) {
  return [...document.querySelectorAll("[data-working]")].find((box) => workingField(box) === field);
}

document.addEventListener("keydown", (event) => {
  const box = event.key === "Enter" && (event.ctrlKey || event.metaKey) && workingBoxOf(event.target);
  if (box) checkWorking(box);
});

document.addEventListener("input", (event) => {
  const box = workingBoxOf(event.target);
  box?.querySelector(".working-marks").classList.add("stale");
  if (box && !box.dataset.field) store.set(["working", box.dataset.working], { text: event.target.value });
});

document.addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll("details[data-working]")) {
    const field = workingField(box);
    field.value ||= store.get(["working", box.dataset.working]).text ?? "";
    box.open = Boolean(field.value);
  }
});

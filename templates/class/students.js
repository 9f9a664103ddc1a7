"use strict";
// Set before the table is parsed, so that a large class is never laid out whole.
document.documentElement.classList.add("has-script");

document.addEventListener("DOMContentLoaded", () => {
  const table = document.getElementById("student-table");
  const find = document.getElementById("find-student");
  const showAll = document.getElementById("show-all");
  const headings = [...table.tHead.rows[0].cells];
  const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });
  let rows = [...table.tBodies[0].rows];

  function show() {
    const words = find.value.toLowerCase().split(/\s+/);
    const body = document.createElement("tbody");
    table.tBodies[0].replaceChildren(); // At once: moving rows out of the page one by one is slow.
    for (const row of rows) {
      const who = `${row.cells[0].textContent} ${row.cells[1].textContent}`.toLowerCase();
      if (words.every((word) => who.includes(word))) body.append(row);
    }
    table.tBodies[0].replaceWith(body);
    showCount();
  }

  function showCount() {
    const body = table.tBodies[0];
    showAll.hidden = !body.rows.length || getComputedStyle(body.lastElementChild).display !== "none";
    document.getElementById("student-count").textContent = `${body.rows.length} of ${rows.length} students`;
  }

  function sortBy(heading) {
    const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const numeric = heading.classList.contains("number");
    const compare = numeric ? (a, b) => (parseFloat(a) || 0) - (parseFloat(b) || 0) : collator.compare;
    rows = rows
      .map((row) => [row.cells[heading.cellIndex].textContent, row])
      .sort(([a], [b]) => direction * compare(a, b))
      .map(([, row]) => row);
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    show();
  }

  for (const heading of headings) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "sort" });
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading));
    heading.append(button);
  }
  find.addEventListener("input", show);
  showAll.addEventListener("click", () => {
    table.classList.remove("paged");
    showCount();
  });
  showCount();
});

// Shortcuts for a plate's load cases and reactions. Each page works without them.
document.addEventListener("click", (event) => {
  const name = event.target.closest("#load-table button");
  const list = document.getElementById("shown_load");
  if (name && list) {
    event.preventDefault();
    list.value = JSON.parse(name.value).shown_load;
    list.dispatchEvent(new Event("input", { bubbles: true }));
  }
  const tick = event.target.closest("[data-tick]");
  if (tick) for (const box of tick.form.querySelectorAll(`[name="${tick.dataset.tick}"]`)) {
    // Rows that a filter hides stay as they are.
    if (!box.closest("tr[hidden]")) box.checked = tick.value === "all";
  }
});

// The table is redrawn with each result, and must not jump back to its first row.
let scrolled = 0;
document.addEventListener("scroll", ({ target }) => { if (target.id === "load-table") scrolled = target.scrollTop; }, true);
document.addEventListener("recalculated", () => document.getElementById("load-table")?.scrollTo({ top: scrolled }));

// Each tab keeps its own design. Every button stores it as a new draft and leaves the last one alone, as another tab
// may be showing that. The tab notes which draft came after which, so that Back shows an earlier step of its latest.
(() => {
  const { draft, branches } = document.currentScript.dataset;
  const stored = new Set(branches.split(" "));
  const nextAfter = (id) => sessionStorage.getItem(`after-${id}`);

  let latest = draft;
  while (stored.has(nextAfter(latest))) latest = nextAfter(latest);
  if (latest !== draft) {
    sessionStorage.removeItem(`design-${draft}`);
    // A link or a pasted address asks for that very draft.
    if (performance.getEntriesByType("navigation")[0]?.type === "navigate") sessionStorage.removeItem(`after-${draft}`);
    else location.replace(location.pathname.replace(draft, latest));
  }

  // A page that the browser kept in memory knows nothing of the steps after it.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

  let opensAnotherTab = false;
  for (const type of ["click", "auxclick"]) {
    document.addEventListener(type, (event) => {
      opensAnotherTab = event.ctrlKey || event.metaKey || event.shiftKey || event.button === 1;
    }, true);
  }
  document.addEventListener("submit", ({ target: form }) => {
    if (form.id !== "design") return;
    if (!form.elements.scripted) form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "scripted" }));
    form.elements.branch.disabled = opensAnotherTab;
    if (!opensAnotherTab) sessionStorage.setItem(`after-${draft}`, form.elements.branch.value);
  });
})();

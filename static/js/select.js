// The select page. Its list follows the inputs, and is never left standing as if it were for newer ones.
const form = document.getElementById("select");
const options = document.getElementById("options");
const fault = document.getElementById("select-fault");
// A page that comes in parts can be typed in before this script has begun.
const editedEarly = document.querySelector(".searching") && "edited" in form.dataset;

function markInvalid() {
  const names = document.getElementById("option-list")?.dataset.invalid.split(" ") ?? [];
  for (const input of form.querySelectorAll(".field [name]")) input.setAttribute("aria-invalid", names.includes(input.name));
}

function showFault(failed) {
  fault.hidden = !failed;
  options.hidden = document.getElementById("select-count").hidden = failed;
}

form.addEventListener("input", () => {
  options.classList.add("stale");
  // A reply that is on its way is for older inputs too.
  htmx.trigger(options, "htmx:abort");
  // So that a reload, Back or a bookmark finds these inputs again.
  if (!("inUrl" in form.dataset)) return;
  const given = [...new FormData(form)].filter(([name, value]) => value !== "" && !["csrfmiddlewaretoken", "form_id"].includes(name));
  history.replaceState(null, "", `${form.getAttribute("action")}?${new URLSearchParams(given)}`);
});
options.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.xhr.status) showFault(!detail.successful);
});
options.addEventListener("htmx:sendError", () => showFault(true));
options.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target !== options) return;
  options.querySelector(".searching:has(~ #option-list)")?.remove();
  options.classList.remove("stale");
  markInvalid();
});

// With many load cases the search is asked for, and its answer comes in parts.
form.addEventListener("submit", () => {
  if ("inUrl" in form.dataset || form.elements.scripted) return;
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "scripted" }));
});
options.addEventListener("click", (event) => {
  if (event.target.id !== "start-search") return;
  event.preventDefault();
  htmx.trigger(options, "search");
});
options.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.triggeringEvent?.type === "search") delete detail.parameters.live;
});
options.addEventListener("htmx:beforeSend", ({ detail: { elt, xhr } }) => {
  if (elt !== options) return;
  let shown = null;
  xhr.addEventListener("progress", () => {
    const arrived = document.createElement("template");
    arrived.innerHTML = xhr.responseText.split("<!--part-->").slice(0, -1).join("");
    const searching = arrived.content.querySelector(".searching");
    if (!searching) return;
    const table = searching.querySelector("table");
    // Rows are only added, so that none is replaced under the pointer or the focus.
    if (shown) return shown.append(...[...table.children].slice(shown.children.length));
    shown = table;
    options.replaceChildren(searching);
    options.classList.remove("stale");
    showFault(false);
  });
});
document.addEventListener("DOMContentLoaded", () => {
  if (options.querySelector("[data-starts-itself]")) htmx.trigger(options, "search");
});

// Going back, a browser refills the inputs but shows the list that the page was first sent with.
addEventListener("pageshow", () => {
  markInvalid();
  const wentBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  if (wentBack || editedEarly) htmx.trigger(document.body, "restored");
});

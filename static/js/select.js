// The select page. Its list follows the inputs, and is never left standing as if it were for newer ones.
const form = document.getElementById("select");
const options = document.getElementById("options");
const fault = document.getElementById("select-fault");

function markInvalid() {
  const names = document.getElementById("option-list").dataset.invalid.split(" ");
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
  options.classList.remove("stale");
  markInvalid();
});

// Going back, a browser refills the inputs but shows the list that the page was first sent with.
addEventListener("pageshow", () => {
  markInvalid();
  if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") htmx.trigger(document.body, "restored");
});

// Live results for the wizard. The inputs are never redrawn, so neither the focus nor a keystroke can be lost.
const form = document.getElementById("design");
const fault = document.getElementById("live-fault");
const results = document.getElementById("results");
const marks = document.getElementById("load-marks");

// What is typed between two pages is kept for this tab, so that a reload, Back or a new sign-in loses nothing.
const storeKey = `design-${form.elements.draft.value}`;
const unsent = JSON.parse(sessionStorage.getItem(storeKey)) ?? { values: {} };

function keep(input) {
  unsent.values[input.name] = input.value;
  // A reload may bring a colleague's newer entry, but this was typed over the one that was open.
  for (const name of ["entry_version", "entry_fingerprints"]) {
    if (form.elements[name]) unsent.values[name] = form.elements[name].value;
  }
  sessionStorage.setItem(storeKey, JSON.stringify(unsent));
}

function setValue(input, value) {
  if (input.options && ![...input.options].some((option) => option.value === value)) input.add(new Option(value, value));
  input.value = value;
}

function restore() {
  for (const [name, value] of Object.entries(unsent.values)) {
    let input = form.elements[name];
    if (!input) input = form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name }));
    setValue(input, value);
  }
  if (Object.keys(unsent.values).length) {
    form.classList.add("outdated");
    productChanged = "product" in unsent.values && Boolean(form.elements.product.options);
    htmx.trigger(document.body, "restored");
  }
}

let productChanged = false;
let edits = 0;
let editsWhenSent = 0;
form.addEventListener("input", ({ target }) => {
  if (!target.name) return;
  edits += 1;
  // The ticks and shares are kept as part of the lines that they are written into.
  if (!marks?.contains(target)) keep(target);
  productChanged ||= target.name === "product";
  form.classList.add("outdated");
  showNewProject();
});

function showNewProject() {
  const project = document.getElementById("id_project");
  for (const name of ["new_project", "country"]) {
    document.getElementById(`div_id_${name}`)?.classList.toggle("d-none", Boolean(project) && project.value !== "new");
  }
}

// Once, so that it can be folded again, unless there is an error to show.
function unfold(details, always) {
  if (!details || (details.dataset.unfolded && !always)) return;
  details.open = details.dataset.unfolded = true;
}

// The lines take the ticks and shares, and the ticks are drawn from the lines as they were checked.
function showMarks({ lines, html, unfolds }) {
  const loads = form.elements.loads;
  if (loads.value !== lines.replaceAll("\r\n", "\n")) {
    loads.value = lines;
    keep(loads);
  }
  const focused = marks.contains(document.activeElement) ? document.activeElement : null;
  const caret = [focused?.selectionStart, focused?.selectionEnd];
  const top = document.getElementById("load-marks-list")?.scrollTop;
  marks.innerHTML = html;
  document.getElementById("load-marks-list")?.scrollTo({ top });
  if (unfolds) unfold(marks);
  if (!focused) return;
  const twin = document.getElementById(focused.id) ?? marks.querySelector("summary");
  twin.focus({ preventScroll: true });
  if (twin.type !== "text") return;
  // A share that is being typed stays as it is typed: "0." is not yet "0".
  const drawn = JSON.parse(form.elements.marks_drawn.value);
  twin.value = focused.value;
  drawn.marks[twin.name.replace("share_", "")][1] = twin.value.trim();
  form.elements.marks_drawn.value = JSON.stringify(drawn);
  twin.setSelectionRange(...caret);
}

function applyState(name, state) {
  const input = form.elements[name];
  document.getElementById(`field_${name}`).classList.toggle("d-none", state.hidden && input !== document.activeElement);
  document.getElementById(`error_${name}`).textContent = state.error;
  document.getElementById(`note_${name}`).textContent = state.note;
  input.setAttribute("aria-invalid", Boolean(state.error));
  if (state.unfolds) unfold(input.closest("details"), state.error);
  if (!state.choices) {
    input.placeholder = state.placeholder;
    return;
  }
  // "None" is an empty choice for a row until a product or the engineer gives a category.
  const means = (key) => key === input.value || (name === "seismic_category" && input.value === "none" && key === "");
  const value = state.choices.find(([key]) => means(key))?.[0] ?? input.value;
  if (JSON.stringify([...input.options].map((option) => [option.value, option.text])) !== JSON.stringify(state.choices)) {
    input.replaceChildren(...state.choices.map(([key, label]) => new Option(label, key)));
    if (!state.choices.some(([key]) => key === value)) input.add(new Option(value, value));
    input.value = value;
  }
}

// The server says what becomes of the size, steel and category. One that was changed while it answered stays as it is.
function followProduct(changes) {
  for (const [name, { before, after }] of Object.entries(changes)) {
    const input = form.elements[name];
    if (input.value !== before) continue;
    setValue(input, after);
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

results.addEventListener("htmx:configRequest", () => { editsWhenSent = edits; });
results.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.elt !== results || !detail.xhr.status) return;
  if (!detail.successful) return showFault();
  fault.hidden = true;
  form.classList.remove("outdated", "unchecked");
  const { states, following, marks: checked } = JSON.parse(document.getElementById("for-script").textContent);
  for (const [name, state] of Object.entries(states)) applyState(name, state);
  // After a later edit another answer is on its way.
  if (marks && checked && edits === editsWhenSent) showMarks(checked);
  if (productChanged && states.product?.value === form.elements.product.value) {
    productChanged = false;
    followProduct(following);
  }
  highlight();
  htmx.trigger(document.body, "recalculated");
});
results.addEventListener("htmx:sendError", showFault);

// A result for earlier inputs must not stay in view as if it were for these. faults.js gives the cause.
function showFault() {
  fault.hidden = false;
  form.classList.add("unchecked");
}

function highlight() {
  const name = document.activeElement?.name;
  for (const part of results.querySelectorAll("[data-field]")) part.classList.toggle("lit", part.dataset.field.split(" ").includes(name));
}
form.addEventListener("focusin", highlight);

document.addEventListener("DOMContentLoaded", () => {
  restore();
  showNewProject();
  form.querySelector('[aria-invalid="true"]')?.focus();
});

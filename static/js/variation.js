// A variation's results follow its inputs. Dragging an anchor, or applying a fix, only fills those inputs in.
(() => {
  const form = document.getElementById("variation");
  const results = document.getElementById("results");
  const STEP = 5;
  let edits = 0;
  let editsWhenSent = 0;
  let drag = null;

  function changed() {
    edits += 1;
    form.classList.add("outdated");
    htmx.trigger(document.body, "differ");
  }

  form.addEventListener("input", ({ target }) => "difference" in target.dataset && changed());
  results.addEventListener("htmx:beforeRequest", () => (editsWhenSent = edits));
  results.addEventListener("htmx:beforeSwap", ({ detail }) => {
    // A reply to older inputs must not pass for the present ones, nor take away the anchor that is in hand.
    if (drag || editsWhenSent !== edits) detail.shouldSwap = false;
  });
  results.addEventListener("htmx:afterSwap", () => form.classList.remove("outdated"));

  // After Back or a reload, the browser puts back what was typed, but not the results that went with it.
  window.addEventListener("pageshow", () => {
    const inputs = [...form.querySelectorAll("[data-difference]")];
    const isTyped = (input) => (input.type === "checkbox" ? input.checked !== input.defaultChecked : input.value !== input.defaultValue);
    if (inputs.some(isTyped)) changed();
  });

  results.addEventListener("click", (event) => {
    const button = event.target.closest("[name=apply]");
    if (!button) return;
    event.preventDefault();
    // It was found for other inputs, and would replace what has been typed since.
    if (form.classList.contains("outdated")) return;
    const values = JSON.parse(button.value);
    for (const input of form.querySelectorAll("[data-difference]")) {
      if (input.type === "checkbox") input.checked = input.name in values;
      else input.value = values[input.name] ?? "";
    }
    changed();
  });

  results.addEventListener("pointerdown", (event) => {
    const handle = event.target.closest("[data-anchor]");
    if (!handle || event.button) return;
    const inputs = ["x", "y"].map((axis) => form.elements[`${axis}_${handle.dataset.anchor}`]);
    if (!inputs[0]) return;
    const from = inputs.map((input) => Number(input.value.replace("−", "-").replace(/\s*mm\s*$/, "")));
    if (from.some(Number.isNaN)) return;
    const svg = handle.ownerSVGElement;
    const scale = Number(svg.dataset.scale);
    const shift = handle.transform.baseVal.consolidate()?.matrix ?? { e: 0, f: 0 };
    drag = { handle, inputs, from, scale, shift: [shift.e, shift.f], start: [event.clientX, event.clientY], zoom: svg.getScreenCTM().a };
    handle.setPointerCapture(event.pointerId);
    event.preventDefault();
  });

  results.addEventListener("pointermove", (event) => {
    if (!drag) return;
    const pixels = [event.clientX - drag.start[0], drag.start[1] - event.clientY];
    const by = pixels.map((length) => STEP * Math.round(length / drag.zoom / drag.scale / STEP));
    drag.inputs.forEach((input, axis) => (input.value = String(Number((drag.from[axis] + by[axis]).toFixed(6)) || "")));
    drag.handle.setAttribute("transform", `translate(${drag.shift[0] + by[0] * drag.scale} ${drag.shift[1] - by[1] * drag.scale})`);
    form.classList.add("outdated");
  });

  for (const ending of ["pointerup", "pointercancel"]) {
    results.addEventListener(ending, () => {
      if (!drag) return;
      drag = null;
      changed();
    });
  }

  // Chromium scrolls the page from a touch on a shape, whatever its touch-action says.
  results.addEventListener("touchstart", (event) => event.target.closest("[data-anchor]") && event.preventDefault(), { passive: false });
})();

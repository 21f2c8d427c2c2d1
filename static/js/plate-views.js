// Turns a plate's 3D view, and keeps it and the chosen tab from one result or step to the next.
// The server gives every point (calculator/sheet/drawing/space.py); this only projects them again.
(() => {
  const tabs = document.getElementById("view-tabs");
  const results = document.getElementById("results");
  const KEY_STEPS = { ArrowLeft: [15, 0], ArrowRight: [-15, 0], ArrowUp: [0, -5], ArrowDown: [0, 5] };
  const DEGREES_PER_PIXEL = 0.5;

  // With no angle, the view is as the server drew it.
  const chosen = JSON.parse(sessionStorage.getItem("plate-view")) ?? { tab: "plan", angle: null };
  const remember = () => sessionStorage.setItem("plate-view", JSON.stringify(chosen));
  const numbers = (text) => text.split(" ").map(Number);
  const drawing = () => results.querySelector("#view-solid svg");
  const angle = () => chosen.angle ?? [Number(drawing().dataset.turn), Number(drawing().dataset.tilt)];

  function redraw() {
    const svg = drawing();
    const [turn, tilt] = angle().map((degrees) => (degrees * Math.PI) / 180);
    const [pivot, centre, zoom] = [numbers(svg.dataset.pivot), numbers(svg.dataset.centre), Number(svg.dataset.zoom)];
    const distance = ([x, y]) => y * Math.cos(turn) - x * Math.sin(turn);
    function project(point) {
      const [x, y, z] = numbers(point).map((value, axis) => value - pivot[axis]);
      const right = x * Math.cos(turn) + y * Math.sin(turn);
      const up = distance([x, y]) * Math.sin(tilt) + z * Math.cos(tilt);
      return [centre[0] + zoom * right, centre[1] - zoom * up];
    }

    for (const path of svg.querySelectorAll("path[data-points]")) {
      const points = path.dataset.points.split(",").map((point) => project(point).map((value) => value.toFixed(1)).join(" "));
      path.setAttribute("d", `M${points.join("L")}${path.getAttribute("d").endsWith("Z") ? "Z" : ""}`);
    }
    const away = (thing) => distance(numbers(thing.dataset.place));
    for (const group of svg.querySelectorAll("[data-sorted]")) group.append(...[...group.children].sort((a, b) => away(b) - away(a)));

    const labels = [...svg.querySelectorAll("text[data-points]")].map((text) => [text, ...project(text.dataset.points)]);
    let last = -Infinity;
    for (const [text, x, y] of labels.sort((a, b) => a[2] - b[2])) {
      last = Math.max(y, last + Number(svg.dataset.labelPitch));
      text.setAttribute("x", x.toFixed(1));
      text.setAttribute("y", last.toFixed(1));
    }
  }

  // With no step, back to the server's angle.
  function turnBy(step) {
    const [turn, tilt] = angle();
    const [least, most] = numbers(drawing().dataset.tilts);
    chosen.angle = step ? [(turn + step[0]) % 360, Math.min(Math.max(tilt + step[1], least), most)] : null;
    remember();
    redraw();
  }

  function prepare() {
    // An update's own tabs are thrown away, but not before they have taken the tick.
    for (const radio of tabs.querySelectorAll("input")) radio.checked = radio.value === chosen.tab;
    const view = document.getElementById("view-solid");
    Object.assign(view, { tabIndex: 0, role: "application", ariaLabel: "3D view. The arrow keys turn it, and Home resets it." });
    if (isFocused) view.focus({ preventScroll: true });
    isFocused = false;
    if (chosen.angle) redraw();
  }

  let isFocused = false;
  results.addEventListener("htmx:oobBeforeSwap", () => { isFocused ||= document.activeElement.id === "view-solid"; });
  new MutationObserver(prepare).observe(results, { childList: true });

  tabs.addEventListener("input", (event) => {
    // The design has not changed, so the wizard need not check it again.
    event.stopPropagation();
    chosen.tab = event.target.value;
    remember();
  });
  tabs.addEventListener("click", ({ target }) => {
    const step = target.dataset.turnBy;
    if (step !== undefined) turnBy(step && [Number(step), 0]);
  });

  results.addEventListener("keydown", (event) => {
    if (event.target.id !== "view-solid" || event.altKey || event.ctrlKey || event.metaKey) return;
    if (!(event.key in KEY_STEPS) && event.key !== "Home") return;
    event.preventDefault();
    turnBy(KEY_STEPS[event.key]);
  });

  // The pointer is held by the results, as an update may replace the drawing during a drag.
  let held = null;
  results.addEventListener("pointerdown", (event) => {
    if (event.button || !event.target.closest("#view-solid")) return;
    held = event;
    results.setPointerCapture(event.pointerId);
  });
  results.addEventListener("pointermove", (event) => {
    if (held?.pointerId !== event.pointerId) return;
    turnBy([(held.clientX - event.clientX) * DEGREES_PER_PIXEL, (event.clientY - held.clientY) * DEGREES_PER_PIXEL]);
    held = event;
  });
  results.addEventListener("lostpointercapture", ({ target }) => { if (target === results) held = null; });

  const panel = results.parentElement;
  results.addEventListener("pointerdown", ({ target, button }) => {
    if (button || !target.closest(".plate-views")) return;
    const height = (selector) => `${panel.querySelector(selector).getBoundingClientRect().height}px`;
    panel.style.setProperty("--messages-height", height(".before-views"));
    panel.style.setProperty("--verdict-height", height("#verdict"));
    panel.classList.add("holds-views");
  });
  for (const type of ["pointerup", "pointercancel", "blur"]) addEventListener(type, () => panel.classList.remove("holds-views"));

  tabs.querySelector(".view-turns").hidden = false;
  prepare();
})();

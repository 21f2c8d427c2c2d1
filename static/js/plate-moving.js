// Anchors and edges are dragged on the plan, or moved with the arrow keys. A move is written into the inputs at once,
// as if it had been typed, and the server draws the result. Until it does, the old drawing's handles are only shifted.
(() => {
  const form = document.getElementById("design");
  if (form?.elements.positions?.type !== "textarea") return;
  const results = document.getElementById("results");
  const STEP = 5;
  const SIDES = { left: [0, -1], right: [0, 1], bottom: [1, -1], top: [1, 1] };
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
  const HANDLES = "[data-anchor], [data-edge]";
  const INPUTS = ["positions", "pattern", "pattern_x", "pattern_y"].concat(
    Object.keys(SIDES).flatMap((side) => [`edge_${side}`, `anchor_to_${side}`]),
  );

  const plan = () => form.querySelector("svg[data-scale]");
  const handles = () => [...(plan()?.querySelectorAll(HANDLES) ?? [])];
  const keyOf = (handle) => handle.dataset.edge ?? handle.dataset.anchor;
  const tidy = (length) => Number(length.toFixed(8));

  // In mm from the plate's centre, as the inputs have them. Null from when one is typed in until it has been drawn.
  let layout = null;
  let waiting = [];
  let history = [];
  let drag = null;
  let isWriting = false;

  function readPlan() {
    const read = { anchors: [], edges: {} };
    for (const { dataset } of handles()) {
      if (dataset.edge) read.edges[dataset.edge] = Number(dataset.distance);
      else read.anchors[dataset.anchor] = [Number(dataset.x), Number(dataset.y)];
    }
    return read;
  }

  function write(values) {
    isWriting = true;
    for (const [name, value] of Object.entries(values)) {
      const input = form.elements[name];
      if (input.value === value) continue;
      input.value = value;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
    isWriting = false;
  }

  function reach(side) {
    const [axis, sense] = SIDES[side];
    return Math.max(...layout.anchors.map((anchor) => sense * anchor[axis]));
  }

  const isFromAnchor = (side) => form.elements[`anchor_to_${side}`].value.trim() && !form.elements[`edge_${side}`].value.trim();

  function move(key, by) {
    if (!by[0] && !by[1]) return;
    if (!layout) return void waiting.push([key, by]);
    const values = {};
    if (key in layout.edges) {
      const [axis, sense] = SIDES[key];
      layout.edges[key] = tidy(layout.edges[key] + sense * by[axis]);
      if (!isFromAnchor(key)) values[`edge_${key}`] = String(layout.edges[key]);
    } else if (key in layout.anchors) {
      layout.anchors[key] = layout.anchors[key].map((at, axis) => tidy(at + by[axis]));
      values.positions = layout.anchors.map((anchor) => anchor.join(", ")).join("\n");
      values.pattern = values.pattern_x = values.pattern_y = "";
    }
    // The concrete stays where it is when an anchor moves.
    for (const side of Object.keys(layout.edges).filter(isFromAnchor)) {
      values[`anchor_to_${side}`] = String(tidy(layout.edges[side] - reach(side)));
    }
    write(values);
    show(key);
  }

  // Neither an anchor nor an edge may pass the other, as the edge could then no longer be measured from it.
  function allowed(key, by) {
    if (!layout) return by;
    const limited = [...by];
    for (const [side, edge] of Object.entries(layout.edges)) {
      const [axis, sense] = SIDES[side];
      const steps = (room) => Math.max(0, Math.ceil(room / STEP) - 1) * STEP;
      if (side === key) limited[axis] = sense * Math.max(sense * by[axis], -steps(edge - Math.max(0, reach(side))));
      else if (key in layout.anchors) limited[axis] = sense * Math.min(sense * limited[axis], steps(edge - sense * layout.anchors[key][axis]));
    }
    return key in SIDES ? limited.map((length, axis) => (axis === SIDES[key][0] ? length : 0)) : limited;
  }

  const snapshot = () => ({
    values: Object.fromEntries(INPUTS.map((name) => [name, form.elements[name].value])),
    layout: structuredClone(layout),
  });

  function undo() {
    const before = history.pop();
    if (!before) return;
    waiting = [];
    layout = before.layout;
    // A reply that is on its way shows the move, and must not be taken for the layout.
    if (!layout) typings += 1;
    write(before.values);
    status.textContent = "The last move was undone.";
    show();
  }

  function describe(key) {
    if (key in layout.anchors) return `Anchor ${Number(key) + 1} at x = ${layout.anchors[key][0]}, y = ${layout.anchors[key][1]} mm`;
    const name = `${key[0].toUpperCase()}${key.slice(1)} edge`;
    if (!layout.anchors.length) return `${name}, ${layout.edges[key]} mm from the plate's centre`;
    return `${name}, ${tidy(layout.edges[key] - reach(key))} mm from the nearest anchor`;
  }

  const bar = document.getElementById("plan-moves");
  const status = bar.querySelector("[role=status]");
  const undoButton = bar.querySelector("button");
  const hint = status.textContent;
  undoButton.addEventListener("click", undo);

  function show(movedKey) {
    const scale = Number(plan()?.dataset.scale);
    for (const handle of handles()) {
      const key = keyOf(handle);
      handle.setAttribute("tabindex", "0");
      handle.setAttribute("role", "button");
      handle.setAttribute("aria-describedby", "plan-moves-keys");
      if (!layout || !(key in layout.edges || key in layout.anchors)) {
        handle.setAttribute("aria-label", key in SIDES ? `${key} edge` : `Anchor ${Number(key) + 1}`);
        continue;
      }
      handle.setAttribute("aria-label", describe(key));
      let by = [0, 0];
      if (key in SIDES) by[SIDES[key][0]] = SIDES[key][1] * (layout.edges[key] - handle.dataset.distance);
      else by = [layout.anchors[key][0] - handle.dataset.x, layout.anchors[key][1] - handle.dataset.y];
      handle.setAttribute("transform", `translate(${by[0] * scale} ${-by[1] * scale})`);
    }
    // An image has no parts that a screen reader can reach.
    if (handles().length) plan().setAttribute("role", "group");
    bar.hidden = !handles().length && !history.length;
    undoButton.hidden = !history.length;
    if (!history.length) status.textContent = hint;
    else if (movedKey in (layout?.edges ?? {}) || movedKey in (layout?.anchors ?? [])) status.textContent = describe(movedKey);
  }

  function focusOn(key) {
    handles().find((handle) => keyOf(handle) === key)?.focus({ preventScroll: true });
  }

  const handleAt = (target) => (plan()?.contains(target) ? target.closest(HANDLES) : null);

  form.addEventListener("keydown", (event) => {
    const handle = handleAt(event.target);
    if (drag && event.key === "Escape") return endDrag({ cancel: true });
    if (!handle || drag || event.altKey) return;
    if (event.ctrlKey || event.metaKey) {
      if (event.key === "z") undo();
      return;
    }
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    const key = keyOf(handle);
    const by = allowed(key, ARROWS[event.key].map((sense) => sense * STEP * (event.shiftKey ? 5 : 1)));
    if (by[0] || by[1]) history.push(snapshot());
    move(key, by);
  });

  results.addEventListener("pointerdown", (event) => {
    const handle = handleAt(event.target);
    if (!handle || event.button !== 0 || drag) return;
    event.preventDefault();
    handle.focus({ preventScroll: true });
    const pixelsPerMm = plan().getScreenCTM().a * plan().dataset.scale;
    drag = { key: keyOf(handle), from: [event.clientX, event.clientY], moved: [0, 0], pixelsPerMm, plan: plan() };
    // The handle may be replaced while it is held.
    results.setPointerCapture(event.pointerId);
  });
  results.addEventListener("touchstart", (event) => handleAt(event.target) && event.preventDefault(), { passive: false });

  results.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!drag) return;
    const pixels = [clientX - drag.from[0], drag.from[1] - clientY];
    // A click that wobbles moves nothing.
    if (!drag.hasMoved && Math.hypot(...pixels) < 3) return;
    const wanted = pixels.map((length) => Math.round(length / drag.pixelsPerMm / STEP) * STEP);
    const by = allowed(drag.key, wanted.map((length, axis) => length - drag.moved[axis]));
    if (!by[0] && !by[1]) return;
    if (!drag.hasMoved) history.push(snapshot());
    drag.hasMoved = true;
    drag.moved = drag.moved.map((length, axis) => length + by[axis]);
    move(drag.key, by);
  });
  results.addEventListener("pointerup", () => endDrag({ cancel: false }));
  results.addEventListener("pointercancel", () => endDrag({ cancel: true }));

  function endDrag({ cancel }) {
    if (!drag) return;
    const { key, newest, hasMoved } = drag;
    drag = null;
    if (newest) plan().replaceWith(newest);
    if (cancel && hasMoved) undo();
    show();
    focusOn(key);
  }

  let typings = 0;
  let typingsWhenSent = 0;
  function typed() {
    typings += 1;
    layout = null;
    waiting = [];
    history = [];
    show();
  }
  form.addEventListener("input", ({ target }) => !isWriting && INPUTS.includes(target.name) && typed());
  document.body.addEventListener("restored", typed);
  results.addEventListener("htmx:configRequest", () => { typingsWhenSent = typings; });

  let focused = null;
  results.addEventListener("htmx:beforeSwap", () => {
    const handle = handleAt(document.activeElement);
    focused = handle && keyOf(handle);
  });
  document.addEventListener("recalculated", () => {
    if (!layout && typings === typingsWhenSent) {
      layout = readPlan();
      for (const [key, by] of waiting.splice(0)) move(key, allowed(key, by));
    }
    // A new drawing may have another scale, and must not slide from under the pointer.
    if (drag && plan() && plan() !== drag.plan) {
      drag.newest = plan();
      drag.newest.replaceWith(drag.plan);
    }
    show();
    if (focused) focusOn(focused);
  });

  layout = readPlan();
  show();
})();

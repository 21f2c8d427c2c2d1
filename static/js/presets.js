// A preset fills boxes that stay in view. Once one of them is changed, the list no longer claims the preset.
(() => {
  const drawn = document.querySelector('[name="presets_drawn"]');
  if (!drawn) return;
  const inputs = drawn.form.elements;
  // Without it the server fills nothing, and so can never replace a figure that the page shows.
  drawn.disabled = true;

  function announce(input, value) {
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  for (const [name, fills] of Object.entries(JSON.parse(drawn.dataset.fills))) {
    const list = inputs[name];
    const chosen = () => Object.entries(fills[list.value] ?? {});
    drawn.form.addEventListener("input", ({ target }) => {
      if (target === list) {
        for (const [box, text] of chosen()) inputs[box].value = text;
        for (const [box, text] of chosen()) announce(inputs[box], text);
      } else if (chosen().some(([box, text]) => Number(inputs[box].value || NaN) !== Number(text))) {
        announce(list, "");
      }
    });
  }
})();

// A section's name fills in its dimensions, and stands only while they are its own.
(() => {
  const drawn = document.querySelector('[name="section_drawn"]');
  if (!drawn) return;
  const { form } = drawn;
  const presets = JSON.parse(drawn.dataset.presets);
  const dimensions = ["column_shape", "column_width", "column_length"];
  let isFilling = false;

  function set(input, value) {
    if (input.value === value) return;
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  form.addEventListener("input", ({ target }) => {
    const list = form.elements.section;
    if (isFilling || (target !== list && !dimensions.includes(target.name))) return;
    isFilling = true;
    if (target !== list) set(list, "custom");
    else for (const [name, value] of Object.entries(presets[list.value] ?? {})) set(form.elements[name], value);
    // Tells the server that there is nothing left for it to fill in.
    set(drawn, [list.value, ...dimensions.map((name) => form.elements[name].value)].join("|"));
    isFilling = false;
  });
})();

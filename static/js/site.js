// What every page shares. Pages work without it.
document.documentElement.classList.add("scripted");

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const source = document.getElementById(button.dataset.copy);
  try {
    await navigator.clipboard.writeText(source.value ?? source.textContent);
    button.textContent = "Copied";
  } catch {
    // There is no clipboard over plain HTTP, except on this computer.
    if (source.select) source.select();
    else getSelection().selectAllChildren(source);
    button.textContent = "Selected: now copy it";
  }
});

// The server acts on a form once, however often it is sent. But someone who sends another form, comes Back and presses
// the button again means it (archive, unarchive, archive), so each such turn adds its number to the form's id.
document.addEventListener("submit", ({ target }) => {
  const field = target.querySelector("[name=form_id]");
  if (!field) return;
  const [id] = field.value.split(".");
  const last = JSON.parse(sessionStorage.getItem("last-form")) ?? { turn: 0 };
  const turn = last.id === id ? last.turn : last.turn + 1;
  sessionStorage.setItem("last-form", JSON.stringify({ id, turn }));
  field.value = `${id}.${turn}`;
}, true);

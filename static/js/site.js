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

// A button among a plate's inputs reloads the page. The engineer comes back to that button, and not to the top.
(() => {
  const form = document.getElementById("design");
  const KEY = "plate-button";

  form.addEventListener("submit", ({ submitter }) => {
    if (!submitter?.closest(".fields") || !submitter.value.startsWith("plate_")) return;
    const pressed = { value: submitter.value, top: submitter.getBoundingClientRect().top, amount: form.elements.grow_by.value };
    sessionStorage.setItem(KEY, JSON.stringify(pressed));
  });

  // Enter there would otherwise go on to the next step, with the plate as it was.
  form.elements.grow_by.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    form.querySelector("#grow button").focus();
  });

  const pressed = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  if (!pressed) return;
  form.elements.grow_by.value = pressed.amount;
  addEventListener("load", () => {
    const button = [...form.querySelectorAll(".fields button")].find(({ value }) => value === pressed.value);
    button?.closest("details")?.setAttribute("open", "");
    const target = button?.offsetParent ? button : form.elements.positions;
    target.focus({ preventScroll: true });
    // A message at the top of the page must be seen.
    if (!document.querySelector("main > .alert")) scrollBy({ top: target.getBoundingClientRect().top - pressed.top, behavior: "instant" });
  });
})();

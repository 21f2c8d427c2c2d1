// Advice arrives after the live results. Until then it is for older inputs, and if it never arrives it goes.
const advice = document.getElementById("advice");

advice.closest("form").addEventListener("input", () => {
  advice.classList.add("stale");
  // A reply that is on its way is for older inputs too.
  htmx.trigger(advice, "htmx:abort");
});
advice.addEventListener("htmx:afterSwap", () => advice.classList.remove("stale"));
for (const failure of ["htmx:sendError", "htmx:responseError"]) advice.addEventListener(failure, () => advice.replaceChildren());

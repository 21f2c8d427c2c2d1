// Tells select.js of typing that came before it, while the page's search was still arriving.
document.getElementById("select").addEventListener("input", ({ currentTarget: form }) => {
  form.dataset.edited = "";
  document.querySelector(".searching")?.classList.add("stale");
});

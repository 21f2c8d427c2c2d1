// Keeps the register's "tick all" box and its count in step with the rows. The form works without this.
const register = document.querySelector("[data-register]");
const all = register?.querySelector("[data-all]");

if (all) {
  const rows = [...register.querySelectorAll("tbody input[name=chosen]")];
  const count = register.querySelector(".bulk-count");
  const idle = count.textContent;
  // From here on the rows alone say what is chosen.
  all.removeAttribute("name");

  const show = () => {
    const ticked = rows.filter((row) => row.checked).length;
    all.checked = ticked === rows.length;
    all.indeterminate = ticked > 0 && ticked < rows.length;
    count.textContent = ticked ? `With ${ticked} ticked:` : idle;
  };

  register.addEventListener("change", (event) => {
    if (event.target === all) rows.forEach((row) => (row.checked = all.checked));
    show();
  });
  show();
}

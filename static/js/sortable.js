// Sorts and filters the table in each [data-sortable]. The server's order stands until a heading is pressed.
(() => {
  const MIN_ROWS_TO_FILTER = 6;
  const byText = new Intl.Collator("en", { numeric: true }).compare;
  // By the name in data-sortable, so that a table which is redrawn stays as it was asked for.
  const views = new Map();

  function valueOf(cell, isNumeric) {
    const text = cell?.dataset.value ?? cell?.textContent.trim() ?? "";
    if (!isNumeric) return text;
    const number = text.replace("−", "-").replaceAll(",", "").match(/-?\d+(\.\d+)?(e[+-]?\d+)?/);
    return number ? Number(number[0]) : -Infinity;
  }

  function makeTools(holder, view, canFail, redraw) {
    const tools = document.createElement("div");
    tools.className = "table-tools";
    tools.innerHTML = `<input type="search" class="form-control form-control-sm" placeholder="Filter by name">
      <label><input type="checkbox" class="form-check-input"> Only those that do not pass</label><span role="status"></span>`;
    const [search, failing] = tools.querySelectorAll("input");
    search.ariaLabel = `Filter by name: ${holder.ariaLabel}`;
    search.value = view.words;
    failing.checked = view.onlyFailing;
    failing.parentElement.hidden = !canFail;
    search.onkeydown = (event) => { if (event.key === "Enter") event.preventDefault(); };
    tools.onchange = (event) => event.stopPropagation();
    tools.oninput = (event) => {
      event.stopPropagation();
      Object.assign(view, { words: search.value, onlyFailing: failing.checked, search });
      redraw();
    };
    holder.before(tools);
    // A new result may take the box away while it is being typed in.
    if (view.search && !view.search.isConnected && document.activeElement === document.body) search.focus({ preventScroll: true });
    return tools;
  }

  function enhance(holder) {
    const table = holder.querySelector("table");
    const rows = [...table.tBodies[0].rows];
    if (rows.length < 2) return;
    const name = holder.dataset.sortable;
    if (!views.has(name)) views.set(name, { column: null, isDescending: false, words: "", onlyFailing: false });
    const view = views.get(name);
    const headings = [...table.tHead.rows[0].cells];
    const isNumeric = (column) => headings[column].matches(".number, [data-numeric], .load-table th:not(:first-child)");
    const fails = (row) => row.matches("[data-fails], :has(.fails)");
    const names = new Map(rows.map((row) => [row, `${(row.dataset.name ?? row.querySelector("th").textContent).toLowerCase()}`]));
    const canFail = rows.some(fails);
    const tools = rows.length >= MIN_ROWS_TO_FILTER && makeTools(holder, view, canFail, filter);

    function filter() {
      if (!tools) return;
      const words = view.words.trim().toLowerCase();
      for (const row of rows) row.hidden = !names.get(row).includes(words) || (view.onlyFailing && canFail && !fails(row));
      const hidden = rows.filter((row) => row.hidden);
      const ticked = hidden.filter((row) => row.querySelector("th :checked")).length;
      const still = ticked ? ` Of those hidden, ${ticked} ${ticked === 1 ? "is" : "are"} still ticked.` : "";
      tools.lastElementChild.textContent = hidden.length ? `${rows.length - hidden.length} of ${rows.length} shown.${still}` : "";
    }

    function sort() {
      const { column, isDescending } = view;
      if (!headings[column]) return;
      const compare = isNumeric(column) ? (a, b) => (a > b) - (a < b) : byText;
      const keyed = rows.map((row) => [valueOf(row.cells[column], isNumeric(column)), row]);
      keyed.sort(([a], [b]) => (isDescending ? compare(b, a) : compare(a, b)));
      table.tBodies[0].append(...keyed.map(([, row]) => row));
      for (const heading of headings) heading.removeAttribute("aria-sort");
      headings[column].ariaSort = isDescending ? "descending" : "ascending";
    }

    headings.forEach((heading, column) => {
      if ("unsorted" in heading.dataset) return;
      const button = Object.assign(document.createElement("button"), { type: "button", className: "sorter" });
      button.append(...heading.childNodes);
      button.onclick = () => {
        view.isDescending = view.column === column ? !view.isDescending : isNumeric(column);
        view.column = column;
        sort();
        holder.scrollTo({ top: 0 });
      };
      heading.append(button);
    });
    sort();
    filter();
  }

  const enhanced = new WeakSet();
  function enhanceAll() {
    for (const holder of document.querySelectorAll("[data-sortable]")) {
      if (!enhanced.has(holder)) enhance(holder);
      enhanced.add(holder);
    }
  }
  enhanceAll();
  document.addEventListener("recalculated", enhanceAll);
})();

// Shows each textarea[data-grid] as a grid. The textarea stays the field that is posted, and is rewritten by each edit.
(() => {
  const PAGE_ROWS = 15;
  const WIDEST_CELL = 24;
  const FAULTS_LISTED = 4;
  const CHECK_DELAY_MS = 300;

  function make(tag, properties = {}, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(properties)) {
      if (name === "role" || name.includes("-")) element.setAttribute(name, value);
      else element[name] = value;
    }
    element.append(...children);
    return element;
  }

  const button = (text, onclick, className = "btn btn-secondary btn-sm") => make("button", { type: "button", className, onclick }, text);
  const counted = (count, noun) => `${count.toLocaleString("en-AU")} ${noun}${count === 1 ? "" : "s"}`;

  // A column grows with its cells, so that no digit is out of sight.
  function fit(input) {
    if (input.type === "text") input.style.setProperty("--length", Math.min(input.value.length, WIDEST_CELL));
  }

  class Grid {
    rows = [];
    page = 0;
    faults = [];
    namedForEarthquake = new Set();
    // The textarea's value when the rows last agreed with it.
    text = null;
    // Counts changes, so that an answer about older rows is dropped.
    version = 0;
    wantsText = false;

    constructor(field) {
      this.field = field;
      Object.assign(this, JSON.parse(field.dataset.grid));
      this.build();
      this.listen();
      this.reread();
    }

    build() {
      const headings = this.columns.map(({ kind, label, unit, help }) =>
        make("th", { scope: "col", className: `grid-${kind}`, title: help }, label.replace(" share", ""), make("small", {}, kind === "share" ? "0 to 1" : unit)));
      const head = make("tr", {}, make("td", { className: "grid-count" }), ...headings, make("td", { className: "grid-remove" }));
      this.body = make("tbody");
      const table = make("table", { "aria-label": this.field.labels[0].textContent.trim() }, make("thead", {}, head), this.body);
      this.pages = make("select", { className: "form-select form-select-sm", "aria-label": `Rows of ${this.noun}s shown` });
      this.finder = make("input", { type: "search", className: "form-control form-control-sm", placeholder: "Find by name", "aria-label": `Find a ${this.noun} by name` });
      this.pager = make("span", { className: "grid-pager" }, this.finder, this.pages);
      this.adder = button(`Add ${/^[aeiou]/.test(this.noun) ? "an" : "a"} ${this.noun}`, () => this.insert(this.rows.length));
      this.clearer = button("Remove all", () => this.change([], `Removed ${counted(this.filled(), this.noun)}.`), "link");
      this.faultList = make("div", { id: `${this.field.id}_faults`, className: "grid-faults", "aria-live": "polite" });
      this.help = make("p", { id: `${this.field.id}_hint`, className: "grid-hint" }, this.hint);
      this.view = make("div", { className: "grid" }, make("div", { className: "grid-scroll" }, table), this.faultList);
      this.toggle = button("", () => this.switchView(), "link");
      this.status = make("p", { className: "grid-status", role: "status" });
      this.field.before(this.view);
      this.field.after(this.status, make("div", { className: "grid-tools" }, this.adder, this.pager, this.clearer, this.toggle), this.help);
      this.wrapper = this.field.closest(".field");
    }

    listen() {
      const on = (name, handle) => this.body.addEventListener(name, (event) => {
        const cell = event.target.closest("[data-column]");
        if (cell) handle(event, Number(cell.closest("tr").dataset.row), Number(cell.dataset.column));
      });
      on("input", ({ target }, row, column) => this.edit(target, row, column));
      on("keydown", (event, row, column) => this.press(event, row, column));
      on("paste", (event, row, column) => this.paste(event, row, column));
      on("focusin", (event, row, column) => {
        const { kind, label, help } = this.columns[column];
        this.help.textContent = kind === "name" ? this.hint : `${label}: ${help}`;
      });
      on("focusout", ({ target }, row, column) => {
        if (!["number", "share"].includes(this.columns[column].kind) || !target.value.includes(",")) return;
        target.value = GridLines.withPoint(target.value);
        if (this.rows[row] && !this.isDrawing) this.rows[row][column] = target.value;
      });
      // The form hears of a change from the textarea alone.
      for (const part of [this.view, this.pager]) {
        for (const name of ["input", "change"]) part.addEventListener(name, (event) => event.stopPropagation());
      }
      this.pages.onchange = () => this.show(Number(this.pages.value));
      this.finder.oninput = () => this.find(0);
      this.finder.onkeydown = (event) => {
        if (event.key !== "Enter") return;
        event.preventDefault();
        this.find(this.found + 1);
      };
      const reread = () => this.reread();
      for (const name of ["input", "change"]) this.field.addEventListener(name, reread);
      for (const name of ["restored", "recalculated"]) document.addEventListener(name, reread);
      addEventListener("pageshow", reread);
      this.field.form.addEventListener("change", () => this.drawTicks());
      document.addEventListener("recalculated", () => this.drawTicks());
      document.addEventListener("click", (event) => {
        const leadsHere = event.target.closest(`label[for="${this.field.id}"], a[href="#${this.field.id}"]`);
        if (!leadsHere || this.view.hidden) return;
        event.preventDefault();
        this.focus(0, 0);
      });
    }

    async ask(values) {
      const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? this.field.form.elements.csrfmiddlewaretoken?.value;
      try {
        const answer = await fetch(this.url, { method: "POST", body: new URLSearchParams({ ...values, field: this.field.name }), headers: { "X-CSRFToken": token }, redirect: "error" });
        if (answer.ok) return await answer.json();
      } catch {
        // It is reported below, as any other failure is.
      }
      return { error: "the server did not read it. Check that you are signed in, and that it is under 2 MB.", failed: true };
    }

    // From the text to the rows.

    async reread() {
      const text = this.field.value;
      if (text === this.text || this.wantsText) return;
      this.text = text;
      const version = ++this.version;
      let rows = GridLines.read(this.columns, text);
      if (!rows || rows.length > this.maxRows) {
        this.view.inert = true;
        const answer = await this.ask({ text });
        if (version !== this.version) return;
        rows = answer.rows;
        if (!rows) return this.showText(answer.failed ? "The grid could not be drawn, so here is the text." : "The grid cannot show this text until it can be read.");
      }
      this.rows = rows;
      this.faults = [];
      this.say("");
      this.setView(true);
      this.show(this.page);
      this.check();
    }

    showText(reason) {
      this.wantsText = true;
      this.setView(false);
      this.say(reason);
    }

    setView(isGrid) {
      this.view.inert = false;
      this.view.hidden = this.adder.hidden = this.help.hidden = !isGrid;
      if (!isGrid) this.pager.hidden = this.clearer.hidden = true;
      this.wrapper.classList.toggle("as-grid", isGrid);
      this.toggle.textContent = isGrid ? "Edit as text" : "Edit as a grid";
    }

    switchView() {
      if (this.wantsText) {
        this.wantsText = false;
        this.text = null;
        return this.reread();
      }
      this.showText("");
      this.field.focus();
    }

    // From the rows to the text.

    write() {
      this.version += 1;
      this.field.value = GridLines.write(this.columns, this.rows);
      this.text = this.field.value;
      for (const name of ["input", "change"]) this.field.dispatchEvent(new Event(name, { bubbles: true }));
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.check(), CHECK_DELAY_MS);
    }

    async check() {
      const version = this.version;
      const answer = this.filled() ? await this.ask({ rows: JSON.stringify(this.rows) }) : {};
      if (version !== this.version) return;
      this.faults = answer.faults ?? [];
      this.namedForEarthquake = new Set(answer.earthquakes);
      this.drawFaults();
      this.drawTicks();
    }

    blankRow() {
      return this.columns.map(() => "");
    }

    filled() {
      return this.rows.filter((row) => !GridLines.isBlank(row)).length;
    }

    freeName(rows, wanted) {
      const taken = new Set(rows.map(([name]) => name));
      if (wanted && !taken.has(wanted)) return wanted;
      let number = rows.filter(([name]) => name).length + 1;
      while (taken.has(`Case ${number}`)) number += 1;
      return `Case ${number}`;
    }

    edit(input, row, column) {
      if (input.type === "checkbox") {
        // Someone who sorts the cases means the others to stay as they are shown, whatever the category becomes.
        for (const other of this.rows) if (!GridLines.isBlank(other)) other[column] = this.isTicked(other, column) ? "yes" : "no";
        this.rows[row][column] = input.checked ? "yes" : "no";
      } else {
        this.rows[row][column] = input.value;
        fit(input);
      }
      if (column > 0 && !this.rows[row][0]) this.rows[row][0] = this.cell(row, 0).value = this.freeName(this.rows, input.options && input.value);
      this.say("");
      this.write();
    }

    // A change to whole rows, which can be undone until the next edit.
    change(rows, message) {
      const before = this.rows;
      this.rows = rows;
      this.faults = [];
      this.show(this.page);
      this.write();
      this.say(message, before);
    }

    say(message, rowsToRestore) {
      this.status.replaceChildren(message);
      this.status.classList.remove("field-error");
      this.undo = rowsToRestore && (() => this.change(rowsToRestore, "Undone."));
      if (this.undo && message !== "Undone.") this.status.append(" ", button("Undo", this.undo, "link"));
    }

    refuse(message) {
      this.say(message);
      this.status.classList.add("field-error");
    }

    insert(row, column = 0) {
      if (this.rows.length >= this.maxRows) return this.refuse(`The limit is ${counted(this.maxRows, this.noun)}.`);
      if (row === this.rows.length && GridLines.isBlank(this.rows.at(-1))) return this.focus(row - 1, column);
      this.rows.splice(row, 0, this.blankRow());
      this.version += 1;
      this.faults = [];
      this.show(this.page);
      this.focus(row, column);
      this.check();
    }

    remove(row, column) {
      const name = this.rows[row][0];
      this.change(this.rows.filter((_, index) => index !== row), name ? `Removed “${name}”.` : "Removed a row.");
      this.focus(Math.min(row, this.rows.length - 1), column);
    }

    async paste(event, row, column) {
      const text = event.clipboardData.getData("text/plain");
      if (!/[\t\n\r]|;.*;|,.*,.*,/.test(text.trimEnd()) && !/^\t|\t\r?\n?$/.test(text)) return;
      event.preventDefault();
      const version = this.version;
      const { error, columns, rows: pasted, has_headings: hasHeadings } = await this.ask({ paste: text, column });
      if (error) return this.refuse(`Nothing was pasted: ${error}`);
      if (version !== this.version) return this.refuse("Nothing was pasted, as the grid changed meanwhile. Paste it again.");
      const hasNames = columns.includes(0);
      const incoming = hasNames && columns.length > 1 ? pasted.filter((cells) => !GridLines.isBlank(cells)) : pasted;
      if (row + incoming.length > this.maxRows) return this.refuse(`Nothing was pasted: the limit is ${counted(this.maxRows, this.noun)}.`);
      const rows = this.rows.map((cells) => [...cells]);
      const overwritten = rows.slice(row, row + incoming.length).filter((cells) => !GridLines.isBlank(cells)).length;
      incoming.forEach((cells, offset) => {
        const old = rows[row + offset];
        // Another case in this row inherits none of the old one's loads or marks.
        const isAnother = hasNames && columns.length > 1 && old?.[0] !== cells[columns.indexOf(0)];
        const fresh = rows[row + offset] = !old || isAnother ? this.blankRow() : old;
        columns.forEach((index, at) => { fresh[index] = cells[at]; });
      });
      for (const cells of rows) if (!cells[0] && !GridLines.isBlank(cells)) cells[0] = this.freeName(rows);
      const labels = columns.map((index) => this.columns[index].label).join(", ");
      const over = overwritten ? `, over ${counted(overwritten, "row")}` : "";
      this.change(rows, `Pasted ${counted(incoming.length, "row")}${over}, ${hasHeadings ? "by the headings" : "as"} ${labels}.`);
    }

    press(event, row, column) {
      const { key, target, shiftKey } = event;
      const isCommand = event.ctrlKey || event.metaKey;
      const isText = target.type === "text";
      const isAllSelected = !isText || target.selectionEnd - target.selectionStart === target.value.length;
      const last = this.rows.length - 1;
      // A list keeps the up and down arrows for its choices.
      if (event.isComposing || event.altKey || (target.options && ["ArrowUp", "ArrowDown"].includes(key))) return;
      if (key === "Enter" && isCommand) this.insert(row + 1, column);
      else if (key === "Delete" && isCommand) this.remove(row, column);
      else if (key === "z" && isCommand && this.undo) this.undo();
      else if (key === "Enter" && !shiftKey && row === last) this.insert(row + 1);
      else if (key === "Enter") this.focus(row + (shiftKey ? -1 : 1), column);
      else if (shiftKey) return;
      else if (key === "ArrowDown") this.focus(isCommand ? last : row + 1, column);
      else if (key === "ArrowUp") this.focus(isCommand ? 0 : row - 1, column);
      else if (key === "PageDown") this.focus(Math.min(row + PAGE_ROWS, last), column);
      else if (key === "PageUp") this.focus(Math.max(row - PAGE_ROWS, 0), column);
      else if (key === "ArrowLeft" && (isAllSelected || target.selectionEnd === 0)) this.focus(row, column - 1);
      else if (key === "ArrowRight" && (isAllSelected || target.selectionStart === target.value.length)) this.focus(row, column + 1);
      else if (key === "F2" && isText) target.setSelectionRange(target.value.length, target.value.length);
      else return;
      event.preventDefault();
    }

    find(from) {
      const wanted = this.finder.value.trim().toLowerCase();
      const matches = this.rows.flatMap(([name], row) => (wanted && name.toLowerCase().includes(wanted) ? [row] : []));
      this.found = matches.find((row) => row >= from) ?? matches[0];
      this.show(matches.length ? Math.floor(this.found / PAGE_ROWS) : this.page);
      this.cell(this.found, 0)?.closest("tr").classList.add("grid-found");
      this.say(wanted ? `${counted(matches.length, "name")} found.${matches.length > 1 ? " Enter goes to the next." : ""}` : "");
    }

    // Drawing. Only one page of rows is in the document, however many there are.

    cell(row, column) {
      return this.body.querySelector(`[data-row="${row}"] [data-column="${column}"]`);
    }

    focus(row, column) {
      if (!this.rows[row] || !this.columns[column]) return;
      if (!this.cell(row, column)) this.show(Math.floor(row / PAGE_ROWS));
      const input = this.cell(row, column);
      input.focus();
      if (input.type === "text") input.select();
    }

    show(page) {
      if (!this.rows.length) this.rows = [this.blankRow()];
      const count = Math.ceil(this.rows.length / PAGE_ROWS);
      this.page = Math.min(page, count - 1);
      const first = this.page * PAGE_ROWS;
      const focused = this.body.contains(document.activeElement) ? document.activeElement : null;
      const place = [focused?.closest("tr").dataset.row, focused?.dataset.column];
      this.isDrawing = true;
      this.body.replaceChildren(...this.rows.slice(first, first + PAGE_ROWS).map((_, offset) => this.drawRow(first + offset)));
      this.isDrawing = false;
      this.cell(...place)?.focus();
      const range = (index) => `${index * PAGE_ROWS + 1} to ${Math.min((index + 1) * PAGE_ROWS, this.rows.length)} of ${this.rows.length}`;
      this.pages.replaceChildren(...Array.from({ length: count }, (_, index) => new Option(range(index), index, false, index === this.page)));
      this.pager.hidden = count === 1;
      this.view.classList.toggle("has-labels", this.columns.some(({ kind }, column) => kind === "label" && this.rows.some((cells) => cells[column])));
      this.clearer.hidden = this.rows.length < 2;
      this.drawFaults();
      this.drawTicks();
    }

    drawRow(row) {
      const cells = this.columns.map(({ kind, label, unit, choices }, column) => {
        const value = this.rows[row][column];
        const common = { "data-column": column, "aria-label": `${label}${unit ? ` in ${unit}` : ""}, ${this.noun} ${row + 1}` };
        let input;
        if (kind === "tick") input = make("input", { ...common, type: "checkbox", className: "form-check-input" });
        else if (kind === "choice") input = make("select", common, ...[["", ""], ...Object.entries(choices)].map(([key, text]) => new Option(text, key, false, key === value)));
        else input = make("input", { ...common, type: "text", value, size: 1, spellcheck: false, autocomplete: "off" });
        fit(input);
        return make("td", { className: `grid-${kind}` }, input);
      });
      // A second click would land on the row that has moved up.
      const remove = button("×", ({ detail }) => detail < 2 && this.remove(row, 0), "");
      Object.assign(remove, { tabIndex: -1, title: "Remove this row (Ctrl+Delete)", ariaLabel: `Remove ${this.noun} ${row + 1}` });
      return make("tr", { "data-row": row }, make("th", { scope: "row", className: "grid-count" }, row + 1), ...cells, make("td", { className: "grid-remove" }, remove));
    }

    // As the engine has it: an unmarked case is an earthquake under a seismic category, or if it is named for one.
    isTicked(cells, column) {
      if (cells[column] || GridLines.isBlank(cells)) return cells[column] === "yes";
      const { marks_drawn: drawn, seismic } = this.field.form.elements;
      const category = drawn ? JSON.parse(drawn.value).category : seismic?.value;
      return ["C1", "C2", "true"].includes(category) || this.namedForEarthquake.has(cells[0]);
    }

    drawTicks() {
      for (const box of this.body.querySelectorAll("[type=checkbox]")) {
        box.checked = this.isTicked(this.rows[box.closest("tr").dataset.row], box.dataset.column);
      }
    }

    drawFaults() {
      for (const input of this.body.querySelectorAll("[aria-invalid]")) {
        for (const name of ["aria-invalid", "aria-describedby"]) input.removeAttribute(name);
      }
      for (const [row, column] of this.faults.filter(([each]) => Math.floor(each / PAGE_ROWS) === this.page)) {
        this.cell(row, column).setAttribute("aria-invalid", "true");
        this.cell(row, column).setAttribute("aria-describedby", this.faultList.id);
      }
      const listed = this.faults.slice(0, FAULTS_LISTED).map(([row, column, message]) =>
        make("p", { className: "field-error" }, button(`Row ${row + 1}`, () => this.focus(row, column), "link"), `: ${message}`));
      if (this.faults.length > FAULTS_LISTED) listed.push(make("p", { className: "field-error" }, `And ${counted(this.faults.length - FAULTS_LISTED, "more cell")}.`));
      this.faultList.replaceChildren(...listed);
    }
  }

  for (const field of document.querySelectorAll("textarea[data-grid]")) new Grid(field);
})();

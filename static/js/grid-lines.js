// A grid's rows as the lines of text that are posted. The server reads any text that is not written just so.
const GridLines = (() => {
  const TICK_WORDS = { yes: "earthquake", no: "static" };
  const isWord = ({ kind }) => ["tick", "share", "label"].includes(kind);
  const isBlank = (row) => row.every((cell) => !cell.trim());
  const quoted = (cell) => (/[,;\t"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

  // With no comma left in it, one cell cannot change how the marks in another are read.
  function withPoint(text) {
    const [, sign, digits, unit] = text.trim().match(/^([+−–-]?\s?)([\d.,]*)(.*)$/s);
    if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) return sign + digits.replaceAll(",", "") + unit;
    if (/^(\d*|[1-9]\d{0,2}(\.\d{3})+),\d*$/.test(digits)) return sign + digits.replaceAll(".", "").replace(",", ".") + unit;
    return text.trim().replace(/^([+−–-]?[\d '’]+),(\d*\D*)$/, "$1.$2");
  }

  function line(columns, row) {
    const cells = columns.map(({ kind, name }, index) => {
      const cell = row[index].trim();
      if (kind === "tick") return TICK_WORDS[cell] ?? null;
      if (isWord({ kind })) return cell ? quoted(`${name} ${kind === "share" ? withPoint(cell) : cell}`) : null;
      return quoted(kind === "number" ? withPoint(cell) : cell);
    });
    return cells.filter((cell) => cell !== null).join(", ").trimEnd();
  }

  function cellsIn(text) {
    const cells = [];
    const cell = / *(?:"((?:[^"]|"")*)"|([^,;\t"]*))(,|$)/y;
    for (let found = cell.exec(text); found; found = cell.exec(text)) {
      cells.push((found[1]?.replaceAll('""', '"') ?? found[2]).trim());
      if (!found[3]) return cells;
    }
    return null;
  }

  function rowIn(columns, text) {
    const cells = cellsIn(text);
    if (!cells || cells.length < columns.filter((column) => !isWord(column)).length) return null;
    const row = columns.map(({ kind, name }) => {
      if (kind === "tick") {
        const tick = Object.keys(TICK_WORDS).find((key) => TICK_WORDS[key] === cells[0]);
        return tick ? cells.shift() && tick : "";
      }
      if (isWord({ kind })) return cells[0]?.startsWith(`${name} `) ? cells.shift().slice(name.length + 1) : "";
      return cells.shift();
    });
    const isPlain = columns.every(({ kind, choices }, index) => {
      if (kind === "choice") return !row[index] || Object.hasOwn(choices, row[index]);
      const isHeading = /^(N|V[ _]?[xy]|M[ _]?[xy]|T)\b/i.test(row[index]);
      return kind === "name" || kind === "label" || (withPoint(row[index]) === row[index] && !isHeading);
    });
    return isPlain && !cells.length ? row : null;
  }

  return {
    isBlank,
    withPoint,
    write: (columns, rows) => rows.filter((row) => !isBlank(row)).map((row) => line(columns, row)).join("\n"),
    read(columns, text) {
      const rows = text.split(/\r?\n/).filter((each) => each.trim()).map((each) => rowIn(columns, each));
      return rows.includes(null) || /^\s*[[{]"/.test(text) ? null : rows;
    },
  };
})();

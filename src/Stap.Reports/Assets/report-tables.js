// Tables that sort and filter. Only the rows scrolled to so far are in the document, so a long table stays quick.
(() => {
  "use strict";

  const batchSize = 200;
  const mostRowsPrinted = 2000;
  const collator = new Intl.Collator("en", { numeric: true });

  function sortKey(cell) {
    const text = cell.textContent.trim();
    const number = Number(cell.dataset.value ?? text);
    return { text, number, isEmpty: text === "", isText: Number.isNaN(number) };
  }

  // In both directions: numbers, then text, then empty cells.
  function sorted(rows, column, direction) {
    const compare = (a, b) => a.isEmpty - b.isEmpty || a.isText - b.isText
      || direction * (a.isText ? collator.compare(a.text, b.text) : a.number - b.number || 0);
    return rows.map(row => ({ row, ...sortKey(row.cells[column]) })).sort(compare).map(entry => entry.row);
  }

  function enableTable(container) {
    const [body, scroller, filter, count] =
      ["tbody", ".table-scroll", "input", "output"].map(selector => container.querySelector(selector));
    const headers = [...container.querySelectorAll("th")];
    const texts = new Map();
    let rows = [...body.rows, ...container.querySelector("template").content.children];
    let matches = rows;

    function textOf(row) {
      if (!texts.has(row)) {
        texts.set(row, Array.from(row.cells, cell => cell.textContent).join(" ").toLowerCase());
      }
      return texts.get(row);
    }

    function showUpTo(total) {
      body.append(...matches.slice(body.rows.length, total));
      if (count) {
        const found = matches.length < rows.length ? `${matches.length} of ${rows.length} rows` : `${rows.length} rows`;
        count.textContent = body.rows.length < matches.length ? `${found}, the first ${body.rows.length} shown` : found;
      }
    }

    function refresh() {
      const words = filter?.value.toLowerCase().match(/\S+/g) ?? [];
      matches = rows.filter(row => words.every(word => textOf(row).includes(word)));
      body.replaceChildren();
      showUpTo(batchSize);
      scroller.scrollTop = 0;
    }

    headers.forEach((header, column) => header.addEventListener("click", () => {
      const descending = header.getAttribute("aria-sort") === "ascending";
      headers.forEach(other => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", descending ? "descending" : "ascending");
      rows = sorted(rows, column, descending ? -1 : 1);
      refresh();
    }));
    filter?.addEventListener("input", refresh);
    scroller.addEventListener("scroll", () => {
      if (scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight) {
        showUpTo(body.rows.length + batchSize);
      }
    }, { passive: true });
    addEventListener("beforeprint", () => showUpTo(mostRowsPrinted));
    showUpTo(batchSize);
  }

  document.querySelectorAll(".table").forEach(enableTable);
})();

// The table: sorting, the filter, and the link between a row and its edge.
(() => {
  const table = document.getElementById("prices");
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headers = [...table.tHead.rows[0].cells];

  // Doubles cannot tell long decimals apart. These have no sign, exponent or spare zero.
  const wholeDigits = (text) => (text + ".").indexOf(".");
  const byNumber = (a, b) => wholeDigits(a) - wholeDigits(b) || (a > b) - (a < b);
  const byText = new Intl.Collator(undefined, { numeric: true }).compare;

  headers.forEach((header, column) =>
    header.addEventListener("click", () => {
      const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const compare = header.classList.contains("number") ? byNumber : byText;
      const keyed = rows.map((row) => [row.cells[column].textContent, row]);
      // Empty cells go last in both directions.
      keyed.sort(([a], [b]) => (a === "") - (b === "") || sign * compare(a, b));
      body.replaceChildren();
      for (const [, row] of keyed) body.append(row);
    }),
  );

  document.getElementById("filter").addEventListener("input", (event) => {
    const wanted = event.target.value.trim().toLowerCase();
    const matches = (cell) => cell.textContent.toLowerCase().includes(wanted);
    for (const row of rows) row.hidden = !matches(row.cells[1]) && !matches(row.cells[2]);
  });

  function choose(row) {
    body.querySelector(".chosen")?.classList.remove("chosen");
    row.classList.add("chosen");
    view.mark(row.dataset.edge, row.dataset.rival);
    const [edge, from, to, price, , , why] = [...row.cells].map((cell) => cell.textContent);
    const at = price ? ` at ${price}` : "";
    const shade = row.dataset.rival ? ", shaded grey" : "";
    document.getElementById("caption").textContent =
      `Blue ${from} – ${to} (edge ${edge})${at}. ${why}${shade}.`;
  }

  body.addEventListener("click", (event) => {
    const row = event.target.closest("tr");
    // A click that ends a selection of text is no choice.
    if (!row || !getSelection().isCollapsed) return;
    choose(row);
    view.reveal();
  });
  view.onPick((edge) => {
    const row = rows.find((candidate) => candidate.dataset.edge === edge);
    if (row) choose(row);
  });
})();

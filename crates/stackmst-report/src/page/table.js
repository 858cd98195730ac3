// The table: sorting, the filter, and the ties between rows, highlights and edges.
(() => {
  const table = document.getElementById("prices");
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headers = [...table.tHead.rows[0].cells];

  // Doubles cannot tell long decimals apart, so the digits are compared. These numbers have no
  // exponent or spare zero. A range sorts by its first number.
  const wholeDigits = (text) => (text + ".").search(/[. ]/);
  const bySize = (a, b) => wholeDigits(a) - wholeDigits(b) || (a > b) - (a < b);
  const isLoss = (text) => text.startsWith("−");
  const byNumber = (a, b) => isLoss(b) - isLoss(a) || (isLoss(a) ? bySize(b, a) : bySize(a, b));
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
    const names = (row) => [...row.cells].slice(row.cells[0].matches(".id") ? 0 : 1, 3);
    for (const row of rows) row.hidden = !names(row).some(matches);
  });

  function mark(chosen, rivals, caption) {
    const marked = new Set(chosen);
    for (const row of rows) row.classList.toggle("chosen", marked.has(row));
    view.mark(chosen.map((row) => row.dataset.edge), rivals);
    document.getElementById("caption").textContent = caption;
  }

  function choose(row) {
    const [, from, to, price, ...rest] = [...row.cells].map((cell) => cell.textContent);
    const at = price ? ` at ${price}` : "";
    const shade = row.dataset.rival ? ", shaded grey" : "";
    mark([row], [row.dataset.rival], `${from} – ${to}${at}. ${rest.at(-1)}${shade}.`);
  }

  // A blue edge shows its rival, and a red one the prices that it caps.
  function chooseEdge(edge) {
    const row = rows.find((candidate) => candidate.dataset.edge === edge);
    const capped = rows.filter((candidate) => candidate.dataset.rival === edge);
    if (row) choose(row);
    else if (!document.getElementById(`e${edge}`)) return;
    else if (capped.length) mark(capped, [edge], "The rival shaded grey caps the yellow links.");
    else mark([], [edge], "The link shaded grey caps none of these prices.");
  }

  // A page that embeds the report hears of the reader's choices, and can make its own.
  function pick(edge) {
    chooseEdge(edge);
    document.dispatchEvent(new CustomEvent("choose", { detail: edge }));
  }
  document.getElementById("network").addEventListener("mark", (event) => chooseEdge(event.detail));

  body.addEventListener("click", (event) => {
    const row = event.target.closest("tr");
    // A click that ends a selection of text is no choice.
    if (!row || !getSelection().isCollapsed) return;
    pick(row.dataset.edge);
    view.reveal();
  });
  for (const button of document.querySelectorAll("aside button")) {
    button.addEventListener("click", () => {
      pick(button.dataset.edge);
      view.reveal();
    });
  }
  for (const button of document.querySelectorAll("button[data-blue]")) {
    button.addEventListener("click", () => {
      const [blue, red] = [button.dataset.blue, button.dataset.red].map((list) => list.split(" "));
      const bought = new Set(blue);
      const caption = `${button.textContent} buys the yellow links from us, and the grey ones from rivals.`;
      mark(rows.filter((row) => bought.has(row.dataset.edge)), red, caption);
      view.reveal();
    });
  }
  view.onPick(pick);
})();

"use strict";
// Pan and zoom. The view box moves; strokes and text are resized to keep their size on screen.
const view = (() => {
  const MAX_ZOOM = 64;
  const svg = document.getElementById("network");
  const labels = document.getElementById("labels");
  const { width, height } = svg.viewBox.baseVal;
  const weight = Number(svg.dataset.weight);
  const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
  let centre = { x: width / 2, y: height / 2 };
  let zoom = 1;
  // A narrow window shrinks the drawing with its text. Zooming in undoes that first.
  const shrinkage = () => Math.min(1, svg.clientWidth / width);
  const mostZoom = () => MAX_ZOOM / shrinkage();

  const sizes = [...svg.querySelectorAll("g[data-weight]"), labels].flatMap((group) =>
    ["stroke-width", "stroke-dasharray", "font-size"]
      .filter((name) => group.hasAttribute(name))
      .map((name) => ({ group, name, base: group.getAttribute(name).split(" ").map(Number) })),
  );

  function show(x, y, wanted) {
    const before = zoom;
    zoom = clamp(wanted, 1, mostZoom());
    centre = { x: clamp(x, 0, width), y: clamp(y, 0, height) };
    const [w, h] = [width / zoom, height / zoom];
    svg.setAttribute("viewBox", `${centre.x - w / 2} ${centre.y - h / 2} ${w} ${h}`);
    if (zoom === before) return;
    const seen = Math.max(1, zoom * shrinkage());
    for (const { group, name, base } of sizes) {
      // The thin strokes of a crowded drawing grow with it until they have their full size.
      const factor = Math.min(1, 1 / (Number(group.dataset.weight ?? 1) * seen));
      group.setAttribute(name, base.map((size) => size * factor).join(" "));
    }
    [...labels.children].forEach((group, level) =>
      group.setAttribute("display", 2 ** (level / 2) <= seen * 1.001 ? "inline" : "none"),
    );
  }

  // The point under the pointer stays there.
  function zoomAt({ clientX, clientY }, factor) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    const next = clamp(zoom * factor, 1, mostZoom());
    show(x + ((centre.x - x) * zoom) / next, y + ((centre.y - y) * zoom) / next, next);
  }
  const zoomBy = (factor) => show(centre.x, centre.y, zoom * factor);
  const reset = () => show(width / 2, height / 2, 1);
  function pan(right, down) {
    const scale = svg.getScreenCTM().a;
    show(centre.x - right / scale, centre.y - down / scale, zoom);
  }

  document.getElementById("zoom-in").addEventListener("click", () => zoomBy(2));
  document.getElementById("zoom-out").addEventListener("click", () => zoomBy(0.5));
  document.getElementById("zoom-reset").addEventListener("click", reset);
  svg.addEventListener("dblclick", (event) => zoomAt(event, 2));
  svg.addEventListener("wheel", (event) => {
    // A plain wheel scrolls the page. A pinch on a touchpad arrives with ctrlKey.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    zoomAt(event, 2 ** clamp(-pixels / 100, -0.5, 0.5));
  }, { passive: false });

  const keys = {
    "+": () => zoomBy(2), "=": () => zoomBy(2), "-": () => zoomBy(0.5), 0: reset,
    ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0),
    ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
  };
  svg.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]();
  });

  // One pointer drags and two pinch. A press that hardly moves picks what is under it.
  const pointers = new Map();
  const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  let press = null;
  svg.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    press = event;
    pointers.set(event.pointerId, event);
  });
  addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) zoomAt(other, (apart(event, other) + 1) / (apart(last, other) + 1));
    else pan(event.clientX - last.clientX, event.clientY - last.clientY);
    if (press && apart(event, press) > 4) press = null;
  });
  addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || !press) return;
    svg.dispatchEvent(new CustomEvent("pick", { detail: edgeNear(press) }));
  });

  // A thin or dashed line is hard to hit, so the search spirals outwards.
  function edgeNear({ clientX, clientY }) {
    const [PIXELS, PROBES] = [8, 48];
    for (let probe = 0; probe < PROBES; probe++) {
      const reach = PIXELS * Math.sqrt(probe / PROBES);
      const [x, y] = [clientX + reach * Math.cos(2.4 * probe), clientY + reach * Math.sin(2.4 * probe)];
      const edge = /^e(\d+)$/.exec(document.elementFromPoint(x, y)?.id);
      if (edge) return edge[1];
    }
    return "";
  }

  // A page that embeds the report can restore the view box that an earlier one had.
  svg.addEventListener("look", (event) => {
    const [x, y, w, h] = event.detail.split(" ").map(Number);
    show(x + w / 2, y + h / 2, width / w);
  });

  return {
    onPick: (listener) => svg.addEventListener("pick", (event) => listener(event.detail)),

    // Marks some edges and their rivals, of which any may be undefined.
    mark(edges, rivals) {
      const path = (id) => document.getElementById(`e${id}`)?.getAttribute("d") ?? "";
      document.getElementById("chosen").setAttribute("d", edges.map(path).join(""));
      document.getElementById("rival").setAttribute("d", rivals.map(path).join(""));
    },

    // Brings what is marked into sight, as close as the drawing needs.
    reveal() {
      const marks = [...svg.querySelectorAll("#chosen, #rival")].filter((m) => m.getAttribute("d"));
      if (marks.length === 0) return;
      const boxes = marks.map((mark) => mark.getBBox());
      const xs = boxes.flatMap((box) => [box.x, box.x + box.width]);
      const ys = boxes.flatMap((box) => [box.y, box.y + box.height]);
      const [left, right] = [Math.min(...xs), Math.max(...xs)];
      const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
      const fits = 0.7 * Math.min(width / (right - left), height / (bottom - top));
      const wanted = Math.min(fits, Math.max(zoom, 1 / weight ** 1.5));
      if (wanted > 1) show((left + right) / 2, (top + bottom) / 2, wanted);
      else reset();
      svg.parentElement.scrollIntoView({ block: "nearest" });
    },
  };
})();

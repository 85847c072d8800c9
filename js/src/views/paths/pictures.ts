// Draws the graph and the box diagram. Whatever belongs to one star carries its `data-level`.
import { range } from "../../core/numbers/basics";
import type { Ends, Node, Route } from "../../core/plowing/route";
import { svg } from "../dom";

const STAR = "M0-8L2-2.7 7.6-2.5 3.2 1 4.7 6.5 0 3.4-4.7 6.5-3.2 1-7.6-2.5-2-2.7z";

export interface Picture {
  width: number;
  height: number;
  children: SVGElement[];
}

export function graph(ends: Ends, route: Route | null): Picture {
  const rows = ends.columns;
  const pitch = rows > 9 ? 29 : rows > 6 ? 35 : 44;
  const rowHeight = Math.max(pitch * 0.84, 26);
  const width = rows * pitch + (rows > 9 ? 156 : 124);
  const at = ([n, k]: Node): [number, number] => [
    width / 2 + ((n % 2 ? k : n - k) - n / 2) * pitch,
    16 + n * rowHeight,
  ];
  const arrow = (from: Node, to: Node, size: number) => {
    const [[x, y], [x2, y2]] = [at(from), at(to)];
    const length = Math.hypot(x2 - x, y2 - y);
    const [u, v] = [(x2 - x) / length, (y2 - y) / length];
    const [tipX, tipY] = [x2 - 7 * u, y2 - 7 * v];
    const barb = (side: number) =>
      `${tipX - size * (u + side * 0.55 * v)} ${tipY - size * (v - side * 0.55 * u)}`;
    return `M${x + 5 * u} ${y + 5 * v}L${tipX} ${tipY}M${barb(1)}L${tipX} ${tipY} ${barb(-1)}`;
  };
  const nodes = range(0, rows).flatMap((n) => range(0, n).map((k): Node => [n, k]));
  const edges = nodes.map(([n, k]) => {
    const along = k < n ? arrow([n, k], [n, k + 1], 4) : "";
    return along + (n < rows ? arrow([n, k], [n + 1, n - k + 1], 4) : "");
  });
  const children: SVGElement[] = [svg("path", { class: "b-edges", d: edges.join("") })];

  const visited = new Set<string>();
  let previous: Node | undefined;
  for (const row of route ? range(ends.i, rows) : []) {
    let steps = "";
    for (const node of route?.stretch(row) ?? []) {
      if (previous) steps += arrow(previous, node, row > ends.n ? 0 : 5);
      previous = node;
      visited.add(String(node));
    }
    const level = row > ends.i ? rows - row : null;
    const group = svg("g", { "data-level": level });
    const [[left, y], [right]] = [at([row, row % 2 ? 0 : row]), at([row, row % 2 ? row : 0])];
    const band = { x: left - 12, y: y - 11, width: right - left + 24, height: 22, rx: 11 };
    const line = svg("path", { class: row > ends.n ? "b-route b-dashed" : "b-route", d: steps });
    group.append(svg("rect", { class: "b-band", ...band }), line);
    children.push(group);
  }

  for (const node of nodes) {
    const [n, k] = node;
    const [cx, cy] = at(node);
    const start = n === ends.i && k === 0;
    const end = n === ends.n && k === ends.k;
    const arrival = n > ends.i && route?.arrival(n) === k;
    const kind = end ? "b-end" : start ? "b-start" : visited.has(String(node)) ? "b-visited" : "";
    const target = { x: cx - pitch / 2, y: cy - rowHeight / 2, width: pitch, height: rowHeight };
    const level = n > ends.i ? rows - n : null;
    const element = svg(
      "g",
      { class: `b-node ${kind}`, "data-n": n, "data-k": k, "data-level": level },
      svg("rect", target),
      svg("circle", { cx, cy, r: arrival ? 8.5 : start || end ? 6 : kind ? 3.5 : 2.5 }),
    );
    if (arrival) element.append(svg("text", { x: cx, y: cy }, String(k)));
    children.push(element);
    if (!start && !end) continue;
    const side = cx > width / 2 ? 1 : -1;
    const edge = at([n, (n % 2 === 1) === side > 0 ? n : 0])[0];
    const place = {
      x: edge + side * 14,
      y: cy,
      style: `text-anchor:${side > 0 ? "start" : "end"}`,
    };
    children.push(svg("text", { class: `b-label ${kind}`, ...place }, `T(${n},${k})`));
  }
  return { width, height: rows * rowHeight + 32, children };
}

/**
 * Draws the diagram of `stars`, with only the first `placed` of them. `label` names a column, and
 * `side` says where it is drawn: the uncorrected construction differs in just these two.
 */
export function boxes(
  stars: number[],
  columns: number,
  placed: number,
  label: (column: number) => number,
  side: (column: number) => number,
): Picture {
  const size = columns > 9 ? 24 : 29;
  const levels = Math.max(stars.length, 1);
  const children: SVGElement[] = [];
  const complete = placed >= stars.length;
  for (let level = 0; level < Math.min(levels, placed + 1); level++) {
    const row = svg("g", { "data-level": stars.length ? level : null });
    const y = 2 + (levels - 1 - level) * size;
    for (const column of range(1, columns)) {
      if (stars.slice(0, level).includes(column)) continue;
      const x = 2 + (side(column) - 1) * size;
      const spare = complete && !stars.includes(column);
      const box = { x, y, width: size, height: size, "data-column": column };
      row.append(svg("rect", { class: spare ? "b-box b-spare" : "b-box", ...box }));
      if (level >= placed || stars[level] !== column) continue;
      const transform = `translate(${x + size / 2} ${y + size / 2}) scale(${size / 24})`;
      row.append(svg("path", { class: "b-star", d: STAR, transform }));
    }
    children.push(row);
  }
  for (const column of range(1, columns)) {
    const level = stars.slice(0, placed).indexOf(column);
    const place = { x: 2 + (side(column) - 0.5) * size, y: levels * size + 15 };
    const kind = complete && level < 0 ? "b-foot b-start" : "b-foot";
    const attributes = { class: kind, "data-level": level < 0 ? null : level, ...place };
    children.push(svg("text", attributes, String(label(column))));
  }
  return { width: Math.max(columns, 1) * size + 4, height: levels * size + 28, children };
}

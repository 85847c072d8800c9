import { svg } from "./dom";

/** Draws a permutation as its rises and falls, with only the first `placed` values. */
export function zigzag(values: number[], height: number, pitch: number, placed = values.length) {
  const top = Math.max(...values, 2);
  const radius = Math.min(11, pitch / 2 + 1);
  const margin = radius + 2;
  const width = 2 * margin + pitch * Math.max(values.length - 1, 0);
  const points = values.slice(0, placed).map((value, place) => ({
    value,
    x: margin + place * pitch,
    y: margin + ((top - value) / (top - 1)) * (height - 2 * margin),
  }));
  const picture = svg(
    "svg",
    {
      class: "b-zigzag",
      role: "img",
      "aria-label": `The permutation ${values.slice(0, placed).join(", ")}`,
      viewBox: `0 0 ${width} ${height}`,
      width,
    },
    svg("polyline", { points: points.map(({ x, y }) => `${x},${y}`).join(" ") }),
  );
  for (const [level, { value, x, y }] of points.entries()) {
    const label = svg("text", { x, y, "font-size": radius * 1.25 }, String(value));
    picture.append(
      svg("g", { "data-level": level }, svg("circle", { cx: x, cy: y, r: radius }), label),
    );
  }
  return picture;
}

// Each move that a person makes gives a new path, or the reason why it cannot be made.

import { halfWidth } from "../language/typing";
import { range } from "../numbers/basics";
import { Ends, firstFault, type Node, Route } from "./route";

export function throughNode(route: Route, [row, k]: Node): Route | string {
  const { ends } = route;
  if (row < ends.i) return `The path starts in row ${ends.i}, and edges never lead up.`;
  if (row > ends.n) return "The dashed extension is fixed by where the path ends.";
  if (row > ends.i && k === 0) return `No edge enters T(${row},0): a path can only start there.`;
  if (row === ends.n && k > ends.k) return `T(${row},${k}) lies beyond the end of the path.`;
  if (row > ends.i && k <= ends.latest(row)) return route.entering(row, k);
  // A node that cannot be an arrival can still be where the path leaves its row.
  if (row === ends.n) return route;
  const next = row + 1 - k;
  if (next <= ends.latest(row + 1)) return route.entering(row + 1, next);
  return `Leaving from T(${row},${k}) would pass the end of the path.`;
}

export function movingStar(route: Route, level: number, column: number): Route | string {
  const { ends, stars } = route;
  const row = ends.columns - level;
  if (row > ends.n)
    return `The bottom star stays in box k + 1 = ${ends.k + 1}. Change k to move it.`;
  const [arrival = 0] = Route.arrivalsOf([...stars.slice(0, level), column], ends.columns);
  const side = level % 2 ? "left" : "right";
  if (level > 0 && firstFault([...stars.slice(0, level), column])) {
    return `This star must lie to the ${side} of the one below: the path cannot leave row ${row} before it has entered.`;
  }
  if (arrival > ends.latest(row)) {
    return `A star there leaves no box for the next one: the path would come from T(${row - 1},0), which no edge enters.`;
  }
  return route.entering(row, arrival);
}

/** Finds the path of a typed permutation. One of the present length keeps the starred columns. */
export function typingPermutation(route: Route | null, text: string, most: number): Route | string {
  const bare = halfWidth(text)
    .replaceAll("、", ",")
    .replace(/^\s*[[({]|[\])}]\s*$/g, "")
    .trim();
  const pieces = /^\d{2,9}$/.test(bare) ? [...bare] : bare.split(/[\s,;]+/).filter(Boolean);
  const bad = pieces.find((piece) => !/^\d+$/.test(piece));
  if (bad !== undefined) return `“${bad.slice(0, 20)}” is not a whole number.`;
  const values = pieces.map(Number);
  const count = values.length;
  if (count === 0) return "Type a down-up permutation, such as 3, 1, 4, 2, 5.";
  for (const [index, value] of values.entries()) {
    const start = `The value ${pieces[index]?.slice(0, 20)} at position ${index + 1}`;
    if (value < 1 || value > count) return `${start} is not in 1..${count}.`;
    if (values.indexOf(value) < index) return `${start} was used before.`;
  }
  const fault = firstFault(values);
  if (fault) return `Not down-up: ${faultAt(values, fault)}`;
  if (route?.stars.length !== count) {
    if (count > most) return `The pictures go up to n = ${most}.`;
    return new Route(new Ends(count, count, 0), Route.arrivalsOf(values, count));
  }
  const { n, i, columns } = route.ends;
  const starred = range(1, columns).filter((column) => route.stars.includes(column));
  const stars = values.map((value) => starred[value - 1] ?? 0);
  const arrivals = Route.arrivalsOf(stars, columns);
  if (!route.ends.extends) return new Route(route.ends, arrivals);
  return new Route(new Ends(n, (stars[0] ?? 1) - 1, i), arrivals.slice(0, -1));
}

export function faultAt(values: number[], position: number): string {
  const [before, after] = values.slice(position - 1);
  const way = position % 2 ? "fall" : "rise";
  return `it must ${way} from position ${position} to position ${position + 1}, but goes from ${before} to ${after}.`;
}

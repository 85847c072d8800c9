// Writes the words and formulas beside a path.
import { grouped, range } from "../../core/numbers/basics";
import { type Ends, pathCounts, type Route } from "../../core/plowing/route";
import { html } from "../dom";

function binomial(n: number, k: number): bigint {
  let value = 1n;
  for (let j = 0; j < k; j++) value = (value * BigInt(n - j)) / BigInt(j + 1);
  return value;
}

function ordinal(n: number): string {
  const teen = n > 10 && n < 14;
  return n + ((!teen && ["th", "st", "nd", "rd"][n % 10]) || "th");
}

/** Writes the count by its proposition. In Proposition 4, the term for this path's s is marked. */
export function formula({ n, k, i, count }: Ends, s: number | null): (string | Node)[] {
  const entringer = pathCounts(n, 0);
  const zigzag = (m: number) => entringer[m]?.[m] ?? 0n;
  const start = `π(${n},${k},${i})`;
  const total = grouped(count);
  if (count === 0n) return [`${start} = 0, since no edge enters T(${n},0).`];
  if (k === n && i === 0) return [`Proposition 1: ${start} = E(${n}) = ${total}`];
  if (k === n) {
    const factors = `${grouped(binomial(n, i))} · ${grouped(zigzag(n - i))}`;
    return [`Proposition 2: ${start} = C(${n},${i}) E(${n - i}) = ${factors} = ${total}`];
  }
  if (i === 0) {
    const odd = range(1, k).filter((t) => t % 2);
    const signed = (term: (t: number) => string) =>
      odd.map((t) => (t > 1 ? (t % 4 === 1 ? " + " : " − ") : "") + term(t)).join("");
    const symbols = signed((t) => `C(${k},${t}) E(${n - t})`);
    const numbers = signed((t) => `${grouped(binomial(k, t))} · ${grouped(zigzag(n - t))}`);
    return [`Proposition 3: ${start} = E(${n},${k}) = ${symbols} = ${numbers} = ${total}`];
  }
  const terms = range(Math.max(0, k - i), Math.min(k, n - i)).flatMap((t, index) => {
    const factors = [binomial(k, t), binomial(n - k, n - i - t), entringer[n - i]?.[t] ?? 0n];
    const text = factors.map(grouped).join(" · ");
    return [index ? " + " : "", t === s ? html("mark", {}, `${text} (s = ${s})`) : text];
  });
  const sum = `Σ C(${k},s) C(${n - k},${n - i}−s) π(${n - i},s,0)`;
  return [`Proposition 4: ${start} = ${sum} = `, ...terms, ` = ${total}`];
}

/** Says how the star at `level` is placed. `label` is the number at the foot of its column. */
export function starSentence(
  route: Route,
  level: number,
  label: number,
  fromLeft: boolean,
): string {
  const row = route.ends.columns - level;
  const arrival = route.arrival(row);
  const who = row > route.ends.n ? "The extension" : "The path";
  return `${who} enters row ${row} at k = ${arrival}, so star the ${ordinal(arrival)} free box from the ${fromLeft ? "left" : "right"}: box ${label}.`;
}

import palette from "./palette.json";

export type Colour = [red: number, green: number, blue: number];

function parsed(hex: string): Colour {
  return [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)) as Colour;
}

const DISTINCT = palette.residues.map(parsed);
const RAMP = palette.ramp.map(parsed);
export const UNSURE = parsed(palette.unsure);

export function rampColour(fraction: number): Colour {
  const place = Math.min(fraction, 0.9999) * (RAMP.length - 1);
  const [low = UNSURE, high = UNSURE] = RAMP.slice(Math.floor(place));
  return low.map((part, i) => Math.floor(part + ((high[i] ?? 0) - part) * (place % 1))) as Colour;
}

/** A small modulus has distinct colours, and a large one a ramp. Zero is always pale. */
export function residueColour(residue: number, modulus: number): Colour {
  if (residue > 0 && modulus > DISTINCT.length) return rampColour(residue / modulus);
  return DISTINCT[residue] ?? UNSURE;
}

/** Tells whether black text stands out on this colour more than white text does. */
export function isLight(colour: Colour): boolean {
  const [red, green, blue] = colour.map((part) => (part / 255) ** 2.2) as Colour;
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18;
}

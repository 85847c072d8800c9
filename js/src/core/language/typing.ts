// Converts what other keyboards and input methods type into the ASCII of a number.

/** Converts full-width forms to ASCII. NFKC would not do, since it turns 2² into 22. */
export function halfWidth(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replaceAll("\u3000", " ");
}

/** Converts one number. In Japanese, the keys for minus, point and slash give ー, 。 and ・. */
export function plainNumber(text: string): string {
  return halfWidth(text)
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[ー−]/g, "-")
    .replaceAll("。", ".")
    .replaceAll("・", "/")
    .trim();
}

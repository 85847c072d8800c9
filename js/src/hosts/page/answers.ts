// The boxes on a lesson's page that take a number for an answer.

import { plainNumber } from "../../core/language/typing";
import { exactText } from "../../core/numbers/numerals";
import { parseRational } from "../../core/numbers/rational";

/** FNV-1a, as in `boustro_widget/course/publishing/tasks.py`. */
function digest(text: string): string {
  let value = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) {
    value = BigInt.asUintN(64, (value ^ BigInt(byte)) * 0x100000001b3n);
  }
  return value.toString(16);
}

function read(typed: string) {
  const parts = plainNumber(typed).split(/\s*\/\s*/);
  const isGrouped = (part: string) => /^[+-]?[1-9]\d{0,2}([,_\s]\d{3})+$/.test(part);
  return parseRational(parts.map((p) => (isGrouped(p) ? p.replace(/[,_\s]/g, "") : p)).join("/"));
}

for (const form of document.querySelectorAll<HTMLFormElement>("form.answer")) {
  const [box, verdict] = [form.querySelector("input"), form.querySelector("output")];
  if (!box || !verdict) continue;
  box.addEventListener("input", () => verdict.replaceChildren());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const answer = read(box.value);
    const { salt, digest: wanted } = form.dataset;
    const isRight = answer !== null && digest(`${salt}:${exactText(answer)}`) === wanted;
    verdict.classList.toggle("right", isRight);
    if (answer === null) verdict.value = "Type one number, such as 42 or -3/4.";
    else verdict.value = isRight ? "✓ Right." : "Not yet.";
  });
}

/** Measures the width of a text, in ems. */
export function measurer(element: Element): (text: string) => number {
  const context = document.createElement("canvas").getContext("2d");
  const known = new Map<string, number>();
  return (text) => {
    const shape = text.replace(/\d/g, "0").replace(/[₀-₉]/g, "₀");
    let width = known.get(shape);
    if (width === undefined) {
      const family = getComputedStyle(element).getPropertyValue("--b-serif");
      if (!context || !family) return shape.length * 0.55;
      context.font = `bold 100px ${family}`;
      width = context.measureText(shape).width / 100;
      known.set(shape, width);
    }
    return width;
  };
}

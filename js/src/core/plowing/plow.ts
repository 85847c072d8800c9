/** Pages use this plow rule to compute without a kernel. */
export function plow(start: bigint, above: bigint[]): bigint[] {
  let sum = start;
  const row = [sum];
  for (const entry of above) {
    sum += entry;
    row.push(sum);
  }
  return row;
}

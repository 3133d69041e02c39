/** A table of twice the length, that begins with this one. */
export function doubled<Table extends Int32Array | Float64Array>(
  table: Table,
  Kind: new (length: number) => Table,
): Table {
  const larger = new Kind(2 * table.length);
  larger.set(table);
  return larger;
}

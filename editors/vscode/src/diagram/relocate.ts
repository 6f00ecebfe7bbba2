import type { Range } from "../protocol";

/**
 * Where a range of an older text is now: on the nearest line that still reads the same.
 * The last good picture outlives edits, and a click on it should not select unrelated text.
 */
export function relocate(range: Range, oldText: string, newText: string): Range | undefined {
  const lineBreak = /\r\n|\r|\n/;
  const { start, end } = range;
  const wanted = oldText.split(lineBreak)[start.line];
  const lines = newText.split(lineBreak);
  for (let distance = 0; distance <= Math.max(lines.length, start.line); distance++) {
    const shift = [distance, -distance].find((by) => wanted !== undefined && lines[start.line + by] === wanted);
    if (shift !== undefined) {
      return { start: { ...start, line: start.line + shift }, end: { ...end, line: end.line + shift } };
    }
  }
  return undefined;
}

import type { Drawable } from "../protocol";

/** The states reachable from `roots`, each with its place in breadth-first order. */
function breadthFirst(roots: string[], targets: Map<string, string[]>): Map<string, number> {
  const order = new Map(roots.map((id, place) => [id, place]));
  for (const id of order.keys()) {
    for (const target of targets.get(id) ?? []) {
      if (!order.has(target)) order.set(target, order.size);
    }
  }
  return order;
}

/**
 * The same picture with another hint for its layout. Graphviz breaks cycles depth first, which strings a
 * tangled automaton out in one long row. Here an arrow of a cycle that leads back towards the start is
 * written the other way round with `dir=back`: it points as before, and the states fall into a few columns.
 * `fa convert` does not write this, as programs that read DOT as an automaton would misread it.
 */
export function orientFromStart({ dot, states, arrows }: Drawable): string {
  const targets = new Map(states.map(({ id }): [string, string[]] => [id, []]));
  for (const { source, target } of arrows) targets.get(source)?.push(target);
  const starts = states.filter(({ start }) => start).map(({ id }) => id);
  const order = breadthFirst(starts, targets);
  const reachable = new Map(states.map(({ id }) => [id, breadthFirst([id], targets)]));
  // Only a line feed starts a statement: `^` would also match after a U+2028 inside a name.
  return dot.replace(/\n *(s\d+) -> (s\d+) \[/g, (statement, source: string, target: string) => {
    const leadsBack = (order.get(target) ?? Infinity) < (order.get(source) ?? -1);
    return leadsBack && reachable.get(target)?.has(source) ? `\n  ${target} -> ${source} [dir=back, ` : statement;
  });
}

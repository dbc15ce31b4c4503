// Finds every way in which a suite's slots can have made its children.
import { firstAtLeast } from '../../helpers/lists.js';
import type { Choice, Slot } from '../declarations.js';

/** Thousands of optional slots that all fit take quadratic time, and would tell us nothing for certain. */
const MOST_STEPS = 3_000_000;

/**
 * For each child, the choices that made it in at least one alignment of all the children with the slots.
 * Nothing if there is no such alignment.
 */
export function align<Child>(
  slots: readonly Slot[],
  children: readonly Child[],
  fits: (choice: Choice, child: Child) => boolean,
): Choice[][] | undefined {
  // From slot `s`, the next child can go to any slot up to `reach[s]`, which is the next one that must be filled.
  const reach = new Int32Array(slots.length + 1).fill(slots.length);
  const required = new Int32Array(slots.length + 1);
  for (let s = slots.length - 1; s >= 0; s--) {
    const isRequired = slots[s]?.occurs === 'once';
    reach[s] = isRequired ? s : (reach[s + 1] as number);
    required[s] = (required[s + 1] as number) + Number(isRequired);
  }
  const after = (s: number): number => (slots[s]?.occurs === 'repeated' ? s : s + 1);

  // Forwards: the slots that can take each child, given the children before it.
  const takers: number[][] = [];
  let starts = [0];
  let steps = 0;
  for (const [index, child] of children.entries()) {
    const left = children.length - index - 1;
    const found: number[] = [];
    let s = 0;
    for (const start of starts) {
      for (
        s = Math.max(s, start);
        s <= (reach[start] as number) && s < slots.length;
        s++, steps++
      ) {
        if (
          (required[s + 1] as number) <= left &&
          slots[s]?.choices.some((choice) => fits(choice, child))
        )
          found.push(s);
      }
    }
    if (found.length === 0 || steps > MOST_STEPS) return undefined;
    takers.push(found);
    starts = found.map(after);
  }

  // Backwards: of those, the slots from which the children after it can be placed too.
  const choices: Choice[][] = [];
  let next = [slots.length];
  for (let index = children.length - 1; index >= 0; index--) {
    const later = next;
    next = (takers[index] as number[]).filter((s) => {
      const nearest = later[firstAtLeast(later, after(s))];
      return nearest !== undefined && nearest <= (reach[after(s)] as number);
    });
    if (next.length === 0) return undefined;
    choices[index] = next.flatMap(
      (s) => slots[s]?.choices.filter((choice) => fits(choice, children[index] as Child)) ?? [],
    );
  }
  return choices;
}

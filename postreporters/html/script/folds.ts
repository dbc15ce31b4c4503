import { all, onClick, one } from './dom.js';
import { type Remembered, recall } from './memory.js';

const SCENARIO = '.card, .line, .cases';

export interface Folds {
  /** Opens all that hides `element`, and gives the function that closes it again. */
  reveal(element: Element): () => void;
  /** Opens a link's target, with its own code or that of its table. */
  open(target: Element): void;
  /** What to remember, so that a reload keeps the folds. */
  state(): Remembered;
}

/**
 * "Expand all" opens every fold, and "Collapse all" leaves only titles. Pressing either again undoes it.
 * `keepPlace` makes a change without moving the reader.
 */
export function createFolds(keepPlace: (change: () => void) => void): Folds {
  const main = one('main');
  const openAtFirst = new Set(all('details[open]', main));
  let { allFolds, folds = {} } = recall();

  function applyToAll(): void {
    for (const details of all<HTMLDetailsElement>('main details, nav details')) {
      const isOpen = allFolds ? allFolds === 'expand' : openAtFirst.has(details);
      if (details.open !== isOpen) details.open = isOpen;
    }
    for (const scenario of all('.unfolded', main)) scenario.classList.remove('unfolded');
    main.classList.toggle('collapsed', allFolds === 'collapse');
    for (const id of ['expand', 'collapse'])
      one(`#${id}`).setAttribute('aria-pressed', String(id === allFolds));
  }

  if (allFolds) applyToAll();
  if (Object.keys(folds).length > 0)
    for (const details of all<HTMLDetailsElement>('details'))
      details.open = folds[keyOf(details)] ?? details.open;

  onClick('#expand, #collapse', ({ id }) => {
    allFolds = id === allFolds ? undefined : (id as Remembered['allFolds']);
    folds = {};
    keepPlace(applyToAll);
  });
  onClick('summary', ({ parentElement: details }) => {
    if (details instanceof HTMLDetailsElement) folds[keyOf(details)] = !details.open;
  });
  onClick('.collapsed .title', (title, event) => {
    const scenario = title.closest(SCENARIO);
    if (!scenario || (event.target as Element).closest('a:not([href^="#"])')) return;
    event.preventDefault();
    scenario.classList.toggle('unfolded');
    scenario.querySelector('details:has(> .code):not(.parts *)')?.setAttribute('open', '');
  });

  function reveal(element: Element): () => void {
    const undos: (() => void)[] = [];
    for (let part: Element | null = element; part; part = part.parentElement) {
      const { classList } = part;
      const isRow = part.matches('tr.opened') || (part === element && part.matches('tbody'));
      const fold = isRow ? part.closest('tbody')?.querySelector('.opener') : part;
      if (fold instanceof HTMLDetailsElement && !fold.open) {
        fold.open = true;
        undos.push(() => fold.removeAttribute('open'));
      } else if (
        allFolds === 'collapse' &&
        part.matches(SCENARIO) &&
        !classList.contains('unfolded')
      ) {
        classList.add('unfolded');
        undos.push(() => classList.remove('unfolded'));
      }
    }
    return () => {
      for (const undo of undos) undo();
    };
  }

  function open(target: Element): void {
    reveal(target);
    const test = target.closest('.line, tbody');
    const owners = [test, test?.closest('.cases')?.querySelector('.head')];
    for (const code of owners.flatMap((owner) =>
      owner ? all('details:not(.set-up *) > .code', owner) : [],
    )) {
      reveal(code);
      folds[keyOf(code.parentElement as HTMLElement)] = true;
    }
  }
  return { reveal, open, state: () => ({ allFolds, folds }) };
}

/** A fold has no id, so it is known by its summary, and by the nearest element around it that has one. */
function keyOf(details: HTMLElement): string {
  const around = details.closest<HTMLElement>('[id], nav [data-for]');
  const words = around?.id ? details.firstElementChild?.textContent : around?.dataset.for;
  return `${around?.id} ${words}`;
}

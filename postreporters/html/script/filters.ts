import { noteFilters } from './address.js';
import { all, one } from './dom.js';
import { remember } from './memory.js';
import { type Outline, type Part, textOf } from './outline.js';
import { plainTitle, withoutQuotes } from './search/words.js';

export interface Filters {
  /** The words of the search, in lower case. */
  words: string[];
  isActive: boolean;
  /** Applies what the controls say, and writes that into the URL. */
  apply(): void;
  /** Sets the controls from the URL, and applies them. */
  load(): void;
  clear(): void;
  /** Clears them, and leaves the address its fragment. */
  lift(): void;
  /** True for a part that every filter but the search lets through. */
  allows(part: Part): boolean;
  /** A sentence on what they leave out. Empty if nothing. */
  describe(): string;
}

/** For each filter, the scenarios that each of its choices has. */
type Counts = Record<string, Map<string, number>>;

const isChosen = ({ checked, name }: HTMLInputElement): boolean => checked && name !== 'tags';

/** A holder is shown while a part in it is. An element with `data-for` is shown while the element with that id is. */
export function createFilters({ root, parts, partOf }: Outline, onApplied: () => void): Filters {
  const search = one<HTMLInputElement>('[name=q]');
  const boxes = all<HTMLInputElement>('#filters input');
  const pointers = all('[data-for]', root.element).map((element) => ({
    element,
    holder: partOf(element),
    // A folded test has only an anchor, inside the line that stands for it.
    target: partOf(document.getElementById(element.dataset.for ?? '')),
  }));
  const folders = parts.filter(({ element }) => element.matches('.folder'));
  const total = parts.reduce((sum, { scenarios }) => sum + scenarios, 0);
  const chosen = (name: string): string[] =>
    boxes.filter((box) => box.checked && box.name === name).map(({ value }) => value);

  /** Finds the matching parts. Each choice is counted by what the other filters leave. */
  function match(): Counts {
    const [statuses, tags, projects] = [chosen('status'), chosen('tag'), chosen('project')];
    const needsAllTags = chosen('tags').length > 0;
    const counts: Counts = { status: new Map(), tag: new Map(), project: new Map() };
    const count = (name: string, values: string[], { scenarios }: Part): void => {
      for (const value of values)
        counts[name]?.set(value, (counts[name].get(value) ?? 0) + scenarios);
    };
    const hasAny = (wanted: string[], own: string[]): boolean =>
      wanted.length === 0 || wanted.some((value) => own.includes(value));

    function fits(item: Part, isFound: boolean): boolean {
      const ownProjects = item.project ? [item.project] : [];
      const byStatus = hasAny(statuses, item.statuses);
      const byProject = hasAny(projects, ownProjects);
      const byTag = needsAllTags
        ? tags.every((tag) => item.tags.includes(tag))
        : hasAny(tags, item.tags);
      if (!isFound) return byStatus && byTag && byProject;
      if (byTag && byProject) count('status', item.statuses, item);
      if (byStatus && byProject && (byTag || !needsAllTags)) count('tag', item.tags, item);
      if (byStatus && byTag) count('project', ownProjects, item);
      return byStatus && byTag && byProject;
    }

    /** `words` are those that no holder above has. */
    function visit(part: Part, words: string[]): void {
      const missing =
        words.length > 0 && part !== root
          ? words.filter((word) => !textOf(part).includes(word))
          : words;
      part.isAllowed = part.statuses.length > 0 && fits(part, missing.length === 0);
      part.isShown = part.isAllowed && missing.length === 0;
      part.matches = part.isShown ? part.scenarios : 0;
      part.hasFailure = part.isShown && part.statuses.includes('failed');
      for (const child of part.children) {
        visit(child, missing);
        part.isAllowed ||= child.isAllowed;
        part.isShown ||= child.isShown;
        part.matches += child.matches;
        part.hasFailure ||= child.hasFailure;
      }
      // A hook's error is why the scenarios below it did not run, so it stays with them.
      const [first] = part.children;
      if (part.isShown && statuses.length === 0 && first?.element.className === 'own')
        first.isShown = true;
    }
    visit(root, filters.words);
    return counts;
  }

  function show(): void {
    filters.words = withoutQuotes(plainTitle(search.value))
      .toLowerCase()
      .split(' ')
      .filter(Boolean);
    filters.isActive = filters.words.length > 0 || boxes.some(isChosen);
    const counts = match();
    const setHidden = (element: HTMLElement, isHidden: boolean): void => {
      if (element.hidden !== isHidden) element.hidden = isHidden;
    };
    for (const { element, holder, target } of pointers) {
      setHidden(element, filters.isActive && !target?.isShown);
      for (let part = holder; part && target?.isShown; part = part.parent) part.isShown = true;
    }
    for (const part of parts) {
      part.isShown ||= !filters.isActive;
      // What is in a hidden holder is left as it is, which saves most of the work of a narrow search.
      if (part.parent === root || part.parent?.isShown) setHidden(part.element, !part.isShown);
    }
    for (const { element, children } of folders)
      element.classList.toggle(
        'bare',
        filters.isActive &&
          !children.some((each) => each.isShown && each.element.matches('.feature')),
      );
    for (const element of all('#front > .unfiltered')) setHidden(element, filters.isActive);
    for (const box of boxes) {
      const count = counts[box.name]?.get(box.value);
      // Errors outside any scenario add nothing to a count, yet "failed 0" would deny them.
      const hasOnlyErrors = count === 0 && box.name === 'status' && box.value === 'failed';
      const figure = box.parentElement?.querySelector('small');
      if (box.name === 'tag')
        setHidden(
          box.parentElement ?? box,
          count === undefined && !box.checked && filters.isActive,
        );
      if (figure) figure.textContent = hasOnlyErrors ? 'no test' : String(count ?? 0);
    }
    setHidden(one('#clear'), !filters.isActive);
    one('#matches').textContent = filters.isActive
      ? `${root.matches} of ${total} scenarios match`
      : '';
    setHidden(one('#nothing'), !filters.isActive || root.isShown);
    onApplied();
  }

  function fields(): string[][] {
    return [...(search.value ? [search] : []), ...boxes.filter(({ checked }) => checked)].map(
      ({ name, value }) => [name, value],
    );
  }

  function reset(): void {
    search.value = '';
    for (const box of boxes) box.checked = false;
  }

  /** A tag that this run lacks must match nothing, not everything. */
  function addChoice(name: string, value: string): void {
    const label = document.createElement('label');
    const box = Object.assign(document.createElement('input'), { type: 'checkbox', name, value });
    label.append(box, `${name} ${value}`);
    one('#filters .actions').before(label);
    boxes.push(box);
  }

  const filters: Filters = {
    words: [],
    isActive: false,
    apply() {
      show();
      noteFilters(String(new URLSearchParams(fields())));
    },
    load() {
      const query = new URLSearchParams(location.search);
      search.value = query.get('q') ?? '';
      for (const [name, value] of query) {
        const isKnown = boxes.some((box) => box.name === name && box.value === value);
        if (value && !isKnown && /^(?:status|tag|project)$/.test(name)) addChoice(name, value);
      }
      for (const box of boxes) {
        box.checked = query.getAll(box.name).includes(box.value);
        if (box.checked) box.closest('details')?.setAttribute('open', '');
      }
      show();
    },
    clear() {
      reset();
      filters.apply();
    },
    lift() {
      reset();
      show();
      remember({}, location.pathname + location.hash);
    },
    allows: (part) => !boxes.some(isChosen) || part.isAllowed,
    describe() {
      const chosen = fields().map(([name, value]) =>
        name === 'q' ? `the words "${value}"` : `${name} ${value}`,
      );
      return filters.isActive
        ? `This copy is filtered by ${chosen.join(', ')}: ${one('#matches').textContent}. The verdict is that of the whole run.`
        : '';
    },
  };
  return filters;
}

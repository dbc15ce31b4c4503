import type { BaseSequencer, TestProject, TestSpecification } from 'vitest/node';

/** Runs a project's files in the order of `listFiles`. Vitest starts with the slowest file, and Cucumber with the first. */
export function keepOrder(project: TestProject, listFiles: () => string[]): void {
  const { sequence } = project.vitest.config;
  const Sequencer = sequence.sequencer as typeof BaseSequencer;
  if (!/^(?:Base|Path)Sequencer$/.test(Sequencer.name)) return;
  sequence.sequencer = class PathSequencer extends Sequencer {
    override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
      const sorted = await super.sort(files);
      const places = new Map(listFiles().map((file, index) => [file, index]));
      const placeOf = ({ moduleId }: TestSpecification): number => places.get(moduleId) ?? 0;
      const own = sorted
        .filter((each) => each.project === project)
        .sort((a, b) => placeOf(a) - placeOf(b));
      return sorted.map((each) =>
        each.project === project ? (own.shift() as TestSpecification) : each,
      );
    }
  };
}

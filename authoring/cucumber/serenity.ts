// The formatter of Serenity/JS also tells its stage when a scenario starts and ends, which dismisses the actors.
// Without that, a scenario could pass on what an earlier one left behind.

import { fileScope } from '../engine/scopes/scope.js';
import type { Untyped } from '../engine/types.js';

const CORE = '@serenity-js/core';

export interface Loaders {
  require: NodeJS.Require;
  import(specifier: string): Promise<unknown>;
}

export async function addSerenityHooks({ require, import: importModule }: Loaders): Promise<void> {
  // The package has two builds, and the support code's actors are on the stage of one.
  const load = require.resolve(CORE) in require.cache ? require : importModule;
  const [{ serenity }, events, model, io]: Untyped[] = await Promise.all(
    ['', '/lib/events', '/lib/model', '/lib/io'].map((part) => load(CORE + part)),
  );
  const { beforeScenario, afterScenario } = fileScope();
  beforeScenario.splice(1, 0, ({ scenario, feature }) => {
    const details = new model.ScenarioDetails(
      new model.Name(scenario.title || 'Scenario'),
      new model.Category(feature.title),
      new io.FileSystemLocation(io.Path.from(feature.filename)),
    );
    serenity.announce(
      new events.SceneStarts(serenity.assignNewSceneId(), details, serenity.currentTime()),
    );
  });
  afterScenario.unshift(() => {
    const outcome = new model.ExecutionSuccessful();
    serenity.announce(
      new events.SceneFinishes(serenity.currentSceneId(), outcome, serenity.currentTime()),
    );
    return serenity.waitForNextCue();
  });
}

// Steps through a run's stages, and says why each activity and mode won.
import { tags } from '../lib/dom.js';
import { count, dotted, isAboutStages, length, money, nameOf, number, units } from '../lib/wording.js';
import { activityRules, isUnion, modeRules } from '../model/methods.js';
import { activityOf, modeOf, NO_LIMIT } from '../model/project.js';
import { replayStages, stepTo, stopStepping } from '../state/stages.js';
import { look } from '../state/state.js';
import { action, chip, grid, hint } from './controls.js';

const { details, div, h2, input, p, section, span, strong, summary, td, tr } = tags;

const OPEN_CHOICES = 2;
const MOST_CHOICES = 50;

/** What is left of each resource that has a limit. @param {V1.Project} project @param {Record<string, number>} left */
function free({ resources = [] }, left = {}) {
  const amounts = resources
    .filter(({ id, capacity }) => Object.hasOwn(left, id) && capacity !== NO_LIMIT)
    .map((resource) => `${nameOf(resource)} ${units(resource, left[resource.id])}`);
  return amounts.length > 0 && hint(`Free: ${amounts.join(', ')}`);
}

/** @param {boolean} won @param {string[]} cells */
const entrant = (won, ...cells) =>
  tr(
    { class: won ? 'won' : undefined },
    cells.map((text) => td(text)),
  );

/** @param {Open} state @param {V1.Choice} choice @param {V1.Rule | undefined} rule @param {boolean} open */
function explainChoice({ draft, run: { project } }, choice, rule, open) {
  const { activityId, modeId, candidates = [], eligibleCount = 0, modes = [], start = 0, finish } = choice;
  const named = (/** @type {string} */ id) => nameOf(activityOf(project, id) ?? { id });
  const figure = candidates.every(({ priority = 0 }) => Number.isInteger(priority)) ? number : money;
  const takes = (id = '') => {
    const stated = modeOf(activityOf(project, activityId), id);
    return stated ? length(draft, stated.duration) : '';
  };
  return details(
    { key: activityId, class: 'choice', open },
    summary(
      strong(named(activityId)),
      span(dotted(modeId, !project.calendar && `${number(start)} to ${number(finish)}`)),
    ),
    start < 0 && p({ class: 'error' }, 'It would have to start before time 0, so this method stops here.'),
    free(project, choice.freeCapacity),
    rule && [
      grid(
        {},
        ['Eligible activity', isUnion(rule) ? 'Cost factor' : 'Priority'],
        candidates.map(({ activityId: id, priority }) => entrant(id === activityId, named(id), figure(priority))),
      ),
      eligibleCount > candidates.length && hint(`and ${number(eligibleCount - candidates.length)} more`),
      grid(
        {},
        ['Mode that fits', 'Takes', 'Cost factor'],
        modes.map(({ modeId: id = '', costFactor }) => entrant(id === modeId, id, takes(id), money(costFactor))),
      ),
    ],
  );
}

/** @param {Open} state @param {V1.Stage} stage */
const explainStage = (state, { choices = [], rule, freeCapacity }) =>
  choices.length === 0
    ? [
        p('Nothing is placed: the work that is left waits for a successor or for resources.'),
        free(state.run.project, freeCapacity),
      ]
    : [
        choices.slice(0, MOST_CHOICES).map((choice, i) => explainChoice(state, choice, rule, i < OPEN_CHOICES)),
        choices.length > MOST_CHOICES && hint(`and ${count(choices.length - MOST_CHOICES, 'more choice')}`),
      ];

/** @param {V1.Stage} stage */
function explainMethod({ method, rule, planCost }) {
  if (!rule) return 'These stages replay the plan that was chosen, from its last finish back.';
  const winner = isUnion(rule)
    ? 'the activity and mode with the lowest cost factor win.'
    : `the activity with the highest priority wins, which is ${activityRules.get(rule.activityRule)}. ` +
      'It takes the mode with the lowest cost factor.';
  return (
    `${method} works back from the deadline. In each stage ${winner} A cost factor is a mode’s own cost plus ` +
    `what its length adds to the holding cost of earlier work, priced ${modeRules.get(rule.modeRule)}.` +
    (planCost ? ` The plan that these stages build costs ${money(planCost)}.` : '')
  );
}

/** @param {Open} state */
export function stages(state) {
  const [{ stages: all, skippedStages, project }, { stage: position, replay }] = [state.run, state.view];
  const stage = position === undefined ? undefined : all[position];
  const time = project.calendar ? '' : `, at time ${number(stage?.time)}`;
  const title = stage ? `Stage ${stage.number} of ${all.at(-1)?.number}${time}` : 'The result';
  const at = position ?? all.length;
  return section(
    {
      id: 'stages',
      class: 'card sheet',
      'aria-label': 'Stages',
      onkeydown: (e) => e.key === 'Escape' && stopStepping(),
    },
    div(
      { class: 'title' },
      h2({ id: 'stage-title' }, title),
      chip(replay ? 'Pause' : 'Play', replay ? () => look({ replay: undefined }) : replayStages),
      chip('Close', stopStepping),
    ),
    div(
      { class: 'slider' },
      action('‹', () => stepTo(at - 1), { 'aria-label': 'Previous stage' }),
      input({
        id: 'stage-slider',
        type: 'range',
        min: 0,
        max: all.length,
        value: String(at),
        'aria-label': 'Stage',
        'aria-valuetext': title,
        oninput: ({ target }) => stepTo(target.valueAsNumber),
      }),
      action('›', () => stepTo(stage ? at + 1 : 0), { id: 'stage-next', 'aria-label': 'Next stage' }),
    ),
    hint(state.run.result?.notes?.find(isAboutStages)),
    stage && div(explainStage(state, stage)),
    hint(explainMethod(all[0] ?? {})),
    skippedStages > 0 && hint(`The server did not keep ${count(skippedStages, 'stage')}.`),
  );
}

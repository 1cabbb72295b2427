// Steps through a run's stages, and says why each activity and mode won.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el, fill, find } from './dom.js';
import { activityRules, isUnion, modeRules } from './methods.js';
import { scrollToActivity, showPlan } from './plan-view.js';
import { count, dotted, length, money, nameOf, number } from './wording.js';

const OPEN_CHOICES = 2;
const MOST_CHOICES = 50;

const slider = /** @type {HTMLInputElement} */ (find('#stage-slider'));

/** @type {Run} */
let run;
/** The stage on show. Undefined: the best schedule. @type {number | undefined} */
let position;
/** Identifies the replay under way. @type {object | undefined} */
let replaying;

/** @param {string[]} header @param {{ cells: string[], won: boolean }[]} rows */
const contest = (header, rows) =>
  el(
    'table',
    {},
    el('thead', {}, el('tr', {}, ...header.map((text) => el('th', {}, text)))),
    el(
      'tbody',
      {},
      ...rows.map(({ cells, won }) =>
        el('tr', { className: won ? 'won' : '' }, ...cells.map((text) => el('td', {}, text))),
      ),
    ),
  );

/** @param {Record<string, number>} capacity */
const free = (capacity = {}) =>
  Object.entries(capacity)
    .map(([id, units]) => `${id} ${number(units)}`)
    .join(', ');

/** @param {V1.Choice} choice @param {V1.Rule | undefined} rule @param {boolean} open */
function explainChoice(
  { activityId, modeId, candidates, eligibleCount, modes, start, finish, freeCapacity },
  rule,
  open,
) {
  const unlisted = eligibleCount - candidates.length;
  const figure = candidates.every(({ priority = 0 }) => Number.isInteger(priority)) ? number : money;
  return el(
    'details',
    { className: 'choice', open },
    el(
      'summary',
      {},
      el('strong', {}, nameOf(run.activity(activityId))),
      ' ',
      el('span', {}, dotted(modeId, !run.project.calendar && `${number(start)} to ${number(finish)}`)),
    ),
    (start ?? 0) < 0 &&
      el('p', { className: 'error' }, 'It would have to start before time 0, so this method stops here.'),
    free(freeCapacity) && el('p', { className: 'hint' }, `Free: ${free(freeCapacity)}`),
    rule &&
      contest(
        ['Eligible activity', isUnion(rule) ? 'Cost factor' : 'Priority'],
        candidates.map((candidate) => ({
          cells: [nameOf(run.activity(candidate.activityId)), figure(candidate.priority)],
          won: candidate.activityId === activityId,
        })),
      ),
    unlisted > 0 && el('p', { className: 'hint' }, `and ${number(unlisted)} more`),
    rule &&
      contest(
        ['Mode that fits', 'Takes', 'Cost factor'],
        modes.map(({ modeId: id, costFactor }) => ({
          cells: [id, length(run.project, run.mode(activityId, id)?.duration), money(costFactor)],
          won: id === modeId,
        })),
      ),
  );
}

/** @param {V1.Stage} stage */
function explainStage({ choices = [], rule, freeCapacity }) {
  if (choices.length === 0) {
    return [
      el('p', {}, 'Nothing is placed: the work that is left waits for a successor or for resources.'),
      free(freeCapacity) && el('p', { className: 'hint' }, `Free: ${free(freeCapacity)}`),
    ];
  }
  return [
    ...choices.slice(0, MOST_CHOICES).map((choice, i) => explainChoice(choice, rule, i < OPEN_CHOICES)),
    choices.length > MOST_CHOICES &&
      el('p', { className: 'hint' }, `and ${count(choices.length - MOST_CHOICES, 'more choice')}`),
  ];
}

/** @param {V1.Stage} stage */
function explainMethod({ method, rule, planCost }) {
  if (!rule) return 'These stages replay the plan that was chosen, from its last finish back.';
  const winner = isUnion(rule)
    ? 'the activity and mode with the lowest cost factor win.'
    : `the activity with the highest priority wins, which is ${activityRules.get(rule.activityRule ?? '')}. ` +
      'It takes the mode with the lowest cost factor.';
  return (
    `${method} works back from the deadline. In each stage ${winner} A cost factor is a mode’s own cost plus ` +
    `what its length adds to the holding cost of earlier work, priced ${modeRules.get(rule.modeRule)}.` +
    (planCost ? ` The plan that these stages build costs ${money(planCost)}.` : '')
  );
}

function render() {
  const { stages, skippedStages } = run;
  const stage = position === undefined ? undefined : stages[position];
  const time = run.project.calendar ? '' : `, at time ${number(stage?.time)}`;
  find('#stepper').hidden = stages.length === 0;
  find('#no-stages').hidden = stages.length > 0;
  find('#stage-best').hidden = !stage;
  find('#stage-play').textContent = replaying ? 'Pause' : 'Replay';
  Object.assign(slider, { max: stages.length, value: position ?? stages.length });
  slider.ariaValueText = find('#stage-title').textContent = stage
    ? `Stage ${stage.number} of ${stages.at(-1)?.number}${time}`
    : count(stages.length + skippedStages, 'stage');
  find('#stage-method').textContent = stages.length > 0 ? explainMethod(stages[0]) : '';
  find('#stage-skipped').textContent = skippedStages ? `The server did not keep ${count(skippedStages, 'stage')}.` : '';
}

/** @param {number} to A position past the last stage is the best schedule. */
function goTo(to) {
  position = to < run.stages.length ? Math.max(0, to) : undefined;
  render();
  fill(find('#stage-choices'), ...(position === undefined ? [] : explainStage(run.stages[position])));
  return showPlan(run, position);
}

/** @param {number} to */
function stepTo(to) {
  replaying = undefined;
  if (to < run.stages.length) find('#schedule-tab').click();
  return goAndScrollTo(to);
}

/** Goes to a stage, and brings its first choice into view. @param {number} to */
async function goAndScrollTo(to) {
  await goTo(to);
  const [choice] = run.stages[to]?.choices ?? [];
  if (choice && position === to) scrollToActivity(choice.activityId);
}

/**
 * Fills the chart in stage by stage, then shows the best schedule.
 * @param {number} duration In milliseconds. @param {typeof goTo} advance
 */
export async function replay(duration, advance = goTo) {
  const [mine, from] = [(replaying = {}), position ?? 0];
  await goTo(from);
  for (const began = performance.now(); replaying === mine;) {
    const to = from + Math.floor(((performance.now() - began) / duration) * run.stages.length);
    if (to >= run.stages.length) return stepTo(to);
    if (to !== position) await advance(to);
    await new Promise(requestAnimationFrame);
  }
}

/** Brings the panel and the charts up to date with a run. @param {Run} shown */
export function showStages(shown) {
  if (shown !== run) {
    run = shown;
    return stepTo(Infinity);
  }
  render();
  return showPlan(run, position);
}

slider.addEventListener('input', () => stepTo(slider.valueAsNumber));
find('#stage-previous').addEventListener('click', () => stepTo((position ?? run.stages.length) - 1));
find('#stage-next').addEventListener('click', () => stepTo(position === undefined ? 0 : position + 1));
find('#stage-best').addEventListener('click', () => {
  slider.focus();
  stepTo(Infinity);
});
find('#stage-play').addEventListener('click', () =>
  replaying ? stepTo(position ?? Infinity) : replay(Math.min(400 * run.stages.length, 12000), goAndScrollTo),
);

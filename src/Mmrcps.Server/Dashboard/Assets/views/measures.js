// What could be done to win time: offers that are made to many activities at once.
import { tags } from '../lib/dom.js';
import { memo } from '../lib/values.js';
import { activities, number, unitOf } from '../lib/wording.js';
import { isUnpriced } from '../model/project.js';
import { covered, describeSelection, targetsOf } from '../model/selection.js';
import { downloadPlan } from '../state/downloads.js';
import { edit } from '../state/editing.js';
import { addMeasure, measureKinds } from '../state/recovering.js';
import { look, opened } from '../state/state.js';
import { chip, hint, link, section } from './controls.js';
import { fields, labelled, lengthsOf, options } from './fields.js';
import { countLink } from './names.js';
import { solveButton } from './settings.js';

const { div, p, select, span, strong } = tags;

/** @param {string} target */
const selectionOf = (target) => /** @type {V1.Selection | undefined} */ (target ? JSON.parse(target) : undefined);

/** @param {V1.Project} project @param {V1.Selection} [where] */
const coveredIds = (project, where) => covered(project, where).map(({ id }) => id);

const targeted = memo((/** @type {V1.Project} */ project, target = '') => coveredIds(project, selectionOf(target)));
const coverage = memo((/** @type {V1.Project} */ project) =>
  project.measures?.map((one) => coveredIds(project, one.where)),
);

/** @param {V1.Project} project @param {V1.Measure} measure @param {string} at */
function terms(project, { id, overlap }, at) {
  const [unit, empty] = [unitOf(project), '0'];
  // What was struck out of it stays so under its new name.
  const expand = (/** @type {Record<string, unknown>} */ values) => ({
    ...values,
    struck: opened().draft.struck.map((one) => (one.optionId === id ? { ...one, optionId: values[`${at}.id`] } : one)),
  });
  const name = /** @type {const} */ ({ label: 'Name', kind: 'text', path: `${at}.id`, isRequired: true, expand });
  return overlap
    ? fields(
        name,
        { label: `${lengthsOf(project)} of overlap`, kind: 'length', path: `${at}.overlap.periods`, isRequired: true },
        { label: 'Price for each link', kind: 'amount', path: `${at}.overlap.cost`, empty },
      )
    : fields(
        name,
        { label: 'Time saved, %', kind: 'under', path: `${at}.durationFactor`, empty },
        { label: 'Crew, % of now', kind: 'factor', path: `${at}.demandFactor`, empty: '100' },
        { label: 'Premium, %', kind: 'factor', path: `${at}.premium`, empty },
        { label: `Price a ${unit} saved`, kind: 'rate', path: `${at}.costPerPeriodSaved`, empty },
        { label: 'Set-up cost', kind: 'amount', path: `${at}.setupCost`, empty },
      );
}

/** @param {V1.Project} project @param {V1.Measure} measure @param {number} m */
function item(project, measure, m) {
  const [{ id, where, calendarId }, ids] = [measure, coverage(project)?.[m] ?? []];

  // More working days take nothing off a duration.
  const price = calendarId && !measure.durationFactor ? 'a set-up cost' : `a price a ${unitOf(project)} saved`;
  const remove = () => edit(`removing ${id}`, { 'project.measures': opened().draft.project.measures?.toSpliced(m, 1) });
  const title = [
    strong(id),
    span({ class: 'hint' }, `${describeSelection(project, where)} · ${activities(ids.length)}`),
  ];
  const contents = () =>
    div(
      { class: 'stack' },
      terms(project, measure, `project.measures.${m}`),
      isUnpriced(project, measure) &&
        p({ class: 'callout warn' }, `The plan has no prices to put a premium on. Give ${price}.`),
      calendarId && hint(`The work goes on the calendar “${calendarId}”. Each calendar has a measure of its own.`),
      p({ class: 'row' }, countLink(id, ids), chip('Remove the measure', remove)),
    );
  return section(`measure ${m}`, title, contents, { class: 'entry' });
}

/** @param {V1.Project} project @param {string} chosen */
function adder(project, chosen) {
  const groups = Object.entries(targetsOf(project)).map(([group, choices]) => ({ group, choices }));
  const target = groups.some(({ choices }) => choices.some(([value]) => value === chosen)) ? chosen : '';
  const ids = targeted(project, target);
  const kinds = /** @type {(keyof typeof measureKinds)[]} */ (Object.keys(measureKinds));
  const onchange = (/** @type {{ target: HTMLInputElement }} */ event) => look({ target: event.target.value });
  return [
    labelled(
      'Offer a measure to',
      select({ id: 'target', value: target, onchange }, options([['', 'All work'], ...groups])),
    ),
    p({ id: 'coverage', class: 'hint' }, 'It would cover ', countLink('To be covered', ids), ' with work left.'),
    p(
      { class: 'row' },
      kinds
        .filter((kind) => kind !== 'Saturdays' || project.calendar)
        .map((kind) =>
          chip(`+ ${kind}`, () => addMeasure(kind, selectionOf(target)), { 'aria-disabled': ids.length === 0 }),
        ),
    ),
  ];
}

/** @param {V1.Project} project */
function shortening(project) {
  const [{ shorten }, unit] = [project, unitOf(project)];
  const title = shorten ? `Any work may be up to ${number(100 * shorten)}% shorter` : 'With no prices yet';
  const label = 'Let any work be up to % shorter';
  const contents = () =>
    div(
      { class: 'stack' },
      fields({ id: 'shorten', label, kind: 'part', path: 'project.shorten', empty: 'No' }),
      hint(`The solve then finds the fewest ${unit}s to take off, and sets prices and measures aside.`),
    );
  return section('shorten', title, contents, { class: 'entry' });
}

/** @param {Open} state */
export function measures(state) {
  const [{ project }, { best }] = [state.draft, state.run];
  const offered = project.measures ?? [];
  return [
    adder(project, state.view.target),
    div(
      { id: 'measure-list', class: 'entries' },
      offered.map((measure, m) => item(project, measure, m)),
    ),
    hint(
      'Or ',
      link('add a sheet of choices', () => document.getElementById('choices-file')?.click()),
      ' with bids and measures',
      best && ['. ', link('Download one to fill in', () => downloadPlan('choices'))],
      '.',
    ),
    shortening(project),
    solveButton(state, false),
  ];
}

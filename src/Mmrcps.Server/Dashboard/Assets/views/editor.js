// Edits one activity of the draft: its bids, its progress, its pin, its links and its name.
import { tags } from '../lib/dom.js';
import { bidOf, modeIdsOf } from '../lib/wording.js';
import { pathOf } from '../model/project.js';
import { addActivity, addBid, removeActivity, removeBid, renameBid } from '../model/structure.js';
import { change, edit, withProgress } from '../state/editing.js';
import { select } from '../state/finding.js';
import { remedy, solveAndShow } from '../state/solving.js';
import { look, opened } from '../state/state.js';
import { chip, cross, grid, section, submitting } from './controls.js';
import { field, fields, lengthsOf } from './fields.js';
import { links } from './links.js';

const { button, div, p, td, tr } = tags;

/** @param {V1.Project} project @param {V1.Activity} activity @param {string | undefined} takenId */
function bids(project, activity, takenId) {
  const { id: activityId, modes } = activity;
  const hasDemands = modes.some((mode) => Object.keys(mode.demands ?? {}).length > 0);
  const row = (/** @type {string} */ id, /** @type {number} */ m) => {
    const [name, at] = [bidOf(activity, id, true), `${pathOf(project, activityId)}.modes.${m}`];
    const expand = (/** @type {Record<string, string>} */ values) =>
      change(activityId, renameBid, m, values[`${at}.id`]);
    const remove = () => edit(`removing ${name}`, change(activityId, removeBid, id));
    return tr(
      { class: id === takenId && modes.length > 1 ? 'won' : undefined },
      td(
        field({
          label: `Name of ${name}`,
          kind: 'text',
          path: `${at}.id`,
          empty: `mode ${m + 1}`,
          isBare: true,
          expand,
        }),
        modes[m].partnerId && modes[m].partnerId !== id && p({ class: 'hint' }, modes[m].partnerId),
      ),
      td(field({ label: `Duration of ${name}`, kind: 'length', path: `${at}.duration`, empty: '0', isBare: true })),
      td(field({ label: `Price of ${name}`, kind: 'amount', path: `${at}.fixedCost`, empty: '0', isBare: true })),
      td(modes.length > 1 && cross(`Remove ${name}`, remove)),
    );
  };
  return [
    grid(
      { id: 'own-bids' },
      ['Bid', lengthsOf(project), hasDemands ? 'Fixed price' : 'Price', ''],
      modeIdsOf(activity).map(row),
    ),
    p(chip('Add a bid', () => edit('adding a bid', change(activityId, addBid)))),
  ];
}

/** @param {V1.Project} project @param {V1.Activity} activity */
function progress(project, { id }) {
  const at = `${pathOf(project, id)}.progress`;
  const expand = (/** @type {Record<string, unknown>} */ values) => change(id, withProgress, values);
  return fields(
    { label: 'Actual start', kind: 'time', path: `${at}.actualStart`, expand },
    { label: 'Actual finish', kind: 'time', path: `${at}.actualFinish`, expand },
    { label: `${lengthsOf(project)} left`, kind: 'length', path: `${at}.remainingDuration`, expand },
    { label: '% complete', kind: 'percent', path: `${at}.percentComplete`, expand },
  );
}

/** @param {V1.Project} project @param {V1.Activity} activity */
function pin(project, activity) {
  const at = `${pathOf(project, activity.id)}.pin`;
  const choices = [['', 'Any'], ...modeIdsOf(activity).map((id) => [id, bidOf(activity, id, true)])];

  // A bid that the user pins stays pinned, whatever becomes of the progress.
  const expand = (/** @type {Record<string, unknown>} */ values) => ({
    ...values,
    pinnedByProgress: opened().draft.pinnedByProgress.filter((id) => id !== activity.id),
  });
  return fields(
    { label: 'Pinned start', kind: 'time', path: `${at}.start`, empty: 'Any' },
    { label: 'Pinned bid', kind: 'choice', path: `${at}.modeId`, choices, expand },
  );
}

/** @param {V1.Project} project @param {V1.Activity} activity */
function naming(project, { id }) {
  const add = async () => {
    const { id: added, values } = change(id, addActivity);
    const solving = remedy('adding an activity', values);
    look({ selectedId: added, sought: { id: added } });
    await solving;
  };
  const remove = () => Promise.all([remedy('removing an activity', change(id, removeActivity)), select()]);
  return div(
    { class: 'stack' },
    fields({ label: 'Name', kind: 'text', path: `${pathOf(project, id)}.name`, empty: id }),
    p({ class: 'row' }, chip('Add an activity after', add), project.activities.length > 1 && chip('Remove it', remove)),
  );
}

/** @param {Open} state @param {V1.Activity} activity @param {string | undefined} takenId The plan's bid. */
export function editor({ draft }, activity, takenId) {
  const [{ project }, entry] = [draft, { class: 'entry' }];
  return submitting(
    { id: 'editor' },
    () => solveAndShow(true),
    bids(project, activity, takenId),
    div(
      { class: 'entries' },
      section('progress', 'Progress', () => progress(project, activity), entry),
      section('pin', 'Pin', () => pin(project, activity), entry),
      section('links', 'Links', () => links(project, activity), entry),
      section('name', 'Name, add or remove', () => naming(project, activity), entry),
    ),
    button({ class: 'solve primary' }, 'Solve with these changes'),
  );
}

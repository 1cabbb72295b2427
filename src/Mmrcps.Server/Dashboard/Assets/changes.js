// What a replan moved, and what that cost.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el, fill, find } from './dom.js';
import { offerTab } from './tabs.js';
import { count, difference, dotted, lateness } from './wording.js';

const MOST_CHANGES = 300;

/** The last replan whose changes were brought to the front. @type {Run | undefined} */
let announced;

/** @param {V1.ActivityChange} change @param {(id: string) => void} select */
const item = ({ activityId, name, description, now, costChange }, select) =>
  el(
    'li',
    {},
    now
      ? el('button', { type: 'button', className: 'link', onclick: () => select(activityId) }, name)
      : el('s', {}, name),
    el('span', {}, difference(costChange)),
    el('p', { className: 'hint' }, description),
  );

/** @param {Run} run @param {V1.ActivityChange[]} changes @param {(id: string) => void} select */
export function showChanges(run, changes, select) {
  const isReplan = Boolean(run.options.baseline && run.best?.schedule);
  const { costChange, finishChange } = run.result ?? {};
  const more = changes.length - MOST_CHANGES;
  find('#changes-state').textContent = dotted(
    changes.length > 0 ? `${count(changes.length, 'activity', 'activities')} changed` : 'Nothing moved',
    difference(costChange) && `${difference(costChange)} in all`,
    Boolean(finishChange) && `ends ${lateness(run.project, finishChange)}`,
  );
  fill(
    find('#change-list'),
    ...changes.slice(0, MOST_CHANGES).map((change) => item(change, select)),
    more > 0 && el('li', { className: 'hint' }, `The report has ${more} more.`),
  );
  offerTab('changes', isReplan);
  if (isReplan && announced !== run) {
    announced = run;
    find('#changes-tab').click();
  }
}

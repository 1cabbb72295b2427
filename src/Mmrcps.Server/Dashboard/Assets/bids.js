// For each activity that had a choice, the bid taken and those that lost.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el, fill, find, rowButton } from './dom.js';
import { offerTab } from './tabs.js';
import { bidOf, count, difference, length, modeIdsOf, money, nameOf } from './wording.js';

const MOST_ACTIVITIES = 200;

/** A mode's static cost. @param {V1.Mode} mode @param {V1.Resource[]} resources */
function priceOf({ fixedCost = 0, duration = 0, demands = {} }, resources) {
  return resources.reduce((price, { id, kind, unitCost = 0 }) => {
    const units = Object.hasOwn(demands, id) ? demands[id] : 0;
    return price + units * unitCost * (kind === 'RESOURCE_KIND_NONRENEWABLE' ? 1 : duration);
  }, fixedCost);
}

/** @param {V1.Project} project @param {V1.Activity} activity @param {string} takenId @param {() => void} onclick */
function rowsOf(project, activity, takenId, onclick) {
  const bids = modeIdsOf(activity)
    .map((id, m) => ({ id, mode: activity.modes[m], price: priceOf(activity.modes[m], project.resources ?? []) }))
    .sort((a, b) => Number(b.id === takenId) - Number(a.id === takenId) || a.price - b.price);
  return bids.map(({ id, mode, price }, i) =>
    el(
      'tr',
      { className: i === 0 ? 'taken' : 'lost', onclick },
      i === 0 && Object.assign(rowButton(nameOf(activity)), { rowSpan: bids.length }),
      el(
        'td',
        { className: 'words' },
        bidOf(activity, id),
        mode.packageId && el('span', { className: 'hint' }, ` in package ${mode.packageId}`),
      ),
      el('td', {}, length(project, mode.duration)),
      el('td', {}, money(price)),
      el('td', { className: 'minor' }, difference(price - bids[0].price)),
    ),
  );
}

/** @param {Run} run @param {(id: string) => void} select */
export function showBids(run, select) {
  const contests = (run.best?.schedule?.activities ?? []).filter(
    (work) => run.activity(work.activityId).modes.length > 1,
  );
  const rows = contests
    .slice(0, MOST_ACTIVITIES)
    .flatMap(({ activityId: id, modeId }) => rowsOf(run.project, run.activity(id), modeId, () => select(id)));
  const more = contests.length - MOST_ACTIVITIES;
  fill(find('#bids tbody'), ...rows);
  find('#more-bids').textContent = more > 0 ? `The report has ${count(more, 'more activity', 'more activities')}.` : '';
  offerTab('bids', contests.length > 0);
}

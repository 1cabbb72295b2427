// For each activity that had a choice, the bid that was taken and those that lost. With the rest, they make the total.
import { tags } from '../lib/dom.js';
import { difference, money } from '../lib/wording.js';
import { costParts } from '../model/plan.js';
import { hint } from './controls.js';
import { activityLink } from './names.js';

const { div, table, tbody, td, tfoot, th, thead, tr } = tags;

/** @param {V1.BidContest} contest */
const rowsOf = ({ activityId, bids: offers }) =>
  offers.map(({ name, length, price = 0 }, i) =>
    tr(
      { class: i === 0 ? 'taken' : 'lost' },
      i === 0 && th({ scope: 'row', rowspan: offers.length }, activityLink(activityId)),
      td({ class: 'words' }, name),
      td(length),
      td(money(price)),
      td({ class: 'minor' }, difference(price - (offers[0].price ?? 0))),
    ),
  );

/** @param {[string, number | undefined]} part */
const sumRow = ([name, amount = 0]) =>
  Math.abs(amount) >= 0.005 &&
  tr(
    th({ scope: 'row', colspan: 3 }, name),
    td(amount < 0 ? difference(amount) : money(amount)),
    td({ class: 'minor' }),
  );

/** @param {Open} state */
export function bids({ drawing }) {
  const [{ bids: contests, otherWorkCost } = {}, schedule] = [drawing?.charts, drawing?.subject.schedule];
  if (!contests || !schedule) return undefined;
  const parts = costParts(schedule);
  parts.delete('Work');
  return div(
    { class: 'inset stack' },
    hint('The bid taken is in bold, above those that lost. Prices include resources.'),
    table(
      thead(
        tr(
          th('Activity'),
          th({ class: 'words' }, 'Bid'),
          th('Takes'),
          th('Price'),
          th({ class: 'minor' }, 'Difference'),
        ),
      ),
      tbody(contests.map(rowsOf)),
      tfoot(
        sumRow(['All other work', otherWorkCost]),
        [...parts].map(sumRow),
        sumRow(['Total cost', schedule.totalCost]),
      ),
    ),
  );
}

/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el } from './dom.js';
import { dotted, money, nameOf, when } from './wording.js';

/** @type {Record<string, string | undefined>} */
const linkTypes = { LINK_TYPE_START_TO_START: 'SS', LINK_TYPE_FINISH_TO_FINISH: 'FF', LINK_TYPE_START_TO_FINISH: 'SF' };

/** @param {V1.Activity} activity @returns {V1.Link[]} */
const linksOf = ({ predecessors = [], links = [] }) => [
  ...predecessors.map((predecessor) => ({ predecessor })),
  ...links,
];

/** As planning tools write it, such as ` SS+2`. @param {V1.Link} link */
function notation({ type = '', lag = 0 }) {
  return linkTypes[type] || lag ? ` ${linkTypes[type] ?? 'FS'}${lag > 0 ? '+' : ''}${lag || ''}` : '';
}

/**
 * An activity's place in a schedule, and buttons for the activities that it is linked to.
 * @param {Run} run @param {V1.Schedule | undefined} schedule @param {number} index
 * @param {(index: number) => void} select
 */
export function activityDetails(run, schedule, index, select) {
  const activity = run.project.activities[index];
  const work = schedule?.activities.find(({ activityId }) => activityId === activity.id);
  const after = linksOf(activity).map((link) => ({ id: link.predecessor, link }));
  const before = run.project.activities.flatMap((other) =>
    linksOf(other)
      .filter((link) => link.predecessor === activity.id)
      .map((link) => ({ id: other.id, link })),
  );

  /** @param {string} title @param {{ id: string, link: V1.Link }[]} others */
  const list = (title, others) =>
    others.length > 0 &&
    el(
      'p',
      { className: 'neighbours' },
      el('span', {}, title),
      ...others.map(({ id, link }) =>
        el(
          'button',
          { type: 'button', className: 'chip', onclick: () => select(run.indexOf(id)) },
          nameOf(run.activity(id)) + notation(link),
        ),
      ),
    );

  const facts =
    work &&
    dotted(
      `mode ${work.modeId}`,
      work.partnerId && `by ${work.partnerId}`,
      `${when(work.start, work.startDate)} to ${when(work.finish, work.finishDate)}`,
      Boolean(work.staticCost) && `${money(work.staticCost)} + ${money(work.holdingCost)} holding`,
    );
  return [
    el('p', {}, el('strong', {}, nameOf(activity)), ' ', el('span', {}, facts)),
    list('After', after),
    list('Before', before),
  ];
}

// The selected activity or group: its place in the plan, what it is linked to, and for an activity, its editor.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el, fill, find } from './dom.js';
import { showEditor } from './editor.js';
import { bidOf, dotted, length, money, nameOf, span } from './wording.js';

const MOST_NEIGHBOURS = 40;

/** @type {Record<string, string | undefined>} */
const linkTypes = { LINK_TYPE_START_TO_START: 'SS', LINK_TYPE_FINISH_TO_FINISH: 'FF', LINK_TYPE_START_TO_FINISH: 'SF' };

/** @type {Record<string, string | undefined>} */
const states = { ACTIVITY_STATE_UNDER_WAY: 'Under way', ACTIVITY_STATE_FINISHED: 'Finished' };

/** @param {V1.Part} part @returns {V1.Link[]} */
const linksOf = ({ predecessors = [], links = [] }) => [
  ...predecessors.map((predecessor) => ({ predecessor })),
  ...links,
];

/** As planning tools write it, such as ` SS+2 days`. @param {V1.Project} project @param {V1.Link} link */
function notation(project, { type = '', lag = 0 }) {
  const wait = lag ? `${lag > 0 ? '+' : '−'}${length(project, Math.abs(lag))}` : '';
  return linkTypes[type] || lag ? ` ${linkTypes[type] ?? 'FS'}${wait}` : '';
}

/** @param {V1.Project} project @param {V1.Part} part @param {V1.Work} work */
function factsOf(project, part, work) {
  const { state = '', critical, totalFloat, freeFloat, staticCost, holdingCost, latenessCost } = work;
  const float = totalFloat && `${length(project, totalFloat)} of float, ${length(project, freeFloat)} free`;
  return [
    dotted(span(work), 'modes' in part && bidOf(part, work.modeId)),
    dotted(states[state], critical ? 'Critical' : float || undefined),
    dotted(
      Boolean(staticCost) && `${money(staticCost)} work`,
      Boolean(holdingCost) && `${money(holdingCost)} holding`,
      Boolean(latenessCost) && `${money(latenessCost)} lateness`,
    ),
  ];
}

/** @param {Run} run @param {V1.Part} part @param {(id: string) => void} select */
function neighbours(run, part, select) {
  const { activities, groups = [] } = run.project;
  const after = linksOf(part).map((link) => ({ id: link.predecessor, link }));
  const before = [...groups, ...activities].flatMap((other) =>
    linksOf(other)
      .filter((link) => link.predecessor === part.id)
      .map((link) => ({ id: other.id, link })),
  );
  return Object.entries({ After: after, Before: before }).map(
    ([title, others]) =>
      others.length > 0 &&
      el(
        'p',
        { className: 'neighbours' },
        el('span', {}, title),
        ...others.slice(0, MOST_NEIGHBOURS).map(({ id, link }) => {
          const text = nameOf(run.part(id) ?? { id }) + notation(run.project, link);
          return el('button', { type: 'button', className: 'chip', onclick: () => select(id) }, text);
        }),
        others.length > MOST_NEIGHBOURS && `and ${others.length - MOST_NEIGHBOURS} more`,
      ),
  );
}

/**
 * @param {Run} run @param {V1.Schedule | undefined} schedule The one that is drawn.
 * @param {V1.Part | undefined} part @param {(id?: string) => void} select
 */
export function showDetails(run, schedule, part, select) {
  const work =
    schedule?.activities.find(({ activityId }) => activityId === part?.id) ??
    schedule?.groups?.find(({ groupId }) => groupId === part?.id);
  find('#details').hidden = !part;
  find('#close-details').onclick = () => select();
  find('#details h2').textContent = part ? nameOf(part) : '';
  fill(
    find('#facts'),
    ...(part && work ? factsOf(run.project, part, work).map((line) => el('p', {}, line)) : []),
    ...(part ? neighbours(run, part, select) : []),
  );
  showEditor(part?.id, work?.modeId);
}

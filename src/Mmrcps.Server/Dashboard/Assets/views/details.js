// The selected activity or group: its place in the plan, what it is linked to, and for an activity, its editor.
import { tags } from '../lib/dom.js';
import { bidOf, dotted, length, money, nameOf, span as between } from '../lib/wording.js';
import { linksOf, partOf, successorsOf, typeOf, workIn } from '../model/project.js';
import { select } from '../state/finding.js';
import { chip, firstFew, hint } from './controls.js';
import { editor } from './editor.js';
import { linkTypes } from './links.js';

const { div, h2, p, section, span } = tags;

const MOST_NEIGHBOURS = 4;

/** @type {Record<string, string | undefined>} */
const states = { ACTIVITY_STATE_UNDER_WAY: 'Under way', ACTIVITY_STATE_FINISHED: 'Finished' };

/** As planning tools write it, such as ` SS+2 days`. @param {Draft} draft @param {V1.Link} link */
function notation(draft, link) {
  const [{ lag = 0 }, type] = [link, linkTypes.get(typeOf(link))];
  return type !== 'FS' || lag ? ` ${type}${lag ? `${lag > 0 ? '+' : '−'}${length(draft, lag)}` : ''}` : '';
}

/** @param {Draft} draft @param {Part} part @param {Partial<V1.ScheduledActivity>} work @param {V1.Schedule} schedule */
function facts(draft, part, work, { costsAreDays }) {
  const { state = '', critical, totalFloat, freeFloat, dueFloat = 0, staticCost, holdingCost, latenessCost } = work;
  const float = Boolean(totalFloat) && `${length(draft, totalFloat)} of float, ${length(draft, freeFloat)} free`;
  const costs = Object.entries({ work: staticCost, holding: holdingCost, lateness: latenessCost });
  return [
    p(dotted(between(work), 'modes' in part && bidOf(part, work.modeId, Boolean(work.mode)))),
    p(dotted(states[state], critical ? 'Critical' : float, dueFloat < 0 && `${length(draft, dueFloat)} late`)),
    !costsAreDays && p(dotted(...costs.map(([name, amount]) => Boolean(amount) && `${money(amount)} ${name}`))),
  ];
}

/** @param {Draft} draft @param {string} title @param {{ id: string, link: V1.Link }[]} all */
function neighbours(draft, title, all) {
  const [first, more] = firstFew(title, all, MOST_NEIGHBOURS);
  const chips = first.map(({ id, link }) =>
    chip(nameOf(partOf(draft.project, id) ?? { id }) + notation(draft, link), () => select(id)),
  );
  return all.length > 0 && div({ class: 'neighbours' }, span(title), p({ class: 'row' }, chips, more));
}

/** @param {Open} state @param {Part} part */
export function details(state, part) {
  const [{ draft }, schedule] = [state, state.drawing?.subject.schedule];
  const own = schedule && workIn(schedule).get(part.id);
  const work = own ?? schedule?.groups?.find(({ groupId }) => groupId === part.id);
  const codes = Object.entries(('modes' in part && part.codes) || {}).map(([key, value]) => `${key}: ${value}`);
  return section(
    { id: 'details', class: 'card sheet', 'aria-label': 'Selection', onkeydown: (e) => e.key === 'Escape' && select() },
    div({ class: 'title' }, h2({ 'aria-live': 'polite' }, nameOf(part)), chip('Close', select)),
    div(
      { id: 'facts', 'aria-live': 'polite' },
      hint(dotted(part.id !== nameOf(part) && part.id, ...codes)),
      schedule && work && facts(draft, part, work, schedule),
      neighbours(
        draft,
        'After',
        linksOf(part).map((link) => ({ id: link.predecessor, link })),
      ),
      neighbours(draft, 'Before', successorsOf(draft.project).get(part.id) ?? []),
    ),
    'modes' in part && editor(state, part, own?.modeId),
  );
}

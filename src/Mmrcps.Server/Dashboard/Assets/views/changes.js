// What a replan moved and what that cost, and why the finish slipped between two updates.
import { tags } from '../lib/dom.js';
import { activities, day, difference, dotted, lateness, length } from '../lib/wording.js';
import { costParts } from '../model/plan.js';
import { action, hint } from './controls.js';
import { activityLink, countLink, withLinks } from './names.js';

const { h2, li, p, s, span, strong, ul } = tags;

const MOST_CHANGES = 300;

/** @param {Slip} slip @param {V1.Project} project */
function slipped({ oldName, newName, changes: found }, project) {
  const { oldUpdate: was = {}, newUpdate: now = {}, finishChange, causes = [], notes = [], periodsPerDay = 1 } = found;
  const [scale, finish] = [{ project, periodsPerDay }, day(now.finish, now.finishDate)];
  const cause = (/** @type {V1.ChangeCause} */ { summary, periods = 0, activityIds = [] }) =>
    li(
      { class: 'split' },
      p(withLinks(summary)),
      strong({ class: periods > 0 ? 'amount late' : 'amount' }, `${periods < 0 ? '−' : '+'}${length(scale, periods)}`),
      activityIds.length > 1 && hint(countLink('The cause', activityIds)),
    );
  return [
    h2('Why the finish moved'),
    p(
      { id: 'slip' },
      finishChange
        ? `It went from ${day(was.finish, was.finishDate)} to ${finish}, which is ${lateness(scale, finishChange)}.`
        : `It has not moved from ${finish}.`,
    ),
    ul({ id: 'causes', class: 'entries' }, causes.map(cause)),
    ul(
      { class: 'notes hint' },
      notes.map((note) => li(withLinks(note))),
    ),
    hint(`From ${oldName} to ${newName}, each as early as its links allow.`),
  ];
}

/** @param {Child} name @param {number | undefined} amount @param {string} [description] */
const item = (name, amount, description) =>
  li({ class: 'split' }, span(name), span({ class: 'amount' }, difference(amount)), hint(description));

/** @param {Open} state @param {V1.Schedule} baseline @param {V1.Schedule} schedule */
function replanned({ draft, run, drawing }, baseline, schedule) {
  const [moved, { costChange, finishChange }] = [drawing?.charts.changes ?? [], run.result ?? {}];

  // In a large plan, the few changes that cost or save anything would be lost among those that only moved.
  const ranked = moved.toSorted((a, b) => Math.abs(b.costChange ?? 0) - Math.abs(a.costChange ?? 0));
  const [listed, unlisted] = [ranked.slice(0, MOST_CHANGES), ranked.slice(MOST_CHANGES)];

  // With the parts of the cost that belong to no activity, the lines add up to the whole change.
  const before = costParts(baseline);
  const parts = [...costParts(schedule)]
    .map(([name, amount]) => ({ name, amount: amount - (before.get(name) ?? 0) }))
    .filter(({ name, amount }) => baseline.totalCost !== undefined && name !== 'Work' && difference(amount));
  return [
    h2('What the replan changed'),
    p(
      { id: 'changes-state' },
      dotted(
        moved.length > 0 ? `${activities(moved.length)} changed` : 'Nothing moved',
        difference(costChange) && `${difference(costChange)} in all`,
        Boolean(finishChange) && `ends ${lateness(draft, finishChange)}`,
      ),
    ),
    ul(
      { id: 'change-list', class: 'entries' },
      parts.map(({ name, amount }) => item(name, amount)),
      listed.map(({ activityId, name, now, costChange: amount, description }) =>
        item(now ? activityLink(activityId, name) : s(name), amount, description),
      ),
      unlisted.length > 0 &&
        item(
          `${unlisted.length} more, which the report lists`,
          unlisted.reduce((sum, change) => sum + (change.costChange ?? 0), 0),
        ),
    ),
  ];
}

/** @param {Open} state */
export function changes(state) {
  const { slip, draft, run, preview, drawing } = state;
  const [{ baseline }, schedule] = [run.options, run.best?.schedule];
  const isReplan = baseline && schedule && !preview && drawing?.subject.baseline === baseline;
  return [
    isReplan && replanned(state, baseline, schedule),
    slip && slipped(slip, draft.project),
    !baseline && !slip && hint('After a replan, this lists what moved and what that cost.'),
    !slip && hint('To see why the job has slipped, drop another update of it on the page.'),
    action('Compare with another update', () => document.getElementById('update-file')?.click()),
  ];
}

// What the plan says to do: its decisions, the dates that it meets and misses, and where time could be won.
import { tags } from '../lib/dom.js';
import * as say from '../lib/wording.js';
import { isUnpriced } from '../model/project.js';
import { allowAgain, showMeasures, strikeOut } from '../state/recovering.js';
import { isSolving } from '../state/state.js';
import { action, chip, firstFew, grid, hint, link } from './controls.js';
import { countLink, idAndLink, withLinks } from './names.js';

const { div, h2, li, p, s, span, strong, td, th, tr, ul } = tags;

const MOST_ROWS = 5;

/** @param {Open} state @param {V1.Project} project @param {V1.Decision} decision */
function decisionItem({ draft, preview }, project, decision) {
  const { summary, kind, extraCost, periodsLost, activityIds = [] } = decision;
  const gain =
    periodsLost !== undefined && (periodsLost > 0 ? `Gains ${say.length(draft, periodsLost)}` : 'Gains no time alone');
  const price = project.shorten ? '' : say.difference(extraCost);
  return li(
    { class: 'split' },
    p(withLinks(summary)),
    strong({ class: 'amount' }, price),
    hint(
      say.dotted(gain, say.span(decision, say.day)),
      activityIds.length > 1 && [' · ', countLink('The decision', activityIds, 'Show them')],
    ),
    kind !== 'DECISION_KIND_HIRE' &&
      !preview &&
      chip('Strike out', () => strikeOut(decision), { title: 'Solve again without it' }),
  );
}

/** What a list of decisions would mislead about. @param {V1.Project} project @param {V1.Decision[]} taken */
function caveats(project, taken, periodsWon = 0) {
  const gains = taken.reduce((sum, { periodsLost = 0 }) => sum + periodsLost, 0);
  const uses = (/** @type {V1.Measure} */ { id }) => taken.filter(({ optionId }) => optionId === id).length;
  const measures = project.measures?.filter(uses) ?? [];
  return [
    taken.length > 1 && gains > periodsWon && hint('Each gain is the time that dropping that one alone would lose.'),
    measures.some((one) => one.setupCost && uses(one) > 1) &&
      hint('A set-up cost is in the price of the first work that takes the measure.'),
    measures.some((one) => isUnpriced(project, one)) &&
      hint('Measures with no price were taken as free. ', link('Price them', showMeasures)),
  ];
}

/** @param {Open} state @param {V1.Project} project @param {V1.SolveResult} result */
function decisions(state, project, { decisions: taken = [], doingNothing, whyNoDecisions }) {
  const { finish, finishDate, periodsLater = 0, extraCost = 0 } = doingNothing ?? {};
  const end = `${project.calendar ? 'on' : 'at'} ${say.day(finish, finishDate)}`;
  const later = periodsLater ? `, ${say.lateness(state.draft, periodsLater)}` : '';
  const saving =
    say.difference(extraCost) && !project.shorten
      ? `, and cost ${say.money(Math.abs(extraCost))} ${extraCost > 0 ? 'less' : 'more'}`
      : '';
  return (
    (taken.length > 0 || whyNoDecisions) && [
      h2('What to do'),
      ul(
        { id: 'decisions', class: 'entries' },
        taken.map((decision) => decisionItem(state, project, decision)),
      ),
      hint(withLinks(whyNoDecisions)),
      doingNothing && hint(`With none of these it would finish ${end}${later}${saving}.`),
      caveats(project, taken, periodsLater),
    ]
  );
}

/** @param {V1.Decision} decision */
function struckItem(decision) {
  const { summary, activityIds = [], links = [] } = decision;
  const these = links.length > 1 ? say.count(links.length, 'link') : undefined;
  return li(
    { class: 'split' },
    s(withLinks(summary)),
    chip('Allow again', () => allowAgain(decision)),
    activityIds.length > 1 && hint('It is ruled out only for these ', countLink('Struck out', activityIds, these), '.'),
  );
}

/** @param {V1.Decision[]} all */
const struck = (all) =>
  all.length > 0 && [h2('Struck out'), ul({ id: 'struck', class: 'entries' }, all.map(struckItem))];

/** @param {Draft} draft @param {V1.Milestone[]} all */
function milestones(draft, all) {
  const [first, more] = firstFew('milestones', all, MOST_ROWS);
  const row = (/** @type {V1.Milestone} */ one) =>
    tr(
      th({ scope: 'row' }, one.activityId ? idAndLink(one.activityId) : 'The whole project'),
      td(
        say.day(one.finish, one.finishDate),
        one.due !== undefined &&
          div(
            { class: one.missed ? 'late' : 'hint', title: `Due ${say.when(one.due, one.dueDate)}` },
            say.margin(draft, one),
          ),
      ),
    );
  return (
    all.length > 0 && [grid({ id: 'milestones', class: 'titled' }, ['Milestones', 'Finish'], first.map(row)), more]
  );
}

/** @param {Draft} draft @param {V1.SolveResult} result */
function drags(draft, { drags: all = [], drivingPath = [] }) {
  const [first, more] = firstFew('drags', all, MOST_ROWS);
  const row = (/** @type {V1.Drag} */ { activityId, periods }) =>
    tr(th({ scope: 'row' }, idAndLink(activityId)), td(say.length(draft, periods)));
  return [
    all.length > 0 && grid({ id: 'drags', class: 'titled' }, ['What to shorten', 'Could gain'], first.map(row)),
    more,
    drivingPath.length > 1 &&
      hint('The path that decides the finish has ', countLink('The driving path', drivingPath), '.'),
  ];
}

/** @param {Open} state */
export function advice(state) {
  const [{ draft }, { project, result }] = [state, state.preview ?? state.run];
  const offer = action('Offer measures to win time', showMeasures);
  if (!result?.schedule) {
    const waiting = isSolving(state)
      ? 'When the solve ends, this says what to do.'
      : result && draft.struck.length > 0
        ? 'There is no plan. Allowing what was struck out may give one again.'
        : 'Once there is a plan, this says what to do, which dates are met, and where time could be won.';
    return [hint(waiting), struck(draft.struck)];
  }

  const warnings = result.logicWarnings ?? [];
  return [
    decisions(state, project, result),
    struck(draft.struck),
    milestones(draft, result.milestones ?? []),
    drags(draft, result),
    !draft.project.measures?.length && offer,
    warnings.length > 0 && [
      h2('Weak logic'),
      ul(
        { class: 'notes hint' },
        warnings.map((text) => li(withLinks(text))),
      ),
    ],
    hint(span({ id: 'proof' }, withLinks(result.proof))),
  ];
}

// How the plan fares when durations vary and events strike, and the fields that say how they do.
import { tags } from '../lib/dom.js';
import { chance, day, dotted, length, money, nameOf, number, unitOf, when } from '../lib/wording.js';
import { addRiskEvent } from '../model/structure.js';
import { edit } from '../state/editing.js';
import { remedy } from '../state/solving.js';
import { opened, planOf, toggle } from '../state/state.js';
import { action, chart, chip, cross, grid, section } from './controls.js';
import { fields } from './fields.js';
import { activityLink, idAndLink } from './names.js';
import { solveButton } from './settings.js';

const { div, h2, p, span, strong, td, th, tr } = tags;

/** What planning to a confidence came to. @param {V1.Safety} safety */
export function safetyOutcome({ confidence, reached, cost = 0 }) {
  const price = `costs ${cost >= 0.005 ? money(cost) : 'no'} more than the cheapest plan`;
  return reached
    ? `Being ${chance(confidence)} sure ${price}.`
    : `No plan was found that is ${chance(confidence)} sure. This is the safest, and ${price}.`;
}

/** @param {V1.Risk} risk @param {V1.Project} project */
function outlook(risk, { uncertainty }) {
  const { onTimeProbability, runs, target, targetDate, marginOfError = 0, correlation, maxLagBreakProbability } = risk;
  const margin = (Math.ceil(1000 * marginOfError) / 10).toFixed(1);
  return p(
    { id: 'outlook' },
    `${chance(onTimeProbability)} of ${number(runs)} runs finish by ${when(target, targetDate)}, `,
    `give or take ${margin} points. `,
    maxLagBreakProbability !== undefined && `${chance(maxLagBreakProbability)} of them break a maximum lag. `,
    uncertainty && !correlation && 'Durations are drawn independently, which understates the risk.',
  );
}

/** @param {Open} state @param {Plan} plan @param {V1.Risk} risk */
function figures({ draft, drawing }, { project }, risk) {
  const { percentiles = [], drivers = [], safety } = risk;
  const eventName = (id = '') => nameOf(project.riskEvents?.find((event) => event.id === id) ?? { id });
  const isPriced = percentiles.some(({ totalCost }) => totalCost) && !project.shorten;
  const driven = risk.onTimeProbability === 1 ? 'Drives a finish behind plan' : 'Drives a late finish';
  return [
    div({ class: 'inset' }, outlook(risk, project)),
    chart(drawing?.charts.finishesSvg, { id: 'finishes' }),
    div(
      { class: 'pair inset' },
      grid(
        { id: 'percentiles' },
        ['Chance', 'Finish by', ...(isPriced ? ['Cost at most'] : [])],
        percentiles.map(({ percent, finish, finishDate, totalCost }) =>
          tr(td(`P${percent}`), td(day(finish, finishDate)), isPriced && td(money(totalCost))),
        ),
      ),
      drivers.length > 0 &&
        grid(
          { id: 'drivers' },
          [driven, 'How often', 'Overrun'],
          drivers.map(({ activityId = '', eventId, share, meanOverrun }) =>
            tr(
              th({ scope: 'row' }, eventId ? `${eventName(eventId)} (event)` : idAndLink(activityId)),
              td(chance(share)),
              td(length(draft, meanOverrun)),
            ),
          ),
        ),
    ),
    safety && [
      h2('Cost against confidence'),
      p({ id: 'safety', class: 'hint inset' }, safetyOutcome(safety)),
      chart(drawing?.charts.confidenceSvg, { id: 'confidence-curve' }),
    ],
  ];
}

/** @param {Draft} draft @param {V1.RiskEvent} event @param {number} e */
function riskEvent(draft, event, e) {
  const [at, unit, ids] = [`project.riskEvents.${e}`, unitOf(draft.project), event.activityIds ?? []];
  const events = () => opened().draft.project.riskEvents ?? [];
  const struck = () => events()[e].activityIds ?? [];
  const spare = (/** @type {string} */ id) =>
    edit('sparing an activity', { [`${at}.activityIds`]: struck().filter((other) => other !== id) });
  const facts = dotted(
    chance(event.probability),
    Boolean(event.delay) && length(draft, event.delay),
    Boolean(event.cost) && money(event.cost),
  );
  const contents = () =>
    div(
      { class: 'stack' },
      fields(
        { label: 'Event', kind: 'text', path: `${at}.name`, empty: event.id },
        { label: 'Chance, %', kind: 'share', path: `${at}.probability`, empty: '0' },
        { label: `Delay, ${unit}s`, kind: 'length', path: `${at}.delay`, empty: '0' },
        { label: `At worst, ${unit}s`, kind: 'length', path: `${at}.mostDelay`, empty: 'The same' },
        { label: 'Cost', kind: 'amount', path: `${at}.cost`, empty: '0' },
        {
          label: 'Add work that it delays',
          kind: 'activity',
          path: `${at}.activityIds`,
          empty: 'Id or name',
          expand: (values) => ({ [`${at}.activityIds`]: [...new Set([...struck(), ...Object.values(values)])] }),
        },
      ),
      p(
        { class: 'row' },
        ids.map((id) =>
          span(
            { class: 'tag' },
            activityLink(id),
            cross(`Spare ${id}`, () => spare(id)),
          ),
        ),
        chip('Remove the event', () => edit('removing an event', { 'project.riskEvents': events().toSpliced(e, 1) })),
      ),
    );
  return section(`event ${e}`, [strong(nameOf(event)), span({ class: 'hint' }, facts)], contents, { class: 'entry' });
}

/** @param {Open} state */
function whyNoRisk({ draft: { project }, preview }) {
  if (!project.uncertainty && !project.riskEvents?.length) {
    return 'Say how far durations may vary, or what may happen, to see the chance of finishing on time.';
  }
  return `${preview ? 'Work on this plan' : 'Solve'} to see the chance of finishing on time.`;
}

function addEvent() {
  const { draft } = opened();
  edit('adding an event', addRiskEvent(draft));
  return toggle(`event ${draft.project.riskEvents?.length ?? 0}`, true);
}

/** @param {Open} state */
export function riskView(state) {
  const [{ draft }, plan] = [state, planOf(state)];
  const { uncertainty, riskEvents = [] } = draft.project;
  const tryRange = () =>
    remedy('the range of durations', { 'project.uncertainty': { lowFactor: 0.9, highFactor: 1.3 } });
  const found = plan?.result?.risk;
  return [
    found && figures(state, plan, found),
    div(
      { class: 'inset stack' },
      !found && p(whyNoRisk(state)),
      !found && !uncertainty && action('Try 10% under to 30% over', tryRange),
      h2('How durations vary'),
      fields(
        { label: 'Up to % under', kind: 'under', path: 'project.uncertainty.lowFactor', empty: '0' },
        { label: 'Up to % over', kind: 'over', path: 'project.uncertainty.highFactor', empty: '0' },
        { label: 'Correlation, 0 to 1', kind: 'fraction', path: 'project.uncertainty.correlation', empty: 'None' },
        { id: 'confidence', label: 'Confidence, %', kind: 'part', path: 'options.confidence', empty: 'None' },
      ),
      h2('What may happen'),
      div(
        { id: 'events', class: 'entries' },
        riskEvents.map((event, e) => riskEvent(draft, event, e)),
      ),
      p({ class: 'row' }, action('Add an event', addEvent), solveButton(state, false)),
    ),
  ];
}

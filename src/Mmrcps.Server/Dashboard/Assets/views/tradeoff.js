// The cheapest cost at each deadline, or at each limit of a resource. Picking a point shows its plan.
import { svgElement, tags } from '../lib/dom.js';
import { withValues } from '../lib/values.js';
import { cost, day, difference, nameOf, units, when } from '../lib/wording.js';
import { showPreview, traceCurve, valuesAt } from '../state/exploring.js';
import { look } from '../state/state.js';
import { action, chart, grid, hint, link, measured } from './controls.js';
import { labelled, options } from './fields.js';
import { withLinks } from './names.js';

const { div, p, select, td, th, tr } = tags;

const measure = measured('curve');

/** @param {V1.TradeoffResponse} point */
const totalOf = ({ result }) => result.schedule?.totalCost ?? 0;

/** @param {Curve} curve */
const resourceOf = ({ project, against }) => project.resources?.find(({ id }) => id === against);

/** @param {Curve} curve @param {V1.TradeoffResponse} point */
function pick(curve, point) {
  const [resource, values, { result }] = [resourceOf(curve), valuesAt(curve, point), point];
  const title = resource
    ? `the plan with ${nameOf(resource)} limited to ${units(resource, point.limit)}`
    : `the plan for a deadline of ${when(point.deadline, point.deadlineDate)}`;
  const { project } = withValues({ project: curve.project }, values);
  return showPreview({ source: 'curve', title, values, project, options: {}, result });
}

/** @param {Curve} curve @param {number} current */
function table(curve, current) {
  const [{ project, points }, resource] = [curve, resourceOf(curve)];
  const pricesTime = !resource && !project.shorten && Boolean(project.overheadCost || project.due?.latenessCost);
  const lowest = points.findIndex((point) => points.every((other) => totalOf(other) >= totalOf(point)));
  const row = (/** @type {V1.TradeoffResponse} */ point, /** @type {number} */ i) => {
    const { finish, finishDate } = point.result.schedule ?? {};
    const time = pricesTime ? day(finish, finishDate) : when(point.deadline, point.deadlineDate);
    const step = difference(totalOf(point) - totalOf(points[i - 1] ?? point));

    // A later deadline may give the same plan, and these rows do not show the deadline.
    if (pricesTime && i > 0 && !step && finish === points[i - 1].result.schedule?.finish) return undefined;
    return tr(
      {
        class: (pricesTime || resource) && i === lowest ? 'lead' : undefined,
        'aria-current': i === current ? 'true' : undefined,
        onclick: () => pick(curve, point),
      },
      th(
        { scope: 'row' },
        link(resource ? units(resource, point.limit) : time, () => {}),
      ),
      td(cost(project, totalOf(point))),
      td({ class: 'hint' }, pricesTime ? cost(project, point.directCost) : step),
    );
  };
  const headings = [
    resource ? 'Limit' : pricesTime ? 'Finish' : 'Deadline',
    'Total cost',
    pricesTime ? 'Direct cost' : 'Change',
  ];
  return points.length > 0 && grid({ id: 'curve-points', class: 'picks' }, headings, points.map(row));
}

/** @param {Curve} curve @param {number} current */
function drawing(curve, current) {
  // A point is small, so a click anywhere picks the nearest.
  const onclick = (/** @type {MouseEvent} */ { clientX }) => {
    const distances = [...document.querySelectorAll('#curve [data-series="0"] .point')].map((point) => {
      const { x, width } = point.getBoundingClientRect();
      return Math.abs(x + width / 2 - clientX);
    });
    const nearest = curve.points[distances.indexOf(Math.min(...distances))];
    return nearest && pick(curve, nearest);
  };
  return chart(curve.svg, { id: 'curve', onclick }, (svg) => {
    const point = svg.querySelector(`[data-point="${current}"]`);
    const [cx, cy] = ['cx', 'cy'].map((name) => point?.getAttribute(name) ?? 0);
    svg.querySelector('.ring')?.remove();
    point?.after(svgElement('circle', { class: 'ring', cx, cy, r: 7 }));
  });
}

/** @param {Curve} curve */
function progressOf({ phase, points, cause, against }) {
  if (phase === 'running') return `Solving for each ${against ? 'limit' : 'deadline'}…`;
  if (points.length === 0) return withLinks(cause ?? 'It was stopped before it had a point.');
  const isShort = phase === 'stopped' || points.some(({ cutShort }) => cutShort);
  return `${isShort ? 'It ended early, so points are missing. ' : ''}Pick a point to see its plan.`;
}

/** @param {Open} state */
export function tradeoff({ curve, draft: { project }, preview, view }) {
  const current = curve?.points.findIndex(({ result }) => result === preview?.result) ?? -1;
  const resources = (project.resources ?? []).map((resource) => [resource.id, nameOf(resource)]);
  const onchange = (/** @type {{ target: HTMLInputElement }} */ { target }) => look({ against: target.value });
  const choices = options([['', 'The deadline'], { group: 'The limit of', choices: resources }]);

  // The button comes first, so that nothing which comes or goes can move it.
  return [
    div(
      { class: 'fields', ref: measure },
      resources.length > 0 &&
        labelled('Cost against', select({ id: 'against', value: view.against, onchange }, choices)),
      div(
        { class: 'actions' },
        action('Draw the curve', () => traceCurve(view.against)),
      ),
    ),
    !curve &&
      hint(`The cheapest plan at each ${view.against ? 'limit, from the lowest' : 'deadline, from the shortest'}.`),
    p({ id: 'tradeoff-state', role: 'status' }, curve && progressOf(curve)),
    curve && [drawing(curve, current), table(curve, current)],
  ];
}

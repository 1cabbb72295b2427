// How the plan on show fares when durations vary.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el, fill, find, rowButton, showChart } from './dom.js';
import { offerTab } from './tabs.js';
import { chance, length, money, nameOf, number, when } from './wording.js';

/** @param {V1.Risk} risk */
function outlook({ onTimeProbability, runs, target, targetDate, marginOfError = 0, correlation }) {
  const draws = correlation
    ? `Durations are drawn with a correlation of ${number(correlation)}.`
    : 'Durations are drawn independently, which understates the risk.';
  return (
    `${chance(onTimeProbability)} of ${number(runs)} runs finish by ${when(target, targetDate)}, give or take ` +
    `${(Math.ceil(1000 * marginOfError) / 10).toFixed(1)} points. ${draws}`
  );
}

/** What planning to a confidence came to. @param {V1.Safety} safety */
export function safetyOutcome({ confidence, reached, cost = 0 }) {
  const price = `costs ${cost >= 0.005 ? money(cost) : 'no'} more than the cheapest plan`;
  return reached
    ? `Being ${chance(confidence)} sure ${price}.`
    : `No plan was found that is ${chance(confidence)} sure. This is the safest, and ${price}.`;
}

/** @param {Run} run @param {V1.DrawPlanResponse} charts @param {(id: string) => void} select */
export function showRisk(run, { finishesSvg, confidenceSvg }, select) {
  const risk = run.result?.risk;
  offerTab('risk', Boolean(run.best?.schedule));
  find('#no-risk').hidden = Boolean(risk) || !run.result;
  find('#risk-figures').hidden = !risk;
  if (!risk) return;

  /** @param {string[]} cells */
  const figures = (...cells) => cells.map((text) => el('td', {}, text));
  find('#outlook').textContent = outlook(risk);
  find('#safety').textContent = risk.safety ? safetyOutcome(risk.safety) : '';
  showChart(find('#finishes'), finishesSvg);
  showChart(find('#confidence-curve'), confidenceSvg);
  fill(
    find('#percentiles tbody'),
    ...(risk.percentiles ?? []).map(({ percent, finish, finishDate, totalCost }) =>
      el('tr', {}, ...figures(`P${percent}`, when(finish, finishDate), money(totalCost))),
    ),
  );
  find('#drivers').hidden = !risk.drivers?.length;
  fill(
    find('#drivers tbody'),
    ...(risk.drivers ?? []).map(({ activityId: id, share, meanOverrun }) =>
      el(
        'tr',
        { onclick: () => select(id) },
        rowButton(nameOf(run.activity(id))),
        ...figures(chance(share), length(run.project, meanOverrun)),
      ),
    ),
  );
}

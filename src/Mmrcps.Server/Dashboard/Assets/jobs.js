// The caller's jobs, newest first. Each is a link that attaches to it.
/** @import * as V1 from '../contract' */
import * as api from './api.js';
import { el, fill, find } from './dom.js';
import { latest } from './latest.js';
import { count, dotted, jobStates, money, number, statuses } from './wording.js';

const REFRESH_MILLISECONDS = 3000;
const list = find('#job-list');
const moments = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: 'numeric',
  minute: 'numeric',
  second: 'numeric',
});
let pageCount = 1;
let shown = '';

/** @param {string} id */
export const linkTo = (id) => `#job=${encodeURIComponent(id)}`;

export const linkedJob = () => new URLSearchParams(location.hash.slice(1)).get('job');

/** @param {V1.Job} job */
function item({ id, state, status = '', projectName, activityCount = 0, createTime, totalCost, makespan }) {
  const tone = /QUEUED|RUNNING/.test(state) ? 'busy' : makespan === undefined ? 'bad' : 'good';
  const figure = totalCost ? money(totalCost) : makespan !== undefined && `ends at period ${number(makespan)}`;
  return el(
    'li',
    {},
    el(
      'a',
      { id: `job-${id}`, href: linkTo(id), ariaCurrent: id === linkedJob() ? 'true' : null },
      el('strong', {}, projectName || 'Untitled project'),
      el('span', { className: `badge ${tone}` }, jobStates[state] ?? statuses[status]),
      el(
        'span',
        { className: 'hint' },
        dotted(moments.format(new Date(createTime)), count(activityCount, 'activity', 'activities'), figure),
      ),
    ),
  );
}

async function load() {
  /** @type {V1.Job[]} */
  const jobs = [];
  let token = '';
  for (let page = 0; page < pageCount && (page === 0 || token); page++) {
    const answer = await api.listJobs(token);
    jobs.push(...(answer.jobs ?? []));
    token = answer.nextPageToken ?? '';
  }
  find('#more-jobs').hidden = !token;
  find('#jobs-state').textContent =
    jobs.length > 0 ? '' : 'No jobs yet. Each solve is one, with a link that you can come back to.';
  const listing = JSON.stringify([jobs, linkedJob()]);
  if (listing === shown) return;
  shown = listing;
  const focused = list.querySelector(':focus')?.id;
  fill(list, ...jobs.map(item));
  if (focused) document.getElementById(focused)?.focus();
}

export const refreshJobs = latest(async () => {
  if (document.hidden || find('#jobs').hidden) return;
  await load().catch((error) => (find('#jobs-state').textContent = error.message));
});

find('#more-jobs').addEventListener('click', () => {
  pageCount++;
  refreshJobs();
});
setInterval(refreshJobs, REFRESH_MILLISECONDS);

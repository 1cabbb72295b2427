// The caller's solves, newest first. Each is a link that opens it.
import { tags } from '../lib/dom.js';
import { activities, count, day, dotted, jobStates, moment, money, statusOf } from '../lib/wording.js';
import { linkTo } from '../state/runs.js';
import { COSTS_ARE_DAYS } from '../state/solving.js';
import { look } from '../state/state.js';
import { chip, hint } from './controls.js';

const { a, h2, li, span, strong, ul } = tags;

/** @param {V1.Job} job @param {boolean} isCurrent */
function item(job, isCurrent) {
  const { id, state, status, projectName, activityCount = 0, createTime, totalCost, makespan, labels } = job;
  const tone = /QUEUED|RUNNING/.test(state) ? 'busy' : makespan === undefined ? 'bad' : 'good';
  const cost =
    totalCost && (labels && COSTS_ARE_DAYS in labels ? `${count(Math.round(totalCost), 'day')} off` : money(totalCost));
  const finish = job.finishDate && `ends ${day(makespan, job.finishDate)}`;
  return li(
    { key: id },
    a(
      { href: linkTo(id), 'aria-current': isCurrent ? 'true' : undefined },
      strong(projectName || 'Untitled project'),
      span({ class: `badge ${tone}` }, jobStates[state] ?? statusOf({ status })),
      span({ class: 'hint' }, dotted(moment(createTime), activities(activityCount), finish, cost || undefined)),
    ),
  );
}

/** In an outage the list is left out, since it may no longer be true. @param {State} state */
export const jobList = ({ jobs, outage, run, view }) =>
  jobs &&
  !outage && [
    h2('Recent solves'),
    jobs.list.length === 0 && hint('There are none. Each solve is a job, with a link that you can come back to.'),
    ul(
      { id: 'job-list' },
      jobs.list.map((job) => item(job, job.id === run?.job?.id)),
    ),
    jobs.hasMore && chip('Show older ones', () => look({ jobPages: view.jobPages + 1 })),
  ];

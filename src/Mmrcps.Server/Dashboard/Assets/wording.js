/** @import * as V1 from '../contract' */

const cents = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const plain = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const days = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

export const money = (amount = 0) => cents.format(amount);
export const number = (value = 0) => plain.format(value);
export const percent = (share = 0) => (share > 0 && share < 0.0001 ? '<0.01%' : `${cents.format(share * 100)}%`);
export const seconds = (time = 0) => (time < 1 ? `${Math.max(1, Math.round(time * 1000))} ms` : `${time.toFixed(1)} s`);

/** A time as its date if it has one. @param {number | undefined} period @param {string} [date] */
export const when = (period, date) => (date ? days.format(new Date(date)) : number(period));

/** @param {number} amount @param {string} one */
export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

/** Joins the parts that are there. @param {(string | false | undefined)[]} parts */
export const dotted = (...parts) => parts.filter(Boolean).join(' · ');

/** @param {V1.Activity} activity */
export const nameOf = (activity) => activity.name || activity.id;

/** @param {V1.Project} project */
export const titleOf = (project) => project.name || 'Untitled project';

/** @type {Record<string, string | undefined>} */
export const statuses = {
  SOLVE_STATUS_OPTIMAL: 'Proven best',
  SOLVE_STATUS_FEASIBLE: 'Valid plan',
  SOLVE_STATUS_INFEASIBLE: 'No schedule exists',
  SOLVE_STATUS_NOT_FOUND: 'No schedule found',
};

/** @type {Record<string, string | undefined>} */
export const jobStates = {
  JOB_STATE_QUEUED: 'Waiting for a worker',
  JOB_STATE_RUNNING: 'Solving',
  JOB_STATE_CANCELLED: 'Stopped',
  JOB_STATE_FAILED: 'Failed',
};

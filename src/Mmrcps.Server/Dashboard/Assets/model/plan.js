// Reading what a solve has found.
import { cached } from '../lib/values.js';
import { activityOf, modeOf } from './project.js';

/** A run after some events of its stream. @param {Run} run @param {V1.WatchJobResponse[]} events @returns {Run} */
export function withEvents(run, events) {
  const stages = events.flatMap(({ stage }) => stage ?? []);
  let { job, result, best, progress, skippedStages } = run;
  for (const event of events) {
    const news = event.result ?? event.improvement;
    [job, result] = [event.job ?? job, event.result ?? result];
    best = result ?? news ?? best;
    skippedStages += event.skipped?.stages ?? 0;
    if (news?.schedule) {
      // A job that moves to another replica starts its clock again.
      const seconds = Math.max(news.elapsedSeconds ?? 0, progress.at(-1)?.seconds ?? 0);
      const { totalCost: cost = 0, finish = 0 } = news.schedule;
      progress = [...progress, { seconds, cost, finish, bound: news.lowerBound }];
    }
  }
  const all = stages.length > 0 ? [...run.stages, ...stages] : run.stages;
  return { ...run, job, result, best, progress, skippedStages, stages: all };
}

/** The schedule that stages make together. @param {V1.Project} project @param {V1.Stage[]} stages */
export const stagedSchedule = (project, stages) => ({
  activities: stages
    .flatMap((stage) => stage.choices ?? [])
    .map(({ activityId, modeId, start = 0, finish = 0 }) => {
      const partnerId = modeOf(activityOf(project, activityId), modeId)?.partnerId;
      return { activityId, modeId, start, finish, partnerId };
    }),
});

/** The position of the stage in which each activity is placed. */
export const stageOfEach = cached(
  (/** @type {V1.Stage[]} */ stages) =>
    new Map(stages.flatMap(({ choices = [] }, i) => choices.map(({ activityId }) => [activityId, i]))),
);

/** @param {Plan} plan */
export function minimisesTime({ result, options, best }) {
  const objective = result?.objective ?? options.objective;
  return objective === 'OBJECTIVE_MAKESPAN' || (objective !== 'OBJECTIVE_COST' && !best?.schedule?.totalCost);
}

/** The parts that make up a schedule's total cost, by name. @param {V1.Schedule} schedule */
export const costParts = (schedule) =>
  new Map(
    Object.entries({
      Work: schedule.staticCost,
      Holding: schedule.holdingCost,
      Engagement: schedule.engagementCost,
      'Set-up': schedule.setupCost,
      Overlaps: schedule.overlapCost,
      Mobilisation: schedule.mobilisationCost,
      'Idle time': schedule.idleCost,
      Overhead: schedule.overheadCost,
      Lateness: schedule.latenessCost,
      Bonus: -(schedule.earlyBonus ?? 0),
    }).map(([name, amount = 0]) => [name, amount]),
  );

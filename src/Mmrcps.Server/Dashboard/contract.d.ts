// The JSON form of the messages in protos/, as far as the dashboard reads them. A field at its default may be absent.

export interface Project {
  name?: string;
  activities: Activity[];
  groups?: Group[];
  resources?: Resource[];
  deadline?: number;
  deadlineDate?: string;
  statusPeriod?: number;
  statusDate?: string;
  calendar?: Calendar;
  calendars?: Calendar[];
  overheadCost?: number;
  due?: { latenessCost?: number };
  placement?: string;
}

export interface Calendar {
  startDate?: string;
  workingDays?: string[];
  periodMinutes?: number;
  dayMinutes?: number;
  hours?: { days?: string[]; from: string; until: string }[];
}

export interface Resource {
  id: string;
  name?: string;
  kind?: string;
  unitCost?: number;
  inPercent?: boolean;
  capacityChanges?: object[];
}

interface Linked { id: string; name?: string; predecessors?: string[]; links?: Link[] }
export interface Activity extends Linked { modes: Mode[]; groupId?: string }
export interface Group extends Linked { parentId?: string; spans?: Link[] }
export type Part = Activity | Group;

export interface Mode {
  id?: string;
  duration?: number;
  fixedCost?: number;
  demands?: Record<string, number>;
  partnerId?: string;
  packageId?: string;
}

export interface Link { predecessor: string; type?: string; lag?: number }
export interface Rule { scheme: string; activityRule?: string; modeRule: string }

export interface Options {
  method?: string;
  rule?: Rule;
  objective?: string;
  timeLimitSeconds?: number;
  baseline?: Schedule;
  statusPeriod?: number;
  statusDate?: string;
  asPlanned?: boolean;
  confidence?: number;
  runs?: number;
  seed?: number;
  threads?: number;
  targetGap?: number;
  omitStages?: boolean;
  omitImprovements?: boolean;
}

export interface Request { project: Project; options: Options }

export interface Schedule {
  activities: (Work & { activityId: string; modeId: string })[];
  groups?: (Work & { groupId: string })[];
  totalCost?: number;
  staticCost?: number;
  holdingCost?: number;
  engagementCost?: number;
  overheadCost?: number;
  latenessCost?: number;
  earlyBonus?: number;
  start?: number;
  finish?: number;
  startDate?: string;
  finishDate?: string;
}

/** A scheduled activity or group. */
export interface Work {
  modeId?: string;
  partnerId?: string;
  start: number;
  finish: number;
  startDate?: string;
  finishDate?: string;
  staticCost?: number;
  holdingCost?: number;
  latenessCost?: number;
  freeFloat?: number;
  totalFloat?: number;
  critical?: boolean;
  state?: string;
}

export interface Stage {
  number: number;
  time?: number;
  freeCapacity?: Record<string, number>;
  choices?: Choice[];
  scheduledCount?: number;
  activityCount: number;
  rule?: Rule;
  method: string;
  planCost?: number;
}

export interface Choice {
  freeCapacity?: Record<string, number>;
  candidates: { activityId: string; priority?: number }[];
  eligibleCount: number;
  activityId: string;
  modes: { modeId: string; costFactor?: number }[];
  modeId: string;
  start?: number;
  finish?: number;
}

export interface Improvement {
  schedule?: Schedule;
  lowerBound?: number;
  gap?: number;
  method?: string;
  elapsedSeconds?: number;
}

export interface Result extends Improvement {
  status: string;
  objective?: string;
  cause?: Cause;
  notes?: string[];
  costChange?: number;
  finishChange?: number;
  risk?: Risk;
}

export interface Risk {
  onTimeProbability: number;
  marginOfError?: number;
  target?: number;
  targetDate?: string;
  runs: number;
  correlation?: number;
  percentiles?: { percent: number; finish?: number; finishDate?: string; totalCost?: number }[];
  drivers?: { activityId: string; share: number; meanOverrun?: number }[];
  safety?: Safety;
}

export interface Safety {
  confidence: number;
  reached?: boolean;
  cost?: number;
  workableDeadline?: number;
  workableDeadlineDate?: string;
}

export interface Cause {
  message: string;
  workableDeadline?: number;
  workableDeadlineDate?: string;
  violations?: { message: string }[];
}

export interface Job {
  id: string;
  kind?: string;
  state: string;
  projectName?: string;
  activityCount?: number;
  createTime: string;
  status?: string;
  totalCost?: number;
  makespan?: number;
  failure?: string;
}

export interface SolveEvent {
  stage?: Stage;
  improvement?: Improvement;
  result?: Result;
  skipped?: { stages?: number };
  job?: Job;
  eventNumber?: string;
}

export interface TradeoffPoint { deadline?: number; deadlineDate?: string; directCost?: number; result: Result }

export interface DrawPlanRequest {
  project: Project;
  schedule?: Schedule;
  cause?: Cause;
  baseline?: Schedule;
  risk?: Risk;
  foldedGroupIds: string[];
  width: number;
}

export interface DrawPlanResponse {
  ganttSvg: string;
  resourcesSvg?: string;
  spendingSvg?: string;
  finishesSvg?: string;
  confidenceSvg?: string;
  changes?: ActivityChange[];
}

export interface ActivityChange {
  activityId: string;
  name: string;
  description: string;
  now?: string;
  costChange?: number;
}

export interface Export { content: string; mediaType: string; notes?: string[] }

export interface FileRemark {
  message: string;
  field?: string;
  line?: number;
  column?: number;
  sheet?: string;
  place?: string;
  excerpt?: string[];
  option?: string;
  inChoices?: boolean;
  columnMeaning?: ColumnMeaning;
  subject?: string;
}

export interface ColumnMeaning { heading: string; meaning: string }
export interface FileReading { project?: Project; faults?: FileRemark[]; notes?: FileRemark[] }
export interface FieldFault { field: string; description: string }
export interface Status { code?: number; message?: string; details?: { fieldViolations?: FieldFault[] }[] }
export interface Series { name: string; points: { x: number; y: number }[] }

declare global {
  interface Window {
    trustedTypes?: { createPolicy<Rules>(name: string, rules: Rules): Rules };
  }
}

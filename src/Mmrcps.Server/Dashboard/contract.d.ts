// The JSON form of the messages in protos/, as far as the dashboard reads them. A field at its default may be absent.

export interface Project {
  name?: string;
  activities: Activity[];
  resources?: { id: string }[];
  deadline?: number;
  deadlineDate?: string;
  calendar?: object;
}

export interface Activity {
  id: string;
  name?: string;
  modes: Mode[];
  predecessors?: string[];
  links?: Link[];
}

export interface Mode { id?: string; duration?: number; partnerId?: string }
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
  seed?: number;
  threads?: number;
  targetGap?: number;
  omitStages?: boolean;
  omitImprovements?: boolean;
}

export interface Request { project: Project; options: Options }

export interface Schedule {
  activities: Work[];
  totalCost?: number;
  staticCost?: number;
  holdingCost?: number;
  engagementCost?: number;
  start?: number;
  finish?: number;
  startDate?: string;
  finishDate?: string;
}

export interface Work {
  activityId: string;
  modeId: string;
  partnerId?: string;
  start: number;
  finish: number;
  startDate?: string;
  finishDate?: string;
  staticCost?: number;
  holdingCost?: number;
}

export interface Stage {
  number: number;
  time?: number;
  freeCapacity?: Record<string, number>;
  choices?: Choice[];
  scheduledCount?: number;
  activityCount: number;
  rule: Rule;
  method: string;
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
}

export interface Cause {
  message: string;
  workableDeadline?: number;
  workableDeadlineDate?: string;
  violations?: { message: string }[];
}

export interface Job {
  id: string;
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

export interface TradeoffPoint { deadline?: number; deadlineDate?: string; result: Result }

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
}

export interface FileReading { project?: Project; faults?: FileRemark[]; notes?: FileRemark[] }
export interface FieldFault { field: string; description: string }
export interface Status { code?: number; message?: string; details?: { fieldViolations?: FieldFault[] }[] }
export interface Series { name: string; points: { x: number; y: number }[] }

declare global {
  interface Window {
    trustedTypes?: { createPolicy<Rules>(name: string, rules: Rules): Rules };
  }
}

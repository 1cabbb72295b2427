// Generated from protos/ by ContractTypesTests. Run that with MMRCPS_BLESS=1 to write it again.

export as namespace V1;

export interface ChangesRequest {
  oldProject?: Project;
  newProject?: Project;
}

export interface ChangesResponse {
  finishChange?: number;
  causes?: ChangeCause[];
  oldUpdate?: Update;
  newUpdate?: Update;
  periodsPerDay?: number;
  notes?: string[];
}

export interface Update {
  finish?: number;
  finishDate?: string;
  statusDate?: string;
  drivingPath?: string[];
}

export interface ChangeCause {
  activityIds?: string[];
  periods?: number;
  kind?: ChangeKind;
  summary?: string;
}

export type ChangeKind =
  | 'CHANGE_KIND_UNSPECIFIED'
  | 'CHANGE_KIND_PROGRESS'
  | 'CHANGE_KIND_DURATION'
  | 'CHANGE_KIND_NEW_WORK'
  | 'CHANGE_KIND_REMOVED_WORK'
  | 'CHANGE_KIND_LINK'
  | 'CHANGE_KIND_CONSTRAINT'
  | 'CHANGE_KIND_CALENDAR';

export interface Decision {
  activityIds?: string[];
  extraCost?: number;
  kind?: DecisionKind;
  summary: string;
  optionId?: string;
  partnerId?: string;
  groupId?: string;
  start?: number;
  finish?: number;
  startDate?: string;
  finishDate?: string;
  periodsLost?: number;
  resourceId?: string;
  units?: string;
  links?: EasedLink[];
}

export interface Inaction {
  finish?: number;
  finishDate?: string;
  totalCost?: number;
  periodsLater?: number;
  extraCost?: number;
}

export interface Milestone {
  activityId?: string;
  finish?: number;
  finishDate?: string;
  due?: number;
  dueDate?: string;
  periodsLate?: number;
  missed?: boolean;
  calendarDaysLate?: number;
}

export interface Drag {
  activityId: string;
  periods?: number;
}

export type DecisionKind =
  | 'DECISION_KIND_UNSPECIFIED'
  | 'DECISION_KIND_MODE'
  | 'DECISION_KIND_PACKAGE'
  | 'DECISION_KIND_MEASURE'
  | 'DECISION_KIND_OVERLAP'
  | 'DECISION_KIND_SHORTEN'
  | 'DECISION_KIND_HIRE';

export interface ReadProjectRequest {
  content?: string;
  fileName?: string;
  encoding?: string;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  sheet?: string;
  project?: string;
  limits?: PlanLimits;
  choicesContent?: string;
  choicesFileName?: string;
  columns?: ColumnMeaning[];
  raiseLimits?: boolean;
  edited?: Project;
}

export interface ColumnMeaning {
  heading: string;
  meaning: string;
}

export interface ReadProjectResponse {
  project?: Project;
  faults?: FileRemark[];
  notes?: FileRemark[];
  periodsPerDay?: number;
  meanings?: string[];
}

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
  leftOutColumns?: string[];
}

export interface DrawPlanRequest {
  project?: Project;
  schedule?: Schedule;
  cause?: Cause;
  width?: number;
  baseline?: Schedule;
  risk?: Risk;
  foldedGroupIds?: string[];
  showIds?: boolean;
}

export interface DrawPlanResponse {
  ganttSvg: string;
  resourcesSvg?: string;
  spendingSvg?: string;
  finishesSvg?: string;
  confidenceSvg?: string;
  changes?: ActivityChange[];
  bids?: BidContest[];
  otherWorkCost?: number;
}

export interface BidContest {
  activityId: string;
  bids: Bid[];
}

export interface Bid {
  name?: string;
  length?: string;
  price?: number;
}

export interface ActivityChange {
  activityId: string;
  name?: string;
  description?: string;
  was?: string;
  now?: string;
  costChange?: number;
}

export interface DrawTradeoffRequest {
  project?: Project;
  points?: TradeoffResponse[];
  width?: number;
}

export interface DrawTradeoffResponse {
  svg?: string;
}

export interface ExportProjectRequest {
  project?: Project;
  format?: ExportFormat;
}

export interface ExportProjectResponse {
  content?: string;
  mediaType?: string;
}

export interface DrawStepsRequest {
  series?: ChartSeries[];
  xLabel?: string;
  yLabel?: string;
  logX?: boolean;
  width?: number;
  height?: number;
}

export interface ChartSeries {
  name?: string;
  points?: ChartPoint[];
}

export interface ChartPoint {
  x?: number;
  y?: number;
}

export interface DrawStepsResponse {
  svg?: string;
}

export interface ExportResultRequest {
  project?: Project;
  result?: SolveResult;
  format?: ExportFormat;
  source?: ReadProjectRequest;
  baseline?: Schedule;
  resourceLinks?: boolean;
}

export interface ExportResultResponse {
  content?: string;
  mediaType?: string;
  notes?: string[];
}

export interface RecordProgressRequest {
  project?: Project;
  baseline?: Schedule;
}

export interface RecordProgressResponse {
  project: Project;
}

export interface SubmitFileJobRequest {
  file?: ReadProjectRequest;
  job?: SubmitJobRequest;
}

export interface SubmitFileJobResponse {
  job: Job;
  notes?: FileRemark[];
}

export interface GetJobFileRequest {
  jobId?: string;
}

export interface GetJobFileResponse {
  file: ReadProjectRequest;
}

export interface ExportJobRequest {
  jobId?: string;
  format?: ExportFormat;
  pointNumber?: number;
  resourceLinks?: boolean;
}

export interface ExportJobResponse {
  content?: string;
  mediaType?: string;
  notes?: string[];
}

export type PlanLimits =
  | 'PLAN_LIMITS_UNSPECIFIED'
  | 'PLAN_LIMITS_RESOURCES'
  | 'PLAN_LIMITS_DATES'
  | 'PLAN_LIMITS_ALL';

export type DecimalMark =
  | 'DECIMAL_MARK_UNSPECIFIED'
  | 'DECIMAL_MARK_POINT'
  | 'DECIMAL_MARK_COMMA';

export type DateOrder =
  | 'DATE_ORDER_UNSPECIFIED'
  | 'DATE_ORDER_DMY'
  | 'DATE_ORDER_MDY';

export type ExportFormat =
  | 'EXPORT_FORMAT_UNSPECIFIED'
  | 'EXPORT_FORMAT_HTML'
  | 'EXPORT_FORMAT_SVG'
  | 'EXPORT_FORMAT_CSV'
  | 'EXPORT_FORMAT_XLSX'
  | 'EXPORT_FORMAT_JSON'
  | 'EXPORT_FORMAT_XER'
  | 'EXPORT_FORMAT_XML'
  | 'EXPORT_FORMAT_CHOICES';

export type ErrorReason =
  | 'ERROR_REASON_UNSPECIFIED'
  | 'ERROR_REASON_INVALID_REQUEST'
  | 'ERROR_REASON_UNKNOWN_FIELD'
  | 'ERROR_REASON_UNREADABLE_REQUEST'
  | 'ERROR_REASON_UNSUPPORTED_COMPRESSION'
  | 'ERROR_REASON_CREDENTIALS_MISSING'
  | 'ERROR_REASON_CREDENTIALS_INVALID'
  | 'ERROR_REASON_HOST_NOT_ALLOWED'
  | 'ERROR_REASON_ORIGIN_NOT_ALLOWED'
  | 'ERROR_REASON_REQUEST_TOO_LARGE'
  | 'ERROR_REASON_JOB_TOO_LARGE'
  | 'ERROR_REASON_QUEUE_FULL'
  | 'ERROR_REASON_MEMORY_FULL'
  | 'ERROR_REASON_WAIT_PAST_DEADLINE'
  | 'ERROR_REASON_READER_BEHIND'
  | 'ERROR_REASON_BACKLOG_FULL'
  | 'ERROR_REASON_STORE_FULL'
  | 'ERROR_REASON_JOB_NOT_FOUND'
  | 'ERROR_REASON_FILE_NOT_KEPT'
  | 'ERROR_REASON_REQUEST_ID_REUSED'
  | 'ERROR_REASON_NO_RESULT'
  | 'ERROR_REASON_SHUTTING_DOWN'
  | 'ERROR_REASON_STORE_UNAVAILABLE'
  | 'ERROR_REASON_PROVIDER_UNAVAILABLE'
  | 'ERROR_REASON_NEWER_SERVER_NEEDED'
  | 'ERROR_REASON_DEADLINE_PASSED'
  | 'ERROR_REASON_CALL_CANCELLED'
  | 'ERROR_REASON_READER_STALLED'
  | 'ERROR_REASON_INTERNAL_FAULT'
  | 'ERROR_REASON_TRIES_EXHAUSTED'
  | 'ERROR_REASON_REQUEST_LOST';

export interface Job {
  id: string;
  state: JobState;
  projectName?: string;
  activityCount?: number;
  createTime: string;
  startTime?: string;
  endTime?: string;
  attempts?: number;
  best?: Improvement;
  result?: SolveResult;
  status?: SolveStatus;
  totalCost?: number;
  makespan?: number;
  finishDate?: string;
  failure?: string;
  failureReason?: ErrorReason;
  kind?: JobKind;
  labels?: Record<string, string>;
  parentJobId?: string;
  keepsFile?: boolean;
  fileName?: string;
  pointCount?: number;
  points?: CurvePoint[];
  risk?: RiskResult;
}

export interface SubmitJobRequest {
  project?: Project;
  options?: SolveOptions;
  requestId?: string;
  labels?: Record<string, string>;
  tradeoff?: TradeoffJob;
  risk?: RiskJob;
  parent?: JobParent;
}

export interface TradeoffJob {
  project?: Project;
  options?: SolveOptions;
  maxPoints?: number;
  against?: string;
}

export interface CurvePoint {
  deadline?: number;
  deadlineDate?: string;
  result?: SolveResult;
  directCost?: number;
  directCostIsProven?: boolean;
  cutShort?: boolean;
  limit?: number;
  stepCost?: number;
  resourceId?: string;
  limitIsLeast?: boolean;
}

export interface RiskJob {
  project?: Project;
  schedule?: Schedule;
  runs?: number;
  seed?: number;
  threads?: number;
}

export interface RiskResult {
  risk?: Risk;
  notes?: string[];
}

export interface JobParent {
  jobId?: string;
  changes?: Project;
  clear?: string[];
  pointNumber?: number;
}

export interface SubmitJobResponse {
  job: Job;
}

export interface GetJobRequest {
  jobId?: string;
  includeProject?: boolean;
  view?: JobView;
}

export interface GetJobResponse {
  job: Job;
  project?: Project;
  options?: SolveOptions;
  tradeoff?: TradeoffJob;
  risk?: RiskJob;
}

export interface WatchJobRequest {
  jobId?: string;
  afterEventNumber?: string;
}

export interface WatchJobResponse {
  stage?: Stage;
  improvement?: Improvement;
  result?: SolveResult;
  skipped?: Skipped;
  job?: Job;
  point?: CurvePoint;
  risk?: RiskResult;
  eventNumber?: string;
}

export interface CancelJobRequest {
  jobId?: string;
}

export interface CancelJobResponse {
  job?: Job;
}

export interface DeleteJobRequest {
  jobId?: string;
  allowMissing?: boolean;
}

export interface DeleteJobResponse {
}

export interface ListJobsRequest {
  pageSize?: number;
  pageToken?: string;
  state?: JobState;
  labels?: string[];
  kind?: JobKind;
}

export interface ListJobsResponse {
  jobs?: Job[];
  nextPageToken?: string;
}

export type JobKind =
  | 'JOB_KIND_UNSPECIFIED'
  | 'JOB_KIND_SOLVE'
  | 'JOB_KIND_TRADEOFF'
  | 'JOB_KIND_RISK';

export type JobView =
  | 'JOB_VIEW_UNSPECIFIED'
  | 'JOB_VIEW_BASIC'
  | 'JOB_VIEW_FULL';

export type JobState =
  | 'JOB_STATE_UNSPECIFIED'
  | 'JOB_STATE_QUEUED'
  | 'JOB_STATE_RUNNING'
  | 'JOB_STATE_DONE'
  | 'JOB_STATE_CANCELLED'
  | 'JOB_STATE_FAILED';

export interface Measure {
  id: string;
  where?: Selection;
  durationFactor?: number;
  demandFactor?: number;
  calendarId?: string;
  premium?: number;
  costPerPeriodSaved?: number;
  setupCost?: number;
  overlap?: Overlap;
}

export interface Selection {
  activityIds?: string[];
  groupIds?: string[];
  resourceIds?: string[];
  codes?: Record<string, string>;
}

export interface Overlap {
  periods?: number;
  cost?: number;
}

export interface SolveOptions {
  method?: Method;
  rule?: Rule;
  objective?: Objective;
  timeLimitSeconds?: number;
  targetGap?: number;
  threads?: number;
  seed?: number;
  omitStages?: boolean;
  omitImprovements?: boolean;
  baseline?: Schedule;
  statusPeriod?: number;
  statusDate?: string;
  asPlanned?: boolean;
  confidence?: number;
  runs?: number;
  unimprovedLimitSeconds?: number;
  replayStages?: boolean;
}

export type Method =
  | 'METHOD_UNSPECIFIED'
  | 'METHOD_AUTO'
  | 'METHOD_RULES'
  | 'METHOD_SEARCH'
  | 'METHOD_EXACT';

export type Objective =
  | 'OBJECTIVE_UNSPECIFIED'
  | 'OBJECTIVE_COST'
  | 'OBJECTIVE_MAKESPAN';

export interface Stage {
  number?: number;
  time?: number;
  freeCapacity?: Record<string, number>;
  choices?: Choice[];
  scheduledCount?: number;
  activityCount?: number;
  rule?: Rule;
  method?: string;
  planCost?: number;
  replay?: boolean;
}

export interface Choice {
  freeCapacity?: Record<string, number>;
  candidates?: Candidate[];
  eligibleCount?: number;
  activityId: string;
  modes?: ModeFactor[];
  modeId: string;
  start?: number;
  finish?: number;
}

export interface Candidate {
  activityId: string;
  priority?: number;
}

export interface ModeFactor {
  modeId?: string;
  costFactor?: number;
}

export interface Improvement {
  schedule?: Schedule;
  lowerBound?: number;
  gap?: number;
  method?: string;
  elapsedSeconds?: number;
}

export interface Skipped {
  stages?: number;
  improvements?: number;
}

export interface Project {
  name?: string;
  resources?: Resource[];
  activities: Activity[];
  deadline?: number;
  holdingCostRate?: number;
  partners?: Partner[];
  maxPartners?: number;
  calendar?: Calendar;
  deadlineDate?: string;
  overheadCost?: number;
  due?: Due;
  calendars?: Calendar[];
  placement?: Placement;
  groups?: Group[];
  statusPeriod?: number;
  statusDate?: string;
  progressOverride?: boolean;
  uncertainty?: Uncertainty;
  measures?: Measure[];
  shorten?: number;
  riskEvents?: RiskEvent[];
}

export interface Uncertainty {
  lowFactor?: number;
  highFactor?: number;
  correlation?: number;
  startWhenReady?: boolean;
}

export interface Due {
  period?: number;
  date?: string;
  latenessCost?: number;
  earlyBonus?: number;
  perCalendarDay?: boolean;
}

export interface Group {
  id: string;
  name?: string;
  parentId?: string;
  predecessors?: string[];
  links?: Link[];
  earliestStart?: number;
  latestFinish?: number;
  earliestStartDate?: string;
  latestFinishDate?: string;
  spans?: Link[];
}

export interface Resource {
  id: string;
  kind?: ResourceKind;
  capacity?: number;
  unitCost?: number;
  capacityChanges?: CapacityChange[];
  calendarId?: string;
  name?: string;
  inPercent?: boolean;
  mobilisationCost?: number;
  idleCost?: number;
  onSite?: number;
}

export interface CapacityChange {
  from?: number;
  capacity?: number;
  fromDate?: string;
}

export interface Activity {
  id: string;
  name?: string;
  modes: Mode[];
  predecessors?: string[];
  links?: Link[];
  earliestStart?: number;
  latestFinish?: number;
  pin?: Pin;
  earliestStartDate?: string;
  latestFinishDate?: string;
  due?: Due;
  calendarId?: string;
  groupId?: string;
  progress?: Progress;
  earliestFinish?: number;
  earliestFinishDate?: string;
  placement?: ActivityPlacement;
  codes?: Record<string, string>;
  maxLags?: Link[];
}

export interface Progress {
  actualStart?: number;
  actualStartDate?: string;
  actualFinish?: number;
  actualFinishDate?: string;
  remainingDuration?: number;
  percentComplete?: number;
}

export interface Mode {
  id?: string;
  duration?: number;
  fixedCost?: number;
  demands?: Record<string, number>;
  partnerId?: string;
  packageId?: string;
  uncertainty?: Uncertainty;
  calendarId?: string;
}

export interface Link {
  predecessor: string;
  type?: LinkType;
  lag?: number;
  calendarId?: string;
  lagPercent?: number;
  overlaps?: Overlap[];
}

export interface Pin {
  modeId?: string;
  start?: number;
  startDate?: string;
}

export interface Partner {
  id: string;
  engagementCost?: number;
  demands?: Record<string, number>;
}

export interface Calendar {
  startDate?: string;
  workingDays?: Weekday[];
  holidays?: string[];
  id?: string;
  periodMinutes?: number;
  hours?: WorkingHours[];
  exceptions?: CalendarException[];
  dayMinutes?: number;
}

export interface WorkingHours {
  days?: Weekday[];
  from?: string;
  until?: string;
}

export interface CalendarException {
  date?: string;
  lastDate?: string;
  working?: boolean;
  hours?: WorkingHours[];
}

export type Placement =
  | 'PLACEMENT_UNSPECIFIED'
  | 'PLACEMENT_LATE'
  | 'PLACEMENT_EARLY';

export type ResourceKind =
  | 'RESOURCE_KIND_UNSPECIFIED'
  | 'RESOURCE_KIND_RENEWABLE'
  | 'RESOURCE_KIND_NONRENEWABLE';

export type ActivityPlacement =
  | 'ACTIVITY_PLACEMENT_UNSPECIFIED'
  | 'ACTIVITY_PLACEMENT_LATE'
  | 'ACTIVITY_PLACEMENT_START_OF_WORK'
  | 'ACTIVITY_PLACEMENT_WORKING_TIME'
  | 'ACTIVITY_PLACEMENT_LATEST';

export type LinkType =
  | 'LINK_TYPE_UNSPECIFIED'
  | 'LINK_TYPE_FINISH_TO_START'
  | 'LINK_TYPE_START_TO_START'
  | 'LINK_TYPE_FINISH_TO_FINISH'
  | 'LINK_TYPE_START_TO_FINISH';

export type Weekday =
  | 'WEEKDAY_UNSPECIFIED'
  | 'WEEKDAY_MONDAY'
  | 'WEEKDAY_TUESDAY'
  | 'WEEKDAY_WEDNESDAY'
  | 'WEEKDAY_THURSDAY'
  | 'WEEKDAY_FRIDAY'
  | 'WEEKDAY_SATURDAY'
  | 'WEEKDAY_SUNDAY';

export interface SolveResult {
  status: SolveStatus;
  schedule?: Schedule;
  lowerBound?: number;
  gap?: number;
  objective?: Objective;
  method?: string;
  rule?: Rule;
  elapsedSeconds?: number;
  cause?: Cause;
  moves?: Move[];
  notes?: string[];
  costChange?: number;
  finishChange?: number;
  risk?: Risk;
  decisions?: Decision[];
  doingNothing?: Inaction;
  whyNoDecisions?: string;
  milestones?: Milestone[];
  drags?: Drag[];
  drivingPath?: string[];
  logicWarnings?: string[];
  proof?: string;
  periodsPerDay?: number;
}

export interface Cause {
  kind?: CauseKind;
  message?: string;
  activityIds?: string[];
  resourceId?: string;
  start?: number;
  finish?: number;
  needed?: string;
  available?: string;
  constraints?: ConstraintReference[];
  workableDeadline?: number;
  workableDeadlineDate?: string;
  violations?: Violation[];
  shortfalls?: Shortfall[];
}

export interface Shortfall {
  resourceId?: string;
  needed?: number;
  available?: number;
  activityIds?: string[];
}

export interface ConstraintReference {
  kind?: ConstraintKind;
  activityId?: string;
}

export type SolveStatus =
  | 'SOLVE_STATUS_UNSPECIFIED'
  | 'SOLVE_STATUS_OPTIMAL'
  | 'SOLVE_STATUS_FEASIBLE'
  | 'SOLVE_STATUS_INFEASIBLE'
  | 'SOLVE_STATUS_NOT_FOUND';

export type CauseKind =
  | 'CAUSE_KIND_UNSPECIFIED'
  | 'CAUSE_KIND_CHAIN'
  | 'CAUSE_KIND_OVERLOAD'
  | 'CAUSE_KIND_BUDGET'
  | 'CAUSE_KIND_NO_MODE_FITS'
  | 'CAUSE_KIND_PARTNER_CAP'
  | 'CAUSE_KIND_CONFLICT'
  | 'CAUSE_KIND_RULE_OVERRAN'
  | 'CAUSE_KIND_NEAR_MISS'
  | 'CAUSE_KIND_CYCLE';

export type ConstraintKind =
  | 'CONSTRAINT_KIND_UNSPECIFIED'
  | 'CONSTRAINT_KIND_DEADLINE'
  | 'CONSTRAINT_KIND_EARLIEST_START'
  | 'CONSTRAINT_KIND_LATEST_FINISH'
  | 'CONSTRAINT_KIND_PINNED_START'
  | 'CONSTRAINT_KIND_PINNED_MODE'
  | 'CONSTRAINT_KIND_EARLIEST_FINISH'
  | 'CONSTRAINT_KIND_MAX_LAGS';

export interface RiskEvent {
  id: string;
  probability?: number;
  activityIds?: string[];
  delay?: number;
  cost?: number;
  name?: string;
  leastDelay?: number;
  mostDelay?: number;
  modeId?: string;
  partnerId?: string;
}

export interface Risk {
  onTimeProbability?: number;
  marginOfError?: number;
  target?: number;
  targetDate?: string;
  runs?: number;
  percentiles?: Percentile[];
  finishes?: FinishChance[];
  drivers?: RiskDriver[];
  correlation?: number;
  meanCost?: number;
  safety?: Safety;
  maxLagBreakProbability?: number;
}

export interface Percentile {
  percent?: number;
  finish?: number;
  finishDate?: string;
  totalCost?: number;
}

export interface FinishChance {
  finish?: number;
  finishDate?: string;
  probability?: number;
}

export interface RiskDriver {
  activityId?: string;
  share?: number;
  meanOverrun?: number;
  eventId?: string;
}

export interface Safety {
  confidence?: number;
  reached?: boolean;
  cost?: number;
  workableDeadline?: number;
  workableDeadlineDate?: string;
  curve?: ConfidencePoint[];
}

export interface ConfidencePoint {
  onTimeProbability?: number;
  totalCost?: number;
  finish?: number;
  finishDate?: string;
}

export interface Rule {
  scheme?: Scheme;
  activityRule?: ActivityRule;
  modeRule?: ModeRule;
}

export type Scheme =
  | 'SCHEME_UNSPECIFIED'
  | 'SCHEME_TWO_STEP'
  | 'SCHEME_UNION';

export type ActivityRule =
  | 'ACTIVITY_RULE_UNSPECIFIED'
  | 'ACTIVITY_RULE_AVERAGE_COST'
  | 'ACTIVITY_RULE_IMMEDIATE_PREDECESSORS'
  | 'ACTIVITY_RULE_ALL_PREDECESSORS'
  | 'ACTIVITY_RULE_LATEST_EARLIEST_FINISH';

export type ModeRule =
  | 'MODE_RULE_UNSPECIFIED'
  | 'MODE_RULE_PESSIMISTIC'
  | 'MODE_RULE_OPTIMISTIC'
  | 'MODE_RULE_COMPROMISE';

export interface Schedule {
  activities: ScheduledActivity[];
  totalCost?: number;
  staticCost?: number;
  holdingCost?: number;
  engagementCost?: number;
  start?: number;
  finish?: number;
  resources?: ResourceUse[];
  partners?: Engagement[];
  startDate?: string;
  finishDate?: string;
  overheadCost?: number;
  latenessCost?: number;
  earlyBonus?: number;
  groups?: ScheduledGroup[];
  statusPeriod?: number;
  statusDate?: string;
  setupCost?: number;
  overlapCost?: number;
  overlaps?: EasedLink[];
  costsAreDays?: boolean;
  mobilisationCost?: number;
  idleCost?: number;
}

export interface EasedLink {
  predecessorId?: string;
  activityId?: string;
  type?: LinkType;
  lag?: number;
  periods?: number;
  cost?: number;
  measureId?: string;
}

export interface ScheduledGroup {
  groupId?: string;
  start?: number;
  finish?: number;
  startDate?: string;
  finishDate?: string;
  staticCost?: number;
  holdingCost?: number;
  latenessCost?: number;
  critical?: boolean;
}

export interface ScheduledActivity {
  activityId: string;
  modeId: string;
  start?: number;
  finish?: number;
  staticCost?: number;
  holdingCost?: number;
  partnerId?: string;
  startDate?: string;
  finishDate?: string;
  freeFloat?: number;
  totalFloat?: number;
  critical?: boolean;
  latenessCost?: number;
  state?: ActivityState;
  resume?: number;
  resumeDate?: string;
  packageId?: string;
  mode?: Mode;
  beganModeId?: string;
  beganRemaining?: number;
  dueFloat?: number;
}

export interface ResourceUse {
  resourceId: string;
  steps?: UseStep[];
  peak?: string;
  hire?: Hire;
}

export interface Hire {
  units?: string;
  idlePeriods?: string;
  mobilisationCost?: number;
  idleCost?: number;
  stays?: Stay[];
}

export interface Stay {
  units?: string;
  start?: number;
  finish?: number;
  startDate?: string;
  finishDate?: string;
}

export interface UseStep {
  start?: number;
  finish?: number;
  used?: string;
  capacity?: number;
  onSite?: string;
}

export interface Engagement {
  partnerId?: string;
  activityIds?: string[];
  engagementCost?: number;
  workCost?: number;
}

export interface Move {
  activityId?: string;
  fromModeId?: string;
  toModeId?: string;
  fromStart?: number;
  toStart?: number;
}

export interface Violation {
  kind?: ViolationKind;
  message?: string;
  activityIds?: string[];
  resourceId?: string;
  start?: number;
  finish?: number;
}

export type ActivityState =
  | 'ACTIVITY_STATE_UNSPECIFIED'
  | 'ACTIVITY_STATE_UNDER_WAY'
  | 'ACTIVITY_STATE_FINISHED';

export type ViolationKind =
  | 'VIOLATION_KIND_UNSPECIFIED'
  | 'VIOLATION_KIND_COVERAGE'
  | 'VIOLATION_KIND_DURATION'
  | 'VIOLATION_KIND_LINK'
  | 'VIOLATION_KIND_EARLIEST_START'
  | 'VIOLATION_KIND_LATEST_FINISH'
  | 'VIOLATION_KIND_DEADLINE'
  | 'VIOLATION_KIND_PIN'
  | 'VIOLATION_KIND_CAPACITY'
  | 'VIOLATION_KIND_BUDGET'
  | 'VIOLATION_KIND_PARTNER_CAP'
  | 'VIOLATION_KIND_COST'
  | 'VIOLATION_KIND_CALENDAR'
  | 'VIOLATION_KIND_PACKAGE'
  | 'VIOLATION_KIND_EARLIEST_FINISH'
  | 'VIOLATION_KIND_MAX_LAG';

export interface GetServerInfoRequest {
}

export interface GetServerInfoResponse {
  version?: string;
  requestLimits?: RequestLimits;
  jobLimits?: JobLimits;
}

export interface RequestLimits {
  messageBytes?: string;
  timeLimitSeconds?: number;
  threads?: number;
  activities?: number;
  modes?: number;
  links?: number;
  resources?: number;
  calendars?: number;
  points?: number;
  runs?: number;
}

export interface JobLimits {
  durable?: boolean;
  requestBytes?: string;
  backlog?: number;
  retentionSeconds?: number;
  labels?: number;
}

export interface SolveRequest {
  project?: Project;
  options?: SolveOptions;
}

export interface SolveResponse {
  stage?: Stage;
  improvement?: Improvement;
  result?: SolveResult;
  skipped?: Skipped;
}

export interface TradeoffRequest {
  project?: Project;
  options?: SolveOptions;
  maxPoints?: number;
  against?: string;
}

export interface TradeoffResponse {
  deadline?: number;
  deadlineDate?: string;
  result: SolveResult;
  directCost?: number;
  directCostIsProven?: boolean;
  cutShort?: boolean;
  limit?: number;
  stepCost?: number;
  resourceId?: string;
  limitIsLeast?: boolean;
}

export interface VerifyRequest {
  project?: Project;
  schedule?: Schedule;
}

export interface VerifyResponse {
  valid?: boolean;
  violations?: Violation[];
  violationCount?: number;
  schedule?: Schedule;
}

export interface RiskRequest {
  project?: Project;
  schedule?: Schedule;
  runs?: number;
  seed?: number;
  threads?: number;
}

export interface RiskResponse {
  risk?: Risk;
  notes?: string[];
}

// The page's own types. Those of the contract are generated, and are under V1.

/** All that the page knows. It is replaced and never changed, so an unchanged part keeps its identity. */
interface State {
  /** The open project, as the user has it. */
  draft?: Draft;
  /** What Undo goes back to, the latest last. */
  history: { draft: Draft; label: string }[];
  /** What was typed in a field and cannot be taken, by the field's path. */
  mistyped: Record<string, { text: string; message: string }>;
  /** A solve that the server has not yet accepted. */
  sending?: object;
  /** What the server has confirmed of the latest solve. There is one whenever there is a draft. */
  run?: Run;
  /** A plan from the comparison or the curve, which is on show while the run goes on behind it. */
  preview?: Preview;
  /** The id of a job that is being opened from its link. */
  attaching?: string;
  /** What does not answer. */
  outage?: 'server' | 'broker';
  /** A file that has faults. */
  reading?: Reading;
  drawing?: { subject: V1.DrawPlanRequest; charts: V1.DrawPlanResponse };
  searchChart?: string;
  comparison?: Comparison;
  curve?: Curve;
  slip?: Slip;
  kept: KeptPlan[];
  jobs?: { list: V1.Job[]; hasMore: boolean };
  problem?: Problem;
  notice?: Notice;
  question?: { text: string; answer: (agrees: boolean) => void };
  view: View;
  /** In pixels. */
  widths: { charts: number; curve: number };
}

/** The state with a project open. */
type Open = State & { draft: Draft; run: Run };

interface Draft {
  project: V1.Project;
  options: Options;
  /** The decisions that a solve may not take. The project keeps their offers. */
  struck: V1.Decision[];
  /** The activities whose bid was pinned only because progress was recorded. */
  pinnedByProgress: string[];
  periodsPerDay: number;
  origin?: { file: V1.ReadProjectRequest; project?: V1.Project; notes: V1.FileRemark[]; meanings?: string[] };
}

interface Options {
  /** A method, or the name of one of the paper's rules. */
  method?: string;
  objective?: V1.Objective;
  timeLimitSeconds?: number;
  confidence?: number;
  asPlanned?: boolean;
  /** The options of a job from elsewhere that the page has no field for. */
  inherited?: V1.SolveOptions;
  dropsInherited?: boolean;
}

/** A project, and what was found for it. */
interface Plan {
  project: V1.Project;
  options: V1.SolveOptions;
  /** The result, or until then the latest improvement. */
  best?: V1.Improvement;
  result?: V1.SolveResult;
}

interface Run extends Plan {
  /** The draft that it stands for. */
  draft: Draft;
  /** `cut` is a solve without a job that lost its connection. `lost` is a job that the server no longer has. */
  phase: 'unsolved' | 'running' | 'stopping' | 'ended' | 'stopped' | 'cut' | 'lost';
  job?: V1.Job;
  /** The last plan before this run that had a schedule. */
  earlier?: Plan;
  stages: V1.Stage[];
  skippedStages: number;
  /** One for each better schedule. */
  progress: { seconds: number; cost: number; finish: number; bound?: number }[];
  /** Closes its stream, and tells it from any other run. */
  stream: AbortController;
  /** Whether this page submitted it. */
  isOwn?: boolean;
}

interface Preview extends Plan {
  source: 'comparison' | 'curve';
  title: string;
  /** The edits that would make it the plan, by path. */
  values: Record<string, unknown>;
}

/** A draft and its run, as the browser stores them. */
interface Saved {
  draft: Draft;
  run: Plan & { draft: Draft; job?: V1.Job; earlier?: Plan; phase: Run['phase'] };
  slip?: Slip;
  time: number;
}

interface KeptPlan extends Saved {
  id: string;
  name: string;
}

interface Exploration {
  draft: Draft;
  project: V1.Project;
  stream: AbortController;
  phase: 'running' | 'ended' | 'stopped';
}

interface Comparison extends Exploration {
  entries: { name: string; options: V1.SolveOptions; result: V1.SolveResult }[];
  current?: string;
}

interface Curve extends Exploration {
  /** A resource's id. Empty: the deadline. */
  against: string;
  points: V1.TradeoffResponse[];
  cause?: string;
  svg?: string;
}

interface Slip {
  oldName: string;
  newName: string;
  changes: V1.ChangesResponse;
}

interface Reading extends V1.ReadProjectResponse {
  /** How it was read, and how it would be with the answers on show. */
  given: V1.ReadProjectRequest;
  request: V1.ReadProjectRequest;
  /** Reads it again, for the same purpose. */
  retry: (request: V1.ReadProjectRequest) => Promise<unknown>;
  alternatives: Action[];
}

interface Problem {
  message: string;
  /** Each path is as in `project.activities.3.pin.modeId`. */
  faults: { path: string; message: string; isBesideField?: boolean }[];
  /** Whether it ends with the outage. */
  isOutage?: boolean;
}

interface Notice {
  text: string;
  details?: string[];
  actions?: Action[];
}

interface Action {
  label: string;
  act: () => unknown;
}

interface View {
  tab: 'schedule' | 'resources' | 'risk' | 'spending' | 'bids' | 'plans';
  /** Unset: the first, or none on a phone. */
  panel?: 'advice' | 'measures' | 'changes' | 'tradeoff' | 'methods';
  /** The names of the sections that are unfolded. */
  open: string[];
  /** An activity's or a group's. */
  selectedId?: string;
  /** Each new one brings its row into view. */
  sought?: { id: string };
  /** The ids of the folded groups. */
  folded: string[];
  level: number;
  search: string;
  filter: string;
  /** Some activities to show alone, such as those of a decision. */
  only?: { label: string; ids: string[] };
  /** The position of the stage on show. Unset: the best schedule. */
  stage?: number;
  isStepping?: boolean;
  /** Tells one replay of the stages from another. */
  replay?: object;
  /** What the next measure is for. */
  target: string;
  against: string;
  jobPages: number;
  /** Whether a planning tool's file gets links for the waits on resources. */
  resourceLinks?: boolean;
}

/** An activity or a group. */
type Part = V1.Activity | V1.Group;

interface VirtualElement {
  tag: string;
  props: Props;
  children: Child[];
}

type Child = VirtualElement | string | false | undefined | Child[];

interface Props {
  /** Tells it from its siblings in a list, so that its element is kept when they change. */
  key?: string;
  /** Is called with its element after each drawing. The element's contents are then left to it, if it has none. */
  ref?: (element: any) => void;
  onclick?: (event: MouseEvent) => unknown;
  onkeydown?: (event: KeyboardEvent & { target: HTMLInputElement }) => unknown;
  onchange?: (event: { target: HTMLInputElement }) => unknown;
  oninput?: (event: { target: HTMLInputElement }) => unknown;
  onblur?: (event: { target: HTMLInputElement }) => unknown;
  onsubmit?: (event: SubmitEvent & { target: HTMLFormElement }) => unknown;
  [attribute: string]: unknown;
}

interface Window {
  trustedTypes?: { createPolicy<Rules>(name: string, rules: Rules): Rules };
}

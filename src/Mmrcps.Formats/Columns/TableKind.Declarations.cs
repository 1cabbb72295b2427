using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.V1;
using static Mmrcps.Formats.Columns.CellContent;
using static Mmrcps.Formats.Columns.Fields;
using static Mmrcps.Formats.Columns.Shown;

namespace Mmrcps.Formats.Columns;

// Every column, once. Reading, writing and finding the cell of a fault all follow from these lines.
internal sealed partial class TableKind
{
    private static readonly Heading[] OfWork = [Heading.Id, Heading.Activity];

    private static readonly Heading[] OfDatedWork =
        [Heading.Predecessors, Heading.Start, Heading.StartDate, Heading.Finish, Heading.FinishDate];

    /// <summary>The settings that say what time costs, and how sure it is.</summary>
    public static readonly SheetColumn[] Terms =
    [
        new(Heading.Deadline, Moment("deadline"), InStarter),
        new(Heading.Overhead, MoneyRate("overhead_cost"), InStarter),
        new(Heading.TargetFinish, Moment("due.period", "due.date"), InStarter),
        new(Heading.LatenessCost, Damages, InStarter),
        new(Heading.EarlyBonus, MoneyRate("due.early_bonus"), InStarter),
        new(
            Heading.HoldingRate,
            Rate("holding_cost_rate", (rate, sheet) => sheet.Reader.Times.ShareRate(rate)),
            InStarter),
        new(Figure, "Max partners|Maximum partners", Count("max_partners"), InStarter),
        new(Heading.Uncertainty, RangeFields.Range, InStarter),
        new(Heading.LowFactor, RangeFields.LowFactor, Never),
        new(Heading.HighFactor, RangeFields.HighFactor, Never),
        new(Figure, "Correlation|Duration correlation", RangeFields.Correlation, InStarter),
        new(YesOrNo, "Start when ready", RangeFields.StartWhenReady, InStarter),
    ];

    /// <summary>The project's own fields. They stand one to a row, and are read as a table of one row.</summary>
    public static readonly TableKind Settings = new(
        [],
        [],
        [
            new(Heading.Project, Name(), InStarter),
            .. Terms,
            new(
                Heading.Placement,
                Choice(
                    "placement", "placement", (Placement.Early, "asap|as soon as possible"),
                    (Placement.Late, "alap|as late as possible")),
                InStarter),
            new(Heading.StartDate, Day("calendar.start_date"), InStarter),
            new(Heading.WorkingDays, CalendarFields.Days("calendar.working_days"), InStarter),
            new(Heading.Holidays, CalendarFields.Holidays("calendar.holidays"), InStarter),
            new(Heading.StatusDate, Moment("status_period", "status_date"), InStarter),
            new(Heading.CalendarId, Id("calendar.id", isGuarded: true)),
            new(Heading.PeriodMinutes, Count("calendar.period_minutes", unset: 0)),
            new(Heading.WorkingHours, CalendarFields.Hours("calendar.hours")),
            new(Heading.HoursPerDay, CalendarFields.DayLength("calendar.day_minutes")),
            new(YesOrNo, "Progress override", Flag("progress_override")),
            new(Figure, "Shorten", Share("shorten", unset: 0)),
        ])
    {
        Accepted = [Heading.DueDate, Heading.DaysPerMonth],
    };

    /// <summary>It has a row for each mode. An activity's own cells are on its first.</summary>
    public static readonly TableKind Activities = new(
        [Heading.Id, Heading.Activity, Heading.Name],
        [Heading.Duration, Heading.OptionDuration],
        [
            new(Heading.Activity, WorkFields.ActivityId, Always),
            new(Heading.Name, Name(), Always),
            new(Heading.Group, Id("group_id")),
            new(Heading.Predecessors, WorkFields.Predecessors, Always),
            .. OfMode(
                new(Heading.Mode, Id("id"), Always),
                new(Heading.Partner, Id("partner_id"), InStarter),
                new(Heading.Package, Id("package_id"), InStarter),
                new(Heading.ModeCalendar, WorkFields.CalendarId),
                new(Heading.Duration, Span("duration"), Always)
                {
                    IfBlank = "The duration is missing. Give one, 0 for a milestone, or delete the row.",
                },
                new(Heading.Optimistic, RangeFields.Optimistic, InStarter),
                new(Heading.Pessimistic, RangeFields.Pessimistic, InStarter),
                new(Heading.Uncertainty, RangeFields.Range),
                new(Heading.LowFactor, RangeFields.LowFactor, Never),
                new(Heading.HighFactor, RangeFields.HighFactor, Never),
                new(Heading.FixedCost, Money("fixed_cost"), Always),
                new(Heading.Demand, WorkFields.Demand, Always) { Keys = ResourceKeys },
                new(Heading.Resource, WorkFields.DemandList, Never),
                new(Heading.Steps, WorkFields.Steps, Never)),
            new(Heading.Code, WorkFields.Code) { Keys = CodeKeys },
            new(Heading.Calendar, WorkFields.CalendarId),
            new(Heading.EarliestStart, Moment("earliest_start"), InStarter),
            new(Heading.EarliestFinish, Moment("earliest_finish")),
            new(Heading.LatestFinish, Moment("latest_finish"), InStarter),
            new(Heading.TargetFinish, Moment("due.period", "due.date")),
            new(Heading.LatenessCost, Damages),
            new(Heading.Placement, Choice<ActivityPlacement>("placement", "placement")),
            new(Heading.PinnedMode, Id("pin.mode_id"), InStarter),
            new(Heading.PinnedStart, Moment("pin.start"), InStarter),
            new(Heading.ActualStart, Moment("progress.actual_start"), WithProgress),
            new(Heading.ActualFinish, Moment("progress.actual_finish"), WithProgress),
            new(Heading.RemainingDuration, Span("progress.remaining_duration"), InStarter),
            new(Heading.PercentComplete, Percent("progress.percent_complete")),
            new(Heading.Begun, WorkFields.Begun),
        ])
    {
        Accepted =
        [
            Heading.Successors, Heading.Total, Heading.CrashDuration, Heading.CrashLimit, Heading.CrashCost,
            Heading.CrashSlope, Heading.OptionCost, Heading.OptionPartner, Heading.Deadline, Heading.DueDate,
            Heading.ConstraintType, Heading.ConstraintDate, Heading.Parent, Heading.OutlineLevel, Heading.Summary,
            Heading.Active, Heading.Inactive, Heading.Milestone, Heading.MaxLag, Heading.Of,
        ],
    };

    public static readonly TableKind Resources = new(
        [Heading.Resource, Heading.Name],
        [Heading.Capacity, Heading.MobilisationCost, Heading.IdleCost, Heading.OnSite],
        [
            new(Heading.Resource, Key(), Always),
            new(Heading.Name, Name()),
            new(Heading.Capacity, ResourceFields.Capacity, Always),
            new(Heading.UnitCost, ResourceFields.UnitCost, Always) { StandIn = Heading.FixedCost },
            new(Heading.MobilisationCost, ResourceFields.MobilisationCost, InStarter),
            new(Heading.IdleCost, ResourceFields.IdleCost, InStarter),
            new(Heading.OnSite, ResourceFields.OnSite),
            new(
                Heading.Kind,
                Choice(
                    "kind", "kind", (ResourceKind.Renewable, "r|work|labor|labour|nonlabor|equipment|可更新"),
                    (ResourceKind.Nonrenewable, "n|budget|material|consumable|不可更新")),
                Always),
            new(Heading.Calendar, Id("calendar_id")),
        ]);

    public static readonly TableKind CapacityChanges = new(
        [Heading.Resource],
        [Heading.Capacity],
        [
            new(Heading.Resource, OwnerKey(), Always),
            new(Heading.Capacity, ResourceFields.Capacity, Always)
            {
                IfBlank = "The capacity is missing. Give how many units there are.",
            },
            new(Heading.From, Moment("from"), Always),
        ])
    {
        Needs = [Heading.From],
        Accepted = [Heading.Until],
    };

    public static readonly TableKind Partners = new(
        [Heading.Partner],
        [Heading.EngagementCost, Heading.FixedCost, Heading.Points],
        [
            new(Heading.Partner, Key(), Always),
            new(Heading.EngagementCost, Money("engagement_cost"), Always) { StandIn = Heading.FixedCost },
            new(Heading.Demand, WorkFields.Demand) { Keys = BudgetKeys },
        ])
    {
        Lacks = [.. OfWork, Heading.Name],
    };

    public static readonly TableKind Groups = new(
        [Heading.Group],
        [Heading.Parent],
        [
            new(Heading.Group, Key(isGuarded: true), Always),
            new(Heading.Name, Name(), Always),
            new(Heading.Parent, Id("parent_id", isGuarded: true), Always),
            new(Heading.Predecessors, WorkFields.Predecessors, Always),
            new(Heading.Spans, WorkFields.Spans),
            new(Heading.EarliestStart, Moment("earliest_start")),
            new(Heading.LatestFinish, Moment("latest_finish")),
        ])
    {
        HasNumbers = false,
        Lacks = OfWork,
    };

    /// <summary>The links that a list of predecessors cannot hold. A row's key is its successor.</summary>
    public static readonly TableKind Links = new(
        [Heading.Successors],
        [Heading.Predecessors],
        [
            new(Heading.Predecessors, Key("predecessor", isGuarded: true), Always) { Label = "Predecessor" },
            new(Heading.Successors, new([], null, (row, _) => IdText.Guarded(row.Key)), Always) { Label = "Successor" },
            new(Heading.LinkType, WorkFields.TypeOfLink, Always) { StandIn = Heading.Kind },
            new(Heading.Lag, WorkFields.Lag, Always),
            new(Figure, "Percent lag", Percent("lag_percent", unset: 0)),
            new(Heading.Calendar, Id("calendar_id", isGuarded: true), Always),
            new(Heading.Overlap, WorkFields.Overlap),
            new(Heading.OverlapCost, WorkFields.OverlapCost) { StandIn = Heading.FixedCost },
        ])
    {
        HasNumbers = false,
        Lacks = OfWork,
        Accepted = [Heading.Remove, Heading.MaxLag],
    };

    /// <summary>A row's key is the activity that is held.</summary>
    public static readonly TableKind MaxLags = new(
        [Heading.Activity, Heading.Id],
        [Heading.MaxLag],
        [
            new(Heading.Activity, new([], null, (row, _) => IdText.Listed(row.Key)), Always),
            new(Heading.MaxLag, WorkFields.Lag, Always),
            new(Heading.Of, Key("predecessor", isGuarded: true), Always),
            new(Heading.LinkType, WorkFields.TypeOfLink) { StandIn = Heading.Kind },
            new(Heading.Calendar, Id("calendar_id", isGuarded: true)),
        ])
    {
        HasNumbers = false,
        Needs = [Heading.Of],
        Lacks = OfDatedWork,
        Accepted = [Heading.Remove],
    };

    public static readonly TableKind RiskEvents = new(
        [Heading.RiskId, Heading.Id, Heading.Risk],
        [Heading.Delay, Heading.MostDelay, Heading.Duration, Heading.CostImpact, Heading.FixedCost],
        [
            new(Heading.Risk, EventFields.Id, Always),
            new(Heading.Name, Name()) { StandIn = Heading.Risk },
            new(Heading.Probability, Share("probability"), Always)
            {
                IfBlank = "The probability is missing. Give one such as 30%.",
            },
            new(Heading.Activity, EventFields.Activities, Always) { Label = "Activities" },
            new(Heading.LeastDelay, Span("least_delay")) { StandIn = Heading.Optimistic },
            new(Heading.Delay, EventFields.Delay, Always) { StandIn = Heading.Duration },
            new(Heading.MostDelay, Span("most_delay")) { StandIn = Heading.Pessimistic },
            new(Heading.CostImpact, Money("cost"), Always) { Label = "Cost", StandIn = Heading.FixedCost },
            new(Heading.Mode, Id("mode_id", isGuarded: true)),
            new(Heading.Partner, Id("partner_id", isGuarded: true)),
        ])
    {
        HasNumbers = false,
        Needs = [Heading.Probability],
        Lacks = OfDatedWork,
        Leads = [Heading.Risk, Heading.RiskId],
    };

    /// <summary>A row that fills in none of its keys offers nothing.</summary>
    public static readonly TableKind Measures = new(
        [Heading.Measure],
        [
            Heading.TimeSaved, Heading.DurationFactor, Heading.Duration, Heading.DemandFactor, Heading.WorkingDays,
            Heading.Calendar, Heading.Premium, Heading.CrashSlope, Heading.SetupCost, Heading.Overlap,
            Heading.OverlapCost,
        ],
        [
            new(Heading.Measure, MeasureFields.Id, Always),
            new(Heading.Resource, SelectionFields.Resources) { StandIn = Heading.Trade },
            new(Heading.Branch, SelectionFields.Groups) { StandIn = Heading.Group },
            new(Heading.OutlineNumber, SelectionFields.Groups, Never),
            new(Heading.Id, SelectionFields.Codes) { Label = "Code" },
            new(Heading.Code, SelectionFields.Code, Never),
            new(Heading.Activity, SelectionFields.Activities) { Label = "Activities" },
            new(Heading.DurationFactor, Share("duration_factor", doubtfulFrom: 2)) { StandIn = Heading.Duration },
            new(Heading.TimeSaved, MeasureFields.TimeSaved, Never),
            new(Heading.DemandFactor, Share("demand_factor", doubtfulFrom: 10)),
            new(Heading.Calendar, Id("calendar_id", isGuarded: true)),
            new(Heading.Premium, Share("premium"), Always),
            new(Heading.CrashSlope, MoneyRate("cost_per_period_saved") with { IsRate = false })
            {
                Label = "Cost per day saved",
            },
            new(Heading.SetupCost, MeasureFields.SetupCost),
            new(Heading.Overlap, Span("overlap.periods")),
            new(Heading.OverlapCost, Money("overlap.cost")),
        ])
    {
        HasNumbers = false,
        Leads = [Heading.Measure],
    };

    public static readonly TableKind Calendars = new(
        [Heading.Calendar],
        [Heading.WorkingDays],
        [
            new(Heading.Calendar, Key(isGuarded: true), Always),
            new(Heading.WorkingDays, CalendarFields.Days("working_days"), Always),
            new(Heading.WorkingHours, CalendarFields.Hours("hours")),
            new(Heading.HoursPerDay, CalendarFields.DayLength("day_minutes")),
            new(Heading.Holidays, CalendarFields.Holidays("holidays"), Never),
        ])
    {
        HasNumbers = false,
        Lacks = OfWork,
    };

    public static readonly TableKind Exceptions = new(
        [Heading.Calendar],
        [Heading.From],
        [
            new(Heading.Calendar, OwnerKey(isGuarded: true), Always),
            new(Heading.From, Day("date"), Always) { IfBlank = "The date is missing. Give the first day." },
            new(Heading.Until, Day("last_date")),
            new(Heading.Worked, CalendarFields.Worked, Always),
            new(Heading.WorkingHours, CalendarFields.Hours("hours")),
        ])
    {
        HasNumbers = false,
        Lacks = OfWork,
    };

    /// <summary>
    /// A result's activities. Only these columns are read back, as the rest follows from the project.
    /// </summary>
    public static readonly TableKind Schedule = new(
        OfWork,
        [Heading.Start, Heading.StartDate],
        [
            new(Heading.Activity, Key("activity_id"), Always),
            new(Heading.Mode, Id("mode_id"), Always),
            new(Heading.Start, ScheduleFields.Period("start", ifUnset: 0), Always),
            new(Heading.Finish, ScheduleFields.Period("finish", ifUnset: 0), Always),
            new(Heading.StartDate, ScheduleFields.Date("start")),
            new(Heading.FinishDate, ScheduleFields.Date("finish")),
            new(Heading.Status, ScheduleFields.State) { Label = "State" },
            new(Heading.Resume, ScheduleFields.Period("resume")),
            new(Heading.StatusDate, ScheduleFields.Today) { Label = "Status period" },
            new(Heading.BeganMode, Id("began_mode_id")),
            new(Heading.BeganRemaining, Count("began_remaining", unset: 0)),
        ])
    {
        Accepted =
        [
            Heading.Name, Heading.Partner, Heading.Package, Heading.Group, Heading.Duration, Heading.StaticCost,
            Heading.HoldingCost, Heading.EngagementCost, Heading.LatenessCost, Heading.Overhead, Heading.EarlyBonus,
            Heading.SetupCost, Heading.OverlapCost, Heading.MobilisationCost, Heading.IdleCost, Heading.Total,
            Heading.Derived,
        ],
    };

    /// <summary>The tables of a project, in the order in which a header is tried against them.</summary>
    public static readonly TableKind[] OfProject =
    [
        Activities, RiskEvents, MaxLags, CapacityChanges, Resources, Partners, Groups, Links, Exceptions, Calendars,
        Measures,
    ];

    public static readonly TableKind[] All = [Settings, .. OfProject, Schedule];

    private static IEnumerable<SheetColumn> OfMode(params SheetColumn[] columns) =>
        columns.Select(column => column with { IsOfMode = true });

    private static IEnumerable<(string Id, string Label)> ResourceKeys(Project project) =>
        project.Resources.Select(resource =>
            (resource.Id, Vocabulary.Meaning(resource.Id).Heading.Is(Heading.Unknown, Heading.Points)
                ? IdText.Plain(resource.Id)
                : CellText.Quote(resource.Id)));

    // A budget's column may stand under the capacities of the table above. If its heading looked like a figure, the
    // header would be taken for one more row of that table.
    private static IEnumerable<(string, string)> BudgetKeys(Project project) => ResourceKeys(project).Select(key =>
        new Cell(default, key.Label) is var cell && (Numeral.IsIn(cell) || Numeral.IsUnlimited(cell))
            ? (key.Id, CellText.Quote(key.Id))
            : key);

    private static IEnumerable<(string, string)> CodeKeys(Project project) =>
        project.Activities.SelectMany(activity => activity.Codes.Keys).Distinct()
            .Select(key => (key, $"{Vocabulary.CodePrefix} {IdText.Plain(key)}"));
}

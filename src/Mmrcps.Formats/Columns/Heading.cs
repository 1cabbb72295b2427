using static Mmrcps.Formats.Columns.CellContent;

namespace Mmrcps.Formats.Columns;

/// <summary>What the cells under a heading hold.</summary>
internal enum CellContent
{
    /// <summary>Ids, names and words, even if they look like numbers.</summary>
    Words,
    Figure,
    Time,
    Price,

    /// <summary>A date, or a period.</summary>
    When,
    YesOrNo,
}

/// <summary>
/// What a column's heading, or the label of a setting, means. Those here are shared by tables or known to a
/// transform. Any other is declared with its column, in <see cref="TableKind"/>.
/// </summary>
/// <param name="content">What its cells hold.</param>
/// <param name="names">
/// Its names, set apart by bars. The first is the one that is written. Plurals, another order and such words as
/// 'planned' need no listing, as <see cref="HeadingWords"/> allows for them.
/// </param>
internal sealed class Heading(CellContent content, string names = "")
{
    public static readonly Heading Unknown = new(Figure);

    // Activities and their links
    public static readonly Heading Id = new(Words, "ID|Activity ID|Task ID|Job ID|Code|Activity code|Task code|编号|代号");
    public static readonly Heading Activity =
        new(Words, "Activity|Activities|Task|Tasks|Job|Vorgang|Tâche|Tarea|Actividad|活动|任务|工序|工作");
    public static readonly Heading Name = new(
        Words, "Name|Activity name|Task name|Vorgangsname|Nom|Nom de la tâche|Nombre de tarea|名称|任务名称|活动名称|工作名称");
    public static readonly Heading Predecessors = new(
        Words,
        "Predecessors|Predecessor|Predecessor ID|Predecessor details|Depends on|Depends upon|Dependent on|Dependency"
        + "|After|Follows|Must follow|Links|Prerequisite|Preceded by|Precedence|Precedent|Preceding|Prior|Blocked by"
        + "|Previous activity|IPA|Vorgänger|Prédécesseurs|Predecesoras|紧前工作|紧前活动|前置任务");
    public static readonly Heading Successors = new(
        Words,
        "Successors|Successor|Successor ID|Successor details|Followed by|Precedes|Must precede|Succeeding|Blocking"
        + "|紧后工作");
    public static readonly Heading Spans = new(Words, "Spans");
    public static readonly Heading LinkType =
        new(Words, "Link type|Relationship type|Relationship|Dependency type|Predecessor type");
    public static readonly Heading Lag = new(Time, "Lag|Lag time");
    public static readonly Heading MaxLag =
        new(Time, "Within|Start within|Max lag|Maximum lag|Max gap|Maximum gap|Greatest gap");

    /// <summary>The activity that a maximum lag counts from.</summary>
    public static readonly Heading Of = new(Words, "Of");
    public static readonly Heading Calendar = new(Words, "Calendar|Base calendar|Calendar name|日历");
    public static readonly Heading Group = new(Words, "Group|Group ID");
    public static readonly Heading Branch = new(Words, "Branch|WBS branch");
    public static readonly Heading Parent = new(Words, "Part of|Parent|Parent group|Parent ID");

    /// <summary>One of an activity's codes, as in <c>Code: trade</c>.</summary>
    public static readonly Heading Code = new(Words);

    // An activity's dates
    public static readonly Heading EarliestStart = new(When, "Earliest start|Not before|Start no earlier than|最早开始");
    public static readonly Heading EarliestFinish = new(When, "Finish no earlier than|Earliest finish");
    public static readonly Heading LatestFinish = new(When, "Latest finish|Finish by|Finish no later than|最迟完成");
    public static readonly Heading PinnedMode = new(Words, "Pinned mode|Pin mode|Fixed mode");
    public static readonly Heading PinnedStart = new(When, "Pinned start|Pin start|Fixed start|Must start on");
    public static readonly Heading ConstraintType = new(Words, "Constraint type|Primary constraint");
    public static readonly Heading ConstraintDate = new(When, "Constraint date|Primary constraint date");
    public static readonly Heading Placement = new(Words, "Placement");
    public static readonly Heading Start = new(When, "Start|Planned start|Scheduled start|Anfang|Début|Comienzo");
    public static readonly Heading Finish = new(When, "Finish|End|Planned finish|Scheduled finish|Ende|Fin");
    public static readonly Heading FinishDate = new(When, "Finish date|End date|完成时间");

    // Modes
    public static readonly Heading Mode = new(Words, "Mode|Mode ID|Method|Option|Bid|Alternative|模式|方案");
    public static readonly Heading ModeCalendar = new(Words, "Mode calendar");
    public static readonly Heading Partner =
        new(Words, "Partner|Partners|Partner ID|Subcontractor|Contractor|Bidder|Supplier|Vendor|分包商");
    public static readonly Heading Package = new(Words, "Package|Bid package");
    public static readonly Heading Duration = new(
        Time,
        "Duration|Dur|Days|Weeks|Hours|Original duration|Planned duration|Estimated duration|Normal time"
        + "|Normal duration|Normal days|Normal weeks|Calendar days|Activity duration|Task duration|Activity time"
        + "|Time|Expected time|Most likely|Most likely duration|Most likely time|Likely|Likely duration"
        + "|Regular time|Regular duration|Standard time|Standard duration|Dauer|Durée|Duración|工期|持续时间");
    public static readonly Heading FixedCost = new(
        Price,
        "Fixed cost|Cost|Costs|Price|Bid price|Normal cost|Direct cost|Quote|Bid amount|Lump sum|Regular cost"
        + "|Standard cost|Kosten|Coût|Costo|费用|成本|固定成本|报价");

    /// <summary>One of several columns that add up to a cost.</summary>
    public static readonly Heading CostPart =
        new(Price, "Labour cost|Labor cost|Material cost|Equipment cost|Plant cost|Subcontract cost|Other cost");

    /// <summary>The label of a row of sums, or a column of them.</summary>
    public static readonly Heading Total = new(
        Price,
        "Total cost|Total|Totals|Grand total|Subtotal|Sum|Budgeted total cost|Total price|Summe|Gesamt|合计|总计|小计");

    /// <summary>The units of the resource that the column is named after.</summary>
    public static readonly Heading Demand = new(Figure);

    public static readonly Heading CrashDuration = new(Time, "Crash time|Crash duration|Crash days|Crash weeks");
    public static readonly Heading CrashLimit = new(Time, "Max reduction|Max crash|Possible reduction|Crash limit");
    public static readonly Heading CrashCost = new(Price, "Crash cost|Total crash cost");
    public static readonly Heading CrashSlope =
        new(Price, "Cost slope|Slope|Crash slope|Cost to crash|Crash rate|Cost saved|Cost reduced|Reduction cost");

    /// <summary>The faster modes that the crash columns come to. No sheet has it.</summary>
    public static readonly Heading Steps = new(Figure);

    // Of one of several options side by side, as in 'Cost 2'
    public static readonly Heading OptionDuration = new(Time);
    public static readonly Heading OptionCost = new(Price);
    public static readonly Heading OptionPartner = new(Words);

    // Measures and overlaps
    public static readonly Heading Measure = new(Words, "Measure|Measure ID");
    public static readonly Heading Trade = new(Words, "Trade");
    public static readonly Heading TimeSaved = new(Figure, "Time saved");
    public static readonly Heading DurationFactor = new(Figure, "Duration factor");
    public static readonly Heading DemandFactor = new(Figure, "Crew factor|Gang factor|Demand factor");
    public static readonly Heading Premium = new(Figure, "Premium|Cost premium");
    public static readonly Heading SetupCost = new(Price, "Set-up cost");
    public static readonly Heading Overlap = new(Time, "Overlap");
    public static readonly Heading OverlapCost = new(Price, "Overlap cost");
    public static readonly Heading Remove = new(YesOrNo, "Remove|Remove link");

    // Risk
    public static readonly Heading Optimistic = new(Time, "Optimistic|Best case|Minimum duration");
    public static readonly Heading Pessimistic = new(Time, "Pessimistic|Worst case|Maximum duration");
    public static readonly Heading Uncertainty = new(Figure, "Uncertainty|Duration uncertainty|Duration range");
    public static readonly Heading LowFactor = new(Figure, "Low factor|Uncertainty low factor|Uncertainty low");
    public static readonly Heading HighFactor = new(Figure, "High factor|Uncertainty high factor|Uncertainty high");
    public static readonly Heading Risk = new(Words, "Risk|Risk event|Risk name|Event");
    public static readonly Heading RiskId = new(Words, "Risk ID|Event ID");
    public static readonly Heading Probability = new(Figure, "Probability|Chance|Likelihood");
    public static readonly Heading Delay = new(Time, "Delay|Likely delay|Most likely delay|Schedule impact");
    public static readonly Heading LeastDelay = new(Time, "Least delay|Minimum delay|Optimistic delay");
    public static readonly Heading MostDelay = new(Time, "Most delay|Maximum delay|Pessimistic delay");
    public static readonly Heading CostImpact = new(Price, "Cost impact");

    // Progress
    public static readonly Heading ActualStart = new(When, "Actual start|实际开始");
    public static readonly Heading ActualFinish = new(When, "Actual finish|实际完成");
    public static readonly Heading RemainingDuration =
        new(Time, "Remaining duration|Remaining|Days remaining|Remaining days|Days left|剩余工期");
    public static readonly Heading PercentComplete = new(
        Figure,
        "% complete|Percent complete|% done|Percent done|Progress|Completion|% completed|Activity % complete"
        + "|Duration % complete|完成百分比");
    public static readonly Heading Begun = new(YesOrNo, "Begun");
    public static readonly Heading Status = new(Words, "Status|Activity status|State");

    // The shape of the table
    public static readonly Heading Number =
        new(Words, "No|Row|Nr|Number|Item|Item no|Line|Task no|Task number|Activity no|S/N|Sr no|序号");
    public static readonly Heading OutlineLevel =
        new(Figure, "Outline level|WBS level|Indent|Gliederungsebene|Niveau hiérarchique|Nivel de esquema|大纲级别");
    public static readonly Heading OutlineNumber = new(Words, "WBS|Outline number|WBS code");
    public static readonly Heading Summary = new(YesOrNo, "Summary");
    public static readonly Heading Milestone = new(YesOrNo, "Milestone");
    public static readonly Heading Active = new(YesOrNo, "Active|Enabled|Include|Included|In scope");
    public static readonly Heading Inactive = new(YesOrNo, "Inactive|Disabled|Exclude|Excluded|Omit|Skip");
    public static readonly Heading Kind = new(Words, "Kind|Type|Row type|Resource kind|Resource type|类型");

    // Resources, partners and calendars
    public static readonly Heading Resource = new(
        Words,
        "Resource|Resources|Resource ID|Resource name|Resource names|Resource IDs|Demands|Assigned resources"
        + "|Ressourcennamen|Noms ressources|Nombres de los recursos|资源|资源名称");
    public static readonly Heading Capacity =
        new(Figure, "Capacity|Available|Availability|Max units|Maximum units|Limit|Max capacity|容量|限量");
    public static readonly Heading UnitCost =
        new(Price, "Unit cost|Unit price|Cost per unit|Rate|Std rate|Standard rate|单价");
    public static readonly Heading MobilisationCost =
        new(Price, "Mobilisation cost|Mobilization cost|Mobilisation|Mobilization|Mob cost");
    public static readonly Heading IdleCost =
        new(Price, "Idle cost|Idle rate|Standing cost|Standing rate|Standby cost|Standby rate");
    public static readonly Heading OnSite = new(Figure, "On site|Already on site|Units on site");

    /// <summary>Among the partners, a budget that needs no row among the resources.</summary>
    public static readonly Heading Points = new(Figure, "Points|Penalty points");
    public static readonly Heading EngagementCost = new(Price, "Engagement cost|Engagement|Engagement fee|Fee");
    public static readonly Heading From = new(When, "From|From date|From period");
    public static readonly Heading Until = new(When, "Until|To|Through|Till");
    public static readonly Heading Worked = new(Words, "Worked");
    public static readonly Heading WorkingDays = new(Words, "Working days|Work days|Working week");
    public static readonly Heading WorkingHours = new(Figure, "Working hours|Work hours");
    public static readonly Heading HoursPerDay = new(Figure, "Hours per day|Hours a day|Working hours per day");
    public static readonly Heading Holidays =
        new(When, "Holidays|Holiday|Shutdown|Days off|Non-working days|Public holidays|Bank holidays|节假日");

    // Settings
    public static readonly Heading Project = new(Words, "Project|Project name|项目|项目名称");
    public static readonly Heading Deadline = new(When, "Deadline|Deadline date|Project deadline|Must finish by|截止日期");

    /// <summary>A target if it has a price, and otherwise a limit.</summary>
    public static readonly Heading DueDate =
        new(When, "Due date|Due|Completion date|Contract completion|Contract completion date");

    /// <summary>A date that may be missed, with or without a price.</summary>
    public static readonly Heading TargetFinish = new(When, "Target finish");
    public static readonly Heading LatenessCost =
        new(Price, "Lateness cost|Damages|Liquidated damages|Delay damages|Penalty|Late penalty|Delay penalty");
    public static readonly Heading EarlyBonus =
        new(Price, "Early bonus|Bonus|Early finish bonus|Early completion bonus|Incentive");
    public static readonly Heading Overhead = new(
        Price,
        "Overhead|Overheads|Overhead cost|Site overhead|Site overheads|Indirect cost|Indirect costs|Preliminaries"
        + "|Prelims|General conditions|间接费");
    public static readonly Heading HoldingRate = new(Figure, "Holding rate|Holding cost rate");
    public static readonly Heading StartDate = new(When, "Start date|Project start|Project start date|开始日期|开始时间");
    public static readonly Heading StatusDate = new(When, "Status date|Data date|Status period");
    public static readonly Heading CalendarId = new(Words, "Calendar ID");
    public static readonly Heading DaysPerMonth = new(Figure, "Days per month|Working days per month");
    public static readonly Heading PeriodMinutes = new(Figure, "Period minutes");

    // Results and remarks
    public static readonly Heading BeganMode = new(Words, "Began in mode");
    public static readonly Heading BeganRemaining = new(Figure, "Periods left in that mode");
    public static readonly Heading Resume = new(When, "Resume");
    public static readonly Heading StaticCost = new(Figure, "Static cost");
    public static readonly Heading HoldingCost = new(Figure, "Holding cost");

    /// <summary>Follows from the plan, as float does.</summary>
    public static readonly Heading Derived = new(
        When,
        "Total float|Free float|Float|Slack|Total slack|Free slack|Critical|Early start|Early finish|Late start"
        + "|Late finish|Latest start|ES|EF|LS|LF|Work|Actual duration|At completion duration|Resume date"
        + "|Drives a late finish|Days taken off");

    /// <summary>For people only.</summary>
    public static readonly Heading Notes = new(
        Words,
        "Notes|Note|Comment|Remark|Description|Phase|Priority|Unique ID|Task mode|Indicators|BL project start"
        + "|BL project finish|Created|Last updated|Delete this row|备注");

    public CellContent Content => content;

    public string[] Names { get; } = names.Split('|', StringSplitOptions.RemoveEmptyEntries);

    public string Label => Names.FirstOrDefault("");

    /// <summary>Whether several columns of one table may have it.</summary>
    public bool MayRepeat => Is(Predecessors, Successors, Spans, Code, Demand, CostPart, Derived, Notes);

    public bool Is(params ReadOnlySpan<Heading> headings) => headings.Contains(this);

    public override string ToString() => Label;
}

using static Mmrcps.Formats.Tables.Heading;

namespace Mmrcps.Formats.Tables;

/// <summary>The words for each heading. The first of each is the one that is written.</summary>
internal static class Vocabulary
{
    public static readonly IReadOnlyDictionary<Heading, string[]> Words = new Dictionary<Heading, string>
    {
        [Id] = "ID|Activity ID|Task ID|Job ID|Code|Activity code|Task code|编号|代号",
        [Activity] = "Activity|Activities|Task|Tasks|Job|Vorgang|Tâche|Tarea|Actividad|活动|任务|工序|工作",
        [Name] = "Name|Activity name|Task name|Vorgangsname|Nom|Nom de la tâche|Nombre de tarea"
            + "|名称|任务名称|活动名称|工作名称",
        [Predecessors] = "Predecessors|Predecessor|Pred|Preds|Depends on|Dependencies|After|Follows|Links"
            + "|Prerequisites|Immediate predecessors|Preceded by|Precedence|Precedences|Precedents|Predecessor details"
            + "|Immediate predecessor|Predecessor IDs|Predecessor ID|Predecessor activities|Predecessor activity"
            + "|Preceding activities|Preceding activity|Preceding tasks|Dependency|Prerequisite|Blocked by"
            + "|Depends upon|Dependent on|Must follow|Prior activity|Prior activities|Previous activity|Previous task"
            + "|Predecessor tasks|Predecessor task|Preceding task|IPA|Vorgänger|Prédécesseurs|Predecesoras"
            + "|紧前工作|紧前活动|前置任务",
        [Successors] = "Successors|Successor|Successor details|Successor ID|Immediate successors|Followed by"
            + "|Precedes|Must precede|Succeeding activities|Succeeding activity|紧后工作",
        [EarliestStart] = "Earliest start|Earliest start date|Not before|Start no earlier than|最早开始",
        [EarliestFinish] = "Finish no earlier than|Earliest finish|Earliest finish date",
        [LatestFinish] = "Latest finish|Latest finish date|Finish by|Finish no later than|最迟完成",
        [PinnedMode] = "Pinned mode|Pin mode|Pin mode ID|Fixed mode",
        [PinnedStart] = "Pinned start|Pin start|Pinned start date|Fixed start|Must start on",
        [ConstraintType] = "Constraint type|Primary constraint",
        [ConstraintDate] = "Constraint date|Primary constraint date",
        [Calendar] = "Calendar|Task calendar|Base calendar|Calendar name|日历",
        [ModeCalendar] = "Mode calendar",
        [LagPercent] = "Percent lag",
        [Group] = "Group|Group ID",
        [Mode] = "Mode|Mode ID|Method|Option|Bid|Alternative|模式|方案",
        [Duration] = "Duration|Dur|Days|Weeks|Hours|Original duration|Planned duration|Estimated duration|Normal time"
            + "|Normal duration|Normal days|Normal weeks|Calendar days|Activity duration|Task duration|Activity time"
            + "|Time|Expected time|Most likely|Most likely duration|Most likely time|Likely|Likely duration"
            + "|Regular time|Regular duration|Standard time|Standard duration|Dauer|Durée|Duración|工期|持续时间",
        [FixedCost] = "Fixed cost|Cost|Costs|Fixed costs|Price|Bid price|Normal cost|Direct cost|Estimated cost"
            + "|Planned cost|Activity cost|Task cost|Quote|Bid amount|Lump sum|Regular cost|Standard cost"
            + "|Kosten|Coût|Costo|费用|成本|固定成本|报价",
        [CostPart] = "Labour cost|Labor cost|Labour costs|Labor costs|Material cost|Materials cost|Material costs"
            + "|Equipment cost|Equipment costs|Plant cost|Plant costs|Subcontract cost|Other cost|Other costs",
        [Partner] = "Partner|Partners|Partner ID|Subcontractor|Contractor|Bidder|Supplier|Vendor|分包商",
        [Package] = "Package|Bid package|Package ID",
        [CrashDuration] = "Crash time|Crash duration|Crash days|Crash weeks|Crashed duration|Crashed time",
        [CrashCost] = "Crash cost|Crashed cost|Crashing cost|Total crash cost",
        [CrashSlope] = "Cost slope|Slope|Crash slope|Cost to crash|Crash rate",
        [Optimistic] = "Optimistic|Optimistic duration|Optimistic time|Best case|Minimum duration|Min duration",
        [Pessimistic] = "Pessimistic|Pessimistic duration|Pessimistic time|Worst case|Maximum duration|Max duration",
        [Uncertainty] = "Uncertainty|Duration uncertainty|Duration range",
        [LowFactor] = "Low factor|Uncertainty low factor|Uncertainty low",
        [HighFactor] = "High factor|Uncertainty high factor|Uncertainty high",
        [Correlation] = "Correlation|Duration correlation",
        [ActualStart] = "Actual start|Actual start date|实际开始",
        [ActualFinish] = "Actual finish|Actual finish date|Actual end|Actual end date|实际完成",
        [RemainingDuration] = "Remaining duration|Remaining|Days remaining|Remaining days|Days left|剩余工期",
        [PercentComplete] = "% complete|Percent complete|% done|Percent done|Progress|Completion|% completed"
            + "|Activity % complete|Duration % complete|完成百分比",
        [Begun] = "Begun",
        [Number] = "No|Row|Nr|Number|Item|Item no|Line|Task no|Task number|Activity no|S/N|Sr no|序号",
        [OutlineLevel] = "Outline level|WBS level|Indent|Gliederungsebene|Niveau hiérarchique|Nivel de esquema"
            + "|大纲级别",
        [OutlineNumber] = "WBS|Outline number|WBS code",
        [Summary] = "Summary",
        [Milestone] = "Milestone",
        [Active] = "Active|Enabled|Include|Included|In scope",
        [Inactive] = "Inactive|Disabled|Exclude|Excluded|Omit|Skip",
        [Status] = "Status|Activity status|State",
        [Resource] = "Resource|Resources|Resource ID|Resource name|Resource names|Resource IDs|Demands"
            + "|Assigned resources|Ressourcennamen|Noms ressources|Nombres de los recursos|资源|资源名称",
        [Kind] = "Kind|Type|Activity type|Task type|Row type|Resource kind|Resource type|类型",
        [Capacity] = "Capacity|Available|Availability|Max units|Maximum units|Limit|容量|限量",
        [UnitCost] = "Unit cost|Unit price|Cost per unit|Rate|Std rate|Standard rate|单价",
        [From] = "From|From date|From period",
        [Until] = "Until|To|Through|Till|Until date|To date",
        [EngagementCost] = "Engagement cost|Engagement|Engagement fee|Fee",
        [Parent] = "Part of|Parent|Parent group|Parent ID",
        [Spans] = "Spans",
        [Lag] = "Lag|Lag time|Lags",
        [LinkType] = "Link type|Relationship type|Relationship|Dependency type",
        [Worked] = "Worked",
        [Project] = "Project|Project name|项目|项目名称",
        [Deadline] = "Deadline|Deadline date|Project deadline|Must finish by|截止日期",
        [DueDate] = "Due date|Due|Completion date|Contract completion|Contract completion date",
        [TargetFinish] = "Target finish",
        [LatenessCost] = "Lateness cost|Damages|Liquidated damages|Delay damages|Penalty|Late penalty|Delay penalty",
        [EarlyBonus] = "Early bonus|Bonus|Early finish bonus|Early completion bonus|Incentive",
        [Overhead] = "Overhead|Overheads|Overhead cost|Site overhead|Site overheads|Indirect cost|Indirect costs"
            + "|Preliminaries|Prelims|General conditions|间接费",
        [HoldingRate] = "Holding rate|Holding cost rate",
        [MaxPartners] = "Max partners|Maximum partners",
        [Placement] = "Placement",
        [StartDate] = "Start date|Project start|Project start date|开始日期|开始时间",
        [StatusDate] = "Status date|Data date|Status period",
        [ProgressOverride] = "Progress override",
        [CalendarId] = "Calendar ID",
        [WorkingDays] = "Working days|Work days|Working week",
        [WorkingHours] = "Working hours|Work hours",
        [HoursPerDay] = "Hours per day|Hours a day|Working hours per day",
        [DaysPerMonth] = "Days per month|Working days per month",
        [PeriodMinutes] = "Period minutes",
        [Holidays] = "Holidays|Holiday|Shutdown|Days off|Non-working days|Public holidays|Bank holidays|节假日",
        [Start] = "Start|Planned start|Scheduled start|Anfang|Début|Comienzo",
        [Finish] = "Finish|End|Planned finish|Scheduled finish|Ende|Fin",
        [FinishDate] = "Finish date|End date|完成时间",
        [Resume] = "Resume",
        [StaticCost] = "Static cost",
        [HoldingCost] = "Holding cost",
        [Total] = "Total cost|Total|Totals|Grand total|Subtotal|Sum|Budgeted total cost|Total price|Summe|Gesamt"
            + "|合计|总计|小计",
        [Derived] = "Total float|Free float|Float|Slack|Total slack|Free slack|Critical|Early start|Early finish"
            + "|Late start|Late finish|Latest start|ES|EF|LS|LF|Work|Actual duration|At completion duration"
            + "|Resume date|Drives a late finish",
        [Notes] = "Notes|Note|Comment|Comments|Remark|Remarks|Description|Phase|Priority|Unique ID|Task mode"
            + "|Indicators|Baseline start|Baseline finish|Baseline duration|Baseline cost|BL project start"
            + "|BL project finish|Created|Last updated|Delete this row|备注",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split('|'));

    /// <summary>The settings, which stand one to a row.</summary>
    public static readonly Heading[] Settings =
    [
        Project, Deadline, DueDate, TargetFinish, LatenessCost, EarlyBonus, Overhead, HoldingRate, MaxPartners,
        Placement, StartDate, StatusDate, ProgressOverride, CalendarId, WorkingDays, WorkingHours, HoursPerDay,
        DaysPerMonth, PeriodMinutes, Holidays, Uncertainty, LowFactor, HighFactor, Correlation,
    ];
}

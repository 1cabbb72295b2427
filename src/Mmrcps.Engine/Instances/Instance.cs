using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// A project compiled for the methods, which read nothing else. It is immutable, so threads share it, and a copy with
/// another deadline or fewer modes is cheap.
/// </summary>
internal sealed record Instance
{
    private const int UsualModes = 10;

    // Every mode, open or not, so that any schedule can be read.
    private readonly Rows<CompiledMode> allModes;
    private readonly ProjectCalendars calendars;
    private readonly bool leavesDemandsOut, hasLagsByMode, hasDailyCosts;

    /// <param name="project">The project.</param>
    /// <param name="keepsAmple">Whether to keep the demands on resources that can never run short.</param>
    /// <param name="cancellation">Stops it with an exception.</param>
    public Instance(Project project, bool keepsAmple = false, CancellationToken cancellation = default)
    {
        var isLeftOut = keepsAmple ? new bool[project.Resources.Length] : ModeCompiler.AmpleResources(project);
        leavesDemandsOut = isLeftOut.Contains(true);
        (Project, Deadline, Holding, Calendar) =
            (project, project.Deadline, new(project.HoldingRate), project.Calendar);
        allModes = ModeCompiler.Compile(project, isLeftOut, cancellation);
        Modes =
            project.Activities.Any(activity => activity.PinnedMode is not null || activity.Modes.Any(m => m.IsClosed))
            ? allModes.Where(mode => project.Activities[mode.Activity].MayTake(mode.Position))
            : allModes;
        (Network, MaxLags) = (Network.Of(project), Network.OfMaxLags(project));
        Hires = project.HasHire ? [.. project.Resources.Select(resource => resource.Hire)] : [];
        foreach (ref readonly var arc in Network.Predecessors.Items)
        {
            hasLagsByMode |= arc.DependsOnMode;
        }

        calendars = new(project.Calendar, allModes, Network.With(MaxLags).Predecessors);
        Resources = calendars.Compile(project.Resources, cancellation);
        Selectors = SelectorCompiler.Compile(project, allModes);
        SerialLength = HasCalendars ? calendars.SerialLength() : (int)Project.SerialLength(project.Activities);
        HandoverCost = FinishCost.OfHandover(project);
        LatenessCosts = project.Activities.Any(activity => !FinishCost.Of(activity, project).IsFree)
            ? [.. project.Activities.Select(activity => FinishCost.Of(activity, project))]
            : [];
        hasDailyCosts = HandoverCost.Daily is not null || LatenessCosts.Any(cost => cost.Daily is not null);
        UnderWay = project.Activities.All(activity => activity.ActualStart is null) ? [] :
        [
            .. project.Activities.Index().Where(entry => entry.Item.ActualStart is not null)
                .OrderBy(entry => entry.Item.ActualStart).Select(entry => entry.Index),
        ];
        IsPlacedEarly = project.IsPlacedEarly || (HasCalendars && Deadline is null);
        Windows = ImmutableArray.CreateRange(project.Activities, Window.Of);
        Lengths = new(Calendar, Horizon);
    }

    /// <summary>
    /// What it was compiled from. No method reads it: only what checks, places or explains a result does.
    /// </summary>
    public Project Project { get; private init; }

    /// <summary>The number of activities.</summary>
    public int Count => Windows.Length;

    /// <summary>By activity, the modes that it may take. A pinned mode is the only one.</summary>
    public Rows<CompiledMode> Modes
    {
        get;
        init
        {
            (field, UsesRenewables) = (value, false);
            foreach (ref readonly var mode in value.Items)
            {
                UsesRenewables |= !mode.Needs.Renewable.IsEmpty;
            }
        }
    }

    /// <summary>How many modes there are beyond the usual ten for each activity. Counts of work add these.</summary>
    public int ExtraModes => Math.Max(0, Modes.Items.Length - (UsualModes * Count));

    /// <summary>Whether any of <see cref="Modes"/> takes capacity.</summary>
    public bool UsesRenewables { get; private init; }

    /// <summary>By activity. Setting them also works out <see cref="HasDates"/> and the horizon.</summary>
    public ImmutableArray<Window> Windows
    {
        get;
        init
        {
            field = value;
            var past = Hires.SelectMany(hire => hire?.Past ?? []).Max(stay => (int?)stay.Span.Finish);
            HasDates = value.Any(window => window != Window.Open) || Resources.Any(resource => resource.Steps > 1) ||
                past is not null;
            var lastDate = Math.Max(
                value.Aggregate(past ?? 0, (last, window) => Math.Max(last, window.LastDate)),
                Resources.Aggregate(0, (last, resource) => Math.Max(last, resource.From(resource.Steps - 1))));
            End = Allows(Shortcuts.Horizon)
                ? calendars.End(lastDate, SerialLength, mayWait: !Allows(Shortcuts.EarlyStarts))
                : Project.MaxPeriod;
        }
    }

    /// <summary>
    /// The work that should go on without a break unless one gains something, in the order that it began.
    /// </summary>
    public ImmutableArray<int> UnderWay { get; }

    public Network Network { get; init; }

    /// <summary>The maximum lags between work that is to come, as arcs. Null if there are none.</summary>
    public Network? MaxLags { get; private init; }

    public ImmutableArray<CompiledResource> Resources { get; private init; }

    /// <summary>By resource. Empty if none is hired.</summary>
    public ImmutableArray<Hire?> Hires { get; private init; }

    public Selectors Selectors { get; }

    /// <summary>Whether any budget or selector ties one activity's choice of mode to another's.</summary>
    public bool HasModeLimits => Selectors.Count > 0 || Resources.Any(resource => !resource.IsRenewable);

    public Holding Holding { get; }

    /// <summary>The project's own. Every rate is charged for its working periods.</summary>
    public Calendar Calendar { get; }

    /// <summary>Whether any rate, mode or lag has days off.</summary>
    public bool HasCalendars => !calendars.IsEmpty;

    public Features Features =>
        (UsesRenewables ? Features.Renewables : 0) | (Selectors.Count > 0 ? Features.Selectors : 0) |
        (HasDates ? Features.Dates : 0) | (HasCalendars ? Features.Calendars : 0) |
        (Holding.Rate > 0 ? Features.Holding : 0) | (HandoverCost.IsFree ? 0 : Features.HandoverCost) |
        (HasDueDates ? Features.DueDates : 0) | (hasLagsByMode ? Features.LagsByMode : 0) |
        (hasDailyCosts && HasTimeCosts ? Features.DailyCosts : 0) | (MaxLags is null ? 0 : Features.MaxLags) |
        (Hires.IsEmpty ? 0 : Features.Hire);

    /// <inheritdoc cref="Shortcuts.Linear"/>
    public bool IsLinear => Allows(Shortcuts.Linear);

    /// <inheritdoc cref="Shortcuts.Serial"/>
    public bool IsSerial => Allows(Shortcuts.Serial);

    public Lengths Lengths { get; }

    public FinishCost HandoverCost { get; private init; }

    /// <summary>Whether any activity's own finish has a price.</summary>
    public bool HasDueDates => LatenessCosts.Length > 0;

    /// <summary>Whether finishing later can cost more, other than through holding.</summary>
    public bool HasTimeCosts => HasDueDates || !HandoverCost.IsFree;

    /// <summary>With calendars and no deadline there is no end to place work against, so it goes early.</summary>
    public bool IsPlacedEarly { get; }

    public int? Deadline { get; init; }

    /// <inheritdoc cref="Project.SerialLength"/>
    public int SerialLength { get; }

    /// <summary>A time by which some best schedule ends, if there is any schedule. At most the deadline.</summary>
    public int Horizon => Math.Min(Deadline ?? int.MaxValue, End);

    /// <summary>Whether a valid schedule stays valid, at the same cost, anywhere between 0 and the deadline.</summary>
    public bool IsFreeToShift => Allows(Shortcuts.FreeShift);

    /// <summary>Whether the same work can cost more if the project ends later.</summary>
    public bool PricesHandover => !HandoverCost.IsFree || (Holding.Rate > 0 && !IsFreeToShift);

    /// <summary>Whether there is any window or change of capacity.</summary>
    public bool HasDates { get; private init; }

    /// <summary>The rank correlation between the durations of any two activities.</summary>
    public double Correlation => Project.Correlation;

    public ImmutableArray<RiskEvent> Events => Project.Events;

    /// <inheritdoc cref="Project.StartsWhenReady"/>
    public bool StartsWhenReady => Project.StartsWhenReady;

    /// <summary>What <see cref="HandoverCost"/> adds to every cost, so that none is negative.</summary>
    public double GreatestBonus => Project.GreatestBonus;

    /// <summary>The last finish that is on time, if there is one.</summary>
    public int? Target => Deadline ?? HandoverDue;

    /// <summary>The project's due date, whether or not it has a price.</summary>
    public int? HandoverDue => Project.Due?.Period;

    /// <summary>The horizon, if there were no deadline.</summary>
    private int End { get; init; }

    /// <summary>By activity. Empty if none has a price.</summary>
    private FinishCost[] LatenessCosts { get; init; }

    /// <summary>Whether one of the <see cref="Shortcuts"/> is sound here.</summary>
    public bool Allows(Features shortcut) => (Features & ~shortcut) == 0;

    /// <summary>
    /// The project with its demands on ample resources too, since a stage shows what is free of every resource.
    /// </summary>
    public Instance WithEveryDemand(CancellationToken cancellation = default) =>
        leavesDemandsOut ? new(Project, keepsAmple: true, cancellation) : this;

    /// <summary>For the makespan, to which prices mean nothing.</summary>
    public Instance WithoutTimeCosts() => HasTimeCosts || !Hires.IsEmpty
        ? this with { HandoverCost = default, LatenessCosts = [], Hires = [] }
        : this;

    /// <summary>
    /// The project without hire and maximum lags, for the methods that need <see cref="Shortcuts.Serial"/>. Its bounds
    /// hold for the whole project, but its schedules may break a maximum lag.
    /// </summary>
    public Instance WithoutHireOrMaxLags() => IsSerial ? this : this with
    {
        Project = Project with
        {
            Resources = [.. Project.Resources.Select(resource => resource with { Hire = null })],
            Activities = [.. Project.Activities.Select(
                activity => activity with { MaxLags = activity.MaxLags.RemoveAll(lag => lag.Since is null) })],
        },
        MaxLags = null,
        Hires = [],
    };

    /// <summary>
    /// Writes this instance's deadline, dropped modes and latest finishes into <see cref="Project"/>. A solve that is
    /// made from that project then returns only schedules that this instance can read.
    /// </summary>
    public Instance WithProjectNarrowed()
    {
        Activity Narrow(Activity activity, int j) => activity with
        {
            Modes = [.. activity.Modes.Select(
                (mode, position) => Find(j, position) is null ? mode with { IsClosed = true } : mode)],
            LatestFinish = Windows[j].LatestFinish < Project.Never ? Windows[j].LatestFinish : null,
        };
        var project = Project with { Deadline = Deadline, Activities = [.. Project.Activities.Select(Narrow)] };
        return this with { Project = project };
    }

    /// <summary>With time running backwards. It must allow <see cref="Shortcuts.Shift"/>.</summary>
    public Instance Mirrored() =>
        this with { Network = Network.Mirrored(same => same), MaxLags = MaxLags?.Mirrored(same => same) };

    /// <summary>The same with no more of each hired resource than a schedule has on site at the time.</summary>
    public Instance WithinHireOf(Schedule schedule) => Within(schedule, hired => hired.Steps());

    /// <summary>The same with no more of each hired resource than a schedule ever has on site.</summary>
    public Instance WithinPeaksOf(Schedule schedule) => Within(schedule, hired => [(0, hired.Units)]);

    public FinishCost LatenessCost(int activity) => HasDueDates ? LatenessCosts[activity] : default;

    /// <summary>What an activity costs with its holding and its lateness.</summary>
    public double CostOf(in CompiledMode mode, int finish, int handover) =>
        Holding.Total(mode.Cost, Calendar.WorkedWithin(finish, handover)) +
        (HasDueDates ? LatenessCosts[mode.Activity].Of(finish, Calendar) : 0);

    /// <summary>What a handover costs, other than in holding.</summary>
    public double CostOfHandover(int handover) => HandoverCost.Of(handover, Calendar);

    /// <summary>An activity's due date, whether or not it has a price. It is Never if it has none.</summary>
    public int DueOf(int activity) => Project.Activities[activity].Due?.Period ?? Project.Never;

    /// <inheritdoc cref="Activity.PresentMode"/>
    public int PresentMode(int activity) => Project.Activities[activity].PresentMode;

    /// <summary>The same modes, with the same numbers, taking no capacity.</summary>
    public Instance WithoutRenewables() =>
        UsesRenewables ? this with { Modes = Modes.Select(mode => mode with { Needs = mode.Needs.BudgetsOnly }) }
            : this;

    /// <summary>A mode by its position in the project, whether or not the activity may take it.</summary>
    public ref readonly CompiledMode ModeAt(int activity, int position) => ref allModes[activity][position];

    /// <summary>How far a mode's duration may vary, and what each period of it adds to its cost.</summary>
    public (Uncertainty Range, double Rate) VariationOf(in CompiledMode mode)
    {
        var stated = Project.Activities[mode.Activity].Modes[mode.Position];
        return (stated.Uncertainty ?? Uncertainty.None, Project.Rate(stated));
    }

    /// <summary>Whether an event strikes one of its activities in a mode, given by its position.</summary>
    public bool IsStruck(int activity, int position, RiskEvent by) =>
        by.Strikes(Project.Activities[activity], Project.Activities[activity].Modes[position]);

    /// <summary>An activity's maximum lags as they were stated, including those that count from the past.</summary>
    public ImmutableArray<MaxLag> MaxLagsOf(int activity) => Project.Activities[activity].MaxLags;

    /// <summary>The calendar of a mode's work. A milestone has one too, though it does none.</summary>
    public Calendar CalendarOf(in CompiledMode mode) => Project.Activities[mode.Activity].Modes[mode.Position].Calendar;

    /// <summary>
    /// For a mode of an overlap's node, how much longer its link's lag is than the least. Methods that price time take
    /// that as its length, so that an overlap looks like any other quicker mode.
    /// </summary>
    public int ForgoneLead(in CompiledMode mode)
    {
        var most = mode.Lead;
        foreach (ref readonly var other in hasLagsByMode && mode.Duration == 0 ? allModes[mode.Activity] : [])
        {
            most = Math.Max(most, other.Lead);
        }

        return most - mode.Lead;
    }

    /// <summary>Whether an activity is the node of a link's overlaps.</summary>
    public bool HasLeads(int activity) => ForgoneLead(allModes[activity][0]) > 0;

    /// <summary>About how many of the project's working periods a mode takes.</summary>
    public double MeanLength(in CompiledMode mode) => Lengths.Mean(mode.Duration, mode.Calendar) + ForgoneLead(mode);

    /// <summary>The number in <see cref="Modes"/> of a mode, if the activity may take it.</summary>
    public int? Find(int activity, int position)
    {
        for (var m = Modes.First(activity); m < Modes.End(activity); m++)
        {
            if (Modes.Item(m).Position == position)
            {
                return m;
            }
        }

        return null;
    }

    public int FinishOf(Schedule schedule, int activity) =>
        ModeAt(activity, schedule[activity].Mode).Timing.FirstFrom(schedule[activity].Start).Finish;

    public int FinishOf(Schedule schedule)
    {
        var finish = int.MinValue;
        for (var j = 0; j < Count; j++)
        {
            finish = Math.Max(finish, FinishOf(schedule, j));
        }

        return finish;
    }

    /// <summary>The fees of the selectors that a schedule switches on.</summary>
    public double FeesOf(Schedule schedule)
    {
        var tally = Selectors.Count == 0 ? null : new ModeTally(this);
        for (var j = 0; tally is not null && j < Count; j++)
        {
            tally.Select(ModeAt(j, schedule[j].Mode), sign: 1);
        }

        return tally?.Fees ?? 0;
    }

    /// <summary>As <see cref="Pricing.ValueOf"/>, from the prices that the instance has.</summary>
    public double ValueOf(Schedule schedule, Objective objective)
    {
        var handover = FinishOf(schedule);
        if (objective == Objective.Makespan)
        {
            return handover;
        }

        var cost = FeesOf(schedule) + (Hires.IsEmpty ? 0 : HireMeter.Of(Project, schedule).Sum(one => one?.Cost ?? 0));
        for (var j = 0; j < Count; j++)
        {
            cost += CostOf(ModeAt(j, schedule[j].Mode), FinishOf(schedule, j), handover);
        }

        return cost + CostOfHandover(handover);
    }

    private Instance Within(Schedule schedule, Func<Hiring, IEnumerable<(int From, long Units)>> limits) =>
        Hires.IsEmpty ? this : this with
        {
            Resources = [.. Resources.Zip(
                HireMeter.Of(Project, schedule), (all, hired) => hired is null ? all : all.Within(limits(hired)))],
            HasDates = true,
        };
}

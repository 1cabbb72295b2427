using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// A project compiled for the methods, which read nothing else. It is immutable, so threads share it, and a copy with
/// another deadline or fewer modes is cheap.
/// </summary>
internal sealed record Instance
{
    // Every mode, open or not, so that any schedule can be read.
    private readonly Rows<CompiledMode> allModes;
    private readonly int lastException;

    /// <param name="project">The project.</param>
    /// <param name="keepsAmple">Whether to keep the demands on resources that can never run short.</param>
    public Instance(Project project, bool keepsAmple = false)
    {
        var isLeftOut = keepsAmple ? new bool[project.Resources.Length] : ModeCompiler.AmpleResources(project);
        LeavesDemandsOut = isLeftOut.Contains(true);
        (Project, Deadline, Holding) = (project, project.Deadline, new(project.HoldingRate));
        allModes = ModeCompiler.Compile(project, isLeftOut);
        Modes = project.Activities.Any(activity => activity.PinnedMode is not null)
            ? allModes.Where(mode => (project.Activities[mode.Activity].PinnedMode ?? mode.Position) == mode.Position)
            : allModes;
        Windows = ImmutableArray.CreateRange(project.Activities, Window.Of);
        Network = Network.Of(project);
        var calendars = new ProjectCalendars(project.Calendar, allModes, Network.Predecessors);
        var parts = calendars.Parts(project.Resources.Length);
        Resources = [.. project.Resources.Select((resource, k) => new CompiledResource(resource, parts[k]))];
        Selectors = SelectorCompiler.Compile(project, allModes);
        (Calendar, HasCalendars, lastException) = (project.Calendar, !calendars.IsEmpty, calendars.LastException);
        SerialLength = HasCalendars ? calendars.SerialLength() : (int)Project.SerialLength(project.Activities);
        Lengths = new(Calendar, Deadline);
        HandoverCost = FinishCost.Of(project.Overhead, project.Due, Calendar);
        LatenessCosts = project.Activities.Any(activity => activity.Due?.LatenessCost > 0)
            ? [.. project.Activities.Select(activity => FinishCost.Of(0, activity.Due, Calendar))]
            : [];
        IsPlacedEarly = project.IsPlacedEarly || (HasCalendars && Deadline is null);
        (HasDates, LastEvent) = Dates(Windows, Resources);
    }

    /// <summary>
    /// What it was compiled from. Only the checker, and causes that name constraints, should need it.
    /// </summary>
    public Project Project { get; }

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

    /// <summary>Whether any of <see cref="Modes"/> takes capacity.</summary>
    public bool UsesRenewables { get; private init; }

    public bool LeavesDemandsOut { get; }

    public ImmutableArray<Window> Windows { get; private init; }

    public Network Network { get; init; }

    public ImmutableArray<CompiledResource> Resources { get; }

    public Selectors Selectors { get; }

    public Holding Holding { get; }

    /// <summary>Every rate counts its working periods.</summary>
    public Calendar Calendar { get; }

    /// <summary>Whether any rate, mode or lag has days off.</summary>
    public bool HasCalendars { get; }

    /// <summary>Whether every constraint is linear in the starts and the choices of mode.</summary>
    public bool IsLinear => !UsesRenewables && !HasCalendars;

    public Lengths Lengths { get; }

    public FinishCost HandoverCost { get; private init; }

    /// <summary>Whether any activity's own lateness has a price.</summary>
    public bool HasDueDates => LatenessCosts.Length > 0;

    /// <summary>Whether finishing later can cost more, other than through holding.</summary>
    public bool HasTimeCosts => HasDueDates || !HandoverCost.IsFree;

    /// <summary>With calendars and no deadline there is no end to place work against, so it goes early.</summary>
    public bool IsPlacedEarly { get; }

    public int? Deadline { get; init; }

    /// <inheritdoc cref="Project.SerialLength"/>
    public int SerialLength { get; }

    /// <summary>A time by which some best schedule ends, if there is any schedule. At most the deadline.</summary>
    public int Horizon => Math.Min(
        Deadline ?? int.MaxValue,
        HasCalendars
            ? Math.Min(Math.Max(LastEvent, lastException) + SerialLength, Project.MaxPeriod)
            : LastEvent + SerialLength);

    /// <summary>Whether a valid schedule stays valid, at the same cost, anywhere between 0 and the deadline.</summary>
    public bool IsFreeToShift => !HasDates && !HasCalendars && !HasTimeCosts;

    /// <summary>Whether the same work can cost more if the project ends later.</summary>
    public bool PricesHandover => !HandoverCost.IsFree || (Holding.Rate > 0 && !IsFreeToShift);

    /// <summary>Whether there is any window or change of capacity.</summary>
    public bool HasDates { get; private init; }

    /// <summary>The last period that a window or a change of capacity names.</summary>
    private int LastEvent { get; init; }

    /// <summary>By activity. Empty if none has a price.</summary>
    private FinishCost[] LatenessCosts { get; init; }

    public Instance WithWindows(ImmutableArray<Window> windows)
    {
        var (hasDates, lastEvent) = Dates(windows, Resources);
        return this with { Windows = windows, HasDates = hasDates, LastEvent = lastEvent };
    }

    /// <summary>For the makespan, to which prices mean nothing.</summary>
    public Instance WithoutTimeCosts() => HasTimeCosts
        ? this with { HandoverCost = default, LatenessCosts = [] }
        : this;

    public FinishCost LatenessCost(int activity) => HasDueDates ? LatenessCosts[activity] : default;

    /// <summary>What an activity costs with its holding and its lateness.</summary>
    public double CostOf(in CompiledMode mode, int finish, int handover) =>
        Holding.Total(mode.Cost, Calendar.WorkedWithin(finish, handover)) +
        (HasDueDates ? LatenessCosts[mode.Activity].At(Calendar.Worked(finish)) : 0);

    /// <summary>What a handover costs, other than in holding.</summary>
    public double CostOfHandover(int handover) => HandoverCost.At(Calendar.Worked(handover));

    /// <summary>The same modes, with the same numbers, taking no capacity.</summary>
    public Instance WithoutRenewables() =>
        UsesRenewables ? this with { Modes = Modes.Select(mode => mode with { Needs = mode.Needs.BudgetsOnly }) }
            : this;

    /// <summary>A mode by its position in the project, whether or not the activity may take it.</summary>
    public ref readonly CompiledMode ModeAt(int activity, int position) => ref allModes[activity][position];

    public (int Shortest, int Longest) DurationsOf(int activity)
    {
        var (shortest, longest) = (int.MaxValue, 0);
        foreach (ref readonly var mode in Modes[activity])
        {
            (shortest, longest) = (Math.Min(shortest, mode.Duration), Math.Max(longest, mode.Duration));
        }

        return (shortest, longest);
    }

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

        var cost = FeesOf(schedule);
        for (var j = 0; j < Count; j++)
        {
            cost += CostOf(ModeAt(j, schedule[j].Mode), FinishOf(schedule, j), handover);
        }

        return cost + CostOfHandover(handover);
    }

    private static (bool HasDates, int LastEvent) Dates(
        ImmutableArray<Window> windows, ImmutableArray<CompiledResource> resources) =>
    (
        windows.Any(window => window != Window.Open) || resources.Any(resource => resource.Steps > 1),
        Math.Max(
            windows.Aggregate(0, (last, window) => Math.Max(last, window.LastEvent)),
            resources.Aggregate(0, (last, resource) => Math.Max(last, resource.From(resource.Steps - 1))))
    );
}

using System.Collections.Immutable;
using System.Numerics;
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

    public Instance(Project project)
    {
        (Project, Deadline, Holding) = (project, project.Deadline, new(project.HoldingRate));
        allModes = ModeCompiler.Compile(project);
        Modes = project.Activities.Any(activity => activity.PinnedMode is not null)
            ? allModes.Where(mode => (project.Activities[mode.Activity].PinnedMode ?? mode.Position) == mode.Position)
            : allModes;
        Windows = ImmutableArray.CreateRange(project.Activities, Window.Of);
        Network = Network.Of(project);
        Resources = ImmutableArray.CreateRange(project.Resources, resource => new CompiledResource(resource));
        EngagementCosts = ImmutableArray.CreateRange(project.Partners, partner => partner.EngagementCost);
        MaxPartners = project.MaxPartners ?? int.MaxValue;
        SerialLength = (int)Project.SerialLength(project.Activities);
        (IsFreeToShift, LastEvent) = Dates(Windows, Resources);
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

    public ImmutableArray<Window> Windows { get; private init; }

    public Network Network { get; init; }

    public ImmutableArray<CompiledResource> Resources { get; }

    /// <summary>By partner.</summary>
    public ImmutableArray<double> EngagementCosts { get; }

    public int MaxPartners { get; }

    public Holding Holding { get; }

    public int? Deadline { get; init; }

    /// <inheritdoc cref="Project.SerialLength"/>
    public int SerialLength { get; }

    /// <summary>A time by which some best schedule ends, if there is any schedule. At most the deadline.</summary>
    public int Horizon => Math.Min(Deadline ?? int.MaxValue, LastEvent + SerialLength);

    /// <summary>Whether a valid schedule stays valid wherever it is shifted between 0 and the deadline.</summary>
    public bool IsFreeToShift { get; private init; }

    /// <summary>The last period that a window or a change of capacity names.</summary>
    private int LastEvent { get; init; }

    public Instance WithWindows(ImmutableArray<Window> windows)
    {
        var (isFreeToShift, lastEvent) = Dates(windows, Resources);
        return this with { Windows = windows, IsFreeToShift = isFreeToShift, LastEvent = lastEvent };
    }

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

    public int FinishOf(Schedule schedule) => schedule.Finish(Project);

    public double ValueOf(Schedule schedule, Objective objective) => objective.ValueOf(Project, schedule);

    /// <summary>
    /// The greatest common divisor of all times but the deadline. Every start of some best schedule is a multiple of
    /// it.
    /// </summary>
    public int TimeUnit()
    {
        var unit = 0;
        foreach (ref readonly var mode in allModes.Items)
        {
            Divide(mode.Duration);
        }

        foreach (ref readonly var arc in Network.Predecessors.Items)
        {
            Divide(arc.Lag);
        }

        foreach (var window in Windows)
        {
            Divide(window.Release);
            Divide(window.LatestFinish == Window.Never ? 0 : window.LatestFinish);
        }

        foreach (var resource in Resources)
        {
            for (var step = 1; step < resource.Steps; step++)
            {
                Divide(resource.From(step));
            }
        }

        return Math.Max(1, unit);

        void Divide(int time) => unit = unit == 1 ? 1 : (int)BigInteger.GreatestCommonDivisor(unit, time);
    }

    private static (bool IsFreeToShift, int LastEvent) Dates(
        ImmutableArray<Window> windows, ImmutableArray<CompiledResource> resources) =>
    (
        windows.All(window => window == Window.Open) && resources.All(resource => resource.Steps == 1),
        Math.Max(
            windows.Aggregate(0, (last, window) => Math.Max(last, window.LastEvent)),
            resources.Aggregate(0, (last, resource) => Math.Max(last, resource.From(resource.Steps - 1))))
    );
}

using static Mmrcps.Engine.Search.Compiled.Training;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>
/// The search's constants. <c>Mmrcps.Benchmarks --fit</c> fits them on projects apart from the benchmark's.
/// Temperatures, weights and margins are in units of <see cref="SearchInstance.CostScale"/>. A heat runs from 0, the
/// coolest start of a round, to 1, the hottest.
/// </summary>
internal sealed record Tuning
{
    /// <summary>Up to this many activities, the search keeps an elite pool.</summary>
    public const int LargestSmallProject = 200;

    // Above it, rounds take FirstLargeRoundWork times the activities, and use windows until they reach WholeListWork
    // times the square.
    public const double FirstLargeRoundWork = 300, LargeGrowth = 6, WholeListWork = 15;

    // A window's positions, how many of them at its end no move may change, and how far it slides.
    public const int Window = 110, Lookahead = 30, Stride = 50;

    // A window is heated fully only if it gets this many sweeps.
    public const double WindowHot = 0.12, WindowCool = 0.02, FullHeatSweeps = 200;

    // How sharply the price of time answers a pass that falls behind, and how much of that it remembers.
    public const double SteeringGain = 14, SteeringMemory = 3;

    // For makespan, what a period's delay of the work after a window costs.
    public const double MakespanDelayCost = 3;

    /// <summary>The temperature at which a round for cost starts at full heat.</summary>
    [Fitted(Costed, 0.2, 2)]
    public double Hot { get; init; } = 0.59;

    /// <summary>The temperature at which it ends, and its polish begins.</summary>
    [Fitted(Costed, 0.004, 0.06)]
    public double Cool { get; init; } = 0.014;

    /// <summary>The share of it that polishes its best solution, at higher penalty weights.</summary>
    [Fitted(Costed, 0.03, 0.4)]
    public double PolishShare { get; init; } = 0.092;

    /// <summary>The temperature at which a round for makespan starts at full heat.</summary>
    [Fitted(MultiMode, 0.05, 0.8)]
    public double MakespanHot { get; init; } = 0.28;

    /// <summary>The temperature at which it ends.</summary>
    [Fitted(MultiMode, 0.01, 0.15)]
    public double MakespanCool { get; init; } = 0.05;

    /// <summary>Its penalty for each period by which an activity is late. It does not change.</summary>
    [Fitted(MultiMode, 0.2, 4)]
    public double MakespanLatenessWeight { get; init; } = 1.7;

    /// <summary>What it charges a mode for each period's worth of a resource that it uses.</summary>
    [Fitted(MultiMode, 0.1, 2)]
    public double LoadCost { get; init; } = 0.2;

    /// <summary>What it charges an activity for each period before its start.</summary>
    [Fitted(MultiMode, 0.0003, 0.02)]
    public double StartCost { get; init; } = 0.0015;

    /// <summary>The share by which the weight of lateness rises after a sweep that ends late.</summary>
    [Fitted(Costed, 0.04, 0.6)]
    public double LatenessRise { get; init; } = 0.088;

    /// <summary>The share by which it falls after one that ends on time.</summary>
    [Fitted(Costed, 0.025, 0.4)]
    public double LatenessFall { get; init; } = 0.096;

    /// <summary>The least that it falls to, for each <see cref="SearchInstance.TimeScale"/> of lateness.</summary>
    [Fitted(Costed, 0.01, 0.3)]
    public double LatenessFloor { get; init; } = 0.028;

    /// <summary>The share by which a budget's weight rises or falls after a sweep.</summary>
    [Fitted(Annealing, 0.01, 0.3)]
    public double BudgetRate { get; init; } = 0.079;

    /// <summary>The least that it falls to, for overspending by the whole budget.</summary>
    [Fitted(Annealing, 0.3, 15)]
    public double BudgetFloor { get; init; } = 3;

    /// <summary>How far the corner of its penalty is rounded, in units of an activity's even share of it.</summary>
    [Fitted(Annealing, 0.1, 10)]
    public double BudgetRounding { get; init; } = 1.6;

    /// <summary>A period's price on a late chain, as a share of the weight of lateness.</summary>
    [Fitted(Costed, 0.01, 1)]
    public double DurationPrice { get; init; } = 0.14;

    /// <summary>The price of a period's worth of a fully used resource, in the same unit.</summary>
    [Fitted(Costed, 0.5, 20)]
    public double CapacityPrice { get; init; } = 4;

    /// <summary><see cref="DurationPrice"/> in a round for makespan.</summary>
    [Fitted(MultiMode, 0.002, 0.2)]
    public double MakespanDurationPrice { get; init; } = 0.027;

    /// <summary><see cref="CapacityPrice"/> in a round for makespan.</summary>
    [Fitted(MultiMode, 0.03, 3)]
    public double MakespanCapacityPrice { get; init; } = 0.43;

    /// <summary>A resource's price follows the share of it that is used, raised to this power.</summary>
    [Fitted(Annealing, 1, 16)]
    public double ScarcityPower { get; init; } = 5;

    /// <summary>The share of the way to its target that a price moves after a sweep.</summary>
    [Fitted(Annealing, 0.05, 1)]
    public double PriceRate { get; init; } = 0.22;

    /// <summary>The share of moves that change a mode. The rest change the order.</summary>
    [Fitted(Annealing, 0.25, 0.9)]
    public double ModeShare { get; init; } = 0.55;

    /// <summary>The share of changes of mode that a successor's other predecessors follow.</summary>
    [Fitted(Annealing, 0.01, 0.4)]
    public double AlignShare { get; init; } = 0.078;

    /// <summary>With no budgets, the share that bring a second change nearby.</summary>
    public double PairShare { get; init; } = 0.42;

    /// <summary>With budgets, the chance that a change brings another to pay for it, and so on.</summary>
    [Fitted(Annealing, 0.1, 0.8)]
    public double TradeShare { get; init; } = 0.24;

    /// <summary>The share of those trades that are sought nearby in the list.</summary>
    [Fitted(Annealing, 0.1, 1)]
    public double NearTradeShare { get; init; } = 0.45;

    /// <summary>How many random changes a trade is the best of.</summary>
    [Fitted(Annealing, 1, 12)]
    public int TradeCandidates { get; init; } = 3;

    /// <summary>The share of changes of order that pull an activity forward. The rest push one back.</summary>
    [Fitted(Annealing, 0.2, 0.9)]
    public double PullShare { get; init; } = 0.41;

    /// <summary>The share of them that change its mode too.</summary>
    [Fitted(Annealing, 0.05, 0.8)]
    public double ShiftWithModeShare { get; init; } = 0.31;

    /// <summary>How many positions of the list count as nearby.</summary>
    [Fitted(Annealing, 6, 40)]
    public int NearReach { get; init; } = 16;

    /// <summary>The share of changes of order that may reach further, across about half of the list.</summary>
    [Fitted(Annealing, 0.1, 1)]
    public double FarShare { get; init; } = 0.42;

    /// <summary>The share of changes of mode to which the activities that they shift may adapt.</summary>
    [Fitted(Annealing, 0.1, 1)]
    public double AdaptShare { get; init; } = 0.4;

    /// <summary>The same for changes of order.</summary>
    [Fitted(Annealing, 0.03, 0.8)]
    public double AdaptAfterShiftShare { get; init; } = 0.14;

    /// <summary>The chance that one such activity does, and then that it may use up its slack.</summary>
    [Fitted(Annealing, 0.3, 1)]
    public double AdaptChance { get; init; } = 0.61;

    /// <summary>How much more than the search it minds being late.</summary>
    [Fitted(Annealing, 0.4, 8)]
    public double AdaptLatenessFactor { get; init; } = 2.9;

    /// <summary>The share of the time that a move frees which the rest of the list is expected to gain.</summary>
    [Fitted(Annealing, 0.08, 1)]
    public double GainMargin { get; init; } = 0.35;

    /// <summary>How much lateness it is expected to mend, in units of the time scale.</summary>
    [Fitted(Annealing, 0.2, 4)]
    public double LatenessMargin { get; init; } = 2.1;

    /// <summary>How much more a move may win back if activities adapt to it.</summary>
    [Fitted(Annealing, 0.02, 1)]
    public double AdaptationMargin { get; init; } = 0.084;

    /// <summary>The work of the first round, over the square of the number of activities.</summary>
    public double FirstRoundWork { get; init; } = 68;

    /// <summary>The share of the effort that fills the elite pool. The rest goes to crosses of its members.</summary>
    [Fitted(Costed, 0.1, 0.8)]
    public double FounderShare { get; init; } = 0.41;

    /// <summary>The pool's size over the square root of the effort, in the unit of the first round's work.</summary>
    [Fitted(Costed, 0.05, 0.5)]
    public double PoolFactor { get; init; } = 0.08;

    /// <summary>
    /// The share of modes in which members must differ at first. It falls to 0 as the effort is spent.
    /// </summary>
    [Fitted(Costed, 0.02, 0.4)]
    public double PoolSpacing { get; init; } = 0.087;

    /// <summary>The work of annealing a cross, in the same unit.</summary>
    [Fitted(Costed, 4, 60)]
    public double CrossoverWork { get; init; } = 32;

    /// <summary>The heat of a round that starts from a good schedule.</summary>
    public double WarmStartHeat { get; init; } = 0.3;

    /// <summary>The heat of a round that starts from a cross.</summary>
    [Fitted(Costed, 0.1, 0.8)]
    public double CrossoverHeat { get; init; } = 0.34;

    /// <summary>The share of the effort that the genetic search gets if every activity has a choice of modes.</summary>
    [Fitted(MultiMode, 0.1, 0.7)]
    public double GeneticShare { get; init; } = 0.3;

    /// <summary>The genetic search's first population, over the square root of the schedules it will decode.</summary>
    [Fitted(SingleMode, 0.3, 3)]
    public double PopulationFactor { get; init; } = 0.85;

    /// <summary>The share of it that is left at the end.</summary>
    [Fitted(SingleMode, 0.02, 1)]
    public double FinalPopulation { get; init; } = 0.1;

    /// <summary>The mean distance between members' starts at first, in units of the time scale.</summary>
    [Fitted(SingleMode, 0.5, 8)]
    public double PopulationSpacing { get; init; } = 2.5;

    /// <summary>How many positions a mutation may move an activity.</summary>
    [Fitted(SingleMode, 8, 100)]
    public int MutationReach { get; init; } = 30;

    /// <summary>The share of children that take the mother's modes with her order.</summary>
    [Fitted(MultiMode, 0.2, 1)]
    public double ModeCrossoverShare { get; init; } = 0.7;

    /// <summary>The share of them that have a mode changed.</summary>
    [Fitted(MultiMode, 0.05, 1)]
    public double ModeMutationShare { get; init; } = 0.3;

    /// <summary>How many random changes that is the best of.</summary>
    [Fitted(MultiMode, 1, 24)]
    public int MutationCandidates { get; init; } = 6;

    /// <summary>The same for a change that mends a broken budget.</summary>
    [Fitted(MultiMode, 4, 48)]
    public int RepairCandidates { get; init; } = 16;
}

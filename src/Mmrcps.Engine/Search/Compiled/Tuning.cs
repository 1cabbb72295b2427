namespace Mmrcps.Engine.Search.Compiled;

/// <summary>
/// The search's constants, fitted together on projects drawn apart from the benchmark's. Temperatures and weights are
/// in units of <see cref="SearchInstance.CostScale"/>. A heat runs from 0, the coolest start of a round, to 1, the
/// hottest.
/// </summary>
internal static class Tuning
{
    // A round for cost cools from at most Hot to Cool, and its last share from PolishHot to PolishCool at higher
    // weights.
    public const double Hot = 0.56, Cool = 0.012;
    public const double PolishShare = 0.1, PolishHot = 0.01, PolishCool = 0.003, PolishWeightFactor = 3;

    // The heat of a round that starts from a good schedule, and how many of a replan's rounds do.
    public const double WarmStartHeat = 0.3, ReplanShare = 0.75;

    // A round for makespan has a fixed penalty weight for lateness. Some start from the best schedule at a lower heat.
    public const double MakespanHot = 0.17, MakespanCool = 0.035, MakespanLatenessWeight = 1.5;
    public const double MakespanReheatShare = 0.5, MakespanReheat = 0.5;

    // What guides it: a cost for each period of full capacity used, of duration, and before a start.
    public const double LoadCost = 0.7, DurationCost = 0.01, StartCost = 0.002;

    // What a period of duration costs when its first modes are chosen.
    public const double InitialPeriodCost = 0.05;

    // How fast the penalty weights of broken limits rise and of kept ones fall, each sweep, and how low they go.
    public const double FirstLatenessWeight = 0.2, LatenessRise = 0.16, LatenessFall = 0.1, LatenessFloor = 0.03;
    public const double BudgetRise = 0.06, BudgetFall = 0.08, BudgetFloor = 2.2;

    // The moves tried at each position and for the whole project, and how many of the first change a mode.
    public const int MovesPerPosition = 2, ProjectMoves = 2;
    public const double ModeShare = 0.52;

    // How many changes of mode align siblings, or bring a second change from among the next Neighbours activities.
    public const double AlignShare = 0.06, PairShare = 0.42;
    public const int Neighbours = 15;

    // With budgets, how many bring a trade and then another, each the best of some rivals. Delay counts a little.
    public const double TradeShare = 0.45, NextTradeShare = 0.3, NearTradeShare = 0.3, TradeDelayShare = 0.01;
    public const int TradeCandidates = 4;

    // How many changes of order pull, change a mode too, and reach far: across that share of the list.
    public const double PullShare = 0.45, ShiftWithModeShare = 0.2, FarShare = 0.5, FarReach = 0.45;
    public const int NearReach = 17;

    // How many moves let shifted activities adapt, how often one does, and how often it may use up its slack.
    public const double AdaptShare = 0.42, AdaptAfterShiftShare = 0.12, AdaptChance = 0.7, AdaptSlackChance = 0.7;
    public const double AdaptLatenessFactor = 2;

    // What a move may yet win back: a share of the time that it freed, some ticks of lateness, and more if it adapts.
    public const double GainMargin = 0.46, AdaptationMargin = 0.12;
    public const int LatenessMargin = 2;

    // Up to this many activities, rounds take FirstRoundWork times their square in work, and grow quickly up to
    // LongRoundWork.
    public const int LargestSmallProject = 200;
    public const double FirstRoundWork = 68, Growth = 2, LongRoundWork = 1200;

    // A share of each such round goes to crosses of the elite, each annealed briefly. Twins differ in few modes.
    public const double CrossoverShare = 0.45, CrossoverWork = 12, CrossoverHeat = 0.25, TwinDistance = 0.01;
    public const int EliteSize = 5;

    // Above it, rounds take FirstLargeRoundWork times the activities, and use windows until they reach WholeListWork
    // times the square.
    public const double FirstLargeRoundWork = 300, LargeGrowth = 6, WholeListWork = 15;

    // A window's positions, how many of them only guard, and how far it slides.
    public const int Window = 110, Lookahead = 30, Stride = 50;

    // A window is heated fully only if it gets this many sweeps.
    public const double WindowHot = 0.12, WindowCool = 0.02, FullHeatSweeps = 200;

    // How sharply the price of time answers a pass that falls behind, and how much of that it remembers.
    public const double SteeringGain = 14, SteeringMemory = 3;

    // For makespan, what a period's delay of the work after a window costs.
    public const double MakespanDelayCost = 3;
}

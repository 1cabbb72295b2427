namespace Mmrcps.Engine.Search;

/// <summary>
/// The search's constants, fitted together on projects drawn apart from the benchmark's. Temperatures and prices are in
/// units of <see cref="Frame.Scale"/>. A heat runs from 0, the coolest start of a round, to 1, the hottest.
/// </summary>
internal static class Tuning
{
    // A round for cost cools from at most Hot to Cool, and its last share from PolishHot to Cold at firmer prices.
    public const double Hot = 0.56, Cool = 0.012;
    public const double PolishShare = 0.1, PolishHot = 0.01, Cold = 0.003, PolishPrice = 3;

    // The heat of a round that starts from a good schedule, and how many of a replan's rounds do.
    public const double LeadHeat = 0.3, ReplanShare = 0.75;

    // A round for makespan has a fixed price for lateness. Some start from the best schedule at a lower heat.
    public const double SpanHot = 0.17, SpanCool = 0.035, SpanLatePrice = 1.5;
    public const double SpanWarmShare = 0.5, SpanWarmHeat = 0.5;

    // What guides it: a cost for each period of full capacity used, of duration, and before a start.
    public const double WorkCost = 0.7, LengthCost = 0.01, StartCost = 0.002;

    // What a period of duration costs when its first modes are chosen.
    public const double OpeningTimePrice = 0.05;

    // How fast the prices of broken limits rise and of kept ones fall, each sweep, and how low they go.
    public const double LateRise = 0.16, LateFall = 0.1, LateFloor = 0.03;
    public const double BudgetRise = 0.06, BudgetFall = 0.08, BudgetFloor = 2.2;

    // The moves tried at each position and for the whole project, and how many of the first change a mode.
    public const int MovesPerPosition = 2, ProjectMoves = 2;
    public const double ModeShare = 0.52;

    // How many changes of mode align siblings, or bring a second change from among the next Neighbours activities.
    public const double AlignShare = 0.06, PairShare = 0.42;
    public const int Neighbours = 15;

    // With budgets, how many bring a trade and then another, each the best of some rivals. Delay counts a little.
    public const double TradeShare = 0.45, NextTradeShare = 0.3, TradeDelayPrice = 0.01;
    public const int TradeRivals = 4;

    // How many changes of order pull, change a mode too, and reach far: across that share of the list.
    public const double PullShare = 0.45, RemodeShare = 0.2, FarShare = 0.5, FarReach = 0.45;
    public const int NearReach = 17;

    // How many moves let shifted activities adapt, how often one does, and how often it may use up its slack.
    public const double AdaptShare = 0.42, AdaptAfterOrderShare = 0.12, AdaptChance = 0.7, AdaptSlackChance = 0.7;
    public const double AdaptLatePrice = 2;

    // What a move may yet win back: a share of the time that it freed, some ticks of lateness, and more if it adapts.
    public const double Hope = 0.46, AdaptHope = 0.12;
    public const int LateHope = 2;

    // Up to this many activities, rounds take FirstRound times their square in work, and grow quickly up to RoundCap.
    public const int WholeUpTo = 200;
    public const double FirstRound = 68, Growth = 2, RoundCap = 1200;

    // A share of each such round goes to crosses of the elite, each annealed briefly. Twins differ in few modes.
    public const double CrossShare = 0.45, CrossRound = 12, CrossHeat = 0.25, Likeness = 0.01;
    public const int EliteSize = 5;

    // Above it, rounds take FirstPass times the activities, and use windows until they reach WholeRound times the
    // square.
    public const double FirstPass = 300, PassGrowth = 6, WholeRound = 15;

    // A window's positions, how many of them only guard, and how far it slides.
    public const int Window = 110, Guard = 30, Stride = 50;

    // A window is heated fully only if it gets this many sweeps.
    public const double WindowHot = 0.12, WindowCool = 0.02, FullHeatSweeps = 200;

    // How sharply the price of time answers a pass that falls behind, and how much of that it remembers.
    public const double Pace = 14, PaceMemory = 3;

    // For makespan, what a period's delay of the work after a window costs.
    public const double SpanBeyondPrice = 3;
}

using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Comparison;

/// <summary>Runs both sides. A run's value is that of its checked schedule, and infinite if it has none.</summary>
internal sealed record Bench(PublicData Data, bool IsQuick, bool IsThorough, string? PlotPath)
{
    public Table Table { get; } = new(Console.Out);

    public double RivalSeconds => IsQuick ? 1 : 10;

    public static SolveOptions For(double seconds) => new() { TimeLimit = TimeSpan.FromSeconds(seconds) };

    public static SolveResult Solve(Project project, SolveOptions options) =>
        new Solver(CpSat.Solve).Solve(project, options, SolveObserver.None, CancellationToken.None);

    public static double Ours(Project project, SolveOptions options) =>
        ValueOf(project, options.Objective, Solve(project, options).Schedule);

    public static double ValueOf(Project project, Objective objective, Schedule? schedule) =>
        schedule is null ? double.PositiveInfinity
        : Checker.Check(project, schedule) is [var broken, ..] ? throw new InvalidOperationException($"{broken}")
        : objective.ValueOf(project, schedule);

    /// <summary>Whether a cost is more than 0.01% above another.</summary>
    public static bool IsDearer(double ours, double theirs) => ours > theirs * 1.0001;

    /// <summary>The most that any run is above a shorter one, given their values from the shortest run on.</summary>
    public static double WorstRise(double[] values) =>
        values.Select((later, i) => later - values[..(i + 1)].Min()).Max();

    public Trace Rival(Project project, Objective objective = Objective.Cost) =>
        new PlainCpSat(project, objective).Solve(RivalSeconds);

    /// <summary>All the cases, or in a quick run the first and the last.</summary>
    public List<T> Cases<T>(IEnumerable<T> cases) => cases.ToList() is var all && IsQuick ? [all[0], all[^1]] : all;

    /// <summary>Loads CP-SAT and lets the JIT finish, on projects that are not measured.</summary>
    public void WarmUp()
    {
        foreach (var activities in (int[])[12, 25, 60, 500])
        {
            var project = new RandomProject(activities) { Budgets = 2 }.Build();
            Ours(project, For(IsQuick ? 0.1 : 0.5));
            Ours(project, For(0.2) with { Objective = Objective.Makespan });
        }

        Ours(new ContractorPlan(500).Build(), For(0.3));
        new PlainCpSat(new RandomProject(8).Build(), Objective.Cost).Solve(1);
    }
}

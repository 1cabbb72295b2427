using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>Real plans with scarce crews, and either overhead or a tight deadline.</summary>
internal static class Sites
{
    private static readonly double[] Limits = [0.3, 1, 3, 10];

    public static void Cost(Bench bench)
    {
        var limits = bench.IsQuick ? Limits[..2] : Limits;
        var (worstRise, longest) = (0.0, new List<double>());
        foreach (var (name, project, bestKnown) in bench.Cases(bench.Data.Sites()))
        {
            double Above(SolveResult run) => (Bench.ValueOf(project, Objective.Cost, run.Schedule) / bestKnown) - 1;
            var runs = Array.ConvertAll(limits, limit => Bench.Solve(project, Bench.For(limit)));
            var (above, unlimited) = (Array.ConvertAll(runs, Above), Bench.Solve(project, new()));
            worstRise = new[] { worstRise, Bench.WorstRise(above) }.Max();
            longest.Add(above[^1]);
            bench.Table.Add(
                $"`{name}`, {project.Activities.Length:N0} activities",
                $"{string.Join(", ", limits)} s; no limit",
                $"{string.Join(", ", above.Select(Percent))}, with a gap of {Percent(runs[^1].Gap ?? double.NaN)}; " +
                $"{Percent(Above(unlimited))} in {unlimited.Elapsed.TotalSeconds:0.0} s");
        }

        bench.Table.Add(
            "Every site",
            "the same",
            $"The longest runs are {Percent(longest.Average())} above the best known on average. " +
            $"No run is over {Percent(worstRise)} dearer than a shorter one");
    }

    /// <summary>The plain model has no calendars.</summary>
    public static void Rival(Bench bench)
    {
        var plain = bench.Data.Sites().Where(site => site.Project.Calendar.IsAlways);
        foreach (var (name, project, bestKnown) in bench.Cases(plain))
        {
            bench.Table.Add(
                $"`{name}`",
                $"{bench.RivalSeconds} s",
                Percent((Bench.Ours(project, Bench.For(bench.RivalSeconds)) / bestKnown) - 1),
                Percent((bench.Rival(project).Best / bestKnown) - 1));
        }
    }

    /// <summary>Time is counted in working periods from the status date, which is period 0.</summary>
    public static void Makespan(Bench bench)
    {
        var reference = bench.IsQuick ? 2 : 60;
        foreach (var (name, site, _) in bench.Cases(bench.Data.Sites()))
        {
            var project = site with { Deadline = null };
            double Remaining(double seconds) => project.Calendar.Worked(
                (int)Bench.Ours(project, Bench.For(seconds) with { Objective = Objective.Makespan }));
            bench.Table.Add(
                $"`{name}`, for makespan",
                "1 s",
                $"{Percent((Remaining(1) / Remaining(reference)) - 1)} longer than in {reference} s");
        }
    }
}

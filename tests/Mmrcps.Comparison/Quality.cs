using Mmrcps.Engine;
using Mmrcps.Reports;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>How good the schedules are on the public benchmarks.</summary>
internal static class Quality
{
    /// <summary>In the plot a case counts as no worse than this, and so does one with no schedule yet.</summary>
    private const double PlotCeiling = 0.1;

    private static readonly double[] OurTimes = [0.01, 0.03, 0.1, 0.3, 1];

    public static void Cost(Bench bench)
    {
        var cases = bench.Cases(bench.Data.CostProjects().Where(c => !IsLarge(c.Project)));
        var ours = cases.ConvertAll(c =>
            OurTimes.ToDictionary(time => time, time => Bench.Ours(c.Project, Bench.For(time))));
        var rival = cases.ConvertAll(c => bench.Rival(c.Project));
        double Above(int i, double cost) => (cost / cases[i].BestKnown) - 1;
        var all = Enumerable.Range(0, cases.Count).ToList();

        var lost = all.FindAll(i => Bench.IsDearer(ours[i][0.1], rival[i].Best));
        lost.ForEach(i =>
            bench.Table.Lost(cases[i].Name, $"{Money(ours[i][0.1])} at 0.1 s, and CP-SAT {Money(rival[i].Best)}"));
        bool IsEarly(Trace run) => double.IsFinite(run.Best) && !Bench.IsDearer(run.At(0.1), run.Best);
        var held = 1 - ((double)lost.Count / cases.Count);
        bench.Table.Add(
            $"{cases.Count} cost projects",
            "0.1 s",
            $"No dearer than CP-SAT at {bench.RivalSeconds} s on {100 * held:0}%: " +
            $"cheaper on {all.Count(i => Bench.IsDearer(rival[i].Best, ours[i][0.1]))}, " +
            $"dearer on {lost.Count}",
            $"At 0.1 s, {100.0 * rival.Count(IsEarly) / cases.Count:0}%");

        foreach (var i in all.Where(i => Above(i, ours[i][1]) > 0.0005))
        {
            bench.Table.Lost(cases[i].Name, $"{Percent(Above(i, ours[i][1]))} above the best known at 1 s");
        }

        var above = all.ConvertAll(i => Above(i, ours[i][1]));
        bench.Table.Add(
            "The same",
            "1 s",
            Summary(above),
            $"At {bench.RivalSeconds} s, {Summary(all.ConvertAll(i => Above(i, rival[i].Best)))}");

        (double, double) Point(double time, Func<int, double> cost) =>
            (time, 100 * all.Average(i => Math.Min(PlotCeiling, Above(i, cost(i)))));
        var rivalTimes = OurTimes.Concat([3, 10]).Where(time => time <= bench.RivalSeconds);
        Plot(
            bench.PlotPath,
            new("auto, one thread", [.. OurTimes.Select(time => Point(time, i => ours[i][time]))]),
            new("CP-SAT, two workers", [.. rivalTimes.Select(time => Point(time, i => rival[i].At(time)))]));
    }

    /// <summary>How near a second comes to ten, and what a second thread is worth, where deadlines are tight.</summary>
    public static void Tight(Bench bench)
    {
        var cases = bench.Cases(bench.Data.TightProjects());
        List<double> Costs(double seconds, int threads) =>
            cases.ConvertAll(c => Bench.Ours(c.Project, Bench.For(seconds) with { Threads = threads }));
        static List<double> Above(List<double> costs, IEnumerable<double> others) =>
            [.. costs.Zip(others, (cost, other) => (cost / other) - 1)];

        var released = cases.ConvertAll(c => ReleasedCosts.Of(c.File));
        var one = Above(Costs(1, threads: 1), released);
        foreach (var (c, share) in cases.Zip(one).Where(pair => pair.Second > 0.01))
        {
            bench.Table.Lost(c.File, $"{Percent(share)} above the first release at 10 s");
        }

        bench.Table.Add(
            $"{cases.Count} from MMLIB with budgets, at 1.1 times the best known makespan, " +
            "above the first release at 10 s",
            "1 s",
            Summary(one),
            bench.IsThorough
                ? $"At {bench.RivalSeconds} s, " +
                    Summary(Above(cases.ConvertAll(c => bench.Rival(c.Project).Best), released))
                : "not run");

        var (two, longer) = (Above(Costs(1, threads: 2), released), Above(Costs(1.6, threads: 1), released));
        bench.Table.Add(
            "The same, on two threads", "1 s", $"Two: {Summary(two)}. One, at 1.6 s: {Summary(longer)}");
    }

    public static void Large(Bench bench)
    {
        var cases = bench.Cases(bench.Data.CostProjects().Where(c => IsLarge(c.Project)));
        foreach (var (name, project, bestKnown, _) in cases)
        {
            var above = (Bench.Ours(project, Bench.For(1)) / bestKnown) - 1;
            bench.Table.Add(
                $"`{name}`",
                "1 s",
                Percent(above),
                $"At {bench.RivalSeconds} s, {Percent((bench.Rival(project).Best / bestKnown) - 1)}");
        }
    }

    public static void Makespan(Bench bench)
    {
        var cases = bench.Cases(bench.Data.ShuffledMmlib(seed: 2).Take(100));
        List<double> Above(Func<Project, double> solve) =>
            cases.ConvertAll(c => (solve(bench.Data.Network(c.File)) / c.BestKnown) - 1);
        var above = Above(project => Bench.Ours(project, Bench.For(1) with { Objective = Objective.Makespan }));
        foreach (var (c, share) in cases.Zip(above).Where(pair => pair.Second > 0.05))
        {
            bench.Table.Lost(c.File, $"makespan {Percent(share)} above the best known, {c.BestKnown}");
        }

        bench.Table.Add(
            $"Makespan, {cases.Count} from MMLIB50 and MMLIB100",
            "1 s",
            $"{Summary(above)}, {above.Count(share => share <= 0)} at it",
            bench.IsThorough
                ? $"At {bench.RivalSeconds} s, {Summary(Above(p => bench.Rival(p, Objective.Makespan).Best))}"
                : "not run");
    }

    public static void OpenMakespan(Bench bench)
    {
        foreach (var (set, name) in (List<(string, string)>)[("mmlib+", "MMLIB+"), ("j120", "j120")])
        {
            var cases = bench.Cases(bench.Data.OpenMakespans(set));
            var above = cases.ConvertAll(c =>
                (Bench.Ours(c.Project, Bench.For(1) with { Objective = Objective.Makespan }) / c.BestKnown) - 1);
            bench.Table.Add(
                $"Makespan, {cases.Count} from {name}",
                "1 s",
                $"{Summary(above)}, {above.Count(share => share <= 0)} at the record, " +
                $"{above.Count(share => share < 0)} of them below it");
        }
    }

    private static bool IsLarge(Project project) => project.Activities.Length > 200;

    private static string Summary(List<double> above) => above.FindAll(double.IsFinite) is { Count: > 0 } found
        ? $"{found.Count} found, {Percent(found.Average())} above"
        : "none found";

    private static void Plot(string? path, params Series[] series)
    {
        if (path is not null)
        {
            File.WriteAllText(path, new LineChart
            {
                Title = "Cost against time",
                XLabel = "Seconds",
                YLabel = $"Mean % above the best known (at most {100 * PlotCeiling:0} a project, as for no schedule)",
                LogX = true,
                Series = series,
            }.ToSvg());
        }
    }
}

using System.Diagnostics;
using System.Globalization;
using Mmrcps.Engine;
using Mmrcps.Testing;

namespace Mmrcps.Comparison;

/// <summary>Time and memory on large projects. Peak memory is that of a process which does nothing else.</summary>
internal static class Footprint
{
    public const string ChildFlag = "--footprint";

    private const int MinutesADay = 1_440;

    public static void Memory(Bench bench)
    {
        var (seconds, megabytes) = InChild(10_000, timeScale: 1);
        bench.Table.Add(
            "Peak memory, 10,000 activities", "default effort", $"{megabytes:0} MB, in {seconds:0.0} s");
    }

    public static void Minutes(Bench bench)
    {
        foreach (var activities in (int[])[20, 1_000])
        {
            var (days, minutes) = (InChild(activities, timeScale: 1), InChild(activities, MinutesADay));
            bench.Table.Add(
                $"Minutes against days, {activities:N0} activities",
                "default effort",
                $"{minutes.Seconds:0.00} s and {minutes.Megabytes:0} MB, " +
                $"against {days.Seconds:0.00} s and {days.Megabytes:0} MB");
        }
    }

    public static void Overrun(Bench bench)
    {
        var projects = Enum.GetValues<NetworkShape>()
            .Select(shape => new RandomProject(10_000) { Shape = shape, Budgets = 2 }.Build()).ToList();
        foreach (var limit in bench.Cases([0.02, 0.1, 1.0]))
        {
            var worst = projects.Max(project =>
            {
                var clock = Stopwatch.StartNew();
                var schedule = Bench.Solve(project, Bench.For(limit)).Schedule;
                var over = clock.Elapsed.TotalSeconds - limit;

                // This throws if the schedule is not valid.
                Bench.ValueOf(project, Objective.Cost, schedule);
                return Math.Max(0, over);
            });
            bench.Table.Add(
                $"Overrun, 10,000 activities, worst of {projects.Count} shapes",
                $"{limit} s",
                $"{1000 * worst:0.0} ms");
        }
    }

    public static void RunAsChild(string[] sizes)
    {
        var (activities, timeScale) =
            (int.Parse(sizes[0], CultureInfo.InvariantCulture), int.Parse(sizes[1], CultureInfo.InvariantCulture));
        var project = new RandomProject(activities) { Budgets = 2, TimeScale = timeScale }.Build();
        // Real minutes have no common divisor that would turn them back into days.
        var random = new Random(1);
        project = project with
        {
            Resources = [.. project.Resources.Select(r => r with
            {
                UnitCost = r.IsRenewable ? r.UnitCost / timeScale : r.UnitCost,
            })],
            Activities = [.. project.Activities.Select(activity => activity with
            {
                Modes = [.. activity.Modes.Select(mode => mode with
                {
                    Duration = mode.Duration + random.Next(timeScale / 100),
                })],
            })],
        };
        var result = Bench.Solve(project, new());
        if (double.IsFinite(Bench.ValueOf(project, Objective.Cost, result.Schedule)))
        {
            using var self = Process.GetCurrentProcess();
            Console.WriteLine($"{result.Elapsed.TotalSeconds} {self.PeakWorkingSet64 / 1e6}");
        }
    }

    private static (double Seconds, double Megabytes) InChild(int activities, int timeScale)
    {
        string[] arguments = [ChildFlag, $"{activities}", $"{timeScale}"];
        var start = new ProcessStartInfo(Environment.ProcessPath!, arguments) { RedirectStandardOutput = true };
        using var child = Process.Start(start)!;
        return child.StandardOutput.ReadToEnd().Split(' ') is [var seconds, var megabytes]
            ? (double.Parse(seconds, CultureInfo.InvariantCulture),
                double.Parse(megabytes, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"No schedule was found for {activities} activities.");
    }
}

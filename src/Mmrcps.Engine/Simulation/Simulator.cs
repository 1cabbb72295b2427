using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Simulation;

/// <summary>Measures the risk of a project's plans by carrying each out many times.</summary>
internal sealed class Simulator(Instance instance, int threads)
{
    /// <summary>About what one activity takes in one run, on one thread.</summary>
    private static readonly TimeSpan ActivityTime = TimeSpan.FromTicks(2);

    private readonly Execution[] executions = [.. Enumerable.Range(0, threads).Select(_ => new Execution(instance))];
    private readonly int size = SizeOf(instance);

    /// <summary>This many runs are made even if time is up. They take a few hundredths of a second.</summary>
    private int LeastRuns => Math.Max(10, 100_000 / size);

    /// <summary>This many runs are made between two looks at the budget.</summary>
    private int Batch => Math.Max(threads, 100_000 / size);

    public static int UsualRuns(Instance instance) => Math.Clamp(2_000_000 / SizeOf(instance) / 100 * 100, 100, 10_000);

    /// <summary>About how long some runs take on one thread.</summary>
    public static TimeSpan TimeFor(Instance instance, int runs) => ActivityTime * runs * SizeOf(instance);

    /// <summary>Makes the given number of runs, or fewer if the budget is spent first.</summary>
    public RiskProfile Measure(Schedule plan, Draws draws, int runs, SearchBudget budget)
    {
        var planned = instance.FinishOf(plan);
        var target = instance.Target ?? planned;
        var (finishes, costs, done) = (new int[runs], new double[runs], 0);
        var (late, slipped, breaks) = (Tallies(), Tallies(), new int[threads]);
        var hasMaxLags = Enumerable.Range(0, instance.Count).Any(j => !instance.MaxLagsOf(j).IsEmpty);
        Array.ForEach(executions, execution => execution.Follow(plan));
        do
        {
            var (first, end) = (done, Math.Min(runs, done + Batch));
            Parallel.For(0, threads, thread =>
            {
                var execution = executions[thread];
                for (var run = first + thread; run < end; run += threads)
                {
                    var finish = finishes[run] = execution.Run(draws, run);
                    if (finish == Project.Never)
                    {
                        costs[run] = double.PositiveInfinity;
                        continue;
                    }

                    costs[run] = execution.Cost(finish);
                    breaks[thread] += hasMaxLags && execution.BreaksAMaxLag() ? 1 : 0;
                    if (finish > target)
                    {
                        late[thread].Add(execution, finish);
                    }
                    else if (finish > planned && late[thread].IsEmpty)
                    {
                        // These give the drivers only if no run at all is late.
                        slipped[thread].Add(execution, finish);
                    }
                }
            });
            budget.Counter.Add((long)(end - first) * size);
            done = end;
        }
        while (done < runs && !budget.IsCancelled && (!budget.IsSpent || done < LeastRuns));

        var drivers = DriverTally.Leaders(late.All(tally => tally.IsEmpty) ? slipped : late);
        return new(target, [.. finishes[..done].Order()], [.. costs[..done].Where(double.IsFinite).Order()], drivers)
        {
            MaxLagBreakChance = hasMaxLags ? (double)breaks.Sum() / done : null,
        };
    }

    /// <summary>
    /// The work of one run, in activities. A change of capacity takes an eighth as long as an activity, and pricing
    /// hire makes each activity take four times as long.
    /// </summary>
    private static int SizeOf(Instance instance) =>
        (instance.Count * (instance.Hires.IsEmpty ? 1 : 4)) + Strikes.SizeOf(instance) +
        (instance.Resources.Sum(resource => (resource.Steps - 1) * resource.Parts.Length) / 8);

    private DriverTally[] Tallies() =>
        Array.ConvertAll(executions, _ => new DriverTally(instance.Count, instance.Events.Length));
}

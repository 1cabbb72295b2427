using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Simulation;

namespace Mmrcps.Engine.Confidence;

/// <summary>
/// A few runs of one plan, against which a changed plan is tried on the same draws. Their differences tell the two
/// apart far sooner than their chances would. What is compared is the mean finish of the later runs, which follows the
/// finish at the confidence, and is smooth.
/// </summary>
internal sealed class PairedSample(Instance instance, double confidence, WorkCounter work)
{
    private const int Runs = 256, FirstLook = 16;

    private int[] finishes = new int[Runs], others = new int[Runs];
    private Execution execution = new(instance), rival = new(instance);
    private Draws draws;
    private int[] lateRuns = [];

    // A run that ends after the floor is one of the later runs.
    private int floor, nextChain;

    public void Reset(BufferedPlan plan, Draws fresh)
    {
        draws = fresh;
        execution.Follow(Slot.ToSchedule(instance, plan.Slots));
        finishes = [.. Enumerable.Range(0, Runs).Select(run => Run(execution, run))];
        FindLateRuns();
    }

    /// <summary>The chain of waits in one of the later runs, another each time. Empty if that run never ends.</summary>
    public List<int> LateChain()
    {
        var finish = Run(execution, lateRuns[nextChain++ % lateRuns.Length]);
        return finish == Project.Never ? [] : [.. execution.Chain(finish).Select(link => link.Activity)];
    }

    /// <summary>
    /// Replaces the sampled plan with another, unless that ends later by the allowed periods or more. Returns how much
    /// later it ends, or null if it was refused.
    /// </summary>
    public double? Replace(BufferedPlan plan, double allowed)
    {
        rival.Follow(Slot.ToSchedule(instance, plan.Slots));
        double sum = 0, squares = 0, scale = (double)Runs / lateRuns.Length;
        for (var run = 0; run < Runs;)
        {
            others[run] = Run(rival, run);
            var delay = scale * ((double)Math.Max(others[run], floor) - Math.Max(finishes[run], floor));
            (sum, squares, run) = (sum + delay, squares + (delay * delay), run + 1);
            var error = Math.Sqrt(Math.Max(0, squares - (sum * sum / run)) * (Runs - run) / Runs) / run;
            if (run % FirstLook == 0 && (sum / run) - error >= allowed)
            {
                return null;
            }
        }

        (finishes, others, execution, rival) = (others, finishes, rival, execution);
        FindLateRuns();
        return sum / Runs;
    }

    private void FindLateRuns()
    {
        floor = finishes.Order().ElementAt((int)(Math.Max(0, (2 * confidence) - 1) * Runs)) - 1;
        lateRuns = [.. Enumerable.Range(0, Runs).Where(run => finishes[run] > floor)];
    }

    private int Run(Execution plan, int run)
    {
        work.Add(instance.Count);
        return plan.Run(draws, run);
    }
}

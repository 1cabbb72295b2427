using System.Collections.Concurrent;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Tests.Proofs;

/// <summary>
/// Tries every mode and start of every activity. It shares no reasoning with the methods that it judges.
/// </summary>
internal sealed class BruteForce
{
    private static readonly ConcurrentDictionary<int, BruteForce> Known = new();

    private readonly int end;
    private readonly int[,] free;
    private readonly Assignment[] placed;
    private readonly Action<Schedule, double, int>? onSchedule;

    /// <summary>The listener gets every valid schedule, with its cost and its makespan.</summary>
    public BruteForce(Project project, Action<Schedule, double, int>? onSchedule = null)
    {
        (Project, this.onSchedule) = (project, onSchedule);
        end = project.Deadline ?? (new Instance(project).Horizon + 2);
        placed = new Assignment[project.Activities.Length];
        free = new int[project.Resources.Length, end + 1];
        foreach (var (k, resource) in project.Resources.Index())
        {
            for (var t = 0; t <= end; t++)
            {
                free[k, t] = resource.Changes.LastOrDefault(c => c.From <= t, new(0, resource.Capacity)).Capacity;
            }
        }

        Place(0);
    }

    public Project Project { get; }

    public int Seed { get; private init; }

    public double? Cost { get; private set; }

    public int? Makespan { get; private set; }

    public static BruteForce Of(int seed) => Known.GetOrAdd(seed, _ => new(TinyProject.Draw(seed)) { Seed = seed });

    /// <summary>Null if there is no schedule.</summary>
    public double? Optimum(Objective objective) => objective == Objective.Cost ? Cost : Makespan;

    private void Place(int position)
    {
        if (position == placed.Length)
        {
            Record();
            return;
        }

        var j = Project.Order[position];
        foreach (var (m, mode) in Project.Activities[j].Modes.Index())
        {
            for (var start = 0; start + mode.Duration <= end; start++)
            {
                placed[j] = new(m, start);
                if (IsInTime(j))
                {
                    if (Take(mode, start, 1))
                    {
                        Place(position + 1);
                    }

                    Take(mode, start, -1);
                }
            }
        }
    }

    private bool IsInTime(int j)
    {
        var (activity, start) = (Project.Activities[j], placed[j].Start);
        foreach (var (i, type, lag) in activity.Links)
        {
            var gap = type switch
            {
                LinkType.FinishToStart => start - Finish(i),
                LinkType.StartToStart => start - placed[i].Start,
                LinkType.FinishToFinish => Finish(j) - Finish(i),
                _ => Finish(j) - placed[i].Start,
            };
            if (gap < lag)
            {
                return false;
            }
        }

        return start >= activity.EarliestStart && Finish(j) <= (activity.LatestFinish ?? end)
            && start == (activity.PinnedStart ?? start) && placed[j].Mode == (activity.PinnedMode ?? placed[j].Mode);
    }

    /// <summary>A budget is kept as a capacity in period 0.</summary>
    private bool Take(Mode mode, int start, int sign)
    {
        var fits = true;
        foreach (var (k, amount) in mode.Demands)
        {
            var (from, until) = Project.Resources[k].IsRenewable ? (start, start + mode.Duration) : (0, 1);
            for (var t = from; t < until; t++)
            {
                fits &= (free[k, t] -= sign * amount) >= 0;
            }
        }

        return fits;
    }

    private void Record()
    {
        var (finish, cost, engaged) = (0, 0.0, 0);
        for (var j = 0; j < placed.Length; j++)
        {
            finish = Math.Max(finish, Finish(j));
        }

        for (var j = 0; j < placed.Length; j++)
        {
            var mode = Project.Activities[j].Modes[placed[j].Mode];
            cost += Project.StaticCost(mode) * (1 + (Project.HoldingRate * (finish - Finish(j) + 1)));
            if (mode.Partner is { } partner && (engaged & (1 << partner)) == 0)
            {
                engaged |= 1 << partner;
                cost += Project.Partners[partner].EngagementCost;
            }
        }

        if (int.PopCount(engaged) <= (Project.MaxPartners ?? int.MaxValue))
        {
            (Cost, Makespan) = (Math.Min(cost, Cost ?? cost), Math.Min(finish, Makespan ?? finish));
            onSchedule?.Invoke(new([.. placed]), cost, finish);
        }
    }

    private int Finish(int j) => placed[j].Start + Project.Activities[j].Modes[placed[j].Mode].Duration;
}

using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Tests.Rules;

/// <summary>The paper's scheme word for word, with no thought for speed, to hold the tuned one against.</summary>
internal sealed class LiteralScheme
{
    private readonly Project project;
    private readonly double[][] costs;
    private readonly int[][] direct;
    private readonly HashSet<int>[] transitive;
    private readonly int[] earliestFinish;

    public LiteralScheme(Project project)
    {
        this.project = project;
        costs = [.. project.Activities.Select(activity => activity.Modes.Select(project.StaticCost).ToArray())];
        direct = [.. project.Activities.Select(activity => activity.Links.Select(link => link.Predecessor).ToArray())];
        (transitive, earliestFinish) = (new HashSet<int>[costs.Length], new int[costs.Length]);
        foreach (var j in project.Order)
        {
            transitive[j] = [.. direct[j].SelectMany(i => transitive[i].Append(i))];
            earliestFinish[j] = direct[j].Select(i => earliestFinish[i]).DefaultIfEmpty().Max() +
                project.Activities[j].Modes.Min(mode => mode.Duration);
        }
    }

    /// <summary>For a project whose deadline is loose enough, and that has only renewable resources.</summary>
    public Assignment[] Run(Rule rule)
    {
        var all = Enumerable.Range(0, costs.Length).ToArray();
        var successors = all.SelectMany(j => direct[j].Select(i => (i, j))).ToLookup(link => link.i, link => link.j);
        var weights = Array.ConvertAll(all, j => transitive[j].Sum(i => Weight(rule.ModeRule, costs[i])));
        var bonuses = Array.ConvertAll(all, j =>
            (rule.ActivityRule == ActivityRule.AllPredecessors ? [.. transitive[j]] : direct[j])
                .Sum(i => costs[i].Average()));
        var free = project.Resources.Select(resource => resource.Capacity).ToArray();
        var plan = new Assignment[costs.Length];
        HashSet<int> waiting = [.. all], active = [], complete = [];
        for (var t = project.Deadline!.Value; waiting.Count > 0; t = active.Max(j => plan[j].Start))
        {
            foreach (var j in active.Where(j => plan[j].Start == t).ToList())
            {
                active.Remove(j);
                complete.Add(j);
                Use(free, ModeOf(j, plan[j].Mode), -1);
            }

            var ready = waiting.Where(j => successors[j].All(complete.Contains)).ToList();
            while (ready.Where(j => Eligible(j, free).Any()).ToList() is [_, ..] eligible)
            {
                var j = eligible.MaxBy(j => (Math.Round(Priority(j), 7), j));
                var m = Eligible(j, free).MinBy(m => (Math.Round(Factor(j, m), 7), m));
                plan[j] = new(m, t - ModeOf(j, m).Duration);
                Use(free, ModeOf(j, m), 1);
                ready.Remove(j);
                waiting.Remove(j);
                active.Add(j);
            }

            double Priority(int j) => rule.ActivityRule switch
            {
                null => -Eligible(j, free).Min(m => Factor(j, m)),
                ActivityRule.AverageCost => Eligible(j, free).Average(m => costs[j][m]),
                ActivityRule.LatestEarliestFinish => earliestFinish[j],
                _ => Eligible(j, free).Average(m => costs[j][m]) + bonuses[j],
            };

            double Factor(int j, int m) => (costs[j][m] * (1 + (project.HoldingRate * (project.Deadline.Value - t)))) +
                (project.HoldingRate * (ModeOf(j, m).Duration - Eligible(j, free)
                    .Min(e => ModeOf(j, e).Duration)) * weights[j]);
        }

        return plan;
    }

    private static double Weight(ModeRule rule, double[] costs) => rule switch
    {
        ModeRule.Pessimistic => costs.Max(),
        ModeRule.Optimistic => costs.Min(),
        _ => (costs.Max() + costs.Min()) / 2,
    };

    private static void Use(int[] free, Mode mode, int sign)
    {
        foreach (var (k, amount) in mode.Duration > 0 ? mode.Demands : [])
        {
            free[k] -= sign * amount;
        }
    }

    private Mode ModeOf(int j, int m) => project.Activities[j].Modes[m];

    private IEnumerable<int> Eligible(int j, int[] free) => Enumerable.Range(0, costs[j].Length).Where(m =>
        ModeOf(j, m).Duration == 0 || ModeOf(j, m).Demands.All(demand => demand.Amount <= free[demand.Resource]));
}

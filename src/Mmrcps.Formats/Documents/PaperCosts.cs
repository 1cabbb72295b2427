using System.Globalization;
using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

/// <summary>Prices a benchmark project, which has no costs, as Liu and Wang's experiment does.</summary>
internal static class PaperCosts
{
    // The paper states neither. These fit its counts of valid solutions best.
    private const int DeadlineFactor = 4;
    private const double HoldingRate = 0.01;

    /// <summary>
    /// A copy with the paper's costs, deadline and holding rate. The paper drops the nonrenewable resources, whose
    /// demands count towards the costs either way.
    /// </summary>
    public static Project Apply(Project benchmark, ulong seed, bool keepBudgets = false)
    {
        var project = benchmark.Clone();
        foreach (var activity in project.Activities)
            Price(activity, markup: NextUniform(ref seed));
        foreach (var resource in project.Resources)
            resource.UnitCost = 0;
        if (!keepBudgets)
            DropBudgets(project);

        project.Deadline = (int)Math.Min(DeadlineFactor * CriticalPath(project), int.MaxValue);
        project.DeadlineDate = "";
        project.HoldingCostRate = HoldingRate;
        return project;
    }

    private static void Price(Activity activity, double markup)
    {
        if (activity.Modes is not [var first, ..])
            return;
        var cost = first.Duration * first.Demands.Values.Sum(units => (double)units) * (1 + markup);
        foreach (var mode in activity.Modes)
            mode.FixedCost = mode.Duration == 0 ? 0 : Cents(cost * first.Duration / mode.Duration);
    }

    // Formatting rounds the exact value. Math.Round scales it first, and so can miss by a cent.
    private static double Cents(double amount) =>
        double.Parse(amount.ToString("F2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // SplitMix64.
    private static double NextUniform(ref ulong state)
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((bits ^ (bits >> 31)) >> 11) / (double)(1UL << 53);
    }

    private static void DropBudgets(Project project)
    {
        foreach (var budget in project.Resources.Where(resource => resource.Kind == ResourceKind.Nonrenewable).ToList())
        {
            project.Resources.Remove(budget);
            foreach (var mode in project.Activities.SelectMany(activity => activity.Modes))
                mode.Demands.Remove(budget.Id);
        }
    }

    // The project is not validated yet, so whatever follows a cycle or an unknown id is simply never reached.
    private static long CriticalPath(Project project)
    {
        var activities = project.Activities;
        var successors = activities.SelectMany((activity, j) => activity.Predecessors.Select(id => (id, j)))
            .ToLookup(link => link.id, link => link.j);
        var waiting = activities.Select(activity => activity.Predecessors.Count).ToArray();
        var starts = new long[activities.Count];
        var ready = new Queue<int>(Enumerable.Range(0, activities.Count).Where(j => waiting[j] == 0));
        var longest = 0L;
        while (ready.TryDequeue(out var j))
        {
            var finish = starts[j] + activities[j].Modes.Select(mode => mode.Duration).DefaultIfEmpty().Min();
            longest = Math.Max(longest, finish);
            foreach (var successor in successors[activities[j].Id])
            {
                starts[successor] = Math.Max(starts[successor], finish);
                if (--waiting[successor] == 0)
                    ready.Enqueue(successor);
            }
        }

        return longest;
    }
}

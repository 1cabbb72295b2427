using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Testing;

/// <summary>
/// A seeded project like a contractor's. Each activity can be done as planned or faster for more money, and most need
/// one crew. A schedule is known to exist.
/// </summary>
internal sealed record ContractorPlan(int Activities, int Seed = 1)
{
    private const int Crews = 8;

    public NetworkShape Shape { get; init; }

    /// <summary>The share of links that have another type than finish to start, or a lag.</summary>
    public double OtherLinks { get; init; }

    /// <summary>Where the deadline lies, from 0 with every activity at its fastest to 1 with each as planned.</summary>
    public double Slack { get; init; } = 0.3;

    /// <summary>
    /// If set, each crew's capacity as a share of its peak with every activity at its fastest and earliest. At 1 or
    /// more the deadline can be met for sure.
    /// </summary>
    public double? CrewShare { get; init; }

    public double HoldingRate { get; init; }

    public Project Build()
    {
        var random = new Random(Seed);
        var network = new RandomProject(Activities, Seed) { Shape = Shape, Modes = 1, Renewables = 0 }.Build();
        var project = new Project([], [.. network.Activities.Select(activity => new Activity(
            activity.Id, DrawModes(random), [.. activity.Links.Select(link => Vary(link, random))]))]);
        Schedule planned = Earliest(project, _ => 0), fastest = Earliest(project, modes => modes - 1);
        return project with
        {
            Resources = [.. Enumerable.Range(0, CrewShare is null ? 0 : Crews).Select(k => new Resource(
                $"crew{k}", ResourceKind.Renewable, Math.Max(4, (int)(CrewShare!.Value * Peak(project, fastest, k)))))],
            Deadline = (int)double.Lerp(fastest.Finish(project), planned.Finish(project), Slack),
            HoldingRate = HoldingRate,
        };
    }

    private static Schedule Earliest(Project project, Func<int, int> choose)
    {
        var times = new (int Mode, int Start, int Finish)[project.Activities.Length];
        foreach (var j in project.Order)
        {
            var activity = project.Activities[j];
            var mode = choose(activity.Modes.Length);
            var duration = activity.Modes[mode].Duration;
            var start = activity.Links.Select(link =>
                (link.FromFinish ? times[link.Predecessor].Finish : times[link.Predecessor].Start) + link.Lag -
                (link.ToFinish ? duration : 0)).Append(0).Max();
            times[j] = (mode, start, start + duration);
        }

        return new([.. times.Select(time => new Assignment(time.Mode, time.Start))]);
    }

    private static int Peak(Project project, Schedule schedule, int crew)
    {
        var changes =
            from j in Enumerable.Range(0, project.Activities.Length)
            from demand in schedule.ModeOf(project, j).Demands
            where demand.Resource == crew
            from change in new[] { (schedule[j].Start, demand.Amount), (schedule.FinishOf(project, j), -demand.Amount) }
            orderby change
            select change.Item2;
        var used = 0;
        return changes.Select(change => used += change).Append(0).Max();
    }

    private Link Vary(Link link, Random random) => random.NextDouble() < OtherLinks
        ? new(link.Predecessor, (LinkType)random.Next(4), random.Next(-2, 8))
        : link;

    private ImmutableArray<Mode> DrawModes(Random random)
    {
        var (days, crew, size) = ((int)Math.Exp(4.2 * random.NextDouble()), random.Next(Crews + 3), random.Next(1, 3));
        var cost = days * 100.0 * random.Next(10, 60);
        Mode Way(string id, double time, double price) => new(
            id,
            (int)Math.Ceiling(days * time),
            Math.Round(cost * price),
            CrewShare is not null && crew < Crews ? [new(crew, (int)Math.Ceiling(size / time))] : []);
        Mode[] modes =
        [
            Way("planned", 1, 1),
            Way("faster", 0.8, 1.05 + (0.15 * random.NextDouble())),
            Way("fastest", 0.6, 1.25 + (0.35 * random.NextDouble())),
        ];
        return [.. modes.DistinctBy(mode => mode.Duration)];
    }
}

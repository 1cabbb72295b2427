using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Simulation;

/// <summary>What the project's risk events do to one plan, run by run.</summary>
internal sealed class Strikes(Instance instance)
{
    private readonly List<Threat> threats = [];
    private readonly List<(Threat Threat, int Delay)> happened = [];

    /// <summary>By event, to be drawn before each run.</summary>
    public double[] Shares { get; } = new double[instance.Events.Length];

    /// <summary>The most that the events can add to all durations together.</summary>
    public long MostDelay => threats.Sum(threat => (long)threat.Event.Delay.Most * threat.Activities.Length);

    /// <summary>The cost of the events that happened in the last run.</summary>
    public double Cost { get; private set; }

    /// <summary>The work that the events add to a run, counted in activities.</summary>
    public static int SizeOf(Instance instance) =>
        (int)(instance.Events.Sum(one => 2L + one.Activities.Length) / 16);

    /// <summary>Sets the plan. An event cannot happen if none of the work that it names is there to strike.</summary>
    public void Follow(Schedule plan)
    {
        threats.Clear();
        foreach (var (e, one) in instance.Events.Index())
        {
            int[] struck = [.. one.Activities.Where(j => instance.IsStruck(j, plan[j].Mode, one))];
            if (struck.Length > 0 || one.Activities.IsEmpty)
            {
                threats.Add(new(e, one, struck));
            }
        }
    }

    /// <summary>Lets the events happen as <see cref="Shares"/> says, and adds their delays to the durations.</summary>
    public void Lengthen(Span<int> durations)
    {
        happened.Clear();
        Cost = 0;
        foreach (var threat in threats)
        {
            var (share, one) = (Shares[threat.Position], threat.Event);
            if (share >= one.Probability)
            {
                continue;
            }

            // A draw that is below the probability is still uniform within it, so it also gives the delay.
            var delay = one.Delay.Quantile(share / one.Probability);
            happened.Add((threat, delay));
            Cost += one.Cost;
            foreach (var j in threat.Activities)
            {
                durations[j] = Math.Min(durations[j] + delay, Project.MaxPeriod);
            }
        }
    }

    /// <summary>
    /// The events of the last run, each with the periods that it added to the counted activities in all.
    /// </summary>
    public IEnumerable<(int Event, long Periods)> DelaysOf(bool[] isCounted) => happened.Select(one =>
        (one.Threat.Position, (long)one.Delay * one.Threat.Activities.Count(j => isCounted[j])));

    private sealed record Threat(int Position, RiskEvent Event, int[] Activities);
}

using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Replanning;

/// <summary>
/// What is left of each resource over time, where work can be taken back as well as placed. A budget has one period.
/// </summary>
internal sealed class ResourceProfile(Instance instance)
{
    // Each resource has `Free` from `From` until its next step.
    private readonly List<Step>[] steps = [.. instance.Resources.Select(resource => Enumerable.Range(0, resource.Steps)
        .Select(step => new Step(resource.From(step), resource.CapacityIn(step)))
        .ToList())];

    public bool Fits(in CompiledMode mode, int start)
    {
        foreach (var (k, amount) in mode.Needs.All)
        {
            for (var (i, end) = Range(k, start, mode.Duration); i < end; i++)
            {
                if (steps[k][i].Free < amount)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Takes a mode's demands, or with a sign of -1 gives them back.</summary>
    public void Take(in CompiledMode mode, int start, int sign)
    {
        foreach (var (k, amount) in mode.Needs.All)
        {
            for (var (i, end) = Range(k, start, mode.Duration); i < end; i++)
            {
                steps[k][i] = steps[k][i] with { Free = steps[k][i].Free - (sign * amount) };
            }
        }
    }

    private (int First, int End) Range(int resource, int start, int duration) =>
        instance.Resources[resource].IsRenewable ? (Split(resource, start), Split(resource, start + duration)) : (0, 1);

    /// <summary>The step that begins at a time, made if need be.</summary>
    private int Split(int resource, int time)
    {
        var found = steps[resource].BinarySearch(new(time, 0));
        if (found < 0)
        {
            found = ~found;
            steps[resource].Insert(found, steps[resource][found - 1] with { From = time });
        }

        return found;
    }

    private readonly record struct Step(int From, int Free) : IComparable<Step>
    {
        public int CompareTo(Step other) => From.CompareTo(other.From);
    }
}

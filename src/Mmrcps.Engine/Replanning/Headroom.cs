namespace Mmrcps.Engine.Replanning;

/// <summary>
/// What is left of each resource over time, where work can be taken back as well as placed. A budget has one period.
/// </summary>
internal sealed class Headroom(Project project)
{
    // Each resource has `Free` from `From` until its next step.
    private readonly List<Step>[] steps = [.. project.Resources.Select(resource => resource.Changes
        .Select(change => new Step(change.From, change.Capacity))
        .Prepend(new(-1, resource.Capacity))
        .ToList())];

    public bool Fits(Mode mode, int start)
    {
        foreach (var (k, amount) in mode.Demands)
        {
            for (var (i, end) = Range(k, mode, start); i < end; i++)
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
    public void Take(Mode mode, int start, int sign)
    {
        foreach (var (k, amount) in mode.Demands)
        {
            for (var (i, end) = Range(k, mode, start); i < end; i++)
            {
                steps[k][i] = steps[k][i] with { Free = steps[k][i].Free - (sign * amount) };
            }
        }
    }

    private (int First, int End) Range(int resource, Mode mode, int start) =>
        project.Resources[resource].IsRenewable
            ? (Split(resource, start), Split(resource, start + mode.Duration))
            : (0, 1);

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

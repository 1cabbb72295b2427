using System.Collections.Immutable;

namespace Mmrcps.Engine.Checking;

/// <summary>Follows one resource through changes of use that come in order of time.</summary>
internal sealed class UseTally(Resource resource, int now, bool showsPauses, CancellationToken cancellation)
{
    /// <summary>After this many steps, which is centuries of weekends, pauses are no longer shown.</summary>
    private const int MostStepsWithPauses = 50_000;

    private readonly ImmutableArray<UseStep>.Builder steps = ImmutableArray.CreateBuilder<UseStep>();

    // By calendar, the units in use that pause on its days off.
    private Dictionary<Calendar, long>? pausing;
    private int capacity = resource.Capacity;
    private int nextChange, pauses;
    private long inHand, peak;
    private bool wasOverloaded;

    public void Add(int time, int change, Calendar calendar)
    {
        if (!resource.IsRenewable)
        {
            peak += Math.Max(change, 0);
            return;
        }

        for (; nextChange < resource.Changes.Length && resource.Changes[nextChange].From < time; nextChange++)
        {
            AdvanceTo(resource.Changes[nextChange].From);
            capacity = resource.Changes[nextChange].Capacity;
        }

        AdvanceTo(time);
        inHand += change;
        if (calendar.IsAlways)
        {
            return;
        }

        pausing ??= [];
        pausing[calendar] = pausing.GetValueOrDefault(calendar) + change;
        if (pausing[calendar] == 0)
        {
            pausing.Remove(calendar);
        }
    }

    public ResourceUse Close(int time)
    {
        Add(time, 0, Calendar.Always);
        return new(steps.DrainToImmutable(), peak);
    }

    private void AdvanceTo(int time)
    {
        while (now < time)
        {
            cancellation.ThrowIfCancellationRequested();
            var (until, used, hasHours) = (time, inHand, false);
            if (pausing is not null && FollowsPauses())
            {
                foreach (var (calendar, amount) in pausing)
                {
                    var resumes = calendar.NextWork(now);
                    until = Math.Min(until, resumes > now ? resumes : calendar.NextEdge(now));
                    used -= resumes > now ? amount : 0;
                    hasHours = calendar.HasHours;
                }
            }

            // Nights and lunch breaks would make ten steps of each week's one.
            var isSkipped = hasHours && used == 0 && steps.Count > 0;
            Append(isSkipped ? steps[^1] with { Finish = until } : new(now, until, used, capacity));
        }
    }

    /// <summary>
    /// Pauses decide whether work that exceeds the capacity is an overload, so until there is one they always count.
    /// Calendars end at <see cref="Project.Never"/>, where a search leaves work that found no room.
    /// </summary>
    private bool FollowsPauses() => now < Project.Never &&
        (inHand > capacity
            ? !wasOverloaded || pauses++ < MostStepsWithPauses
            : showsPauses && pauses++ < MostStepsWithPauses);

    private void Append(UseStep step)
    {
        if (steps.Count > 0 && steps[^1] is var last && (last.Used, last.Capacity) == (step.Used, step.Capacity))
        {
            steps[^1] = last with { Finish = step.Finish };
        }
        else
        {
            steps.Add(step);
        }

        (now, peak) = (step.Finish, Math.Max(peak, step.Used));
        wasOverloaded |= step.Used > step.Capacity;
    }
}

using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Results;

/// <summary>Adds to the use of a hired resource what is on site, and what that costs.</summary>
internal static class HireWriter
{
    public static void Add(V1.ResourceUse use, Hiring hired, Timeline timeline)
    {
        use.Hire = new()
        {
            Units = hired.Units,
            IdlePeriods = (long)Math.Min(hired.Idle, long.MaxValue / 2),
            MobilisationCost = hired.MobilisationCost,
            IdleCost = hired.IdleCost,
            Stays = { hired.Stays.Select(stay => Write(stay, timeline)) },
        };
        var steps = Split([.. use.Steps], [.. hired.Steps()]).ToList();
        use.Steps.Clear();
        use.Steps.AddRange(steps);
    }

    private static V1.Stay Write(Stay stay, Timeline timeline) => new()
    {
        Units = stay.Units,
        Start = stay.Span.Start,
        Finish = stay.Span.Finish,
        StartDate = timeline.FirstDate(stay.Span.Start, stay.Span.Finish),
        FinishDate = timeline.LastDate(stay.Span.Finish),
    };

    /// <summary>The steps of use, cut wherever units come or leave.</summary>
    private static IEnumerable<V1.UseStep> Split(V1.UseStep[] steps, (int From, long Units)[] onSite)
    {
        var (next, units) = (0, 0L);
        foreach (var step in steps)
        {
            for (var start = step.Start; start < step.Finish;)
            {
                for (; next < onSite.Length && onSite[next].From <= start; next++)
                {
                    units = onSite[next].Units;
                }

                var finish = Math.Min(step.Finish, next < onSite.Length ? onSite[next].From : int.MaxValue);

                // A step goes on over the night after its work, when the units may have left.
                var used = Math.Min(step.Used, units);
                yield return new(step) { Start = start, Finish = finish, Used = used, OnSite = units };
                start = finish;
            }
        }
    }
}

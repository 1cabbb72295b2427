using Google.OrTools.Sat;
using Mmrcps.Engine;

namespace Mmrcps.Exact;

/// <summary>
/// Counts a calendar's working periods before a time, with one Boolean for each stretch of work or rest that the time
/// may fall in. Its size follows the number of stretches, not of periods.
/// </summary>
internal sealed class CalendarModel(CpModel sat)
{
    private readonly Dictionary<(int Variable, Calendar), IntVar> known = [];
    private readonly Dictionary<(Calendar, Calendar), Calendar> common = [];

    /// <summary>The periods that both work, as the same calendar each time, so that it is counted once.</summary>
    public Calendar InCommon(Calendar one, Calendar other) =>
        common.TryGetValue((one, other), out var both) ? both : common[(one, other)] = one.And(other);

    /// <summary>The calendar's working periods before a time. Each pair is modelled once.</summary>
    public IntVar Worked(IntVar time, Calendar calendar)
    {
        if (calendar.IsAlways)
        {
            return time;
        }

        if (!known.TryGetValue((time.Index, calendar), out var worked))
        {
            known[(time.Index, calendar)] = worked = Count(time, calendar);
        }

        return worked;
    }

    /// <summary>If the condition holds, a span begins and ends with work, and has the given duration.</summary>
    public void Fit(IntVar start, IntVar finish, int duration, Calendar calendar, ILiteral condition)
    {
        var measure = duration == 0 ? Calendar.Always : calendar;
        sat.Add(Worked(finish, measure) - Worked(start, measure) == duration).OnlyEnforceIf(condition);
        (IntVar, int)[] ends = calendar.IsAlways ? [] : duration == 0 ? [(start, 0)] : [(start, 0), (finish, 1)];
        foreach (var (time, offset) in ends)
        {
            var range = RangeOf(time);
            var stretches = calendar.Stretches(new(range.Start - offset, range.Finish - offset));
            using var domain = Google.OrTools.Util.Domain.FromFlatIntervals(
                [.. stretches.SelectMany(stretch => (long[])[stretch.Start + offset, stretch.Finish - 1 + offset])]);
            sat.AddLinearExpressionInDomain(time, domain).OnlyEnforceIf(condition);
        }
    }

    private static Interval RangeOf(IntVar time) => new((int)time.Proto.Domain[0], (int)time.Proto.Domain[^1] + 1);

    private IntVar Count(IntVar time, Calendar calendar)
    {
        var range = RangeOf(time);
        var worked = sat.NewIntVar(calendar.Worked(range.Start), calendar.Worked(range.Finish - 1), "");
        var (edges, pieces) = (calendar.Edges(range).Distinct().ToList(), new List<BoolVar>());
        foreach (var (from, until) in edges.Zip(edges.Skip(1)))
        {
            pieces.Add(sat.NewBoolVar(""));
            var (before, isWorked) = (calendar.Worked(from), calendar.Works(from));
            sat.AddLinearConstraint(time, from, until - 1).OnlyEnforceIf(pieces[^1]);
            sat.AddLinearConstraint(worked, before, calendar.Worked(until - 1)).OnlyEnforceIf(pieces[^1]);
            if (isWorked)
            {
                sat.Add(time - worked == from - before).OnlyEnforceIf(pieces[^1]);
            }
        }

        sat.AddExactlyOne(pieces);
        return worked;
    }
}

using Google.OrTools.Sat;
using Google.OrTools.Util;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Exact;

/// <summary>One interval, whose length and demands follow one Boolean for each mode.</summary>
internal sealed class ActivityModel
{
    private readonly CpModel sat;
    private readonly ModelTime time;
    private readonly CalendarModel calendars;
    private readonly IntVar far;
    private readonly Dictionary<Calendar, IntervalVar> intervals = [];

    public ActivityModel(CpModel sat, CalendarModel calendars, Reduction reduction, ModelTime time, int j)
    {
        (this.sat, this.calendars, this.time) = (sat, calendars, time);
        var modes = reduction.Instance.Modes[j].ToArray();
        var shortest = modes.Min(mode => time.Down(mode.Duration));
        Window = new(reduction.EarliestStart[j], reduction.LatestFinish[j]);
        var (from, until) = (time.Up(Window.Start), time.Down(Window.Finish));
        (from, until) = time.IsMirrored ? (time.End - until, time.End - from) : (from, until);
        Near = sat.NewIntVar(from, until - shortest, "");
        far = sat.NewIntVar(from + shortest, until, "");
        Options = [.. modes.Select(mode => new Option(mode, sat.NewBoolVar("")))];
        sat.AddExactlyOne(Options.Select(option => option.Chosen));

        (Start, Finish) = time.IsMirrored ? (time.End - far, time.End - Near) : (Near, far);
        if (reduction.Instance.HasCalendars)
        {
            Array.ForEach(Options, o => calendars.Fit(Near, far, o.Mode.Duration, o.Mode.Calendar, o.Chosen));
        }
        else if (reduction.Instance.IsLinear)
        {
            sat.Add(far - Near == DurationInSteps());
        }
        else
        {
            intervals[Calendar.Always] = sat.NewIntervalVar(Near, Variable(mode => time.Down(mode.Duration)), far, "");
        }

        if (reduction.Instance.Windows[j].EarliestFinish is > 0 and var earliest)
        {
            sat.Add(Finish >= time.Up(earliest));
        }

        if (reduction.Instance.Windows[j] is { HasLatestStart: true, LatestStart: var latest })
        {
            sat.Add(Start <= time.Down(latest));
        }
    }

    public Option[] Options { get; }

    /// <summary>The periods within which it lies.</summary>
    public Interval Window { get; }

    /// <summary>
    /// The interval's lower end in model time. That is the start, or in mirrored time the wait from the finish to the
    /// handover.
    /// </summary>
    public IntVar Near { get; }

    /// <summary>In ticks from period 0, whichever way time runs.</summary>
    public LinearExpr Start { get; }

    public LinearExpr Finish { get; }

    /// <summary>The ticks that a calendar works before its start or its finish.</summary>
    public LinearExpr Worked(Calendar calendar, bool atFinish) =>
        calendar.IsAlways ? (atFinish ? Finish : Start) : calendars.Worked(atFinish ? far : Near, calendar);

    /// <summary>
    /// A time that the finish may be taken to last until: no period of the calendar is worked between the two.
    /// </summary>
    public IntVar EndOfRest(Calendar calendar)
    {
        var end = sat.NewIntVar(Window.Start, calendar.NextWork(Window.Finish), "");
        sat.Add(calendars.Worked(end, calendar) <= calendars.Worked(far, calendar));
        return end;
    }

    /// <summary>Its span in a calendar's own periods.</summary>
    public IntervalVar IntervalIn(Calendar calendar) => intervals.TryGetValue(calendar, out var known)
        ? known
        : intervals[calendar] = sat.NewIntervalVar(
            calendars.Worked(Near, calendar), sat.NewIntVar(0, time.End, ""), calendars.Worked(far, calendar), "");

    /// <summary>The part of that span which lies within a stretch of those periods. It may be empty.</summary>
    public IntervalVar IntervalWithin(Calendar calendar, Interval stretch)
    {
        IntVar Clamp(IntVar end)
        {
            var above = sat.NewIntVar(stretch.Start, time.End, "");
            var within = sat.NewIntVar(stretch.Start, stretch.Finish, "");
            sat.AddMaxEquality(above, [calendars.Worked(end, calendar), LinearExpr.Constant(stretch.Start)]);
            sat.AddMinEquality(within, [above, LinearExpr.Constant(stretch.Finish)]);
            return within;
        }

        return sat.NewIntervalVar(Clamp(Near), sat.NewIntVar(0, stretch.Length, ""), Clamp(far), "");
    }

    public LinearExpr Sum(Func<CompiledMode, long> figure) =>
        LinearExpr.WeightedSum(Options.Select(option => option.Chosen), Options.Select(option => figure(option.Mode)));

    /// <summary>A variable that equals a figure of the chosen mode.</summary>
    public IntVar Variable(Func<CompiledMode, long> figure)
    {
        var values = Array.ConvertAll(Options, option => figure(option.Mode));
        if (values.Distinct().Count() == 1)
        {
            return sat.NewConstant(values[0]);
        }

        using var domain = Domain.FromValues(values);
        var variable = sat.NewIntVarFromDomain(domain, "");

        // The sum serves the linear relaxation, and the implications give shorter reasons to learn from.
        sat.Add(variable == Sum(figure));
        foreach (var (option, value) in Options.Zip(values))
        {
            sat.Add(variable == value).OnlyEnforceIf(option.Chosen);
        }

        return variable;
    }

    public Assignment Read(IList<long> solution) => new(
        Options.First(option => solution[option.Chosen.Index] == 1).Mode.Position,
        (int)(time.IsMirrored ? time.End - solution[far.Index] : solution[Near.Index]) * time.Unit);

    /// <summary>
    /// The longest duration, less a step for each shorter one that the chosen mode is within. A branch on a step splits
    /// the modes into quicker and slower, which raises the bound on both sides. A branch on one mode seldom does.
    /// </summary>
    private LinearExprBuilder DurationInSteps()
    {
        var lengths = Options.GroupBy(option => time.Down(option.Mode.Duration)).OrderBy(group => group.Key).ToList();
        var (sum, isWithin) = (LinearExpr.NewBuilder().Add(lengths[^1].Key), (LinearExpr)LinearExpr.Constant(0));
        foreach (var (shorter, longer) in lengths.Zip(lengths.Skip(1)))
        {
            // Each step is defined from the one before, so that the model grows only as fast as the modes.
            var step = sat.NewBoolVar("");
            sat.Add(step == isWithin + LinearExpr.Sum(shorter.Select(option => option.Chosen)));
            sum.AddTerm(step, shorter.Key - longer.Key);
            isWithin = step;
        }

        return sum;
    }

    public sealed record Option(CompiledMode Mode, BoolVar Chosen);
}

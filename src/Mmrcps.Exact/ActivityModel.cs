using Google.OrTools.Sat;
using Google.OrTools.Util;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;

namespace Mmrcps.Exact;

/// <summary>One interval, whose length and demands follow one Boolean for each mode.</summary>
internal sealed class ActivityModel
{
    private readonly CpModel sat;
    private readonly TimeAxis axis;
    private readonly IntVar far;

    public ActivityModel(CpModel sat, Reduction reduction, TimeAxis axis, int j)
    {
        (this.sat, this.axis) = (sat, axis);
        var activity = reduction.Project.Activities[j];
        var shortest = reduction.Modes[j].Min(m => axis.Down(activity.Modes[m].Duration));
        var (from, until) = (axis.Up(reduction.EarliestStart[j]), axis.Down(reduction.LatestFinish[j]));
        (from, until) = axis.IsMirrored ? (axis.End - until, axis.End - from) : (from, until);
        Near = sat.NewIntVar(from, until - shortest, "");
        far = sat.NewIntVar(from + shortest, until, "");
        Options = [.. reduction.Modes[j].Select(m => new Option(m, activity.Modes[m], sat.NewBoolVar("")))];
        sat.AddExactlyOne(Options.Select(option => option.Chosen));

        Interval = sat.NewIntervalVar(Near, Variable(mode => axis.Down(mode.Duration)), far, "");
        (Start, Finish) = axis.IsMirrored ? (axis.End - far, axis.End - Near) : (Near, far);
        if (activity.PinnedStart is { } pin)
        {
            sat.Add(Start == axis.Down(pin));
        }
    }

    public Option[] Options { get; }

    public IntervalVar Interval { get; }

    /// <summary>The interval's lower end on the axis: the start, or in mirrored time the wait.</summary>
    public IntVar Near { get; }

    /// <summary>In ticks from period 0, whichever way the axis runs.</summary>
    public LinearExpr Start { get; }

    public LinearExpr Finish { get; }

    public LinearExpr Sum(Func<Mode, long> figure) =>
        LinearExpr.WeightedSum(Options.Select(option => option.Chosen), Options.Select(option => figure(option.Mode)));

    /// <summary>A variable that equals a figure of the chosen mode.</summary>
    public IntVar Variable(Func<Mode, long> figure)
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
        Options.First(option => solution[option.Chosen.Index] == 1).Position,
        (int)(axis.IsMirrored ? axis.End - solution[far.Index] : solution[Near.Index]) * axis.Unit);

    public sealed record Option(int Position, Mode Mode, BoolVar Chosen);
}

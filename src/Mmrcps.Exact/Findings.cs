using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Exact;

/// <summary>
/// The best schedule and bound so far. The search writes them, and the caller may close it at any time.
/// </summary>
internal sealed class Findings
{
    /// <summary>Equal costs differ by this share at most, when their terms are summed in another order.</summary>
    private const double Noise = 1e-12;

    private readonly Lock gate = new();
    private readonly ExactRequest request;
    private readonly Project project;
    private bool closed;

    public Findings(ExactRequest request)
    {
        (this.request, project) = (request, request.Reduction.Project);
        Schedule = request.Hint;
        Value = Schedule is null ? null : request.Objective.ValueOf(project, Schedule);
    }

    public Schedule? Schedule { get; private set; }

    public double? Value { get; private set; }

    /// <summary>Infinite once it is proven that there is no schedule.</summary>
    public double Bound { get; private set; }

    public bool IsProven => Value is null ? double.IsInfinity(Bound) : IsWithin(SolveResult.Tolerance);

    public bool IsWithin(double gap) => Value - Bound <= gap * Value;

    /// <summary>How many activities are not where the baseline has them.</summary>
    public int Moves(Schedule schedule) => Moves(request.Baseline, schedule);

    public void Raise(double bound)
    {
        lock (gate)
        {
            Bound = Math.Max(Bound, Math.Min(bound, Value ?? bound));
        }
    }

    public void Offer(Schedule schedule)
    {
        var value = request.Objective.ValueOf(project, schedule);
        lock (gate)
        {
            var isBetter = Schedule is null || value < Value * (1 - Noise);
            if (closed || !(isBetter || (value <= Value * (1 + Noise) && Moves(schedule) < Moves(Schedule!))))
            {
                return;
            }

            (Schedule, Value, Bound) = (schedule, value, Math.Min(Bound, value));
            if (isBetter)
            {
                request.OnImprovement?.Invoke(schedule, Bound);
            }
        }
    }

    /// <summary>After this, the caller hears of no more schedules.</summary>
    public ExactOutcome Close(string? note = null)
    {
        lock (gate)
        {
            closed = true;
            var status = Schedule is null
                ? (IsProven ? SolveStatus.Infeasible : SolveStatus.NotFound)
                : (IsProven ? SolveStatus.Optimal : SolveStatus.Feasible);
            double? bound = double.IsInfinity(Bound) ? null : Bound;
            return new(status) { Schedule = Schedule, LowerBound = bound, Note = note };
        }
    }

    private static int Moves(ImmutableArray<Assignment?> baseline, Schedule schedule) =>
        baseline.Where((earlier, j) => earlier is { } assignment && assignment != schedule[j]).Count();
}

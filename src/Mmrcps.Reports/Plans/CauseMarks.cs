using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>Marks a cause on a Gantt chart: the time concerned, and the shortfall.</summary>
internal static class CauseMarks
{
    /// <summary>The room for the shortfall, below the rows. A chain's bars show their own.</summary>
    public static double Height(Cause? cause) =>
        cause is { HasNeeded: true, HasAvailable: true, Kind: not CauseKind.Chain } ? Meter.Height + 10 : 0;

    public static void Write(Markup svg, PlanLayout plan, Cause cause, double top, double bottom)
    {
        var troubles = cause.Kind == CauseKind.Cycle ? Breaches(plan)
            : cause is { HasStart: true, HasFinish: true } ? [Trouble(plan, cause)]
            : [];
        foreach (var (from, to) in troubles)
        {
            var (x, width) = (plan.Time[from], Math.Max(2, plan.Time[to] - plan.Time[from]));
            svg.Add($"<rect class='trouble' x='{x}' y='{top}' width='{width}' height='{bottom - top}'/>\n");
        }

        if (Height(cause) > 0)
        {
            var words = Describe(cause, plan.Times);
            Meter.Write(svg, plan, bottom + 10, "Shortfall", words, cause.Needed, cause.Available);
        }
    }

    // What is wrong with a chain or an overrun is the part that sticks out.
    private static (double From, double To) Trouble(PlanLayout plan, Cause cause) =>
        (cause.Kind, plan.Activities) switch
        {
            (CauseKind.Chain, [.., { Work: { } last }]) => (cause.Finish, last.Finish),
            (CauseKind.RuleOverran, [var row]) =>
                (cause.Start, Math.Min(plan.Time.High, plan.Times[row.Index].EarliestStart)),
            _ => (cause.Start, cause.Finish),
        };

    // The time from the last that a maximum lag allows to the first that the rest of its cycle does.
    private static IEnumerable<(double From, double To)> Breaches(PlanLayout plan)
    {
        var placed = plan.Activities.Where(row => row.Work is not null)
            .ToDictionary(row => row.Index, row => row.Work!);
        return
            from held in placed
            from lag in plan.Times[held.Key].MaxLags
            where placed.ContainsKey(lag.Other)
            let latest = lag.Latest(lag.FromFinish ? placed[lag.Other].Finish : placed[lag.Other].Start)
            let end = lag.ToFinish ? held.Value.Finish : held.Value.Start
            where end > latest
            select (Math.Max(plan.Time.Low, latest), (double)end);
    }

    private static string Describe(Cause cause, ProjectTimes times) => cause.Kind switch
    {
        CauseKind.Overload =>
            $"{cause.ResourceId} can give {Math.Floor(100.0 * cause.Available / cause.Needed)}% of the work that is " +
            "needed",
        CauseKind.Cycle => $"The maximum lags allow {times.Timeline.Length(cause.Needed - cause.Available)} too little",
        _ => $"Needs {Captions.Number(cause.Needed)} " +
            $"{(cause.Kind == CauseKind.PartnerCap ? "partners" : $"of {cause.ResourceId}")}, " +
            $"has {Captions.Number(cause.Available)}",
    };
}

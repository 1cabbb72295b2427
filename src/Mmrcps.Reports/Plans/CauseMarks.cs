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
        if (cause is { HasStart: true, HasFinish: true })
        {
            var (from, to) = Trouble(plan, cause);
            var (x, width) = (plan.Time[from], Math.Max(2, plan.Time[to] - plan.Time[from]));
            svg.Add($"<rect class='trouble' x='{x}' y='{top}' width='{width}' height='{bottom - top}'/>\n");
        }

        if (Height(cause) > 0)
        {
            Meter.Write(svg, plan, bottom + 10, "Shortfall", Describe(cause), cause.Needed, cause.Available);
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

    private static string Describe(Cause cause) => cause.Kind == CauseKind.Overload
        ? $"{cause.ResourceId} can give {Math.Floor(100.0 * cause.Available / cause.Needed)}% of the work that is " +
            "needed"
        : $"Needs {Captions.Number(cause.Needed)} " +
            $"{(cause.Kind == CauseKind.PartnerCap ? "partners" : $"of {cause.ResourceId}")}, " +
            $"has {Captions.Number(cause.Available)}";
}

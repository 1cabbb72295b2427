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
            var text = $"Needs {Captions.Number(cause.Needed)} {Unit(cause)}, has {Captions.Number(cause.Available)}";
            Meter.Write(svg, plan, bottom + 10, "Shortfall", text, cause.Needed, cause.Available);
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

    private static string Unit(Cause cause) => cause.Kind switch
    {
        CauseKind.PartnerCap => "partners",
        CauseKind.Overload => $"unit-periods of {cause.ResourceId}",
        _ => $"of {cause.ResourceId}",
    };
}

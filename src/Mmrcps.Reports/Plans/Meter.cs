using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>An amount against its limit, as one bar beside a plan's labels. Any excess is in red.</summary>
internal static class Meter
{
    public const double Height = 44;

    public static void Write(Markup svg, PlanLayout plan, double top, string name, string text, long used, long limit)
    {
        var x = plan.Time with { Low = 0, High = Math.Max(1, Math.Max(used, limit)) };
        var filled = x[Math.Max(0, used)] - x.From;
        svg.Add($"<g class='meter' transform='translate(0 {top})'><title>{name}: {text}</title>");
        svg.Add($"<text class='name' x='12' y='18'>{Lettering.Fit(name, x.From - 22)}</text>");
        svg.Add($"<rect class='track' x='{x.From}' y='9' width='{x.To - x.From}' height='10' rx='2'/>");
        svg.Add($"<rect class='bar c0' x='{x.From}' y='9' width='{filled}' height='10' rx='2'/>");
        if (used > limit)
        {
            var from = x[Math.Max(0, limit)];
            svg.Add($"<rect class='bar late' x='{from}' y='9' width='{x.To - from}' height='10' rx='2'/>");
        }

        svg.Add($"<text class='muted small' x='{x.From}' y='34'>{Lettering.Fit(text, plan.Width - x.From)}</text>");
        svg.Add($"</g>\n");
    }
}

using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>
/// Each resource's use against its capacity, on the Gantt chart's time scale, and what is hired and idle. A budget is
/// one bar.
/// </summary>
internal sealed class ResourceChart(PlanLayout plan, IEnumerable<ResourceUse> uses) : Chart
{
    private const double PanelHeight = 58;

    /// <summary>The capacity that files give a resource whose limit is set aside.</summary>
    private const int NoLimit = int.MaxValue;

    public override void Write(Markup svg, bool styled)
    {
        var resources = plan.Project.Resources.ToDictionary(resource => resource.Id);
        var panels = uses
            .Where(use => resources.ContainsKey(use.ResourceId))
            .ToLookup(use => resources[use.ResourceId].Kind == ResourceKind.Nonrenewable);
        var top = panels[false].Any() ? plan.Timescale.Height : 0;
        var height = top + (panels[false].Count() * PanelHeight) + (panels[true].Count() * Meter.Height);

        Open(svg, "resources", "Resource use against capacity", plan.Width, height + 4, styled);
        if (top > 0)
        {
            plan.Timescale.WriteLabels(svg, top);
        }

        foreach (var use in panels[false])
        {
            WritePanel(svg, use, resources[use.ResourceId], top);
            top += PanelHeight;
        }

        foreach (var use in panels[true])
        {
            var budget = resources[use.ResourceId].Capacity;
            var limit = budget == NoLimit ? "used, with no limit" : $"of a budget of {Captions.Number(budget)}";
            var text = $"{Captions.Number(use.Peak)} {limit}";
            Meter.Write(svg, plan, top + 4, Captions.Name(resources[use.ResourceId]), text, use.Peak, budget);
            top += Meter.Height;
        }

        svg.Add($"</svg>\n");
    }

    private void WritePanel(Markup svg, ResourceUse use, Resource resource, double top)
    {
        var steps = Coarsen(use.Steps);
        var capacity = use.Steps.Select(step => step.Capacity).DefaultIfEmpty(resource.Capacity).Max();

        // A capacity far above the use is left off the scale, which it would flatten.
        var most = Math.Max(use.Peak, use.Hire?.Units ?? 0);
        var showsCapacity = capacity <= 10 * most;
        var y = new Scale(0, Math.Max(1, Math.Max(showsCapacity ? capacity : 0, most)), PanelHeight - 6, 8);
        var limit = capacity == NoLimit ? "" : $" of {Captions.Units(resource, capacity)}";
        var (name, peak) = (Captions.Name(resource), $"peak {Captions.Units(resource, use.Peak)}{limit}");

        var idle = use.Hire is not { } hire ? ""
            : $"{(plan.Times.HasDates ? "days" : "periods")} idle: {HireTables.IdleTime(plan.Times, resource, hire)}";
        var (line, room) = (idle is "" ? 26.0 : 20, plan.Time.From - 6);

        svg.Add($"<g class='resource' transform='translate(0 {top})'>");
        svg.Add($"<title>{name}: {Captions.Dotted(peak, idle)}</title>");
        svg.Add($"<text class='name' x='12' y='{line}'>{Lettering.Fit(name, room - 16)}</text>");
        foreach (var text in idle is "" ? [peak] : new[] { peak, idle })
        {
            svg.Add($"<text class='muted small' x='12' y='{line += 15}'>{Lettering.Fit(text, room)}</text>");
        }

        plan.WriteGrid(svg, y.To - 2, y.From);
        if (steps.Exists(step => step.OnSite > step.Used))
        {
            svg.Add($"<path class='idle' d='M{steps[0].Left} {y.From}");
            steps.ForEach(step => svg.Add($"V{y[Math.Max(step.Used, step.OnSite)]}H{step.Right}"));
            Enumerable.Reverse(steps).ToList().ForEach(step => svg.Add($"V{y[step.Used]}H{step.Left}"));
            svg.Add($"z'/>");
        }

        if (steps.Count > 0)
        {
            svg.Add($"<path class='use c0' d='M{steps[0].Left} {y.From}");
            steps.ForEach(step => svg.Add($"V{y[step.Used]}H{step.Right}"));
            svg.Add($"V{y.From}'/>");
        }

        if (steps.Count > 0 && showsCapacity)
        {
            svg.Add($"<path class='capacity' d='M{steps[0].Left} {y[steps[0].Capacity]}");
            steps.ForEach(step => svg.Add($"V{y[step.Capacity]}H{step.Right}"));
            svg.Add($"'/>");
        }

        svg.Add($"<path class='axis' d='M{plan.Time.From} {y.From}H{plan.Time.To}'/></g>\n");
    }

    /// <summary>Merges steps that share a pixel and keeps their highest use, so no peak is lost.</summary>
    private List<Step> Coarsen(IEnumerable<UseStep> steps)
    {
        var merged = new List<Step>();
        foreach (var step in steps)
        {
            var right = plan.Time[step.Finish];
            if (merged is [.., var last] && right - last.Left < 1)
            {
                merged[^1] = new(
                    last.Left, right, Math.Max(last.Used, step.Used), Math.Max(last.OnSite, step.OnSite),
                    Math.Max(last.Capacity, step.Capacity));
            }
            else
            {
                merged.Add(new(plan.Time[step.Start], right, step.Used, step.OnSite, step.Capacity));
            }
        }

        return merged;
    }

    private readonly record struct Step(double Left, double Right, long Used, long OnSite, int Capacity);
}

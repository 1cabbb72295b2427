using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>Each resource's use against its capacity, on the Gantt chart's time scale. A budget is one bar.</summary>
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
        var showsCapacity = capacity <= 10 * use.Peak;
        var y = new Scale(0, Math.Max(1, Math.Max(showsCapacity ? capacity : 0, use.Peak)), PanelHeight - 6, 8);
        var limit = capacity == NoLimit ? "" : $" of {Captions.Units(resource, capacity)}";
        var (name, peak) = (Captions.Name(resource), $"peak {Captions.Units(resource, use.Peak)}{limit}");

        svg.Add($"<g class='resource' transform='translate(0 {top})'><title>{name}: {peak}</title>");
        svg.Add($"<text class='name' x='12' y='26'>{Lettering.Fit(name, plan.Time.From - 22)}</text>");
        svg.Add($"<text class='muted small' x='12' y='42'>{Lettering.Fit(peak, plan.Time.From - 6)}</text>");
        plan.WriteGrid(svg, y.To - 2, y.From);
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
    private List<(double Left, double Right, long Used, int Capacity)> Coarsen(IEnumerable<UseStep> steps)
    {
        var merged = new List<(double Left, double Right, long Used, int Capacity)>();
        foreach (var step in steps)
        {
            var right = plan.Time[step.Finish];
            if (merged is [.., var last] && right - last.Left < 1)
            {
                merged[^1] = (last.Left, right, Math.Max(last.Used, step.Used), Math.Max(last.Capacity, step.Capacity));
            }
            else
            {
                merged.Add((plan.Time[step.Start], right, step.Used, step.Capacity));
            }
        }

        return merged;
    }
}

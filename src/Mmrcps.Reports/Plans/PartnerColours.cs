using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>
/// Gives each partner in a plan a colour of its own, as a class of <c>charts.css</c>. It follows the partner's position
/// where it can, so that it stays from plan to plan. Past twelve, those with the least work share a grey.
/// </summary>
internal sealed class PartnerColours
{
    public const string Shared = "others";

    private const int Count = 12;

    private readonly Dictionary<string, int> colours = new() { [""] = 0 };

    public PartnerColours(Project project, List<ActivityLine> activities)
    {
        var work = activities.Select(row => row.Work).OfType<ScheduledActivity>().ToLookup(row => row.PartnerId);
        var engaged = project.Partners.Index().Where(partner => work.Contains(partner.Item.Id))
            .OrderByDescending(partner => work[partner.Item.Id].Sum(row => row.StaticCost)).Take(Count)
            .OrderBy(partner => partner.Index).ToList();
        foreach (var (i, partner) in engaged.DistinctBy(partner => partner.Index % Count))
        {
            colours[partner.Id] = 1 + (i % Count);
        }

        foreach (var (_, partner) in engaged)
        {
            colours.TryAdd(partner.Id, Enumerable.Range(1, Count + 1).Except(colours.Values).First());
        }
    }

    public bool HasPartners => colours.Count > 1;

    /// <summary>Our own work has no partner's id.</summary>
    public string this[string partnerId] => colours.TryGetValue(partnerId, out var colour) ? $"c{colour}" : Shared;
}

using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads a project's partners, and what each of their bids uses of the budgets on their account.</summary>
internal sealed class PartnerReader
{
    private readonly Demand[][] demands;

    public PartnerReader(V1.Project source, ResourceIndex resources, FaultList faults)
    {
        (Ids, demands) = (new("partner", source.Partners.Count, faults), new Demand[source.Partners.Count][]);
        var all = ImmutableArray.CreateBuilder<Partner>(demands.Length);
        for (var p = 0; p < demands.Length; p++)
        {
            var (partner, place) = (source.Partners[p], new Place("project.partners[{0}]", p));
            Ids.Add(place["id"], partner.Id, p);
            all.Add(new(partner.Id, faults.Money(place["engagement_cost"], partner.EngagementCost)));
            demands[p] = partner.Demands.Count == 0 ? [] : [.. ReadDemands(partner, place, resources, faults)];
        }

        All = all.MoveToImmutable();
    }

    public IdIndex Ids { get; }

    public ImmutableArray<Partner> All { get; }

    /// <summary>A bid's own demands with its partner's added, in order of resource.</summary>
    public ImmutableArray<Demand> AddTo(ImmutableArray<Demand> own, int? partner) =>
        partner is not { } p || demands[p].Length == 0 ? own :
        [
            .. own.Concat(demands[p]).GroupBy(demand => demand.Resource).OrderBy(same => same.Key).Select(same =>
                new Demand(same.Key, (int)Math.Min(same.Sum(demand => (long)demand.Amount), int.MaxValue))),
        ];

    private static IEnumerable<Demand> ReadDemands(
        V1.Partner partner, Place place, ResourceIndex resources, FaultList faults)
    {
        foreach (var (id, stated) in partner.Demands)
        {
            var entry = place.Demand(id);
            var (found, amount) = (resources.Ids.Find(entry, id), faults.Whole(entry, stated));
            if (found is { } renewable && resources.All[renewable].IsRenewable)
            {
                faults.Add(
                    entry,
                    $"A partner can use only a budget, and {Wording.Quote(id)} is renewable. Make it nonrenewable, " +
                    "or give the demand on each bid.");
            }
            else if (found is { } k && amount > 0)
            {
                yield return new(k, amount);
            }
        }
    }
}

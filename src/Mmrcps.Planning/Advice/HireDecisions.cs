namespace Mmrcps.Planning.Advice;

/// <summary>How many of each hired resource to have, and for how long.</summary>
internal static class HireDecisions
{
    /// <summary>One for each resource that the work to come uses.</summary>
    public static IEnumerable<V1.Decision> Of(SolvedPlan plan)
    {
        if (plan.Instance.Hires.IsEmpty)
        {
            return [];
        }

        var users = Enumerable.Range(0, plan.Instance.Count).OrderBy(j => plan.Schedule[j].Start)
            .SelectMany(
                j => plan.Instance.ModeAt(j, plan.Schedule[j].Mode).Needs.Renewable.ToArray(), (j, one) => (j, one))
            .ToLookup(use => use.one.Resource, use => use.j);
        return
            from entry in plan.Result.Schedule.Resources.Index()
            where entry.Item.Hire is not null && users.Contains(entry.Index)
            select Write(plan, entry.Index, [.. users[entry.Index]]);
    }

    private static V1.Decision Write(SolvedPlan plan, int k, int[] users)
    {
        var (use, terms) = (plan.Result.Schedule.Resources[k], plan.Instance.Hires[k]!);
        var name = plan.Statement.LabelOfResource(k, use.ResourceId);
        var longest = FirstToCome(use.Hire, terms.PastUnits) ?? use.Hire.Stays[0];
        var (units, there) = (use.Hire.Units / terms.Lot, terms.PastUnits / terms.Lot);
        var amount = use.Hire.Stays.Count > 1 ? $"up to {units:N0}" : $"{units:N0}";
        return new()
        {
            Kind = V1.DecisionKind.Hire,
            ResourceId = use.ResourceId,
            Units = use.Hire.Units,
            ExtraCost = use.Hire.MobilisationCost + use.Hire.IdleCost,
            ActivityIds = { users.Select(j => plan.Row(j).ActivityId) },
            Summary = there == 0 ? $"Hire {amount} of {name}"
                : units > there ? $"Hire {units - there:N0} more of {name}, beside the {there:N0} that came before"
                : $"Hire no more of {name} than the {there:N0} that came before",
            Start = longest.Start,
            Finish = longest.Finish,
            StartDate = longest.StartDate,
            FinishDate = longest.FinishDate,
        };
    }

    /// <summary>The stay of the first unit that has not been on site already, if there is one.</summary>
    private static V1.Stay? FirstToCome(V1.Hire hire, long pastUnits)
    {
        var units = 0L;
        return hire.Stays.FirstOrDefault(stay => (units += stay.Units) > pastUnits);
    }
}

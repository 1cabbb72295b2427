using Mmrcps.Engine.Rules;

namespace Mmrcps.Planning.Requests;

/// <summary>Names each field of a request that the paper's rules cannot honour.</summary>
internal static class RuleRefusals
{
    public static void Check(V1.Project source, Engine.Project project, V1.SolveOptions options, FaultList faults)
    {
        var lastLinked = (int?)null;
        foreach (var refusal in RuleSupport.Refusals(project))
        {
            var j = refusal.Activity ?? 0;
            var (activity, place) = (source.Activities[j], new Place("project.activities[{0}]", j));
            switch (refusal.Kind)
            {
                case RefusalKind.CapacityChanges:
                    Refuse(
                        new("project.resources[{0}].capacity_changes", refusal.Resource ?? 0),
                        "capacity changes",
                        faults);
                    break;
                case RefusalKind.LatestFinish:
                    Refuse(
                        place[activity.HasLatestFinish ? "latest_finish" : "latest_finish_date"],
                        "a latest finish",
                        faults);
                    break;
                case RefusalKind.PinnedStart:
                    Refuse(place[activity.Pin.HasStart ? "pin.start" : "pin.start_date"], "a pinned start", faults);
                    break;
                case RefusalKind.Lag or RefusalKind.LinkType when lastLinked != j:
                    lastLinked = j;
                    CheckLinks(activity, j, faults);
                    break;
            }
        }

        if (options.Baseline is not null)
        {
            Refuse(OptionsReader.Root["baseline"], "a baseline", faults);
        }
    }

    // The engine merges predecessors and links, so its positions are not those of the request.
    private static void CheckLinks(V1.Activity activity, int j, FaultList faults)
    {
        for (var i = 0; i < activity.Links.Count; i++)
        {
            var place = new Place("project.activities[{0}].links[{1}]", j, i);
            if (activity.Links[i].Type > V1.LinkType.FinishToStart)
            {
                Refuse(place["type"], "a link other than finish to start", faults);
            }
            else if (activity.Links[i].Lag != 0)
            {
                Refuse(place["lag"], "a lag", faults);
            }
        }
    }

    private static void Refuse(Place place, string constraint, FaultList faults) =>
        faults.Add(place, $"The paper's rules cannot honour {constraint}. Use the method auto, search or exact.");
}

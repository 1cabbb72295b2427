using System.Text.Json;
using System.Text.Json.Serialization;
using Mmrcps.Engine;

namespace Mmrcps.Testing;

/// <summary>
/// The engine's model in the contract's JSON form, to feed the command line, a server or an outside checker.
/// </summary>
internal static class ProjectJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static string ToJson(this Project project) => JsonSerializer.Serialize(
        new
        {
            project.Deadline,
            HoldingCostRate = project.HoldingRate,
            project.MaxPartners,
            project.Partners,
            Resources = project.Resources.Select(resource => new
            {
                resource.Id,
                Kind = NameOf("RESOURCE_KIND", resource.Kind),
                resource.Capacity,
                resource.UnitCost,
                CapacityChanges = resource.Changes,
            }),
            Activities = project.Activities.Select(activity => Describe(project, activity)),
        },
        Options);

    /// <summary>A result that holds the schedule and its total cost.</summary>
    public static string ToJson(this Schedule schedule, Project project) => JsonSerializer.Serialize(
        new
        {
            Schedule = new
            {
                TotalCost = Pricing.Of(project, schedule).Total,
                Activities = project.Activities.Select((activity, j) => new
                {
                    ActivityId = activity.Id,
                    ModeId = schedule.ModeOf(project, j).Id,
                    schedule[j].Start,
                    Finish = schedule.FinishOf(project, j),
                }),
            },
        },
        Options);

    private static object Describe(Project project, Activity activity) => new
    {
        activity.Id,
        Predecessors =
            activity.Links.Where(link => link.IsPlain).Select(link => project.Activities[link.Predecessor].Id),
        Links = activity.Links.Where(link => !link.IsPlain).Select(link => new
        {
            Predecessor = project.Activities[link.Predecessor].Id,
            Type = NameOf("LINK_TYPE", link.Type),
            link.Lag,
        }),
        EarliestStart = activity.EarliestStart > 0 ? activity.EarliestStart : (int?)null,
        activity.LatestFinish,
        Pin = activity is { PinnedMode: null, PinnedStart: null }
            ? null
            : new { ModeId = activity.PinnedMode is { } m ? activity.Modes[m].Id : null, Start = activity.PinnedStart },
        Modes = activity.Modes.Select(mode => new
        {
            mode.Id,
            mode.Duration,
            mode.FixedCost,
            Demands =
                mode.Demands.ToDictionary(demand => project.Resources[demand.Resource].Id, demand => demand.Amount),
            PartnerId = mode.Partner is { } partner ? project.Partners[partner].Id : null,
        }),
    };

    private static string NameOf(string prefix, Enum value) =>
        $"{prefix}_{JsonNamingPolicy.SnakeCaseUpper.ConvertName(value.ToString())}";
}

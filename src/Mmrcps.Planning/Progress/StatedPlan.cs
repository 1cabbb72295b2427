using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Progress;

/// <summary>A project with no faults, and its progress as it was stated.</summary>
/// <param name="Project">As if nothing had begun.</param>
/// <param name="Progress">By activity, for those that record any.</param>
/// <param name="Timeline">With the status date, if there is one.</param>
/// <param name="OverridesLinks">Whether begun work may go on although its predecessors are unfinished.</param>
internal sealed record StatedPlan(
    Project Project, Dictionary<int, StatedProgress> Progress, Timeline Timeline, bool OverridesLinks)
{
    /// <summary>Null if no activity has modes but its own.</summary>
    public OfferedModes? Offers { get; init; }

    /// <param name="reader">It must have found no faults.</param>
    /// <param name="today">A status date that overrides the project's own.</param>
    public static StatedPlan Of(ProjectReader reader, int? today) => new(
        reader.Project!,
        reader.Progress,
        (today ?? reader.Today) is { } now ? reader.Dates.Timeline with { Today = now } : reader.Dates.Timeline,
        reader.Source.ProgressOverride)
    {
        Offers = reader.Offers.Made,
    };
}

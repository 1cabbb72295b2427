using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

/// <summary>What readers and writers ask of an activity, which need not be valid.</summary>
internal static class ActivityFacts
{
    /// <summary>The mode that an id means. A mode that has no id is known by its position, from 1.</summary>
    public static Mode? FindMode(this Activity activity, string? id) =>
        activity.Modes.Where((mode, m) => (mode.Id == "" ? $"{m + 1}" : mode.Id) == id).FirstOrDefault();

    public static bool HasFinished(this Activity activity) =>
        activity.Progress is { HasActualFinish: true } or { ActualFinishDate: not "" } or { PercentComplete: 100 };
}

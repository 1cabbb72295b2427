using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

internal static class ModeIds
{
    /// <summary>The mode that a schedule means by an id. One that has no id is known by its position.</summary>
    public static Mode? FindMode(this Activity activity, string id) =>
        activity.Modes.Where((mode, m) => (mode.Id == "" ? $"{m + 1}" : mode.Id) == id).FirstOrDefault();
}

using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>Projects in a few words, so that a test can state all that a file should give.</summary>
internal static class Sketches
{
    /// <summary>Reads a sheet whose rows are set apart by bars, and sketches its activities.</summary>
    public static string Read(string sheet) => Of(TypedSheet.Read(sheet).Project);

    /// <summary>
    /// Gives <c>group/id 3$100,2$150 &lt;A &lt;B SS+2</c> for each activity: its modes, then its links.
    /// </summary>
    public static string Of(Project project) => string.Join(" | ", project.Activities.Select(Of));

    /// <summary>Gives FS, SS, FF or SF. A link with no type is from finish to start.</summary>
    public static string Of(LinkType type) => ((string[])["FS", "FS", "SS", "FF", "SF"])[(int)type];

    public static string Of(Activity activity) =>
        $"{(activity.GroupId == "" ? "" : activity.GroupId + "/")}{activity.Id} "
        + string.Join(
            ',', activity.Modes.Select(mode => $"{mode.Duration}{(mode.FixedCost == 0 ? "" : $"${mode.FixedCost}")}"))
        + string.Concat(activity.Predecessors.Select(id => $" <{id}"))
        + string.Concat(activity.Links.Select(link =>
            $" <{link.Predecessor} {string.Concat($"{link.Type}".Where(c => c is 'S' or 'F'))}"
            + (link.LagPercent == 0 ? $"{link.Lag:+0;-0}" : $"{link.LagPercent:+0;-0}%")));
}

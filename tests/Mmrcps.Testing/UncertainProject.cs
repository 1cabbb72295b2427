using Mmrcps.Engine;

namespace Mmrcps.Testing;

internal static class UncertainProject
{
    /// <summary>Gives every mode one of some ranges, drawn with a fixed seed.</summary>
    public static Project WithUncertainty(this Project project, params Uncertainty[] ranges)
    {
        var random = new Random(1);
        return project with
        {
            Activities = [.. project.Activities.Select(activity => activity with
            {
                Modes = [.. activity.Modes.Select(mode => mode with { Uncertainty = random.GetItems(ranges, 1)[0] })],
            })],
        };
    }
}

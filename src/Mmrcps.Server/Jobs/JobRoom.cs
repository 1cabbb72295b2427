using System.Text;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>Estimates the bytes that a job needs in the store to finish. It errs high. Stages are optional.</summary>
internal static class JobRoom
{
    // The record, the store's own overhead, and a result's notes and cause.
    private const int FixedBytes = 4096;

    // An activity's times, dates and costs.
    private const int RowBytes = 120;

    // A step in the use of a resource.
    private const int StepBytes = 24;

    /// <summary>The request, the result, and the two best schedules that are written in turn.</summary>
    public static long For(SolveRequest request)
    {
        var project = request.Project;
        var rows = project.Activities.Sum(activity => (long)RowBytes + (2 * Size(activity.Id))
            + activity.Modes.Max(mode => Size(mode.Id) + Size(mode.PartnerId)));
        var steps = project.Activities.Sum(activity => 2L * activity.Modes.Max(mode => mode.Demands.Count))
            + project.Resources.Sum(resource => 1L + resource.CapacityChanges.Count);
        var names = project.Resources.Sum(resource => Size(resource.Id))
            + project.Partners.Sum(partner => Size(partner.Id));

        // The moves from a baseline are no larger than the rows.
        var schedules = request.Options?.Baseline is null ? 3 : 4;
        return FixedBytes + request.CalculateSize() + (schedules * (rows + names)) + (StepBytes * steps);
    }

    private static int Size(string id) => Encoding.UTF8.GetByteCount(id);
}

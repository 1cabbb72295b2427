using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning;

/// <summary>Stands in for a planning tool's own rescheduling of a file that was written for it.</summary>
internal static class EarlyDates
{
    /// <param name="project">As it is read from the file: one mode for each activity, and no limits.</param>
    /// <param name="cancellation">Stops the work, with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>Null if the project has faults or no schedule.</returns>
    public static V1.Schedule? Of(V1.Project project, CancellationToken cancellation)
    {
        var options = new V1.SolveOptions { OmitStages = true, OmitImprovements = true, Threads = 1 };
        try
        {
            var plan = SolvePlan.From(new() { Project = project, Options = options }, cancellation);
            return plan.Run(_ => { }, new() { Unwanted = cancellation }, cancellation).Schedule;
        }
        catch (InvalidRequestException)
        {
            return null;
        }
    }
}

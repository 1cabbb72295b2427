using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

internal static class JobTable
{
    // The id and the time count as figures so that a narrow terminal never cuts them.
    public static void Write(IEnumerable<Job> jobs) => Screen.Out.WriteTable(
        jobs,
        new("Job", job => job.Id, IsFigure: true),
        new("Submitted", job => $"{job.CreateTime.ToDateTimeOffset().ToLocalTime():yyyy-MM-dd HH:mm}", IsFigure: true),
        new("State", job => job.State.ToString().ToLowerInvariant()),
        new("Result", job => job.Status == SolveStatus.Unspecified ? "" : Figures.Status(job.Status)),
        new("Cost", job => job.TotalCost > 0 ? Figures.Money(job.TotalCost) : "", IsFigure: true),
        new("Finish", job => job.HasMakespan ? $"{job.Makespan}" : "", IsFigure: true),
        new("Project", job => job.ProjectName));
}

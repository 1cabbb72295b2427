using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

internal static class JobTable
{
    // The id and the time count as figures so that a narrow terminal never cuts them.
    public static void Write(IReadOnlyCollection<Job> jobs) => Screen.Out.WriteTable(
        jobs,
        new("Job", job => job.Id, IsFigure: true),
        new("Submitted", job => $"{job.CreateTime.ToDateTimeOffset().ToLocalTime():yyyy-MM-dd HH:mm}", IsFigure: true),
        new("Kind", job => jobs.Any(IsOtherThanSolve) ? KindOf(job) : ""),
        new("State", job => job.State.ToString().ToLowerInvariant()),
        new("Result", job => job.Status == SolveStatus.Unspecified ? "" : Figures.Status(job.Status)),
        new("Cost", job => job.TotalCost != 0 ? Figures.Money(job.TotalCost) : "", IsFigure: true),
        new("Finish", job => job.HasMakespan ? FinishOf(job) : "", IsFigure: true),
        new("Project", job => job.ProjectName),
        new("Labels", job => string.Join(", ", job.Labels.Select(label => $"{label.Key}={label.Value}").Order())));

    /// <summary>A program that reads the table through a pipe expects a number.</summary>
    private static string FinishOf(Job job) =>
        Screen.Out.IsTerminal && job.FinishDate is not "" and var date ? date.Split('T')[0] : $"{job.Makespan}";

    private static bool IsOtherThanSolve(Job job) => job.Kind is not (JobKind.Unspecified or JobKind.Solve);

    private static string KindOf(Job job) => IsOtherThanSolve(job) ? job.Kind.ToString().ToLowerInvariant() : "solve";
}

using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Comparison;

/// <summary>
/// Adds what a real contract has to a network that is in working days: overhead, calendars and progress.
/// </summary>
internal static class SiteContract
{
    private const int MinutesADay = 480;

    /// <summary>
    /// A quarter of the activities work six days and a seventh all seven. Overhead comes to a tenth of the work's cost.
    /// A fifth of the activities have begun, as a first plan had them.
    /// </summary>
    public static Project Of(Project network)
    {
        var (project, random) = (network.Clone(), new Random(1));
        string[] holidays = [.. from year in Enumerable.Range(2027, 40)
            from day in (string[])["01-01", "05-01", "12-25", "12-26"] select $"{year}-{day}"];
        project.Calendar = new() { StartDate = "2027-03-01", Holidays = { holidays } };
        project.DeadlineDate = Problem.Read(project, new(), new()).Writer.Timeline.LastDate(project.Deadline);
        project.OverheadCost =
            0.1 * project.Activities.Sum(a => a.Modes.Min(mode => mode.FixedCost)) / project.Deadline;
        project.ClearDeadline();
        project.Placement = Placement.Early;
        project.Calendars.Add(new Calendar { Id = "six", WorkingDays = { Days(6) }, Holidays = { holidays } });
        project.Calendars.Add(new Calendar { Id = "seven", WorkingDays = { Days(7) } });
        foreach (var activity in project.Activities)
        {
            activity.CalendarId = random.Next(28) switch { < 7 => "six", < 11 => "seven", _ => "" };
        }

        AddProgress(project);
        return project;
    }

    /// <summary>The same in minutes, with days of eight hours and a break for lunch.</summary>
    public static Project InMinutes(Project days)
    {
        var project = days.Clone();
        project.Calendar.PeriodMinutes = 1;
        (project.OverheadCost, project.HoldingCostRate) =
            (days.OverheadCost / MinutesADay, days.HoldingCostRate / MinutesADay);
        foreach (var calendar in project.Calendars.Append(project.Calendar))
        {
            calendar.Hours.Add(
                [new WorkingHours { From = "08:00", Until = "12:00" }, new() { From = "13:00", Until = "17:00" }]);
        }

        project.Resources.ToList().ForEach(resource => resource.UnitCost /= MinutesADay);
        foreach (var activity in project.Activities)
        {
            activity.Modes.ToList().ForEach(mode => mode.Duration *= MinutesADay);
            activity.Links.ToList().ForEach(link => link.Lag *= MinutesADay);
            if (activity.Progress is { HasRemainingDuration: true } progress)
            {
                progress.RemainingDuration *= MinutesADay;
            }
        }

        return project;
    }

    public static SolveResult Solve(Project project, double? seconds)
    {
        var options = new SolveOptions { OmitStages = true, OmitImprovements = true };
        if (seconds is { } limit)
        {
            options.TimeLimitSeconds = limit;
        }

        return SolvePlan.From(new() { Project = project, Options = options }).Run(_ => { }, RunLimits.None, default);
    }

    private static IEnumerable<Weekday> Days(int count) => Enumerable.Range(1, count).Cast<Weekday>();

    private static void AddProgress(Project project)
    {
        var plan = Solve(project, seconds: null);
        var today = plan.Schedule.Activities.OrderBy(row => row.Start).ElementAt(project.Activities.Count / 5).Start +
            1;
        var options = new SolveOptions { Baseline = plan.Schedule, StatusPeriod = today, AsPlanned = true };
        var status = Problem.Read(project, options, new()).Writer.Schedules.Status;
        project.StatusDate = status.Timeline.Start(today);
        foreach (var (j, work) in status.Begun)
        {
            var row = plan.Schedule.Activities[j];
            project.Activities[j].Pin = new() { ModeId = row.ModeId };
            project.Activities[j].Progress = work.Finish is null
                ? new() { ActualStartDate = row.StartDate, RemainingDuration = work.Remaining }
                : new() { ActualStartDate = row.StartDate, ActualFinishDate = row.FinishDate };
        }
    }
}

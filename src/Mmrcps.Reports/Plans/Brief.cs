using Mmrcps.Planning.Results;
using Mmrcps.V1;
using static Mmrcps.Reports.Drawing.Captions;

namespace Mmrcps.Reports.Plans;

/// <summary>
/// A result's main points in words, for the report and the terminal alike. Each table has a limit on its rows, so that
/// the whole fits two pages at any size of plan.
/// </summary>
/// <param name="project">The valid project that was solved.</param>
/// <param name="result">It has a schedule.</param>
/// <param name="times">Of the project.</param>
internal sealed class Brief(Project project, SolveResult result, ProjectTimes times)
{
    /// <summary>Past this many activities, nobody reads the whole schedule.</summary>
    public const int SmallPlan = 60;

    public const int MostDecisions = 12, MostMilestones = 8;
    private const int MostDrags = 5, MostOnPath = 20;

    private string Unit => times.HasDates ? "Days" : "Periods";

    public static bool IsLarge(Schedule schedule) => schedule.Activities.Count > SmallPlan;

    /// <summary>The finish against its date, and the plan against doing nothing.</summary>
    public IEnumerable<string> Verdict()
    {
        if (result.Milestones.FirstOrDefault(one => one.ActivityId == "") is { } end)
        {
            var isDeadline = times.Due is null || times.Deadline < times.Due;
            var date = $"its {(isDeadline ? "deadline" : "due date")} of {Day(end.DueDate, end.Due)}";
            var standing = (end.Missed, end.PeriodsLate) switch
            {
                (true, 0) => "just after",
                (true, _) => $"{Length(end.PeriodsLate)} after",
                _ when end.PeriodsLate == 0 || (times.HasDates && end.CalendarDaysLate == 0) => "which meets",
                _ => $"{Length(-end.PeriodsLate)} before",
            };
            yield return $"The project finishes {On(end.FinishDate, end.Finish)}, {standing} {date}.";
        }

        if (result.DoingNothing is { } inaction)
        {
            var shift = inaction.PeriodsLater == 0 ? "just as soon"
                : $"{Length(Math.Abs(inaction.PeriodsLater))} {(inaction.PeriodsLater > 0 ? "later" : "sooner")}";
            var cost = result.Schedule.CostsAreDays ? $"This plan takes {Days(inaction.ExtraCost)} off the work."
                : Cents.IsZero(inaction.ExtraCost) ? "This plan costs the same."
                : $"This plan costs {Money(Math.Abs(inaction.ExtraCost))} " +
                    $"{(inaction.ExtraCost > 0 ? "more" : "less")}.";
            yield return $"Doing nothing, it would finish {On(inaction.FinishDate, inaction.Finish)}, {shift}. {cost}";
        }

        var late = result.Milestones.Where(one => one is { Missed: true, ActivityId: not "" }).ToList();
        if (late is [var worst, ..])
        {
            var (name, by) = (worst.ActivityId, Standing(worst));
            yield return late.Count == 1
                ? $"The milestone '{name}' misses its own date, and is {by}."
                : $"{late.Count:N0} milestones miss their own dates. The worst is '{name}', which is {by}.";
        }

        if (result.WhyNoDecisions != "")
        {
            yield return result.WhyNoDecisions;
        }
    }

    /// <summary>The driving path and what to shorten are for plans too large to take in at a glance.</summary>
    public IEnumerable<BriefTable> Tables() => IsLarge(result.Schedule) || result.Milestones.Any(one => one.Missed)
        ? [Decisions(MostDecisions), Milestones(MostMilestones), Drags(), DrivingPath()]
        : [Decisions(MostDecisions), Milestones(MostMilestones)];

    public BriefTable Decisions(int most) => new(
        "Decisions",
        (result.Decisions.Any(one => one.HasPeriodsLost)
            ? $"{Unit} gained is how much later it would finish without that decision alone, so they need not add up."
            : "") + More(result.Decisions.Count, most),
        [new("What to do"), new("From", true), new("To", true), new("Extra cost", true), new($"{Unit} gained", true)],
        [.. result.Decisions.Take(most).Select(one => new BriefRow(
        [
            one.Summary, Day(one.StartDate, one.Start), Day(one.FinishDate, one.Finish),
            result.Schedule.CostsAreDays ? "" : Money(one.ExtraCost),
            one.HasPeriodsLost ? InDays(one.PeriodsLost) : "",
        ]))]);

    public BriefTable Milestones(int most)
    {
        var all = result.Milestones.Where(one => one.ActivityId != "").ToList();
        var (missed, dated) = (all.Count(one => one.Missed), all.Count(one => one.HasDue));
        var count = (dated, missed) switch
        {
            (0, _) => "None has a date to meet.",
            (_, 0) => "Every date is met.",
            (1, _) => "The one that has a date misses it.",
            (2, 2) => "Both that have a date miss it.",
            _ when missed == dated => $"All {dated:N0} that have a date miss it.",
            _ => $"{missed:N0} of {dated:N0} dates {(missed == 1 ? "is" : "are")} missed.",
        };
        return new(
            "Milestones",
            count + More(all.Count, most),
            [new("Id"), new("Milestone"), new("Due", true), new("Finish", true), new("Against its date", true)],
            [.. all.Take(dated > 0 || IsLarge(result.Schedule) ? most : 0).Select(one => new BriefRow(
                [
                    one.ActivityId, NameOf(one.ActivityId), one.HasDue ? Day(one.DueDate, one.Due) : "",
                    Day(one.FinishDate, one.Finish), Standing(one),
                ],
                one.Missed))]);
    }

    private static string More(int count, int most) =>
        count > most ? $" These are the first {most} of {count:N0}." : "";

    private static string On(string date, int period) => $"{(date == "" ? "at period" : "on")} {Day(date, period)}";

    private BriefTable Drags() => new(
        "What to shorten",
        "The most that the finish could gain from each activity alone." + More(result.Drags.Count, MostDrags),
        [new("Id"), new("Activity"), new($"{Unit} left", true), new("Could gain", true)],
        [.. result.Drags.Take(MostDrags).Select(drag => new BriefRow(
            [drag.ActivityId, NameOf(drag.ActivityId), InDays(Left(RowOf(drag.ActivityId))), InDays(drag.Periods)]))]);

    private BriefTable DrivingPath()
    {
        var path = result.DrivingPath.Select(RowOf).ToList();
        var shown = path.OrderByDescending(Left).Take(MostOnPath).ToHashSet(ReferenceEqualityComparer.Instance);
        return new(
            "Critical path",
            "The work that decides the finish, in order." +
                (path.Count > MostOnPath
                    ? $" These are the {MostOnPath} longest of its {path.Count:N0} activities."
                    : ""),
            [
                new("Id"), new("Activity"), new("Start", true), new("Finish", true), new($"{Unit} left", true),
                new("Wait before", true),
            ],
            [.. path.Index().Where(step => shown.Contains(step.Item)).Select(step => RowFor(step.Item, step.Index))]);

        BriefRow RowFor(ScheduledActivity row, int place) => new(
        [
            row.ActivityId, NameOf(row.ActivityId), Day(row.StartDate, row.Start), Day(row.FinishDate, row.Finish),
            InDays(Left(row)), place == 0 ? "" : WaitBetween(path[place - 1], row),
        ]);
    }

    // A long lag would otherwise look like a hole in the path.
    private string WaitBetween(ScheduledActivity before, ScheduledActivity row) =>
        times.Timeline.Work.WorkedWithin(before.Finish, row.HasResume ? row.Resume : row.Start) is var wait &&
        times.Timeline.InUnits(wait) >= 1
            ? InDays(wait)
            : "";

    private string Standing(Milestone milestone) => milestone switch
    {
        { HasDue: false } => "",
        { PeriodsLate: 0 } => milestone.Missed ? "just late" : "on time",
        _ => $"{Length(Math.Abs(milestone.PeriodsLate))} {(milestone.Missed ? "late" : "to spare")}",
    };

    private int Position(string id) => times.Reader.ActivityIds.TryFind(id, out var j) ? j : 0;

    private ScheduledActivity RowOf(string id) => result.Schedule.Activities[Position(id)];

    private string NameOf(string id) => project.Activities[Position(id)].Name;

    private int Left(ScheduledActivity row) =>
        times.CalendarOf(row).WorkedWithin(row.HasResume ? row.Resume : row.Start, row.Finish);

    private string Length(int periods) => times.Timeline.Length(periods);

    private string InDays(int periods) => $"{times.Timeline.InUnits(periods):#,0.#}";

    private string Days(double count) => $"{count:N0} {times.Timeline.Unit}{(Math.Round(count) == 1 ? "" : "s")}";
}

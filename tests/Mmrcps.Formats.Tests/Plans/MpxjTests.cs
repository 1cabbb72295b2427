using System.Text.Json;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>MPXJ shares no code with the writers, and has read the tools' own files for twenty years.</summary>
public sealed class MpxjTests
{
    [Theory]
    [InlineData("plan.xer")]
    [InlineData("plan.xml")]
    public async Task It_finds_the_same_activities_links_calendars_and_dates(string name)
    {
        var projects = Enumerable.Range(0, 18).Select(seed => new SiteProject(seed).Make()).ToList();
        var schedules = projects.ConvertAll(ToolFiles.SolveRoughly);

        var plans = await MpxjPlan.ReadAsync(
            name, projects.Zip(schedules, (p, s) => ExportTests.Export(p, s, name)), byUid: false);

        foreach (var (project, schedule, plan) in projects.Zip(schedules, plans))
        {
            Assert.Equal(
                project.Activities.Select(activity => activity.Id), plan.Tasks.Select(task => task.Id).Order());
            foreach (var (activity, row) in project.Activities.Zip(schedule.Activities))
                AssertSame(project, activity, row, plan);
        }
    }

    [Theory]
    [InlineData("mine.xer", "A10000")]
    [InlineData("market-research.xml", "109")]
    public async Task In_a_plan_that_is_written_back_it_finds_the_new_dates_and_the_old_logic(string name, string id)
    {
        var file = File.ReadAllBytes(Repository.Shared($"data/plans/{name}"));
        var (written, schedule, _) = ToolFiles.Write(
            file, FileFormats.FromExtension(name)!.Value, $"Overhead,9000|Activity,Mode,Duration,Cost|{id},fast,1,0");

        var plans = await MpxjPlan.ReadAsync(name, [file, written]);

        var (before, after) = (plans[0], plans[1]);
        Assert.Equal(JsonSerializer.Serialize(before.Calendars), JsonSerializer.Serialize(after.Calendars));
        Assert.Equal(before.Tasks.Select(Logic), after.Tasks.Select(Logic));
        Assert.Equal(480, after.Tasks.Single(task => task.Id == id).Duration);
        Assert.Contains(before.Tasks.Zip(after.Tasks), pair => pair.First.Start != pair.Second.Start);
        var rows = schedule.Activities.ToDictionary(row => row.ActivityId);
        Assert.Empty(after.Tasks.Except(before.Tasks, EqualityComparer<MpxjTask>.Create(
                (one, other) => (one!.Id, one.Start, one.Finish) == (other!.Id, other.Start, other.Finish),
                task => task.Id.GetHashCode()))
            .Where(task => (rows[task.Id].StartDate, rows[task.Id].FinishDate) != (task.Start, task.Finish)).ToList());

        static string Logic(MpxjTask task) => $"{task.Id} {task.Name} {task.Calendar} {string.Join(',', task.Links)}";
    }

    private static void AssertSame(Project project, Activity activity, ScheduledActivity row, MpxjPlan plan)
    {
        var task = plan.Tasks.Single(task => task.Id == activity.Id);
        var calendar = project.Calendars.FirstOrDefault(own => own.Id == activity.CalendarId) ?? project.Calendar;
        var (minutes, length) = (project.Calendar.PeriodMinutes > 0 ? 1 : 480, row.StartDate.Length);
        var (start, finish) = (MpxjPlan.Clock(row.StartDate), MpxjPlan.Clock(row.FinishDate));
        var hours = calendar.Hours is [var day] ? $"{day.From}-{day.Until}" : "08:00-12:00 13:00-17:00";
        Assert.Equal(
            (project.Name, activity.Id, start, finish, Math.Round(row.StaticCost, 2)),
            (project.Name, task.Id, task.Start[..length], task.Finish[..length], task.Cost));
        Assert.Equal(activity.Name == "" ? activity.Id : activity.Name, task.Name);
        Assert.Equal(
            activity.Links.Select(link => $"{link.Predecessor} {Sketches.Of(link.Type)}"),
            task.Links.Select(link => link[..link.LastIndexOf(' ')]));
        // Primavera would move a milestone that falls outside its calendar's hours, so that gets another.
        if (activity.Modes[0].Duration == 0)
            return;
        Assert.Equal(
            Enumerable.Range(0, 7).Select(weekday => weekday < calendar.WorkingDays.Count ? hours : ""),
            plan.Calendars[task.Calendar].Week);
        Assert.Equal(calendar.Holidays, plan.Calendars[task.Calendar].Exceptions);
        if (activity.Progress is null)
            Assert.All(
                [task.Duration, task.Worked], found => Assert.Equal(activity.Modes[0].Duration * minutes, found));
        if (project.Calendars.Count == 0)
            Assert.Equal(
                activity.Links.Select(link => $"{link.Lag * minutes}"), task.Links.Select(link => link.Split(' ')[2]));
    }
}

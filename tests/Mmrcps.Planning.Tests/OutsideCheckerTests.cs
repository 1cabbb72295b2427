using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

/// <summary>Holds calendars, packages, hire, maximum lags and time costs against <c>check_schedule.py</c>.</summary>
public sealed class OutsideCheckerTests
{
    [Fact]
    public async Task It_accepts_each_result_and_agrees_with_verify_once_an_activity_is_changed()
    {
        var cases = new List<(Project Project, SolveResult Result, bool IsValid)>();
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            var project = Draw(random);
            var options = new SolveOptions { Objective = random.GetItems([Objective.Cost, Objective.Makespan], 1)[0] };
            var result = ResultOf(new() { Project = project, Options = options });
            if (result.Schedule is not null)
            {
                var other = Verification.Run(new() { Project = project, Schedule = Disturb(result.Schedule, random) });
                cases.AddRange((project, result, true), (project, new() { Schedule = other.Schedule }, other.Valid));
            }
        }

        var verdicts = await OutsideChecker.VerdictsAsync(cases.Select(c => ($"{c.Project}", $"{c.Result}")));

        Assert.Equal(cases.Count, verdicts.Length);
        Assert.All(cases.Zip(verdicts), pair => Assert.True(
            pair.First.IsValid == (pair.Second == "valid"), $"{pair.Second}: {pair.First}"));
        Assert.InRange(cases.Count(c => !c.IsValid), 100, (cases.Count / 2) - 20);
    }

    private static Schedule Disturb(Schedule schedule, Random random)
    {
        var rows = schedule.Activities.Select(row =>
            new ScheduledActivity { ActivityId = row.ActivityId, ModeId = row.ModeId, Start = row.Start }).ToList();
        var changed = rows[random.Next(rows.Count)];
        (changed.Start, changed.ModeId) = random.Next(2) == 0
            ? (Math.Max(0, changed.Start + random.Next(-2, 3)), changed.ModeId)
            : (changed.Start, changed.ModeId == "1" ? "2" : "1");
        return new() { Activities = { rows } };
    }

    private static Project Draw(Random random)
    {
        string[] calendars = random.Next(4) == 0 ? [""] : ["", "", "a", "b"];
        string Any(string[] choices) => random.GetItems(choices, 1)[0];
        var project = new Project
        {
            Calendar = DrawCalendar("", random),
            Calendars = { calendars.Where(id => id.Length > 0).Select(id => DrawCalendar(id, random)) },
            Deadline = random.Next(15, 40),
            HoldingCostRate = 0.02 * random.Next(2),
            OverheadCost = 7 * random.Next(3),
            Due = new() { Period = random.Next(1, 15), LatenessCost = 9, EarlyBonus = 4 * random.Next(3) },
            Placement = (Placement)random.Next(3),
            Partners = { new Partner { Id = "acme", EngagementCost = 15 } },
            Resources = { new Resource { Id = "crew", Capacity = 3, UnitCost = 2, CalendarId = Any(calendars) } },
        };
        project.Activities.AddRange(Enumerable.Range(0, random.Next(2, 6)).Select(j => new Activity
        {
            Id = $"a{j}",
            CalendarId = Any(calendars),
            Due = random.Next(3) == 0 ? new() { Period = random.Next(1, 9), LatenessCost = 5 } : null,
            Links =
            {
                Enumerable.Range(0, j).Where(_ => random.Next(3) == 0).Select(i => new Link
                {
                    Predecessor = $"a{i}",
                    Type = (LinkType)random.Next(5),
                    Lag = random.Next(-2, 3),
                    CalendarId = Any(calendars),
                }),
            },
            Modes =
            {
                new Mode { Id = "1", Duration = random.Next(5), FixedCost = 25, Demands = { ["crew"] = 2 } },
                new Mode
                {
                    Id = "2",
                    Duration = random.Next(4),
                    FixedCost = random.Next(60),
                    PartnerId = "acme",
                    PackageId = Any(["", "p"]),
                },
            },
        }));
        project.Resources[0].MobilisationCost = 9 * random.Next(2);
        project.Resources[0].IdleCost = 3 * random.Next(2);
        foreach (var activity in project.Activities.Where(_ => random.Next(6) == 0))
        {
            activity.MaxLags.Add(new Link
            {
                Predecessor = $"a{random.Next(project.Activities.Count)}",
                Type = (LinkType)random.Next(5),
                Lag = random.Next(-1, 5),
                CalendarId = Any(calendars),
            });
        }

        return project;
    }

    private static Calendar DrawCalendar(string id, Random random) => new()
    {
        Id = id,
        StartDate = id.Length == 0 ? $"2027-03-0{random.Next(1, 8)}" : "",
        WorkingDays = { Enumerable.Range(1, 7).Where(day => day == 2 || random.Next(4) > 0).Cast<Weekday>() },
        Holidays = { $"2027-03-{random.Next(1, 15):00}" },
    };
}

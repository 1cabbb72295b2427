using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>Seeded projects that have a schedule, with a little of everything that a planning tool can hold.</summary>
internal sealed class SiteProject(int seed)
{
    private static readonly string[] Names = ["Façade", "Pour \"A\" <slab> & cure", "Dig", ""];

    private readonly Random random = new(seed);
    private readonly bool hasHours = seed % 3 == 0;
    private readonly string[] calendars = seed % 3 == 1 ? [""] : ["", "", "six", "all"];

    private int Unit => hasHours ? 120 : 1;

    public Project Make()
    {
        var project = new Project
        {
            Name = $"Site {seed}",
            Placement = Placement.Early,
            HoldingCostRate = OneIn(4) ? 0.01 / Unit : 0,
            Calendar = Week("", 5),
            Calendars = { calendars.Length > 1 ? [Week("six", 6), Week("all", 7)] : Array.Empty<Calendar>() },
            Resources = { new Resource { Id = "crew", Capacity = 3, UnitCost = 30.0 / Unit } },
            Groups = { new Group { Id = "G" }, new Group { Id = "H", ParentId = "G" } },
        };
        (project.Calendar.StartDate, project.Calendar.PeriodMinutes) = ("2027-03-01", hasHours ? 1 : 0);
        project.Activities.Add(Enumerable.Range(0, random.Next(3, 9)).Select(Activity));
        if (OneIn(3))
        {
            project.StatusDate = "2027-03-04";
            project.Activities[0].Modes[0].Duration += Unit;
            project.Activities[0].Progress = OneIn(2)
                ? new() { ActualStartDate = "2027-03-02", RemainingDuration = 2 * Unit }
                : new() { ActualStartDate = "2027-03-01", ActualFinishDate = "2027-03-02" };
        }

        return project;
    }

    private Calendar Week(string id, int days) => new()
    {
        Id = id,
        WorkingDays = { Enumerable.Range(1, days).Select(day => (Weekday)day) },
        Holidays = { days < 7 ? ["2027-03-10"] : Array.Empty<string>() },
        Hours = { hasHours ? [new() { From = "07:00", Until = $"{days + 10}:00" }] : Array.Empty<WorkingHours>() },
    };

    private Activity Activity(int j)
    {
        var mode = new Mode { Duration = random.Next(6) * Unit, FixedCost = random.Next(3) * 250 };
        if (mode.Duration > 0 && !OneIn(3))
            mode.Demands["crew"] = random.Next(1, 4);
        var activity = new Activity
        {
            Id = $"A{j}",
            Name = OneOf(Names),
            GroupId = OneOf(["", "G", "H"]),
            CalendarId = OneOf(calendars),
            EarliestStartDate = OneIn(6) ? $"2027-03-{random.Next(10, 20)}" : "",
            Modes = { mode },
        };
        activity.Links.Add(Enumerable.Range(0, j).Where(_ => OneIn(3)).Select(i => new Link
        {
            Predecessor = $"A{i}",
            Type = OneIn(2) ? LinkType.FinishToStart : (LinkType)random.Next(1, 5),
            Lag = OneIn(2) ? 0 : random.Next(-1, 4) * Unit,
            CalendarId = OneOf(calendars),
        }));
        return activity;
    }

    private string OneOf(string[] choices) => choices[random.Next(choices.Length)];

    private bool OneIn(int count) => random.Next(count) == 0;
}

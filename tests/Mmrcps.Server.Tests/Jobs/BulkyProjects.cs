using Mmrcps.V1;

namespace Mmrcps.Server.Tests.Jobs;

/// <summary>Projects whose results are large for the size of their requests.</summary>
internal static class BulkyProjects
{
    public static Project With(string feature)
    {
        var project = Chain(activities: feature == "risk" ? 2 : 40, duration: feature == "hours" ? 200 * 8 : 200);
        foreach (var activity in project.Activities)
        {
            activity.Modes[0].PackageId = feature == "packages" ? activity.Id.PadRight(200, '.') : "";
            if (feature == "groups")
            {
                for (var depth = 0; depth < 10; depth++)
                {
                    project.Groups.Add(new Group { Id = $"{activity.Id}.{depth}", ParentId = activity.GroupId });
                    activity.GroupId = project.Groups[^1].Id;
                }
            }
        }

        if (feature == "calendars")
            project.Calendars.Add(new Calendar { Id = "other" });
        if (feature == "hours")
            AddShifts(project);
        if (feature == "risk")
            project.Uncertainty = new() { LowFactor = 0.1, HighFactor = 3 };
        return project;
    }

    /// <summary>One of two activities pauses every 20 minutes, so their crew's use has many steps.</summary>
    public static Project WithManyBreaks()
    {
        var project = Chain(activities: 2, duration: 10_000);
        var hours = Enumerable.Range(0, 72).Select(third => TimeOnly.MinValue.AddMinutes(20 * third))
            .Select(from => new WorkingHours { From = $"{from:HH:mm}", Until = $"{from.AddMinutes(10):HH:mm}" });
        project.Calendar.PeriodMinutes = 10;
        project.Calendars.Add(new Calendar { Id = "breaks", Hours = { hours } });
        project.Activities[1].CalendarId = "breaks";
        project.Activities[1].Predecessors.Clear();
        project.Placement = Placement.Early;
        return project;
    }

    /// <summary>The crew works by day, beside one activity that goes on through the night.</summary>
    private static void AddShifts(Project project)
    {
        project.Calendar.PeriodMinutes = 60;
        project.Calendar.Hours.Add(new WorkingHours { From = "08:00", Until = "16:00" });
        project.Calendars.Add(new Calendar { Id = "day and night" });
        var pumping = project.Activities[^1];
        (pumping.CalendarId, pumping.Modes[0].Duration) = ("day and night", 40 * 200 * 24);
        pumping.Predecessors.Clear();
    }

    private static Project Chain(int activities, int duration) => new()
    {
        Calendar = new() { StartDate = "2030-01-07" },
        HoldingCostRate = 0.001,
        Resources = { new Resource { Id = "crew", Capacity = 2 } },
        Activities =
        {
            Enumerable.Range(0, activities).Select(j => new Activity
            {
                Id = $"{j}",
                Modes = { new Mode { Duration = duration, FixedCost = 10, Demands = { ["crew"] = 1 } } },
                Predecessors = { Enumerable.Range(j - 1, Math.Min(j, 1)).Select(before => $"{before}") },
            }),
        },
    };
}

using Mmrcps.Engine.Solving;
using Mmrcps.V1;

namespace Mmrcps.Planning;

/// <summary>
/// Solves a small project with progress, from its request to its result, so that the JIT has compiled all of that code
/// before a time limit counts. <see cref="WarmUp"/> does the same for the search on a project with no dates.
/// </summary>
internal static class Rehearsal
{
    private const int Activities = TimeSlices.ProvableSize + 4;

    /// <param name="solver">Solves it.</param>
    /// <param name="hasCalendars">Whether to compile the code for calendars too, which doubles the time.</param>
    public static void Run(Solver solver, bool hasCalendars)
    {
        var problem = Problem.Read(Job(hasCalendars), new() { Method = V1.Method.Search }, new());
        var options = problem.Options with { Effort = 0.003 };
        problem.Writer.Write(solver.Solve(problem.Project, options, SolveObserver.None, CancellationToken.None));
    }

    private static Project Job(bool hasCalendars)
    {
        var hour = hasCalendars ? 60 : 1;
        var project = new Project
        {
            OverheadCost = 20.0 / hour,
            Resources = { new Resource { Id = "crew", Capacity = 7 } },
            Groups = { new Group { Id = "all" } },
            Measures = { new Measure { Id = "overtime", DurationFactor = 0.7, Premium = 0.2 } },
            Activities = { Enumerable.Range(0, Activities).Select(j => Work(j, hour)) },
        };
        if (hasCalendars)
        {
            WorkingHours[] hours = [new() { From = "08:00", Until = "16:00" }];
            project.Calendar = new() { StartDate = "2027-03-01", PeriodMinutes = 1, Hours = { hours } };
            project.Calendars.Add(new Calendar { Id = "yard", Hours = { hours }, Holidays = { "2027-03-10" } });
            project.StatusDate = "2027-03-02";
            project.Activities[0].Progress = new() { ActualStartDate = "2027-03-01", ActualFinishDate = "2027-03-01" };
            project.Activities[1].Progress = new() { ActualStartDate = "2027-03-01", RemainingDuration = hour };
            (project.Activities[9].CalendarId, project.Activities[9].EarliestStartDate) = ("yard", "2027-03-04");
            project.Activities[20].Due = new() { Date = "2027-03-05" };
        }

        return project;
    }

    private static Activity Work(int j, int hour) => new()
    {
        Id = $"{j}",
        GroupId = "all",
        Predecessors = { j < 4 ? [] : [$"{j - 4}"] },
        Links = { j < 8 ? [] : [new Link { Predecessor = $"{j / 4}", Type = LinkType.FinishToFinish, Lag = hour }] },
        Modes = { new Mode { Duration = (5 + (j % 7)) * hour, FixedCost = 30 + j, Demands = { ["crew"] = 3 } } },
    };
}

using Mmrcps.Cli.Views;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Views;

/// <summary>The first day is Monday 1 March 2027.</summary>
public class ResultViewTests
{
    [Fact]
    public void Days_and_float_follow_each_activitys_own_calendar_and_its_latest_estimate()
    {
        var text = Show("""
            { "calendar": { "startDate": "2027-03-01" }, "statusDate": "2027-03-08",
              "calendars": [{ "id": "four-days", "workingDays": [1, 2, 3, 4] }],
              "activities": [
                { "id": "fit", "calendarId": "four-days", "modes": [{ "duration": 5 }],
                  "progress": { "actualStartDate": "2027-03-01", "remainingDuration": 2 } },
                { "id": "pour", "modes": [{ "duration": 5 }], "progress": { "remainingDuration": 9 } }] }
            """);

        Assert.Matches("fit +1 +2027-03-01 +2027-03-09 +6 +6 +under way", text);
        Assert.Matches("pour +1 +2027-03-08 +2027-03-18 +9 +0", text);
        var bars = text.Split('\n').Where(line => line.Contains('▇')).ToList();
        Assert.Equal(bars[1].LastIndexOf('▇'), bars[0].LastIndexOf('─'));
    }

    [Fact]
    public void With_hours_each_day_is_labelled_once_and_spending_is_told_in_working_time()
    {
        var text = Show("""
            { "calendar": {
                "startDate": "2027-03-01", "periodMinutes": 60, "hours": [{ "from": "08:00", "until": "16:00" }] },
              "activities": [{ "id": "dig", "modes": [{ "duration": 24, "fixedCost": 100 }] }] }
            """);

        Assert.Matches(@"\n +1 Mar +2 Mar +3 Mar\n", text);
        Assert.Contains("25% by 2027-03-01T14:00, 50% by 2027-03-02T12:00, 75% by 2027-03-03T10:00", text);
    }

    [Fact]
    public void Either_end_of_a_day_is_called_by_the_day_alone()
    {
        var text = Show("""
            { "calendar": { "startDate": "2027-03-01", "periodMinutes": 60 }, "deadlineDate": "2027-03-05",
              "activities": [{ "id": "cure", "due": { "date": "2027-03-01" }, "modes": [{ "duration": 48 }] }] }
            """);

        Assert.Contains("2027-03-01 to 2027-03-02 (2 working days, deadline 2027-03-05)", text);
        Assert.DoesNotMatch("(24|00):00", text);
    }

    [Fact]
    public void A_terminal_leads_with_the_brief_and_keeps_a_large_plans_tables_behind_a_flag()
    {
        var project = new Project { Calendar = new() { StartDate = "2027-03-01" }, Deadline = 139 };
        project.Activities.Add(Enumerable.Range(0, 70).Select(j => new Activity
        {
            Id = $"a{j}",
            Predecessors = { Enumerable.Repeat($"a{j - 1}", Math.Min(j, 1)) },
            Modes = { new Mode { Duration = 2, FixedCost = 10 } },
        }));
        project.Activities[30].Modes.Add(new Mode { Id = "rush", Duration = 1, FixedCost = 60 });
        project.Activities[2].Due = new() { Date = "2027-03-04" };

        var (brief, full, piped) = (
            ViewText.OfResult(project, isTerminal: true), ViewText.OfResult(project, isTerminal: true, isInFull: true),
            ViewText.OfResult(project));

        Assert.Matches(
            @"(?s)^  The project finishes on 9 Sep 2027,.*Decisions.*'a30'.* 50.00 +1\n.*Milestones.*"
            + @"a2 .*2 working days late.*What to shorten.*Critical path.*--full shows all 70 activities.*Status",
            brief);
        Assert.InRange(brief.Count(c => c == '\n'), 30, 70);
        Assert.DoesNotContain("a69", brief.Split("--full")[0]);
        Assert.Matches("(?s)^  The project finishes.*Critical path.*Float.*a69", full);
        Assert.Matches("(?s)^  Activity .*a69.*The project finishes.*Critical path", piped);
    }

    [Fact]
    public void A_maximum_lag_is_shown_with_the_dates_of_its_ends()
    {
        var text = Show("""
            { "calendar": { "startDate": "2027-03-01" },
              "activities": [
                { "id": "inspect", "modes": [{ "duration": 1 }] },
                { "id": "pour", "earliestStartDate": "2027-03-09", "modes": [{ "duration": 1 }],
                  "maxLags": [{ "predecessor": "inspect", "lag": 2 }] }] }
            """);

        Assert.Matches("'pour' starts at most 2 working days after 'inspect' finishes +4 Mar 2027 +9 Mar 2027", text);
    }

    [Fact]
    public void The_bound_is_rounded_down_as_the_results_proof_is()
    {
        var project = Project.Parser.ParseJson(
            """{ "activities": [{ "id": "dig", "modes": [{ "duration": 1, "fixedCost": 100 }] }] }""");
        var result = ViewText.Solve(project);
        (result.Status, result.LowerBound, result.Gap) = (SolveStatus.Feasible, 99.998, 0.00002);

        var text = ViewText.Of(screen => new ResultView(screen, project).Write(result));

        Assert.Contains("none costs less than 99.99", text);
    }

    [Fact]
    public void No_bid_is_said_to_be_lost_when_days_are_taken_off()
    {
        var text = Show("""
            { "deadline": 3, "shorten": 0.25, "partners": [{ "id": "acme" }],
              "activities": [{ "id": "roof", "modes": [{ "duration": 4, "fixedCost": 100, "partnerId": "acme" }] }] }
            """);

        Assert.Contains("Days off  1", text);
        Assert.DoesNotContain("Lost bid", text);
    }

    private static string Show(string json) => ViewText.OfResult(Project.Parser.ParseJson(json));
}

using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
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

    private static string Show(string json)
    {
        var (project, text) = (Project.Parser.ParseJson(json), new StringWriter { NewLine = "\n" });
        var result = SolvePlan.From(new() { Project = project })
            .Run(_ => { }, RunLimits.None, TestContext.Current.CancellationToken);
        new ResultView(new Screen(text, isTerminal: false), project).Write(result);
        return text.ToString();
    }
}

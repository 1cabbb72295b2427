using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

/// <summary>What follows the choice of a mode besides its price: its calendar, and the lags after it.</summary>
public sealed class ModeTermsTests
{
    [Theory]
    [InlineData("2027-03-31", "usual 2027-03-09")]
    [InlineData("2027-03-08", "weekends 2027-03-07")]
    public void A_calendar_comes_only_with_its_mode(string deadline, string outcome)
    {
        var row = Solve($$"""
            calendar: { startDate: '2027-03-01' }, calendars: [{ id: 'all', workingDays: [1, 2, 3, 4, 5, 6, 7] }],
            deadlineDate: '{{deadline}}', placement: 'PLACEMENT_EARLY',
            activities: [{ id: 'a', modes: [
                { id: 'usual', duration: 7 }, { id: 'weekends', duration: 7, fixedCost: 5, calendarId: 'all' }] }]
            """).Schedule.Activities[0];

        Assert.Equal(outcome, $"{row.ModeId} {row.FinishDate}");
    }

    [Theory]
    [InlineData(50, "", 7)]
    [InlineData(-50, "", 4)]
    [InlineData(50, "pin: { modeId: '1' }, progress: { actualStart: 0, remainingDuration: 2 },", 8)]
    public void A_percentage_lag_is_of_the_whole_duration_that_is_chosen(int percent, string progress, int finish)
    {
        var result = Solve($$"""
            activities: [
                { id: 'a', {{progress}} modes: [{ duration: 10 }, { duration: 4 }] },
                { id: 'b', links: [{ predecessor: 'a', lagPercent: {{percent}} }], modes: [{ duration: 1 }] }]
            """);

        Assert.Equal((SolveStatus.Optimal, finish), (result.Status, result.Schedule.Finish));
    }

    [Theory]
    [InlineData("predecessor: 'a', lagPercent: 1001")]
    [InlineData("predecessor: 'a', lagPercent: 'NaN'")]
    [InlineData("predecessor: 'a', lagPercent: 600")]
    [InlineData("predecessor: 'g', lagPercent: 10")]
    public void A_percentage_that_cannot_be_worked_out_is_refused(string link) => Assert.Equal(
        "project.activities[1].links[0].lag_percent",
        Assert.Single(FaultsOf($$"""
            groups: [{ id: 'g' }],
            activities: [
                { id: 'a', groupId: 'g', modes: [{ duration: 100000000 }] },
                { id: 'b', links: [{ {{link}} }], modes: [{}] }]
            """)).Path);
}

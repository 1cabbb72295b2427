using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public class PackageTests
{
    [Theory]
    [InlineData("METHOD_AUTO", 140, "k", 190)]
    [InlineData("METHOD_SEARCH", 160, "", 200)]
    [InlineData("METHOD_RULES", 90, "k", 140)]
    public void A_package_is_taken_whole_or_not_at_all(string method, int price, string package, double cost)
    {
        var schedule = Solve(Bids(price), $"method: '{method}'").Schedule;

        Assert.Equal([package, package], schedule.Activities.Select(row => row.PackageId));
        Assert.Equal(cost, schedule.TotalCost);
    }

    [Fact]
    public void Verify_names_both_sides_of_a_split()
    {
        var violation = Assert.Single(Verification.Run(new VerifyRequest
        {
            Project = ProjectOf(Bids(1)),
            Schedule =
                ScheduleOf("activities: [{ activityId: 'a', modeId: 'bid' }, { activityId: 'b', modeId: 'own' }]"),
        }).Violations);

        Assert.Equal((ViolationKind.Package, "'b' splits the package 'k', which 'a' is in."),
            (violation.Kind, violation.Message));
    }

    [Fact]
    public void Pins_that_split_a_package_are_the_cause() => Assert.StartsWith(
        "With each package taken whole, these cannot all hold: the pinned mode of 'a' ('bid') and the pinned mode of " +
        "'b'",
        Solve(Bids(1, "pin: { modeId: 'bid' },", "pin: { modeId: 'own' },")).Cause.Message);

    [Fact]
    public void A_package_that_the_past_has_split_is_only_noted() => Assert.Contains(
        "Begun work has split the package 'k'. It is taken as it happened.",
        Solve(
            Bids(1, "pin: { modeId: 'bid' }, progress: { actualStart: 0 },",
                "pin: { modeId: 'own' }, progress: { actualStart: 0 },"),
            "statusPeriod: 1").Notes);

    private static string Bids(int price, string first = "", string second = "") => $$"""
        activities: [
          { id: 'a', {{first}} modes: [
            { id: 'own', duration: 2, fixedCost: 100 }, { id: 'bid', duration: 2, fixedCost: 50, packageId: 'k' }] },
          { id: 'b', {{second}} modes: [
            { id: 'own', duration: 2, fixedCost: 100 }, { id: 'bid', duration: 2, fixedCost: {{price}},
              packageId: 'k' }] }]
        """;
}

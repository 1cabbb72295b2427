using Mmrcps.Formats.Documents;
using Mmrcps.V1;
using static Mmrcps.Formats.Tests.TypedSheet;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class RiskRegisterTests
{
    private static readonly ProjectDocument Plan = Read(
        "Start date,2027-03-01|Activity,Name,Mode,Partner,Duration,Cost" +
        "|A,Dig,own,,3,1|A,,bid,Acme,2,5|B,Pour,own,,1,1");

    [Theory]
    [InlineData("Risk,Probability,Activities,Delay,Cost|flood,30%,Dig; B,4 weeks,9k",
        "'activityIds': ['A', 'B'], 'delay': 20, 'cost': 9000")]
    [InlineData("Event,Chance,Activity,Delay (weeks)|flood,0.3,A,2 to 4",
        "'activityIds': ['A'], 'leastDelay': 10, 'delay': 15, 'mostDelay': 20")]
    [InlineData("Risk,Probability,Activity,Delay|flood,30%,A,3 days - 2 weeks",
        "'activityIds': ['A'], 'leastDelay': 3, 'delay': 7, 'mostDelay': 10")]
    [InlineData("Risk,Likelihood,Task,Optimistic,Most likely,Pessimistic|flood,30%,A,1,2,9",
        "'activityIds': ['A'], 'leastDelay': 1, 'delay': 2, 'mostDelay': 9")]
    [InlineData("ID,Risk,Probability,Partner,Cost|flood,River bursts,30%,Acme,50",
        "'name': 'River bursts', 'partnerId': 'Acme', 'cost': 50")]
    [InlineData("Risk,Probability,Activity,Bid,Min delay,Max delay|flood,30%,A,bid,2,4",
        "'activityIds': ['A'], 'modeId': 'bid', 'leastDelay': 2, 'delay': 3, 'mostDelay': 4")]
    public void A_row_is_an_event(string rows, string fields) => Assert.Equal(
        [RiskEvent.Parser.ParseJson($"{{'id': 'flood', 'probability': 0.3, {fields}}}".Replace('\'', '"'))],
        Plan.With(rows).Project.RiskEvents);

    [Fact]
    public void A_delay_counts_the_days_of_the_work_that_it_delays() => Assert.Equal(
        2 * 240,
        Read(
            "Start date,2027-03-01|Period minutes,1|Working hours,8:00-18:00|Calendar,Working days,Working hours"
            + "|Short,Mon-Fri,8:00-12:00|Activity,Duration,Calendar|A,1,Short||Risk,Chance,Activity,Delay|rain,5%,A,2")
            .Project.RiskEvents[0].Delay);

    [Theory]
    [InlineData("Risk,Probability,Activity,Delay|flood,30,A,2", "cell B2: '30' could be 30% or 3000%.")]
    [InlineData("Risk,Probability,Activity,Delay|flood,,A,2", "cell B2: The probability is missing.")]
    [InlineData("Risk,Probability,Activity,Delay|flood,5%,Digg,2", "no activity 'Digg'. Did you mean 'Dig'?")]
    public void A_fault_names_its_cell(string rows, string fault) =>
        Assert.Contains(fault, FaultOf(() => Plan.With(rows)));

    [Fact]
    public void A_new_range_leaves_work_starting_when_it_is_ready() => Assert.Equal(
        new Uncertainty { HighFactor = 1.5, StartWhenReady = true },
        Plan.With("Start when ready,yes|Uncertainty,±10%").With("Uncertainty,100% to 150%").Project.Uncertainty);
}

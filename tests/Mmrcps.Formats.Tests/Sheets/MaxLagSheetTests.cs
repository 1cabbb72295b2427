using Mmrcps.V1;
using static Mmrcps.Formats.Tests.TypedSheet;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class MaxLagSheetTests
{
    private const string Work =
        "Start date,2027-03-01|Period minutes,1|Working hours,8:00-18:00"
        + "|Activity,Name,Predecessors,Duration|A,Fix,,3|B,Inspect,A SS+1,1|C,Pour,\"A, B\",2";

    [Theory]
    [InlineData("Activity,Within,Of|C,2 days,Inspect", "C", "B", LinkType.Unspecified, 1200)]
    [InlineData("Activity,Max gap,Of,Link type|A,4 h,C,FF", "A", "C", LinkType.FinishToFinish, 240)]
    [InlineData("Predecessor,Successor,Max lag|A,B,2", "B", "A", LinkType.StartToStart, 1200)]
    [InlineData("Predecessor,Successor,Lag,Maximum lag|B,C,,0", "C", "B", LinkType.Unspecified, 0)]
    public void A_table_states_one_and_leaves_the_links_as_they_are(
        string rows, string held, string other, LinkType type, int lag)
    {
        var expected = Read(Work).Project;
        expected.Activities.Single(activity => activity.Id == held).MaxLags
            .Add(new Link { Predecessor = other, Type = type, Lag = lag });

        Assert.Equal(expected, Read($"{Work}||{rows}").Project);
        Assert.Equal(expected, Read(Work).With(rows).Project);
    }

    [Fact]
    public void A_column_of_the_activities_counts_from_the_only_predecessor_or_from_the_one_that_it_names()
    {
        var activities = Read("Activity,Predecessors,Duration,Within,Of|A,,3,,|B,A SS,1,2,|C,\"A, B\",2,1,B")
            .Project.Activities;

        Assert.Equal([new Link { Predecessor = "A", Type = LinkType.StartToStart, Lag = 2 }], activities[1].MaxLags);
        Assert.Equal([new Link { Predecessor = "B", Lag = 1 }], activities[2].MaxLags);
    }

    [Fact]
    public void A_row_of_the_links_makes_its_link_if_there_is_none()
    {
        var second = Read("Activity,Duration|A,3|B,1||Predecessor,Successor,Max lag|A,B,2").Project.Activities[1];

        Assert.Equal([new Link { Predecessor = "A" }], second.Links);
        Assert.Equal([new Link { Predecessor = "A", Lag = 2 }], second.MaxLags);
    }

    [Fact]
    public void A_sheet_of_choices_changes_or_removes_one()
    {
        var plan = Read($"{Work}||Activity,Within,Of|C,2,B");

        Assert.Equal(3000, Assert.Single(plan.With("Activity,Within,Of|C,5,B").Project.Activities[2].MaxLags).Lag);
        Assert.Empty(plan.With("Activity,Within,Of,Remove|C,,B,yes").Project.Activities[2].MaxLags);
    }

    [Theory]
    [InlineData("Activity,Within,Of|C,2,Inspectt", "cell C2: The project has no activity 'Inspectt'.")]
    [InlineData("Activity,Within,Of|C,,B", "cell B2: The maximum lag is missing.")]
    [InlineData("Activity,Within|C,2", "cell B2: '2' needs one activity to count from.")]
    [InlineData("Activity,Within,Of,Remove|C,,B,yes", "The project has no such maximum lag.")]
    public void A_fault_names_its_cell(string rows, string fault) =>
        Assert.Contains(fault, FaultOf(() => Read(Work).With(rows)));
}

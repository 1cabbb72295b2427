using System.Xml.Linq;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests.Drawing;

public sealed class TimescaleTests
{
    [Theory]
    [InlineData(8, "Mar 2027", "Mon 1,Tue 2,Wed 3,Thu 4,Fri 5,Mon 8")]
    [InlineData(120, "Mar 2027,Apr 2027,May 2027", "1,8,15,22,29,5")]
    [InlineData(400, "2027,2028", "Mar,Apr,May")]
    [InlineData(1_500, "2027,2028,2029", "Q2,Q3,Q4,Q1")]
    [InlineData(20_000, "", "2027,2030,2035")]
    public void Dates_are_labelled_in_the_units_that_people_expect(int days, string coarse, string fine)
    {
        var chart = Chart(days, "2027-03-01");

        Assert.StartsWith(coarse, string.Join(',', chart.Texts("month")));
        Assert.StartsWith(fine, string.Join(',', chart.Texts("day")));
    }

    [Fact]
    public void A_month_begins_where_its_first_working_day_does()
    {
        var chart = Chart(60, "2027-03-01");

        // March has 23 working days, April 22, and 1 May is a Saturday.
        var edges = chart.WithClass("month").Select(label => chart.Periods((XElement)label.PreviousNode!)[0]);
        Assert.Equal([0, 23, 45], edges);
    }

    [Fact]
    public void A_week_that_begins_with_a_holiday_is_labelled_by_its_first_working_day()
    {
        var project = Samples.Of(("work", 100, ""));
        project.Calendar = new Calendar { StartDate = "2027-03-03", Holidays = { "2027-03-15" } };

        Assert.Equal(["3", "8", "16", "22"], Samples.Svg(project, Samples.Scheduled(project, 0)).Texts("day")[..4]);
    }

    [Theory]
    [InlineData("0001-01-01")]
    [InlineData("2027-03-03")]
    [InlineData("9999-01-01")]
    public void Labels_never_collide_at_any_length(string start)
    {
        for (var days = 1; days < 400_000_000; days = (days * 3 / 2) + 1)
        {
            var chart = Chart(days, start);
            foreach (var tier in new[] { chart.WithClass("day"), chart.WithClass("month") })
            {
                Assert.All(tier.Zip(tier.Skip(1)), pair => Assert.True(
                    pair.First.Number("x") + (0.9 * Lettering.Width(pair.First.Value)) < pair.Second.Number("x")));
            }

            Assert.InRange(chart.WithClass("head").Single().Elements().Count(label => label.Value is not ""), 2, 70);
        }
    }

    private static XElement Chart(int days, string start)
    {
        var project = Samples.Of(("work", days, ""));
        project.Calendar = new Calendar { StartDate = start };
        return Samples.Svg(project, Samples.Scheduled(project, 0));
    }
}

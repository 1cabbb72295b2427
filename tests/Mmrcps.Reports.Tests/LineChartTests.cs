using System.Xml.Linq;

namespace Mmrcps.Reports.Tests;

public sealed class LineChartTests
{
    [Fact]
    public void A_log_axis_spaces_decades_evenly_and_leaves_out_zero()
    {
        var chart = XElement.Parse(
            new LineChart { LogX = true, Series = [new("ours", [(0, 4), (0.01, 3), (1, 2), (100, 1)])] }.ToSvg());

        var points = chart.WithClass("point");

        Assert.Equal([1, 2, 3], points.Select(point => point.Number("data-point")));
        Assert.Equal((points[0].Number("cx") + points[2].Number("cx")) / 2, points[1].Number("cx"), 0.11);
        Assert.Contains("0.1", chart.Texts("middle"));
    }

    [Fact]
    public void Steps_hold_each_value_until_the_next()
    {
        var chart = XElement.Parse(
            new LineChart { Steps = true, Series = [new("cost", [(1, 9), (2, 5), (4, 3)])] }.ToSvg());

        Assert.Matches(@"^M[\d. ]+(H[\d.]+V[\d.]+){2}$", chart.WithClass("line").Single().Attribute("d")!.Value);
    }

    [Theory]
    [InlineData(new double[0])]
    [InlineData(new[] { 0.0 })]
    [InlineData(new[] { 1e15, 1e15 + 0.125 })]
    [InlineData(new[] { -3, double.NaN, double.PositiveInfinity, 1e-9, 1e20 })]
    public void Awkward_values_give_a_small_finite_drawing(double[] values)
    {
        foreach (var log in (bool[])[false, true])
        {
            var svg =
                new LineChart { LogX = log, Series = [new("a", [.. values.Zip(values)])] }.ToBareSvg();

            Assert.DoesNotMatch("NaN|Infinity", svg);
            Assert.InRange(svg.Length, 1, 8000);
        }
    }

    [Fact]
    public void Each_of_fifteen_series_has_a_look_and_a_legend_entry_of_its_own()
    {
        List<Series> series = [.. Enumerable.Range(0, 15).Select(i => new Series($"<{i}>", [(0, i), (1, i)]))];

        var chart = XElement.Parse(new LineChart { Series = series }.ToSvg());

        Assert.Equal(15, chart.WithClass("series").Select(line => line.Attribute("class")!.Value).Distinct().Count());
        Assert.All(series, line => Assert.Contains(chart.Elements(), text => text.Value == line.Name));
    }
}

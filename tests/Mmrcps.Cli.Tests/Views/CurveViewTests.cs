using Mmrcps.Cli.Views;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Views;

public sealed class CurveViewTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_a_whole_curve_marks_its_lowest_point_and_one_that_was_cut_short_says_so(bool isCutShort)
    {
        var project = Project.Parser.ParseJson(
            """{ "overheadCost": 100, "activities": [{ "id": "dig", "modes": [{ "duration": 5 }] }] }""");
        List<TradeoffResponse> points = [Point(5, 1400), new(Point(8, 1300)) { CutShort = isCutShort }];

        var text = ViewText.Of(screen => CurveView.Write(screen, project, points));

        Assert.Equal(isCutShort, text.Contains("The curve was stopped early.", StringComparison.Ordinal));
        Assert.Equal(!isCutShort, text.Contains("← lowest cost", StringComparison.Ordinal));
        Assert.Equal(!isCutShort, text.Contains("more than the cheapest", StringComparison.Ordinal));
    }

    private static TradeoffResponse Point(int finish, double total) => new()
    {
        Deadline = finish,
        DirectCost = total - (100 * finish),
        Result = new() { Status = SolveStatus.Feasible, Schedule = new() { Finish = finish, TotalCost = total } },
    };
}

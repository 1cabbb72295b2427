using System.Globalization;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>The page's figures agree with each other.</summary>
public sealed class TruthTests(Chromium chromium)
{
    [Fact]
    public async Task Bids_and_changes_add_up_to_the_totals_with_progress_and_overhead()
    {
        var project = Projects.Slab();
        project.ClearDeadline();
        (project.Placement, project.OverheadCost, project.Resources[0].UnitCost) = (Placement.Early, 10, 2);
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit.TypeAsync("Status date", "7");
        await visit.SelectAsync("Dig out", "Progress");
        await visit.TypeAsync("Actual start", "0");
        await visit.TypeAsync("Actual finish", "7");
        await visit.SubmitAsync("Replan");
        await visit.ShowTabAsync("Bids");

        // Three more periods cost 18 for the crew and 30 in overhead.
        var total = (await visit.JobAsync()).Job.TotalCost;
        await Expect(visit["#changes-state"]).ToContainTextAsync("+48.00 in all");
        Assert.Equal(48, await SumAsync(visit["#change-list .amount"]));
        Assert.Equal(total, await SumAsync(visit["#bids tfoot tr:last-child td"]));
        Assert.Equal(total, await SumAsync(visit["#bids :is(.taken, tfoot tr:not(:last-child)) td:nth-last-child(2)"]));
    }

    [Fact]
    public async Task The_columns_of_the_risk_chart_add_up_to_all_runs_by_their_own_axis()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Contract(12));

        await visit.ShowTabAsync("Risk");

        var percent = await visit["#finishes .chart"].EvaluateAsync<double>("""
            chart => {
              const [low, ...others] = [...chart.querySelectorAll('text.c0:not(.end)')];
              const pixels = low.getAttribute('y') - others.at(-1).getAttribute('y');
              const heights = [...chart.querySelectorAll('.column')].map((column) => +column.getAttribute('height'));
              return heights.reduce((a, b) => a + b) * parseFloat(others.at(-1).textContent) / pixels;
            }
            """);
        Assert.InRange(percent, 99, 102);
    }

    private static async Task<double> SumAsync(ILocator cells) => (await cells.AllTextContentsAsync())
        .Where(text => text is not "")
        .Sum(text => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture));
}

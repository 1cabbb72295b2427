using System.Text;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>What matters is not only in the page, but can be seen on a laptop and on a phone.</summary>
public sealed class VisibilityTests(Chromium chromium)
{
    // The page scrolls to it as a person would. Nothing may then cover it, cut it off or push the page sideways.
    private const string Trouble = """
        (element, least) => {
          const { top, height: tall } = element.getBoundingClientRect();
          scrollBy(0, top + tall / 2 - innerHeight / 2);
          const { x, y, width, height, right } = element.getBoundingClientRect();
          const drawing = element.closest('svg') ?? element;
          const shows = (down) => drawing.contains(document.elementFromPoint(x + width / 2, y + down * height));
          return height < least ? `it is ${height} px high`
            : x < 0 || right > innerWidth || document.documentElement.scrollWidth > innerWidth ? 'it is too wide'
            : [0.1, 0.5, 0.9].every(shows) ? '' : 'it is covered or cut off';
        }
        """;

    private static readonly LocatorAssertionsToBeInViewportOptions Wholly = new() { Ratio = 0.99f };

    public static TheoryData<int, int> Screens => new() { { 1366, 768 }, { 390, 844 } };

    [Theory]
    [MemberData(nameof(Screens))]
    public async Task A_solve_puts_the_cost_the_finish_the_chance_and_the_first_bars_in_view(int width, int height)
    {
        await using var visit = await OpenAsync(Projects.Contract(40), width, height);

        await visit.SubmitAsync("Solve");

        await Expect(visit["#costs dt"]).ToHaveTextAsync(["Work", "Overhead", "Lateness"]);
        await Expect(visit["#figures dt"]).ToContainTextAsync(["Total cost", "Finish", "On time"]);
        ILocator[] parts = [visit["#figures"], visit["#costs"], visit["#gantt .flag.deadline"], visit.Bars.First];
        foreach (var part in parts)
        {
            await Expect(part).ToBeInViewportAsync(Wholly);
        }

        await SeesAsync(visit.Bars.Last, 10);
        await SeesAsync(visit["#gantt .row .outline"].Last, 10);
        await Expect(visit["#gantt .month"].First).ToBeInViewportAsync(Wholly);
    }

    [Theory]
    [MemberData(nameof(Screens))]
    public async Task Risk_spending_bids_and_the_report_can_be_read(int width, int height)
    {
        await using var visit = await OpenAsync(Projects.Contract(12), width, height);
        await visit.ShowTabAsync("Risk");
        await visit.TypeAsync("Confidence, %", "80");
        await visit.SubmitAsync("Solve");

        await SeesAsync(visit["#finishes .chart"], 200);
        await SeesAsync(visit["#confidence-curve .chart"], 200);
        await SeesAsync(visit["#percentiles"], 60);
        await visit.ShowTabAsync("Spending");
        await SeesAsync(visit["#spending .chart"], 200);
        await visit.ShowTabAsync("Bids");
        await SeesAsync(visit["#bids .lost"].Last, 15);

        var report = await visit.Page.Context.NewPageAsync();
        await report.SetContentAsync(Encoding.UTF8.GetString((await visit.DownloadAsync("Report")).Content));
        foreach (var chart in new[] { "gantt", "finishes", "confidence", "spending" })
        {
            await SeesAsync(report.Locator($".chart.{chart}:visible"), 200);
        }

        await SeesAsync(report.Locator("table").Last.Locator("th").Filter(new() { Visible = true }).Last, 15);
    }

    [Theory]
    [MemberData(nameof(Screens))]
    [InlineData(1920, 1080)]
    public async Task A_curve_of_forty_points_keeps_its_height(int width, int height)
    {
        await using var visit = await OpenAsync(Projects.Contract(40), width, height);

        await visit.ShowTabAsync("Trade-off");
        await visit.PressAsync("Draw the curve");

        await Expect(visit["#tradeoff-state"]).ToHaveTextAsync("Pick a point to see its plan.");
        await Expect(visit["#curve [data-series='0'] .point"].Nth(39)).ToBeAttachedAsync();
        await Expect(visit["#curve .best text"]).ToBeInViewportAsync(Wholly);
        await SeesAsync(visit["#curve"], 240);
    }

    [Theory]
    [MemberData(nameof(Screens))]
    public async Task A_long_chart_says_that_it_has_more_rows_until_the_last_is_in_view(int width, int height)
    {
        await using var visit = await OpenAsync(Projects.Large(200), width, height);
        await visit.SolveAsync("MT-2-3");

        await Expect(visit["#more-rows"]).ToBeInViewportAsync(Wholly);
        await visit["#gantt"].EvaluateAsync("chart => chart.scrollTop = chart.scrollHeight");

        await Expect(visit["#more-rows"]).ToBeHiddenAsync();
        await SeesAsync(visit["#gantt .row[data-activity='199'] .bar"], 10);
    }

    [Theory]
    [MemberData(nameof(Screens))]
    public async Task An_activity_is_edited_with_its_bar_in_view_and_then_the_changes_are(int width, int height)
    {
        await using var visit = await OpenAsync(Projects.Contract(20), width, height);
        await visit.SubmitAsync("Solve");

        await visit.SelectAsync("Task 15");
        await Expect(visit["#gantt .selected .bar"]).ToBeInViewportAsync(Wholly);
        await Expect(visit["#editor > button"]).ToBeInViewportAsync(Wholly);
        var bar = await visit["#gantt .selected .bar"].BoundingBoxAsync();
        var panel = await visit["#details"].BoundingBoxAsync();
        Assert.True(bar!.Y + bar.Height <= panel!.Y || bar.X + bar.Width <= panel.X, "The editor covers the bar.");
        await visit.TypeAsync("Price of steady · Firm 7", "5000");
        await visit.TypeAsync("Price of quick", "5000");
        await visit.SubmitAsync("Solve with these changes");

        await Expect(visit["#change-list li"].First).ToBeInViewportAsync(Wholly);
    }

    [Theory]
    [MemberData(nameof(Screens))]
    public async Task A_stage_is_in_view_with_the_buttons_that_step_to_it(int width, int height)
    {
        await using var visit = await OpenAsync(Projects.Contract(40), width, height);
        await visit.SubmitAsync("Solve");

        await visit.StepAsync();

        await Expect(visit["#gantt .now .bar"]).ToBeInViewportAsync(Wholly);
        await Expect(visit["#stage-next"]).ToBeInViewportAsync(Wholly);
        var (bar, sheet) = (await visit.Bars.BoundingBoxAsync(), await visit["#stages"].BoundingBoxAsync());
        Assert.True(bar!.Y + bar.Height <= sheet!.Y || bar.X + bar.Width <= sheet.X, "The stages cover the bar.");
    }

    [Fact]
    public async Task On_a_phone_the_stages_can_be_closed_and_give_way_to_another_view()
    {
        await using var visit = await OpenAsync(Projects.Contract(4), 390, 844);
        await visit.SubmitAsync("Solve");

        await visit.StepAsync();
        await visit.PressAsync("Close");
        await Expect(visit["#stages"]).ToBeHiddenAsync();
        await visit.PressAsync("Step through the stages");
        await visit.ShowTabAsync("Bids");

        await Expect(visit["#stages"]).ToBeHiddenAsync();
        await SeesAsync(visit["#bids .lost"].Last, 15);
    }

    [Fact]
    public async Task On_a_phone_measures_come_into_view_and_two_plans_fit_side_by_side()
    {
        await using var visit = await OpenAsync(Projects.Estate(1), 390, 844);
        await visit.SubmitAsync("Solve");
        await visit.ShowTabAsync("Plans");
        await visit.PressAsync("Keep this plan");
        await visit.TypeAsync("Deadline", "2027-11-30");
        await visit.SubmitAsync("Solve", outcome: "No schedule exists");

        await visit.PressAsync("Offer measures");

        await Expect(visit.Button("+ Overtime")).ToBeInViewportAsync(Wholly);
        await visit.PressAsync("+ Overtime");
        await visit.SubmitAsync("Solve with these changes");
        await Expect(visit["#side-by-side thead th"]).ToHaveCountAsync(2);
        await SeesAsync(visit["#side-by-side"], 100);
    }

    private static async Task SeesAsync(ILocator part, int leastHeight)
    {
        await Expect(part).ToBeVisibleAsync();
        Assert.Equal("", await part.EvaluateAsync<string>(Trouble, leastHeight));
    }

    private async Task<Visit> OpenAsync(Project project, int width, int height)
    {
        var visit = await Visit.StartAsync(
            chromium, new() { IsMobile = width < 500, ViewportSize = new() { Width = width, Height = height } });
        await visit.OpenAsync(project);
        return visit;
    }
}

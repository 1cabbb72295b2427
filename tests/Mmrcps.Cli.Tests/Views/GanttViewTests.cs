using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Views;

public class GanttViewTests
{
    [Theory]
    [InlineData(1, 1, 1.0)]
    [InlineData(30, 1, 0.3)]
    [InlineData(30, 1_000_000, 0.0)]
    [InlineData(2_000, 1, 0.1)]
    public void A_chart_fits_the_screen_at_any_size(int activities, int timeScale, double milestones)
    {
        var project = Project.Parser.ParseJson(
            new RandomProject(activities) { TimeScale = timeScale, Milestones = milestones }.Build().ToJson());
        project.Calendar = new() { StartDate = "2027-03-01" };
        var result = SolvePlan.From(new() { Project = project, Options = new() { Method = Method.Rules } })
            .Run(_ => { }, RunLimits.None, TestContext.Current.CancellationToken);
        var text = new StringWriter { NewLine = "\n" };
        var screen = new Screen(text, isTerminal: false);

        new GanttView(screen, result.Schedule, new(project)).Write();

        var lines = text.ToString().Split('\n');
        Assert.Equal(
            activities > 120 ? 40 : activities,
            lines.Count(line => line.StartsWith("  a", StringComparison.Ordinal) || line.Contains('–')));
        Assert.All(lines, line => Assert.InRange(TextWidth.Of(line), 0, screen.Width));
    }
}

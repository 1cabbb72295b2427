using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("roof", 4)]
    [InlineData("基础工程", 8)]
    [InlineData("cafe\u0301", 4)]
    [InlineData("👷‍♀️", 2)]
    [InlineData("\e", 6)]
    public void Text_is_measured_as_a_terminal_shows_it(string text, int columns) =>
        Assert.Equal(columns, Columns.Of(text));

    [Fact]
    public void Wide_characters_keep_a_table_in_line_and_are_never_cut_in_half()
    {
        var text = new StringWriter { NewLine = "\n" };

        new Screen(text, isTerminal: false)
            .WriteTable(["基础工程", "roof"], new("Id", id => id), new("Size", id => $"{id.Length}", IsFigure: true));

        Assert.Equal("  Id        Size\n  基础工程     4\n  roof         4\n", text.ToString());
        Assert.Equal("基础…", Columns.Cut("基础工程", 6));
    }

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
        Assert.All(lines, line => Assert.InRange(Columns.Of(line), 0, screen.Width));
    }
}

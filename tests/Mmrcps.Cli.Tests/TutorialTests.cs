using System.Text.RegularExpressions;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests;

public sealed partial class TutorialTests : IDisposable
{
    private readonly Workspace workspace = new();

    public TutorialTests()
    {
        foreach (var path in Directory.GetFiles(Repository.PathOf("docs/examples"), "*.json"))
        {
            workspace.Write(Path.GetFileName(path), File.ReadAllText(path));
        }
    }

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task Each_command_on_the_page_prints_the_lines_shown_under_it()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/tutorial.md")).ReplaceLineEndings("\n");
        var steps = Step().Matches(page);

        Assert.Equal(page.Split("$ mmrcps").Length - 1, steps.Count);
        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            var outcome = await workspace.RunAsync(step.Groups["arguments"].Value);

            var shown = Lines(step.Groups["shown"].Value).Where(line => line != "…").ToList();
            Assert.True(outcome.Code < 2, outcome.Error);
            Assert.Equal(shown, Lines(outcome.Out).Where(shown.Contains));
        }
    }

    [Fact]
    public async Task The_rules_schedule_the_warehouse_and_the_default_method_is_clearly_cheaper()
    {
        var rules = await workspace.RunAsync("solve warehouse.json --method rules --format json");
        var auto = await workspace.RunAsync("solve warehouse.json --format json");

        Assert.InRange(auto.Result.Schedule.TotalCost / rules.Result.Schedule.TotalCost, 0.5, 0.97);
    }

    /// <summary>The lines of an output, however wide its columns are.</summary>
    private static IEnumerable<string> Lines(string text) => text
        .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    [GeneratedRegex(@"```console\n\$ mmrcps (?<arguments>[^\n]+)\n(?<shown>[^`]+)```")]
    private static partial Regex Step();
}

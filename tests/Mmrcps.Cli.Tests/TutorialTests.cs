using System.Text.RegularExpressions;
using Mmrcps.Testing;
using Mmrcps.Testing.Plans;

namespace Mmrcps.Cli.Tests;

public sealed partial class TutorialTests : IDisposable
{
    private readonly Workspace workspace = new();

    public TutorialTests()
    {
        foreach (var path in Directory.GetFiles(Repository.PathOf("docs/examples")))
        {
            workspace.Write(Path.GetFileName(path), File.ReadAllText(path));
        }
    }

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/plans.md")]
    public async Task Each_command_on_the_page_prints_the_lines_shown_under_it(string path)
    {
        var page = File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n");
        var steps = Step().Matches(page);

        Assert.Equal(page.Split("$ mmrcps").Length - 1, steps.Count);
        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            var outcome = await workspace.RunAsync(step.Groups["arguments"].Value);

            var lines = Lines(step.Groups["shown"].Value).Where(line => line != "…")
                .ToLookup(line => line.StartsWith("note:", StringComparison.Ordinal));
            var (notes, shown) = (lines[true].ToList(), lines[false].ToList());
            Assert.True(outcome.Code < 2, outcome.Error);
            Assert.Equal(shown, Lines(outcome.Out).Where(shown.Contains));
            Assert.Equal(notes, Lines(outcome.Error).Where(notes.Contains));
        }

        foreach (var plan in Directory.GetFiles(workspace.PathOf("."), "*.xer"))
            ToolRules.Check(File.ReadAllBytes(plan), File.ReadAllBytes(workspace.PathOf("depot.xer")));
    }

    [Fact]
    public async Task The_readmes_first_command_prints_the_lines_shown_under_it()
    {
        var page = File.ReadAllText(Repository.PathOf("README.md")).ReplaceLineEndings("\n");
        var command = page.Split("src/Mmrcps.Cli -- ")[1].Split('#')[0].Trim();
        var shown = Lines(page.Split("```text")[1].Split("```")[0]).ToList();

        var outcome = await workspace.RunAsync(command.Replace("docs/examples/", "", StringComparison.Ordinal));

        Assert.NotEmpty(shown);
        Assert.Equal(shown, Lines(outcome.Out).Where(shown.Contains));
    }

    [Fact]
    public async Task The_rules_schedule_the_warehouse_and_the_default_method_is_clearly_cheaper()
    {
        var rules = await workspace.RunAsync("solve warehouse.json --method rules --format json");
        var auto = await workspace.RunAsync("solve warehouse.json --format json");

        Assert.InRange(auto.Result.Schedule.TotalCost / rules.Result.Schedule.TotalCost, 0.5, 0.97);
    }

    [Theory]
    [InlineData("depot-bids.csv", "docs/plans.md")]
    [InlineData("depot-measures.csv", "docs/plans.md")]
    [InlineData("cafe-risks.csv", "docs/tutorial.md")]
    [InlineData("frame.csv", "docs/tutorial.md")]
    public void A_sheet_on_the_page_is_the_example(string name, string page) =>
        Assert.Contains($"```csv\n{workspace.Read(name)}```", File.ReadAllText(Repository.PathOf(page)));

    /// <summary>The lines of an output, however wide its columns are.</summary>
    private static IEnumerable<string> Lines(string text) => text
        .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    [GeneratedRegex(@"```console\n\$ mmrcps (?<arguments>[^\n]+)\n(?<shown>[^`]+)```")]
    private static partial Regex Step();
}

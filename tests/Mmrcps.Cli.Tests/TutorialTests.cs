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
    [InlineData("README.md")]
    [InlineData("docs/recovery.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/crews.md")]
    [InlineData("docs/plans.md")]
    public async Task Each_command_on_the_page_prints_the_lines_shown_under_it(string path)
    {
        var page = File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n").Replace("\\\n", "");
        var steps = Step().Matches(page);

        Assert.Equal(page.Split("\n$ ").Length - 1, steps.Count);
        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            var arguments = string.Join(' ', Words(step.Groups["arguments"].Value)).Replace("docs/examples/", "");
            var outcome = await workspace.RunAsync(arguments);

            var isNote = step.Groups["shown"].Value.Split('\n')
                .ToLookup(line => line.StartsWith("note:", StringComparison.Ordinal));
            Assert.True(outcome.Code < 2, outcome.Error);
            AssertShows(string.Join('\n', isNote[false]).Split('…'), outcome.Out);
            AssertShows(isNote[true], outcome.Error);
        }

        foreach (var plan in Directory.GetFiles(workspace.PathOf("."), "*.xer"))
            ToolRules.Check(File.ReadAllBytes(plan), File.ReadAllBytes(workspace.PathOf("depot.xer")));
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
    [InlineData("depot-measures.csv", "docs/recovery.md")]
    [InlineData("cafe-risks.csv", "docs/tutorial.md")]
    [InlineData("frame.csv", "docs/tutorial.md")]
    public void A_sheet_on_the_page_is_the_example(string name, string page) =>
        Assert.Contains($"```csv\n{workspace.Read(name)}```", File.ReadAllText(Repository.PathOf(page)));

    /// <summary>Each passage must be whole lines of the output, in order. Spacing and wrapping may differ.</summary>
    private static void AssertShows(IEnumerable<string> passages, string output)
    {
        var rest = output;
        foreach (var passage in passages.Where(passage => !string.IsNullOrWhiteSpace(passage)))
        {
            var words = string.Join(@"\s+", Words(passage).Select(Regex.Escape));
            var found = Regex.Match(rest, $@"^ *{words}\s*$", RegexOptions.Multiline);

            Assert.True(found.Success, $"The page shows:\n{passage}\nThe output is:\n{output}");
            rest = rest[(found.Index + found.Length)..];
        }
    }

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"```console\n\$ (mmrcps|dotnet run --project src/Mmrcps.Cli --) (?<arguments>.+)(?<shown>[^`]+)")]
    private static partial Regex Step();
}

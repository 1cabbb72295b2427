using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests.Study;

public sealed partial class StudyTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task On_the_j10_set_every_cost_and_figure_is_that_of_the_independent_implementation()
    {
        CopyIn("j10", Directory.GetFiles(Repository.Shared("data/psplib/j10")));

        var outcome = await workspace.RunAsync("study j10");

        var costs = File.ReadLines(Repository.Shared("data/paper-study.csv")).Select(WithoutOptimum).ToList();
        var table = TableIn(File.ReadAllText(Repository.Shared("method.md")));
        Assert.Equal((0, 537, 15), (outcome.Code, costs.Count, table.Count));
        Assert.Equal(costs, File.ReadLines(workspace.PathOf("mmrcps-study/costs.csv")));
        Assert.Equal(table, TableIn(outcome.Out));
        Assert.Equal(table, TableIn(workspace.Read("mmrcps-study/table-1.csv")));
        Assert.Equal(table, TableIn(File.ReadAllText(Repository.PathOf("docs/paper.md"))));
        Assert.Contains("482 of 536 here", outcome.Out);

        // Each of the 15 methods has a point at each of two factors and four strengths.
        var figure = XDocument.Parse(workspace.Read("mmrcps-study/figure-1.svg"));
        Assert.Equal(90, figure.Descendants().Count(element => element.Name.LocalName == "circle"));
        Assert.Equal(91, File.ReadLines(workspace.PathOf("mmrcps-study/figure-1.csv")).Count());

        static string WithoutOptimum(string row) => string.Join(',', row.Split(',').Where((_, column) => column != 3));
    }

    [Fact]
    public async Task Other_files_get_a_table_but_no_figure_and_their_names_stay_text()
    {
        CopyIn("mine", Repository.Shared("data/psplib/j10/j1010_1.mm"));
        File.Move(workspace.PathOf("mine/j1010_1.mm"), workspace.PathOf("mine/=a,b.MM"));

        var outcome = await workspace.RunAsync("study mine --output out/deep");

        Assert.Equal(0, outcome.Code);
        Assert.Contains("There is no Figure 1", outcome.Error);
        Assert.Contains("\"'=a,b.MM\",1,68,404.5810,", workspace.Read("out/deep/costs.csv"));
    }

    [Fact]
    public async Task Every_bad_file_is_named_and_nothing_is_written()
    {
        workspace.Write("a.mm", "");
        workspace.Write("b.mm", "jobs (incl. supersource/sink ):  12\n");

        var outcome = await workspace.RunAsync("study .");

        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.All(["a.mm", "b.mm"], name => Assert.Contains(name, outcome.Error));
        Assert.False(Directory.Exists(workspace.PathOf("mmrcps-study")));
    }

    [Theory]
    [InlineData("study nowhere", "There is no such folder")]
    [InlineData("study shed.json", "This is a file")]
    [InlineData("study .", "There are no .mm files")]
    [InlineData("study . --output shed.json", "--output takes a folder")]
    public async Task A_wrong_path_is_explained(string arguments, string message)
    {
        var outcome = await workspace.RunAsync(arguments);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    /// <summary>The rows of Table 1 in a text, however their cells are separated.</summary>
    private static List<string> TableIn(string text) =>
        [.. TableRow().Matches(text).Select(row => string.Join(' ', row.Groups["cell"].Captures))];

    [GeneratedRegex(@"(?<cell>M[TU][-0-9]+)(?:[ ,|]+(?<cell>[0-9.]+)){8}")]
    private static partial Regex TableRow();

    private void CopyIn(string folder, params string[] files)
    {
        Directory.CreateDirectory(workspace.PathOf(folder));
        Array.ForEach(files, file =>
            File.WriteAllBytes(workspace.PathOf($"{folder}/{Path.GetFileName(file)}"), File.ReadAllBytes(file)));
    }
}

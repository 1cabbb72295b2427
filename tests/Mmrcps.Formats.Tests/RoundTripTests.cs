using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

public sealed class RoundTripTests
{
    [Theory]
    [InlineData("plan.json", 500)]
    [InlineData("plan.csv", 2000)]
    [InlineData("plan.xlsx", 300)]
    public void Every_field_and_any_text_survives(string name, int projects)
    {
        for (var seed = 0; seed < projects; seed++)
        {
            var project = new WildProject(seed).Make();
            var file = Files.Write(project, FileFormats.FromExtension(name)!.Value);
            var error = Record.Exception(() => Assert.Equal(Sorted(project), Sorted(Files.Read(file, name).Project)));
            Assert.True(error is null, $"Seed {seed}: {error?.Message}\n{project}");
        }
    }

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void More_predecessors_than_a_cell_holds_survive(string name)
    {
        var project = new Project();
        project.Activities.Add(
            Enumerable.Range(0, 4000).Select(j => new Activity { Id = $"activity {j}", Modes = { new Mode() } }));
        project.Activities[^1].Predecessors.Add(project.Activities.SkipLast(1).Select(activity => activity.Id));

        var file = Files.Write(project, FileFormats.FromExtension(name)!.Value);

        Assert.Equal(project, Files.Read(file, name).Project);
        var cells = new SourceFile(file, name, ReadOptions.Default).Sheets()[0].Rows.SelectMany(row => row.Cells);
        Assert.InRange(cells.Max(cell => cell.Text.Length), 30_000, 32_767);
    }

    [Fact]
    public void A_project_is_laid_out_as_a_planner_would()
    {
        var project = Files.Json("""
            { "deadline": 9, "resources": [{ "id": "crew", "capacity": 3, "unitCost": 1.234 }], "activities": [
              { "id": "A", "name": "=1+1", "modes": [{ "duration": 2, "demands": { "crew": 3 } }, { "duration": 4 }] },
              { "id": "B, C", "name": "x;=2", "predecessors": ["A"], "modes": [{ "duration": 1, "fixedCost": 9.5 }] },
              { "id": "D", "links": [{ "predecessor": "B, C", "type": 2, "lag": -2 }], "modes": [{ "id": "own" }] } ] }
            """);

        var csv = Encoding.UTF8.GetString(Files.Write(project, FileFormat.Csv));

        Assert.Equal(
            "\uFEFF" + """"
            Deadline,9,,,,,

            Resource,Capacity,Unit cost,Kind,,,
            crew,3,1.2340,,,,

            Activity,Name,Predecessors,Mode,Duration,Fixed cost,crew
            A,'=1+1,,,2,0,3
            A,,,,4,0,
            "B, C","x;=2",A,,1,9.5,
            D,,"""B, C"" SS-2",own,0,0,

            """",
            csv.Replace("\r\n", "\n").Replace("\n,,,,,,\n", "\n\n"));
    }

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void The_starter_sheet_reads_with_nothing_to_remark(string name)
    {
        var document = Files.Read(Starter(name), name);

        Assert.Empty(document.Notes);
        Assert.Equal(Files.Read(Starter("plan.json"), "plan.json").Project, document.Project);
    }

    private static byte[] Starter(string name) =>
        Files.Bytes(stream => StarterSheet.Write(FileFormats.FromExtension(name)!.Value, stream));

    // As text, so that a failure shows the difference.
    private static string Sorted(Project project)
    {
        var modes = project.Activities.SelectMany(activity => activity.Modes);
        foreach (var demands in modes.Select(mode => mode.Demands).Concat(project.Partners.Select(one => one.Demands)))
        {
            var sorted = demands.OrderBy(demand => demand.Key, StringComparer.Ordinal).ToDictionary();
            demands.Clear();
            demands.Add(sorted);
        }

        foreach (var activity in project.Activities)
        {
            var codes = activity.Codes.OrderBy(code => code.Key, StringComparer.Ordinal).ToDictionary();
            activity.Codes.Clear();
            activity.Codes.Add(codes);
        }

        return project.ToString();
    }
}

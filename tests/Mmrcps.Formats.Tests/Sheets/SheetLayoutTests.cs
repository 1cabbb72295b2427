using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class SheetLayoutTests
{
    private const string Clean = """
        Deadline,16
        Resource,Capacity
        crew,5
        Activity,Name,Predecessors,Mode,Duration,Cost,crew
        007,Café,,fast,2,320,4
        007,Café,,slow,4,120,2
        1.10,Deck,007,own,3,50,

        """;

    private static readonly Project Expected = Files.Json(
        """
        { "deadline": 16, "resources": [{ "id": "crew", "capacity": 5 }], "activities": [
          { "id": "007", "name": "Café", "modes": [
            { "id": "fast", "duration": 2, "fixedCost": 320, "demands": { "crew": 4 } },
            { "id": "slow", "duration": 4, "fixedCost": 120, "demands": { "crew": 2 } }] },
          { "id": "1.10", "name": "Deck", "predecessors": ["007"], "modes": [{ "id": "own",
            "duration": 3, "fixedCost": 50 }] } ] }
        """);

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(",", ";")]
    [InlineData(",", "\t")]
    [InlineData(",", " , ")]
    [InlineData("\n", "\n\n,,,\n")]
    [InlineData("\n", ",,\n")]
    [InlineData(",", ",,")]
    [InlineData("Deadline,16", "sep=,\nDeadline,16")]
    [InlineData("Deadline,16", "# Plan\nDEADLINE: 16 days")]
    [InlineData(
        "Activity,Name,Predecessors,Mode,Duration,Cost,crew",
        "ID,task,PREDECESSORS,mode,Duration (days),fixed_cost,CREW")]
    [InlineData("crew\n007", "crew\n,,,,(days),(EUR)\n007")]
    [InlineData("007,Café,,slow", ",,,slow")]
    [InlineData("007,Café,,fast", "\"=\"\"007\"\"\",Café,-,fast")]
    [InlineData("007,Café,,fast", "'007,\u00A0Café ,none,fast")]
    [InlineData("1.10,Deck", "Activity,Name,Predecessors,Mode,Duration,Cost,crew\n1.10,Deck")]
    [InlineData("007,Café,,slow,4,120,2\n1.10,Deck,007,own,3,50,", "1.10,Deck,007,own,3,50,\n007,,,slow,4,120,2")]
    public void Other_forms_read_like_the_clean_file(string usual, string other)
    {
        var document = Files.Read(Clean.Replace(usual, other));

        Assert.Equal(Expected, document.Project);
        Assert.DoesNotContain(document.Notes, note => note.Message.Contains("left out"));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16be", false)]
    public void Any_Unicode_reads(string encoding, bool marked) =>
        Assert.Equal(
            Expected,
            Files.Read(Encoding.GetEncoding(encoding).GetBytes((marked ? "\uFEFF" : "") + Clean), "-").Project);

    [Fact]
    public void The_header_settles_the_separator_when_commas_abound() =>
        Assert.Equal(
            "a, b, c, d, e",
            Files.Read("Activity;Name;Duration\nA;a, b, c, d, e, f;1\nB;a, b, c, d, e;1").Project.Activities[1].Name);

    [Fact]
    public void Columns_and_tables_come_in_any_order() => Assert.Equal(Expected, Files.Read("""
        crew,Cost,Duration,Mode,Predecessors,Name,Activity
        4,320,2,fast,,Café,007
        2,120,4,slow
        ,50,3,own,007,Deck,1.10

        Capacity,Resource
        5,crew

        Deadline,16
        """).Project);

    [Fact]
    public void A_capacity_may_stand_in_its_resources_column() =>
        Assert.Equal(
            Expected,
            Files.Read(Clean.Replace("Resource,Capacity\ncrew,5\n", "") + "Capacity,,,,,,5").Project);

    [Theory]
    [InlineData("Deadline", "Bridge works, March\nDeadline", "cell A1: The row 'Bridge works' is left out")]
    [InlineData("50,\n", "50,\nTotal,,,,9,490,6", "cell A8: The row 'Total' is left out as a row of totals.")]
    [InlineData("50,\n", "50,\n,Sum:,,,,=SUM(F5:F7)", "cell B8: The row 'Sum:' is left out as a row of totals.")]
    [InlineData("50,\n", "50,\n\nPrices exclude tax", "cell A9: The row 'Prices exclude tax' is left out")]
    [InlineData("1.10,", ",Phase 2\n1.10,", "cell B7: The row 'Phase 2' is left out")]
    [InlineData(
        "crew\n007,Café,,fast,2,320,4",
        "crew,Owner\n007,Café,,fast,2,320,4,site office",
        "cell H4: The column 'Owner' is left out.")]
    [InlineData(
        "crew\n007,Café,,fast,2,320,4",
        "crew,#area\n007,Café,,fast,2,320,4,12",
        "cell H4: The column '#area' is left out.")]
    [InlineData("Café,,slow", "By hand,,slow", "cell B6: This name is left out")]
    [InlineData("Deadline,16", "Deadline,16,,,,,agreed", "cell G1: 'agreed' is left out.")]
    public void What_is_left_out_is_said(string usual, string other, string note)
    {
        var document = Files.Read(Clean.Replace(usual, other));

        Assert.Equal(Expected, document.Project);
        Assert.StartsWith(note, $"{Assert.Single(document.Notes)}");
    }

    [Theory]
    [InlineData(
        "Resource,Capacity\ncrew,5\n",
        "",
        "cell G2: The column 'crew' holds numbers, but is not read. If it is a resource, give its capacity")]
    [InlineData(
        "Predecessors",
        "Predecesors",
        "cell C4: There is no column 'Predecesors'. Did you mean 'Predecessors'?")]
    [InlineData("Predecessors", "Lag", "cell C4: The column 'Lag' is not read.")]
    [InlineData("Duration", "Durration", "cell E4: There is no column 'Durration'. Did you mean 'Duration'?")]
    [InlineData("Duration", "Span", "cell A4: This header needs a column 'Duration'.")]
    [InlineData("Cost,crew", "Cost,crews", "cell G4: There is no column 'crews'. Did you mean 'crew'?")]
    [InlineData("Cost,crew", "Cost,Cost", "cell G4: 'Cost' repeats the column 'Cost'.")]
    [InlineData("Deadline", "Dedline", "cell A1: There is no setting 'Dedline'. Did you mean 'Deadline'?")]
    [InlineData("Deadline,16", "Holding rate,0,05", "cell C1: 'Holding rate' takes one value")]
    [InlineData("320,4", "1,320,4", "cell H5: This cell is under no heading.")]
    [InlineData("own,3", "own,", "cell E7: The duration is missing.")]
    [InlineData("crew,5", "crew,", "cell B3: The capacity is missing.")]
    [InlineData("007,Café,,slow", ",Ramp,,slow", "cell B6: This row is a mode of '007', but differs from cell B5.")]
    [InlineData("50,\n", "50,\n,,,,9,490,6", "cell A8: This row could be totals or one more mode.")]
    [InlineData("Deck", "\"Deck", "line 7: A quote opens a cell here")]
    public void A_fault_names_its_cell_and_what_to_do(string sound, string faulty, string fault) =>
        Assert.StartsWith(fault, Files.Fault(Clean.Replace(sound, faulty)));

    [Fact]
    public void The_manuals_example_reads()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/sheets.md"));

        var document = Files.Read(page.Split("```csv")[1].Split("```")[0]);

        Assert.Empty(document.Notes);
        Assert.Equal([2, 2, 1], document.Project.Activities.Select(activity => activity.Modes.Count));
    }

    [Fact]
    public void A_bare_table_is_a_project()
    {
        var document = Files.Read("Task name,Duration,After,Contractor\nDig,3,,\n6\" pipe,2,Dig,Acme");

        Assert.Equal(
            Files.Json("""
                { "partners": [{ "id": "Acme" }], "activities": [{ "id": "Dig", "modes": [{ "duration": 3 }] },
                  { "id": "6\" pipe", "predecessors": ["Dig"], "modes": [{ "duration": 2, "partnerId": "Acme" }] }] }
                """),
            document.Project);
        Assert.Contains("cost nothing to engage", Assert.Single(document.Notes).Message);
    }

    [Theory]
    [InlineData("windows-1252", "Café")]
    [InlineData("gbk", "桥面")]
    public void A_code_page_must_be_named(string encoding, string name)
    {
        var file = CodePagesEncodingProvider.Instance.GetEncoding(encoding)!.GetBytes(Clean.Replace("Café", name));

        Assert.Matches(
            $"^cell B5: The text is not UTF-8.*s {encoding}[a-z ]* '{name}'",
            Files.Fault(file, "plan.csv"));
        Assert.Equal(name, Files.Read(file, options: new() { Encoding = encoding }).Project.Activities[0].Name);
    }

    [Theory]
    [InlineData("project.deadline", "B1")]
    [InlineData("project.resources[0].capacity", "B3")]
    [InlineData("project.activities[0].modes[1].id", "D6")]
    [InlineData("project.activities[0].modes[1].demands[\"crew\"]", "G6")]
    [InlineData("project.activities[1].predecessors[0]", "C7")]
    [InlineData("project.activities[1].id", "A7")]
    public void A_path_is_located(string path, string cell) => Assert.Equal(cell, Files.Read(Clean).Locate(path).Cell);

    [Fact]
    public void An_excerpt_has_the_rows_cells() => Assert.Equal(
        ["crew", "5"], ProjectFile.Excerpts(Encoding.UTF8.GetBytes(Clean), "plan.csv", ReadOptions.Default)(new(3, 2)));

    [Fact]
    public void Columns_past_the_limit_are_refused()
    {
        var gap = new string(',', FileLimits.Columns - 1);

        Assert.Single(Files.Read($"Activity{gap}Duration\nA{gap}1").Project.Activities);
        Assert.Contains(
            "limit of 1,048,576 rows and 2,048 columns",
            Files.Fault($"Activity{new string(',', FileLimits.Columns)}Duration"));
    }
}

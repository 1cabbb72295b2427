using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Tests.Json;

public sealed class JsonTests
{
    private const string Sample = """
        {
          "name": "桥 bridge", "holdingCostRate": 0.05,
          "resources": [{ "id": "crew.a", "kind": "RESOURCE_KIND_RENEWABLE", "capacity": 5 }],
          "activities": [
            { "id": "A", "modes": [{ "duration": 2 }] },
            { "id": "B", "predecessors": ["A"],
              "pin": { "start": 0 },
              "modes": [
                { "duration": 3,
                  "fixedCost": 7.5,
                  "demands": {
                    "crew.a": 2 } } ] } ]
        }
        """;

    [Theory]
    [InlineData("fixedCost", "fixed_cost")]
    [InlineData("\"duration\": 3", "\"duration\": \"3\"")]
    [InlineData("\"duration\": 3", "\"duration\": 3.0")]
    [InlineData("\"RESOURCE_KIND_RENEWABLE\"", "1")]
    [InlineData("\"id\": \"A\",", "\"id\": \"A\", \"name\": null, // the first\n")]
    [InlineData("[\"A\"]", "[\"A\",]")]
    public void Other_spellings_read_the_same(string usual, string other) =>
        Assert.Equal(Files.Json(Sample), Files.Read(Sample.Replace(usual, other), "plan.json").Project);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16be", true)]
    [InlineData("utf-16be", false)]
    [InlineData("utf-32", true)]
    public void Any_Unicode_reads_with_no_extension_to_go_by(string encoding, bool marked) =>
        Assert.Equal(
            Files.Json(Sample),
            Files.Read(Encoding.GetEncoding(encoding).GetBytes((marked ? "\uFEFF" : "") + Sample), "-").Project);

    [Fact]
    public void Every_fault_comes_at_once_with_its_line_and_path()
    {
        var text = Sample.Replace("\"capacity\": 5", "\"capacity\": 5.5").Replace("fixedCost", "fixdCost")
            .Replace("\"start\": 0", "\"start\": 0, \"start\": 1").Replace("\"crew.a\": 2", "\"crew.a\": \"two\"");

        var error = Assert.Throws<InvalidFileException>(() => Files.Read(text, "plan.json"));

        Assert.Equal(
            [
                "line 3: project.resources[0].capacity: Expected a whole number of at most 2,147,483,647, " +
                    "but found 5.5.",
                "line 7: project.activities[1].pin.start: 'start' is given twice. Keep one.",
                "line 10: project.activities[1].modes[0].fixdCost: There is no field 'fixdCost'. " +
                    "Did you mean 'fixedCost'?",
                "line 12: project.activities[1].modes[0].demands[\"crew.a\"]: Expected a whole number of at most " +
                    "2,147,483,647, but found the text 'two'.",
            ],
            error.Faults.Select(fault => $"{fault}"));
        Assert.Equal(7.5, error.Document!.Project.Activities[1].Modes[0].FixedCost);
    }

    [Theory]
    [InlineData("\"fixedCost\": 7.5", "\"fixedCost\": 7.5, \"fixed_cost\": 1", 10, "given twice")]
    [InlineData("\"crew.a\": 2", "\"crew.a\": 2, \"crew.a\": 3", 12, "given twice")]
    [InlineData("[\"A\"]", "\"A\"", 6, "Expected a list")]
    [InlineData("\"id\": \"A\"", "\"id\": 1", 5, "text in quotes")]
    [InlineData("RESOURCE_KIND_RENEWABLE", "crew", 3, "one of RESOURCE_KIND_RENEWABLE, RESOURCE_KIND_NONRENEWABLE")]
    [InlineData("7.5,", "7.5", 11, "missing or stray comma")]
    [InlineData("7.5", "NaN", 10, "must be finite")]
    [InlineData("\"B\"", "'B'", 6, "straight double quotes")]
    [InlineData("\"B\"", "\"\\ud800\"", 6, "half of a character")]
    [InlineData("\n}", "\n}\n{}", 14, "nothing after it")]
    public void A_fault_names_its_line_and_cause(string sound, string faulty, int line, string cause)
    {
        var fault = Assert.Single(Files.Faults(Sample.Replace(sound, faulty), "plan.json"));

        Assert.Equal(line, fault.Location.Line);
        Assert.Contains(cause, fault.Message);
    }

    [Fact]
    public void A_file_cut_anywhere_says_so()
    {
        for (var length = 1; length < Sample.Length; length++)
            Assert.Contains("cut short", Files.Fault(Sample[..length], "plan.json"));
    }

    [Theory]
    [InlineData("project.holding_cost_rate", 2)]
    [InlineData("project.activities[1].predecessors[0]", 6)]
    [InlineData("project.activities[1].modes[0].fixed_cost", 10)]
    [InlineData("project.activities[1].modes[0].demands[\"crew.a\"]", 12)]
    [InlineData("project.activities[1].modes[0].partner_id", 9)]
    [InlineData("options.threads", 0)]
    public void A_path_is_located_whatever_the_line_ends(string path, int line) =>
        Assert.All(["\n", "\r\n", "\r"], end =>
            Assert.Equal(line, Files.Read(Sample.Replace("\n", end), "plan.json").Locate(path).Line));

    [Fact]
    public void A_fault_is_still_told_by_its_path_once_notes_are_added()
    {
        var document = Files.Read(Sample, "plan.json").With([new Remark(default, "", "A limit is raised.")]);
        var fault = Assert.Single(document.Merge([], [("project.activities[0].id", "It is wrong.")]));
        Assert.Equal("line 5: project.activities[0].id: It is wrong.", $"{fault}");
    }

    [Fact]
    public void The_body_of_a_call_is_a_project_too()
    {
        var document = Files.Read($"{{ \"project\":\n{Sample} }}", "call.json");

        Assert.Equal(Files.Json(Sample), document.Project);
        Assert.Equal(3, document.Locate("project.name").Line);
        Assert.Contains(
            "holds no options",
            Files.Fault($"{{ \"project\": {Sample}, \"options\": {{}} }}", "call.json"));
    }

    [Theory]
    [InlineData("{ \"seed\": 4294967295 }", false)]
    [InlineData("{ \"seed\": -1 }", true)]
    public void Options_are_read_with_their_own_ranges(string json, bool faulty)
    {
        var (options, remarks) = (new V1.SolveOptions(), new Remarks());

        new MessageReader(SourceText.Decode(Encoding.UTF8.GetBytes(json), null), "", remarks,
            TestContext.Current.CancellationToken).Read(options);

        Assert.Equal((faulty ? 0 : uint.MaxValue, faulty), (options.Seed, remarks.HasFaults));
    }

    [Fact]
    public void A_flood_of_faults_is_cut_off() =>
        Assert.Equal(
            FileLimits.Faults + 1,
            Files.Faults($"{{ \"activities\": [{string.Join(',', new int[50_000])}] }}", "plan.json").Count);
}

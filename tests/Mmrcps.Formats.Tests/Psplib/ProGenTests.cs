using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Psplib;

public sealed partial class ProGenTests
{
    internal const string Sample = """
        3 1 0 0
        0 1 1 1 [0]
        1 1 2 2 3 [4] [0]
        2 1 2 1 4 [-6] [2]
        3 1 2 1 4 [0] [5]
        4 1 0
        0 1 0 0
        1 1 4 2
        2 1 2 3
        3 1 5 0
        4 1 0 0
        4
        """;

    private const string TwoModes = """
        2 1 1 0
        0 1 1 1 [0 0]
        1 2 1 2 [4 4 7 7]
        2 2 2 1 3 [-5 -8 -5 -8] [2 3]
        3 1 0
        0 1 0 0 0
        1 1 3 2 5
          2 6 1 4
        2 1 2 1 1
          2 3 1 0
        3 1 0 0 0
        2 5
        """;

    [Theory]
    [InlineData("tiny.sch")]
    [InlineData("tiny.SCH")]
    [InlineData("tiny")]
    public void Arcs_that_are_negative_or_close_a_cycle_are_maximum_lags(string name) => Assert.Equal(
        Files.Json(
            """
            { "name": "tiny", "resources": [{ "id": "R1", "kind": 1, "capacity": 4 }],
              "activities": [
                { "id": "0", "modes": [{ "id": "1" }] },
                { "id": "1", "modes": [{ "id": "1", "duration": 4, "demands": { "R1": 2 } }],
                  "links": [{ "predecessor": "0", "type": 2 }] },
                { "id": "2", "modes": [{ "id": "1", "duration": 2, "demands": { "R1": 3 } }],
                  "links": [{ "predecessor": "1", "type": 2, "lag": 4 }],
                  "maxLags": [{ "predecessor": "1", "type": 2, "lag": 6 }] },
                { "id": "3", "modes": [{ "id": "1", "duration": 5 }],
                  "links": [{ "predecessor": "1", "type": 2 }], "maxLags": [{ "predecessor": "1", "type": 2 }] },
                { "id": "4", "modes": [{ "id": "1" }], "links": [
                  { "predecessor": "2", "type": 2, "lag": 2 }, { "predecessor": "3", "type": 2, "lag": 5 }] } ] }
            """),
        Files.Read(Sample, name).Project);

    [Fact]
    public void An_arc_to_the_first_job_counts_from_the_projects_start()
    {
        var activities = Files.Read(Sample.Replace("4 1 0\n0", "4 1 1 0 [-9]\n0"), "a.sch").Project.Activities;

        Assert.Equal(new Pin { Start = 0 }, activities[0].Pin);
        Assert.Equal([new Link { Predecessor = "0", Type = LinkType.StartToStart, Lag = 9 }], activities[4].MaxLags);
    }

    [Fact]
    public void Lags_that_follow_the_modes_durations_count_from_a_finish()
    {
        var second = Files.Read(TwoModes, "a.sch").Project.Activities[2];

        Assert.Equal([new Link { Predecessor = "1", Type = LinkType.FinishToStart, Lag = 1 }], second.Links);
        Assert.Equal([new Link { Predecessor = "1", Type = LinkType.FinishToStart, Lag = 2 }], second.MaxLags);
        Assert.StartsWith(
            "line 3: The arc from job 1 to job 2 has lags that depend on the modes",
            Files.Fault(TwoModes.Replace("4 4 7 7", "4 9 7 7"), "a.sch"));
    }

    [Theory]
    [InlineData("3 1 0 0\n", "3 1 0 1\n", "line 1: Doubly constrained resources are not read.")]
    [InlineData("2 3 [4]", "2 9 [4]", "line 3: A successor of job 1 is not another of the jobs 0 to 4.")]
    [InlineData("[4] [0]", "[4]", "line 3: Job 1 should have a lag in brackets for each of its 2 successors.")]
    [InlineData("[4] [0]", "[4 1] [0]", "line 3: The arc from job 1 to job 2 should have 1 lags")]
    [InlineData("1 1 4 2", "1 1 x 2", "line 8: Expected a whole number, but found 'x'.")]
    [InlineData("0 0\n4\n", "0 0\n4\n7\n", "line 13: This line is beyond")]
    public void A_fault_names_its_line(string sound, string faulty, string fault) =>
        Assert.StartsWith(fault, Files.Fault($"{Sample}\n".Replace(sound, faulty), "tiny.sch"));

    [Fact]
    public void A_file_cut_anywhere_is_refused()
    {
        for (var length = 0; length < Sample.Length; length++)
            Assert.Single(Files.Faults(Sample[..length], "tiny.sch"));
    }

    [Fact]
    public void Every_arc_of_the_public_files_is_kept()
    {
        var paths = Directory.GetFiles(Repository.Shared("benchmarks"), "*.sch", SearchOption.AllDirectories);

        Assert.NotEmpty(paths);
        foreach (var path in paths)
        {
            var activities = Files.Read(File.ReadAllBytes(path), path).Project.Activities;
            Assert.Equal(
                Lag().Matches(File.ReadAllText(path))
                    .Select(lag => int.Parse(lag.Groups[1].Value, CultureInfo.InvariantCulture))
                    .Order(),
                activities.SelectMany(a => a.Links.Select(link => link.Lag).Concat(a.MaxLags.Select(max => -max.Lag)))
                    .Order());
        }
    }

    [GeneratedRegex(@"\[(.*?)\]")]
    private static partial Regex Lag();
}

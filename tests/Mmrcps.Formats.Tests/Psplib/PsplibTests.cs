using Mmrcps.Formats.Documents;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Psplib;

public sealed class PsplibTests
{
    internal const string Sample = """
        ****************************************
        jobs (incl. supersource/sink ):  3
        RESOURCES
          - renewable                 :  1   R
          - nonrenewable              :  1   N
          - doubly constrained        :  0   D
        ****************************************
        PRECEDENCE RELATIONS:
        jobnr.    #modes  #successors   successors
           1        1          2           2   3
           2        2          1           3
           3        1          0
        ****************************************
        REQUESTS/DURATIONS:
        jobnr. mode duration  R 1  N 1
        ----------------------------------------
          1      1     0       0    0
          2      1     3       4    6
                 2     7       2    0
          3      1     0       0    0
        ****************************************
        RESOURCEAVAILABILITIES:
          R 1  N 1
            5   12
        ****************************************
        """;

    private static readonly Project Expected = Files.Json(
        """
        { "name": "tiny",
          "resources": [{ "id": "R1", "kind": 1, "capacity": 5 }, { "id": "N1", "kind": 2, "capacity": 12 }],
          "activities": [
            { "id": "1", "modes": [{ "id": "1" }] },
            { "id": "2", "predecessors": ["1"], "modes": [
              { "id": "1", "duration": 3, "demands": { "R1": 4, "N1": 6 } }, { "id": "2",
                "duration": 7, "demands": { "R1": 2 } }] },
            { "id": "3", "predecessors": ["1", "2"], "modes": [{ "id": "1" }] } ] }
        """);

    [Theory]
    [InlineData("tiny.mm")]
    [InlineData("tiny.SM")]
    [InlineData("tiny")]
    public void Jobs_modes_and_resources_keep_their_numbers(string name) =>
        Assert.Equal(Expected, Files.Read(Sample, name).Project);

    [Fact]
    public void Mmlib_spacing_reads_the_same()
    {
        var text = Sample.Replace("RESOURCEAVAILABILITIES:", " RESOURCE AVAILABILITIES ")
            .Replace("   ", "\t")
            .Replace("\n", "\r\n");
        Assert.Equal(Expected, Files.Read(text, "tiny.mm").Project);
    }

    [Theory]
    [InlineData("2   3\n", "2   9\n", "line 10: A successor of job 1 is not one of the jobs 1 to 3.")]
    [InlineData("2   3\n", "2\n", "line 10: Job 1 should have 2 successors, but lists 1.")]
    [InlineData("7       2", "x       2", "line 19: Expected a whole number, but found 'x'.")]
    [InlineData("5   12", "5", "line 24: Expected 2 capacities, but found 1.")]
    [InlineData("0   D", "1   D", "line 6: Doubly constrained resources are not read.")]
    public void A_fault_names_its_line(string sound, string faulty, string fault) =>
        Assert.StartsWith(fault, Files.Fault(Sample.Replace(sound, faulty), "tiny.mm"));

    [Fact]
    public void A_file_cut_anywhere_in_its_data_is_refused()
    {
        for (var length = 0; length <= Sample.LastIndexOf('\n'); length++)
            Assert.Single(Files.Faults(Sample[..length], "tiny.mm"));
    }

    [Fact]
    public void Fields_are_located() =>
        Assert.Equal(19, Files.Read(Sample, "tiny.mm").Locate("project.activities[1].modes[1].duration").Line);

    [Fact]
    public void Every_public_file_loads()
    {
        var paths = Directory.GetFiles(Repository.Shared("data"), "*.mm", SearchOption.AllDirectories);

        Assert.NotEmpty(paths);
        foreach (var path in paths)
        {
            var project = Files.Read(File.ReadAllBytes(path), path).Project;
            Assert.All(project.Activities.Skip(1).SkipLast(1), activity => Assert.Equal(3, activity.Modes.Count));
        }
    }

    [Fact]
    public void The_papers_costs_follow_from_the_seed()
    {
        var project = PaperCosts.Apply(Expected, seed: 0);

        // SplitMix64's second output from 0 is 0x6E789E6AA1B965F4, or 0.43153: 3 * (4 + 6) * 1.43153 = 42.946.
        Assert.Equal([42.95, 18.41], project.Activities[1].Modes.Select(mode => mode.FixedCost));
        Assert.Equal((12, 0.01), (project.Deadline, project.HoldingCostRate));
        Assert.Equal(["R1"], project.Resources.Select(resource => resource.Id));
        Assert.Equal(["R1"], project.Activities[1].Modes[0].Demands.Keys);
        Assert.Equal(Expected.Resources, PaperCosts.Apply(Expected, seed: 0, keepBudgets: true).Resources);
    }
}

using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests.Input;

/// <summary>Other tools' files, converted by the real MPXJ.</summary>
public sealed class MpxjTests : IDisposable
{
    private const string Gantt = """
        <?xml version="1.0" encoding="UTF-8"?>
        <project name="Porch" webLink="" version="3.0" locale="en_US">
          <calendars><day-types><day-type id="0"/><day-type id="1"/>
            <default-week id="1" name="default" sun="1" mon="0" tue="0" wed="0" thu="0" fri="0" sat="1"/>
          </day-types></calendars>
          <tasks><taskproperties/>
            <task id="0" name="Façade" meeting="false" start="2027-03-01" duration="4" complete="0">
              <depend id="1" type="2" difference="0" hardness="Strong"/>
            </task>
            <task id="1" name="Paint" meeting="false" start="2027-03-05" duration="3" complete="0"/>
          </tasks>
          <resources/><allocations/><vacations/><roles roleset-name="Default"/>
        </project>
        """;

    private const string AsPrimaveraXml = """
        import sys, jpype, mpxj
        jpype.startJVM()
        plan = jpype.JClass("net.sf.mpxj.reader.UniversalProjectReader")().read(sys.argv[1])
        jpype.JClass("net.sf.mpxj.primavera.PrimaveraPMFileWriter")().write(plan, sys.argv[2])
        """;

    private readonly Workspace work = new();

    public MpxjTests()
    {
        work.Write("porch.gan", Gantt);
        (work.Variables["MMRCPS_PYTHON"], work.Variables["MMRCPS_MPXJ_SECONDS"]) = (null, null);
    }

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task A_file_of_GanttProject_is_solved_and_written_for_MS_Project()
    {
        Repository.Program("mpxj-python");

        var outcome = await work.RunAsync("solve porch.gan --format json --output porch.xml");

        Assert.Equal(
            ["2027-03-01T08:00 2027-03-04T17:00", "2027-03-05T08:00 2027-03-09T17:00"],
            outcome.Result.Schedule.Activities.Select(row => $"{row.StartDate} {row.FinishDate}"));
        Assert.Contains("porch.gan: MPXJ converted it", outcome.Error);
        Assert.Contains("<Name>Façade</Name>", work.Read("porch.xml"));
    }

    [Fact]
    public async Task Primaveras_XML_gives_the_dates_and_the_cost_of_the_same_plan_as_XER()
    {
        var depot = Repository.PathOf("docs/examples/depot.xer");
        await Tool.RunAsync("mpxj-python", ["-c", AsPrimaveraXml, depot, work.PathOf("depot.xml")]);
        work.Write("depot.xer", File.ReadAllText(depot));

        var converted = await work.RunAsync("solve depot.xml --format json");
        var direct = await work.RunAsync("solve depot.xer --format json");

        Assert.Equal(Rows(direct), Rows(converted));

        static IEnumerable<string> Rows(Outcome outcome) => outcome.Result.Schedule.Activities
            .Select(row => $"{row.ActivityId} {row.StartDate} {row.FinishDate} {row.StaticCost}").Order();
    }

    [Theory]
    [InlineData("plan.mpp", "120", "plan.mpp: MPXJ finds no plan in it.")]
    [InlineData("porch.gan", "0.01", "MPXJ did not convert it within 0.01 s. To wait longer, set MMRCPS_MPXJ_SECONDS.")]
    public async Task A_conversion_that_fails_or_takes_too_long_says_so(string name, string seconds, string fault)
    {
        work.Write("plan.mpp", "This was never a plan.");
        (work.Variables["MMRCPS_PYTHON"], work.Variables["MMRCPS_MPXJ_SECONDS"]) =
            (Repository.Program("mpxj-python"), seconds);

        var outcome = await work.RunAsync($"solve {name}");

        Assert.Equal(2, outcome.Code);
        Assert.Contains(fault, Assert.Single(outcome.Errors));
    }

    [Fact]
    public async Task Without_MPXJ_the_refusal_says_how_to_install_it()
    {
        work.Variables["PATH"] = work.PathOf(".");

        var outcome = await work.RunAsync("solve porch.gan");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("pip install mpxj jpype1", Assert.Single(outcome.Errors));
    }
}

using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class ChoicesTests
{
    private static readonly ProjectDocument Plan = Files.Read("""
        Start date,2027-03-01
        Period minutes,1
        Working hours,8:00-18:00
        Resource,Name,Capacity
        R1,Fitter,unlimited
        Activity,Name,Duration,Cost,R1,Actual finish
        A,Dig,1,10,,2027-03-01
        B,Fit,2,100,2
        C,Test,90 min,,1
        """);

    [Fact]
    public void Modes_settings_and_limits_are_added_in_the_projects_own_units()
    {
        var project = With("Overhead,1200|Resource,Capacity|Fitter,150%|Activity,Mode,Partner,Duration,Cost|"
            + "B,bid,Acme,1,300|Test,current,,,40").Project;

        Assert.Equal("A 600$10 | B 1200$100,600$300 | C 90$40", Sketches.Of(project));
        Assert.Equal((2, 150, "Acme"), (project.OverheadCost, project.Resources[0].Capacity, project.Partners[0].Id));
        Assert.Equal(200, project.Activities[1].Modes[0].Demands["R1"]);
        Assert.Single(Plan.Project.Activities[1].Modes);
    }

    [Theory]
    [InlineData("Activity,Mode,Duration,Remaining duration|B,current,,3")]
    [InlineData("Activity,Remaining duration|B,3")]
    [InlineData("Resource,Capacity|Fitter,2||Activity,Mode,Remaining duration (days)|B,current,3")]
    public void A_new_estimate_needs_no_duration_and_leaves_the_actual_start(string sheet)
    {
        var begun = Plan.Project.Clone();
        begun.Activities[1].Progress = new() { ActualStartDate = "2027-03-02", RemainingDuration = 600 };

        var activity = With(sheet, new(begun, [], _ => default)).Project.Activities[1];

        Assert.Equal(new() { ActualStartDate = "2027-03-02", RemainingDuration = 1800 }, activity.Progress);
        Assert.Equal(begun.Activities[1].Modes, activity.Modes);
    }

    [Fact]
    public void A_range_alone_is_that_of_the_present_way()
    {
        var project = With("Uncertainty,±10%|Activity,Mode,Duration,Cost,Pessimistic|B,,,,3|B,fast,1,500,1").Project;

        Assert.Equal([1.5, 0], project.Activities[1].Modes.Select(mode => mode.Uncertainty.HighFactor));
        Assert.Equal(1.1, project.Uncertainty.HighFactor);
    }

    [Theory]
    [InlineData("Activity,Duration,Cost|D,1,5", "cell A2: The project has no activity 'D'.")]
    [InlineData("Activity,Duration,Cost|A,1,5", "cell A2: 'A' has finished")]
    [InlineData("Activity,Mode,Duration|B,current,1", "cell C2: '1' is not this mode's duration in the plan.")]
    [InlineData("Activity,Mode,Duration|B,fast,1", "This way to do 'B' has no price.")]
    [InlineData("Deadline,40", "cell B1: '40' must be a date")]
    [InlineData("Activity,Span,Cost|B,1,5", "This header needs a column 'Duration'.")]
    public void A_fault_is_placed_in_the_sheet(string sheet, string cause)
    {
        var fault = Assert.Single(Assert.Throws<InvalidFileException>(() => With(sheet)).Faults);

        Assert.Contains(cause, $"{fault}");
        Assert.True(fault.IsInChoices);
    }

    [Theory]
    [InlineData("choices.csv", 400)]
    [InlineData("choices.xlsx", 40)]
    public void The_sheet_to_fill_in_changes_nothing_as_it_is(string name, int projects)
    {
        for (var seed = 0; seed < projects; seed++)
        {
            var project = new WildProject(seed).Make();
            var file = Files.Choices(project, null, FileFormats.FromExtension(name)!.Value);

            var error = Record.Exception(() => Assert.Equal(
                project,
                ProjectFile.AddChoices(new(project, [], _ => default), file, name, ReadOptions.Default).Project));
            Assert.True(error is null, $"Seed {seed}: {error?.Message}\n{project}");
        }
    }

    [Fact]
    public void Critical_work_comes_first_and_finished_work_is_not_listed()
    {
        var schedule = Schedule.Parser.ParseJson("""
            { "activities": [{ "activityId": "B", "totalFloat": 900 }, { "activityId": "C", "totalFloat": 0 }] }
            """);

        var csv = Encoding.UTF8.GetString(Files.Choices(Plan.Project, schedule, FileFormat.Csv));

        Assert.Equal(
            ["C,Test,current,,,90 min,0,R1[1],,,,0", "C,Test,–", "B,Fit,current,,,2,100,R1[2],,,,1.5", "B,Fit,–"],
            csv.TrimEnd().Split("\r\n")[^4..].Select(row => row.TrimEnd(',')));
    }

    private static ProjectDocument With(string sheet, ProjectDocument? plan = null) => (plan ?? Plan).With(sheet);
}

using Mmrcps.Formats.Documents;
using Mmrcps.V1;
using static Mmrcps.Formats.Tests.TypedSheet;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class HireSheetTests
{
    // Its periods are minutes, 600 to the day, and the fitters are counted in hundredths.
    private static readonly ProjectDocument Plan = Read(
        "Start date,2027-03-01|Period minutes,1|Working hours,8:00-18:00"
        + "|Resource,Name,Capacity,Unit cost per day,Kind"
        + "|R1,Fitter,400%,600,|R2,Crane,2,1200,|R3,Van,1,,|R4,,9,5,budget"
        + "|Activity,Duration,R1,R2,R3,R4|A,2,50%,1,1,1");

    [Fact]
    public void Prices_are_typed_for_whole_people_and_days()
    {
        var resources = Plan.With("Resource,Mobilisation cost,Idle cost,On site|Fitter,900,300,2|R2,5k,$60/hr,")
            .Project.Resources;

        Assert.Equal((9, 0.005, 200, 400), Hire(resources[0]));
        Assert.Equal((5000, 1, 0, 2), Hire(resources[1]));
    }

    [Fact]
    public void Prices_follow_a_resource_that_a_later_cell_puts_in_shares() => Assert.Equal(
        (9, 3, 100, int.MaxValue),
        Hire(Read("Resource,Mobilisation,Idle cost,On site|crew,900,300,1|Activity,Duration,crew|A,2,0.5")
            .Project.Resources[0]));

    [Fact]
    public void One_row_prices_every_crew_that_the_sheet_does_not()
    {
        var document = Plan.With("Resource,Mobilisation cost,Idle cost|Crane,8000,|All crews,500,50%");

        Assert.Equal(
            [(5, 0.005), (8000, 1), (500, 0), (0, 0)],
            document.Project.Resources.Select(resource => (resource.MobilisationCost, resource.IdleCost)));
        Assert.Contains(document.Notes, note => note.Message.Contains("no unit cost, such as 'R3'"));
    }

    [Theory]
    [InlineData("Resource,Idle cost|Van,50%", "cell B2: '50%' is a share of the unit cost, but there is none.")]
    [InlineData("Resource,Idle cost,On site|All crews,5,2", "cell C2: '2' cannot be given for all crews.")]
    [InlineData("Resource,Mobilisation cost|Van,50 per day", "cell B2: '50 per day' has a unit")]
    [InlineData("Resource,Idle cost|Vann,50", "cell A2: The project has no resource 'Vann'. Did you mean 'Van'?")]
    public void A_fault_names_its_cell(string rows, string fault) =>
        Assert.Contains(fault, FaultOf(() => Plan.With(rows)));

    [Fact]
    public void A_workbook_of_a_result_with_hire_reads_back_with_nothing_to_remark()
    {
        var project = Read("Resource,Capacity,Mobilisation cost|crane,1,900|Activity,Duration,crane|A,2,1").Project;
        var file = Files.Write(project, new SolveResult { Schedule = ToolFiles.Solve(project) }, FileFormat.Xlsx);
        Assert.Contains(new SourceFile(file, "-", ReadOptions.Default).Sheets(), sheet => sheet.Name == "Stays");
        Assert.Empty(ResultFile.Read(file, "-", ReadOptions.Default).Notes);
    }

    [Fact]
    public void A_partners_points_are_stated_once_and_need_no_row_among_the_resources()
    {
        var project = Read(
            "Resource,Capacity,Kind|carbon,50,budget|Partner,Points,Carbon|Acme,3,7|Zenith,,"
            + "|Activity,Partner,Duration,Cost|A,Acme,2,10|A,Zenith,2,20").Project;

        Assert.Equal(new Partner { Id = "Acme", Demands = { ["points"] = 3, ["carbon"] = 7 } }, project.Partners[0]);
        Assert.Empty(project.Partners[1].Demands);
        Assert.Equal(
            new Resource { Id = "points", Kind = ResourceKind.Nonrenewable, Capacity = int.MaxValue },
            project.Resources[1]);
    }

    private static (double, double, int, int) Hire(Resource resource) =>
        (resource.MobilisationCost, resource.IdleCost, resource.OnSite, resource.Capacity);
}

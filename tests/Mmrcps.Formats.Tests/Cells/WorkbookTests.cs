using System.IO.Compression;
using Mmrcps.Formats.Documents;
using static Mmrcps.Formats.Tests.Workbook;

namespace Mmrcps.Formats.Tests.Cells;

public sealed class WorkbookTests
{
    private static readonly string Activities = Sheet("Activity|Duration|crew\nA|2|1");
    private static readonly string Resources = Sheet("Resource|Capacity\ncrew|4");

    [Fact]
    public void Formats_formulas_and_merged_cells_give_what_is_seen()
    {
        var sheet = Sheet(
            """
            Start date|<s='3'><v>46447</v>
            Holding rate|<s='4'><v>0.05</v>
            Activity|Predecessors|Duration|Cost
            <s='1'><v>7</v>||<><f>0.1*30</f><v>3.0000000000000004</v>|1.234
            ||5
            <s='2'><v>1.1</v>|<t='str'><f>A4</f><v>007</v>|3 days|<t='str'><f>""</f><v></v>
            Total||<><f>SUM(C4:C6)</f>
            """,
            merges: ["A4:A5", "D4:D5"]);

        Assert.Equal(
            Files.Json(
                """
                { "calendar": { "startDate": "2027-03-01" }, "holdingCostRate": 0.05, "activities": [
                  { "id": "007", "modes": [{ "duration": 3, "fixedCost": 1.234 }, { "duration": 5,
                    "fixedCost": 1.234 }] },
                  { "id": "1.10", "predecessors": ["007"], "modes": [{ "duration": 3 }] }] }
                """),
            Files.Read(Of(sheet), "-").Project);
    }

    [Theory]
    [InlineData("A|1|<><f>1+1</f>", "cell C2: The formula has no saved value.")]
    [InlineData("A|1|<><f>1+1</f><v/>", "cell C2: The formula has no saved value.")]
    [InlineData("A|1|<t='e'><f>1/0</f><v>#DIV/0!</v>", "cell C2: The cell shows an error")]
    [InlineData("A|1|<s='3'><v>46447</v>", "cell C2: '2027-03-01' is a date, but a number is needed.")]
    [InlineData("<s='3'><v>46447</v>|1", "cell A2: The spreadsheet has made this id a date.")]
    public void A_cell_with_no_usable_value_is_refused(string row, string fault) =>
        Assert.StartsWith(fault, Files.Fault(Of(Sheet($"Activity|Duration|Cost\n{row}")), "plan.xlsx"));

    [Fact]
    public void Tables_may_be_on_sheets_of_their_own()
    {
        var document = Files.Read(Of(Sheet("Read me first"), Activities, Resources), "plan.xlsx");

        Assert.Equal(4, document.Project.Resources[0].Capacity);
        Assert.Equal("sheet 'S3', cell B2", $"{document.Locate("project.resources[0].capacity")}");
        Assert.StartsWith("sheet 'S1': The sheet is left out", $"{Assert.Single(document.Notes)}");
    }

    [Fact]
    public void Two_sheets_of_activities_need_a_choice()
    {
        var file = Of(Activities, Activities.Replace(">A<", ">B<"), Resources);

        Assert.Contains("has activities too. Choose one.", Files.Fault(file, "plan.xlsx"));
        Assert.Equal("B", Files.Read(file, "plan.xlsx", new() { Sheet = "s2" }).Project.Activities[0].Id);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        var file = Files.Bytes(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            using var part = zip.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open();
            var mebibyte = new byte[1 << 20];
            for (var written = 0; written <= FileLimits.Bytes; written += mebibyte.Length)
                part.Write(mebibyte);
        });

        Assert.Equal("Unpacked, the workbook is larger than the limit of 256 MiB.", Files.Fault(file, "plan.xlsx"));
    }

    [Fact]
    public void A_value_in_the_far_corner_is_refused() =>
        Assert.Contains(
            "Delete the far rows",
            Files.Fault(
                Of(
                    Activities.Replace(
                        "</sheetData>",
                        "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>")),
                "plan.xlsx"));

    [Fact]
    public void Other_files_are_named_for_what_they_are()
    {
        Assert.Contains("cut short", Files.Fault(Of(Activities)[..^30], "plan.xlsx"));
        Assert.Contains("not an .xlsx workbook", Files.Fault(Zip([("content.xml", "<x/>")]), "plan.ods"));
        Assert.Contains("old .xls workbook", Files.Fault([0xD0, 0xCF, 0x11, 0xE0, 0], "plan.xls"));
    }

    [Fact]
    public void Text_is_never_written_as_a_formula()
    {
        var project = Files.Json("""{ "activities": [{ "id": "=1+1", "name": "<script>", "modes": [{}] }] }""");

        using var zip = new ZipArchive(new MemoryStream(Files.Write(project, FileFormat.Xlsx)));
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        var xml = sheet.ReadToEnd();

        Assert.DoesNotContain("<f>", xml);
        Assert.Contains(">=1+1</t>", xml);
        Assert.Contains(">&lt;script&gt;</t>", xml);
    }
}

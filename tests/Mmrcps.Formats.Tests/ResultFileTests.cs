using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

public sealed class ResultFileTests
{
    private const string ScheduleJson = """
        { "totalCost": 171.5, "finish": 5, "activities": [
            { "activityId": "007", "modeId": "1", "start": 0, "finish": 2, "staticCost": 100, "holdingCost": 20.5 },
            { "activityId": "Total", "modeId": "-bid", "start": 2, "finish": 5, "staticCost": 40,
              "holdingCost": 2, "partnerId": "桥" }],
          "partners": [{ "partnerId": "桥", "activityIds": ["Total"], "engagementCost": 9, "workCost": 40 }],
          "resources": [{ "resourceId": "crew", "peak": "3", "steps": [{ "finish": 5, "used": "3", "capacity": 4 }] }] }
        """;

    private static readonly Project Project = Files.Json(
        """
        { "resources": [{ "id": "crew", "capacity": 4 }], "activities": [{ "id": "007",
          "name": "=1+1" }, { "id": "Total" }] }
        """);

    private static readonly SolveResult Result =
        new() { Status = SolveStatus.Optimal, Schedule = Schedule.Parser.ParseJson(ScheduleJson) };

    [Fact]
    public void The_CSV_is_one_table_whose_last_column_adds_up_to_the_cost() =>
        Assert.Equal(
            [
                "\uFEFFActivity,Name,Mode,Partner,Start,Finish,Duration,Static cost,Holding cost," +
                    "Engagement cost,Total cost",
                "007,'=1+1,1,,0,2,2,100,20.5,,120.5",
                "\"\"\"Total\"\"\",,'-bid,桥,2,5,3,40,2,9,51",
                "",
            ],
            Encoding.UTF8.GetString(Write(Result, FileFormat.Csv)).Split("\r\n"));

    [Fact]
    public void Work_that_has_not_begun_shows_its_new_estimate()
    {
        var project = Files.Json(
            """
            { "activities": [{ "id": "007", "progress": { "remainingDuration": 2 }, "modes": [{ "duration": 1 }] }] }
            """);

        var csv = Files.Write(project, Result, FileFormat.Csv);

        Assert.Contains("\r\n007,,1,,0,2,2,", Encoding.UTF8.GetString(csv));
    }

    [Fact]
    public void The_workbook_has_a_sheet_for_each_subject()
    {
        var sheets = new SourceFile(Write(Result, FileFormat.Xlsx), "plan.xlsx", ReadOptions.Default).Sheets();

        Assert.Equal(["Schedule", "Summary", "Resources", "Partners"], sheets.Select(sheet => sheet.Name));
        Assert.Equal(171.5, sheets[1].Rows.Single(row => row[1].Text == "Total cost")[2].Value);
        Assert.Equal(["crew", "0", "5", "3", "4"], sheets[2].Rows[1].Cells.Select(cell => cell.Text));
    }

    [Fact]
    public void With_no_schedule_the_file_says_why()
    {
        var result = new SolveResult { Status = SolveStatus.Infeasible, Cause = new() { Message = "Too long." } };

        Assert.Equal(
            "\uFEFFStatus,Infeasible\r\nCause,Too long.\r\n",
            Encoding.UTF8.GetString(Write(result, FileFormat.Csv)));
        foreach (var format in new[] { FileFormat.Json, FileFormat.Csv, FileFormat.Xlsx })
        {
            Assert.Contains(
                "no schedule",
                Assert.Throws<InvalidFileException>(() => Read(Write(result, format))).Message);
        }
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void A_written_result_gives_its_schedule_back(string name)
    {
        var document = Read(Write(Result, FileFormats.FromExtension(name)!.Value));

        Assert.Equal(
            [("007", "1", 0, 2), ("Total", "-bid", 2, 5)],
            document.Schedule.Activities.Select(entry => (entry.ActivityId, entry.ModeId, entry.Start, entry.Finish)));
        Assert.Empty(document.Notes);
    }

    [Theory]
    [InlineData(ScheduleJson)]
    [InlineData($$"""{ "schedule": {{ScheduleJson}} }""")]
    [InlineData($$"""{ "result": { "schedule": {{ScheduleJson}} } }""")]
    public void A_schedule_may_be_bare_or_wrapped(string json) =>
        Assert.Equal(Result.Schedule, Read(Encoding.UTF8.GetBytes(json)).Schedule);

    [Fact]
    public void A_schedule_may_give_dates() =>
        Assert.Equal(
            "2027-04-13",
            Read("Task;Mode;Start\nA;own;13 Apr 2027"u8.ToArray()).Schedule.Activities[0].StartDate);

    private static byte[] Write(SolveResult result, FileFormat format) =>
        Files.Write(Project, result, format);

    private static ScheduleDocument Read(byte[] file) => ResultFile.Read(file, "-", ReadOptions.Default);
}

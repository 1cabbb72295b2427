using System.Globalization;
using System.Xml.Linq;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Xer;
using Mmrcps.Testing;
using Mmrcps.Testing.Plans;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>Other people's sheets and plans, from the public data set.</summary>
public sealed class PublicFileTests
{
    [Theory]
    [InlineData("sheets.csv")]
    [InlineData("more-sheets.csv")]
    public void Each_sheet_gives_its_answer_or_where_that_is_allowed_a_fault_in_a_cell(string cases) =>
        Assert.All(Rows($"cases/{cases}"), row =>
        {
            var file = File.ReadAllBytes(Repository.Shared($"cases/sheets/{row[0]}"));
            var options = ReadOptions.Default;
            if (row[5] == "yes" && Record.Exception(() => Files.Read(file)) is InvalidFileException refusal)
            {
                Assert.Contains("cell ", $"{Assert.Single(refusal.Faults)}");
                // A column that is offered another meaning must then give the answer.
                if (refusal.Faults[0].Column is not { Ignores: false } offer)
                    return;
                options = new() { Columns = [offer] };
            }

            var project = Files.Read(file, options: options).Project;
            if (row[1].Split(' ') is ["--status-date", var today])
                project.StatusDate = today;
            else if (row[1].Split(' ') is ["--deadline", var deadline])
                project.Deadline = int.Parse(deadline, CultureInfo.InvariantCulture);
            var schedule = ToolFiles.Solve(project);
            string[] found = [$"{schedule.Finish}", schedule.FinishDate.Split('T')[0]];
            Assert.Equal(row[2..4], found.Select((value, i) => row[2 + i] == "" ? "" : value));
            if (row[4] != "")
                Assert.Equal(double.Parse(row[4], CultureInfo.InvariantCulture), schedule.TotalCost, 0.05);
        });

    [Theory]
    [InlineData("market-research.xml", 117)]
    [InlineData("link-types.xml", 32)]
    [InlineData("lags.xml", 16)]
    [InlineData("duration-units.xml", 10)]
    [InlineData("empty-rows.xml", 5)]
    [InlineData("split-tasks.xml", 2)]
    public void An_MS_Project_plan_gets_its_saved_dates_to_the_minute(string name, int tasks)
    {
        var (file, names) = (Plan(name), XNamespace.Get("http://schemas.microsoft.com/project"));
        var saved = XDocument.Load(new MemoryStream(file)).Descendants(names + "Task")
            .Select(task => $"{Field(task, "UID")} {Field(task, "Start")} {Field(task, "Finish")}");

        var schedule = ToolFiles.Solve(Files.Read(file, name).Project);

        var found = schedule.Activities.Select(row => $"{row.ActivityId} {row.StartDate}:00 {row.FinishDate}:00")
            .Concat(schedule.Groups.Select(row => $"{row.GroupId} {row.StartDate}:00 {row.FinishDate}:00")).ToList();
        Assert.Equal(tasks, found.Count);
        Assert.Empty(found.Except(saved));

        string? Field(XElement task, string field) => task.Element(names + field)?.Value;
    }

    [Fact]
    public void The_mine_gets_its_saved_dates_to_the_minute()
    {
        var file = Plan("mine.xer");
        var saved =
            new XerFile(file, ReadOptions.Default, new Remarks())["TASK"].Rows
                .Where(row => row["status_code"] != "TK_Complete")
            .Select(row => $"{row["task_code"]} {row["early_start_date"]} {row["early_end_date"]}").ToList();

        var found = ToolFiles.Solve(Files.Read(file, "mine.xer").Project).Activities;

        Assert.Empty(Rows("data/plans/mine-dates.csv").Select(row => string.Join(' ', row))
            .Except(found.Select(row => $"{row.ActivityId} {row.StartDate[..10]} {row.FinishDate[..10]}")));
        // The one that differs finishes on Friday evening, which Primavera saved as Monday morning.
        Assert.Equal(621, saved.Count);
        Assert.Equal(["A2240 2025-07-25 08:00 2025-09-08 08:00"], saved.Except(found.Select(Remaining)));

        static string Remaining(ScheduledActivity row) =>
            $"{row.ActivityId} {(row.HasResume ? row.ResumeDate : row.StartDate)} {row.FinishDate}".Replace('T', ' ');
    }

    [Fact]
    public void The_workshops_projects_get_their_saved_dates_but_for_the_one_that_was_levelled()
    {
        var file = Plan("many-projects.xer");
        var dump = new XerDump(file);
        var projects = dump["PROJECT"].ToDictionary(row => row["proj_id"]!, row => row["proj_short_name"]);
        var saved = dump["TASK"].Where(row => row["status_code"] != "TK_Complete" && row["task_type"] != "TT_LOE")
            .Select(row => $"{projects[row["proj_id"]!]}/{row.Show("task_code early_start_date early_end_date")}")
            .ToList();

        var found = ToolFiles.Solve(Files.Read(file).Project).Activities.Select(row =>
            $"{row.ActivityId}|{Clock(row.HasResume ? row.ResumeDate : row.StartDate)}|{Clock(row.FinishDate)}")
            .ToHashSet();

        // An id has its project's before it only if another project has the same.
        var differing = saved.Where(row => !found.Contains(row) && !found.Contains(row.Split('/')[1]));
        Assert.Equal(152, saved.Count);
        Assert.Equal(Enumerable.Repeat("OZB-16", 8), differing.Select(row => row.Split('/')[0]));

        static string Clock(string date) => date.Replace('T', ' ');
    }

    [Theory]
    [InlineData("mine.xer")]
    [InlineData("market-research.xml")]
    [InlineData("link-types.xml")]
    [InlineData("split-tasks.xml")]
    public void A_plan_that_a_solve_leaves_as_it_is_comes_back_byte_for_byte(string name) =>
        Assert.Equal(Plan(name), ToolFiles.Write(Plan(name), FileFormats.FromExtension(name)!.Value).File);

    [Fact]
    public void A_plan_that_was_levelled_is_said_to_be() => Assert.Contains(
        Files.Read(Plan("many-projects.xer"), "-", new() { Project = "OZB-16" }).Notes,
        note => note.Message.StartsWith("'OZ1060' is saved later", false, CultureInfo.InvariantCulture));

    private static byte[] Plan(string name) => File.ReadAllBytes(Repository.Shared($"data/plans/{name}"));

    private static List<string[]> Rows(string path) =>
        [.. File.ReadLines(Repository.Shared(path)).Skip(1).Select(line => line.Split(','))];
}

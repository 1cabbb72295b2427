using System.Text;
using System.Text.RegularExpressions;
using Mmrcps.Reports.Plans;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests;

public sealed partial class BriefTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mmrcps-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void The_critical_path_shows_where_it_waits()
    {
        var project = Samples.Of([.. Enumerable.Range(0, 70).Select(j => ($"a{j}", j < 2 ? 9 : 1, ""))]);
        project.Activities[1].Links.Add(new Link { Predecessor = "a0", Lag = 20 });
        var result = Samples.Solved(project, new() { Objective = Objective.Makespan });

        var path = new Brief(project, result, new(project)).Tables().Single(table => table.Title == "Critical path");

        Assert.Equal(["", "20"], path.Rows.Select(row => row.Cells[^1]));
    }

    [Theory]
    [InlineData("A4")]
    [InlineData("letter")]
    public async Task With_every_table_full_and_the_longest_names_it_prints_on_two_pages(string paper)
    {
        var (project, result) = LateJob(Words(1000));
        result.Notes.Add(Enumerable.Repeat(Words(2000), 30));
        result.LogicWarnings.Add([Words(600), Words(600)]);
        var html = Samples.Html(project, result);
        var (page, pdf) = (Path.Combine(folder.FullName, "brief.html"), Path.Combine(folder.FullName, "brief.pdf"));
        var brief = html[..html.IndexOf("</section>", StringComparison.Ordinal)];
        File.WriteAllText(page, $"{brief}</section><style>@page {{ size: {paper}; }}</style><p>The page after it");

        await Tool.RunAsync(
            "chromium",
            [
                "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
                $"--user-data-dir={folder.FullName}", $"--print-to-pdf={pdf}", new Uri(page).AbsoluteUri,
            ]);

        var tables = Samples.Page(project, result).Element("section")!.Descendants("tbody");
        Assert.Equal([12, 8, 5, 20], tables.Select(rows => rows.Elements().Count()));
        Assert.Equal(2 + 1, Page().Count(File.ReadAllText(pdf, Encoding.Latin1)));
    }

    [Fact]
    public void It_says_first_what_is_missed_and_what_is_so_of_the_whole_plan()
    {
        var (project, result) = LateJob("Pour");
        result.Notes.Add(["site.xer:7: 'a1' keeps its dates.", "site.xer: Its limits are set aside."]);

        var brief = Samples.Page(project, result).Element("section")!;

        Assert.Matches(
            "^The project finishes on .*, which meets its deadline .* Doing nothing, .* 12 milestones miss their own "
            + "dates. The worst is 'a81', which is [0-9]+ working days late.$",
            brief.Texts("verdict").Single());
        Assert.Equal("site.xer: Its limits are set aside.", brief.Descendants("li").ElementAt(1).Value);
        Assert.DoesNotContain(":", string.Concat(brief.Texts("figures")));
    }

    private static string Words(int length) => string.Concat(Enumerable.Repeat("Wide words ", length))[..length];

    // A chain in hours, in which a deadline forces 14 different ways, and a dozen milestones are missed.
    private static (Project, SolveResult) LateJob(string name)
    {
        var project = new Project
        {
            Name = name,
            Calendar = new()
            {
                StartDate = "2027-03-01",
                PeriodMinutes = 60,
                Hours = { new WorkingHours { From = "08:00", Until = "16:00" } },
            },
            DeadlineDate = "2027-09-24",
            StatusDate = "2027-03-01",
            OverheadCost = 1,
            Due = new() { Date = "2027-12-01" },
        };
        for (var j = 0; j < 82; j++)
        {
            var activity = new Activity { Id = $"a{j}{name[4..Math.Min(name.Length, 250)]}", Name = name };
            activity.Predecessors.Add(project.Activities.TakeLast(1).Select(before => before.Id));
            activity.Modes.Add(new Mode { Duration = 16, FixedCost = 1e12 });
            if (j < 14)
                activity.Modes.Add(new Mode { Id = $"{j} {Words(200)}", Duration = 8, FixedCost = 2e12 });
            activity.Due = j >= 70 ? new() { Date = "2027-03-02" } : null;
            project.Activities.Add(activity);
        }

        return (project, Samples.Solved(project, new() { Method = Method.Search }));
    }

    [GeneratedRegex(@"/Type\s*/Page\b")]
    private static partial Regex Page();
}

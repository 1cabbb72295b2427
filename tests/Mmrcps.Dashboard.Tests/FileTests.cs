using System.Text;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

public sealed class FileTests(Chromium chromium)
{
    [Fact]
    public async Task Each_download_holds_the_plan_on_show()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.SolveAsync("MT-2-3");

        foreach (var (button, extension) in new[] { ("Report", "html"), ("Chart as SVG", "svg") })
        {
            var (name, content) = await visit.DownloadAsync(button);
            Assert.Equal($"garage-slab-plan.{extension}", name);
            Assert.Contains("barrow · Acme", Encoding.UTF8.GetString(content));
        }

        foreach (var button in new[] { "xlsx", "CSV", "JSON" })
        {
            var (name, content) = await visit.DownloadAsync(button);
            var schedule = ResultFile.Read(content, name, ReadOptions.Default).Schedule;
            Assert.Equal(
                [("spade", 0), ("barrow", 4), ("wet", 10)],
                schedule.Activities.Select(work => (work.ModeId, work.Start)));
        }
    }

    [Fact]
    public async Task A_dropped_sheet_shows_each_fault_under_its_row()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.DropAsync("bids.csv", "Id,Duration,Predecessors\ndig,soon,\npour,3,digg\n"u8.ToArray());

        await Expect(visit["#faults h2"]).ToHaveTextAsync("bids.csv has 2 faults");
        await Expect(visit["#fault-list mark"]).ToHaveTextAsync(["soon", "digg"]);
        await Expect(visit["#fault-list strong"]).ToHaveTextAsync(["cell B2", "cell C3"]);
        await Expect(visit["#fault-list li"].Last).ToContainTextAsync("Did you mean 'dig'?");
        await Expect(visit["#solve"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_legacy_encoding_is_settled_on_the_page()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync("bids.csv", Encoding.Latin1.GetBytes("Id,Duration\nbéton,3\n"));

        await visit.Page.GetByLabel("Encoding").FillAsync("windows-1252");
        await visit.PressAsync("Read again");

        await Expect(visit["#gantt .name"]).ToHaveTextAsync("béton");
    }

    [Fact]
    public async Task The_user_says_what_a_column_is_that_is_not_understood()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync("list.csv", Encoding.UTF8.GetBytes("Namn,Dagar,Score\nGrund,3,8\n"));

        await Expect(visit.Field("“Dagar” is")).ToHaveValueAsync("Duration");
        await Expect(visit.Field("“Score” is")).ToHaveValueAsync("ignore");
        await visit.Field("“Score” is").SelectOptionAsync("Fixed cost");
        await visit.PressAsync("Read again");
        await visit.SubmitAsync("Solve");

        await Expect(visit["#gantt .name"]).ToHaveTextAsync("Grund");
        await Expect(visit["#figures .figure"]).ToHaveTextAsync(["8.00", "3"]);
    }

    [Fact]
    public async Task A_column_that_was_left_out_is_given_a_meaning_later_and_the_edits_stay()
    {
        await using var visit = await Visit.StartAsync(chromium);

        // So many columns share one note.
        await visit.UploadAsync(
            "list.csv", "Activity,Duration,Hus,Rum,Typ,Ort,Vem\na,1,x,x,x,x,Acme\nb,2,y,y,y,y,Bolt\n"u8.ToArray());
        await visit.TypeAsync("Deadline", "9");
        await visit["#file-card summary"].ClickAsync();

        await visit.Field("“Vem” is").SelectOptionAsync("Code: Vem");

        await visit["#search"].FillAsync("bolt");
        await Expect(visit["#gantt .name"]).ToHaveTextAsync(["b"]);
        await Expect(visit["#deadline"]).ToHaveValueAsync("9");
    }

    [Fact]
    public async Task Hostile_names_are_shown_and_never_run()
    {
        string[] names =
            ["<script>alert(1)</script>", "'\"><img src=x onerror=alert(1)>", "=1+1", "浇筑混凝土", "__proto__"];
        var project = new Project
        {
            Name = names[1],
            Deadline = 9,
            Resources = { names.Select(name => new Resource { Id = name, Capacity = 1 }) },
            Partners = { names.Select(name => new Partner { Id = name }) },
            Activities =
            {
                names.Select((name, i) => new Activity
                {
                    Id = name,
                    Predecessors = { names.Take(i).TakeLast(1) },
                    Modes =
                    {
                        new Mode { Id = name, PartnerId = name, Duration = 1, FixedCost = 1, Demands = { [name] = 1 } },
                    },
                }),
            },
        };
        await using var visit = await Visit.StartAsync(
            chromium, new() { ViewportSize = new() { Width = 1700, Height = 900 } });
        await visit.OpenAsync(project);
        await visit.SolveAsync("MT-1-1");

        await Expect(visit["#project-name"]).ToHaveTextAsync(names[1]);
        await Expect(visit["#gantt .name"]).ToHaveTextAsync(names);
        await visit["#gantt .row"].Nth(1).ClickAsync();
        await Expect(visit["#facts button"]).ToHaveTextAsync([names[0], names[2]]);
        await Expect(visit["#own-bids input"].First).ToHaveValueAsync(names[1]);
        await visit.PressAsync("Close");
        await visit.StepAsync();
        await Expect(visit[".choice strong"]).ToHaveTextAsync(names[^1]);
        await visit.ShowTabAsync("Plans");
        await Expect(visit["#job-list strong"]).ToHaveTextAsync(names[1]);
        await Expect(visit["main :is(script, img)"]).ToHaveCountAsync(0);

        var report = await visit.Page.Context.NewPageAsync();
        await report.SetContentAsync(Encoding.UTF8.GetString((await visit.DownloadAsync("Report")).Content));
        await Expect(report.Locator("table").Last.Locator("td.name")).ToHaveTextAsync(names);
        await Expect(report.Locator("script, img")).ToHaveCountAsync(0);
    }
}

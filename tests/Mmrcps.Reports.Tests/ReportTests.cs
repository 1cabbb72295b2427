using System.Net;
using System.Text.RegularExpressions;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests;

public sealed class ReportTests
{
    [Fact]
    public void Holds_the_costs_the_partners_and_the_resources_and_loads_nothing()
    {
        var (project, result) = Samples.Slab();

        var html = Samples.Html(project, result);

        Assert.Contains("1,525.00", html);
        Assert.Contains("Partners engaged", html);
        Assert.Contains("crew: peak 4 of 4", html);
        Assert.Contains("fuel: 10 of a budget of 50", html);
        Assert.DoesNotMatch("<script|src=|href=|url\\(|@import", html);
    }

    [Fact]
    public void Size_does_not_depend_on_the_horizon()
    {
        var (days, inDays) = Samples.Slab(scale: 100);
        var (seconds, inSeconds) = Samples.Slab(scale: 40_000_000);

        Assert.InRange(Samples.Html(seconds, inSeconds).Length, 0, Samples.Html(days, inDays).Length * 1.1);
    }

    [Fact]
    public void A_long_chart_is_cut_into_pages_that_hold_every_activity_once()
    {
        var project = new Project
        {
            Activities =
            {
                Enumerable.Range(0, 100)
                    .Select(i => new Activity { Id = $"a{i}", Modes = { new Mode { Duration = 1 } } }),
            },
        };

        var pages = Samples.Page(project, Samples.Scheduled(project, [.. Enumerable.Range(0, 100)])).WithClass("gantt");

        Assert.Equal(3, pages.Count);
        Assert.Equal(project.Activities.Select(activity => activity.Id), pages.SelectMany(page => page.Texts("name")));
    }

    [Theory]
    [InlineData("<script>alert(1)</script>", null)]
    [InlineData("'\"><img onerror='x'>]]>&amp;", null)]
    [InlineData("=1+1", null)]
    [InlineData("two\nlines", null)]
    [InlineData("浇筑混凝土 👷", null)]
    [InlineData("\u001b[31mred\0", "␛[31mred␀")]
    [InlineData("\u009b2J\uffff", "\\u009B2J\\uFFFF")]
    public void Text_stays_text(string name, string? shown)
    {
        shown ??= name;
        var project = new Project
        {
            Name = name,
            Resources = { new Resource { Id = name, Capacity = 1 } },
            Partners = { new Partner { Id = name } },
            Activities =
            {
                new Activity
                {
                    Id = name,
                    Name = name,
                    Modes = { new Mode { Id = name, PartnerId = name, Duration = 1, Demands = { [name] = 1 } } },
                },
            },
        };
        var result = Samples.Scheduled(project, 0);
        result.Notes.Add(name);

        var chart = Samples.Svg(project, result);
        var html = Samples.Html(project, result);

        Assert.Equal([shown], chart.Texts("name"));
        Assert.Equal($"Gantt chart of {shown}", chart.Attribute("aria-label")!.Value);
        Assert.Equal(shown, WebUtility.HtmlDecode(Regex.Match(html, "<h1>([^<]*)</h1>").Groups[1].Value));
        Assert.Matches("(?m)^<g class='row' .*</g></g>$", html);
        Assert.DoesNotMatch("<script|<img|[\0\u001b\u009b]", html);
    }

    [Fact]
    public void A_long_name_is_cut_between_letters_and_is_whole_in_its_tooltip()
    {
        var (project, result) = Samples.Slab();
        project.Activities[0].Name = string.Concat(Enumerable.Repeat("👷", 200));

        var row = Samples.Svg(project, result).WithClass("row")[0];

        Assert.Matches("^(👷)+…$", row.Texts("name").Single());
        Assert.StartsWith(project.Activities[0].Name, row.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, "Lateness100.00")]
    [InlineData(13, "Bonus−60.00")]
    public void The_cost_is_split_and_spending_accrues_to_its_total(int due, string last)
    {
        var (project, _) = Samples.Slab();
        (project.OverheadCost, project.HoldingCostRate) = (30, 0.001);
        project.Due = new() { Period = due, LatenessCost = 50, EarlyBonus = 20 };
        var result = Samples.Scheduled(project, 0, 4, 10);

        var spending = new Spending(new(project), result.Schedule);

        Assert.Equal(
            ["Work1,500.00", "Holding7.50", "Engagement25.00", "Overhead300.00", last],
            Samples.Page(project, result).WithClass("costs").Single().Elements().Select(part => part.Value));
        Assert.Equal((0, 560), (spending.By(0), spending.By(2)));
        Assert.Equal(result.Schedule.TotalCost, spending.By(10), 6);
    }

    [Fact]
    public void Lost_bids_and_packages_are_listed_by_name_with_their_prices()
    {
        var (project, _) = Samples.Slab();
        project.Resources[0].UnitCost = 10;
        foreach (var activity in project.Activities.Take(2))
        {
            activity.Modes.Add(
                new Mode { Id = "all-in", PartnerId = "Acme", PackageId = "slab", Duration = 2, FixedCost = 950 });
        }

        var page = Samples.Page(project, Samples.Scheduled(project, 0, 4, 10));

        Assert.Equal(
            ["Dig out|by-hand|4 periods|1,080.00|", "|all-in · Acme, in package slab|2 periods|950.00|−130.00"],
            page.Table("Bids taken and lost")[..2]);
        Assert.Equal(["slab|Dig out; pour|Not taken|1,900.00"], page.Table("Packages"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_replan_names_what_moved_and_a_milestone_has_one_date_in_both_tables(bool hasBaseline)
    {
        var project = Samples.Of(("dig", 3, ""), ("done", 0, "dig"));
        project.Calendar = new Calendar { StartDate = "2027-03-01" };
        (project.Activities[1].Name, project.Placement) = ("Hand over", Placement.Early);
        var baseline = Samples.Solved(project).Schedule;
        project.Activities[0].EarliestStart = 2;

        var page = Samples.Page(
            project, Samples.Solved(project, new() { Baseline = baseline }), hasBaseline ? baseline : null);

        Assert.Equal(
            "Hand over|2 working days later|3 Mar 2027|5 Mar 2027", page.Table("Changes from the earlier plan")[1]);
        Assert.StartsWith("done|Hand over|5 Mar 2027|5 Mar 2027|", page.Table("Activities")[1]);
        Assert.Equal(2, page.WithClass("rows").Single().WithClass("baseline").Count);
    }

    [Fact]
    public void With_its_baseline_a_replan_shows_a_new_duration_and_a_new_price()
    {
        var project = Samples.Of(("dig", 3, ""), ("gone", 1, ""));
        var baseline = Samples.Scheduled(project, 0, 0).Schedule;
        project.Activities.RemoveAt(1);
        project.Activities[0].Modes[0] = new Mode { Duration = 5, FixedCost = 130 };

        var page = Samples.Page(project, Samples.Solved(project, new() { Baseline = baseline }), baseline);

        Assert.Equal(
            ["dig|Costs more. Ends 2 periods later|0 to 3|0 to 5|+30.00", "gone|Removed|0 to 1||−100.00"],
            page.Table("Changes from the earlier plan"));
    }

    [Fact]
    public void A_long_plan_with_groups_opens_with_them_folded()
    {
        var project = Samples.Of([.. Enumerable.Range(0, 60).Select(j => ($"a{j}", 1, ""))]);
        project.Groups.Add([new() { Id = "site" }, new() { Id = "0", ParentId = "site" }, new() { Id = "1" }]);
        project.Activities.Index().ToList().ForEach(activity => activity.Item.GroupId = $"{activity.Index / 30}");
        project.Activities[0].GroupId = "site";

        var charts = Samples.Page(project, Samples.Scheduled(project, new int[60])).WithClass("gantt");

        Assert.Equal(["site", "1"], charts[0].Texts("name"));
        Assert.Equal(60, charts.Sum(chart => chart.WithClass("row").Count));
    }

    [Fact]
    public void Every_note_is_shown_and_many_do_not_push_the_chart_down()
    {
        var (project, result) = Samples.Slab();
        result.Notes.AddRange(Enumerable.Range(0, 30).Select(i => $"Note {i}"));

        var lists = Samples.Page(project, result).WithClass("notes");

        Assert.Equal([4, 27], lists.Select(list => list.Elements().Count()));
        Assert.Empty(result.Notes.Except(lists.SelectMany(list => list.Elements()).Select(note => note.Value)));
    }

    [Fact]
    public void A_resource_with_no_limit_is_drawn_to_its_own_peak()
    {
        var (project, result) = Samples.Slab();
        var limited = Samples.Page(project, result).WithClass("resource").Single();
        project.Resources[0].Capacity = int.MaxValue;

        var free = Samples.Page(project, Samples.Scheduled(project, 0, 4, 10)).WithClass("resource").Single();

        Assert.Equal($"{limited.WithClass("use").Single()}", $"{free.WithClass("use").Single()}");
        Assert.Equal(["peak 4"], free.Texts("small"));
        Assert.Empty(free.WithClass("capacity"));
    }

    [Fact]
    public void Hire_is_listed_with_when_its_units_come_and_leave()
    {
        var (project, _) = Samples.Slab();
        (project.Resources[0].MobilisationCost, project.Resources[0].IdleCost, project.Deadline) = (100, 10, 11);

        var page = Samples.Page(project, Samples.Scheduled(project, 0, 5, 11));

        Assert.Equal(["crew|4|2|400.00|20.00|420.00"], page.Table("Hire"));
        Assert.Equal(["crew|2|0|11", "crew|2|5|11"], page.Table("When they come and leave"));
    }

    [Fact]
    public void A_maximum_lag_is_listed_and_drawn()
    {
        var project = Samples.Of(("inspect", 1, ""), ("pour", 1, "inspect"));
        project.Activities[1].MaxLags.Add(new Link { Predecessor = "inspect", Lag = 2 });

        var page = Samples.Page(project, Samples.Scheduled(project, 0, 3));

        Assert.Equal(["'pour' starts at most 2 periods after 'inspect' finishes|1|3"], page.Table("Maximum lags"));
        Assert.Single(page.WithClass("most"));
    }
}

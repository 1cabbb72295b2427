using System.Xml.Linq;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests.Plans;

public sealed class GanttChartTests
{
    [Fact]
    public void Shows_each_activity_at_its_time_with_its_mode_and_partner()
    {
        var (project, result) = Samples.Slab();
        project.Activities[1].Modes.Add(new Mode { Duration = 9 });

        var chart = Samples.Svg(project, result);

        Assert.Equal(["Dig out", "pour", "done"], chart.Texts("name"));
        Assert.Equal([(0, 4), (4, 10)], chart.Bars());
        Assert.Equal(["pump · Acme"], chart.Texts("mode"));
        Assert.Equal(["Deadline 10 ▾"], chart.Texts("flag"));
        Assert.Equal(
            [(0, 1), (1, 2)],
            chart.WithClass("link").Select(link => (link.Number("data-from"), link.Number("data-to"))));
    }

    [Fact]
    public void Shows_working_days_and_a_deadline_given_as_a_date()
    {
        var (project, _) = Samples.Slab();
        project.Calendar = new Calendar { StartDate = "2027-03-01", Holidays = { "2027-03-05" } };
        project.ClearDeadline();
        project.DeadlineDate = "2027-03-15";

        var chart = Samples.Svg(project, Samples.Scheduled(project, 0, 4, 10));

        Assert.Equal(["Deadline 15 Mar 2027 ▾"], chart.Texts("flag"));
        Assert.Contains("8 Mar to 15 Mar 2027", chart.WithClass("row")[1].Value);
        Assert.Equal(["Thu 4", "Mon 8"], chart.Texts("day")[3..5]);
    }

    [Fact]
    public void A_far_deadline_is_pointed_at_and_does_not_squeeze_the_work()
    {
        var (project, result) = Samples.Slab();
        project.Deadline = 5000;

        var chart = Samples.Svg(project, result);

        Assert.Equal(["Deadline 5,000 →"], chart.Texts("flag"));
        Assert.Equal(10, chart.WithClass("rows").Single().Number("data-last"));
    }

    [Fact]
    public void A_chain_that_is_too_long_runs_past_the_deadline()
    {
        var (project, _) = Samples.Slab();
        project.Deadline = 7;
        project.Activities[1].Predecessors.Clear();
        project.Activities[1].Links.Add(new Link { Predecessor = "dig", Type = LinkType.StartToStart, Lag = 3 });
        var cause = new Cause
        {
            Kind = CauseKind.Chain,
            Message = "The chain is too long.",
            ActivityIds = { "dig", "pour" },
            Start = 0,
            Finish = 7,
            Needed = 9,
            Available = 7,
            WorkableDeadline = 10,
        };

        var chart = Samples.Svg(project, new SolveResult { Status = SolveStatus.Infeasible, Cause = cause });

        Assert.Equal([(0, 4), (3, 9)], chart.Bars());
        Assert.Equal(2, chart.WithClass("fault").Count);
        Assert.Equal(["Works by 10 ▾", "Deadline 7 ▾"], chart.Texts("flag"));
        Assert.Contains("No schedule exists · The chain is too long.", chart.Texts("muted"));
    }

    [Fact]
    public void A_cycle_is_drawn_without_its_dates_and_shows_what_it_lacks()
    {
        var project = Samples.Of(("inspect", 1, ""), ("fix", 3, "inspect"), ("pour", 1, "fix"));
        project.Activities[2].MaxLags.Add(new Link { Predecessor = "inspect", Lag = 1 });
        project.Activities[2].EarliestStart = 20;

        var chart = Samples.Svg(project, Samples.Solved(project));

        Assert.Equal([(0, 1), (1, 4), (4, 5)], chart.Bars());
        Assert.Single(chart.WithClass("trouble"));
        Assert.Contains("The maximum lags allow 2 periods too little", chart.Texts("muted"));
    }

    [Fact]
    public void A_cause_with_no_activities_still_draws()
    {
        var (project, _) = Samples.Slab();
        var cause = new Cause { Kind = CauseKind.Budget, ResourceId = "fuel", Needed = 60, Available = 50 };

        var chart = Samples.Svg(project, new SolveResult { Status = SolveStatus.Infeasible, Cause = cause });

        Assert.Empty(chart.WithClass("row"));
        Assert.Contains("Needs 60 of fuel, has 50", chart.Texts("muted"));
    }

    [Fact]
    public void Marks_critical_work_and_draws_float_to_where_it_ends()
    {
        var project = Samples.Of(("long", 8, ""), ("short", 3, ""));

        var chart = Samples.Svg(project, Samples.Scheduled(project, 0, 0));

        var rows = chart.WithClass("row");
        Assert.Equal([1, 0], rows.Select(row => row.WithClass("critical").Count));
        Assert.Equal([3, 8], chart.Periods(rows[1].WithClass("float").Single()));
        Assert.Equal(["Critical", "Float"], chart.Texts("key"));
    }

    [Theory]
    [InlineData(8, 1, 8)]
    [InlineData(37, 12, 4)]
    [InlineData(20, 1, 13)]
    public void Twelve_partners_in_a_plan_never_share_a_colour(int partners, int stride, int colours)
    {
        var engaged = Enumerable.Range(0, partners).Where(p => p % stride == 0).ToList();
        var project = Samples.Of([.. engaged.Select(p => ($"a{p}", 1, ""))]);
        project.Partners.AddRange(Enumerable.Range(0, partners).Select(p => new Partner { Id = $"p{p}" }));
        engaged.Index().ToList().ForEach(p => project.Activities[p.Index].Modes[0].PartnerId = $"p{p.Item}");

        var chart = Samples.Svg(project, Samples.Scheduled(project, new int[engaged.Count]));

        var looks = chart.WithClass("work").Select(work => work.Attribute("class")!.Value.Split(' ')[1]).Distinct();
        Assert.Equal(colours, looks.Count());
        Assert.All(looks, look => Assert.Contains($".chart .{look} {{ color:", chart.Value));
        Assert.Equal(colours > 12, chart.Texts("key").Contains("Other partners"));
    }

    [Fact]
    public void Work_pauses_over_its_own_days_off_and_not_over_the_projects()
    {
        var project = Samples.Of(("pour", 7, ""), ("cure", 7, ""));
        project.Calendar = new Calendar { StartDate = "2027-03-01" };
        project.Calendars.Add(new Calendar { Id = "always", WorkingDays = { Enum.GetValues<Weekday>()[1..] } });
        project.Activities[1].CalendarId = "always";

        var chart = Samples.Svg(project, Samples.Scheduled(project, 0, 0));

        var rows = chart.WithClass("row");
        Assert.Equal([(0, 9), (0, 7)], chart.Bars());
        Assert.Equal([5, 7, 5], chart.Periods(rows[0].WithClass("pause").Single()));
        Assert.Empty(rows[1].WithClass("pause"));
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(15, 2)]
    public void Nights_show_on_a_chart_of_days_and_only_weekends_on_one_of_weeks(int days, int pauses)
    {
        var project = Samples.Of(("pour", 8 * days, ""));
        project.Calendar = new Calendar
        {
            StartDate = "2027-03-01",
            PeriodMinutes = 60,
            Hours = { new WorkingHours { From = "08:00", Until = "16:00" } },
        };

        var chart = Samples.Svg(project, Samples.Scheduled(project, 8));

        Assert.Equal(pauses, chart.WithClass("pause").Single().Attribute("d")!.Value.Count('z'));
    }

    [Fact]
    public void Hours_show_as_times_of_day_and_add_nothing_to_a_long_plans_size()
    {
        XElement Chart(int minutes)
        {
            var project = Samples.Of(("lift", minutes, ""));
            project.Calendar = new Calendar
            {
                StartDate = "2027-03-01",
                PeriodMinutes = 1,
                Hours = { new WorkingHours { From = "08:00", Until = "16:00" } },
            };
            return Samples.Svg(project, Samples.Scheduled(project, 480));
        }

        Assert.Contains("1 Mar 08:00 to 2 Mar 2027 10:00", Chart(600).WithClass("row")[0].Value);
        Assert.Contains("12:00", Chart(600).Texts("day"));
        Assert.InRange(Chart(600_000).ToString().Length, 0, 20_000);
    }

    [Fact]
    public void Progress_shows_what_is_done_and_when_the_rest_goes_on()
    {
        var project = Samples.Of(("dig", 6, ""), ("pour", 4, "dig"));
        project.StatusPeriod = 4;
        project.Activities[0].Progress = new() { ActualStart = 0, RemainingDuration = 3 };
        project.Activities[1].Progress = new() { ActualStart = 3, RemainingDuration = 2 };

        var chart = Samples.Svg(project, Samples.Solved(project));

        Assert.Equal([(0, 4), (4, 7), (3, 4), (7, 9)], chart.Bars());
        Assert.Equal([4, 7], chart.Periods(chart.WithClass("wait").Single()));
        Assert.Equal(["Status date 4 ▾"], chart.Texts("flag"));
    }

    [Fact]
    public void A_group_stands_over_its_members_with_their_dates_their_cost_and_its_links()
    {
        var project = Samples.Of(("permit", 2, ""), ("dig", 3, ""), ("open", 1, "site"), ("pour", 4, "dig"));
        project.Groups.Add(new Group { Id = "ground", ParentId = "site" });
        project.Groups.Add(new Group { Id = "site", Name = "Site works", Predecessors = { "permit" } });
        (project.Activities[1].GroupId, project.Activities[3].GroupId) = ("ground", "site");

        var chart = Samples.Svg(project, Samples.Scheduled(project, 0, 2, 9, 5));

        Assert.Equal(["permit", "Site works", "ground", "dig", "pour", "open"], chart.Texts("name"));
        Assert.Equal(["2 to 9 · 200.00", "2 to 5 · 100.00"], chart.Texts("total"));
        Assert.Equal(
            ["0 g1", "1 3", "g1 2"],
            chart.WithClass("link").Select(link => $"{(string?)link.Attribute("data-from")} " +
                $"{(string?)link.Attribute("data-to")}"));
    }

    [Fact]
    public void Groups_nest_to_any_depth()
    {
        var project = Samples.Of(("dig", 3, ""));
        project.Groups.AddRange(
            Enumerable.Range(0, 20_000).Select(g => new Group { Id = $"g{g}", ParentId = g == 0 ? "" : $"g{g - 1}" }));
        project.Activities[0].GroupId = project.Groups[^1].Id;

        Assert.Equal(20_000, Samples.Svg(project, Samples.Scheduled(project, 0)).WithClass("group").Count);
    }

    [Fact]
    public void A_milestone_on_its_earliest_day_is_drawn_on_its_window()
    {
        var project = Samples.Of(("dig", 2, ""), ("permit", 0, ""));
        project.Calendar = new Calendar { StartDate = "2027-03-01" };
        (project.Activities[1].EarliestStartDate, project.Placement) = ("2027-03-10", Placement.Early);

        var row = Samples.Svg(project, Samples.Solved(project)).WithClass("row")[1];

        Assert.Contains("10 Mar 2027", row.Value);
        Assert.Equal(row.WithClass("work").Single().Number("data-x") + 3, row.WithClass("window").Single().Xs()[0]);
    }
}

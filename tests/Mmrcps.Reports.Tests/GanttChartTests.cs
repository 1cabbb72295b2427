using Mmrcps.V1;

namespace Mmrcps.Reports.Tests;

public sealed class GanttChartTests
{
    [Fact]
    public void Shows_each_activity_at_its_time_with_its_mode_and_partner()
    {
        var (project, result) = Samples.Slab();

        var chart = Samples.Svg(project, result);

        Assert.Equal(["Dig out", "pour", "done"], chart.Texts("name"));
        Assert.Equal([(0, 4), (4, 10)], chart.Bars());
        Assert.Equal(["by-hand", "pump · Acme"], chart.Texts("mode"));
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
        Assert.Contains("8 Mar 2027 to 15 Mar 2027", chart.WithClass("row")[1].Value);
        Assert.Contains("8 Mar", chart.Texts("day"));
        Assert.DoesNotContain("5 Mar", chart.Texts("day"));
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
    public void A_cause_with_no_activities_still_draws()
    {
        var (project, _) = Samples.Slab();
        var cause = new Cause { Kind = CauseKind.Budget, ResourceId = "fuel", Needed = 60, Available = 50 };

        var chart = Samples.Svg(project, new SolveResult { Status = SolveStatus.Infeasible, Cause = cause });

        Assert.Empty(chart.WithClass("row"));
        Assert.Contains("Needs 60 of fuel, has 50", chart.Texts("muted"));
    }
}

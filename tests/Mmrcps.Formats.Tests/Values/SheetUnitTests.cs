using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Values;

public sealed class SheetUnitTests
{
    private const string Dated = "Start date,2027-03-01|";

    [Theory]
    [InlineData("Cost ($000)", "2.5", 2500)]
    [InlineData("Cost £'000", "2", 2000)]
    [InlineData("Price in thousands", "2", 2000)]
    [InlineData("Cost (k€)", "2", 2000)]
    [InlineData("Cost [kEUR]", "2", 2000)]
    [InlineData("Cost ($M)", "0.25", 250_000)]
    [InlineData("Cost (USD millions)", "1", 1_000_000)]
    [InlineData("费用（万元）", "3", 30_000)]
    [InlineData("Cost (excl. VAT)", "7", 7)]
    [InlineData("Total cost", "7", 7)]
    [InlineData("Daily cost", "7", 70)]
    [InlineData("Cost/day", "7", 70)]
    [InlineData("Cost per week", "7", 14)]
    [InlineData("Cost ($/h)", "7", 560)]
    [InlineData("Cost", "$7/day", 70)]
    [InlineData("Cost (T€)", "2", 2000)]
    [InlineData("Cost a day", "7", 70)]
    [InlineData("Cost x1000", "2", 2000)]
    [InlineData("Cost (Rs lacs)", "2", 200_000)]
    [InlineData("Cost (miles de €)", "2", 2000)]
    [InlineData("费用（百万元）", "2", 2_000_000)]
    [InlineData("Cost (pw)", "7", 14)]
    [InlineData("Cost (grand total)", "7", 7)]
    public void A_costs_unit_is_honoured(string heading, string cell, double cost) =>
        Assert.Equal($"A 10${cost}", Sketches.Read($"Activity,Duration (days),{heading}|A,10,{cell}"));

    [Theory]
    [InlineData("Activity,Duration|A,2 wks|B,3 days", "A 10 | B 3")]
    [InlineData("Activity,Duration|A,16 hrs|B,3 days", "A 2 | B 3")]
    [InlineData("Activity,Duration|A,4 hrs|B,3 days", "A 4 | B 24")]
    [InlineData("Activity,Weeks,After|A,2|B,1,A+1", "A 2 | B 1 <A +1")]
    [InlineData("Activity,Weeks,After|A,2|B,1,A+1d", "A 10 | B 5 <A +1")]
    [InlineData("Activity,Duration,After|A,6|B,1,A FS-50%", "A 6 | B 1 <A FS-50%")]
    [InlineData("Activity,Duration,Cost|,weeks,$000|A,2,3|B,1 day,1", "A 10$3000 | B 1$1000")]
    [InlineData(Dated + "Activity,Duration in weeks|A,2", "A 10")]
    [InlineData(Dated + "Working days,Mon-Sat|Activity,Duration [wk]|A,2", "A 12")]
    [InlineData(Dated + "Hours per day,10|Activity,Duration (h)|A,20", "A 2")]
    [InlineData(Dated + "Activity,Duration|A,2 mons", "A 40")]
    [InlineData(Dated + "Activity,Duration|A,0.5 days|B,2", "A 240 | B 960")]
    public void Times_are_counted_in_the_longest_unit_that_keeps_them_whole(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("Activity,Duration,Cost (per m2)|A,1,5", "cannot be honoured")]
    [InlineData("Activity,Duration,Cost (x10)|A,1,5", "cannot be honoured")]
    [InlineData("Activity,Duration,Cost (m)|A,1,5", "cannot be honoured")]
    [InlineData(Dated + "Activity,Duration (shifts)|A,1", "cannot be honoured")]
    [InlineData("Resource,Capacity|crew,2|Activity,Duration,crew (hours)|A,1,16", "cannot be honoured")]
    [InlineData("Deadline,3 weeks|Activity,Duration|A,10", "other durations have no unit")]
    [InlineData("Deadline,3,weeks|Activity,Duration|A,10", "other durations have no unit")]
    [InlineData("Overhead per month,30|Activity,Duration|A,10", "other durations have no unit")]
    [InlineData(Dated + "Overhead,30|Activity,Weeks|A,10", "has no unit, and the durations are not in days")]
    [InlineData(Dated + "Overhead per calendar day,30|Activity,Duration|A,10", "rates count working days")]
    [InlineData(Dated + "Deadline,20|Activity,Duration|A,3 edays", "must be a date")]
    [InlineData("Activity,Duration|A,3 edays|B,2 days", "needs the project's start")]
    [InlineData("All costs in $000|Activity,Duration,Cost|A,1,5", "seems to state a unit")]
    [InlineData("Activity,Duration,% complete|A,4,0.5", "could be 0.5% or 50%")]
    [InlineData("Activity,Duration (person days)|A,16", "cannot be honoured")]
    [InlineData(Dated + "Deadline,46500|Activity,Duration|A,1", "could be a period or a date. Write 2027-04-23")]
    public void A_unit_that_cannot_be_honoured_is_refused(string sheet, string fault) =>
        Assert.Contains(fault, TypedSheet.Fault(sheet));

    [Fact]
    public void Rates_become_rates_for_each_period()
    {
        var project = Read(Dated + "Deadline,3 weeks|Indirect cost,700 per week|Holding rate,13% p.a.|"
            + "Resource,Capacity,Std. Rate|crew,1,$50.00/hr|Activity,Duration,crew|A,2,1");

        Assert.Equal((15, 140, 400), (project.Deadline, project.OverheadCost, project.Resources[0].UnitCost));
        Assert.Equal(0.0005, project.HoldingCostRate, 12);
    }

    [Fact]
    public void Elapsed_time_gets_a_calendar_that_never_stops()
    {
        var project = Read(Dated + "ID,Duration,Predecessors|1,2 ewks|2,1,1FS+1|3,1,2FS+2 edays");

        Assert.Equal("1 14 | 2 1 <1 FS+1 | 3 1 <2 FS+2", Sketches.Of(project));
        Assert.Equal(7, Assert.Single(project.Calendars).WorkingDays.Count);
        Assert.Equal(["Elapsed", "", ""], project.Activities.Select(activity => activity.CalendarId));
        Assert.Equal([project.Calendar.Id, "Elapsed"], project.Activities.Skip(1).Select(a => a.Links[0].CalendarId));
    }

    [Theory]
    [InlineData("100%", "50%")]
    [InlineData("1", "0.5")]
    [InlineData("1", "50%")]
    public void A_part_of_a_person_makes_the_resource_count_hundredths(string capacity, string demand)
    {
        var project = Read($"Resource,Capacity,Rate|fitter,{capacity},300|Activity,Duration,fitter|A,1,1|B,1,{demand}");

        Assert.Equal(
            new Resource { Id = "fitter", Capacity = 100, UnitCost = 3, InPercent = true }, project.Resources[0]);
        Assert.Equal([100, 50], project.Activities.Select(activity => activity.Modes[0].Demands["fitter"]));
    }

    [Theory]
    [InlineData("2027-12-24,to,2027-12-26")]
    [InlineData("2027-12-24,-,2027-12-26")]
    [InlineData("24 Dec 2027 - 26 Dec 2027")]
    [InlineData("2027-12-24..2027-12-26")]
    [InlineData("From,To|2027-12-24,2027-12-26")]
    public void Holidays_may_be_a_range(string cells) => Assert.Equal(
        ["2027-12-24", "2027-12-25", "2027-12-26"],
        Read($"{Dated}Holidays,{cells}|Activity,Duration|A,1").Calendar.Holidays);

    [Fact]
    public void After_a_spell_the_capacity_goes_back()
    {
        var project = Read(Dated + "Resource,Capacity|crew,2|Resource,Capacity,From,To|crew,3,2027-03-08|"
            + "crew,9,2027-03-02,2027-03-03|crew,0,2027-03-10,2027-03-10|Activity,Duration,crew|A,1,1");

        Assert.Equal(
            ["02 9", "04 2", "08 3", "10 0", "11 3"],
            project.Resources[0].CapacityChanges.Select(change => $"{change.FromDate[^2..]} {change.Capacity}")
                .Order());
    }

    [Fact]
    public void A_due_date_is_a_limit_until_it_has_a_price()
    {
        Assert.Equal(5, Read("Due date,5|Activity,Duration|A,1").Deadline);
        Assert.Equal(
            new Due { Period = 5, LatenessCost = 80, EarlyBonus = 20 },
            Read("Due date,5|Liquidated damages per day,80|Bonus,20|Activity,Duration|A,1").Due);
    }

    private static Project Read(string sheet) => TypedSheet.Read(sheet).Project;
}

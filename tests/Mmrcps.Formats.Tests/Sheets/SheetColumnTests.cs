namespace Mmrcps.Formats.Tests.Sheets;

public sealed class SheetColumnTests
{
    private const string Dated = "Start date,2027-03-01|";
    private const string Crane = "Resource,Capacity|crane,1|";

    [Theory]
    [InlineData(Dated + "Activity,Duration,Unit|A,2,weeks|B,3,days", "A 10 | B 3")]
    [InlineData(Dated + "Activity,Duration,Cost,Time unit|A,2,5,wks", "A 10$5")]
    [InlineData("Activity,Duration,In|A,2,weeks|B,3,days", "A 10 | B 3")]
    [InlineData("Activity,Duration,Cost,Basis|A,3,10,per day|B,3,10,lump sum", "A 3$30 | B 3$10")]
    [InlineData("Activity,Duration,Rate,Unit|A,3,10,day", "A 3$30")]
    [InlineData("Activity,Duration,Day rate|A,3,10", "A 3$30")]
    [InlineData("Activity,Duration,Cost,Currency|A,3,10,EUR|B,1,2,kEUR", "A 3$10 | B 1$2000")]
    [InlineData("Activity,Duration,Labour cost,Material cost ($000)|A,3,10,1|B,1,,2", "A 3$1010 | B 1$2000")]
    [InlineData("Activity,Duration,Labour cost,Plant cost,Total|A,3,10,5,15", "A 3$15")]
    [InlineData("Activity,Duration,Milestone|A,3,no|B,,yes", "A 3 | B 0")]
    [InlineData("Task,Duration,Predecessor,Relationship,Lag|A,5|B,4,A,SS,2|C,1,B,FS,0", "A 5 | B 4 <A SS+2 | C 1 <B")]
    [InlineData("Task,Days,Predecessor,Lag (weeks)|A,5|B,4,A,1", "A 5 | B 4 <A +5")]
    [InlineData("Activity,NT,CT,NC,CC|A,4,2,10,30", "A 4$10,3$20,2$30")]
    [InlineData("Activity,a,m,b|A,2,4,8", "A 4")]
    [InlineData("Activity,Duration,Cost,Rush duration,Rush cost|A,4,10,2,30", "A 4$10,2$30")]
    [InlineData("Activity,Duration|1-2,3|1-3,4|2-3,0|3-10,1", "1-2 3 | 1-3 4 | 2-3 0 <1-2 | 3-10 1 <1-3 <2-3")]
    [InlineData("Activity,i,j,Duration|A,1,2,3|B,2,3,4", "A 3 | B 4 <A")]
    [InlineData("Nr.;Vorgangsname;Dauer;Vorgänger|1;Aushub;3 Tage|2;Beton;1 Woche;1AA+2 Tage", "1 3 | 2 5 <1 SS+2")]
    [InlineData("N°;Nom;Durée;Prédécesseurs|1;Fouille;3 jours|2;Dalle;4 jours;1FD+2 jours", "1 3 | 2 4 <1 FS+2")]
    public void A_column_that_bears_on_the_plan_is_read(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("Activity,Duration,Cost,Currency|A,1,5,USD|B,1,5,EUR", "Use one currency")]
    [InlineData("Activity,Duration,Unit|A,1,days|B,1,fortnights", "'fortnights' is not a unit")]
    [InlineData("Activity,Duration,Labour cost,Total|A,3,10,15", "is not the sum of its parts")]
    [InlineData("Task,Duration,Predecessors,Lag|A,1|B,1|C,1,A B,2", "need one active predecessor")]
    [InlineData("Activity,Duration,Logic|Dig,3|Pour,4,after Dig", "names activities")]
    [InlineData("ID,Activity,Duration,Then|1,Dig,3,pour|2,Pour,4", "names activities")]
    [InlineData("Activity,Duration,Waits for|A,3,Start|B,4,Start|C,2,B", "names activities")]
    [InlineData(Crane + "Activity,Duration,Plant|A,3,1 x crane", "names resources")]
    [InlineData(Dated + "Activity,Duration,Constraint|A,1,SNET 2027-03-10", "under 'Earliest start'")]
    [InlineData(Dated + "Activity,Duration,Weekend work|A,1,yes", "under 'Calendar'")]
    [InlineData("Activity,Mode,Duration,Awarded|A,x,3|,y,4,yes", "under 'Pinned mode'")]
    [InlineData("Activity,Duration,Cost|Warehouse,7,150|Dig,3,100|Pour,4,50", "may sum them up")]
    [InlineData("Amounts in USD thousands|Activity,Duration,Cost|A,1,5", "state a unit")]
    [InlineData("(all figures £k)|Activity,Duration,Cost|A,1,5", "state a unit")]
    [InlineData("Costs are per day|Activity,Duration,Cost|A,1,5", "state a unit")]
    [InlineData(Dated + "Activity,Duration*|A,1||* in weeks", "state a unit")]
    [InlineData(Dated + "The site works 7 days a week|Activity,Duration|A,1", "state the week")]
    [InlineData(Dated + "To be finished by 5 March|Activity,Duration|A,1", "state a deadline")]
    [InlineData(Dated + "Site closed 2027-03-03|Activity,Duration|A,1", "state days off")]
    public void What_bears_on_the_plan_and_is_not_read_is_refused(string sheet, string fault) =>
        Assert.Contains(fault, TypedSheet.Fault(sheet));

    [Theory]
    [InlineData("Activity,Duration,Risk|A,3,H|B,1,H", "A 3 | B 1")]
    [InlineData("Activity,Duration,Inspected|A,3,weekly", "A 3")]
    [InlineData("Activity,Unit,Duration|A,m2,3|B,weeks,1", "A 3 | B 1")]
    [InlineData("Activity,Duration,Needs|A,3,a permit", "A 3")]
    [InlineData("Activity,Duration|1-1,3|1-2,4|2-3,1", "1-1 3 | 1-2 4 | 2-3 1")]
    [InlineData("Activity,Duration,Cost|A,5,300|B,2,100|C,3,200", "A 5$300 | B 2$100 | C 3$200")]
    [InlineData("The £5m depot|Activity,Duration,Cost|A,1,5", "A 1$5")]
    [InlineData("Durations are in weeks|Activity,Duration|A,2", "A 2")]
    [InlineData(Dated + "Deadline,2027-03-05|To be finished by 5 March|Activity,Duration|A,1", "A 1")]
    public void What_only_looks_as_if_it_did_is_left_alone(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Fact]
    public void A_resources_rate_takes_its_unit_from_beside_it() => Assert.Equal(
        [400, 50],
        Files.Read("Resource,Capacity,Rate,Unit\ncrew,1,50,hr\nskip,1,50,each\nActivity,Days\nA,1")
            .Project.Resources.Select(resource => resource.UnitCost));

    [Fact]
    public void A_calendar_that_is_named_for_another_week_is_not_dropped() => Assert.Equal(
        "7 Day Workweek",
        Files.Read("Start date,2027-03-01\nActivity,Duration,Calendar\nA,1,7 Day Workweek")
            .Project.Activities[0].CalendarId);

    [Theory]
    [InlineData("Status date,2027-03-10\n", 100.0)]
    [InlineData("", null)]
    public void Work_that_is_said_to_be_done_is_so_once_there_is_a_status_date(string today, double? percent) =>
        Assert.Equal(
            percent,
            Files.Read($"Start date,2027-03-01\n{today}Activity,Duration,Status\nA,1,Completed")
                .Project.Activities[0].Progress?.PercentComplete);

    [Fact]
    public void A_word_in_a_heading_that_may_be_a_unit_gets_a_note() => Assert.Contains(
        "'quoted' is not taken for a unit",
        Assert.Single(Files.Read("Activity,Duration,Cost (quoted)\nA,1,5\nB,1,6").Notes).Message);
}

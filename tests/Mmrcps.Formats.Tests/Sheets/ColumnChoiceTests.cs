using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class ColumnChoiceTests
{
    [Theory]
    [InlineData("Tid,Dagar|a,3", "tid=Activity|DAGAR=Duration", "a 3")]
    [InlineData("Task,Duration,Cost|A,3,5", "Cost=ignore", "A 3")]
    [InlineData("Task,Duration,Pris|A,3,5", "Pris=Cost ($000)", "A 3$5000")]
    [InlineData("Task,Duration,Revised|A,3,5", "Revised=Duration", "A 5")]
    [InlineData("Tid,Task,Duration|7,Dig,3", "Tid=Activity", "7 3")]
    [InlineData("Task,Duration,x|A,3|B,1,A", "x=ignore|x=Predecessors", "A 3 | B 1 <A")]
    [InlineData("A,3|B,4,A", "@A=Activity|@B=Duration|@C=Predecessors", "A 3 | B 4 <A")]
    [InlineData("Task;Durata\u00A0totale|A;3", "Durata totale=Duration", "A 3")]
    public void A_column_is_read_as_the_user_says(string sheet, string choices, string expected) =>
        Assert.Equal(expected, Sketches.Of(Read(sheet, choices).Project));

    [Fact]
    public void A_setting_and_a_column_of_another_table_can_be_chosen_too()
    {
        var project = Read("Frist,9|Mittel,Anzahl|crew,2|Task,Duration,crew|A,3,1",
            "Frist=Deadline|Mittel=Resource|Anzahl=Capacity").Project;

        Assert.Equal((9, 2), (project.Deadline, project.Resources[0].Capacity));
    }

    [Theory]
    [InlineData("Namn,Dagar,Efter|a,3|b,4,a", "Namn=Activity|Dagar=Duration|Efter=Predecessors", "a 3 | b 4 <a")]
    [InlineData("ac,pr,du|A,-,3|B,A,4|C,AB,2", "ac=Activity|du=Duration|pr=Predecessors", "A 3 | B 4 <A | C 2 <A <B")]
    [InlineData("A,3|B,4,A", "@A=Activity|@B=Duration|@C=Predecessors", "A 3 | B 4 <A")]
    [InlineData("Task,Duration,Budget,Score|A,3,1200,2", "Budget=Fixed cost|Score=ignore", "A 3$1200")]
    [InlineData("Task,Duraton,Predecesors|A,3|B,2,A", "Duraton=Duration|Predecesors=Predecessors", "A 3 | B 2 <A")]
    [InlineData("Task,Span|A,1.5", "Span=Duration (days)", "A 12")]
    [InlineData("Task,Days,Work days|A,7,5", "Work days=Duration", "A 5")]
    [InlineData("Task,Duration,Progress|A,4,0.5", "Progress=Progress (fraction)", "A 4")]
    [InlineData("Dedline,9|Task,Duration|A,4", "Dedline=Deadline", "A 4")]
    public void A_refusal_offers_the_choices_that_read_the_file(string sheet, string choices, string expected)
    {
        var faults = Files.Faults(sheet.Replace('|', '\n'));

        Assert.Equal(Parse(choices), faults.Select(fault => fault.Column).Distinct());
        Assert.Equal(expected, Sketches.Of(Read(sheet, choices).Project));
    }

    [Theory]
    [InlineData("Task,Duration|A,soon")]
    [InlineData("Task,Duration,Cost|A,3,plenty")]
    [InlineData("Task,Start,Finish|A,2027-03-05,2027-03-01")]
    [InlineData("Task,Duration,Cost|A,3,1,200|B,1,5")]
    public void A_slip_in_a_column_that_the_plan_needs_gets_no_offer(string sheet) =>
        Assert.Null(Assert.Single(Files.Faults(sheet.Replace('|', '\n'))).Column);

    [Fact]
    public void A_meaning_that_the_table_lacks_is_refused() => Assert.Contains(
        "'x' was to be read as 'Predecesor list thing', but this table has no such column.",
        Assert.Throws<InvalidFileException>(() => Read("Task,Duration,x|A,3,B", "x=Predecesor list thing")).Message);

    [Fact]
    public void A_choice_that_fits_no_heading_gets_a_note() => Assert.StartsWith(
        "No column is headed 'Ownr'", Assert.Single(Read("Task,Duration|A,3", "Ownr=ignore").Notes).Message);

    private static ProjectDocument Read(string sheet, string choices) =>
        Files.Read(sheet.Replace('|', '\n'), options: new() { Columns = Parse(choices) });

    private static ColumnChoice[] Parse(string choices) =>
        [.. choices.Split('|').Select(choice => choice.Split('=')).Select(pair => new ColumnChoice(pair[0], pair[1]))];
}

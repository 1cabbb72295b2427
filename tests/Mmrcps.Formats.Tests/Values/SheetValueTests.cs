using Mmrcps.Formats.Documents;
using Mmrcps.V1;
using DateOrder = Mmrcps.Formats.Documents.DateOrder;
using DecimalMark = Mmrcps.Formats.Documents.DecimalMark;

namespace Mmrcps.Formats.Tests.Values;

public sealed class SheetValueTests
{
    [Theory]
    [InlineData("12,5", 12.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234.567", 1234.567)]
    [InlineData("1,234.50", 1234.5)]
    [InlineData("1.234,50", 1234.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1\u202F234,5", 1234.5)]
    [InlineData("1’234.5", 1234.5)]
    [InlineData("12,34,567", 1234567)]
    [InlineData("$1,200.00", 1200)]
    [InlineData("1.200,00 €", 1200)]
    [InlineData("EUR 15", 15)]
    [InlineData("￥１２", 12)]
    [InlineData("1.5E+03", 1500)]
    [InlineData("$ -", 0)]
    [InlineData("12k", 12_000)]
    [InlineData("$1.2m", 1_200_000)]
    [InlineData("(12)", -12)]
    [InlineData("−12", -12)]
    public void Money_reads_as_it_is_written(string cell, double amount) => Assert.Equal([amount], Costs(cell));

    [Fact]
    public void The_rest_of_the_file_or_a_flag_settles_the_decimal_mark()
    {
        Assert.Equal([1234, 2.5], Costs("1,234", "2.5"));
        Assert.Equal([1.234, 2.5], Costs("1,234", "2,5"));
        Assert.Equal(
            1234,
            Files.Read(CostSheet("1.234"), options: new() { DecimalMark = DecimalMark.Comma })
                .Project.Activities[0]
                .Modes[0]
                .FixedCost);
        Assert.Contains("does not fit the decimal mark", Assert.Throws<InvalidFileException>(() =>
            Files.Read(CostSheet("2.5"), options: new() { DecimalMark = DecimalMark.Comma })).Message);
    }

    [Theory]
    [InlineData("cell C2: '1,234' is 1234 if the decimal mark is a point and 1.234 if it is a comma", "1,234")]
    [InlineData("cell C2: '1,234' is 1234 if", "1,234", "2.5", "2,5")]
    [InlineData("cell C2: '12m' is not a number.", "12m")]
    [InlineData("cell C2: '1,23,4' is not a number.", "1,23,4")]
    [InlineData("cell C2: 'n/a' is not a number.", "n/a")]
    [InlineData("cell C2: '5%' has a unit that does not belong here.", "5%")]
    [InlineData("cell C3: This is in €, but cell C2 makes it $.", "$5", "€5")]
    public void An_unclear_number_is_refused(string fault, params string[] cells) =>
        Assert.StartsWith(fault, Files.Fault(CostSheet(cells)));

    [Fact]
    public void An_id_does_not_settle_the_decimal_mark() =>
        Assert.Equal(
            nameof(ReadOptions.DecimalMark),
            Assert.Single(Files.Faults("Activity;Duration;Cost\n1.10;1;1,234")).Option);

    [Theory]
    [InlineData("3 days")]
    [InlineData("3d")]
    [InlineData("3 days?")]
    [InlineData("3.0")]
    [InlineData("3,00")]
    [InlineData("3天")]
    [InlineData("3 weeks")]
    public void A_duration_may_have_a_unit(string cell) =>
        Assert.Equal(3, Files.Read($"Activity;Duration\nA;{cell}").Project.Activities[0].Modes[0].Duration);

    [Theory]
    [InlineData("", "2.5", "is not a whole number")]
    [InlineData("", "3000000000", "is past the limit")]
    [InlineData("", "3\nB;2 weeks", "other durations have no unit")]
    [InlineData("Start date;2027-03-01\n", "2 months", "has no fixed length")]
    public void A_duration_is_never_rounded_or_guessed(string settings, string cells, string fault) =>
        Assert.Contains(fault, Files.Fault($"{settings}Activity;Duration\nA;{cells}"));

    [Theory]
    [InlineData("Holding rate;7%")]
    [InlineData("Holding rate;7,0 %")]
    [InlineData("holding_cost_rate;0.07")]
    [InlineData("Holding rate (%);7")]
    public void A_rate_may_be_a_percentage(string row) => Assert.Equal(0.07, With(row).HoldingCostRate);

    [Theory]
    [InlineData("2027-04-13")]
    [InlineData("2027/4/13")]
    [InlineData("2027年4月13日")]
    [InlineData("2027-04-13T00:00:00Z")]
    [InlineData("13/04/2027")]
    [InlineData("4/13/2027 8:00 AM")]
    [InlineData("13.04.2027")]
    [InlineData("Tue 4/13/27")]
    [InlineData("13-Apr-27")]
    [InlineData("13th of April 2027")]
    [InlineData("Tuesday, April 13, 2027")]
    public void Dates_read_as_they_are_written(string cell)
    {
        var project = With($"Start date;{cell}\nDeadline;{cell}\nHolidays;{cell}");

        Assert.All([project.Calendar.StartDate, project.DeadlineDate, project.Calendar.Holidays[0]], day =>
            Assert.Equal("2027-04-13", day));
    }

    [Theory]
    [InlineData("20270413")]
    [InlineData("46490")]
    public void A_number_is_a_date_where_only_a_date_can_stand(string cell) =>
        Assert.Equal("2027-04-13", With($"Start date;{cell}").Calendar.StartDate);

    [Fact]
    public void The_rest_of_the_file_or_a_flag_settles_the_date_order()
    {
        Assert.Equal("2027-04-03", With("Start date;03/04/2027\nHolidays;25/12/2027, 26/12/2027").Calendar.StartDate);
        Assert.Equal("2027-03-04", With("Start date;03/04/2027\nDeadline;12/25/2027").Calendar.StartDate);
        Assert.Equal(
            "2027-03-04",
            With("Start date;03/04/2027", new() { DateOrder = DateOrder.Mdy }).Calendar.StartDate);
    }

    [Theory]
    [InlineData("Start date;03/04/2027", "cell B1: '03/04/2027' could be 3 April 2027 or 4 March 2027")]
    [InlineData("Start date;2027-02-30", "cell B1: '2027-02-30' is not a day that exists.")]
    [InlineData("Start date;soon", "cell B1: 'soon' is not a date.")]
    [InlineData("Deadline;2027-03-01", "cell B1: A date needs the project's start.")]
    [InlineData("Deadline;9\nDeadline;10", "cell B2: 'Deadline' is also given in cell B1.")]
    public void An_unclear_setting_is_refused(string rows, string fault) =>
        Assert.StartsWith(fault, Assert.Throws<InvalidFileException>(() => With(rows)).Message);

    [Theory]
    [InlineData("Holidays;2027-12-24;2027-12-27")]
    [InlineData("Holidays;24 Dec 2027, 27 Dec 2027")]
    [InlineData("Holiday;2027-12-24\nHoliday;2027-12-27")]
    [InlineData("Holidays\n2027-12-24;Christmas Eve\n2027-12-27")]
    public void Holidays_go_across_or_down(string rows) =>
        Assert.Equal(["2027-12-24", "2027-12-27"], With($"Start date;2027-03-01\n{rows}").Calendar.Holidays);

    [Theory]
    [InlineData("Mon-Wed, Sat", 1, 2, 3, 6)]
    [InlineData("Saturday to Monday", 6, 7, 1)]
    [InlineData("mo;tu and th", 1, 2, 4)]
    public void Working_days_are_lists_or_ranges(string cells, params int[] days) =>
        Assert.Equal(
            days,
            With($"Start date;2027-03-01\nWorking days;{cells}").Calendar.WorkingDays.Select(day => (int)day));

    [Theory]
    [InlineData("A, 7", "A|7")]
    [InlineData("A; 7，PASS", "A|7|PASS")]
    [InlineData("A 7", "A|7")]
    [InlineData("A-1", "A-1")]
    [InlineData("Walls, north", "Walls, north")]
    [InlineData("A SS+2", "A StartToStart 2")]
    [InlineData("7ff - 1 day", "7 FinishToFinish -1")]
    [InlineData("7SF", "7 StartToFinish 0")]
    [InlineData("AFS+3d, 7+1", "A FinishToStart 3|7 Unspecified 1")]
    [InlineData("A-1 SS", "A-1 StartToStart 0")]
    [InlineData("A, \"Walls, north\" SS-2", "A|Walls, north StartToStart -2")]
    public void Predecessors_read_as_in_planning_tools(string cell, string expected)
    {
        var activity = Files.Read(LinkSheet(cell)).Project.Activities[^1];

        var links = activity.Links.Select(link => $"{link.Predecessor} {link.Type} {link.Lag}");
        Assert.Equal(expected, string.Join('|', activity.Predecessors.Concat(links)));
    }

    [Theory]
    [InlineData("7 SS+1", "could be one id or a link to '7'")]
    [InlineData("A SS+0.5", "is not a whole number")]
    public void An_unclear_link_is_refused(string cell, string fault) =>
        Assert.Contains(fault, Files.Fault(LinkSheet(cell)));

    private static string LinkSheet(string cell) =>
        $"Activity\tDuration\tPredecessors\nA\t1\n7\t1\nPASS\t1\nA-1\t1\nWalls, north\t1\n7 SS+1\t1\nZ\t1\t{cell}";

    private static string CostSheet(params string[] cells) =>
        "Activity;Duration;Cost\n" + string.Join('\n', cells.Select((cell, j) => $"A{j};1;{cell}"));

    private static IEnumerable<double> Costs(params string[] cells) =>
        Files.Read(CostSheet(cells)).Project.Activities.Select(activity => activity.Modes[0].FixedCost);

    private static Project With(string settings, ReadOptions? options = null) =>
        Files.Read($"{settings}\nActivity;Duration\nA;1", options: options).Project;
}

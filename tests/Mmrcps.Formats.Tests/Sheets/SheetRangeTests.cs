using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class SheetRangeTests
{
    [Theory]
    [InlineData("Uncertainty,±10%", 0.9, 1.1)]
    [InlineData("Uncertainty,+/-10%", 0.9, 1.1)]
    [InlineData("Uncertainty (%),20", 0.8, 1.2)]
    [InlineData("Uncertainty,-10% to +30%", 0.9, 1.3)]
    [InlineData("Uncertainty,-10%/+30%", 0.9, 1.3)]
    [InlineData("Uncertainty,10% under to 30% over", 0.9, 1.3)]
    [InlineData("Uncertainty,90%-130%", 0.9, 1.3)]
    [InlineData("Uncertainty,\"0,9 to 1,3\"", 0.9, 1.3)]
    [InlineData("Low factor,0.9|High factor,130%", 0.9, 1.3)]
    [InlineData("Low factor,-10%|High factor,+30%", 0.9, 1.3)]
    public void A_setting_gives_the_range_of_every_duration(string settings, double low, double high) => Assert.Equal(
        new Uncertainty { LowFactor = low, HighFactor = high, Correlation = 0.3 },
        Read($"{settings}|Correlation,30%|Activity,Duration|A,10").Uncertainty);

    [Theory]
    [InlineData("Optimistic,Most likely,Pessimistic|A,8,10,15")]
    [InlineData("Optimistic (a),Most likely (m),Pessimistic (b),Expected time|A,8,10,15,10.5")]
    [InlineData("Duration,Min duration,Most likely,Max duration|A,10,8,10,15")]
    [InlineData("Duration (days),Best case,Worst case|A,10,1.6 weeks,3 weeks")]
    [InlineData("Duration,Optimistic,Pessimistic|A,10,80%,+50%")]
    [InlineData("Duration,Uncertainty|A,10,80% to 150%")]
    [InlineData("Duration,Low factor,Pessimistic|A,10,0.8,15")]
    public void A_row_gives_its_modes_own(string table) => Assert.Equal(
        new Mode { Duration = 10, Uncertainty = new() { LowFactor = 0.8, HighFactor = 1.5 } },
        Read($"Activity,{table}").Activities[0].Modes[0]);

    [Theory]
    [InlineData("none", true)]
    [InlineData("high", false)]
    public void Only_some_words_are_a_range(string word, bool isRange) => Assert.Equal(
        isRange ? new Uncertainty() : null,
        Read($"Activity,Duration,Uncertainty|A,10,{word}").Activities[0].Modes[0].Uncertainty);

    [Theory]
    [InlineData("Uncertainty,10% to 30%|Activity,Duration|A,1", "cell B1: '10% to 30%' is not a range.")]
    [InlineData("Uncertainty,0.2|Activity,Duration|A,1", "cell B1: '0.2' is not a range.")]
    [InlineData("Uncertainty,±5%|Low factor,0.5|Activity,Duration|A,1", "cell B2: '0.5' gives the range a second")]
    [InlineData("Activity,Duration,Optimistic|A,4,5", "cell C2: '5' is optimistic")]
    [InlineData("Activity,Duration,Pessimistic|A,0,5", "cell C2: '5' is pessimistic")]
    [InlineData("Activity,Duration,Optimistic,Most likely|A,4,2,3", "'Most likely' repeats the column 'Duration'")]
    [InlineData("Activity,D1,C1,D2,C2,Optimistic|A,4,1,3,2,2", "could be an estimate for any of the options")]
    public void A_range_that_is_not_clear_is_refused(string sheet, string fault) =>
        Assert.Contains(fault, TypedSheet.Fault(sheet));

    [Fact]
    public void A_workbook_has_the_risk_figures_and_its_schedule_still_reads()
    {
        var project = Read("Activity,Name,Duration|A,Dig,10");
        var result = SolveResult.Parser.ParseJson("""
            { "schedule": { "activities": [{ "activityId": "A", "modeId": "1", "finish": 10 }] },
              "risk": { "onTimeProbability": 0.8123, "target": 12,
                "percentiles": [{ "percent": 80, "finish": 12, "totalCost": 5 }],
                "drivers": [{ "activityId": "A", "share": 0.5, "meanOverrun": 2.5 }] } }
            """);

        var file = Files.Write(project, result, FileFormat.Xlsx);

        var risk = new SourceFile(file, "plan.xlsx", ReadOptions.Default).Sheets()[2].Rows
            .Select(row => string.Join(' ', row.Cells.Select(cell => cell.Value ?? cell.Text)));
        Assert.Superset(
            new HashSet<string> { "Chance on time (%) 81.2", "P80 12 5", "A Dig 50 2.5" }, risk.ToHashSet());
        Assert.Single(ResultFile.Read(file, "plan.xlsx", ReadOptions.Default).Schedule.Activities);
    }

    private static Project Read(string sheet) => TypedSheet.Read(sheet).Project;
}

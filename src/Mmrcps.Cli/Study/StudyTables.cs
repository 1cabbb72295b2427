using Mmrcps.Engine.Rules;

namespace Mmrcps.Cli.Study;

/// <summary>The study's figures, for a terminal and as CSV.</summary>
internal static class StudyTables
{
    private const string Differences = """
        The paper finds the compromise mode rule (-3) best, but its equations make the optimistic rule (-2) best: on
        the j10 set, its rows -2 and -3 match ours only when swapped. We keep the labels of the equations. Its worst
        counts for the two-step methods are about half of ours, and its union deviations about three times ours.
        """;

    public static void Print(IReadOnlyList<Trial> trials, TextWriter output)
    {
        var heading = Columns("valid", "best", "worst", "deviation %");
        output.WriteLine($"{"",-8}{"Paper",31}{"Ours",35}");
        output.WriteLine($"{"Method",-8}{heading}    {heading}");
        foreach (var (i, rule) in Rule.All.Index())
        {
            output.WriteLine($"{rule.Name,-8}{Columns(Score.Published[i])}    {Columns(Score.Of(i, trials))}");
        }

        var common = trials.Count(trial => trial.IsCommon);
        output.WriteLine($"""

            Best, worst and deviation are counted over the projects that all 15 methods solve:
            495 of the 536 PSPLIB j10 projects in the paper, and {common} of {trials.Count} here.

            {Differences}
            """);
    }

    public static IEnumerable<string> Table1Csv(IReadOnlyList<Trial> trials) => Rule.All
        .Select((rule, i) => $"{rule.Name},{Cells(Score.Published[i])},{Cells(Score.Of(i, trials))}")
        .Prepend(
            "method,paper_valid,paper_best,paper_worst,paper_deviation_percent,valid,best,worst,deviation_percent");

    public static IEnumerable<string> Figure1Csv(Figure1 figure) => (
        from panel in figure.Panels
        from method in panel.Series
        from point in method.Points
        select $"{panel.XLabel.ToLowerInvariant().Replace(' ', '_')},{point.X:F1},{method.Name},{point.Y:F2}")
        .Prepend("parameter,value,method,deviation_percent");

    public static IEnumerable<string> CostsCsv(IReadOnlyList<Trial> trials) => trials
        .Select(trial => $"{Text(trial.File)},{trial.Seed},{trial.Deadline},{Cells(trial.Costs)}")
        .Prepend($"file,seed,deadline,{string.Join(',', Rule.All.Select(rule => rule.Name))}");

    private static string Columns(Score score) =>
        Columns(score.Valid, score.Best, score.Worst, $"{score.Deviation:F2}");

    private static string Columns(object valid, object best, object worst, string deviation) =>
        $"{valid,6}{best,6}{worst,6}{deviation,13}";

    private static string Cells(Score score) => $"{score.Valid},{score.Best},{score.Worst},{score.Deviation:F2}";

    private static string Cells(double?[] costs) => string.Join(',', costs.Select(cost => $"{cost:F4}"));

    /// <summary>A file's name as one cell, which a spreadsheet does not take for a formula.</summary>
    private static string Text(string name)
    {
        var inert = char.IsLetterOrDigit(name[0]) ? name : $"'{name}";
        return inert.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}

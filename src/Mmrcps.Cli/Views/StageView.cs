using Mmrcps.Cli.Terminal;
using Mmrcps.V1;

namespace Mmrcps.Cli.Views;

/// <summary>Tells why a rule chose each activity and its mode.</summary>
internal static class StageView
{
    private const int Indent = 18;

    public static void Write(Screen screen, Stage stage)
    {
        var isUnion = stage.Rule?.Scheme == Scheme.Union;
        if (stage.Number == 1)
        {
            screen.Write("  ").Paragraph(Introduction(stage, isUnion), 2).Line();
        }

        screen.Write($"  Stage {stage.Number}, t = {stage.Time}", Style.Bold)
            .Line($"  {stage.ScheduledCount} of {stage.ActivityCount} scheduled", Style.Dim);
        if (stage.Choices.Count == 0)
        {
            screen.Line("    Nothing is eligible.");
            Detail(screen, "free", stage.FreeCapacity.Select(free => $"{free.Key} {free.Value}"));
        }

        foreach (var choice in stage.Choices)
        {
            var unlisted = choice.EligibleCount - choice.Candidates.Count;
            screen.Write($"    {choice.ActivityId}", Style.Cyan)
                .Line($" in mode {choice.ModeId}, {choice.Start} to {choice.Finish}");
            Detail(screen, "free", choice.FreeCapacity.Select(free => $"{free.Key} {free.Value}"));
            if (stage.Replay)
            {
                continue;
            }

            Detail(screen, isUnion ? "rivals" : "priorities", [
                .. choice.Candidates.Select(rival => $"{rival.ActivityId} {rival.Priority:0.##}"),
                .. unlisted > 0 ? [$"and {unlisted} more"] : Array.Empty<string>()]);
            Detail(screen, "factors", choice.Modes.Select(mode => $"{mode.ModeId} {mode.CostFactor:0.##}"));
        }

        screen.Line();
    }

    private static string Introduction(Stage stage, bool isUnion) => stage.Replay
        ? "This is the final schedule, backwards from its end."
        : $"{stage.Method} works backwards from the end. " +
            (isUnion
                ? "The eligible activity and mode with the lowest cost factor win."
                : "The eligible activity of highest priority wins, in its mode of lowest cost factor.") +
            (stage.HasPlanCost ? $" Its plan costs {stage.PlanCost:N2}." : "");

    private static void Detail(Screen screen, string label, IEnumerable<string> items)
    {
        if (string.Join(", ", items) is { Length: > 0 } text)
        {
            screen.Write($"      {label}".PadRight(Indent), Style.Dim).Paragraph(text, Indent);
        }
    }
}

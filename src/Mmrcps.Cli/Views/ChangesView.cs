using Mmrcps.Cli.Terminal;
using Mmrcps.Text;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>Why a finish moved, for a person.</summary>
internal sealed class ChangesView(Screen screen, ChangesRequest request, ChangesResponse response)
{
    private const int MostOnPath = 24;

    private int MostShown => screen.IsTerminal ? MostOnPath : int.MaxValue;

    private bool HasDates => request.NewProject.Calendar is not null;

    public void Write()
    {
        var (was, now, change) = (FinishOf(response.OldUpdate), FinishOf(response.NewUpdate), response.FinishChange);
        var days = Math.Round(Math.Abs(change) / response.PeriodsPerDay, 1, MidpointRounding.AwayFromZero);
        var length = $"{days:#,0.#} {(HasDates ? "working day" : "period")}{(days == 1 ? "" : "s")}";
        screen.Write("  ").Paragraph(
            change == 0 ? $"The finish has not moved in working time, and is {now}."
                : $"The finish moved from {was} to {now}, which is {length} {(change > 0 ? "later" : "sooner")}.",
            2).Line();
        screen.WriteSection(
            response.Causes,
            new(HasDates ? "Days" : "Periods", cause =>
                $"{cause.Periods / response.PeriodsPerDay:+#,0.#;-#,0.#;0}", IsFigure: true),
            new("Cause", cause => KindOf(cause.Kind), Style: Style.Cyan),
            new("What changed", cause => cause.Summary) { IsSentence = true });
        WritePath("Was", response.OldUpdate);
        WritePath("Now", response.NewUpdate);
        screen.WriteNotes(response.Notes).Flush();
    }

    private static string FinishOf(Update update) => Time(update.FinishDate.Split('T')[0], update.Finish);

    private static string KindOf(ChangeKind kind) => kind switch
    {
        ChangeKind.NewWork => "new work",
        ChangeKind.RemovedWork => "removed work",
        _ => kind.ToString().ToLowerInvariant(),
    };

    private void WritePath(string label, Update update) => screen.Labelled(
        label,
        update.DrivingPath.Count == 0
            ? "All of the work is finished."
            : $"driven by {Wording.Chain(update.DrivingPath, id => id, MostShown)}");
}

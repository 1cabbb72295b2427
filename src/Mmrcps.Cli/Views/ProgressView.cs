using Mmrcps.Cli.Terminal;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Cli.Views;

/// <summary>Follows a solve: its best schedule so far on a status line, and its stages if they are wanted.</summary>
/// <param name="title">What is being solved.</param>
/// <param name="seeksCost">Whether the objective is cost.</param>
/// <param name="explanation">Where to write the stages, if anywhere.</param>
internal sealed class ProgressView(string title, bool seeksCost, Screen? explanation) : IDisposable
{
    private readonly StatusLine status = new(Screen.Error, $"Solving {title}");
    private readonly string hint = Screen.Error.IsTerminal ? ". Ctrl-C keeps it" : "";

    public bool HasExplained { get; private set; }

    public void Show(SolveResponse response)
    {
        if (response.Improvement is { } best)
        {
            status.Show($"{Figures.Progress(best, seeksCost)}{hint}");
        }
        else if (explanation is not null && response is { Stage: not null } or { Skipped.Stages: > 0 })
        {
            HasExplained = true;
            status.Above(() => Explain(explanation, response));
        }
    }

    public void Dispose() => status.Dispose();

    private static void Explain(Screen screen, SolveResponse response)
    {
        if (response.Stage is { } stage)
        {
            StageView.Write(screen, stage);
        }
        else
        {
            var skipped = Wording.Count(response.Skipped.Stages, "stage");
            screen.Line($"  The server skipped {skipped}.", Style.Yellow).Line();
        }

        screen.Flush();
    }
}

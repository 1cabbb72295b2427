using System.Text.RegularExpressions;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Views;

/// <summary>What views write, without its colours.</summary>
internal static partial class ViewText
{
    public static string Of(Action<Screen> write, bool isTerminal = false)
    {
        var text = new StringWriter { NewLine = "\n" };
        write(new Screen(text, isTerminal));
        return Colour().Replace(text.ToString(), "");
    }

    public static SolveResult Solve(Project project) => SolvePlan.From(new() { Project = project })
        .Run(_ => { }, RunLimits.None, TestContext.Current.CancellationToken);

    public static string OfResult(Project project, bool isTerminal = false, bool isInFull = false)
    {
        var result = Solve(project);
        return Of(screen => new ResultView(screen, project) { IsInFull = isInFull }.Write(result), isTerminal);
    }

    [GeneratedRegex(@"\e\[[0-9]+m")]
    private static partial Regex Colour();
}

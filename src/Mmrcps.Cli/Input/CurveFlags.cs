using System.CommandLine;
using Mmrcps.Cli.Errors;

namespace Mmrcps.Cli.Input;

/// <summary>The flags that say which curve to draw.</summary>
internal sealed class CurveFlags
{
    private readonly Option<string?> against = Flag.Text(
        "--against", "RESOURCE", "Varies the limit of this crew or budget, and keeps the project's deadline.");

    private readonly Option<int?> most =
        Flag.Whole("--points", "The most deadlines or limits to try. A longer range is sampled evenly. Default: 50.");

    public CurveFlags(Command command) => command.Add([against, most]);

    public string Against(ParseResult line) => line.GetValue(against) ?? "";

    public int MaxPoints(ParseResult line) => line.GetValue(most) ?? 0;

    /// <summary>A curve against the deadline tries every deadline, so it would ignore --deadline.</summary>
    public void RefuseUnusedDeadline(ParseResult line, ProjectFlags project)
    {
        if (project.SetsDeadline(line) && Against(line) == "")
        {
            throw new CommandException("--deadline needs --against, since this curve tries every deadline.");
        }
    }
}

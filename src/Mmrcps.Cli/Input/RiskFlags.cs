using System.CommandLine;
using Mmrcps.V1;

namespace Mmrcps.Cli.Input;

/// <summary>The flags that say how to simulate a schedule.</summary>
internal sealed class RiskFlags
{
    private readonly Option<int?> runs = Flag.Runs();

    private readonly Option<int?> threads =
        Flag.Whole("--threads", "How many threads may simulate. They change no figure. Default: 1.");

    private readonly Option<uint?> seed = Flag.Seed("--seed", "Seeds the draws. Default: 0.");

    public RiskFlags(Command command) => command.Add([runs, threads, seed]);

    public RiskRequest Read(ParseResult line, Project? project, Schedule? schedule) => new()
    {
        Project = project,
        Schedule = schedule,
        Runs = line.GetValue(runs) ?? 0,
        Threads = line.GetValue(threads) ?? 0,
        Seed = line.GetValue(seed) ?? 0,
    };
}

using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning.Results;
using Mmrcps.V1;

namespace Mmrcps.Cli.Input;

/// <summary>The flags that become a request's options.</summary>
internal sealed class SolveFlags
{
    private readonly Option<string?> method;
    private readonly Option<Objective?> objective = Flag.Choice(
        "--objective",
        "What to minimise. Default: cost, or makespan if nothing costs anything.",
        Objective.Cost,
        Objective.Makespan);

    private readonly Option<double?> timeLimit;
    private readonly Option<double?> unimprovedLimit =
        Flag.Seconds("--unimproved-limit", "Stops once the best schedule has not improved for this long.");

    private readonly Option<double?> confidence =
        Flag.Share("--confidence", "Finds the cheapest plan that meets the deadline this often, such as 80%.");

    private readonly Option<int?> runs = Flag.Runs();
    private readonly Option<double?> targetGap =
        Flag.Share("--target-gap", "Stops once a schedule is proven this close to the best, such as 1%.");
    private readonly Option<int?> threads = Flag.Whole("--threads", "How many threads may search. Default: 1.");
    private readonly Option<uint?> seed = Flag.Seed("--seed", "Seeds the search. Default: 0.");
    private readonly Option<string?> baseline =
        Flag.Text("--baseline", "FILE", "An earlier result or plan to replan from. The output lists what moved.");
    private readonly Option<string?> statusDate =
        Flag.Text(
            "--status-date", "N|DATE",
            "Today, in a replan: progress is recorded up to it, and the rest starts from it.");

    private readonly Option<bool> asPlanned = new("--as-planned")
    {
        Description = "Takes it that the baseline was followed up to the status date, where no progress is recorded.",
    };

    /// <param name="command">Gets the flags.</param>
    /// <param name="isCurve">Whether it traces the cost of time, which takes neither the rules nor an
    /// objective.</param>
    public SolveFlags(Command command, bool isCurve = false)
    {
        method = Flag.Text("--method", "M", isCurve
            ? "auto (the default), search or exact."
            : "auto (the default), search, exact, rules (the best of the paper's 15), or one rule: MT-1-1 to MT-4-3, " +
                "MU-1 to MU-3.");
        timeLimit = Flag.Seconds(
            "--time-limit",
            $"For {(isCurve ? "the whole curve" : "each file")}. Without it, every run gives the same answer.");
        command.Add(isCurve ? [method] : [method, objective, confidence, runs, unimprovedLimit]);
        command.Add([timeLimit, targetGap, threads, seed, baseline, statusDate, asPlanned]);
    }

    public bool NamesMethod(ParseResult line) => line.GetValue(method) is not null;

    public string? BaselinePath(ParseResult line) => line.GetValue(baseline);

    /// <exception cref="CommandException">A flag makes no sense, or the baseline cannot be read.</exception>
    public (SolveOptions Options, ScheduleInput? Baseline) Read(ParseResult line, ReadOptions reading)
    {
        var options = ReadMethod(line.GetValue(method) ?? "auto");
        options.Objective = line.GetValue(objective) ?? Objective.Unspecified;
        options.TargetGap = line.GetValue(targetGap) ?? 0;
        options.Threads = line.GetValue(threads) ?? 0;
        (options.Seed, options.Runs) = (line.GetValue(seed) ?? 0, line.GetValue(runs) ?? 0);
        var earlier = BaselinePath(line) is { } path ? new ScheduleInput(path, reading, mayBePlan: true) : null;
        (options.Baseline, options.AsPlanned) = (earlier?.Schedule, line.GetValue(asPlanned));
        if (line.GetValue(timeLimit) is { } seconds)
        {
            options.TimeLimitSeconds = seconds;
        }

        if (line.GetValue(unimprovedLimit) is { } unimproved)
        {
            options.UnimprovedLimitSeconds = unimproved;
        }

        if (line.GetValue(confidence) is { } share)
        {
            options.Confidence = share;
        }

        if (line.GetValue(statusDate) is { } today)
        {
            Flag.SetTime(
                statusDate, today, period => options.StatusPeriod = period, date => options.StatusDate = date);
        }

        return (options, earlier);
    }

    private static SolveOptions ReadMethod(string name) => name.ToUpperInvariant() switch
    {
        "AUTO" => new() { Method = Method.Auto },
        "RULES" => new() { Method = Method.Rules },
        "SEARCH" => new() { Method = Method.Search },
        "EXACT" => new() { Method = Method.Exact },
        var upper => new()
        {
            Rule = Engine.Rules.Rule.All.Where(rule => rule.Name == upper).Select(StageWriter.Write).FirstOrDefault() ??
                throw new CommandException(
                    $"--method takes auto, search, exact, rules, MT-1-1 to MT-4-3 or MU-1 to MU-3, not '{name}'."),
        },
    };
}

using System.CommandLine;
using Mmrcps.Formats;
using Mmrcps.V1;

namespace Mmrcps.Cli.Input;

/// <summary>The flags that say how to read a project, and what to change in it.</summary>
internal sealed class ProjectFlags
{
    private readonly Option<string?> _deadline =
        Flag.Text(
            "--deadline", "N|DATE|none", "Replaces the project's deadline: a period, or a day such as 2027-09-30.");

    private readonly Option<double?> _holdingRate =
        Flag.Share("--holding-rate", "Replaces the project's holding cost rate, for each period.");
    private readonly Option<bool> _paperCosts = new("--paper-costs")
    {
        Description = "Gives a benchmark file the paper's costs, deadline and holding rate, and drops its budgets.",
    };

    private readonly Option<uint?> _costSeed = Flag.Seed("--cost-seed", "Seeds the draw of --paper-costs. Default: 1.");
    private readonly ReadFlags _reading;

    public ProjectFlags(Command command, bool hasDeadline = true)
    {
        command.Add(hasDeadline ? [_deadline] : []);
        command.Add([_holdingRate, _paperCosts, _costSeed]);
        _reading = new(command);
    }

    public ReadOptions ReadOptions(ParseResult line) => _reading.Read(line);

    public Project Apply(ParseResult line, Project project)
    {
        if (line.GetValue(_paperCosts))
        {
            project = PaperCosts.Apply(project, line.GetValue(_costSeed) ?? 1);
        }
        else if (line.GetValue(_costSeed) is not null)
        {
            throw new CommandException("--cost-seed needs --paper-costs.");
        }

        project.HoldingCostRate = line.GetValue(_holdingRate) ?? project.HoldingCostRate;
        if (line.GetValue(_deadline) is { } deadline)
        {
            project.ClearDeadline();
            project.DeadlineDate = "";
            if (deadline != "none")
            {
                Flag.SetTime(
                    _deadline, deadline, period => project.Deadline = period, date => project.DeadlineDate = date);
            }
        }

        return project;
    }

    /// <summary>The flag that gave a field its value, if one did.</summary>
    public string? Behind(ParseResult line, string path) => path switch
    {
        "project.deadline" or "project.deadline_date" when line.GetValue(_deadline) is not null => _deadline.Name,
        "project.holding_cost_rate" when line.GetValue(_holdingRate) is not null => _holdingRate.Name,
        _ => null,
    };
}

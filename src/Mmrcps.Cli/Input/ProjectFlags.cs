using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Cli.Input;

/// <summary>The flags that say how to read a project, and what to change in it.</summary>
internal sealed class ProjectFlags
{
    private readonly Option<string?> deadline =
        Flag.Text(
            "--deadline", "N|DATE|none", "Replaces the project's deadline: a period, or a day such as 2027-09-30.");

    private readonly Option<string?> choices =
        Flag.Text("--with", "SHEET", "Adds measures, bids, overhead and limits. 'mmrcps choices' writes one.");

    private readonly Option<bool> raiseLimits = new("--raise-limits")
    {
        Description = "Raises each resource's limit to the most that one activity needs.",
    };

    private readonly Option<double?> shorten = Flag.Share(
        "--shorten", "Finds the fewest whole days to take off, up to this share of each activity, such as 25%.");

    private readonly Option<double?> holdingRate = Flag.Share(
        "--holding-rate", "Replaces the project's holding cost rate, for each period, or each day if it has hours.");

    private readonly Option<Placement?> placement = Flag.Choice(
        "--placement", "Replaces the project's placement: where work goes when its cost does not say.",
        Placement.Early, Placement.Late);

    private readonly Option<Uncertainty?> uncertainty = new("--uncertainty")
    {
        HelpName = "LOW,HIGH",
        Description = "Replaces the project's range of each duration, as multiples of it, such as 0.9,1.3.",
        CustomParser = given =>
        {
            if (given.Tokens[0].Value.Split(',').Select(Flag.Number).ToList() is [{ } low, { } high])
            {
                return new() { LowFactor = low, HighFactor = high };
            }

            given.AddError($"--uncertainty takes two multiples, such as 0.9,1.3, not '{given.Tokens[0].Value}'.");
            return null;
        },
    };

    private readonly Option<double?> correlation =
        Flag.Share("--correlation", "Replaces the project's correlation between durations, such as 0.3.");

    private readonly Option<bool> startWhenReady = new("--start-when-ready")
    {
        Description = "Lets work in a simulated run start as soon as it can, even before its planned start.",
    };

    private readonly Option<bool> paperCosts = new("--paper-costs")
    {
        Description = "Gives a benchmark file the paper's costs, deadline and holding rate, and drops its budgets.",
    };

    private readonly Option<uint?> costSeed = Flag.Seed("--cost-seed", "Seeds the draw of --paper-costs. Default: 1.");
    private readonly ReadFlags reading;

    /// <param name="command">Gets the flags.</param>
    /// <param name="onlyReads">Whether it takes none of the flags that change a project.</param>
    public ProjectFlags(Command command, bool onlyReads = false)
    {
        command.Add(onlyReads ? [] : [deadline, choices, raiseLimits, shorten, holdingRate, placement]);
        command.Add(onlyReads ? [] : [uncertainty, correlation, startWhenReady, paperCosts, costSeed]);
        reading = new(command);
    }

    public ReadOptions ReadOptions(ParseResult line) => reading.Read(line);

    public string? ChoicesPath(ParseResult line) => line.GetValue(choices);

    public bool SetsDeadline(ParseResult line) => line.GetValue(deadline) is not null;

    public bool RaisesLimits(ParseResult line) => line.GetValue(raiseLimits);

    public bool ChangesProject(ParseResult line) =>
        new Option[] { choices, raiseLimits, deadline, shorten, holdingRate, placement, paperCosts }
            .Any(flag => line.GetResult(flag) is { Implicit: false }) || reading.Read(line).Limits != KeptLimits.None;

    public Project Apply(ParseResult line, Project project)
    {
        if (line.GetValue(paperCosts))
        {
            project = PaperCosts.Apply(project, line.GetValue(costSeed) ?? 1);
        }
        else if (line.GetValue(costSeed) is not null)
        {
            throw new CommandException("--cost-seed needs --paper-costs.");
        }

        var minutes = project.Calendar?.PeriodMinutes ?? 0;
        var periodsInDay = minutes > 0 ? WeekLength.Of(project.Calendar!).DayMinutes / minutes : 1;
        project.HoldingCostRate = line.GetValue(holdingRate) / periodsInDay ?? project.HoldingCostRate;
        project.Shorten = line.GetValue(shorten) ?? project.Shorten;
        project.Placement = line.GetValue(placement) ?? project.Placement;
        if (line.GetValue(uncertainty) is { } range)
        {
            (project.Uncertainty ??= new()).MergeFrom(range);
        }

        if (line.GetValue(correlation) is { } share)
        {
            (project.Uncertainty ??= new()).Correlation = share;
        }

        if (line.GetValue(startWhenReady))
        {
            (project.Uncertainty ??= new()).StartWhenReady = true;
        }

        if (line.GetValue(deadline) is { } time)
        {
            project.ClearDeadline();
            project.DeadlineDate = "";
            if (time != "none")
            {
                Flag.SetTime(
                    deadline, time, period => project.Deadline = period, date => project.DeadlineDate = date);
            }
        }

        return project;
    }

    /// <summary>The flag that gave a field its value, if one did.</summary>
    public string? FlagThatSet(ParseResult line, string path) => path switch
    {
        "project.deadline" or "project.deadline_date" when line.GetValue(deadline) is not null => deadline.Name,
        "project.shorten" when line.GetValue(shorten) is not null => shorten.Name,
        "project.holding_cost_rate" when line.GetValue(holdingRate) is not null => holdingRate.Name,
        "project.uncertainty.correlation" when line.GetValue(correlation) is not null => correlation.Name,
        "project.uncertainty.low_factor" or "project.uncertainty.high_factor"
            when line.GetValue(uncertainty) is not null => uncertainty.Name,
        _ => null,
    };
}

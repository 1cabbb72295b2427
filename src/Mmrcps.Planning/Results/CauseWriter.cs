using System.Collections.Immutable;
using Google.Protobuf.Collections;
using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Results;

/// <summary>Says why there is no schedule, as data and as sentences: what is wrong, and then what to change.</summary>
internal sealed class CauseWriter(Project project, Timeline timeline)
{
    private const int MostViolations = 20;

    /// <summary>Whether work may already be shortened.</summary>
    public bool IsShortening { get; init; }

    public V1.Cause Write(Cause cause)
    {
        // What has happened cannot be relaxed.
        cause = cause with
        {
            Constraints = cause.Constraints.RemoveAll(one => one.Activity is { } j && project.Activities[j].IsFinished),
        };
        var violations = new ViolationWriter(project, timeline);
        var message = new V1.Cause
        {
            // The contract's kinds are in the engine's order, after "unspecified".
            Kind = (V1.CauseKind)(cause.Kind + 1),
            ActivityIds = { cause.Activities.Select(j => project.Activities[j].Id) },
            ResourceId = cause.Resource is { } k ? project.Resources[k].Id : "",
            Constraints = { cause.Constraints.Select(Write) },
            Violations = { cause.Violations.Take(MostViolations).Select(violation => violations.Write(violation)) },
            Shortfalls = { cause.Shortfalls.Select(Write) },
        };
        message.Message = Describe(cause, message.Violations);
        if (cause.Interval is var (start, finish))
        {
            (message.Start, message.Finish) = (start, finish);
        }

        if (cause.Needed is { } needed)
        {
            message.Needed = needed;
        }

        if (cause.Available is { } available)
        {
            message.Available = available;
        }

        if (cause.WorkableDeadline is { } deadline)
        {
            (message.WorkableDeadline, message.WorkableDeadlineDate) = (deadline, timeline.LastDate(deadline));
            var later = deadline > project.Deadline
                ? $", {timeline.Between(project.Deadline.Value, deadline)} later"
                : "";
            message.Message += $" The earliest deadline known to work is {timeline.Finish(deadline)}{later}.";
            message.Message += later == "" ? ""
                : IsShortening ? " To do better, let a larger share of the work be taken off."
                : " To find the fewest days to take off, let work be shortened, as with --shorten 25%.";
        }

        return message;
    }

    private V1.ConstraintReference Write(Constraint constraint) => new()
    {
        Kind = (V1.ConstraintKind)(constraint.Kind + 1),
        ActivityId = constraint.Activity is { } j ? project.Activities[j].Id : "",
    };

    private V1.Shortfall Write(Shortfall shortfall) => new()
    {
        ResourceId = project.Resources[shortfall.Resource].Id,
        Needed = shortfall.Needed,
        Available = shortfall.Available,
        ActivityIds = { shortfall.Activities.Select(j => project.Activities[j].Id) },
    };

    private string Describe(Shortfall shortfall)
    {
        var (resource, isOne) = (project.Resources[shortfall.Resource], shortfall.Activities.Length == 1);
        return $"There is at most {shortfall.Available:N0}{resource.UnitSign} of {Quote(resource.Id)}, and " +
            $"{List(shortfall.Activities, Name, most: 5)} {(isOne ? "needs" : "need up to")} " +
            $"{shortfall.Needed:N0}{resource.UnitSign}.";
    }

    private string Describe(Cause cause, RepeatedField<V1.Violation> violations)
    {
        var (needed, available) = (cause.Needed ?? 0, cause.Available ?? 0);
        var activities = List(cause.Activities, Name);
        var resource = cause.Resource is { } k ? Quote(project.Resources[k].Id) : "a resource";
        var sign = cause.Resource is { } used ? project.Resources[used].UnitSign : "";
        var during = cause.Interval is { } interval ? $" {timeline.During(interval)}" : "";
        var relaxable = cause.Constraints.RemoveAll(IsStatusDate);
        var relax = relaxable.IsEmpty ? "" : $", or relax {List(relaxable, Describe, conjunction: "or")}";
        return cause.Kind switch
        {
            CauseKind.Chain => DescribeChain(cause, relax),
            CauseKind.Overload =>
                $"{resource} is overloaded{during}: {activities} must get {Effort(needed, sign)} from it then, and " +
                $"it can give {Effort(available, sign)}. Add capacity{relax}.",
            CauseKind.Budget =>
                $"The budget {resource} is {available:N0}, but even the leanest modes that fit need {needed:N0}. " +
                $"Raise it by at least {needed - available:N0}, or add leaner modes{relax}.",
            CauseKind.NoModeFits when cause.Shortfalls.Length > 1 || cause.Activities.Length > 1 =>
                $"No mode of {activities} fits. {string.Join(' ', cause.Shortfalls.Select(Describe))} " +
                $"Add capacity, or add modes that need less{relax}.",
            CauseKind.NoModeFits =>
                $"No mode of {activities} fits: one needs {needed:N0}{sign} of {resource}, and there is " +
                $"{(during.Length == 0 ? "at most" : "at times only")} {available:N0}{sign}{during}. " +
                $"Add capacity, or give it a mode that needs less{relax}.",
            CauseKind.PartnerCap =>
                $"It takes at least {Count(needed, "partner")} to do {activities}, and the cap is {available:N0}. " +
                $"Raise the cap, or get bids that cover more of the work{relax}.",
            CauseKind.Cycle => DescribeCycle(cause, relax),
            CauseKind.Conflict when cause.Resource is not null =>
                $"There is too little of {resource} to do {activities} at once, and the maximum lags leave no room " +
                $"to do one after the other. Add capacity{relax}.",
            CauseKind.Conflict => DescribeConflict(relaxable),
            CauseKind.RuleOverran => DescribeOverrun(cause),
            _ => DescribeNearMiss(cause, violations),
        };
    }

    /// <summary>Units times periods, as the time that one whole unit would work.</summary>
    private string Effort(long amount, string sign)
    {
        var units = Math.Round(timeline.InUnits(amount) / (sign == "%" ? 100 : 1), 2);
        return $"{units:#,0.##} {(timeline.HasDates ? "day" : "period")}{(units == 1 ? "" : "s")} of work";
    }

    private static string DescribeNearMiss(Cause cause, RepeatedField<V1.Violation> violations) => violations.Count == 0
        ? "The solve stopped before it had made an attempt. Give it more time."
        : "No schedule was found, though one may exist. The nearest attempt breaks " +
            $"{Count(cause.Violations.Length, "constraint")}{(violations.Count == 1 ? "" : ", such as this")}. " +
            violations[0].Message;

    private string DescribeConflict(ImmutableArray<Constraint> conflict)
    {
        var constraints = List(conflict, Describe);
        var limits = string.Join(" and ", OtherLimits());
        return conflict switch
        {
            [] => $"No schedule keeps within {limits}, whatever the deadline. Raise one, or add leaner modes.",
            [{ Kind: ConstraintKind.PinnedStart, Activity: { } j }] when project.Activities[j] is var pinned &&
                pinned.Modes.All(mode => mode.Duration > 0 && !mode.Calendar.Works(pinned.PinnedStart!.Value)) =>
                $"No mode works at {constraints}. Move the pin to a working day, or change the calendar.",
            [_] when limits.Length == 0 => $"No schedule meets {constraints}. Relax it, or add faster modes.",
            [_] => $"No schedule meets {constraints} within {limits}. Relax it, or add capacity or faster modes.",
            [{ Kind: ConstraintKind.PinnedMode }, ..] when !project.Packages.IsEmpty =>
                $"With each package taken whole, these cannot all hold: {constraints}. Relax one of them.",
            _ => $"These cannot all hold: {constraints}. Relax one of them.",
        };
    }

    /// <summary>What this project has, besides times, that can stand in the way.</summary>
    private IEnumerable<string> OtherLimits()
    {
        if (!project.Resources.IsEmpty)
        {
            yield return "the resource limits";
        }

        if (project.MaxPartners is not null)
        {
            yield return "the cap on partners";
        }

        if (!project.Packages.IsEmpty)
        {
            yield return "the packages, each taken whole";
        }
    }

    private string DescribeChain(Cause cause, string relax)
    {
        var (from, until) = cause.Interval!.Value;
        var reached = from + cause.Needed!.Value;
        var work = cause.Activities is [var only] ? Name(only) : $"The chain {Chain(cause.Activities, Name, most: 14)}";
        var room = until <= from
            ? "has no time at all"
            : $"has only {timeline.Between(from, until)}, {timeline.During(cause.Interval.Value)}";
        return $"{work} needs at least {timeline.Between(from, reached)}, but {room}. " +
            $"Shorten it by {timeline.Between(until, reached)}{relax}.";
    }

    private string DescribeCycle(Cause cause, string relax)
    {
        var (needed, available) = (cause.Needed!.Value, cause.Available!.Value);
        var (cycle, lack) = (Chain([.. cause.Activities, cause.Activities[0]], Name, most: 14), needed - available);
        var sums = needed <= 0 || available < 0 ? "" : $": its work and links need {timeline.Length(needed)}, and " +
            $"its maximum lags allow {timeline.Length(available)}";
        return $"The cycle {cycle} is short by {timeline.Length(lack)}{sums}. Shorten the work on it{relax}.";
    }

    private string DescribeOverrun(Cause cause)
    {
        var (j, start) = (cause.Activities[0], cause.Interval?.Start ?? 0);
        var (activity, finish) = (project.Activities[j], cause.Interval?.Finish ?? 0);
        var (kind, verb, time, earliest) = activity.EarliestFinish > Math.Max(finish, 0)
            ? (ConstraintKind.EarliestFinish, "finish", finish, activity.EarliestFinish)
            : activity.PinnedStart > start ? (ConstraintKind.PinnedStart, "start", start, activity.PinnedStart.Value)
            : (ConstraintKind.EarliestStart, "start", start, activity.EarliestStart);
        var limit = earliest == 0 ? "the project can start" : Describe(new Constraint(kind, j));
        return "Working back from the deadline, " +
            $"the rule would have to {verb} {Name(j)} {timeline.Between(Math.Min(time, earliest - 1), earliest)} " +
            $"before {limit}. A schedule may still exist: the rules do not search, so try the method auto.";
    }

    private string Describe(Constraint constraint)
    {
        var activity = project.Activities[constraint.Activity ?? 0];
        var (name, isMilestone) = (Quote(activity.Id), activity.Modes.All(mode => mode.Duration == 0));
        return constraint.Kind switch
        {
            ConstraintKind.Deadline =>
                project.Deadline is { } deadline ? $"the deadline ({timeline.Finish(deadline)})" : "the deadline",
            ConstraintKind.EarliestStart when IsStatusDate(constraint) =>
                $"the status date ({timeline.Start(activity.EarliestStart)}) for {name}",
            ConstraintKind.EarliestStart =>
                $"the earliest start of {name} ({timeline.Start(activity.EarliestStart, isMilestone)})",
            ConstraintKind.EarliestFinish =>
                $"the earliest finish of {name} ({timeline.Finish(activity.EarliestFinish)})",
            ConstraintKind.LatestFinish =>
                $"the latest finish of {name} ({timeline.Finish(activity.LatestFinish ?? 0)})",
            ConstraintKind.PinnedStart =>
                $"the pinned start of {name} ({timeline.Start(activity.PinnedStart ?? 0, isMilestone)})",
            ConstraintKind.MaxLags => activity.MaxLags is [var only]
                ? $"the maximum lag of {name} from {Name(only.Other)}"
                : $"the maximum lags of {name}",
            _ => $"the pinned mode of {name} ({Quote(activity.Modes[activity.PinnedMode ?? 0].Id)})",
        };
    }

    /// <summary>Nobody can start work in the past, so this one is never offered for relaxing.</summary>
    private bool IsStatusDate(Constraint constraint) =>
        constraint is { Kind: ConstraintKind.EarliestStart, Activity: { } j } &&
        project.Activities[j].EarliestStart == timeline.Today;

    private string Name(int activity) => Quote(project.Activities[activity].Id);
}

using Mmrcps.Engine;
using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>One line of a plan.</summary>
/// <param name="Index">Its position among the project's activities, or among its groups.</param>
internal abstract record PlanRow(int Index)
{
    /// <summary>How many groups it is in.</summary>
    public int Depth { get; init; }

    public abstract string Id { get; }

    public abstract string Name { get; }

    /// <summary>What the markup of a link knows it by.</summary>
    public abstract string Key { get; }

    /// <summary>Null if it is nowhere yet.</summary>
    public abstract Interval? Span { get; }

    /// <summary>Its ties to predecessors, plain ones included.</summary>
    public abstract IEnumerable<V1.Link> Links { get; }

    protected static IEnumerable<V1.Link> Plain(IEnumerable<string> predecessors) =>
        predecessors.Select(id => new V1.Link { Predecessor = id });
}

/// <param name="Index">Its position in the project.</param>
/// <param name="Activity">The activity.</param>
/// <param name="Work">Where it is scheduled, or sketched to show a cause. Null if nowhere yet.</param>
/// <param name="AtFault">Whether it takes part in the reason that there is no schedule.</param>
internal sealed record ActivityLine(int Index, V1.Activity Activity, V1.ScheduledActivity? Work, bool AtFault)
    : PlanRow(Index)
{
    public override string Id => Activity.Id;

    public override string Name => Captions.Name(Activity);

    public override string Key => $"{Index}";

    public override Interval? Span => Work is null ? null : new(Work.Start, Work.Finish);

    public override IEnumerable<V1.Link> Links => Plain(Activity.Predecessors).Concat(Activity.Links);

    /// <summary>Its mode and partner. An activity's only mode needs no mention, but a measure does.</summary>
    public string Bid => Work is null
        ? ""
        : Captions.Bid(Activity.Modes.Count > 1 || Work.Mode is not null ? Work.ModeId : "", Work.PartnerId);
}

/// <param name="Index">Its position in the project.</param>
/// <param name="Group">The group.</param>
/// <param name="Total">Its activities taken together. Null until all of them are scheduled.</param>
internal sealed record GroupLine(int Index, V1.Group Group, V1.ScheduledGroup? Total) : PlanRow(Index)
{
    public bool IsFolded { get; init; }

    /// <summary>A level of effort has dates and nothing in it.</summary>
    public bool IsEmpty { get; init; }

    public override string Id => Group.Id;

    public override string Name => Group.Name is "" ? Group.Id : Group.Name;

    public override string Key => $"g{Index}";

    public override Interval? Span => Total is null ? null : new(Total.Start, Total.Finish);

    public override IEnumerable<V1.Link> Links => Plain(Group.Predecessors).Concat(Group.Links);
}

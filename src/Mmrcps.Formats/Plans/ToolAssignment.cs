using Mmrcps.Formats.Calendars;

namespace Mmrcps.Formats.Plans;

/// <summary>The use of a resource by a task.</summary>
/// <param name="Key">What the file knows it by. It is null for one that is added.</param>
/// <param name="Resource">Null for a role or a cost, which nothing limits.</param>
/// <param name="Units">Its units averaged over the whole task, or the whole amount of a material.</param>
internal sealed record ToolAssignment(string? Key, ToolResource? Resource, double Units)
{
    public Effort Done { get; init; }

    public Effort Left { get; init; }

    /// <summary>The units at a time while it works, as the file has them.</summary>
    public double Rate { get; init; }

    /// <summary>The finish that the file saved, if any.</summary>
    public DateTime? Finish { get; init; }

    /// <summary>Its own remaining time, if the task's resources have different calendars.</summary>
    public Stint? Stint { get; init; }

    public double Cost => Done.Cost + Left.Cost;

    public double Work => Done.Work + Left.Work;
}

/// <summary>Hours of work, or an amount of a material, and what that costs.</summary>
internal readonly record struct Effort(double Work, double Cost)
{
    public static Effort operator +(Effort one, Effort other) => new(one.Work + other.Work, one.Cost + other.Cost);

    public static Effort operator *(Effort effort, double factor) => new(effort.Work * factor, effort.Cost * factor);
}

/// <summary>What remains of an assignment: minutes of its calendar, counted from when its task goes on.</summary>
internal sealed record Stint(WorkCalendar Calendar, int Minutes)
{
    public DateTime End(DateTime from) => Calendar.Add(from, Minutes);
}

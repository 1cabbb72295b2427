using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans;

/// <summary>A person, a crew, a machine or a material, as a planning tool has it.</summary>
/// <param name="key">What the file knows it by.</param>
/// <param name="id">What the project knows it by.</param>
internal sealed class ToolResource(string key, string id)
{
    /// <summary>A resource that is added has no key until it is written.</summary>
    public string Key { get; set; } = key;

    public string Id { get; set; } = id;

    public string Name { get; set; } = id;

    public Location Location { get; init; }

    /// <summary>Whether it is used up, and so has no limit at a time.</summary>
    public bool IsMaterial { get; init; }

    /// <summary>The price of an hour, or of a unit of a material.</summary>
    public double Price { get; set; }

    /// <summary>Gives its own calendar, if it has one. Most are never needed, so they are read on demand.</summary>
    public Func<WorkCalendar?> Calendar { get; init; } = () => null;

    /// <summary>The units that there are from each time on, in order. With none, there is no limit.</summary>
    public List<(DateTime From, double Units)> Limits { get; set; } = [];

    public bool IsAdded { get; init; }

    public bool HasNewName { get; set; }

    public bool HasNewLimits { get; set; }

    /// <summary>The first limit holds before its own time too.</summary>
    public double LimitAt(DateTime time) => Limits.LastOrDefault(limit => limit.From <= time, Limits[0]).Units;
}

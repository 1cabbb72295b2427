using System.Globalization;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Results;
using Mmrcps.V1;

namespace Mmrcps.Reports.Drawing;

/// <summary>How figures and statuses read in charts and reports.</summary>
internal static class Captions
{
    public static string Money(double amount) => amount.ToString("N2", CultureInfo.InvariantCulture);

    public static string Number(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    /// <summary>An amount of a resource, in whole people or machines even if it is counted in hundredths.</summary>
    public static string Units(Resource resource, long amount) => Number((double)amount / UnitSize(resource));

    /// <summary>The amount of a resource that is one whole person or machine.</summary>
    public static int UnitSize(Resource resource) => resource.InPercent ? 100 : 1;

    /// <summary>A difference with its sign, or nothing if it is under half a cent.</summary>
    public static string Difference(double amount) =>
        Cents.IsZero(amount) ? "" : $"{(amount > 0 ? '+' : '−')}{Money(Math.Abs(amount))}";

    /// <summary>Only what always or never happened reads as 100% or 0%.</summary>
    public static string Chance(double share) => share switch
    {
        > 0 and < 0.005 => "<1%",
        >= 0.995 and < 1 => ">99%",
        _ => $"{Number(Math.Round(100 * share))}%",
    };

    /// <summary>A time as its date, or if it has none, as its period. Either end of a day is just that day.</summary>
    public static string When(Moment? time, long period, bool withYear = true) => time is { } at
        ? at.Day.ToString(withYear ? "d MMM yyyy" : "d MMM", CultureInfo.InvariantCulture) +
            (at.IsMidnight ? "" : $" {at.Time}")
        : Number(period);

    /// <summary>The day of one of the contract's dates, or if it is empty, the period.</summary>
    public static string Day(string date, int period) =>
        When(Moment.Parse(date) is { } at ? new(at.Day) : null, period);

    /// <summary>A mode, and whose bid it is unless the mode's id says so.</summary>
    public static string Bid(string modeId, string partnerId)
    {
        var mode = modeId is not "" && modeId.All(char.IsAsciiDigit) ? $"mode {modeId}" : modeId;
        return Dotted(mode.Equals(partnerId, StringComparison.OrdinalIgnoreCase) ? "" : mode, partnerId);
    }

    /// <summary>Joins the parts that are there.</summary>
    public static string Dotted(params string[] parts) => string.Join(" · ", parts.Where(part => part is not ""));

    public static string Title(Project project) => project.Name is "" ? "Project plan" : project.Name;

    public static string Name(Activity activity) => activity.Name is "" ? activity.Id : activity.Name;

    public static string Name(Resource resource) => resource.Name is "" ? resource.Id : resource.Name;

    public static string Status(SolveResult result) => result.Status switch
    {
        SolveStatus.Optimal when result.Objective == Objective.Makespan => "Proven soonest",
        SolveStatus.Optimal => result.Schedule?.CostsAreDays == true ? "Proven fewest days" : "Proven cheapest",
        SolveStatus.Feasible => "Valid, not proven best",
        SolveStatus.Infeasible => "No schedule exists",
        _ => "No schedule found",
    };
}

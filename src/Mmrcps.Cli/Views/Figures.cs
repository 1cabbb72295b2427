using Mmrcps.Planning.Dates;
using Mmrcps.V1;

namespace Mmrcps.Cli.Views;

/// <summary>How figures read on a terminal.</summary>
internal static class Figures
{
    public static string Money(double amount) => $"{amount:N2}";

    /// <summary>Rounds up, so that a schedule never looks closer to the best than is proven.</summary>
    public static string Gap(double share) => $"{Math.Ceiling((share * 1e4) - 1e-6) / 100 + 0.0:0.##}%";

    /// <summary>Shows 0% or 100% only for what never or always happened.</summary>
    public static string Chance(double share) => $"{(share is 0 or 1 ? share : Math.Clamp(share, 0.001, 0.999)):0.#%}";

    public static string Seconds(double seconds) => seconds switch
    {
        < 0.001 => "under 1 ms",
        < 1 => $"{seconds * 1000:F0} ms",
        _ => $"{seconds:F1} s",
    };

    public static string Status(SolveStatus status) =>
        status == SolveStatus.NotFound ? "not found" : status.ToString().ToLowerInvariant();

    /// <summary>The date if there is one, and otherwise the period.</summary>
    public static string Time(string date, int period) => Moment.Parse(date)?.Shown ?? $"{period}";

    /// <summary>One line on how a solve stands.</summary>
    public static string Progress(Improvement best, bool seeksCost) =>
        (seeksCost ? $"cost {Money(best.Schedule.TotalCost)}" : $"makespan {best.Schedule.Finish}") +
        (best.HasGap ? $", gap {Gap(best.Gap)}" : "") + $", by {best.Method}";
}

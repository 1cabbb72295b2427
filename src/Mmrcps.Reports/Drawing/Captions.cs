using System.Globalization;
using Mmrcps.V1;

namespace Mmrcps.Reports.Drawing;

/// <summary>How figures and statuses read in charts and reports.</summary>
internal static class Captions
{
    public static string Money(double amount) => amount.ToString("N2", CultureInfo.InvariantCulture);

    public static string Number(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string Day(DateOnly day, bool withYear = true) =>
        day.ToString(withYear ? "d MMM yyyy" : "d MMM", CultureInfo.InvariantCulture);

    public static string Title(Project project) => project.Name is "" ? "Project plan" : project.Name;

    public static string Name(Activity activity) => activity.Name is "" ? activity.Id : activity.Name;

    public static string Status(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "Proven best",
        SolveStatus.Feasible => "Valid, not proven best",
        SolveStatus.Infeasible => "No schedule exists",
        _ => "No schedule found",
    };
}

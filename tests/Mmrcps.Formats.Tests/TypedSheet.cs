using System.Text;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Tests;

/// <summary>Sheets typed on one line, with bars between their rows.</summary>
internal static class TypedSheet
{
    public static ProjectDocument Read(string rows) => Files.Read(rows.Replace('|', '\n'));

    public static ProjectDocument With(this ProjectDocument plan, string rows) =>
        ProjectFile.AddChoices(plan, Encoding.UTF8.GetBytes(rows.Replace('|', '\n')), "with.csv", ReadOptions.Default);

    /// <summary>The only fault of a sheet, with its place.</summary>
    public static string Fault(string rows) => FaultOf(() => Read(rows));

    public static string FaultOf(Func<ProjectDocument> read) =>
        $"{Assert.Single(Assert.Throws<InvalidFileException>(read).Faults)}";
}

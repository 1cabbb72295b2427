using System.Text.Json;
using Mmrcps.Testing;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>What MPXJ finds in a file.</summary>
internal sealed record MpxjPlan(MpxjTask[] Tasks, Dictionary<string, MpxjCalendar> Calendars)
{
    /// <summary>Reads all of some files in one run, as Java is slow to start.</summary>
    public static async Task<List<MpxjPlan>> ReadAsync(string name, IEnumerable<byte[]> files, bool byUid = true)
    {
        var folder = Directory.CreateTempSubdirectory("mmrcps-");
        try
        {
            List<string> paths = [];
            foreach (var file in files)
            {
                paths.Add(Path.Combine(folder.FullName, $"{paths.Count}-{name}"));
                File.WriteAllBytes(paths[^1], file);
            }

            var script = Repository.PathOf("tests/Mmrcps.Formats.Tests/Plans/read_with_mpxj.py");
            await Tool.RunAsync("mpxj-python", [script, byUid ? "uid" : "text", .. paths]);
            return paths.ConvertAll(path =>
                JsonSerializer.Deserialize<MpxjPlan>(File.ReadAllText($"{path}.json"), JsonSerializerOptions.Web)!);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A result's date as MPXJ writes it.</summary>
    public static string Clock(string date) => date.EndsWith("T24:00", StringComparison.Ordinal)
        ? $"{DateOnly.Parse(date[..10], null).AddDays(1):O}T00:00"
        : date;
}

internal sealed record MpxjCalendar(string[] Week, string[] Exceptions);

internal sealed record MpxjTask(
    string Id,
    string Name,
    string Start,
    string Finish,
    string ActualStart,
    string ActualFinish,
    int Duration,
    int Remaining,
    int Worked,
    string Calendar,
    double Cost,
    string[] Links);

using System.Globalization;
using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Psplib;

/// <summary>The lines of a benchmark file, and the rows that PSPLIB and ProGen/max have in common.</summary>
internal sealed class BenchmarkText(SourceText source)
{
    public const string DoublyConstrained =
        "Doubly constrained resources are not read. State each as a renewable and a nonrenewable one.";

    public const string ExtraLine = "This line is beyond the number of jobs or modes that the file states.";

    private readonly string[] lines = Encoding.UTF8.GetString(source.Bytes.Span).ReplaceLineEndings("\n").Split('\n');

    /// <summary>The number of the line that was read last, from 1.</summary>
    public int Line { get; private set; }

    public bool IsAtEnd => Line == lines.Length;

    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The next line that is not blank, or null at the end of the file.</summary>
    public string? Next()
    {
        while (!IsAtEnd)
        {
            var text = lines[Line++];
            if (!string.IsNullOrWhiteSpace(text))
                return text;
        }

        return null;
    }

    /// <summary>The next line that is not blank, which must be there to hold what is named.</summary>
    public string Next(string what) => Next() ?? throw Fault($"The file ends before {what}. It may be cut short.");

    public int[] Numbers(string text) => Array.ConvertAll(Words(text), Parse);

    public int Parse(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Fault($"Expected a whole number, but found {Wording.Quote(word)}.");

    public InvalidFileException Fault(string message) => new(new Location(Line), message);

    /// <summary>Resources with the names that the benchmarks give them: R1, R2 and so on, or N1, N2.</summary>
    public IEnumerable<Resource> Resources(int count, ResourceKind kind)
    {
        if (count > FileLimits.Columns)
            throw Fault($"There are more resources than the limit of {FileLimits.Columns:N0}.");
        var letter = kind == ResourceKind.Renewable ? 'R' : 'N';
        return Enumerable.Range(1, count).Select(k => new Resource { Id = $"{letter}{k}", Kind = kind });
    }

    /// <summary>A mode from its row, which has its number, its duration and a demand for each resource.</summary>
    public Mode ReadMode(ReadOnlySpan<int> row, int job, int number, IList<Resource> resources)
    {
        // The job's number stands first, but only its first mode needs that.
        if (row.Length == resources.Count + 3 && row[0] == job)
            row = row[1..];
        if (row.Length != resources.Count + 2 || row[0] != number)
            throw Fault($"Expected mode {number} of job {job}, with a duration and {resources.Count} demands.");

        var mode = new Mode { Id = $"{number}", Duration = row[1] };
        for (var k = 0; k < resources.Count; k++)
        {
            if (row[k + 2] != 0)
                mode.Demands[resources[k].Id] = row[k + 2];
        }

        return mode;
    }

    public void ReadCapacities(int[] row, IList<Resource> resources)
    {
        if (row.Length != resources.Count)
            throw Fault($"Expected {resources.Count} capacities, but found {row.Length}.");
        foreach (var (resource, capacity) in resources.Zip(row))
            resource.Capacity = capacity;
    }
}

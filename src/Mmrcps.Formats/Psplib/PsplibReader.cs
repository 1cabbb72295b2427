using System.Globalization;
using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Psplib;

/// <summary>
/// Reads PSPLIB's single-mode and multi-mode files, and MMLIB's, which differ in headings and spacing.
/// </summary>
internal sealed class PsplibReader
{
    private readonly string[] lines;
    private readonly Project project = new();
    private readonly List<(int Links, int Modes)> linesOfJob = [];
    private int line;

    private PsplibReader(SourceText source) =>
        lines = Encoding.UTF8.GetString(source.Bytes.Span).ReplaceLineEndings("\n").Split('\n');

    public static ProjectDocument Read(SourceText source, string name)
    {
        var reader = new PsplibReader(source);
        reader.project.Name = name;
        var jobs = reader.Count("jobs");
        reader.ReadResources();
        reader.ReadModes(reader.ReadPrecedence(jobs));
        reader.ReadCapacities();
        return new ProjectDocument(reader.project, [], reader.Locator());
    }

    private void ReadResources()
    {
        Add(Count("-renewable"), "R", ResourceKind.Renewable);
        Add(Count("-nonrenewable"), "N", ResourceKind.Nonrenewable);
        if (Count("-doublyconstrained") > 0)
            throw Fault("Doubly constrained resources are not read. State each as a renewable and a nonrenewable one.");

        void Add(int count, string letter, ResourceKind kind)
        {
            if (count > FileLimits.Columns)
                throw Fault($"There are more resources than the limit of {FileLimits.Columns:N0}.");
            project.Resources.Add(
                Enumerable.Range(1, count).Select(k => new Resource { Id = $"{letter}{k}", Kind = kind }));
        }
    }

    // Returns each job's number of modes.
    private List<int> ReadPrecedence(int jobs)
    {
        Seek("PRECEDENCE RELATIONS");
        List<int[]> rows = [];
        for (var job = 1; job <= jobs; job++)
        {
            var row = Numbers($"the successors of job {job}", afterHeadings: job == 1);
            if (row.Length < 3 || row[0] != job)
                throw Fault($"Expected job {job}, its number of modes and its number of successors.");
            if (row.Length - 3 != row[2])
                throw Fault($"Job {job} should have {row[2]} successors, but lists {row.Length - 3}.");
            if (row.Skip(3).Any(successor => successor < 1 || successor > jobs))
                throw Fault($"A successor of job {job} is not one of the jobs 1 to {jobs}.");
            rows.Add(row);
            linesOfJob.Add((line, 0));
            project.Activities.Add(new Activity { Id = $"{job}" });
        }

        foreach (var row in rows)
        {
            foreach (var successor in row.AsSpan(3))
                project.Activities[successor - 1].Predecessors.Add(project.Activities[row[0] - 1].Id);
        }

        return rows.ConvertAll(row => row[1]);
    }

    private void ReadModes(List<int> modeCounts)
    {
        Seek("REQUESTS/DURATIONS");
        var resources = project.Resources;
        for (var job = 1; job <= modeCounts.Count; job++)
        {
            for (var number = 1; number <= modeCounts[job - 1]; number++)
            {
                var what = $"mode {number} of job {job}";
                ReadOnlySpan<int> row = Numbers(what, afterHeadings: job == 1 && number == 1);
                // Only a job's first mode needs the job's number.
                if (row.Length == resources.Count + 3 && row[0] == job)
                    row = row[1..];
                if (row.Length != resources.Count + 2 || row[0] != number)
                    throw Fault($"Expected {what}, with a duration and {resources.Count} demands.");

                var mode = new Mode { Id = $"{number}", Duration = row[1] };
                for (var k = 0; k < resources.Count; k++)
                {
                    if (row[k + 2] != 0)
                        mode.Demands[resources[k].Id] = row[k + 2];
                }

                project.Activities[job - 1].Modes.Add(mode);
                if (number == 1)
                    linesOfJob[job - 1] = (linesOfJob[job - 1].Links, line);
            }
        }
    }

    private void ReadCapacities()
    {
        Seek("RESOURCE AVAILABILITIES");
        if (project.Resources.Count == 0)
            return;
        var row = Numbers("the capacities", afterHeadings: true);
        if (row.Length != project.Resources.Count)
            throw Fault($"Expected {project.Resources.Count} capacities, but found {row.Length}.");
        if (line == lines.Length)
            throw Fault("The file ends within the capacities, so it may be cut short. End it with a line of *.");
        foreach (var (resource, capacity) in project.Resources.Zip(row))
            resource.Capacity = capacity;
    }

    private Func<string[], Location> Locator() => steps => new Location(steps switch
    {
        ["resources", ..] => line,
        ["activities", var j, "modes", var m, ..] => linesOfJob[Parse(j)].Modes + Parse(m),
        ["activities", var j, ..] => linesOfJob[Parse(j)].Links,
        _ => 0,
    });

    // The number in a line such as "- renewable : 2 R".
    private int Count(string label)
    {
        Seek(label);
        return Words(lines[line - 1].Split(':')[^1]) is [var count, ..] && Parse(count) is >= 0 and var value
            ? value
            : throw Fault("Expected a count after the colon.");
    }

    private void Seek(string heading)
    {
        while (line < lines.Length)
        {
            var words = Words(lines[line++]);
            if (string.Concat(words).StartsWith(heading.Replace(" ", ""), StringComparison.OrdinalIgnoreCase))
                return;
            if (linesOfJob.Count > 0 && words is [[>= '0' and <= '9', ..], ..])
                throw Fault("This line is beyond the number of jobs or modes that the file states.");
        }

        throw Fault($"The file ends with no '{heading}' line. It is cut short, or is not a PSPLIB or MMLIB file.");
    }

    private int[] Numbers(string what, bool afterHeadings)
    {
        while (line < lines.Length)
        {
            var words = Words(lines[line++]);
            if (words.Length == 0 || (afterHeadings && !char.IsAsciiDigit(words[0][0]) && words[0][0] != '*'))
                continue;
            if (words[0][0] == '*')
                throw Fault($"The section ends before {what}.");
            return Array.ConvertAll(words, Parse);
        }

        throw Fault($"The file ends before {what}. It may be cut short.");
    }

    private int Parse(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Fault($"Expected a whole number, but found {Wording.Quote(word)}.");

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private InvalidFileException Fault(string message) => new(new Location(line), message);
}

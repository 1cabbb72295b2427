using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Psplib;

/// <summary>
/// Reads PSPLIB's single-mode and multi-mode files, and MMLIB's, which differ in headings and spacing.
/// </summary>
internal sealed class PsplibReader
{
    private readonly BenchmarkText text;
    private readonly Project project = new();
    private readonly List<(int Links, int Modes)> linesOfJob = [];

    private PsplibReader(SourceText source) => text = new(source);

    public static ProjectDocument Read(SourceText source, string name)
    {
        var reader = new PsplibReader(source);
        reader.project.Name = name;
        var jobs = reader.Count("jobs");
        reader.ReadResources();
        reader.ReadModes(reader.ReadPrecedence(jobs));
        reader.ReadCapacities();
        return new ProjectDocument(reader.project, [], reader.Locate);
    }

    private void ReadResources()
    {
        project.Resources.Add(text.Resources(Count("-renewable"), ResourceKind.Renewable));
        project.Resources.Add(text.Resources(Count("-nonrenewable"), ResourceKind.Nonrenewable));
        if (Count("-doublyconstrained") > 0)
            throw Fault(BenchmarkText.DoublyConstrained);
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
            linesOfJob.Add((text.Line, 0));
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
        for (var job = 1; job <= modeCounts.Count; job++)
        {
            for (var number = 1; number <= modeCounts[job - 1]; number++)
            {
                var row = Numbers($"mode {number} of job {job}", afterHeadings: job == 1 && number == 1);
                project.Activities[job - 1].Modes.Add(text.ReadMode(row, job, number, project.Resources));
                if (number == 1)
                    linesOfJob[job - 1] = (linesOfJob[job - 1].Links, text.Line);
            }
        }
    }

    private void ReadCapacities()
    {
        Seek("RESOURCE AVAILABILITIES");
        if (project.Resources.Count == 0)
            return;
        text.ReadCapacities(Numbers("the capacities", afterHeadings: true), project.Resources);
        if (text.IsAtEnd)
            throw Fault("The file ends within the capacities, so it may be cut short. End it with a line of *.");
    }

    private Location Locate(string[] steps) => new(steps switch
    {
        ["resources", ..] => text.Line,
        ["activities", var j, "modes", var m, ..] => linesOfJob[text.Parse(j)].Modes + text.Parse(m),
        ["activities", var j, ..] => linesOfJob[text.Parse(j)].Links,
        _ => 0,
    });

    // The number in a line such as "- renewable : 2 R".
    private int Count(string label) =>
        BenchmarkText.Words(Seek(label).Split(':')[^1]) is [var count, ..] && text.Parse(count) is >= 0 and var value
            ? value
            : throw Fault("Expected a count after the colon.");

    // Gives the next line that starts with a heading, whatever its spacing.
    private string Seek(string heading)
    {
        while (text.Next() is { } line)
        {
            var letters = string.Concat(BenchmarkText.Words(line));
            if (letters.StartsWith(heading.Replace(" ", ""), StringComparison.OrdinalIgnoreCase))
                return line;
            if (linesOfJob.Count > 0 && char.IsAsciiDigit(letters[0]))
                throw Fault(BenchmarkText.ExtraLine);
        }

        throw Fault($"The file ends with no '{heading}' line. It is cut short, or is not a PSPLIB or MMLIB file.");
    }

    private int[] Numbers(string what, bool afterHeadings)
    {
        while (true)
        {
            var line = text.Next(what).TrimStart();
            if (line[0] == '*')
                throw Fault($"The section ends before {what}.");
            if (!afterHeadings || char.IsAsciiDigit(line[0]))
                return text.Numbers(line);
        }
    }

    private InvalidFileException Fault(string message) => text.Fault(message);
}
